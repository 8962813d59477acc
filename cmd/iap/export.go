package main

import (
	"github.com/spf13/cobra"

	"iap/internal/workflow"
)

func exportCommand(a *app) *cobra.Command {
	var opt workflow.ExportOptions
	cmd := &cobra.Command{
		Use:   "export json|xlsx|chirp --out FILE",
		Short: "Write the plan as JSON, its tables as a workbook, or its 205 for CHIRP",
		Long: `Write a period's working copy for another program.

  json    the whole plan, with what each form takes from the others filled in
  xlsx    every table, as one workbook that iap reads back in unchanged
  chirp   the 205, as a CSV file for the CHIRP radio programmer`,
		Example:   "  iap export xlsx --out tables.xlsx\n  iap export chirp --period 3 --out radios.csv",
		Args:      cobra.MaximumNArgs(1),
		ValidArgs: workflow.ExportFormats,
		RunE: func(_ *cobra.Command, args []string) error {
			if len(args) > 0 {
				opt.Format = args[0]
			}
			return a.export(opt)
		},
	}
	a.periodFlag(cmd, &opt.Period, "the latest")
	cmd.Flags().StringVar(&opt.Out, "out", "", "the `file` to write")
	_ = cmd.MarkFlagRequired("out") // the flag is there
	return cmd
}

func (a *app) export(opt workflow.ExportOptions) error {
	result, err := a.incident().Export(opt)
	a.report(result.Diags)
	if err != nil {
		return err
	}
	a.sayf("%s: %s.\nWrote %s: %s.", workflow.Describe(result.Period), result.State, opt.Out, result.Holds)
	return nil
}

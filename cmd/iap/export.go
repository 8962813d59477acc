package main

import (
	"slices"

	"github.com/spf13/cobra"

	"iap/internal/diag"
	"iap/internal/disk"
	"iap/internal/plan"
	"iap/internal/plan/check"
	"iap/internal/render"
	"iap/internal/workflow/export"
)

var exportFormats = []string{"json", "xlsx", "chirp"}

func exportCommand(a *app) *cobra.Command {
	var period, out string
	cmd := &cobra.Command{
		Use:   "export json|xlsx|chirp --out FILE",
		Short: "Write the plan as JSON, its tables as a workbook, or its 205 for CHIRP",
		Long: `Write a period's working copy for another program.

  json    the whole plan, with what each form takes from the others filled in
  xlsx    every table, as one workbook that iap reads back in unchanged
  chirp   the 205, as a CSV file for the CHIRP radio programmer`,
		Example:   "  iap export xlsx --out tables.xlsx\n  iap export chirp --period 3 --out radios.csv",
		Args:      cobra.MaximumNArgs(1),
		ValidArgs: exportFormats,
		RunE: func(_ *cobra.Command, args []string) error {
			if len(args) == 0 || !slices.Contains(exportFormats, args[0]) {
				return usagef("say what to export: json, xlsx or chirp")
			}
			return a.export(args[0], period, out)
		},
	}
	a.periodFlag(cmd, &period, "the latest")
	cmd.Flags().StringVar(&out, "out", "", "the `file` to write")
	_ = cmd.MarkFlagRequired("out") // the flag is there
	return cmd
}

func (a *app) export(format, periodName, out string) error {
	if err := refuseSourceFolder(out); err != nil {
		return err
	}
	inc, period, err := a.openPeriod(periodName)
	if err != nil {
		return err
	}
	p := inc.Working(period)
	if err := a.refuseErrors(p, "an export would leave things out"); err != nil {
		return err
	}
	check.Silence(p)
	warnings := p.Diags
	data, what, err := exported(format, p, &warnings)
	if _ = a.report(warnings); err != nil { // warnings are no failure
		return err
	}
	if err := disk.WriteFile(out, data); err != nil {
		return err
	}
	a.sayf("%s: %s.\nWrote %s: %s.", describe(period), render.PeriodData(period, p.Approval).State, out, what)
	return nil
}

// exported returns the file, and what it holds.
func exported(format string, p *plan.Plan, d *diag.List) (data []byte, what string, err error) {
	switch format {
	case "xlsx":
		data, sheets, err := export.Workbook(p)
		return data, diag.Plural(sheets, "sheet"), err
	case "chirp":
		data, written, err := export.CHIRP(p, d)
		if what = diag.Plural(written, "channel"); written < len(p.Radio.Channels) {
			what += ", leaving out " + diag.Plural(len(p.Radio.Channels)-written, "other")
		}
		return data, what, err
	}
	data, err = export.JSON(p)
	return data, diag.Plural(len(p.All()), "page"), err
}

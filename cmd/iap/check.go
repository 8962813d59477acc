package main

import (
	"context"
	"strings"

	"github.com/spf13/cobra"

	"iap/internal/diag"
	"iap/internal/workflow"
)

func checkCommand(a *app) *cobra.Command {
	var opt workflow.CheckOptions
	var asJSON bool
	cmd := &cobra.Command{
		Use:   "check",
		Short: "Check the plan across its forms, and show the assembly board",
		Long: `Check reads the plan, compares its forms with each other, and reports every problem with its
file and line. It writes nothing. An error is input that cannot be read or placed, and exits 1.
A warning is something missing or inconsistent: the plan still builds.

It ends with the assembly board of the latest period, or of --period: each form, who prepares
it, whether it is missing, draft or final, and its open warnings.

To silence a warning, put its code in the form's file, in period.toml or in incident.toml:
  ignore = ["span-of-control"]`,
		Example: `  iap check
  iap check --period 3 --strict
  iap check --columns
  iap check --json`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error { return a.check(cmd.Context(), opt, asJSON) },
	}
	a.periodFlag(cmd, &opt.Period, "all")
	cmd.Flags().BoolVar(&opt.Strict, "strict", false, "exit 1 on a warning too")
	cmd.Flags().BoolVar(&opt.Columns, "columns", false, "show how each column of each spreadsheet was read, in place of the board")
	cmd.Flags().BoolVar(&asJSON, "json", false, "print the diagnostics as JSON to standard output")
	return cmd
}

func (a *app) check(ctx context.Context, opt workflow.CheckOptions, asJSON bool) error {
	result, err := a.incident().Check(ctx, opt)
	if err != nil {
		return err
	}
	switch {
	case asJSON && opt.Columns:
		err = writeColumnsJSON(a.stdout, result)
	case asJSON:
		err = result.Diags.WriteJSON(a.stdout)
	default:
		a.report(result.Diags)
		a.sayf("Checked %s: %s", diag.Plural(result.Periods, "period"), counts(result.Diags))
		if opt.Columns {
			a.sayf("\n%s", columnsText(result.Spreadsheets))
		} else if result.Board != nil {
			a.sayf("\n%s", strings.TrimSuffix(result.Board.String(), "\n"))
		}
	}
	if !result.Passed {
		return workflow.ErrProblems
	}
	return err
}

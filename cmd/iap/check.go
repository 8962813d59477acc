package main

import (
	"context"
	"strings"

	"github.com/spf13/cobra"

	"iap/internal/build"
	"iap/internal/diag"
	"iap/internal/revision"
)

type checkFlags struct {
	period       string
	strict, json bool
}

func checkCommand(a *app) *cobra.Command {
	var f checkFlags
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
  iap check --json`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error { return a.check(cmd.Context(), f) },
	}
	a.periodFlag(cmd, &f.period, "all")
	cmd.Flags().BoolVar(&f.strict, "strict", false, "exit 1 on a warning too")
	cmd.Flags().BoolVar(&f.json, "json", false, "print the diagnostics as JSON to standard output")
	return cmd
}

func (a *app) check(ctx context.Context, f checkFlags) error {
	inc := a.open()
	periods, err := inc.Select(f.period)
	if err != nil {
		return err
	}
	// Some of a template's mistakes show only when it is run, so the pages are made and thrown away.
	result, err := inc.Site(ctx, periods, &build.Memory{Discard: true}, build.Options{Boards: true})
	if err != nil {
		return err
	}
	problems := result.Diags
	for _, period := range periods {
		problems = append(problems, revision.VerifyAll(inc.Incident, period)...)
	}
	if problems = problems.Sorted(); f.json {
		err = problems.WriteJSON(a.stdout)
	} else {
		err = a.report(problems)
		a.sayf("Checked %s: %s", diag.Plural(len(periods), "period"), counts(problems))
		if len(result.Periods) > 0 {
			a.sayf("\n%s", strings.TrimSuffix(result.Periods[0].Board.With(problems).String(), "\n"))
		}
	}
	if problems.HasErrors() || f.strict && len(problems) > 0 {
		return errReported
	}
	return err
}

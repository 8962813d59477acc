package main

import (
	"context"

	"github.com/spf13/cobra"

	"iap/internal/build"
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
		Args:  cobra.NoArgs,
		RunE:  func(cmd *cobra.Command, _ []string) error { return a.check(cmd.Context(), f) },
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
	result, err := inc.Site(ctx, periods, &build.Memory{Discard: true}, build.Options{})
	if err != nil {
		return err
	}
	problems := result.Diags
	for _, period := range periods {
		problems = append(problems, revision.VerifyAll(inc.Incident, period)...)
	}
	if f.json {
		err = problems.Sorted().WriteJSON(a.stdout)
	} else if err = a.report(problems); len(result.Periods) > 0 {
		a.sayf("%s\n%s", result.Periods[0].Board, counts(problems))
	}
	if problems.HasErrors() || f.strict && len(problems) > 0 {
		return errReported
	}
	return err
}

package main

import (
	"encoding/json"
	"fmt"

	"github.com/spf13/cobra"

	"iap/internal/diag"
	"iap/internal/workflow"
)

func diffCommand(a *app) *cobra.Command {
	var asJSON bool
	cmd := &cobra.Command{
		Use:   "diff [P [Q]]",
		Short: "Say what changed, radio and medical first",
		Long: `Say what changed, in the plan's own terms, radio and medical first.

With no argument, the latest period is compared with its last approved revision,
or with the period before if it has none. P alone does the same for another
period. With both, P is compared with Q. Each is a period's number or folder, or
an approved revision such as op-02/rev-1. A revision alone is compared with its
working copy.`,
		Example:           "  iap diff\n  iap diff 2 3\n  iap diff op-02/rev-1 op-02/rev-2 --json",
		Args:              cobra.MaximumNArgs(2),
		ValidArgsFunction: a.completePeriods,
		RunE:              func(_ *cobra.Command, args []string) error { return a.diff(args, asJSON) },
	}
	cmd.Flags().BoolVar(&asJSON, "json", false, "print the changes as JSON")
	return cmd
}

func (a *app) diff(args []string, asJSON bool) error {
	var opt workflow.DiffOptions
	if len(args) > 0 {
		opt.From = args[0]
	}
	if len(args) > 1 {
		opt.To = args[1]
	}
	result, err := a.incident().Diff(opt)
	a.report(result.Diags)
	if err != nil {
		return err
	}
	report := result.Report
	switch {
	case asJSON:
		out := json.NewEncoder(a.stdout)
		out.SetIndent("", "  ")
		out.SetEscapeHTML(false)
		return out.Encode(report)
	case result.NothingEarlier:
		a.sayf("%s is the first period and has no approved revision, so there is nothing to compare it with.", workflow.Describe(result.Period))
	case len(report.Changes) > 0:
		_, err = fmt.Fprintf(a.stdout, "From %s to %s: %s\n%s", report.From, report.To, diag.Plural(len(report.Changes), "change"), report)
	case report.From == report.To:
		a.sayf("No changes since %s.", report.From)
	default:
		a.sayf("No changes from %s to %s.", report.From, report.To)
	}
	return err
}

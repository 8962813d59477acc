package main

import (
	"github.com/spf13/cobra"

	"iap/internal/diag"
	"iap/internal/plan/carry"
	"iap/internal/workflow"
)

func carryCommand(a *app) *cobra.Command {
	var opt workflow.CarryOptions
	cmd := &cobra.Command{
		Use:   "carry",
		Short: "Bring a period the corrections made to the one it was copied from",
		Long: `Apply to a period the corrections that were made to the 203, 205, 206, 211 and
status changes of the period it was copied from, after it was copied.

Only the corrected values change. A value that both periods have changed is left
alone and listed. For a workbook, the cell to change is named. An approved
revision is never touched.`,
		Example: "  iap carry --dry-run\n  iap carry --period 2",
		Args:    cobra.NoArgs,
		RunE:    func(*cobra.Command, []string) error { return a.carry(opt) },
	}
	a.periodFlag(cmd, &opt.Period, "the latest")
	cmd.Flags().BoolVar(&opt.DryRun, "dry-run", false, "list the changes, and write nothing")
	cmd.Flags().BoolVar(&opt.Keep, "keep", false, "keep this period's values as they are, and stop warning of them")
	return cmd
}

func (a *app) carry(opt workflow.CarryOptions) error {
	result, err := a.incident().Carry(opt)
	a.report(result.Diags)
	if err != nil {
		return err
	}
	carried, kept := "Carried", "Kept"
	if opt.DryRun {
		carried, kept = "Would carry", "Would keep"
	}
	period := workflow.Describe(result.Period)
	if len(result.Applied)+len(result.Kept)+len(result.Left) == 0 {
		a.sayf("Nothing to carry to %s", period)
	}
	if len(result.Applied) > 0 {
		a.sayf("%s %s to %s:", carried, diag.Plural(len(result.Applied), "correction"), period)
		a.sayCorrections(result.Applied, (*carry.Correction).Change)
	}
	if len(result.Kept) > 0 {
		a.sayf("%s the values of %s, in spite of these:", kept, period)
		a.sayCorrections(result.Kept, (*carry.Correction).Message)
	}
	if len(result.Left) > 0 {
		a.sayf("Left alone in %s, for you to look at:", result.Period.Folder)
		a.sayCorrections(result.Left, func(c *carry.Correction) string { return c.Message() + "\n    " + c.Hint() })
	}
	for _, note := range result.Notes {
		a.sayf("%s", note)
	}
	if result.WasApproved && len(result.Applied) > 0 && !opt.DryRun {
		a.sayf("%s was approved without them. If they change what it prints, approve it again.", result.Period.Folder)
	}
	for _, other := range result.Others {
		a.sayf("%s lacks corrections too: run iap carry --period %d", other.Folder, other.Number)
	}
	return nil
}

func (a *app) sayCorrections(corrections []*carry.Correction, words func(*carry.Correction) string) {
	for _, c := range corrections {
		a.sayf("  %s: %s", c.Pos, words(c))
	}
}

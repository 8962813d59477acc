package main

import (
	"context"
	"path/filepath"

	"github.com/spf13/cobra"

	"iap/internal/diag"
	"iap/internal/revision"
	"iap/internal/workflow"
)

func approveCommand(a *app) *cobra.Command {
	var opt workflow.ApproveOptions
	cmd := &cobra.Command{
		Use:   "approve --by NAME [--by NAME]...",
		Short: "Freeze a period as its next approved revision",
		Long: `Freeze a period as revision 1, 2, ... under its approved folder: the sources,
who approved them and when, checksums, and the PDF as issued.

The pages then show the approval in place of DRAFT, until something that the plan
prints is changed. This is a record, not a cryptographic signature: the signature
lines stay blank for ink. In a unified command, give --by once for each commander.`,
		Example: `  iap approve --by "M. Alvarez"` + "\n" + `  iap approve --by "M. Alvarez" --by "T. Reyes" --period 3 --accept-warnings`,
		Args:    cobra.NoArgs,
		RunE:    func(cmd *cobra.Command, _ []string) error { return a.approve(cmd.Context(), opt) },
	}
	cmd.Flags().StringArrayVar(&opt.By, "by", nil, "the `name` of an Incident Commander who approves; repeat it for each")
	_ = cmd.MarkFlagRequired("by") // the flag is there
	a.periodFlag(cmd, &opt.Period, "the latest")
	cmd.Flags().BoolVar(&opt.AcceptWarnings, "accept-warnings", false, "approve in spite of warnings, and record them")
	cmd.Flags().BoolVar(&opt.Reissue, "reissue", false, "make a new revision even though the plan has not changed")
	return cmd
}

func (a *app) approve(ctx context.Context, opt workflow.ApproveOptions) error {
	result, err := a.incident().Approve(ctx, opt)
	a.report(result.Diags)
	r := result.Revision
	if result.AlreadyApproved {
		a.sayf("%s has not changed since %s approved revision %d, so there is nothing to approve.", workflow.Describe(result.Period), r.By, r.Revision)
		if len(result.NewerPages) > 0 {
			a.sayf("These are newer, but are not part of the plan: %s. To put them on the share, give --reissue.", someOf(result.NewerPages))
		}
	}
	if err != nil || result.AlreadyApproved {
		return err
	}
	a.sayf("%s: revision %d approved by %s, %s.", workflow.Describe(result.Period), r.Revision, r.By, result.Approval.At)
	if len(r.Warnings) > 0 {
		a.sayf("Recorded with %s.", diag.Plural(len(r.Warnings), "accepted warning"))
	}
	a.sayf("The plan as issued: %s", filepath.Join(r.Dir, revision.PlanFile))
	if len(r.Corrections) > 0 {
		a.sayf("For copies already handed out: %s", filepath.Join(r.Dir, revision.CorrectionsFile))
	}
	a.sayf("Next: `iap build` updates the site, `iap print --run --out FILE` makes the copies, and `iap publish DEST` posts it.")
	return nil
}

package main

import (
	"context"
	"fmt"
	"path/filepath"
	"strings"
	"unicode"

	"github.com/spf13/cobra"

	"iap/internal/build"
	"iap/internal/diag"
	"iap/internal/disk"
	"iap/internal/revision"
)

type approveFlags struct {
	by, period     string
	acceptWarnings bool
}

func approveCommand(a *app) *cobra.Command {
	var f approveFlags
	cmd := &cobra.Command{
		Use:   "approve --by NAME",
		Short: "Freeze a period as its next approved revision",
		Long: `Freeze a period as revision 1, 2, ... under its approved folder: the sources,
who approved them and when, checksums, and the PDF as issued.

The pages then show the approval in place of DRAFT, until the next edit. This is
a record, not a cryptographic signature: the signature lines stay blank for ink.`,
		Example: `  iap approve --by "M. Alvarez"` + "\n" + `  iap approve --by "M. Alvarez" --period 3 --accept-warnings`,
		Args:    cobra.NoArgs,
		RunE:    func(cmd *cobra.Command, _ []string) error { return a.approve(cmd.Context(), f) },
	}
	cmd.Flags().StringVar(&f.by, "by", "", "the `name` of the Incident Commander who approves")
	_ = cmd.MarkFlagRequired("by") // the flag is there
	a.periodFlag(cmd, &f.period, "the latest")
	cmd.Flags().BoolVar(&f.acceptWarnings, "accept-warnings", false, "approve in spite of warnings, and record them")
	return cmd
}

func (a *app) approve(ctx context.Context, f approveFlags) error {
	if f.by = strings.TrimSpace(f.by); f.by == "" || strings.ContainsFunc(f.by, unicode.IsControl) {
		return usagef("--by needs the approver's name, on one line")
	}
	inc, period, err := a.openPeriod(f.period)
	if err != nil {
		return err
	}
	awaiting := a.awaitingApproval(inc)
	if f.period == "" && len(awaiting) > 1 {
		return usagef("%s all await approval; say which with --period", diag.Quoted(awaiting))
	}
	if r := inc.Unchanged(period); r != nil {
		if f.period == "" && len(awaiting) > 0 {
			return usagef("the latest period, %s, is already approved; to approve %s, give --period %[2]s", period.Folder, awaiting[0])
		}
		a.sayf("%s has not changed since %s approved revision %d, so there is nothing to approve.", describe(period), r.By, r.Revision)
		return a.report(r.Verify())
	}
	approved, err := inc.Approve(ctx, a.browser(), build.Approval{Period: period, By: f.by, At: a.now(), AcceptWarnings: f.acceptWarnings})
	switch failed := a.report(approved.Diags); {
	case err != nil:
		return fmt.Errorf("%s is not approved, as its PDF could not be made: %w", period.Folder, err)
	case failed != nil:
		return fmt.Errorf("%s is not approved: mend the errors above", describe(period))
	case approved.Files == nil:
		return fmt.Errorf("%s is not approved: it has %s; mend what is above, or give --accept-warnings to record it with the approval",
			describe(period), diag.Plural(len(approved.Diags), "warning"))
	}
	if err := disk.CreateDir(filepath.FromSlash(approved.Dir), approved.Files); err != nil {
		return err
	}
	a.announceApproval(describe(period), inc, approved.Revision)
	return nil
}

// awaitingApproval lists the periods that have not ended and are drafts.
func (a *app) awaitingApproval(inc *build.Incident) []string {
	var folders []string
	for _, period := range inc.Periods {
		if period.End.At.After(a.now()) && inc.Unchanged(period) == nil {
			folders = append(folders, period.Folder)
		}
	}
	return folders
}

func (a *app) announceApproval(period string, inc *build.Incident, r *revision.Revision) {
	a.sayf("%s: revision %d approved by %s, %s.", period, r.Revision, r.By, r.Approval(inc.Incident).At)
	if len(r.Warnings) > 0 {
		a.sayf("Recorded with %s.", diag.Plural(len(r.Warnings), "accepted warning"))
	}
	a.sayf("The plan as issued: %s", filepath.Join(r.Dir, revision.PlanFile))
	if len(r.Corrections) > 0 {
		a.sayf("For copies already handed out: %s", filepath.Join(r.Dir, revision.CorrectionsFile))
	}
	a.sayf("Next: `iap build` updates the site, `iap print --run --out FILE` makes the copies, and `iap publish DEST` posts it.")
}

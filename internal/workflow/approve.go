package workflow

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"iap/internal/build"
	"iap/internal/diag"
	"iap/internal/disk"
	"iap/internal/plan"
	"iap/internal/revision"
)

// ErrWarnings is matched by the error of an approval that AcceptWarnings would have let through.
var ErrWarnings = errors.New("fix what is above, or give --accept-warnings to record it with the approval")

// ApproveOptions says who approves which period.
type ApproveOptions struct {
	Period string
	// By has one name for each commander who approves.
	By []string
	// AcceptWarnings approves in spite of warnings, and records them.
	AcceptWarnings bool
}

// ApproveResult is the revision that is now in force.
type ApproveResult struct {
	Period   *plan.Period
	Revision *revision.Revision
	Approval *plan.Approval
	// AlreadyApproved is true if the plan had not changed, so that no revision was made.
	AlreadyApproved bool
	Diags           diag.List
}

// Approve checks a period, freezes it as its next revision, and prints the plan from what was frozen.
func (in Incident) Approve(ctx context.Context, opt ApproveOptions) (result ApproveResult, err error) {
	by := strings.TrimSpace(strings.Join(opt.By, " and "))
	if by == "" || strings.ContainsFunc(by, unicode.IsControl) {
		return result, usagef("--by needs the approver's name, on one line")
	}
	inc, period, err := in.openPeriod(opt.Period, &result.Diags)
	if err != nil {
		return result, err
	}
	result.Period = period
	standing := inc.MatchingRevision(period)
	if opt.Period == "" {
		if err := in.refuseToGuess(inc, period); err != nil {
			return result, err
		}
	}
	if standing == nil {
		in.Browser.Warm(ctx)
	}
	in.progress(0, 3, "checking")
	checked, err := inc.Check(ctx, []*plan.Period{period})
	if err != nil {
		return result, err
	}
	if standing != nil {
		result.AlreadyApproved = true
		result.Revision = standing
		result.Approval = standing.Approval(inc.Incident)
		result.Diags = checked.Diags
		if result.Diags.HasErrors() {
			return result, ErrProblems
		}
		return result, nil
	}

	// Damage to an old revision must not hold up today's plan.
	for _, d := range checked.Diags {
		if d.Code == diag.AlteredRevision {
			d.Severity = diag.Warning
		}
		result.Diags = append(result.Diags, d)
	}
	r := revision.Freeze(inc.Incident, period, by, in.now(), &result.Diags)
	if err := in.issue(ctx, inc, r, opt, &result); err != nil {
		return result, err
	}
	result.Revision = r
	result.Approval = r.Approval(inc.Incident)
	return result, nil
}

// issue prints a frozen revision and stores it, unless the problems so far or those of printing stop it.
func (in Incident) issue(ctx context.Context, inc *build.Incident, r *revision.Revision, opt ApproveOptions, result *ApproveResult) error {
	if err := result.refusal(opt); err != nil {
		return err
	}
	in.progress(1, 3, "printing")
	printed, problems, err := inc.Issue(ctx, in.Browser, result.Period, r)
	if err != nil {
		return fmt.Errorf("%s is not approved, as its PDF could not be made: %w", result.Period.Folder, err)
	}
	result.Diags = slices.Concat(result.Diags, problems).Sorted()
	if err := result.refusal(opt); err != nil {
		return err
	}
	in.progress(2, 3, "storing")
	r.Warnings = append(r.Warnings, result.Diags...)
	files, err := r.Complete(printed)
	if err != nil {
		return err
	}
	return disk.CreateDir(in.path(r.Dir), files)
}

// refusal returns an error if the problems stop an approval.
func (result *ApproveResult) refusal(opt ApproveOptions) error {
	switch {
	case result.Diags.HasErrors():
		return fmt.Errorf("%s is not approved: fix the errors above", Describe(result.Period))
	case len(result.Diags) > 0 && !opt.AcceptWarnings:
		return fmt.Errorf("%s is not approved: it has %s; %w", Describe(result.Period), diag.Plural(len(result.Diags), "warning"), ErrWarnings)
	}
	return nil
}

// refuseToGuess fails if someone who named no period may have meant another than the latest.
func (in Incident) refuseToGuess(inc *build.Incident, latest *plan.Period) error {
	var awaiting []string
	for _, period := range inc.Periods {
		if period.End.At.After(in.now()) && inc.MatchingRevision(period) == nil {
			awaiting = append(awaiting, period.Folder)
		}
	}
	switch {
	case len(awaiting) > 1:
		return usagef("%s all await approval; say which with --period", diag.Quoted(awaiting))
	case len(awaiting) == 1 && inc.MatchingRevision(latest) != nil:
		return usagef("the latest period, %s, is already approved; to approve %s, give --period %[2]s", latest.Folder, awaiting[0])
	}
	return nil
}

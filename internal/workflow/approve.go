package workflow

import (
	"context"
	"errors"
	"fmt"
	"slices"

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
	// Reissue makes a new revision even if the plan has not changed.
	Reissue bool
}

// ApproveResult is the revision that is now in force.
type ApproveResult struct {
	Period   *plan.Period
	Revision *revision.Revision
	Approval *plan.Approval
	// AlreadyApproved is true if the plan had not changed, so that no revision was made.
	AlreadyApproved bool
	// NewerPages then lists the forms outside the plan that were written after the approval.
	NewerPages []string
	Diags      diag.List
}

// Approve checks a period, freezes it as its next revision, and prints the plan from what was frozen.
func (in Incident) Approve(ctx context.Context, opt ApproveOptions) (result ApproveResult, err error) {
	by, err := approvers(opt.By)
	if err != nil {
		return result, err
	}
	inc, period, err := in.openPeriod(opt.Period, &result.Diags)
	if err != nil {
		return result, err
	}
	result.Period = period
	if opt.Period == "" {
		if err := in.refuseToGuess(inc, period); err != nil {
			return result, err
		}
	}
	needed := opt.Reissue || inc.NeedsApproval(period)
	if needed {
		in.Browser.Warm(ctx)
	}
	in.progress(0, 3, "checking")
	checked, err := inc.Check(ctx, []*plan.Period{period})
	if err != nil {
		return result, err
	}
	if !needed {
		result.AlreadyApproved = true
		result.Revision = inc.MatchingRevision(period)
		result.Approval = result.Revision.Approval(inc.Incident)
		result.NewerPages = inc.NewerPages(period)
		result.Diags = checked.Diags
		if result.Diags.HasErrors() {
			return result, ErrProblems
		}
		return result, nil
	}

	result.Diags = toWeigh(checked.Diags)
	now := in.now()
	clock := clockWarnings(inc, period, now)
	r := revision.Freeze(inc.Incident, period, by, now, &result.Diags)
	err = in.issue(ctx, inc, r, opt, &result)
	result.Diags = append(result.Diags, clock...) // said, but never in the way of a briefing
	if err != nil {
		return result, err
	}
	result.Revision = r
	result.Approval = r.Approval(inc.Incident)
	return result, nil
}

// toWeigh returns what check found, as it bears on a new approval.
func toWeigh(found diag.List) diag.List {
	var d diag.List
	for _, problem := range found {
		switch problem.Code {
		case diag.ApprovedTwice:
			continue // the new revision is the cure
		case diag.AlteredRevision:
			problem.Severity = diag.Warning // damage to an old revision must not hold up today's plan
		}
		d = append(d, problem)
	}
	return d
}

// issue prints a frozen revision and stores it, unless the problems so far or those of printing stop it.
func (in Incident) issue(ctx context.Context, inc *build.Incident, r *revision.Revision, opt ApproveOptions, result *ApproveResult) error {
	if err := result.refusal(opt); err != nil {
		return err
	}
	in.progress(1, 3, "printing")
	problems, err := inc.Issue(ctx, in.Browser, result.Period, r)
	if err != nil {
		return fmt.Errorf("%s is not approved, as its PDF could not be made: %w", result.Period.Folder, err)
	}
	result.Diags = slices.Concat(result.Diags, problems).Sorted()
	if err := result.refusal(opt); err != nil {
		return err
	}
	in.progress(2, 3, "storing")
	r.Warnings = append(r.Warnings, result.Diags...)
	files, err := r.Complete()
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

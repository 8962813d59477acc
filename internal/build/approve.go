package build

import (
	"context"
	"slices"
	"time"

	"iap/internal/browser"
	"iap/internal/diag"
	"iap/internal/disk"
	"iap/internal/form"
	"iap/internal/plan"
	"iap/internal/plan/check"
	"iap/internal/plan/diff"
	"iap/internal/press"
	"iap/internal/render"
	"iap/internal/revision"
)

// Approval is a request to approve a period.
type Approval struct {
	Period         *plan.Period
	By             string
	At             time.Time
	AcceptWarnings bool
}

// Approved is a new revision, ready to be stored. Files is nil if the Diags stop it.
type Approved struct {
	*revision.Revision
	Files []disk.File
	Diags diag.List
}

// Unchanged returns the revision that a period's working copy is the same as, or nil.
func (inc *Incident) Unchanged(period *plan.Period) *revision.Revision {
	inc.files.Digest(period.Dir())
	if latest := revision.Latest(inc.Incident, period); latest != nil && latest.Matches(inc.Incident, period) {
		return latest
	}
	return nil
}

// Approve checks a period, freezes it, and prints the plan from what was frozen.
func (inc *Incident) Approve(ctx context.Context, b *browser.Browser, req Approval) (Approved, error) {
	b.Warm(ctx)
	problems := slices.Concat(inc.Problems(req.Period), inc.Checked(req.Period).Diags)
	for _, altered := range revision.VerifyAll(inc.Incident, req.Period) {
		// Damage to an old revision must not hold up today's plan.
		altered.Severity = diag.Warning
		problems = append(problems, altered)
	}
	stopped := func() bool { return problems.HasErrors() || len(problems) > 0 && !req.AcceptWarnings }
	r := revision.Freeze(inc.Incident, req.Period, req.By, req.At, &problems)
	if stopped() {
		return Approved{Diags: problems}, nil
	}
	set, err := inc.firstPrint(ctx, b, req.Period, r)
	if err != nil {
		return Approved{Diags: problems}, err
	}
	if problems = append(problems, printProblems(set)...).Sorted(); stopped() {
		return Approved{Diags: problems}, nil
	}
	var corrections []byte
	if sheet := set.Plan.First(form.CorrectionsID); sheet != nil {
		if corrections, err = set.Alone(sheet); err != nil {
			return Approved{Diags: problems}, err
		}
	}
	r.Warnings = append(r.Warnings, problems...)
	files, err := r.Complete(set.Whole.Doc.Bytes(), corrections, set.Whole.Spans)
	return Approved{r, files, problems}, err
}

// firstPrint gives a new revision its corrections, and prints it.
func (inc *Incident) firstPrint(ctx context.Context, b *browser.Browser, period *plan.Period, r *revision.Revision) (*press.Set, error) {
	p, err := inc.Approved(period, r)
	if err != nil {
		return nil, err
	}
	for _, earlier := range slices.Backward(revision.List(inc.Incident, period)) {
		since := diff.Since{Revision: earlier.Revision, Pages: plan.PageNumbers(earlier.Pages)}
		// With no report the sheet says to replace the whole copy: an altered revision is not what was handed out.
		if before, err := inc.Approved(period, earlier); err == nil && !earlier.Verify().HasErrors() {
			since.Report = diff.Compare(before, p)
		}
		r.Corrections = append(r.Corrections, since)
	}
	addCorrections(p, r)
	p.Prepare()
	set := &press.Set{Plan: p, Site: inc.Render(p, render.Options{})}
	return set, set.PrintPlan(ctx, b)
}

// printProblems returns what went wrong in rendering and printing a set, less what is silenced.
func printProblems(set *press.Set) diag.List {
	p := *set.Plan
	p.Diags = slices.Concat(set.Diags(), set.Site.Diags)
	check.Silence(&p)
	return p.Diags
}

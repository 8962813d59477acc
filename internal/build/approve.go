package build

import (
	"context"
	"slices"

	"iap/internal/browser"
	"iap/internal/diag"
	"iap/internal/disk"
	"iap/internal/form"
	"iap/internal/plan"
	"iap/internal/plan/check"
	"iap/internal/plan/diff"
	"iap/internal/press"
	"iap/internal/revision"
)

// Issue gives a revision from revision.Freeze its corrections, and prints it. It returns the files
// of the revision's folder less its record, and any problems in printing.
func (inc *Incident) Issue(ctx context.Context, b *browser.Browser, period *plan.Period, r *revision.Revision) ([]disk.File, diag.List, error) {
	corrections, err := inc.corrections(period, r)
	if err != nil {
		return nil, nil, err
	}
	r.Corrections = corrections
	compiled, err := inc.Compile(Version{period, r}, Full)
	if err != nil {
		return nil, nil, err
	}
	set := compiled.Paper()
	if err := set.PrintPlan(ctx, b); err != nil {
		return nil, nil, err
	}
	r.Pages = set.Whole.Spans
	files := []disk.File{{Path: revision.PlanFile, Data: set.Whole.Doc.Bytes()}}
	if sheet := set.Plan.First(form.CorrectionsID); sheet != nil {
		data, err := set.Alone(sheet)
		if err != nil {
			return nil, nil, err
		}
		files = append(files, disk.File{Path: revision.CorrectionsFile, Data: data})
	}
	return files, printProblems(set), nil
}

// corrections says what a new revision changes in each earlier one, newest first.
func (inc *Incident) corrections(period *plan.Period, r *revision.Revision) ([]diff.Since, error) {
	earlier := revision.List(inc.Incident, period)
	if len(earlier) == 0 {
		return nil, nil
	}
	now, err := inc.Approved(period, r)
	if err != nil {
		return nil, err
	}
	var all []diff.Since
	for _, old := range slices.Backward(earlier) {
		since := diff.Since{Revision: old.Revision, Pages: plan.PageNumbers(old.Pages)}
		// An altered revision is not what was handed out. With no report, the sheet says to replace the whole copy.
		before, err := inc.Approved(period, old)
		if err == nil && !old.Verify().HasErrors() {
			since.Report = diff.Compare(before, now)
		}
		all = append(all, since)
	}
	return all, nil
}

// printProblems returns what went wrong in rendering and printing a set, less what `ignore` silences.
func printProblems(set *press.Set) diag.List {
	p := *set.Plan
	p.Diags = slices.Concat(set.Diags(), set.Pages.Diags)
	check.Silence(&p)
	return p.Diags
}

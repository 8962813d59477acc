package build

import (
	"context"
	"slices"

	"iap/internal/browser"
	"iap/internal/diag"
	"iap/internal/form"
	"iap/internal/plan"
	"iap/internal/plan/check"
	"iap/internal/plan/diff"
	"iap/internal/press"
	"iap/internal/revision"
)

// Issue gives a revision from revision.Freeze its corrections, its resolved plan and its PDFs. It returns any problems in printing.
// This is the one time that the revision is printed: every later copy and packet is cut from these PDFs.
func (inc *Incident) Issue(ctx context.Context, b *browser.Browser, period *plan.Period, r *revision.Revision) (diag.List, error) {
	if err := inc.storePlan(period, r); err != nil {
		return nil, err
	}
	// The PDF is printed from the stored plan, as every later page will be, so the two cannot differ.
	compiled, err := inc.Compile(Version{period, r}, Full)
	if err != nil {
		return nil, err
	}
	set := compiled.Paper()
	if err := set.PrintAll(ctx, b); err != nil {
		return nil, err
	}
	r.Pages = set.Whole.Spans
	r.Add(revision.PlanFile, set.Whole.Doc.Bytes())
	r.Extras = []plan.Span{}
	if len(set.Extras) > 0 {
		r.Extras = set.Extras[0].Spans
		r.Add(revision.ExtrasFile, set.Extras[0].Doc.Bytes())
	}
	if sheet := set.Plan.First(form.CorrectionsID); sheet != nil {
		data, err := set.Alone(sheet)
		if err != nil {
			return nil, err
		}
		r.Add(revision.CorrectionsFile, data)
	}
	return printProblems(set), nil
}

// storePlan reads a new revision's sources, for the only time, and stores what they say.
func (inc *Incident) storePlan(period *plan.Period, r *revision.Revision) error {
	frozen, err := r.Open(inc.Incident, period)
	if err != nil {
		return err
	}
	p := resolved(frozen, frozen.Periods[0], r)
	r.Corrections = inc.corrections(period, p)
	addCorrections(p, r)
	p.LoadFigures()
	return r.StorePlan(p)
}

// corrections says what a new revision changes in each earlier one, newest first. A withdrawn one
// counts too, as its copies may have been handed out.
func (inc *Incident) corrections(period *plan.Period, now *plan.Plan) []diff.Since {
	history := inc.History(period)
	var all []diff.Since
	for number := history.NextNumber() - 1; number > 0; number-- {
		old := history.Find(number)
		usedTwice := slices.ContainsFunc(history.SetAside, func(r *revision.Revision) bool { return r.Revision == number })
		if old == nil && !usedTwice {
			continue
		}
		// With no report, the sheet says to replace the whole copy. That is all that can be said if
		// two plans bear this number, or if the revision is no longer what was handed out.
		since := diff.Since{Revision: number}
		if !usedTwice && old.Intact() {
			if before, err := inc.Approved(period, old); err == nil {
				since.Pages = plan.PageNumbers(old.Pages)
				since.Report = diff.Compare(before, now)
			}
		}
		all = append(all, since)
	}
	return all
}

// printProblems returns what went wrong in rendering and printing a set, less what `ignore` silences.
func printProblems(set *press.Set) diag.List {
	p := *set.Plan
	p.Diags = slices.Concat(set.Diags(), set.Pages.Diags)
	check.Silence(&p)
	return p.Diags
}

// reopenPrints gives a set what a revision printed when it was approved, less the pages that are newer.
func reopenPrints(set *press.Set, r *revision.Revision, newer []string) (err error) {
	if r.Pages == nil {
		return nil // it is being approved, and is about to be printed
	}
	set.Whole, err = reopen(r, revision.PlanFile, r.Pages)
	if err != nil || len(r.Extras) == 0 {
		return err
	}
	current := slices.DeleteFunc(slices.Clone(r.Extras), func(span plan.Span) bool { return slices.Contains(newer, span.Stem) })
	extras, err := reopen(r, revision.ExtrasFile, current)
	set.Extras = []*press.Print{extras}
	return err
}

func reopen(r *revision.Revision, file string, spans []plan.Span) (*press.Print, error) {
	data, err := r.ReadFile(file)
	if err != nil {
		return nil, err
	}
	return press.Reopen(data, spans)
}

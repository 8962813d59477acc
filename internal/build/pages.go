package build

import (
	"context"
	"encoding/json"
	"slices"

	"iap/internal/plan"
	"iap/internal/plan/check"
	"iap/internal/plan/diff"
	"iap/internal/plan/public"
	"iap/internal/render"
	"iap/internal/revision"
)

// job is one period's pages.
type job struct {
	period  *plan.Period
	own     func() loaded
	earlier []func() loaded
}

// pagesKey also covers the earlier periods, which the checks and the page of changes compare with.
func (b *builder) pagesKey(period *plan.Period, linked bool) string {
	parts := []any{b.pdfKey(period), linked, b.Brief, b.Boards}
	for _, before := range b.earlier(period) {
		parts = append(parts, b.Inputs(before))
	}
	return hash(parts...)
}

// pages writes a period's pages, unless the store has them. The period is the unit: within one,
// everything is made again.
func (b *builder) pages(ctx context.Context, j job) (*Outcome, error) {
	outcome, printed := &Outcome{}, b.printed(j.period)
	linked := printed != nil || b.Browser != nil || b.PrintLater
	if printed == nil && b.Browser != nil {
		b.Browser.Warm(ctx)
	}
	group, key := pagesGroup+j.period.Slug, b.pagesKey(j.period, linked)
	if meta, ok := b.store.Current(group, key); ok && !b.Public && json.Unmarshal(meta, outcome) == nil && b.allowed(outcome) {
		outcome.Written, outcome.Unchanged, outcome.Printed = true, true, printed
		return outcome, b.dropStalePDFs(j.period, printed)
	}

	p := checked(j.own().Plan, j.earlier)
	outcome = &Outcome{Folder: j.period.Folder, Diags: p.Diags.Sorted()}
	if b.Boards {
		outcome.Board = check.Board(p)
	}
	if !b.allowed(outcome) {
		return outcome, nil
	}
	if b.Public {
		// The checked plan is shared, and must stay whole.
		p = b.Working(j.period)
		p.Prepare()
		outcome.Withheld = public.Withhold(p)
	}
	site := b.Render(p, render.Options{PDFs: linked, SkipJoined: b.Brief, Changes: b.changes(p, j)})
	files := site.Files()
	if outcome.Diags = slices.Concat(outcome.Diags, site.Diags); site.Diags.HasErrors() {
		return outcome, nil // a broken template cuts its page short, so not even --anyway prints it
	}
	outcome.Summary = site.Summary()
	stored := outcome
	if b.Public {
		// Diagnostics quote the sources, so a public site stores none, and is made again each time.
		stored = &Outcome{Summary: outcome.Summary}
	}
	meta, err := json.Marshal(stored)
	if err == nil {
		err = b.dropStalePDFs(j.period, printed)
	}
	if err == nil {
		err = b.store.Put(group, key, meta, under(j.period.Slug, files))
	}
	outcome.Written, outcome.Printed = err == nil, printed
	return outcome, err
}

func (b *builder) allowed(outcome *Outcome) bool {
	return b.Anyway || !b.Diags.HasErrors() && !outcome.Diags.HasErrors()
}

// changes compares a plan with the approved revision before it, and with the period before.
func (b *builder) changes(p *plan.Plan, j job) []*diff.Report {
	var befores []*plan.Plan
	revisions := revision.List(b.Incident.Incident, j.period)
	if p.Approval != nil {
		revisions = revisions[:len(revisions)-1]
	}
	// What a correction took out of a public plan must not come back as struck-out words.
	if len(revisions) > 0 && !b.Public {
		// `iap check` reports a revision that does not open.
		if approved, err := b.Approved(j.period, revisions[len(revisions)-1]); err == nil {
			befores = append(befores, approved)
		}
	}
	if len(j.earlier) > 0 && j.earlier[0]().whole {
		before := j.earlier[0]().Plan
		if b.Public {
			before = b.Working(before.Period)
		}
		befores = append(befores, before)
	}
	return compare(befores, p)
}

// compare reports what changed since each of befores. It withholds from them if p is a public edition.
func compare(befores []*plan.Plan, p *plan.Plan) []*diff.Report {
	var reports []*diff.Report
	for _, before := range befores {
		if p.Public {
			public.Withhold(before)
		}
		reports = append(reports, diff.Compare(before, p))
	}
	return reports
}

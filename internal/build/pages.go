package build

import (
	"bytes"
	"context"
	"encoding/json"
	"slices"

	"iap/internal/disk"
	"iap/internal/plan"
	"iap/internal/press"
	"iap/internal/render"
)

// pagesKey also covers the earlier periods, which the checks and the page of changes compare with.
func (b *builder) pagesKey(period *plan.Period, linked bool) string {
	return hash(b.pdfKey(period), b.CheckInputs(period), linked, b.OnRequest, b.Boards)
}

// CheckInputs identifies all that a period's plan is made from and checked against.
func (inc *Incident) CheckInputs(period *plan.Period) string {
	parts := []any{inc.Inputs(period), inc.carryKey(period), inc.IsUnderway(period)}
	for _, before := range inc.earlier(period) {
		parts = append(parts, inc.Inputs(before))
	}
	return hash(parts...)
}

// pages writes a period's pages, unless the store has them. If anything in a period has changed,
// all of its pages are made again.
func (b *builder) pages(ctx context.Context, j job) (*Outcome, error) {
	printed := b.printed(j.period)
	toPrint := printed == nil && b.canPrint(j.period)
	if toPrint && b.needsBrowser(j.period) {
		b.Browser.Warm(ctx)
	}
	linked := printed != nil || toPrint || b.PrintLater
	group := pagesGroup + j.period.Slug
	if outcome := b.cached(group, b.pagesKey(j.period, linked)); outcome != nil {
		outcome.Printed = printed
		return outcome, b.dropStalePDFs(j.period, printed)
	}

	outcome := &Outcome{Folder: j.period.Folder, Damage: b.Damage(j.period)}
	compiled, err := b.compile(Version{Period: j.period}, b.Edition, j)
	if err != nil {
		return outcome, err
	}
	outcome.Diags = compiled.Diags
	if b.Boards {
		outcome.Board = compiled.Board().With(outcome.Damage)
	}
	if !b.allowed(outcome) {
		return outcome, nil
	}
	outcome.Withheld = compiled.Withheld
	opt := render.Options{PDFs: linked, OnRequest: b.OnRequest, Taken: b.lockedPDFs(j.period)}
	set := compiled.Pages(opt)
	files := b.filesOf(set.Pages)
	outcome.Diags = slices.Concat(outcome.Diags, set.Pages.Diags)
	if set.Pages.Diags.HasErrors() {
		return outcome, nil // a broken template cuts its page short, so not even --anyway prints it
	}
	if err := b.dropStalePDFs(j.period, printed); err != nil {
		return outcome, err
	}
	if locked := b.lockedPDFs(j.period); !slices.Equal(locked, opt.Taken) {
		// A PDF has turned out to be open, so the links must lead to another name.
		opt.Taken = locked
		set = compiled.Pages(opt)
		files = b.filesOf(set.Pages)
	}
	outcome.Summary = set.Pages.Summary()
	meta, err := json.Marshal(b.storable(outcome))
	if err != nil {
		return outcome, err
	}
	if err := b.store.Put(group, b.pagesKey(j.period, linked), meta, under(j.period.Slug, files)); err != nil {
		return outcome, err
	}
	outcome.Written = true
	outcome.Printed = printed
	if toPrint || b.OnRequest {
		b.keep(outcome, set)
	}
	return outcome, nil
}

func (b *builder) filesOf(pages *render.Pages) []disk.File {
	if b.OnRequest {
		return nil
	}
	return pages.Files()
}

// mostKeptSets is how many periods stay rendered in memory, to be printed or read. An everyday
// build has at most that many. After a first build of a whole season, the others are rendered again.
const mostKeptSets = 3

func (b *builder) keep(outcome *Outcome, set *press.Set) {
	count := b.keptSets.Add(1)
	if count <= mostKeptSets {
		outcome.set = set
	}
}

// cached returns the outcome of the build that made the store's pages, or nil if they will not do.
func (b *builder) cached(group, key string) *Outcome {
	meta, current := b.store.Current(group, key)
	if !current || b.Edition == Public {
		return nil
	}
	outcome, err := b.decodeOutcome(group, meta)
	if err != nil || !b.allowed(&outcome) {
		return nil
	}
	return &outcome
}

// decodedOutcome spares watch from decoding every period's board again on each save.
type decodedOutcome struct {
	meta    []byte
	outcome Outcome
}

func (inc *Incident) decodeOutcome(group string, meta []byte) (Outcome, error) {
	known, _ := inc.outcomes.Load(group)
	if last, ok := known.(*decodedOutcome); ok && bytes.Equal(last.meta, meta) {
		return last.outcome, nil
	}
	outcome := Outcome{Written: true, Cached: true}
	if err := json.Unmarshal(meta, &outcome); err != nil {
		return Outcome{}, err
	}
	inc.outcomes.Store(group, &decodedOutcome{meta, outcome})
	return outcome, nil
}

// storable returns what may be stored beside the pages. Diagnostics quote the sources, so a public
// site stores none, and its pages are made again each time.
func (b *builder) storable(outcome *Outcome) *Outcome {
	if b.Edition == Public {
		return &Outcome{Summary: outcome.Summary}
	}
	return outcome
}

// allowed reports whether a period with these problems is to be built.
func (b *builder) allowed(outcome *Outcome) bool {
	return b.Anyway || !b.Diags.HasErrors() && !outcome.Diags.HasErrors()
}

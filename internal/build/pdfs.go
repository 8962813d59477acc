package build

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"

	"iap/internal/diag"
	"iap/internal/disk"
	"iap/internal/plan"
	"iap/internal/plan/public"
	"iap/internal/press"
	"iap/internal/render"
)

// Printed describes a period's PDFs. It is stored with them.
type Printed struct {
	Pages, Packets int
	Diags          diag.List
}

// PrintError is a failure to print. The pages were written all the same.
type PrintError struct {
	Period *plan.Period
	Err    error
}

func (e *PrintError) Error() string { return fmt.Sprintf("no PDF of %s: %v", e.Period.Folder, e.Err) }
func (e *PrintError) Unwrap() error { return e.Err }

func (b *builder) pdfKey(period *plan.Period) string {
	return hash(b.Program, b.Public, b.Diags.HasErrors(), b.Inputs(period))
}

// printed describes the period's PDFs if the store's are up to date, and is otherwise nil.
func (b *builder) printed(period *plan.Period) *Printed {
	var printed Printed
	if meta, ok := b.store.Current(pdfGroup+period.Slug, b.pdfKey(period)); ok && json.Unmarshal(meta, &printed) == nil {
		return &printed
	}
	return nil
}

// dropStalePDFs comes before the pages are written, so that an old PDF is never beside newer pages.
func (b *builder) dropStalePDFs(period *plan.Period, current *Printed) error {
	if current != nil {
		return nil
	}
	return b.store.Remove(pdfGroup + period.Slug)
}

// allPDFs prints the periods that need it, and calls begin first if any does. After the browser has
// failed once it is not tried again, and the pages lose their links to the PDFs that are not there.
func (b *builder) allPDFs(ctx context.Context, periods []*plan.Period, outcomes []*Outcome, begin func()) error {
	var pending []int
	for i, outcome := range outcomes {
		if outcome.Written && outcome.Printed == nil {
			pending = append(pending, i)
		}
	}
	if b.steps += len(pending); len(pending) > 0 {
		begin()
	}
	var errs []error
	failed := false
	for _, i := range pending {
		b.step(periods[i].Folder + " PDFs")
		if !failed {
			var err error
			outcomes[i].Printed, err = b.putPDFs(ctx, periods[i])
			_, failed = errors.AsType[*PrintError](err)
			errs, outcomes[i].Unchanged = append(errs, err), false
		}
		if outcomes[i].Printed == nil && ctx.Err() == nil {
			unlinked := builder{Incident: b.Incident, store: b.store, Options: Options{Public: b.Public, Anyway: b.Anyway, Program: b.Program}}
			again, err := unlinked.allPages(ctx, periods[i:i+1])
			if errs = append(errs, err); again[0] != nil {
				outcomes[i] = again[0]
			}
		}
	}
	return errors.Join(errs...)
}

func (b *builder) putPDFs(ctx context.Context, period *plan.Period) (*Printed, error) {
	files, printed, err := b.PDFs(ctx, period, b.Options)
	if err != nil {
		return nil, err
	}
	stored := *printed
	if b.Public {
		stored.Diags = nil // they name the sources
	}
	meta, err := json.Marshal(stored)
	if err == nil {
		err = b.store.Put(pdfGroup+period.Slug, b.pdfKey(period), meta, files)
	}
	if err != nil {
		return nil, err
	}
	return printed, nil
}

// PDFs prints a period's working copy, and returns the files by their paths in the site.
func (inc *Incident) PDFs(ctx context.Context, period *plan.Period, opt Options) ([]disk.File, *Printed, error) {
	p := inc.Working(period)
	if p.Prepare(); opt.Public {
		public.Withhold(p)
	}
	set := &press.Set{Plan: p, Site: inc.Render(p, render.Options{PDFs: true})}
	var files []disk.File
	err := set.PrintAll(ctx, opt.Browser)
	if err == nil {
		files, err = set.Files()
	}
	if err != nil {
		return nil, nil, &PrintError{period, err}
	}
	return under(period.Slug, files), &Printed{Pages: len(set.Whole.Doc.Sizes()), Packets: len(p.Assignments), Diags: printProblems(set)}, nil
}

func under(dir string, files []disk.File) []disk.File {
	for i := range files {
		files[i].Path = dir + "/" + files[i].Path
	}
	return files
}

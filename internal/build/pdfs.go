package build

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"

	"iap/internal/browser"
	"iap/internal/diag"
	"iap/internal/disk"
	"iap/internal/plan"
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
	return hash(b.Program, b.Edition, b.Diags.HasErrors(), b.Inputs(period), b.lockedPDFs(period))
}

func (b *builder) needsBrowser(period *plan.Period) bool {
	return b.NeedsBrowser(Version{Period: period}, b.Edition)
}

// canPrint reports whether this build is to make a period's PDFs, and has what that takes.
func (b *builder) canPrint(period *plan.Period) bool {
	return b.PDFs && (b.Browser != nil || !b.needsBrowser(period))
}

// printed describes the period's PDFs if the store's are up to date, and is otherwise nil.
func (b *builder) printed(period *plan.Period) *Printed {
	var printed Printed
	meta, current := b.store.Current(pdfGroup+period.Slug, b.pdfKey(period))
	if !current || json.Unmarshal(meta, &printed) != nil {
		return nil
	}
	return &printed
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
		if outcome.Written && outcome.Printed == nil && b.canPrint(periods[i]) {
			pending = append(pending, i)
		}
	}
	if len(pending) == 0 {
		return nil
	}
	b.steps += len(pending)
	begin()
	var errs []error
	browserFailed := false
	for _, i := range pending {
		b.step(periods[i].Folder + " PDFs")
		if !browserFailed || !b.needsBrowser(periods[i]) {
			err := b.putPDFs(ctx, periods[i], outcomes[i])
			_, failed := errors.AsType[*PrintError](err)
			browserFailed = browserFailed || failed
			errs = append(errs, err)
		}
		if outcomes[i].Printed == nil && ctx.Err() == nil {
			unlinked, err := b.pagesWithoutPDFs(ctx, periods[i])
			outcomes[i] = unlinked
			errs = append(errs, err)
		}
	}
	return errors.Join(errs...)
}

func (b *builder) pagesWithoutPDFs(ctx context.Context, period *plan.Period) (*Outcome, error) {
	plain := builder{Incident: b.Incident, store: b.store, Options: Options{Edition: b.Edition, Anyway: b.Anyway, Program: b.Program}}
	return plain.pages(ctx, b.newJob(period, b.loader))
}

// putPDFs prints a period, stores its PDFs, and notes them in its outcome.
func (b *builder) putPDFs(ctx context.Context, period *plan.Period, outcome *Outcome) error {
	set := outcome.set
	outcome.set = nil
	outcome.Cached = false
	if set == nil {
		compiled, err := b.Compile(Version{Period: period}, b.Edition)
		if err != nil {
			return err
		}
		set = compiled.render(render.Options{PDFs: true, Taken: b.lockedPDFs(period)})
	}
	files, printed, err := printSet(ctx, b.Browser, period, set)
	if err != nil {
		return err
	}
	stored := *printed
	if b.Edition == Public {
		stored.Diags = nil // they name the sources
	}
	meta, err := json.Marshal(stored)
	if err != nil {
		return err
	}
	if err := b.store.Put(pdfGroup+period.Slug, b.pdfKey(period), meta, files); err != nil {
		return err
	}
	outcome.Printed = printed
	return nil
}

// PDFs prints the edition, its packets and its other forms. It returns the files by their paths in the site.
func (c *Compiled) PDFs(ctx context.Context, b *browser.Browser) ([]disk.File, *Printed, error) {
	return printSet(ctx, b, c.version.Period, c.Paper())
}

func printSet(ctx context.Context, b *browser.Browser, period *plan.Period, set *press.Set) ([]disk.File, *Printed, error) {
	if err := set.PrintAll(ctx, b); err != nil {
		return nil, nil, &PrintError{period, err}
	}
	files, err := set.Files()
	if err != nil {
		return nil, nil, &PrintError{period, err}
	}
	printed := &Printed{Pages: len(set.Whole.Doc.Sizes()), Packets: len(set.Plan.Assignments), Diags: printProblems(set)}
	return under(period.Slug, files), printed, nil
}

// under moves files into a folder.
func under(dir string, files []disk.File) []disk.File {
	for i := range files {
		files[i].Path = dir + "/" + files[i].Path
	}
	return files
}

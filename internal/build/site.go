package build

import (
	"context"
	"encoding/json"
	"errors"
	"runtime"
	"slices"
	"strings"
	"sync/atomic"

	"golang.org/x/sync/errgroup"

	"iap/internal/browser"
	"iap/internal/diag"
	"iap/internal/disk"
	"iap/internal/plan"
	"iap/internal/plan/check"
	"iap/internal/plan/public"
	"iap/internal/press"
	"iap/internal/render"
)

// Store holds a site in groups of files, each with the key of its inputs. disk.Output is one.
type Store interface {
	Current(group, key string) (meta []byte, ok bool)
	Meta(group string) []byte
	Put(group, key string, meta []byte, files []disk.File) error
	Remove(group string) error
	// Locked lists the files of a group that Remove had to leave.
	Locked(group string) []string
	Groups() []string
}

// Options says how to build a site.
type Options struct {
	Edition Edition
	// Anyway builds in spite of errors.
	Anyway bool
	// PDFs asks for the PDFs. Those that are out of date and are not made again are removed.
	PDFs bool
	// Browser may be nil, and then only approved plans get PDFs.
	Browser *browser.Browser
	// PrintLater links to the PDFs without printing them, for a caller that prints them when they are read.
	PrintLater bool
	// OnRequest stores no pages, for a caller that makes each from Outcome.Pages when it is read.
	OnRequest bool
	// Boards gives each Outcome its assembly board.
	Boards bool
	// Program identifies this build of the program, so that it never reuses another's output.
	Program string
	// Progress, if not nil, is told of each step as it begins.
	Progress func(done, total int, what string)
}

// Outcome is what became of one period. It is stored with the period's pages.
type Outcome struct {
	Folder  string
	Summary render.Summary
	Diags   diag.List
	// Damage reports altered revisions, which do not keep the working copy from being built.
	Damage   diag.List
	Board    check.Assembly `json:",omitzero"`
	Withheld []public.Withheld

	// Written is false if errors kept the period from being built, and Cached true if it needed no building.
	Written, Cached bool `json:"-"`
	// Printed is nil if the period has no PDFs.
	Printed *Printed `json:"-"`
	// set, if not nil, is the period as it was rendered, kept for printing or for Pages.
	set *press.Set
}

// Pages returns the period's pages after a build with OnRequest. It is nil if the period needed no
// building, and for all but a few of the periods that did.
func (o *Outcome) Pages() *render.Pages {
	if o.set == nil {
		return nil
	}
	return o.set.Pages
}

// Result is what a build did.
type Result struct {
	Diags diag.List
	// Periods are those that were asked for, newest first.
	Periods []*Outcome
}

// The groups of a Store. A period's are these followed by its slug.
const (
	rootGroup  = "root"
	pagesGroup = "pages-"
	pdfGroup   = "pdf-"
)

// builder is one build of a site.
type builder struct {
	*Incident
	Options
	store       Store
	done, steps int
	keptSets    atomic.Int32
}

// Build builds periods into a store, newest first: all the pages, and then the PDFs, which are slow.
// A period with errors keeps its last output, and no failure in one period stops another.
func (inc *Incident) Build(ctx context.Context, periods []*plan.Period, store Store, opt Options) (Result, error) {
	b := &builder{Incident: inc, Options: opt, store: store, steps: len(periods)}
	periods = slices.Clone(periods)
	slices.Reverse(periods)
	result := Result{Diags: inc.Problems(periods...)}
	outcomes, err := b.allPages(ctx, periods)
	if ctx.Err() != nil {
		return Result{}, ctx.Err()
	}
	result.Periods = outcomes
	if b.PDFs {
		// The index comes first too, so that the site can be read while the PDFs print.
		err = errors.Join(err, b.allPDFs(ctx, periods, result.Periods, func() { _ = b.root(periods, &result) }))
	}
	err = errors.Join(err, b.root(periods, &result))
	for _, outcome := range result.Periods {
		result.Diags = append(result.Diags, outcome.Diags...)
		result.Diags = append(result.Diags, outcome.Damage...)
		if outcome.Printed != nil {
			result.Diags = append(result.Diags, outcome.Printed.Diags...)
		}
	}
	result.Diags = append(result.Diags, b.lockedWarnings(periods)...)
	result.Diags = result.Diags.Sorted()
	return result, err
}

// Check returns every problem of some periods, and their assembly boards. Some of a template's
// mistakes show only when it is run, so the pages are made and thrown away.
func (inc *Incident) Check(ctx context.Context, periods []*plan.Period) (Result, error) {
	return inc.Build(ctx, periods, &Memory{Discard: true}, Options{Boards: true})
}

func (b *builder) step(what string) {
	if b.Progress != nil {
		b.Progress(b.done, b.steps, what)
	}
	b.done++
}

func (b *builder) allPages(ctx context.Context, periods []*plan.Period) ([]*Outcome, error) {
	outcomes := make([]*Outcome, len(periods))
	errs := make([]error, len(periods))
	var workers errgroup.Group
	// One more than there are cores, as a worker often waits for the disk or for another's plan.
	workers.SetLimit(min(runtime.GOMAXPROCS(0)+1, 8))
	loaders := map[*plan.Period]func() loaded{}
	loader := func(period *plan.Period) func() loaded {
		if loaders[period] == nil {
			loaders[period] = b.loader(period)
		}
		return loaders[period]
	}
	for i, period := range periods {
		if ctx.Err() != nil {
			break
		}
		j := b.newJob(period, loader)
		delete(loaders, period) // no older period needs it, so it is freed when its jobs end
		b.step(period.Folder)
		workers.Go(func() error {
			outcomes[i], errs[i] = b.pages(ctx, j)
			return nil
		})
	}
	_ = workers.Wait() // the errors are in errs
	return outcomes, errors.Join(errs...)
}

// root writes the incident's own page and the theme, and removes the periods that are gone.
func (b *builder) root(built []*plan.Period, result *Result) error {
	if b.Diags.HasErrors() && !b.Anyway || len(b.Periods) == 0 {
		return nil
	}
	var summaries []render.Summary
	wanted := map[string]bool{rootGroup: true}
	for _, period := range b.Periods {
		wanted[pagesGroup+period.Slug] = true
		wanted[pdfGroup+period.Slug] = true
		i := slices.Index(built, period)
		if i >= 0 && result.Periods[i].Written {
			summaries = append(summaries, result.Periods[i].Summary)
			continue
		}
		summary := b.lastSummary(period)
		summary.Stale = i >= 0
		summaries = append(summaries, summary)
	}
	var problems diag.List
	files := b.renderer.Root(summaries, b.Edition == Public, &problems)
	result.Diags = append(result.Diags, problems...)
	if problems.HasErrors() {
		return nil
	}
	err := b.store.Put(rootGroup, rootGroup, nil, files)
	for _, group := range b.store.Groups() {
		if !wanted[group] && (strings.HasPrefix(group, pagesGroup) || strings.HasPrefix(group, pdfGroup)) {
			err = errors.Join(err, b.store.Remove(group))
		}
	}
	return err
}

// lastSummary describes a period that this build did not write, as the store has it from an earlier one.
func (b *builder) lastSummary(period *plan.Period) render.Summary {
	var last Outcome
	if json.Unmarshal(b.store.Meta(pagesGroup+period.Slug), &last) != nil {
		last.Summary = render.Summary{Period: render.PeriodData(period, nil)}
		last.Summary.Shift = b.Edition.text(period.Shift)
	}
	if b.store.Meta(pdfGroup+period.Slug) == nil && !b.PrintLater {
		last.Summary.PDF = ""
	}
	return last.Summary
}

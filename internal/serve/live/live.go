// Package live keeps a site in memory up to date while its files are edited.
package live

import (
	"context"
	"io/fs"
	"maps"
	"path"
	"slices"
	"strings"
	"sync/atomic"

	"iap/internal/browser"
	"iap/internal/build"
	"iap/internal/diag"
	"iap/internal/plan"
	"iap/internal/plan/check"
	"iap/internal/render"
	"iap/internal/source/overlay"
	"iap/internal/source/snapshot"
)

// Session is a site that is being previewed.
type Session struct {
	latest  atomic.Pointer[build.Incident]
	store   build.Memory
	printer *printer
	pages   pageMaker
	// good has, by slug, the incident as it was when each period was last built without errors.
	good map[string]*build.Incident
	// seen has, by slug, each period's inputs at the last build.
	seen map[string]string
}

// New returns a session over an incident's folder. With a nil browser it has no PDFs. It prints until ctx ends.
func New(ctx context.Context, folder, builtin fs.FS, b *browser.Browser) *Session {
	s := &Session{pages: newPageMaker(b != nil)}
	s.latest.Store(build.Open(snapshot.New(folder), builtin))
	if b != nil {
		s.printer = &printer{ctx: ctx, browser: b, open: s.open}
	}
	return s
}

func (s *Session) open() *build.Incident { return s.latest.Load().Reopen() }

// Rebuild builds the periods that changed, one call at a time. A period with errors keeps its last
// good pages. The site is nil if there has never been one.
func (s *Session) Rebuild(ctx context.Context) (*Preview, diag.List, error) {
	inc := s.open()
	// A team's own templates are all run, so that a mistake in any shows at once.
	onRequest := len(overlay.Files(inc.FS, "layouts/html")) == 0
	result, err := inc.Build(ctx, inc.Periods, &s.store, build.Options{PrintLater: s.printer != nil, OnRequest: onRequest, Boards: true})
	if err != nil {
		return nil, nil, err
	}
	s.latest.Store(inc)
	s.printChanged(inc)
	site := &Preview{files: s.store.Files(), good: map[string]*build.Incident{}, pages: s.pages, printer: s.printer, incident: inc}
	if len(site.files) == 0 {
		return nil, result.Diags, nil
	}
	maps.Copy(site.good, s.good)
	for _, outcome := range result.Periods {
		site.boards = append(site.boards, outcome.Board)
		if outcome.Written {
			site.good[outcome.Summary.Slug] = inc
		}
		if pages := outcome.Pages(); pages != nil {
			s.pages.add(inc, outcome.Summary.Slug, pages)
		}
	}
	maps.DeleteFunc(site.good, func(slug string, _ *build.Incident) bool { return !s.store.HasPeriod(slug) })
	s.good = site.good
	return site, result.Diags, nil
}

// printChanged has the newest period that was edited printed in the background. The others are printed when asked for.
func (s *Session) printChanged(inc *build.Incident) {
	seen := map[string]string{}
	changed := ""
	for _, period := range inc.Periods {
		seen[period.Slug] = inc.Inputs(period)
		if seen[period.Slug] != s.seen[period.Slug] {
			changed = period.Slug
		}
	}
	s.seen = seen
	if changed != "" && s.printer != nil {
		s.printer.soon(changed)
	}
}

// Preview is one build of a session.
type Preview struct {
	files    map[string][]byte
	good     map[string]*build.Incident
	pages    pageMaker
	printer  *printer
	incident *build.Incident
	boards   []check.Assembly
}

// File returns a file of the site, and makes it first if it is one that waits to be asked for.
func (s *Preview) File(ctx context.Context, name string) ([]byte, error) {
	if data, ok := s.files[name]; ok {
		return data, nil
	}
	if name == "board.html" {
		return render.BoardPage(s.incident.Incident, s.boards)
	}
	slug, page, _ := strings.Cut(name, "/")
	data, err := []byte(nil), fs.ErrNotExist
	if inc := s.good[slug]; inc != nil {
		data, err = s.pages.file(ctx, inc, slug, page)
	}
	if err != nil && path.Ext(name) == ".pdf" && s.printer != nil {
		return s.printer.file(ctx, name)
	}
	return data, err
}

// periodOf returns nil if no period has the slug.
func periodOf(inc *build.Incident, slug string) *plan.Period {
	if i := slices.IndexFunc(inc.Periods, func(period *plan.Period) bool { return period.Slug == slug }); i >= 0 {
		return inc.Periods[i]
	}
	return nil
}

// Package live keeps a site in memory up to date while its files are edited.
package live

import (
	"context"
	"io/fs"
	"path"
	"sync/atomic"

	"iap/internal/browser"
	"iap/internal/build"
	"iap/internal/check"
	"iap/internal/diag"
	"iap/internal/snapshot"
)

// Session is a site that is being previewed.
type Session struct {
	builtin fs.FS
	files   atomic.Pointer[snapshot.FS]
	store   build.Memory
	printer *printer
	// seen has each period's inputs at the last build, by its slug.
	seen map[string]string
}

// New returns a session over an incident's folder. With a nil browser it has no PDFs. It prints until ctx ends.
func New(ctx context.Context, folder, builtin fs.FS, b *browser.Browser) *Session {
	s := &Session{builtin: builtin}
	s.files.Store(snapshot.New(folder))
	if b != nil {
		s.printer = &printer{ctx: ctx, browser: b, open: s.openAgain}
	}
	return s
}

func (s *Session) openAgain() *build.Incident { return build.Open(s.files.Load().Again(), s.builtin) }

// Rebuild builds the periods that changed, one call at a time. A period with errors keeps its last
// good pages. The site is nil if there has never been one.
func (s *Session) Rebuild(ctx context.Context) (*Site, diag.List, error) {
	files := s.files.Load().Again()
	inc := build.Open(files, s.builtin)
	result, err := inc.Site(ctx, inc.Periods, &s.store, build.Options{PrintLater: s.printer != nil})
	if err != nil {
		return nil, nil, err
	}
	s.files.Store(files)
	s.printChanged(inc)
	site := &Site{files: s.store.Files(), printer: s.printer, incident: inc}
	if len(site.files) == 0 {
		return nil, result.Diags, nil
	}
	for _, outcome := range result.Periods {
		site.boards = append(site.boards, outcome.Board)
	}
	return site, result.Diags, nil
}

// printChanged has the newest period that was edited printed in the background. The others are printed when asked for.
func (s *Session) printChanged(inc *build.Incident) {
	seen, changed := map[string]string{}, ""
	for _, period := range inc.Periods {
		if seen[period.Slug] = inc.Inputs(period); seen[period.Slug] != s.seen[period.Slug] {
			changed = period.Slug
		}
	}
	if s.seen = seen; changed != "" && s.printer != nil {
		s.printer.soon(changed)
	}
}

// Site is one build of a session.
type Site struct {
	files    map[string][]byte
	printer  *printer
	incident *build.Incident
	boards   []check.Assembly
}

// File implements preview.Site.
func (s *Site) File(ctx context.Context, name string) ([]byte, error) {
	switch data, ok := s.files[name]; {
	case ok:
		return data, nil
	case name == "board.html":
		return check.BoardPage(s.incident.Incident, s.boards)
	case path.Ext(name) == ".pdf" && s.printer != nil:
		return s.printer.file(ctx, name)
	}
	return nil, fs.ErrNotExist
}

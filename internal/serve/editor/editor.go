// Package editor lets a Planning Section write its plan in a browser, into the same files that Notepad and
// Excel can change. Pages are rendered here. The scripts in static/ save what is typed and fetch the page again.
package editor

import (
	"context"
	"errors"
	"net/http"
	"sync"
	"sync/atomic"
	"time"

	"iap/internal/browser"
	"iap/internal/serve"
)

// Options says what the editor works on, and with what.
type Options struct {
	// Dir is the incident's folder. If it holds no incident, the editor begins at the start page.
	Dir string
	// Browser prints the PDFs.
	Browser *browser.Browser
	// RecentFile lists the incidents that were opened on this computer. If it is empty, none are remembered.
	RecentFile string
	// Now, if not nil, stands in for the computer's clock.
	Now func() time.Time
}

// Editor is the editor's web server.
type Editor struct {
	Options
	server    *serve.Server
	keys      secrets
	routes    *http.ServeMux
	audience  audience
	downloads downloads
	// ctx ends when the editor stops. Work that must not end with its request runs under it.
	ctx context.Context
	// watching counts the goroutines that Run waits for.
	watching sync.WaitGroup
	// workspace is nil until an incident is open.
	workspace atomic.Pointer[workspace]
}

// New returns an editor that will answer on a server's address.
func New(server *serve.Server, opt Options) *Editor {
	if opt.Now == nil {
		opt.Now = time.Now
	}
	e := &Editor{Options: opt, server: server, keys: newKeys()}
	e.routes = e.newRoutes()
	return e
}

// URL returns the address for this computer. Whoever has it may do everything.
func (e *Editor) URL() string { return e.server.URL() + "edit/?key=" + e.keys.host }

// GuestURLs returns the addresses for other computers. There are none if the editor listens only on loopback.
func (e *Editor) GuestURLs() []string {
	var urls []string
	for _, url := range e.server.NetworkURLs() {
		urls = append(urls, url+"edit/?key="+e.keys.guest)
	}
	return urls
}

// Run answers requests until ctx ends.
func (e *Editor) Run(ctx context.Context) error {
	ctx, stop := context.WithCancel(ctx)
	defer e.watching.Wait()
	defer stop()
	e.ctx = ctx
	if err := e.open(e.Dir); err != nil && !errors.Is(err, errNoIncident) {
		return errors.Join(err, e.server.Close())
	}
	return e.server.ServeWith(ctx, http.HandlerFunc(e.admit))
}

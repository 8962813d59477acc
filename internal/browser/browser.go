// Package browser finds, starts and prints with Chrome, Edge or Chromium.
// No other package talks to the browser.
package browser

import (
	"context"
	"errors"
	"fmt"
	"os"
	"slices"
	"sync"
	"time"
)

// maxPrints bounds the tabs that print at once; each costs a renderer's memory.
const maxPrints = 4

var errClosed = errors.New("the browser has been closed")

// Browser is one headless browser, started on first use and again if it dies.
// Its methods are safe for concurrent use. Set its fields before the first call.
type Browser struct {
	// StartTimeout bounds one attempt to start the browser.
	StartTimeout time.Duration
	// Timeout bounds one attempt at a print.
	Timeout time.Duration

	flag   string
	prints chan struct{}

	mu      sync.Mutex
	current *process
	closed  bool
	// givenUp holds the browsers that have failed, which are not tried again while there is another.
	givenUp  map[string]bool
	loopback bool // lets the browser reach this computer's servers; only Tab sets it
}

// New returns a Browser that will use Find(flag). It starts nothing.
func New(flag string) *Browser {
	return &Browser{
		StartTimeout: time.Minute,
		Timeout:      3 * time.Minute,
		flag:         flag,
		givenUp:      map[string]bool{},
		prints:       make(chan struct{}, maxPrints),
	}
}

// Installed returns nil if there is a browser to start, and otherwise says what to do. It starts nothing.
func (b *Browser) Installed() error {
	_, err := Find(b.flag)
	return err
}

// Warm starts the browser in the background and returns at once. A failure is
// reported by the call that next needs the browser. Only Close stops it.
func (b *Browser) Warm(ctx context.Context) {
	if ctx.Err() == nil {
		_, _ = b.process() // the next use reports a failure
	}
}

// Version starts the browser and returns its path and its version, such as
// "Chrome/140.0.7339.80".
func (b *Browser) Version(ctx context.Context) (path, version string, err error) {
	err = b.use(ctx, func(p *process) error {
		path = p.path
		version = p.version
		return nil
	})
	return path, version, err
}

// Tab opens a tab for chromedp actions. It reaches files and loopback servers
// only, and closes when ctx ends or cancel is called.
func (b *Browser) Tab(ctx context.Context) (tab context.Context, cancel context.CancelFunc, err error) {
	b.mu.Lock()
	b.loopback = true
	b.mu.Unlock()
	if p, err := b.process(); err == nil && !p.loopback {
		b.retire(p)
	}
	err = b.use(ctx, func(p *process) error {
		t, err := p.openTab(ctx)
		if err != nil {
			return err
		}
		stop := context.AfterFunc(ctx, t.close)
		tab = t.ctx
		cancel = func() {
			stop()
			t.close()
		}
		return nil
	})
	return tab, cancel, err
}

// Close ends the browser and removes its profile. The Browser cannot be used again.
func (b *Browser) Close() {
	b.mu.Lock()
	p := b.current
	b.closed = true
	b.mu.Unlock()
	if p != nil {
		p.stop()
	}
}

// process returns the process in use. If there is none, it launches the first browser that has not been given up on.
func (b *Browser) process() (*process, error) {
	b.mu.Lock()
	defer b.mu.Unlock()
	if b.closed {
		return nil, errClosed
	}
	if b.current == nil {
		paths, err := findAll(b.flag)
		if err != nil {
			return nil, err
		}
		next := max(0, slices.IndexFunc(paths, func(path string) bool { return !b.givenUp[path] }))
		b.current = launch(paths[next], b.loopback, b.StartTimeout)
	}
	return b.current, nil
}

// giveUp marks a browser as failed, and reports whether there is another to try. Once all have
// failed it forgets them, so that a later print starts again with the first.
func (b *Browser) giveUp(path string) (hasAnother bool) {
	b.mu.Lock()
	defer b.mu.Unlock()
	// One program often has two names, as google-chrome and google-chrome-stable are.
	paths, _ := findAll(b.flag) // with an error there is no other
	for _, other := range paths {
		b.givenUp[other] = b.givenUp[other] || isSameFile(other, path)
		hasAnother = hasAnother || !b.givenUp[other]
	}
	if !hasAnother {
		clear(b.givenUp)
	}
	return hasAnother
}

func isSameFile(a, b string) bool {
	first, firstErr := os.Stat(a)
	second, secondErr := os.Stat(b)
	return a == b || firstErr == nil && secondErr == nil && os.SameFile(first, second)
}

// retire stops p, so that the next use starts a new browser.
func (b *Browser) retire(p *process) {
	p.stop()
	b.mu.Lock()
	defer b.mu.Unlock()
	if b.current == p {
		b.current = nil
	}
}

// A fault is the error for a browser that hung or died. A restart may fix it.
type fault struct {
	what   string // completes "the browser ..."
	advice string
}

func (f *fault) Error() string { return "the browser " + f.what }

// use calls work with a running browser. If that browser fails, it goes on to the next one that is
// installed: a managed laptop often locks down only one of its two.
func (b *Browser) use(ctx context.Context, work func(*process) error) error {
	var failures []error
	for {
		failed, err := b.useOne(ctx, work)
		if failed == "" {
			return err
		}
		if full := checkTempFolder(); full != nil {
			return full // no other browser would do better
		}
		failures = append(failures, err)
		if !b.giveUp(failed) {
			return errors.Join(failures...)
		}
	}
}

// useOne calls work with one browser, and after a fault restarts that and tries once more.
// If the error is the browser's, failed is its path.
func (b *Browser) useOne(ctx context.Context, work func(*process) error) (failed string, err error) {
	for restarted := false; ; restarted = true {
		if err := ctx.Err(); err != nil {
			return "", err
		}
		p, err := b.process()
		if err != nil {
			return "", err
		}
		select {
		case <-p.started:
		case <-ctx.Done():
			return "", ctx.Err()
		}
		err = p.err
		if err == nil {
			err = work(p)
		}
		f, isFault := errors.AsType[*fault](err)
		switch {
		case err == nil:
			return "", nil
		case ctx.Err() != nil:
			return "", ctx.Err()
		case p.err == nil && !isFault:
			return "", err
		}
		b.retire(p)
		if !isFault {
			return p.path, err
		}
		if restarted {
			return p.path, fmt.Errorf("the browser %s was restarted once and again %s; %s", p.path, f.what, f.advice)
		}
	}
}

// Package watch notices when an incident's files change.
//
// The system's events only say when to look. What changed is always decided by comparing scans,
// and scans also run on a timer, because shares send no events and bursts lose them.
package watch

import (
	"context"
	"fmt"
	"os"
	"time"
)

const (
	// A save counts as finished once no event has come for quietTime, or after maxWait.
	quietTime = 12 * time.Millisecond
	maxWait   = 400 * time.Millisecond
	// poll is the shortest time between scans that no event asked for.
	poll = 300 * time.Millisecond
	// On a slow drive, the pause between those scans grows to pauseFactor times the length of a scan, up to slowPoll.
	pauseFactor = 20
	slowPoll    = 3 * time.Second
)

// events is a system's way of saying that something may have changed.
type events interface {
	// follow is called with every folder in every scan, before it is read.
	follow(dir string)
	close()
}

// noEvents leaves everything to polling.
type noEvents struct{}

func (noEvents) follow(string) {}
func (noEvents) close()        {}

// Watcher compares an incident's files with how they were when it last looked.
type Watcher struct {
	root      string
	dirs      []string
	last      scan
	poll      time.Duration
	subscribe func(root string, wake func()) events
}

// Watch calls changed, one call at a time, whenever files under root's dirs differ. The dirs need not exist yet.
// It returns nil when ctx ends.
func Watch(ctx context.Context, root string, dirs []string, changed func()) error {
	return New(root, dirs).Run(ctx, changed)
}

// New notes how the files are now. Call it before the first build, so that a save during that build is not missed.
func New(root string, dirs []string) *Watcher {
	w := &Watcher{root: root, dirs: dirs, poll: poll, subscribe: subscribe}
	w.rescan(noEvents{})
	return w
}

// Run is Watch, starting from the files as New found them.
func (w *Watcher) Run(ctx context.Context, changed func()) error {
	if info, err := os.Stat(w.root); err != nil || !info.IsDir() {
		return fmt.Errorf("cannot watch %s: there is no such folder; check the path and that its drive is connected", w.root)
	}
	woken := make(chan struct{}, 1)
	system := w.subscribe(w.root, func() {
		select {
		case woken <- struct{}{}:
		default:
		}
	})
	defer system.close()
	for ctx.Err() == nil {
		start := time.Now()
		differs := w.rescan(system)
		pause := max(w.poll, min(pauseFactor*time.Since(start), slowPoll))
		if differs {
			changed()
		}
		select {
		case <-ctx.Done():
		case <-time.After(pause):
		case <-woken:
			waitForEndOfSave(woken)
		}
	}
	return nil
}

// waitForEndOfSave waits until the events stop, because most editors save in several steps.
func waitForEndOfSave(woken <-chan struct{}) {
	limit := time.After(maxWait)
	for {
		select {
		case <-woken:
		case <-time.After(quietTime):
			return
		case <-limit:
			return
		}
	}
}

package share

import (
	"cmp"
	"context"
	"crypto/rand"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strconv"
	"sync"
	"time"

	"github.com/gofrs/flock"

	"iap/internal/disk"
)

// The lock uses only what every share can do: create a file that does not exist, and replace one.
//
// It is the highest-numbered file in lockDir. Its holder keeps changing it. One that stops changing is taken
// over by creating the next number, which only one taker can do. No two machines' clocks are ever compared.
//
// The holder also takes the system's lock on systemLock. Not every share has such locks, or passes them between
// machines, so that one only tells a run on the same machine, at once, whether the holder is still alive.
const (
	lockDir    = "publishing"
	systemLock = "held"
)

var timing = struct {
	beat time.Duration
	// expiry outlasts a client's cache and a beat that waits behind a large map.
	// orphaned applies instead when the holder's process is no longer on this machine.
	expiry, orphaned time.Duration
}{time.Second, 45 * time.Second, 3 * time.Second}

// ErrBusy is matched by the error of Publish when somebody else is publishing.
var ErrBusy = errors.New("another publish is under way")

// holder is the content of a lock.
type holder struct {
	Token, Host string
	// Locked says that the holder has the system's lock too.
	Locked bool
	Beat   int
}

func (h holder) String() string { return cmp.Or(h.Host, "another computer") }

type lock struct {
	dest, dir string
	number    int
	stop      func()
	system    *flock.Flock
	// contended is true if some live process has the system's lock.
	contended bool

	mu   sync.Mutex
	self holder
}

// newestLock returns the lock in force, or number 0.
func newestLock(dir string) (number int, h holder, err error) {
	entries, err := os.ReadDir(dir)
	for _, e := range entries {
		if n, err := strconv.Atoi(e.Name()); err == nil {
			number = max(number, n)
		}
	}
	var data []byte
	if err == nil && number > 0 {
		data, err = disk.ReadFile(filepath.Join(dir, strconv.Itoa(number)))
	}
	if errors.Is(err, fs.ErrNotExist) {
		return 0, h, nil
	}
	_ = json.Unmarshal(data, &h) // A half-written lock has no known holder, and expires like any other.
	return number, h, err
}

func acquire(ctx context.Context, dest string, waiting func(who string)) (*lock, error) {
	l := &lock{dest: dest, dir: filepath.Join(dest, disk.Records, lockDir), self: holder{Token: rand.Text()}}
	l.self.Host, _ = os.Hostname()
	_ = os.MkdirAll(l.dir, 0o777) // If this fails, so does the write below, which explains why.
	l.system = flock.New(filepath.Join(l.dir, systemLock), flock.SetPermissions(0o666))
	if locked, err := l.system.TryLock(); err == nil {
		l.self.Locked, l.contended = locked, !locked
	}
	last, err := l.awaitExpiry(ctx, waiting)
	if err == nil {
		l.number = last + 1
		err = l.write(store.create)
		if errors.Is(err, fs.ErrExist) {
			err = l.busy(holder{})
		}
	}
	if err != nil {
		return nil, errors.Join(err, l.system.Close())
	}
	stop := make(chan struct{})
	var beating sync.WaitGroup
	beating.Go(func() {
		for {
			select {
			case <-stop:
				return
			case <-time.After(timing.beat):
				l.beat()
			}
		}
	})
	l.stop = func() { close(stop); beating.Wait() }
	return l, nil
}

// awaitExpiry returns the number of a lock that is dead, or 0 once there is none. It refuses a live one.
func (l *lock) awaitExpiry(ctx context.Context, waiting func(who string)) (int, error) {
	first, was, err := newestLock(l.dir)
	if err != nil || first == 0 {
		return 0, l.unreadable(err)
	}
	patience := timing.expiry
	if was.Locked && was.Host == l.self.Host {
		if l.contended {
			return 0, l.busy(was)
		}
		if l.self.Locked {
			patience = timing.orphaned
		}
	}
	if waiting != nil {
		waiting(was.String())
	}
	for start := time.Now(); time.Since(start) < patience; {
		select {
		case <-ctx.Done():
			return 0, ctx.Err()
		case <-time.After(timing.beat / 4):
		}
		// A read can fail while the holder replaces the file.
		var number int
		var now holder
		number, now, err = newestLock(l.dir)
		if err != nil {
			continue
		}
		if number == 0 {
			return 0, nil
		}
		if number != first || now != was {
			return 0, l.busy(now)
		}
	}
	return first, l.unreadable(err)
}

func (l *lock) busy(h holder) error {
	return fmt.Errorf("cannot publish to %s: %w, from %s; wait for it to finish, and publish again", l.dest, ErrBusy, h)
}

func (l *lock) unreadable(err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("cannot publish to %s: %w; check the network and publish again", l.dest, err)
}

func (l *lock) path(number int) string { return filepath.Join(l.dir, strconv.Itoa(number)) }

func (l *lock) write(with func(string, []byte) error) error {
	data, err := json.Marshal(l.self)
	if err != nil {
		return err
	}
	return with(l.path(l.number), data)
}

// beat shows that the holder is alive. If beats fail for long enough to matter, check says so.
func (l *lock) beat() {
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.held() == nil {
		l.self.Beat++
		_ = l.write(store.write)
	}
}

// check comes before every change that readers can see: a laptop that slept may have lost the lock.
func (l *lock) check() error {
	l.mu.Lock()
	defer l.mu.Unlock()
	return l.held()
}

func (l *lock) held() error {
	number, h, err := newestLock(l.dir)
	if err == nil && (number != l.number || h.Token != l.self.Token) {
		return fmt.Errorf("cannot publish to %s: this run lost touch with the share, and %w or has been since; publish again", l.dest, ErrBusy)
	}
	return l.unreadable(err)
}

// release removes the dead locks and then this one. One that cannot be removed expires.
func (l *lock) release() {
	l.stop()
	defer func() { _ = l.system.Close() }()
	if l.check() != nil {
		return
	}
	disk.Sweep(l.dir, time.Hour)
	entries, _ := os.ReadDir(l.dir)
	for _, e := range entries {
		if n, err := strconv.Atoi(e.Name()); err == nil && n < l.number {
			_ = store.remove(l.path(n))
		}
	}
	_ = store.remove(l.path(l.number))
}

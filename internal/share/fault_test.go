package share

import (
	"context"
	"encoding/json"
	"errors"
	"maps"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"syscall"
	"testing"
	"time"

	"iap/internal/disk"
)

var errInjected = errors.New("injected fault")

// failAt runs do with its nth change to the share failing, and returns how many it tried to make.
// When killed, no later change happens either, and the write under way leaves its temporary file.
func failAt(n int, killed bool, do func()) int {
	working := store
	defer func() { store = working }()
	var calls atomic.Int64
	guard := func(change func() error, leave func()) error {
		switch call := int(calls.Add(1)); {
		case call == n && killed:
			leave()
		case call != n && (!killed || call < n):
			return change()
		}
		return errInjected
	}
	writer := func(write func(string, []byte) error) func(string, []byte) error {
		return func(name string, data []byte) error {
			return guard(func() error { return write(name, data) },
				func() { _ = write(filepath.Join(filepath.Dir(name), ".iap-tmp-torn"), data[:len(data)/2]) })
		}
	}
	store.write, store.create = writer(working.write), writer(working.create)
	store.move = func(from, to string) error { return guard(func() error { return working.move(from, to) }, func() {}) }
	store.remove = func(name string) error { return guard(func() error { return working.remove(name) }, func() {}) }
	do()
	return int(calls.Load())
}

func setTiming(t *testing.T, beat, expiry, orphaned time.Duration) {
	was := timing
	t.Cleanup(func() { timing = was })
	timing.beat, timing.expiry, timing.orphaned = beat, expiry, orphaned
}

var linkToRevision = regexp.MustCompile(`(op-\d+/)?(rev-\d+|draft-\w+)/index\.html`)

// wantWhole checks that each revision that a reader can open has all its files, and that no page leads elsewhere.
func wantWhole(t *testing.T, dest string, revisions []Revision) {
	t.Helper()
	files := tree(t, dest)
	for _, r := range revisions {
		if _, err := os.Stat(disk.Join(dest, r.path())); err != nil {
			continue
		}
		want, _ := r.Files(t.Context())
		for _, f := range want {
			if files[r.path()+"/"+f.Path] != string(f.Data) {
				t.Fatalf("%s can be opened without its %s", r.path(), f.Path)
			}
		}
	}
	for _, page := range []string{"index.html", "status.js", "op-01/index.html", "op-02/index.html"} {
		for _, target := range linkToRevision.FindAllString(files[page], -1) {
			if files[path.Join(path.Dir(page), target)] == "" {
				t.Fatalf("%s leads to %s, which is not there", page, target)
			}
		}
	}
}

func TestEveryWriteFailsInTurn(t *testing.T) {
	setTiming(t, time.Hour, time.Hour, 0)
	all := []Revision{revision(1, 1, "one"), revision(1, 2, "two"), revision(2, 1, "night"), revision(2, 0, "draft")}
	for name, earlier := range map[string][]Revision{"empty share": nil, "earlier plan": all[:1]} {
		prepared := func() string {
			dest := t.TempDir()
			if earlier != nil {
				publish(t, dest, earlier...)
			}
			return dest
		}
		clean := prepared()
		changes := failAt(0, false, func() { publish(t, clean, all...) })
		want := tree(t, clean)
		if changes < 20 {
			t.Fatalf("only %d changes were seen", changes)
		}
		for n := 1; n <= changes; n++ {
			for _, killed := range []bool{false, true} {
				dest := prepared()
				var err error
				failAt(n, killed, func() { _, err = try(t, dest, all...) })
				if got := tree(t, dest); err == nil && got["index.html"] != want["index.html"] {
					t.Fatalf("%s, change %d: an unfinished run reported no error", name, n)
				}
				wantWhole(t, dest, all)
				if earlier != nil && !linkToRevision.MatchString(tree(t, dest)["op-01/index.html"]) {
					t.Fatalf("%s, change %d: the earlier plan cannot be reached", name, n)
				}
				publish(t, dest, all...)
				if got := tree(t, dest); !maps.Equal(got, want) {
					t.Fatalf("%s, change %d, killed %v: the second run left\n%v\nwant\n%v", name, n, killed, got, want)
				}
			}
		}
	}
}

func TestSecondRunKeepsWhatTheFirstCopied(t *testing.T) {
	dest, r := t.TempDir(), revision(1, 1, "one")
	ctx, cutOff := context.WithCancel(t.Context())
	opt := options()
	opt.Progress = func(int64, int64) { cutOff() }
	if _, err := Publish(ctx, dest, incident(r), opt); !errors.Is(err, context.Canceled) {
		t.Fatalf("error = %v", err)
	}
	if report := publish(t, dest, r); report.Files != 2 {
		t.Errorf("the second run copied %d files, want the 2 that were left", report.Files)
	}
}

func TestFileThatReadsBackWrongIsNeverCurrent(t *testing.T) {
	dest, working := t.TempDir(), store
	publish(t, dest, revision(1, 1, "one"))
	defer func() { store = working }()
	store.write = func(name string, data []byte) error {
		if strings.HasSuffix(name, ".pdf") {
			data = data[:1]
		}
		return working.write(name, data)
	}
	_, err := try(t, dest, revision(1, 1, "one"), revision(1, 2, "two"))
	wantError(t, err, "fire-op-01-rev-2.pdf", "does not read back")
	leadsTo(t, dest, "op-01", "rev-1")
}

// pausing returns a revision whose files are not ready until during has returned.
func pausing(r Revision, during func()) Revision {
	files := r.Files
	r.Files = func(ctx context.Context) ([]disk.File, error) {
		during()
		return files(ctx)
	}
	return r
}

func leaveLock(t *testing.T, dest, number string, h holder) {
	data, err := json.Marshal(h)
	must(t, err)
	must(t, disk.WriteFile(filepath.Join(dest, disk.Records, lockDir, number), data))
}

func TestSecondPublisherOnThisMachineIsRefused(t *testing.T) {
	// Without a beat, as when the first is suspended.
	setTiming(t, time.Hour, 0, 0)
	dest := t.TempDir()
	var second error
	publish(t, dest, pausing(revision(1, 1, "one"), func() { _, second = try(t, dest, revision(2, 1, "night")) }))
	if !errors.Is(second, ErrBusy) {
		t.Errorf("the second publisher got %v", second)
	}
	publish(t, dest, revision(2, 1, "night"))
}

func TestLivePublisherElsewhereIsRefused(t *testing.T) {
	setTiming(t, 20*time.Millisecond, time.Hour, 0)
	dest, opt := t.TempDir(), options()
	leaveLock(t, dest, "1", holder{Token: "x", Host: "PLANS-2", Locked: true})
	opt.Waiting = func(who string) { leaveLock(t, dest, "1", holder{Token: "x", Host: who, Locked: true, Beat: 1}) }
	_, err := Publish(t.Context(), dest, incident(revision(1, 1, "one")), opt)
	wantError(t, err, "another publish is under way", "PLANS-2")
}

func TestHolderKeepsBeating(t *testing.T) {
	setTiming(t, time.Millisecond, time.Hour, 0)
	dest := t.TempDir()
	publish(t, dest, pausing(revision(1, 1, "one"), func() {
		for beats := 0; beats < 2; time.Sleep(time.Millisecond) {
			_, h, _ := newestLock(filepath.Join(dest, disk.Records, lockDir))
			beats = h.Beat
		}
	}))
	if number, _, _ := newestLock(filepath.Join(dest, disk.Records, lockDir)); number != 0 {
		t.Errorf("lock %d is still there", number)
	}
}

func TestDeadPublishersLockExpires(t *testing.T) {
	setTiming(t, 20*time.Millisecond, 50*time.Millisecond, time.Hour)
	dest := t.TempDir()
	leaveLock(t, dest, "1", holder{Token: "x", Host: "PLANS-2", Locked: true})
	must(t, disk.WriteFile(filepath.Join(dest, disk.Records, lockDir, "2"), []byte(`{"Tok`)))
	wantList(t, "published", publish(t, dest, revision(1, 1, "one")).Published, "op-01/rev-1")
}

func TestPublisherThatLostTheLockChangesNothing(t *testing.T) {
	setTiming(t, time.Hour, time.Hour, 0)
	dest := t.TempDir()
	publish(t, dest, revision(1, 1, "one"))
	slept := pausing(revision(1, 2, "two"), func() { leaveLock(t, dest, "2", holder{Token: "x", Host: "PLANS-2"}) })
	if _, err := try(t, dest, revision(1, 1, "one"), slept); !errors.Is(err, ErrBusy) {
		t.Errorf("error = %v", err)
	}
	leadsTo(t, dest, "op-01", "rev-1")
}

func TestManyPublishersAtOnce(t *testing.T) {
	dest := t.TempDir()
	all := []Revision{revision(1, 1, "one"), revision(1, 2, "two"), revision(2, 1, "night")}
	var group sync.WaitGroup
	for range 6 {
		group.Go(func() {
			if _, err := try(t, dest, all...); err != nil && !errors.Is(err, ErrBusy) {
				t.Error(err)
			}
		})
	}
	group.Wait()
	wantWhole(t, dest, all)
	leadsTo(t, dest, "op-01", "rev-2")
}

func TestARevisionPublishedDuringTheFirstLookIsNotCalledForeign(t *testing.T) {
	dest := t.TempDir()
	all := []Revision{revision(1, 1, "one"), revision(2, 1, "night")}
	other := sync.OnceFunc(func() { publish(t, dest, all...) })
	opt := options()
	// The time is asked for as each revision is planned, which is after the share has been read.
	opt.Now = func() time.Time {
		other()
		return time.Now()
	}
	if _, err := Publish(t.Context(), dest, incident(all...), opt); !errors.Is(err, ErrBusy) {
		t.Errorf("error = %v", err)
	}
	wantWhole(t, dest, all)
}

func TestAShareThatFillsUpHasTheNewestRevision(t *testing.T) {
	dest := t.TempDir()
	superseded := revision(1, 1, "old")
	superseded.Files = func(context.Context) ([]disk.File, error) { return nil, syscall.ENOSPC }
	_, err := try(t, dest, superseded, revision(1, 2, "new"))
	wantError(t, err, "op-01/rev-1")
	leadsTo(t, dest, "op-01", "rev-2")
}

func TestAnIndexThatIsHeldOpenIsSaidToBeOutOfDate(t *testing.T) {
	dest := t.TempDir()
	publish(t, dest, revision(1, 1, "old"))
	working := store
	t.Cleanup(func() { store = working })
	store.write = func(path string, data []byte) error {
		if path == filepath.Join(dest, "index.html") {
			return errors.New("it is open in another program")
		}
		return working.write(path, data)
	}
	_, err := try(t, dest, revision(1, 1, "old"), revision(1, 2, "new"))
	wantError(t, err, "readers who open index.html still get")

	store = working
	report := publish(t, dest, revision(1, 1, "old"), revision(1, 2, "new"))
	if !slices.Contains(report.Pages, "index.html") {
		t.Errorf("the second run wrote %q", report.Pages)
	}
}

package watch

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"iap/internal/disk"
)

var dirs = []string{"content", "layouts", "themes"}

func save(path, text string) error {
	return errors.Join(os.MkdirAll(filepath.Dir(path), 0o777), os.WriteFile(path, []byte(text), 0o666))
}

// incident makes a small incident and enters its folder.
func incident(t testing.TB) {
	t.Chdir(t.TempDir())
	if err := errors.Join(save("content/op-01/205.toml", "154.2650"), save("content/op-01/maps/a.kml", "a")); err != nil {
		t.Fatal(err)
	}
}

// edits build on each other. Package disk tries again where Windows refuses, as it does while a scan reads the file.
var edits = []struct {
	name string
	do   func() error
}{
	{"save", func() error { return save("content/op-01/205.toml", "154.2950 ") }},
	{"atomic save", func() error { return disk.WriteFile("content/op-01/205.toml", []byte("one")) }},
	{"second atomic save", func() error { return disk.WriteFile("content/op-01/205.toml", []byte("second")) }},
	{"new folders", func() error { return save("content/op-02/maps/b.kml", "b") }},
	{"save in a new folder", func() error { return save("content/op-02/maps/b.kml", "bb") }},
	{"renamed folder", func() error { return disk.MoveDir("content/op-02", "content/op-03") }},
	{"save under a renamed folder", func() error { return save("content/op-03/maps/b.kml", "bbb") }},
	{"old name used again", func() error { return save("content/op-02/maps/c.kml", "c") }},
	{"save under the old name", func() error { return save("content/op-02/maps/c.kml", "cc") }},
	{"save under the new name", func() error { return save("content/op-03/maps/b.kml", "bbbb") }},
	{"first theme", func() error { return save("themes/default/site.css", "a{}") }},
	{"theme edit", func() error { return save("themes/default/site.css", "body{}") }},
	{"deleted file", func() error { return disk.RemoveAll("content/op-01/205.toml") }},
	{"deleted content", func() error { return disk.RemoveAll("content") }},
	{"content again", func() error { return save("content/incident.toml", "name") }},
}

// TestEveryEditIsSeen runs with events alone, then with polling alone.
func TestEveryEditIsSeen(t *testing.T) {
	for name, setUp := range map[string]func(*Watcher){
		"events": func(w *Watcher) { w.poll = time.Hour },
		"polling": func(w *Watcher) {
			w.poll = time.Millisecond
			w.subscribe = func(string, func()) events { return noEvents{} }
		},
	} {
		t.Run(name, func(t *testing.T) {
			incident(t)
			w := New(".", dirs)
			setUp(w)
			ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
			defer cancel()
			seen := make(chan scan, 1000)
			done := make(chan error)
			go func() { done <- w.Run(ctx, func() { seen <- w.last }) }()
			for _, edit := range edits {
				if err := edit.do(); err != nil {
					t.Fatal(err)
				}
				want := New(".", dirs).last
				var got scan
				for got == nil || !sameStamps(got, want) {
					select {
					case got = <-seen:
					case <-ctx.Done():
						t.Fatalf("%s: not seen", edit.name)
					}
				}
			}
			cancel()
			if err := <-done; err != nil {
				t.Fatal(err)
			}
		})
	}
}

func sameStamps(a, b scan) bool {
	for path, st := range a {
		if other, ok := b[path]; !ok || other.stamp != st.stamp {
			return false
		}
	}
	return len(a) == len(b)
}

func TestLitterAndOutputAreNoChange(t *testing.T) {
	incident(t)
	w := New(".", dirs)
	for _, path := range []string{"content/op-01/~$211.xlsx", "content/op-01/.205.toml.swp", "content/Thumbs.db", "site/index.html"} {
		if err := save(path, "litter"); err != nil {
			t.Fatal(err)
		}
		if w.rescan(noEvents{}) {
			t.Errorf("%s counts as a change", path)
		}
	}
}

func TestTwoSavesWithOneTimestamp(t *testing.T) {
	incident(t)
	const path = "content/op-01/205.toml"
	w := New(".", dirs)
	// A share's clock may be far from the laptop's.
	tick := time.Now().Add(-time.Hour)
	for _, text := range []string{"154.2800", "154.2950"} {
		if err := errors.Join(save(path, text), os.Chtimes(path, tick, tick)); err != nil {
			t.Fatal(err)
		}
		if !w.rescan(noEvents{}) {
			t.Errorf("the save of %s was missed", text)
		}
	}
	// A file that merely stops being fresh has not changed.
	st := w.last[filepath.FromSlash(path)]
	st.freshUntil = tick
	w.last[filepath.FromSlash(path)] = st
	for range 2 {
		if w.rescan(noEvents{}) {
			t.Error("an untouched file counts as a change")
		}
	}
}

func TestLinkedFolders(t *testing.T) {
	incident(t)
	if err := errors.Join(save("common/206.md", "a"), os.Symlink("../common", "content/common"), os.Symlink("..", "content/op-01/loop")); err != nil {
		t.Fatal(err)
	}
	w := New(".", dirs)
	if err := save("common/206.md", "ab"); err != nil {
		t.Fatal(err)
	}
	if !w.rescan(noEvents{}) || w.rescan(noEvents{}) {
		t.Error("a save behind a link is not exactly one change")
	}
}

func TestMissingRoot(t *testing.T) {
	err := Watch(t.Context(), filepath.Join(t.TempDir(), "gone"), dirs, func() {})
	if err == nil || !strings.Contains(err.Error(), "gone") {
		t.Errorf("error = %v", err)
	}
}

// BenchmarkSaveToChanged is the watcher's share of the time from a save to the browser, among 3,000 files.
func BenchmarkSaveToChanged(b *testing.B) {
	incident(b)
	old := time.Now().Add(-time.Hour)
	for i := range 3000 {
		path := fmt.Sprintf("content/op-%d/204-%d.md", i/50, i%50)
		if err := errors.Join(save(path, "work"), os.Chtimes(path, old, old)); err != nil {
			b.Fatal(err)
		}
	}
	w := New(".", dirs)
	changed := make(chan struct{}, 100)
	go func() { _ = w.Run(b.Context(), func() { changed <- struct{}{} }) }()
	for i := 0; b.Loop(); i++ {
		if err := disk.WriteFile("content/op-1/204-1.md", fmt.Append(nil, i)); err != nil {
			b.Fatal(err)
		}
		<-changed
	}
}

package disk

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"golang.org/x/sync/errgroup"
)

func open(t testing.TB, dir string) *Output {
	t.Helper()
	s, err := OpenOutput(dir, "full")
	must(t, err)
	t.Cleanup(func() { must(t, s.Close()) })
	return s
}

// build does what a build does: it writes the groups that are not current, and removes the others.
func build(dir, key string, groups map[string]tree) (err error) {
	s, err := OpenOutput(dir, "full")
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, s.Close()) }()
	for _, name := range slices.Sorted(maps.Keys(groups)) {
		if _, ok := s.Current(name, key); !ok {
			err = errors.Join(err, s.Put(name, key, []byte("meta "+key), groups[name].files()))
		}
	}
	for _, name := range s.Groups() {
		if groups[name] == nil {
			err = errors.Join(err, s.Remove(name))
		}
	}
	return err
}

func merged(groups map[string]tree) tree {
	all := tree{}
	for _, files := range groups {
		maps.Copy(all, files)
	}
	return all
}

var before = map[string]tree{
	"root":  {"index.html": "index one", "moves.css": "css one"},
	"op-01": {"op-01/202.html": "same", "op-01/205.html": "radio one", "op-01/maps/old/a.png": "map", "op-01/x": "file"},
	"op-02": {"op-02/202.html": "going"},
}

var after = map[string]tree{
	"root":  {"index.html": "index two"},
	"op-01": {"op-01/202.html": "same", "op-01/205.html": "radio two", "moves.css": "css two", "op-01/x/y": "in a folder"},
	"op-03": {"op-03/202.html": "coming"},
}

func TestNextBuildIsRightAfterEveryFault(t *testing.T) {
	old, fresh := merged(before), merged(after)
	// After the fault, the user may either undo the edit or keep it.
	for key, next := range map[string]map[string]tree{"one": before, "two": after} {
		eachFault(t, func(_ bool, faulty func(func())) {
			dir := t.TempDir()
			must(t, build(dir, "one", before))
			must(t, WriteFile(Join(dir, "op-02/notes.txt"), []byte("mine")))
			var err error
			faulty(func() { err = build(dir, "two", after) })
			for name, text := range read(t, dir) {
				if text != old[name] && text != fresh[name] && text != "mine" {
					t.Fatalf("%s is torn: %q (error %v)", name, text, err)
				}
			}
			must(t, build(dir, key, next))
			want := merged(next)
			want["op-02/notes.txt"] = "mine"
			wantTree(t, dir, want)
			for _, pattern := range []string{tempPrefix + "*", "edited"} {
				if left, _ := filepath.Glob(filepath.Join(dir, Records, pattern)); len(left) > 0 {
					t.Fatalf("left behind: %v", left)
				}
			}
		})
	}
}

func TestUnchangedBuildWritesNothing(t *testing.T) {
	dir := t.TempDir()
	must(t, build(dir, "one", before))
	s := open(t, dir)
	if failAt(1, true, func() { must(t, s.Put("root", "one", []byte("meta one"), before["root"].files())) }) {
		t.Error("the same files were written again")
	}
	first, err := os.Stat(Join(dir, "op-01/202.html"))
	must(t, err)
	must(t, s.Put("op-01", "two", nil, after["op-01"].files()))
	second, err := os.Stat(Join(dir, "op-01/202.html"))
	must(t, err)
	if !os.SameFile(first, second) || !first.ModTime().Equal(second.ModTime()) {
		t.Error("a file with the same bytes was replaced")
	}
}

func TestCurrent(t *testing.T) {
	dir := t.TempDir()
	must(t, build(dir, "one", before))
	s := open(t, dir)
	if meta, ok := s.Current("root", "one"); !ok || string(meta) != "meta one" {
		t.Errorf("Current = %q, %v", meta, ok)
	}
	must(t, os.Remove(Join(dir, "op-01/205.html")))
	must(t, os.Chtimes(Join(dir, "op-02/202.html"), time.Time{}, time.Now().Add(time.Hour)))
	for _, c := range [][2]string{{"root", "two"}, {"op-01", "one"}, {"op-02", "one"}, {"op-09", ""}} {
		if _, ok := s.Current(c[0], c[1]); ok {
			t.Errorf("%s is current under %q", c[0], c[1])
		}
	}
	if got := string(s.Meta("op-01")); got != "meta one" {
		t.Errorf("Meta = %q", got)
	}
	if got := s.Paths("root"); !slices.Equal(got, []string{"index.html", "moves.css"}) {
		t.Errorf("Paths = %q", got)
	}
}

func TestForeignFiles(t *testing.T) {
	dir := t.TempDir()
	must(t, WriteFile(Join(dir, "index.html"), []byte("my page")))
	s := open(t, dir)
	wantError(t, s.Put("root", "k", nil, tree{"a.css": "a", "index.html": "plan"}.files()), "index.html", "did not write")
	must(t, s.Remove("root"))
	wantTree(t, dir, tree{"index.html": "my page"})

	must(t, s.Put("root", "k", nil, tree{"index.html": "my page"}.files()))
	must(t, s.Put("root", "l", nil, tree{"index.html": "adopted"}.files()))
	wantTree(t, dir, tree{"index.html": "adopted"})
}

func TestEditedOutputIsKeptAside(t *testing.T) {
	dir := t.TempDir()
	s := open(t, dir)
	must(t, s.Put("pdf", "k", nil, tree{"a.pdf": "a", "b.pdf": "b"}.files()))
	must(t, WriteFile(Join(dir, "a.pdf"), []byte("a with notes")))
	must(t, WriteFile(Join(dir, "b.pdf"), []byte("b with notes")))
	must(t, s.Put("pdf", "k", nil, tree{"a.pdf": "a"}.files()))
	wantTree(t, dir, tree{"a.pdf": "a"})
	if kept := slices.Sorted(maps.Values(read(t, s.own("edited")))); !slices.Equal(kept, []string{"a with notes", "b with notes"}) {
		t.Errorf("kept %q", kept)
	}
}

func TestReadOnlyOutputDoesNotHoldUpTheRest(t *testing.T) {
	dir := t.TempDir()
	s := open(t, dir)
	must(t, s.Put("g", "1", nil, tree{"a": "1", "b": "1"}.files()))
	must(t, os.Chmod(Join(dir, "a"), 0o444))
	wantError(t, s.Put("g", "2", nil, tree{"a": "2", "b": "2"}.files()), Join(dir, "a"), "read-only")
	wantTree(t, dir, tree{"a": "1", "b": "2"})
}

func TestDamagedRecords(t *testing.T) {
	for _, text := range []string{"", "{", `{"group":"root","files":[{"p":"../outside"}]}`} {
		dir := t.TempDir()
		must(t, build(dir, "one", before))
		must(t, WriteFile(filepath.Join(dir, Records, "groups", recordName("root")), []byte(text)))
		must(t, build(dir, "one", before))
		must(t, build(dir, "two", after))
		wantTree(t, dir, merged(after))
	}
}

func TestEditionsNeverShareAFolder(t *testing.T) {
	root := t.TempDir()
	must(t, build(Join(root, "a/site"), "one", before))
	for dir, want := range map[string]string{"a/site": "it holds the full", "a/site/new/public": "it is inside", ".": "inside it"} {
		_, err := OpenOutput(Join(root, dir), "public")
		wantError(t, err, want)
	}
	s, err := OpenOutput(Join(root, "a/site-public"), "public")
	must(t, err)
	must(t, s.Close())
}

func TestSecondBuildWaits(t *testing.T) {
	dir := t.TempDir()
	first := open(t, dir)
	ctx, cancel := context.WithCancel(t.Context())
	if _, err := OpenOutputContext(ctx, dir, "full", cancel); !errors.Is(err, context.Canceled) {
		t.Fatalf("error = %v, want a canceled wait", err)
	}
	second, err := OpenOutputContext(t.Context(), dir, "full", func() {
		must(t, first.Put("root", "one", nil, before["root"].files()))
		must(t, first.Close())
	})
	must(t, err)
	if _, ok := second.Current("root", "one"); !ok {
		t.Error("the second build did not see the first one's work")
	}
	must(t, second.Close())
}

func TestGroupsAtOnce(t *testing.T) {
	dir := t.TempDir()
	s := open(t, dir)
	var all errgroup.Group
	for g := range 4 {
		all.Go(func() (err error) {
			name := fmt.Sprint(g)
			for i := range 25 {
				files := tree{fmt.Sprintf("op/maps/%d-%d", g, i): name, "op/shared.css": "css"}
				err = errors.Join(err, s.Put(name, "k", nil, files.files()), s.Remove(name))
			}
			return err
		})
	}
	must(t, all.Wait())
	wantTree(t, dir, tree{})
}

func fill(b *testing.B, dir string) {
	s, data := open(b, dir), make([]byte, 50<<10)
	for g := range 60 {
		if _, ok := s.Current(fmt.Sprint(g), "k"); ok {
			continue
		}
		files := make([]File, 50)
		for i := range files {
			files[i] = File{Path: fmt.Sprintf("op-%d/%d.html", g, i), Data: data}
		}
		must(b, s.Put(fmt.Sprint(g), "k", nil, files))
	}
	must(b, s.Close())
}

func BenchmarkColdSite(b *testing.B) {
	for b.Loop() {
		fill(b, b.TempDir())
	}
}

func BenchmarkUnchangedSite(b *testing.B) {
	dir := b.TempDir()
	fill(b, dir)
	for b.Loop() {
		fill(b, dir)
	}
}

func TestALockedFileStaysUntilItIsClosed(t *testing.T) {
	dir := t.TempDir()
	must(t, build(dir, "1", map[string]tree{"pdf": {"op/iap.pdf": "old", "op/packets/a.pdf": "old"}}))
	unlocked, errBusy := sys, errors.New("sharing violation")
	t.Cleanup(func() { sys = unlocked })
	sys.busy = func(err error) bool { return errors.Is(err, errBusy) }
	sys.remove = func(path string) error {
		if filepath.Base(path) == "iap.pdf" {
			return errBusy
		}
		return unlocked.remove(path)
	}
	out, err := OpenOutput(dir, "full")
	must(t, err)
	must(t, out.Remove("pdf"))
	must(t, out.Put("pdf", "2", nil, tree{"op/iap-new.pdf": "new"}.files()))
	if locked := out.Locked("pdf"); !slices.Equal(locked, []string{"op/iap.pdf"}) {
		t.Errorf("locked: %q", locked)
	}
	must(t, out.Close())
	wantTree(t, dir, tree{"op/iap.pdf": "old", "op/iap-new.pdf": "new"})

	sys = unlocked
	if locked := open(t, dir).Locked("pdf"); len(locked) > 0 {
		t.Errorf("still locked: %q", locked)
	}
	wantTree(t, dir, tree{"op/iap-new.pdf": "new"})
}

package disk

import (
	"errors"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func wantError(t *testing.T, err error, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if err == nil || !strings.Contains(err.Error(), part) {
			t.Fatalf("error = %v, want one with %q", err, part)
		}
	}
}

// tree maps a path to a file's text. An empty folder is a path that ends in "/".
type tree map[string]string

func (tr tree) files() []File {
	var files []File
	for _, name := range slices.Sorted(maps.Keys(tr)) {
		files = append(files, File{Path: name, Data: []byte(tr[name])})
	}
	return files
}

// read returns what is in dir, without a site's records.
func read(t *testing.T, dir string) tree {
	t.Helper()
	got := tree{}
	must(t, fs.WalkDir(os.DirFS(dir), ".", func(name string, e fs.DirEntry, err error) error {
		switch {
		case err != nil || name == ".":
			return err
		case name == Records:
			return fs.SkipDir
		case e.IsDir():
			entries, err := os.ReadDir(Join(dir, name))
			if len(entries) == 0 {
				got[name+"/"] = ""
			}
			return err
		}
		data, err := os.ReadFile(Join(dir, name))
		got[name] = string(data)
		return err
	}))
	return got
}

func wantTree(t *testing.T, dir string, want tree) {
	t.Helper()
	if got := read(t, dir); !maps.Equal(got, want) {
		t.Fatalf("folder holds %v, want %v", got, want)
	}
}

var errInjected = errors.New("injected fault")

// failAt runs do with its nth change to the disk failing part-way, and reports whether it made that many.
// When killed, no later change happens either.
func failAt(n int, killed bool, do func()) (reached bool) {
	working, calls := sys, 0
	defer func() { sys = working }()
	fails := func() bool { calls++; return calls == n || killed && calls > n }
	one := func(call func(string) error) func(string) error {
		return func(path string) error {
			if fails() {
				return errInjected
			}
			return call(path)
		}
	}
	two := func(call func(string, string) error) func(string, string) error {
		return func(from, to string) error { return one(func(string) error { return call(from, to) })(to) }
	}
	sys.mkdirAll, sys.remove, sys.removeAll = one(working.mkdirAll), one(working.remove), one(working.removeAll)
	sys.rename, sys.link = two(working.rename), two(working.link)
	sys.create = func(path string, pieces [][]byte, _ bool) error {
		if !fails() {
			return working.create(path, pieces, false)
		}
		if calls == n {
			data := File{Pieces: pieces}.Bytes()
			_ = working.create(path, [][]byte{data[:len(data)/2]}, false)
		}
		return errInjected
	}
	do()
	return calls >= n
}

// eachFault calls try with a function that fails the first change, then the second, and so on.
func eachFault(t *testing.T, try func(killed bool, faulty func(do func()))) {
	for _, killed := range []bool{false, true} {
		n := 0
		for reached := true; reached; {
			n++
			try(killed, func(do func()) { reached = failAt(n, killed, do) })
		}
		if n < 3 {
			t.Fatalf("only %d faults were tried", n-1)
		}
	}
}

func TestWriteFileIsWholeAtEveryFault(t *testing.T) {
	eachFault(t, func(killed bool, faulty func(func())) {
		dir := t.TempDir()
		path := Join(dir, "op-01/205.toml")
		must(t, WriteFile(path, []byte("old text")))
		var err error
		faulty(func() { err = WriteFile(path, []byte("new text")) })
		if killed {
			Sweep(filepath.Dir(path), 0)
		}
		want := "new text"
		if err != nil {
			wantError(t, err, path)
			want = "old text"
		}
		wantTree(t, dir, tree{"op-01/205.toml": want})
	})
}

func TestCreateDirIsWholeOrAbsentAtEveryFault(t *testing.T) {
	files := tree{"202.md": "objectives", "maps/a.png": "map"}
	eachFault(t, func(killed bool, faulty func(func())) {
		dir := t.TempDir()
		var err error
		faulty(func() { err = CreateDir(Join(dir, "op-02"), files.files()) })
		if killed {
			Sweep(dir, 0)
		}
		if err != nil {
			wantError(t, err, "op-02")
			wantTree(t, dir, tree{})
			must(t, CreateDir(Join(dir, "op-02"), files.files()))
		}
		wantTree(t, Join(dir, "op-02"), files)
	})
}

func TestCreateFileIsWholeOrAbsentAtEveryFault(t *testing.T) {
	eachFault(t, func(_ bool, faulty func(func())) {
		dir := t.TempDir()
		var err error
		faulty(func() { err = CreateFile(Join(dir, "206.md"), []byte("medical")) })
		Sweep(dir, 0)
		if err != nil {
			wantTree(t, dir, tree{})
		} else {
			wantTree(t, dir, tree{"206.md": "medical"})
		}
	})
}

func TestCreateNeverOverwrites(t *testing.T) {
	dir := t.TempDir()
	must(t, CreateFile(Join(dir, "a/b"), []byte("first")))
	must(t, os.Mkdir(Join(dir, "empty"), 0o777))
	for _, err := range []error{
		CreateFile(Join(dir, "a/b"), []byte("second")),
		CreateDir(Join(dir, "a"), tree{"c": "c"}.files()),
		CreateDir(Join(dir, "empty"), tree{"c": "c"}.files()),
	} {
		if !errors.Is(err, fs.ErrExist) {
			t.Errorf("error = %v, want fs.ErrExist", err)
		}
	}
	wantTree(t, dir, tree{"a/b": "first", "empty/": ""})
}

func TestUnusablePaths(t *testing.T) {
	dir := t.TempDir()
	for _, files := range []tree{{"../x": ""}, {"/x": ""}, {"": ""}, {".": ""}, {"Map.pdf": "", "map.pdf": ""}} {
		wantError(t, CreateDir(Join(dir, "new"), files.files()), "cannot write")
	}
	wantTree(t, dir, tree{})
}

func TestReadOnlyFileIsNamed(t *testing.T) {
	path := Join(t.TempDir(), "211.csv")
	must(t, os.WriteFile(path, []byte("old"), 0o444))
	wantError(t, WriteFile(path, []byte("new")), path, "read-only")
}

func TestLockedFileIsRetriedThenNamed(t *testing.T) {
	working, refusals := sys, 3
	defer func() { sys = working }()
	sys.busy = func(err error) bool { return errors.Is(err, errInjected) }
	sys.rename = func(from, to string) error {
		refusals--
		if refusals >= 0 {
			return errInjected
		}
		return working.rename(from, to)
	}
	dir := t.TempDir()
	must(t, WriteFile(Join(dir, "iap.pdf"), []byte("first")))
	refusals = 1 << 30
	wantError(t, WriteFile(Join(dir, "iap.pdf"), []byte("second")), "iap.pdf", "open in another program", "close it")
	wantTree(t, dir, tree{"iap.pdf": "first"})
}

// Package golden compares output with snapshots that are kept in testdata. To accept new output,
// run the test with -update and read the change in git.
package golden

import (
	"flag"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

var update = flag.Bool("update", false, "rewrite the snapshots from the program's output")

// File fails the test unless the file at path holds exactly the text got.
func File(t testing.TB, path, got string) {
	t.Helper()
	if *update {
		write(t, path, got)
		return
	}
	stored, err := os.ReadFile(path)
	if err != nil {
		t.Errorf("%v; run the test with -update to write the snapshot", err)
		return
	}
	if string(stored) != got {
		change := cmp.Diff(strings.Split(string(stored), "\n"), strings.Split(got, "\n"))
		t.Errorf("%s differs (-stored +now); if the change is meant, run the test with -update:\n%s", path, change)
	}
}

// Dir fails the test unless the folder holds exactly these files, which are given by name.
func Dir(t testing.TB, dir string, files map[string]string) {
	t.Helper()
	for name, text := range files {
		File(t, filepath.Join(dir, name), text)
	}
	entries, _ := os.ReadDir(dir) // File has reported a folder that is missing
	for _, entry := range entries {
		if _, made := files[entry.Name()]; made {
			continue
		}
		stale := filepath.Join(dir, entry.Name())
		if !*update {
			t.Errorf("%s is no longer made; if that is meant, run the test with -update", stale)
		} else if err := os.Remove(stale); err != nil {
			t.Fatal(err)
		}
	}
}

func write(t testing.TB, path, text string) {
	t.Helper()
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
}

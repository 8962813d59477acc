package cache

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"
)

// counter loads the upper case of some text, and counts how often it has to work that out.
type counter struct{ calls int }

func (c *counter) load(t *testing.T, text string) {
	t.Helper()
	got, err := Load(NewKey("upper", []byte(text)), func() (string, error) {
		c.calls++
		return strings.ToUpper(text), nil
	})
	if want := strings.ToUpper(text); got != want || err != nil {
		t.Fatalf("got %q and %v, want %q", got, err, want)
	}
}

func TestWorkIsDoneOnceForEachInput(t *testing.T) {
	t.Setenv(EnvVar, t.TempDir())
	var c counter
	for _, text := range []string{"map", "photo", "map", "photo"} {
		c.load(t, text)
	}
	if c.calls != 2 {
		t.Errorf("the work was done %d times, want 2", c.calls)
	}
}

func TestKeysTellInputsApart(t *testing.T) {
	seen := map[Key]bool{}
	for i, key := range []Key{
		NewKey("ab"), NewKey("a", []byte("b")), NewKey("", []byte("ab")), NewKey("", []byte("a"), []byte("b")), NewKey("a").With("b"),
	} {
		if seen[key] {
			t.Errorf("key %d repeats an earlier one", i)
		}
		seen[key] = true
	}
}

func TestDamagedResultIsMadeAgain(t *testing.T) {
	t.Setenv(EnvVar, t.TempDir())
	var c counter
	c.load(t, "division a")
	paths, _ := filepath.Glob(filepath.Join(Folder("results"), "*"))
	stored, err := os.ReadFile(paths[0])
	if err != nil {
		t.Fatal(err)
	}
	for _, damaged := range []string{"", string(stored[:len(stored)/2]), strings.Replace(string(stored), "N A", "N B", 1)} {
		if err := os.WriteFile(paths[0], []byte(damaged), 0o600); err != nil {
			t.Fatal(err)
		}
		c.load(t, "division a")
	}
	if c.calls != 4 {
		t.Errorf("the work was done %d times, want 4", c.calls)
	}
}

func TestWorksWithoutAFolder(t *testing.T) {
	file := filepath.Join(t.TempDir(), "file")
	if err := os.WriteFile(file, nil, 0o600); err != nil {
		t.Fatal(err)
	}
	t.Setenv(EnvVar, filepath.Join(file, "cache"))
	var c counter
	c.load(t, "map")
	c.load(t, "map")
	if c.calls != 2 {
		t.Errorf("the work was done %d times, want 2", c.calls)
	}
}

func TestErrorsAreNotStored(t *testing.T) {
	t.Setenv(EnvVar, t.TempDir())
	failure := errors.New("out of memory")
	if _, err := Load(NewKey("upper", []byte("map")), func() (string, error) { return "", failure }); !errors.Is(err, failure) {
		t.Errorf("got %v", err)
	}
	new(counter).load(t, "map")
}

func TestPruneKeepsTheNewestAndOtherPeoplesFiles(t *testing.T) {
	result := func(letter string) string { return strings.Repeat(letter, 64) }
	for room, want := range map[int64][]string{
		25:  {result("a"), result("b"), "notes.txt"},
		999: {result("a"), result("b"), result("c"), "notes.txt"},
	} {
		dir := t.TempDir()
		for name, days := range map[string]int{result("a"): 1, result("b"): 2, result("c"): 3, result("d"): 40, "notes.txt": 90} {
			path := filepath.Join(dir, name)
			err := os.WriteFile(path, make([]byte, 10), 0o600)
			if err := errors.Join(err, os.Chtimes(path, time.Time{}, time.Now().AddDate(0, 0, -days))); err != nil {
				t.Fatal(err)
			}
		}
		prune(dir, room)
		var got []string
		entries, _ := os.ReadDir(dir)
		for _, entry := range entries {
			got = append(got, entry.Name())
		}
		if !slices.Equal(got, want) {
			t.Errorf("with room for %d bytes, kept %q", room, got)
		}
	}
}

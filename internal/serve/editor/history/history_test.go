package history

import (
	"fmt"
	"os"
	"path/filepath"
	"testing"
	"time"
)

var noon = time.Date(2027, 4, 12, 12, 0, 0, 0, time.UTC)

func record(t *testing.T, l *Log, entry Entry, old, text []byte) {
	t.Helper()
	if err := l.Record(entry, []Change{{Path: "content/op-01/202.md", Old: old, New: text}}, func() error { return nil }); err != nil {
		t.Fatal(err)
	}
}

func TestTypingIsOneChangeUntilSomethingElseHappens(t *testing.T) {
	dir := t.TempDir()
	l := Open(dir)
	for _, save := range []struct {
		seconds       int
		by, old, text string
	}{
		{0, "Ana", "a", "ab"}, {1, "Ana", "ab", "abc"},
		{2, "Bo", "abc", "abcd"},
		{3, "Bo", "changed in Notepad", "e"},
		{90, "Bo", "e", "f"},
		{-3600, "Ana", "f", "after the clock was set back"},
	} {
		record(t, l, Entry{At: noon.Add(time.Duration(save.seconds) * time.Second), By: save.by, Value: "objectives"}, []byte(save.old), []byte(save.text))
	}
	l = Open(dir)
	var olds []string
	for _, entry := range l.Entries() {
		old, err := l.Old(entry, 0)
		if err != nil {
			t.Fatal(err)
		}
		olds = append(olds, string(old))
	}
	if got := fmt.Sprintf("%q", olds); got != `["f" "e" "changed in Notepad" "abc" "a"]` {
		t.Errorf("the history has %s", got)
	}
}

func TestADamagedVersionIsNotRestored(t *testing.T) {
	l := Open(t.TempDir())
	record(t, l, Entry{At: noon}, []byte("whole"), nil)
	entry := l.Entries()[0]
	if err := os.WriteFile(filepath.Join(l.dir, entry.ID, "0"), []byte("who"), 0o666); err != nil {
		t.Fatal(err)
	}
	if old, err := l.Old(entry, 0); err == nil {
		t.Errorf("got %q", old)
	}
}

func TestDeletedFilesArePrunedLast(t *testing.T) {
	l := Open(t.TempDir())
	record(t, l, Entry{At: noon, What: "deleted"}, []byte("the only copy"), nil)
	for n := range maxEntries {
		l.entries = append(l.entries, Entry{ID: fmt.Sprint(noon.UnixMicro() + int64(n) + 1), Files: []File{{NewSum: "a"}}})
	}
	record(t, l, Entry{At: noon, What: "latest"}, nil, []byte("new"))
	if len(l.entries) != maxEntries || l.entries[0].What != "deleted" || l.Entries()[0].What != "latest" {
		t.Errorf("%d entries are left, from %+v", len(l.entries), l.entries[0])
	}
	l.entries[5].Files[0].OldSize = maxBytes
	l.prune()
	if len(l.entries) != maxEntries-5 || l.entries[0].What != "deleted" {
		t.Errorf("%d entries are left after passing the limit on size", len(l.entries))
	}
}

// Package history keeps the versions of files that the editor replaces or deletes, for undo and restore.
package history

import (
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"time"

	"iap/internal/disk"
)

const (
	// Dir is where the history is kept. Its leading dot hides it from builds, and its own .gitignore from git.
	Dir = "content/.history"

	// The oldest entries are removed when there are more than maxEntries, or they hold more than maxBytes.
	maxEntries = 2000
	maxBytes   = 500 << 20

	// typingTime is how long the saves of one value by one person count as one change.
	typingTime = time.Minute

	entryFile = "entry.json"
)

// Change is a file before and after. Old is nil for a new file, and New is nil for a deleted one.
type Change struct {
	Path     string
	Old, New []byte
}

// Entry is one thing that a person did.
type Entry struct {
	ID string `json:"-"`
	At time.Time
	By string
	// What describes the change, and Page is the address of the screen where it was made.
	What, Page string
	// Value identifies the value that was typed, if the change was typing.
	Value string `json:",omitempty"`
	Files []File
	// Undoes is the ID of the entry that this one took back.
	Undoes string `json:",omitempty"`
}

// File is a file that an Entry changed. A sum is empty where the file did not exist.
type File struct {
	Path           string
	OldSum, NewSum string
	OldSize        int
}

// Log is an incident's history. It is not safe for concurrent use.
type Log struct {
	dir string
	// entries are in order of time, oldest first.
	entries []Entry
}

// Sum identifies a file's bytes. It is empty for nil, which stands for no file.
func Sum(data []byte) string {
	if data == nil {
		return ""
	}
	sum := sha256.Sum256(data)
	return hex.EncodeToString(sum[:])
}

// Open reads the history of the incident in a folder. It skips entries that cannot be read.
func Open(incident string) *Log {
	l := &Log{dir: disk.Join(incident, Dir)}
	folders, _ := os.ReadDir(l.dir) // A new incident has no history.
	for _, folder := range folders {
		entry := Entry{ID: folder.Name()}
		data, err := os.ReadFile(filepath.Join(l.dir, entry.ID, entryFile))
		_, idErr := strconv.ParseInt(entry.ID, 10, 64)
		if err != nil || idErr != nil {
			continue
		}
		if err := json.Unmarshal(data, &entry); err == nil {
			l.entries = append(l.entries, entry)
		}
	}
	return l
}

// Entries returns the history, newest first.
func (l *Log) Entries() []Entry {
	entries := slices.Clone(l.entries)
	slices.Reverse(entries)
	return entries
}

// Record stores the old versions and then calls write. The old versions are safe before they are replaced,
// and a write that fails leaves no entry.
func (l *Log) Record(entry Entry, changes []Change, write func() error) error {
	for _, c := range changes {
		entry.Files = append(entry.Files, File{Path: c.Path, OldSum: Sum(c.Old), NewSum: Sum(c.New), OldSize: len(c.Old)})
	}
	if earlier := l.continuedBy(entry); earlier != nil {
		if err := write(); err != nil {
			return err
		}
		earlier.Files = []File{earlier.Files[0]} // A copy, because Entries has shared the old slice.
		earlier.Files[0].NewSum = entry.Files[0].NewSum
		// The save has succeeded. If this fails, the old version can still be restored.
		_ = disk.WriteFile(filepath.Join(l.dir, earlier.ID, entryFile), encode(*earlier))
		return nil
	}
	entry.ID = l.nextID(entry.At)
	if err := l.store(entry, changes); err != nil {
		return err
	}
	if err := write(); err != nil {
		l.remove(entry)
		return err
	}
	l.entries = append(l.entries, entry)
	l.prune()
	return nil
}

// continuedBy returns the entry that the next one merely adds more typing to, or nil.
func (l *Log) continuedBy(next Entry) *Entry {
	if next.Value == "" || len(next.Files) != 1 {
		return nil
	}
	for i := len(l.entries) - 1; i >= 0 && next.At.Sub(l.entries[i].At) < typingTime; i-- {
		earlier := &l.entries[i]
		if !slices.ContainsFunc(earlier.Files, func(f File) bool { return f.Path == next.Files[0].Path }) {
			continue
		}
		sameTyping := earlier.By == next.By && earlier.Value == next.Value && len(earlier.Files) == 1
		if sameTyping && earlier.Files[0].NewSum == next.Files[0].OldSum {
			return earlier
		}
		return nil
	}
	return nil
}

// nextID returns an ID that sorts after all others, even if the clock was set back.
func (l *Log) nextID(at time.Time) string {
	id := at.UnixMicro()
	if len(l.entries) > 0 {
		last, _ := strconv.ParseInt(l.entries[len(l.entries)-1].ID, 10, 64) // Open has checked it.
		id = max(id, last+1)
	}
	return fmt.Sprintf("%018d", id)
}

func encode(entry Entry) []byte {
	data, _ := json.Marshal(entry) // An Entry holds nothing that JSON cannot.
	return data
}

func (l *Log) store(entry Entry, changes []Change) error {
	err := disk.CreateFile(filepath.Join(l.dir, ".gitignore"), []byte("*\n"))
	if err != nil && !errors.Is(err, fs.ErrExist) {
		return err
	}
	files := []disk.File{{Path: entryFile, Data: encode(entry)}}
	for i, c := range changes {
		if c.Old != nil {
			files = append(files, disk.File{Path: strconv.Itoa(i), Data: c.Old})
		}
	}
	return disk.CreateDir(filepath.Join(l.dir, entry.ID), files)
}

// remove deletes an entry's folder. One that cannot be deleted only takes up space.
func (l *Log) remove(entry Entry) { _ = disk.RemoveAll(filepath.Join(l.dir, entry.ID)) }

// prune removes the oldest entries. Those that hold a deleted file go last, because there is no other copy of it.
func (l *Log) prune() {
	size := 0
	for _, entry := range l.entries {
		size += entry.size()
	}
	for len(l.entries) > maxEntries || size > maxBytes && len(l.entries) > 1 {
		older := l.entries[:len(l.entries)/2]
		i := max(0, slices.IndexFunc(older, func(entry Entry) bool { return !entry.Deletes() }))
		size -= l.entries[i].size()
		l.remove(l.entries[i])
		l.entries = slices.Delete(l.entries, i, i+1)
	}
}

func (e Entry) size() int {
	size := 0
	for _, f := range e.Files {
		size += f.OldSize
	}
	return size
}

// Deletes reports whether the entry deleted a file.
func (e Entry) Deletes() bool {
	return slices.ContainsFunc(e.Files, func(f File) bool { return f.NewSum == "" })
}

// Old returns the bytes that an entry's file number i had before it, or nil if there was no such file.
func (l *Log) Old(entry Entry, i int) ([]byte, error) {
	f := entry.Files[i]
	if f.OldSum == "" {
		return nil, nil
	}
	data, err := os.ReadFile(filepath.Join(l.dir, entry.ID, strconv.Itoa(i)))
	if err != nil || Sum(data) != f.OldSum {
		return nil, fmt.Errorf("the earlier version of %s is missing from %s, or is damaged", f.Path, Dir)
	}
	return data, nil
}

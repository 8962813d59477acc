package watch

import (
	"hash/maphash"
	"io/fs"
	"os"
	"path/filepath"
	"time"

	"iap/internal/source"
)

const (
	// coarse outlasts the timestamps of FAT and some shares, on which two saves can carry the same time.
	coarse = 3 * time.Second
	// largest spares maps and photos from being hashed. Nobody saves one twice in a tick at the same size.
	largest = 2 << 20
)

var seed = maphash.MakeSeed()

// scan maps the path of every file and folder to its state.
type scan map[string]state

type stamp struct {
	size, time int64
	mode       fs.FileMode
}

type state struct {
	stamp
	// Until freshUntil the stamp alone cannot be trusted, and sum is the hash of the bytes, or 0 if they are locked.
	freshUntil time.Time
	sum        uint64
}

// scanner makes one scan and compares it with the last.
type scanner struct {
	last, next scan
	now        time.Time
	events     events
	// linked holds the targets of links to folders, so that a loop is followed once.
	linked  map[string]bool
	differs bool
}

// rescan reports whether anything differs from the last scan.
func (w *Watcher) rescan(e events) bool {
	s := scanner{last: w.last, next: make(scan, len(w.last)), now: time.Now(), events: e, linked: map[string]bool{}}
	e.follow(w.root)
	for _, dir := range w.dirs {
		path := filepath.Join(w.root, dir)
		if info, err := os.Lstat(path); err == nil {
			s.visit(path, info)
		}
	}
	w.last = s.next
	return s.differs || len(s.next) != len(s.last)
}

func (s *scanner) visit(path string, info fs.FileInfo) {
	// Windows reports junctions, and some of OneDrive's files, as irregular.
	if info.Mode()&(fs.ModeSymlink|fs.ModeIrregular) != 0 {
		if target, err := os.Stat(path); err == nil && (!target.IsDir() || s.firstLink(path)) {
			info = target
		}
	}
	if !info.IsDir() {
		s.file(path, info)
		return
	}
	// A folder's own time is left out: an editor's litter changes it.
	s.note(path, state{stamp: stamp{mode: fs.ModeDir}})
	s.events.follow(path)
	// What cannot be read is missing from the scan, so the build runs and says why.
	entries, _ := os.ReadDir(path)
	for _, e := range entries {
		if source.Ignored(e.Name()) {
			continue
		}
		if info, err := e.Info(); err == nil {
			s.visit(path+string(filepath.Separator)+e.Name(), info)
		}
	}
}

func (s *scanner) firstLink(path string) bool {
	target, err := filepath.EvalSymlinks(path)
	if err != nil || s.linked[target] {
		return false
	}
	s.linked[target] = true
	return true
}

func (s *scanner) file(path string, info fs.FileInfo) {
	st := state{stamp: stamp{info.Size(), info.ModTime().UnixNano(), info.Mode()}}
	old, known := s.last[path]
	same := known && old.stamp == st.stamp
	switch {
	case !info.Mode().IsRegular() || info.Size() > largest:
	case same:
		st.freshUntil = old.freshUntil
	case s.last != nil || s.now.Sub(info.ModTime()) < coarse:
		// Counted from when the change was seen, since a server's clock may be wrong.
		st.freshUntil = s.now.Add(coarse)
	}
	if !st.freshUntil.IsZero() {
		data, err := os.ReadFile(path)
		if err == nil {
			st.sum = maphash.Bytes(seed, data)
		}
		s.differs = s.differs || same && st.sum != old.sum
		// A locked file stays fresh, so that its release counts as a change.
		if err == nil && s.now.After(st.freshUntil) {
			st.freshUntil = time.Time{}
		}
	}
	s.note(path, st)
}

func (s *scanner) note(path string, st state) {
	if old, known := s.last[path]; !known || old.stamp != st.stamp {
		s.differs = true
	}
	s.next[path] = st
}

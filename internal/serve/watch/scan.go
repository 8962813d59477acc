package watch

import (
	"hash/maphash"
	"io/fs"
	"os"
	"path/filepath"
	"time"

	"iap/internal/source"
)

// maxHashed keeps maps and photos from being hashed. Nobody saves one twice in a tick at the same size.
const maxHashed = 2 << 20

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
		info = s.followLink(path, info)
	}
	if !info.IsDir() {
		s.file(path, info)
		return
	}
	// A folder's own time is left out, because an editor's temporary files change it.
	s.note(path, state{stamp: stamp{mode: fs.ModeDir}})
	s.events.follow(path)
	// A folder that cannot be read looks empty. That counts as a change, and the build then reports the cause.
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

// followLink describes a link's target. It describes the link itself if the target is missing, or is a folder
// that this scan has already reached through a link.
func (s *scanner) followLink(path string, link fs.FileInfo) fs.FileInfo {
	info, err := os.Stat(path)
	if err != nil {
		return link
	}
	if !info.IsDir() {
		return info
	}
	target, err := filepath.EvalSymlinks(path)
	if err != nil || s.linked[target] {
		return link
	}
	s.linked[target] = true
	return info
}

func (s *scanner) file(path string, info fs.FileInfo) {
	st := state{stamp: stamp{info.Size(), info.ModTime().UnixNano(), info.Mode()}}
	old, known := s.last[path]
	same := known && old.stamp == st.stamp
	switch {
	case !info.Mode().IsRegular() || info.Size() > maxHashed:
	case same:
		st.freshUntil = old.freshUntil
	case s.last != nil || s.now.Sub(info.ModTime()) < source.TimestampStep:
		// This counts from when the change was seen, because a server's clock may be wrong.
		st.freshUntil = s.now.Add(source.TimestampStep)
	}
	if !st.freshUntil.IsZero() {
		data, err := os.ReadFile(path)
		if err == nil {
			st.sum = maphash.Bytes(seed, data)
		}
		if same && st.sum != old.sum {
			s.differs = true
		}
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

package editor

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"regexp"
	"slices"
	"strings"
	"sync"
	"time"

	"iap/internal/diag"
	"iap/internal/disk"
	"iap/internal/plan"
	"iap/internal/plan/carry"
	"iap/internal/serve/editor/history"
	"iap/internal/source"
)

// errOvertaken means that a file changed between being read and being written.
var errOvertaken = errors.New("another program changed the file just now; try again")

// store makes all of the editor's changes to an incident's sources.
type store struct {
	// The lock is held from reading a file until its new version is written.
	sync.Mutex
	dir     string
	fsys    fs.FS
	log     *history.Log
	now     func() time.Time
	changed func()
	// failed holds the error of each file whose last write failed.
	failed map[string]error
	// writeFile is disk.WriteFile, except in tests.
	writeFile func(path string, data []byte) error
}

func newStore(dir string, now func() time.Time, changed func()) *store {
	return &store{dir: dir, fsys: source.Dir(dir), log: history.Open(dir), now: now, changed: changed,
		failed: map[string]error{}, writeFile: disk.WriteFile}
}

// read returns a file's bytes, or nil if there is no such file. An empty file's bytes are not nil.
func (s *store) read(name string) ([]byte, error) {
	data, err := fs.ReadFile(s.fsys, name)
	if err == nil && len(data) == 0 && s.changedJustNow(name) {
		// Notepad empties a file before it fills it. An edit made on that would replace all of its text.
		time.Sleep(otherProgramsSave)
		data, err = fs.ReadFile(s.fsys, name)
	}
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	if err != nil {
		var why diag.List
		source.Unreadable(name, err, &why)
		return nil, errors.New(firstError(why))
	}
	return data, nil
}

// otherProgramsSave is longer than another program takes to write a text file.
const otherProgramsSave = 200 * time.Millisecond

func (s *store) changedJustNow(name string) bool {
	info, err := fs.Stat(s.fsys, name)
	return err == nil && time.Since(info.ModTime()).Abs() < source.TimestampStep
}

// commit keeps the old versions in the history, and then makes all of the changes or none. The caller holds the lock.
func (s *store) commit(entry history.Entry, changes ...history.Change) error {
	changes = slices.DeleteFunc(changes, func(c history.Change) bool { return history.Sum(c.Old) == history.Sum(c.New) })
	if len(changes) == 0 {
		return nil
	}
	if err := s.refuseLinks(history.Dir); err != nil {
		return err
	}
	for _, c := range changes {
		if err := s.checkWritable(c.Path); err != nil {
			return err
		}
	}
	defer s.changed()
	entry.At = s.now()
	return s.log.Record(entry, changes, func() error { return s.putAll(changes) })
}

func (s *store) putAll(changes []history.Change) error {
	for i, c := range changes {
		if err := s.put(c); err != nil {
			for _, done := range slices.Backward(changes[:i]) {
				err = errors.Join(err, s.put(history.Change{Path: done.Path, Old: done.New, New: done.Old}))
			}
			return err
		}
	}
	return nil
}

func (s *store) put(c history.Change) error {
	current, err := s.read(c.Path)
	if err != nil {
		return err
	}
	if history.Sum(current) != history.Sum(c.Old) {
		return errOvertaken
	}
	if c.New == nil {
		err = disk.RemoveAll(disk.Join(s.dir, c.Path))
	} else {
		err = s.writeFile(disk.Join(s.dir, c.Path), c.New)
	}
	if failure, ok := errors.AsType[*disk.Error](err); ok {
		failure.Path = path.Base(c.Path)
	}
	s.failed[c.Path] = err
	return err
}

// notPlainName matches a name that Windows would take for another: one with a stream or a final dot, or a short name such as APPROV~1.
var notPlainName = regexp.MustCompile(`[\\:*?"<>|\x00-\x1f]|[. ]$|^[^.]{1,6}~\d+$`)

// checkWritable allows only the plan's own sources. Approved revisions are the record, and layouts and themes are code.
func (s *store) checkWritable(name string) error {
	parts := strings.Split(name, "/")
	isApproved := len(parts) > 2 && strings.EqualFold(parts[2], plan.ApprovedDir)
	isOdd := slices.ContainsFunc(parts, func(part string) bool {
		return notPlainName.MatchString(part) || source.Ignored(part) && part != carry.RecordFile
	})
	if !fs.ValidPath(name) || len(parts) < 2 || parts[0] != plan.ContentDir || isApproved || isOdd {
		return fmt.Errorf("the editor may not write %s; it changes only the plan's own files, under content", name)
	}
	if err := s.refuseLinks(name); err != nil {
		return err
	}
	// A write waits a while for a locked file. Doing so on every retry would hold up everybody else's saves.
	if s.failed[name] != nil && isLocked(disk.Join(s.dir, name)) {
		return s.failed[name]
	}
	return nil
}

func isLocked(path string) bool {
	file, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return !errors.Is(err, fs.ErrNotExist)
	}
	_ = file.Close() // Nothing was written.
	return false
}

// refuseLinks fails for a path through a link or a junction, which could lead anywhere.
func (s *store) refuseLinks(name string) error {
	for part := name; part != "."; part = path.Dir(part) {
		if _, err := os.Readlink(disk.Join(s.dir, part)); err == nil {
			return fmt.Errorf("%s is a link, and the editor does not write through links; put the file or folder itself there", part)
		}
	}
	return nil
}

// change builds some changes from the files as they are, and commits them, with no other save in between.
func (r *request) change(what, page string, build func() ([]history.Change, error)) error {
	r.ws.store.Lock()
	defer r.ws.store.Unlock()
	changes, err := build()
	if err != nil {
		return err
	}
	return r.ws.store.commit(history.Entry{By: r.person.Name, What: what, Page: page}, changes...)
}

// replacing returns the change that gives a file new bytes. Nil bytes delete it.
func (s *store) replacing(name string, data []byte) (history.Change, error) {
	old, err := s.read(name)
	return history.Change{Path: name, Old: old, New: data}, err
}

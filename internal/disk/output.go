package disk

import (
	"context"
	"errors"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"sync"
	"time"

	"github.com/gofrs/flock"
)

// Output is a locked output folder, written in groups of files. Different groups may be used concurrently.
type Output struct {
	dir  string
	lock *flock.Flock

	mu     sync.Mutex
	groups map[string]*record
	// claims finds every group's entries for a path.
	claims map[string][]claim

	// tree keeps an empty folder from being removed while a file is being written into it.
	// Writers take the read lock, and removers take the write lock.
	tree sync.RWMutex
}

type claim struct {
	group string
	entry
}

// OpenOutput locks dir for one edition, "full" or "public". It waits while another build has it.
func OpenOutput(dir, edition string) (*Output, error) {
	return OpenOutputContext(context.Background(), dir, edition, nil)
}

// OpenOutputContext is OpenOutput with a wait that can be canceled. It calls waiting, if not nil, before such a wait.
func OpenOutputContext(ctx context.Context, dir, edition string, waiting func()) (*Output, error) {
	if err := CheckEdition(dir, edition); err != nil {
		return nil, err
	}
	s := &Output{dir: filepath.Clean(dir), groups: map[string]*record{}, claims: map[string][]claim{}}
	if err := sys.mkdirAll(s.own("groups")); err != nil {
		return nil, explain("write to", dir, err)
	}
	s.lock = flock.New(s.own("lock"), flock.SetPermissions(0o666))
	locked, err := s.lock.TryLock()
	if err == nil && !locked {
		if waiting != nil {
			waiting()
		}
		_, err = s.lock.TryLockContext(ctx, 20*time.Millisecond)
		if err != nil && ctx.Err() != nil {
			return nil, ctx.Err()
		}
	}
	if err != nil {
		return nil, explain("lock", dir, err)
	}
	if err := s.load(edition); err != nil {
		return nil, errors.Join(err, s.Close())
	}
	return s, nil
}

func (s *Output) load(edition string) error {
	Sweep(s.own(), 0)
	if EditionOf(s.dir) != edition {
		// Another build may have taken the folder while this one waited.
		if err := CheckEdition(s.dir, edition); err != nil {
			return err
		}
		if err := WriteFile(EditionFile(s.dir), []byte(edition+"\n")); err != nil {
			return err
		}
	}
	entries, err := os.ReadDir(s.own("groups"))
	if err != nil {
		return explain("read", s.own("groups"), err)
	}
	for _, e := range entries {
		if !e.Type().IsRegular() {
			continue
		}
		path := s.own("groups", e.Name())
		data, err := ReadFile(path)
		if err != nil {
			return explain("read", path, err)
		}
		if r := decodeRecord(data); r != nil && recordName(r.Group) == e.Name() {
			s.remember(r.Group, r)
		}
	}
	return s.removeUnlocked()
}

// own returns a path among the site's records.
func (s *Output) own(parts ...string) string {
	return filepath.Join(s.dir, Records, filepath.Join(parts...))
}

// Close lets the next build in.
func (s *Output) Close() error { return explain("unlock", s.dir, s.lock.Close()) }

// Current reports whether the group was completely written under key and its files are unchanged since.
func (s *Output) Current(group, key string) (meta []byte, ok bool) {
	r := s.record(group)
	if !r.Complete || r.Key != key {
		return nil, false
	}
	for _, e := range r.Files {
		if info, err := os.Lstat(Join(s.dir, e.Path)); err != nil || !e.unchanged(info) {
			return nil, false
		}
	}
	return r.meta, true
}

// Meta returns the meta of the group's last complete Put, whatever its key.
func (s *Output) Meta(group string) []byte { return s.record(group).meta }

// Groups returns, in order, the names of the groups that may have files.
func (s *Output) Groups() []string {
	s.mu.Lock()
	defer s.mu.Unlock()
	return slices.Sorted(maps.Keys(s.groups))
}

// Paths returns, in order, the paths of the group's files.
func (s *Output) Paths(group string) []string {
	var paths []string
	for _, e := range s.record(group).Files {
		paths = append(paths, e.Path)
	}
	slices.Sort(paths)
	return slices.Compact(paths)
}

// record returns the group's record, which is empty for a new group.
func (s *Output) record(group string) *record {
	s.mu.Lock()
	defer s.mu.Unlock()
	if r := s.groups[group]; r != nil {
		return r
	}
	return &record{Group: group}
}

func (s *Output) claimsOn(path string) []claim {
	s.mu.Lock()
	defer s.mu.Unlock()
	return slices.Clone(s.claims[path])
}

// remember makes r the group's record in memory. A nil r forgets the group.
func (s *Output) remember(group string, r *record) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if old := s.groups[group]; old != nil {
		for _, e := range old.Files {
			s.claims[e.Path] = slices.DeleteFunc(s.claims[e.Path], func(c claim) bool { return c.group == group })
			if len(s.claims[e.Path]) == 0 {
				delete(s.claims, e.Path)
			}
		}
		delete(s.groups, group)
	}
	if r != nil {
		s.groups[group] = r
		for _, e := range r.Files {
			s.claims[e.Path] = append(s.claims[e.Path], claim{group, e})
		}
	}
}

// save makes r its group's record, on disk and in memory.
func (s *Output) save(r *record) error {
	if r.equal(s.record(r.Group)) {
		return nil
	}
	path := s.own("groups", recordName(r.Group))
	data, err := r.encode()
	if err == nil {
		err = s.place(path, File{Data: data})
	}
	if err != nil {
		return explain("write", path, err)
	}
	s.remember(r.Group, r)
	return nil
}

// place writes a file through a temporary one in the records folder, where the next build cleans up after a killed one.
func (s *Output) place(path string, f File) error {
	temp := tempIn(s.own())
	if err := createWhole(temp, f.pieces(), false); err != nil {
		return err
	}
	return moveIn(temp, path)
}

// Package snapshot holds an incident's files still for one build, so that what is hashed for the
// cache is what is then read, even while people are saving.
package snapshot

import (
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"io"
	"io/fs"
	"path"
	"slices"
	"strings"
	"sync"
	"testing/fstest"
	"time"

	"iap/internal/source"
)

// A larger file is known by its size and time, as hashing every map would slow each build.
const largest = source.MaxText

// FS serves from memory the files that Digest has hashed, and the rest from the folder. It is safe for concurrent use.
type FS struct {
	folder fs.FS
	// earlier holds the files of the build before, which need no reading again if they have not changed.
	earlier              *sync.Map
	files, dirs, digests *sync.Map
}

type file struct {
	fstest.MapFile
	sum  [sha256.Size]byte
	read time.Time
}

// New returns a snapshot of a folder, which is taken as Digest asks for its parts.
func New(folder fs.FS) *FS {
	return &FS{folder: folder, earlier: &sync.Map{}, files: &sync.Map{}, dirs: &sync.Map{}, digests: &sync.Map{}}
}

// Retake returns a new snapshot of the same folder.
func (s *FS) Retake() *FS {
	next := New(s.folder)
	next.earlier = s.files
	return next
}

// Open implements fs.FS.
func (s *FS) Open(name string) (fs.File, error) {
	if f, ok := s.files.Load(name); ok {
		base := path.Base(name)
		return fstest.MapFS{base: &f.(*file).MapFile}.Open(base)
	}
	return s.folder.Open(name)
}

// ReadDir implements fs.ReadDirFS.
func (s *FS) ReadDir(name string) ([]fs.DirEntry, error) {
	listed, ok := s.dirs.Load(name)
	if !ok {
		entries, err := fs.ReadDir(s.folder, name)
		if err != nil {
			return entries, err
		}
		listed, _ = s.dirs.LoadOrStore(name, entries)
	}
	return append([]fs.DirEntry(nil), listed.([]fs.DirEntry)...), nil
}

// Digest returns a hash of a file, or of everything in a folder except the files that source.Ignored names.
func (s *FS) Digest(name string) string {
	digest, _ := s.digests.LoadOrStore(name, sync.OnceValue(func() string {
		h := sha256.New()
		info, err := fs.Stat(s.folder, name)
		s.add(h, name, info, err, s.read)
		return hex.EncodeToString(h.Sum(nil))
	}))
	return digest.(func() string)()
}

// reader reads a file from the folder.
type reader func(name string) ([]byte, error)

func (s *FS) read(name string) ([]byte, error) { return fs.ReadFile(s.folder, name) }

func (s *FS) add(h io.Writer, name string, info fs.FileInfo, err error, read reader) {
	const deepest = 16 // stops a loop of links
	switch {
	case err != nil:
		_, _ = fmt.Fprintln(h, name, err)
	case info.IsDir() && strings.Count(name, "/") < deepest:
		s.addDir(h, name)
	case info.Size() > largest || isFrozen(name):
		_, _ = fmt.Fprintln(h, name, info.Size(), info.ModTime().UnixNano(), info.Mode())
	default:
		sum, err := s.hold(name, info, read)
		_, _ = fmt.Fprintf(h, "%s %x %v\n", name, sum, err)
	}
}

// isFrozen reports whether a file is one of an approved revision's copies, which few builds read.
func isFrozen(name string) bool {
	_, inside, ok := strings.Cut(name, "/approved/rev-")
	return ok && !slices.Contains([]string{"approval.json", "withdrawal.json"}, path.Base(inside))
}

func (s *FS) addDir(h io.Writer, dir string) {
	entries, err := s.ReadDir(dir)
	_, _ = fmt.Fprintln(h, dir, err)
	batch, done := source.Batch(s.folder, dir)
	defer done()
	for _, e := range entries {
		if source.Ignored(e.Name()) {
			continue
		}
		name, read := dir+"/"+e.Name(), batch
		info, err := e.Info()
		if !e.IsDir() && !e.Type().IsRegular() {
			info, err = fs.Stat(s.folder, name)
			read = s.read
		}
		s.add(h, name, info, err, read)
	}
}

// hold keeps a file's bytes, and returns their hash.
func (s *FS) hold(name string, info fs.FileInfo, read reader) (sum [sha256.Size]byte, err error) {
	if held, ok := s.files.Load(name); ok {
		return held.(*file).sum, nil
	}
	f := s.unchanged(name, info)
	if f == nil {
		f = &file{read: time.Now(), MapFile: fstest.MapFile{ModTime: info.ModTime(), Mode: info.Mode().Perm()}}
		f.Data, err = read(name)
		if err != nil {
			return sum, err
		}
		f.sum = sha256.Sum256(f.Data)
	}
	held, _ := s.files.LoadOrStore(name, f)
	return held.(*file).sum, nil
}

func (s *FS) unchanged(name string, info fs.FileInfo) *file {
	held, _ := s.earlier.Load(name)
	f, _ := held.(*file)
	if f != nil && int64(len(f.Data)) == info.Size() && f.ModTime.Equal(info.ModTime()) && f.Mode == info.Mode().Perm() &&
		f.read.Sub(f.ModTime).Abs() > source.TimestampStep {
		return f
	}
	return nil
}

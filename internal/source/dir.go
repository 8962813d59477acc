package source

import (
	"errors"
	"io/fs"
	"math"
	"os"
	"path"
	"slices"
	"strings"
	"syscall"
	"time"
)

// ErrOutside is the error for a path or a link that leads out of a Dir.
var ErrOutside = errors.New("leads outside the incident's folder")

// TimestampStep is longer than one tick of the clock on FAT drives and some shares. There, two saves
// within a tick get the same timestamp.
const TimestampStep = 3 * time.Second

var errNotFile = errors.New("not an ordinary file")

// Dir returns an incident's folder. No path, symbolic link or junction leads out of it, and only ordinary
// files and folders open. It holds no handle between calls, because on Windows that would stop people
// from renaming the folder.
func Dir(dir string) fs.FS { return folder(dir) }

type folder string

// Without O_NONBLOCK, opening a named pipe waits for a writer.
const readOnly = os.O_RDONLY | syscall.O_NONBLOCK

// within calls do on the folder, opened for this one call.
func within[T any](dir folder, op, name string, do func(*os.Root) (T, error)) (T, error) {
	var none T
	if !fs.ValidPath(name) {
		return none, &fs.PathError{Op: op, Path: name, Err: fs.ErrInvalid}
	}
	root, err := os.OpenRoot(string(dir))
	if err != nil {
		return none, err
	}
	defer func() { _ = root.Close() }()
	result, err := do(root)
	if inner, ok := errors.AsType[*fs.PathError](err); ok {
		cause := inner.Err
		// Package os does not export this error, but ".." always gives it.
		if _, escape := root.Lstat(".."); errors.Is(escape, cause) {
			cause = ErrOutside
		}
		return none, &fs.PathError{Op: op, Path: name, Err: cause}
	}
	return result, err
}

func (dir folder) Open(name string) (fs.File, error) {
	f, err := dir.open(name)
	if err != nil {
		return nil, err
	}
	return f, nil
}

func (dir folder) open(name string) (*os.File, error) {
	return within(dir, "open", name, func(root *os.Root) (*os.File, error) {
		f, err := root.OpenFile(name, readOnly, 0)
		if err != nil {
			return nil, err
		}
		info, err := f.Stat()
		// Irregular files are let through: that is how Windows describes some files that OneDrive keeps.
		if err == nil && info.Mode()&(fs.ModeNamedPipe|fs.ModeSocket|fs.ModeDevice) != 0 {
			err = &fs.PathError{Err: errNotFile}
		}
		if err != nil {
			_ = f.Close()
			return nil, err
		}
		return f, nil
	})
}

func (dir folder) Stat(name string) (fs.FileInfo, error) {
	return within(dir, "stat", name, func(root *os.Root) (fs.FileInfo, error) { return root.Stat(name) })
}

func (dir folder) ReadFile(name string) ([]byte, error) { return readFile(dir, name, math.MaxInt32) }

// Batch returns a reader of the ordinary files directly in one of a file system's folders, by their
// whole paths. In a Dir it opens the folder only once, until done is called.
func Batch(fsys fs.FS, name string) (read func(file string) ([]byte, error), done func()) {
	slow := func(file string) ([]byte, error) { return fs.ReadFile(fsys, file) }
	dir, ok := fsys.(folder)
	if !ok {
		return slow, func() {}
	}
	root, err := within(dir, "open", name, func(root *os.Root) (*os.Root, error) { return root.OpenRoot(name) })
	if err != nil {
		return slow, func() {}
	}
	return func(file string) ([]byte, error) {
		if data, err := readFile(openFolder{root}, path.Base(file), math.MaxInt32); err == nil {
			return data, nil
		}
		return slow(file)
	}, func() { _ = root.Close() }
}

type openFolder struct{ root *os.Root }

func (o openFolder) Open(name string) (fs.File, error) { return o.root.OpenFile(name, readOnly, 0) }

func (dir folder) ReadDir(name string) ([]fs.DirEntry, error) {
	f, err := dir.open(name)
	if err != nil {
		return nil, err
	}
	defer func() { _ = f.Close() }()
	entries, err := f.ReadDir(-1)
	slices.SortFunc(entries, func(a, b fs.DirEntry) int { return strings.Compare(a.Name(), b.Name()) })
	return entries, err
}

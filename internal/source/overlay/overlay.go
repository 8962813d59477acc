// Package overlay lays an incident's layouts/ and themes/ over the built-in ones, file by file.
package overlay

import (
	"errors"
	"io/fs"
	"slices"
	"strings"

	"iap/internal/source"
)

// FS reads from Own where it has the file, and otherwise from Builtin.
type FS struct{ Own, Builtin fs.FS }

// Open implements fs.FS.
func (o FS) Open(name string) (fs.File, error) {
	f, err := o.Own.Open(name)
	if errors.Is(err, fs.ErrNotExist) {
		return o.Builtin.Open(name)
	}
	return f, err
}

// ReadDir lists a folder of both, without the files that source.Ignored names.
func (o FS) ReadDir(name string) ([]fs.DirEntry, error) {
	own, ownErr := fs.ReadDir(o.Own, name)
	builtin, err := fs.ReadDir(o.Builtin, name)
	if ownErr != nil && err != nil {
		return nil, ownErr
	}
	all := slices.DeleteFunc(append(own, builtin...), func(e fs.DirEntry) bool { return source.Ignored(e.Name()) })
	slices.SortStableFunc(all, func(a, b fs.DirEntry) int { return strings.Compare(a.Name(), b.Name()) })
	return slices.CompactFunc(all, func(a, b fs.DirEntry) bool { return a.Name() == b.Name() }), nil
}

// Has reports whether either has the file.
func (o FS) Has(name string) bool {
	_, err := fs.Stat(o, name)
	return !errors.Is(err, fs.ErrNotExist)
}

// Files lists the files under dir in fsys, at any depth, without those that source.Ignored names.
func Files(fsys fs.FS, dir string) []string {
	var files []string
	entries, _ := fs.ReadDir(fsys, dir) // a folder that is absent has no files
	for _, e := range entries {
		name := dir + "/" + e.Name()
		switch {
		case source.Ignored(e.Name()):
		case e.IsDir():
			files = append(files, Files(fsys, name)...)
		default:
			files = append(files, name)
		}
	}
	return files
}

package amend

import (
	"bytes"
	"io/fs"
	"maps"
	"path"
	"slices"
	"strings"
	"time"

	"iap/internal/form"
)

// changedFS is an incident's folder with some files replaced. It reads each file once, so that one
// call sees one version of it even while Excel or Notepad saves another.
type changedFS struct {
	base fs.FS
	data map[string][]byte
}

func (c changedFS) Open(name string) (fs.File, error) {
	data, ok := c.data[name]
	if !ok {
		var err error
		data, err = fs.ReadFile(c.base, name)
		if err != nil {
			return nil, err
		}
		c.data[name] = data
	}
	return memoryFile{bytes.NewReader(data), path.Base(name)}, nil
}

// with returns a copy in which one more file is replaced.
func (c changedFS) with(name string, data []byte) changedFS {
	c.data = maps.Clone(c.data)
	c.data[name] = data
	return c
}

// memoryFile is both an open file and its fs.FileInfo.
type memoryFile struct {
	*bytes.Reader
	name string
}

func (f memoryFile) Stat() (fs.FileInfo, error) { return f, nil }
func (f memoryFile) Name() string               { return f.name }
func (memoryFile) Close() error                 { return nil }
func (memoryFile) Mode() fs.FileMode            { return 0o444 }
func (memoryFile) ModTime() time.Time           { return time.Time{} }
func (memoryFile) IsDir() bool                  { return false }
func (memoryFile) Sys() any                     { return nil }

func isTOML(name string) bool { return strings.EqualFold(path.Ext(name), ".toml") }

// fileFor returns the file that should hold a value which no file has: the first kind that the form has
// a file of, or else a new file.
func (t Target) fileFor(kinds ...func(name string) bool) string {
	for _, is := range kinds {
		if i := slices.IndexFunc(t.Files, is); i >= 0 {
			return t.Files[i]
		}
	}
	stem := t.Dir + "/" + t.Def.Stem(t.Name)
	if len(t.Files) > 0 {
		// The unit's name is taken from the file's, so both files must spell it alike.
		stem = strings.TrimSuffix(t.Files[0], path.Ext(t.Files[0]))
	}
	if len(t.Def.Typed(form.ProseBlock)) > 0 {
		return stem + ".md"
	}
	return stem + ".toml"
}

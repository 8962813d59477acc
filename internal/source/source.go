// Package source reads an incident's files as people save them: the folder, and the encodings of text.
package source

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"path"
	"runtime"
	"strconv"
	"syscall"

	"iap/internal/diag"
)

// The limits are far above real use. They turn a wrong file into a quick refusal rather than a stalled laptop.
const (
	MaxText     = 5 << 20     // bytes in a Markdown, TOML or CSV file
	MaxRows     = 50_000      // filled rows in a spreadsheet
	MaxMap      = 200 << 20   // bytes in a map or an attachment
	MaxFeatures = 200_000     // features in a shapefile or in Esri JSON
	MaxPixels   = 200_000_000 // pixels in an image
	MaxDepth    = 100         // levels of nesting
	MaxUnpacked = 200 << 20   // bytes in a workbook, a KMZ or a zip file, once unpacked
)

// Read returns a file's bytes, or reports why it cannot. A file larger than limit is not read at all.
func Read(fsys fs.FS, name string, limit int64, d *diag.List) ([]byte, bool) {
	data, err := readFile(fsys, name, limit)
	if err == nil {
		return data, true
	}
	Unreadable(name, err, d)
	return nil, false
}

// Unreadable reports an error from opening, listing or reading name.
func Unreadable(name string, err error, d *diag.List) {
	at := diag.At(name)
	large, isLarge := errors.AsType[tooLarge](err)
	switch {
	case isLarge:
		d.Error(at, diag.TooLarge, large.Error(), "check that it is the right file, then split it or save a smaller copy")
	case errors.Is(err, ErrOutside):
		d.Error(at, diag.OutsideFolder, "this path or link leads outside the incident's folder",
			"copy the file itself into the period's folder")
	case errors.Is(err, fs.ErrNotExist):
		d.Error(at, diag.Unreadable, "there is no such file", "check the spelling of its name, and that it is in "+path.Dir(name))
	case errors.Is(err, errNotFile):
		d.Error(at, diag.Unreadable, "this is not an ordinary file", "put the file itself here, or remove this")
	case isLocked(err):
		d.Error(at, diag.Unreadable, "another program has this file locked", "save it and close it in Excel, or whichever program has it open")
	case errors.Is(err, fs.ErrPermission):
		d.Error(at, diag.Unreadable, "you do not have permission to read this", "ask its owner to share it, or save a new copy")
	default:
		if inner, ok := errors.AsType[*fs.PathError](err); ok {
			err = inner.Err
		}
		d.Error(at, diag.Unreadable, "this cannot be read: "+err.Error(),
			"check the drive or the share; if the file is kept online only, make it available offline")
	}
}

type tooLarge struct{ size, limit int64 }

func (e tooLarge) Error() string {
	if Size(e.size) == Size(e.limit) {
		return "this file is just over the limit of " + Size(e.limit)
	}
	return fmt.Sprintf("this file is %s, and the limit is %s", Size(e.size), Size(e.limit))
}

// Size returns a number of bytes as Explorer would show it.
func Size(bytes int64) string {
	switch {
	case bytes >= 1<<20:
		return strconv.FormatFloat(float64(bytes*10>>20)/10, 'f', -1, 64) + " MB"
	case bytes >= 1<<10:
		return fmt.Sprintf("%d KB", bytes>>10)
	}
	return diag.Plural(int(bytes), "byte")
}

func isLocked(err error) bool {
	const sharingViolation, lockViolation = syscall.Errno(32), syscall.Errno(33)
	return runtime.GOOS == "windows" && (errors.Is(err, sharingViolation) || errors.Is(err, lockViolation))
}

func readFile(fsys fs.FS, name string, limit int64) ([]byte, error) {
	if !fs.ValidPath(name) {
		return nil, &fs.PathError{Op: "read", Path: name, Err: ErrOutside}
	}
	f, err := fsys.Open(name)
	if err != nil {
		return nil, err
	}
	defer func() { _ = f.Close() }()
	info, err := f.Stat()
	switch {
	case err != nil:
		return nil, err
	case info.IsDir():
		return nil, &fs.PathError{Op: "read", Path: name, Err: errNotFile}
	case info.Size() > limit:
		return nil, tooLarge{info.Size(), limit}
	}
	// The spare byte finds the end without growing; a file that is still being saved may be longer.
	data := make([]byte, 0, info.Size()+1)
	for {
		n, err := f.Read(data[len(data):cap(data)])
		data = data[:len(data)+n]
		switch {
		case int64(len(data)) > limit:
			return nil, tooLarge{int64(len(data)), limit}
		case errors.Is(err, io.EOF):
			return data, nil
		case err != nil:
			return nil, err
		case len(data) == cap(data):
			data = append(data, 0)[:len(data)]
		}
	}
}

package main

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"errors"
	"io/fs"
	"path"
	"testing/fstest"
	"time"

	"iap/internal/disk"
)

// folder puts the files in one folder, so that unpacking scatters nothing. The first is the program.
func folder(name string, files []disk.File) fs.FS {
	now := time.Now()
	fsys := fstest.MapFS{}
	for i, f := range files {
		file := &fstest.MapFile{Data: f.Data, Mode: 0o644, ModTime: now}
		if i == 0 {
			file.Mode = 0o755
		}
		fsys[name+"/"+f.Path] = file
		for dir := path.Dir(name + "/" + f.Path); dir != "."; dir = path.Dir(dir) {
			fsys[dir] = &fstest.MapFile{Mode: fs.ModeDir | 0o755, ModTime: now}
		}
	}
	return fsys
}

func zipped(name string, files []disk.File) ([]byte, error) {
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	err := errors.Join(archive.AddFS(folder(name, files)), archive.Close())
	return out.Bytes(), err
}

func tarred(name string, files []disk.File) ([]byte, error) {
	var out bytes.Buffer
	compressed := gzip.NewWriter(&out)
	archive := tar.NewWriter(compressed)
	err := errors.Join(archive.AddFS(folder(name, files)), archive.Close(), compressed.Close())
	return out.Bytes(), err
}

package disk

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"testing"
)

const benchGroups = 60

// benchFiles is about one period of a large incident.
func benchFiles(group int) (files []File) {
	page := bytes.Repeat([]byte("page"), 5000)
	for i := range 50 {
		files = append(files, File{fmt.Sprintf("op-%02d/204-division-%d.html", group, i), page})
	}
	return files
}

func fill(b *testing.B, dir string) {
	site, err := OpenSite(dir, "full")
	must(b, err)
	for group := range benchGroups {
		if _, ok := site.Current(fmt.Sprint(group), "key"); !ok {
			must(b, site.Put(fmt.Sprint(group), "key", nil, benchFiles(group)))
		}
	}
	must(b, site.Close())
}

func BenchmarkColdSite(b *testing.B) {
	for b.Loop() {
		fill(b, b.TempDir())
	}
}

// BenchmarkPlainWrites is the floor for BenchmarkColdSite.
func BenchmarkPlainWrites(b *testing.B) {
	for b.Loop() {
		dir := b.TempDir()
		for group := range benchGroups {
			files := benchFiles(group)
			must(b, os.Mkdir(filepath.Dir(Join(dir, files[0].Path)), 0o777))
			for _, f := range files {
				must(b, os.WriteFile(Join(dir, f.Path), f.Data, 0o666))
			}
		}
	}
}

func BenchmarkUnchangedSite(b *testing.B) {
	dir := b.TempDir()
	fill(b, dir)
	for b.Loop() {
		fill(b, dir)
	}
}

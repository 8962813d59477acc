package main

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"io/fs"
	"runtime"
	"testing"

	"iap/internal/disk"
)

func TestNoticesCoverModulesGoAndTheFont(t *testing.T) {
	t.Chdir("../..")
	text, err := target{runtime.GOOS, runtime.GOARCH}.notices()
	if err != nil {
		t.Fatal(err)
	}
	for _, want := range []string{"github.com/yuin/goldmark v", "github.com/pdfcpu/pdfcpu v", "Apache License", "The Go Authors", "Open Font License",
		"github.com/tetratelabs/wazero v", "github.com/klippa-app/go-pdfium v", "The PDFium Authors", "The FreeType Project LICENSE"} {
		if !bytes.Contains(text, []byte(want)) {
			t.Errorf("the notices lack %q", want)
		}
	}
}

var sample = []disk.File{{Path: "iap", Data: []byte("program")}, {Path: "docs/install.md", Data: []byte("words")}}

func TestZipHasOneFolder(t *testing.T) {
	data, err := zipped("iap-1", sample)
	if err != nil {
		t.Fatal(err)
	}
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		t.Fatal(err)
	}
	if text, err := fs.ReadFile(archive, "iap-1/docs/install.md"); string(text) != "words" {
		t.Errorf("install.md = %q, %v", text, err)
	}
}

func TestProgramInTarCanBeRun(t *testing.T) {
	data, err := tarred("iap-1", sample)
	if err != nil {
		t.Fatal(err)
	}
	plain, err := gzip.NewReader(bytes.NewReader(data))
	if err != nil {
		t.Fatal(err)
	}
	modes, archive := map[string]int64{}, tar.NewReader(plain)
	for header, err := archive.Next(); err == nil; header, err = archive.Next() {
		modes[header.Name] = header.Mode
	}
	if modes["iap-1/iap"] != 0o755 || modes["iap-1/docs/"] != 0o755 || modes["iap-1/docs/install.md"] != 0o644 {
		t.Errorf("modes = %v", modes)
	}
}

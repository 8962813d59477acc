// Package gdaltest runs GDAL's programs, which make and read map files independently of this one.
package gdaltest

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

// Folder is a temporary folder in which the programs run.
type Folder struct {
	t   testing.TB
	dir string
}

// New returns an empty folder that is removed after the test.
func New(t testing.TB) Folder { return Folder{t, t.TempDir()} }

// Run runs a program and returns what it prints.
func (f Folder) Run(input, program string, args ...string) string {
	f.t.Helper()
	var stderr bytes.Buffer
	cmd := exec.Command(program, args...)
	cmd.Dir = f.dir
	cmd.Stdin = bytes.NewBufferString(input)
	cmd.Stderr = &stderr
	out, err := cmd.Output()
	if err != nil {
		f.t.Fatalf("%s %q: %v (make test-tools installs GDAL)\n%s", program, args, err, &stderr)
	}
	return string(out)
}

// Write puts a file in the folder.
func (f Folder) Write(name string, data []byte) {
	f.t.Helper()
	if err := os.WriteFile(filepath.Join(f.dir, name), data, 0o600); err != nil {
		f.t.Fatal(err)
	}
}

// Read returns a file of the folder.
func (f Folder) Read(name string) []byte {
	f.t.Helper()
	data, err := os.ReadFile(filepath.Join(f.dir, name))
	if err != nil {
		f.t.Fatal(err)
	}
	return data
}

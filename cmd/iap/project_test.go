package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

// project is a copy of testdata/small, for a test whose input is too large or too lively for a script.
type project struct {
	*testing.T
	dir string
}

func newProject(t *testing.T) project {
	p := project{t, t.ArtifactDir()}
	p.check(os.CopyFS(p.dir, os.DirFS("testdata/small")))
	return p
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func (p project) check(err error) {
	p.Helper()
	must(p.T, err)
}

func (p project) path(name string) string { return filepath.Join(p.dir, filepath.FromSlash(name)) }

func (p project) write(name, text string) {
	p.Helper()
	p.check(os.MkdirAll(filepath.Dir(p.path(name)), 0o777))
	p.check(os.WriteFile(p.path(name), []byte(text), 0o666))
}

func (p project) read(name string) []byte {
	p.Helper()
	data, err := os.ReadFile(p.path(name))
	p.check(err)
	return data
}

func (p project) command(args ...string) *exec.Cmd {
	cmd := exec.Command("iap", args...)
	cmd.Dir = p.dir
	return cmd
}

// iap runs the program, which must succeed, and returns all that it said.
func (p project) iap(args ...string) string {
	p.Helper()
	said, err := p.command(args...).CombinedOutput()
	if err != nil {
		p.Fatalf("iap %v: %v\n%s", args, err, said)
	}
	return string(said)
}

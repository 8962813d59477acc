package main

import (
	"fmt"
	"io/fs"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"iap/internal/disk"
)

// faultBench is an incident of three periods, whose program runs as a process of its own.
type faultBench struct {
	*testing.T
	dir string
}

func newFaultBench(t *testing.T) faultBench {
	t.Parallel()
	b := faultBench{t, t.TempDir()}
	b.check(os.CopyFS(b.dir, os.DirFS("testdata/small")))
	b.run("next")
	b.run("next")
	return b
}

func (b faultBench) check(err error) {
	b.Helper()
	if err != nil {
		b.Fatal(err)
	}
}

func (b faultBench) command(args ...string) *exec.Cmd {
	cmd := exec.CommandContext(b.Context(), "iap", args...)
	cmd.Dir, cmd.Env = b.dir, append(os.Environ(), "GORACE=atexit_sleep_ms=0")
	return cmd
}

func (b faultBench) run(args ...string) {
	b.Helper()
	if out, err := b.command(args...).CombinedOutput(); err != nil {
		b.Errorf("iap %s: %v\n%s", args, err, out)
	}
}

// rename changes the incident's name, which is on every page, and gives each name a page that the other lacks.
func (b faultBench) rename(name string) {
	b.check(disk.WriteFile(filepath.Join(b.dir, "content/incident.toml"), fmt.Appendf(nil, "name = %q\ntimezone = 'UTC'\n", name)))
	pages, _ := filepath.Glob(filepath.Join(b.dir, "content/op-02/only-*.md"))
	for _, page := range pages {
		b.check(os.Remove(page))
	}
	b.check(disk.WriteFile(filepath.Join(b.dir, "content/op-02/only-"+name+".md"), []byte("Words.")))
}

// site returns the text of each file in an output folder, but for the program's records.
func (b faultBench) site(out string) map[string]string {
	files, fsys := map[string]string{}, os.DirFS(filepath.Join(b.dir, out))
	b.check(fs.WalkDir(fsys, ".", func(name string, e fs.DirEntry, err error) error {
		if err != nil || e.IsDir() || strings.HasPrefix(name, disk.Records+"/") {
			return err
		}
		data, err := fs.ReadFile(fsys, name)
		files[name] = string(data)
		return err
	}))
	return files
}

func (b faultBench) cold(name string) map[string]string {
	b.rename(name)
	b.run("build", "--no-pdf", "--out", name)
	return b.site(name)
}

// killOnChange starts a build, and kills it as soon as a file of the site comes, goes or changes.
func (b faultBench) killOnChange(name string) {
	path := filepath.Join(b.dir, "site", name)
	before, _ := os.ReadFile(path)
	cmd, ended := b.command("build", "--no-pdf"), make(chan struct{}, 1)
	b.check(cmd.Start())
	go func() {
		_ = cmd.Wait() // it is meant to be killed
		ended <- struct{}{}
	}()
	for len(ended) == 0 {
		if now, _ := os.ReadFile(path); string(now) != string(before) {
			_ = cmd.Process.Kill() // it may have ended
			break
		}
		time.Sleep(50 * time.Microsecond)
	}
	<-ended
}

func TestKilledBuildLeavesNoTornFile(t *testing.T) {
	b := newFaultBench(t)
	old, fresh := b.cold("old"), b.cold("new")
	for i, moment := range []string{".iap/edition", "op-03/202.html", "op-02/only-old.html", "op-02/only-new.html", "op-02/205.html", "op-01/print.html", "index.html"} {
		b.check(os.RemoveAll(filepath.Join(b.dir, "site")))
		b.rename("old")
		if i > 0 {
			b.run("build", "--no-pdf")
		}
		b.rename("new")
		b.killOnChange(moment)
		for name, text := range b.site("site") {
			if text == "" || text != old[name] && text != fresh[name] {
				t.Errorf("killed at %s: %s is torn", moment, name)
			}
		}
		// Going back is the harder case: the killed build's pages must not pass for the old ones.
		want := fresh
		if i%2 == 1 {
			b.rename("old")
			want = old
		}
		b.run("build", "--no-pdf")
		if !maps.Equal(b.site("site"), want) {
			t.Errorf("killed at %s: the next build differs from a cold one", moment)
		}
	}
}

func TestBuildsAtOnce(t *testing.T) {
	b := newFaultBench(t)
	want := b.cold("new")
	var builds sync.WaitGroup
	for range 4 {
		builds.Go(func() { b.run("build", "--no-pdf") })
	}
	builds.Wait()
	if !maps.Equal(b.site("site"), want) {
		t.Error("the site differs from that of one build")
	}
}

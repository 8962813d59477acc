package browser

import (
	"bufio"
	"context"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
)

// roleVar makes the test binary play another program.
const roleVar = "BROWSER_TEST_ROLE"

func TestMain(m *testing.M) {
	switch os.Getenv(roleVar) {
	case "old browser":
		answers := os.NewFile(4, "answers")
		for calls := bufio.NewReader(os.NewFile(3, "calls")); ; {
			var call struct{ ID int }
			if text, err := calls.ReadBytes(0); err != nil || json.Unmarshal(text[:len(text)-1], &call) != nil {
				return
			}
			_, _ = fmt.Fprintf(answers, `{"id":%d,"result":{"product":"Chrome/109.0.1"}}`+"\x00", call.ID)
		}
	case "printer":
		job := document("Never printed")
		job.OnReport = func(json.RawMessage) { _ = syscall.Kill(os.Getpid(), syscall.SIGKILL) }
		_, err := New("").Print(context.Background(), job)
		fmt.Println(err)
	default:
		os.Exit(m.Run())
	}
}

// A fake is a script in a browser's place, which logs each start.
type fake string

// newFake makes a fake that runs body, in which $REAL is the installed browser.
func newFake(t *testing.T, body string) fake {
	t.Helper()
	installed, err := Find("")
	if err != nil {
		t.Fatal(err)
	}
	path := filepath.Join(t.TempDir(), "chromium")
	script := fmt.Sprintf("#!/bin/sh\necho $$ \"$@\" >>\"$0.log\"\nREAL='%s'\n%s\n", installed, body)
	if err := os.WriteFile(path, []byte(script), 0o755); err != nil {
		t.Fatal(err)
	}
	return fake(path)
}

const realBrowser = `exec "$REAL" "$@"`

type run struct {
	pid     int
	args    []string
	profile string
}

func (f fake) runs() []run {
	log, _ := os.ReadFile(string(f) + ".log")
	var runs []run
	for line := range strings.Lines(string(log)) {
		r := run{args: strings.Fields(line)}
		r.pid, _ = strconv.Atoi(r.args[0])
		for _, arg := range r.args {
			if dir, ok := strings.CutPrefix(arg, "--user-data-dir="); ok {
				r.profile = dir
			}
		}
		runs = append(runs, r)
	}
	return runs
}

// alive reports whether any process of the run is left: in its group, or using its profile.
func (r run) alive() bool {
	dirs, _ := filepath.Glob("/proc/[0-9]*")
	return slices.ContainsFunc(dirs, func(dir string) bool {
		stat, _ := os.ReadFile(dir + "/stat")
		command, _ := os.ReadFile(dir + "/cmdline")
		fields := strings.Fields(string(stat[strings.LastIndexByte(string(stat), ')')+1:]))
		return len(fields) > 2 && fields[0] != "Z" && (fields[2] == strconv.Itoa(r.pid) || strings.Contains(string(command), r.profile))
	})
}

func (r run) wantEnded(t *testing.T) {
	t.Helper()
	for deadline := time.Now().Add(time.Minute); r.alive(); time.Sleep(20 * time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatalf("a process of browser %d is still running", r.pid)
		}
	}
}

// wantGone checks how often the fake was started, and that nothing of it is left.
func (f fake) wantGone(t *testing.T, starts int) {
	t.Helper()
	if got := len(f.runs()); got != starts {
		t.Errorf("the browser was started %d times, want %d", got, starts)
	}
	for _, r := range f.runs() {
		r.wantEnded(t)
		if _, err := os.Stat(r.profile); err == nil {
			t.Errorf("%s is left", r.profile)
		}
	}
}

func TestBrowserThatDiesIsRestarted(t *testing.T) {
	f := newFake(t, realBrowser)
	b, job := start(t, string(f)), document("Division A")
	job.OnReport = func(json.RawMessage) { _ = syscall.Kill(f.runs()[0].pid, syscall.SIGKILL) }
	mustPrint(t, b, job)
	b.Close()
	f.wantGone(t, 2)
	_, err := b.Print(t.Context(), job)
	wantError(t, err, "closed")
}

func TestPrintThatHangsIsTriedTwice(t *testing.T) {
	f := newFake(t, realBrowser)
	b := start(t, string(f))
	b.Timeout = 500 * time.Millisecond
	_, err := b.Print(t.Context(), document("<script>for(;;);</script>"))
	wantError(t, err, string(f), "restarted once", "did not finish printing print.html")
	f.wantGone(t, 2)
}

func TestBrowsersThatCannotStart(t *testing.T) {
	for name, c := range map[string]struct {
		body, want string
		starts     int
	}{
		"exits":       {"echo 'libnss3.so is missing' >&2; exit 127", "restarted once and again failed to start (libnss3.so is missing)", 2},
		"forbidden":   {"echo 'DevTools remote debugging is disallowed by the system admin.' >&2; sleep 600", "RemoteDebuggingAllowed", 1},
		"no headless": {"echo 'Headless mode is disallowed by the system admin.' >&2; sleep 600", "HeadlessMode", 1},
		"no scripts":  {realBrowser + " --blink-settings=scriptEnabled=false", "DefaultJavaScriptSetting", 1},
		"no pictures": {realBrowser + " --blink-settings=imagesEnabled=false", "DefaultImagesSetting", 1},
		"too old":     {roleVar + "='old browser' exec '" + os.Args[0] + "'", "is Chrome/109.0.1, too old", 1},
	} {
		t.Run(name, func(t *testing.T) {
			f := newFake(t, c.body)
			_, err := start(t, string(f)).Print(t.Context(), document(""))
			wantError(t, err, string(f), c.want, "--browser")
			f.wantGone(t, c.starts)
		})
	}
	t.Run("hangs", func(t *testing.T) {
		f := newFake(t, "sleep 600")
		b := start(t, string(f))
		b.StartTimeout = 200 * time.Millisecond
		_, err := b.Print(t.Context(), document(""))
		wantError(t, err, "restarted once and again did not answer")
		// On a slow machine a run can be ended before it logs.
		f.wantGone(t, min(2, len(f.runs())))
	})
}

func TestInstalledBrowsersAreTriedInTurn(t *testing.T) {
	old, good := newFake(t, roleVar+"='old browser' exec '"+os.Args[0]+"'"), newFake(t, "PATH='"+os.Getenv("PATH")+"' "+realBrowser)
	broken := newFake(t, "exit 1")
	dir := t.TempDir()
	t.Setenv(EnvVar, "")
	t.Setenv("PATH", dir)
	_, err := Find("")
	wantError(t, err, "no browser", "tried chromium-headless-shell", "install Chrome, Edge or Chromium")

	for name, f := range map[string]fake{"chromium": old, "google-chrome": broken, "microsoft-edge": good} {
		if err := os.Symlink(string(f), filepath.Join(dir, name)); err != nil {
			t.Fatal(err)
		}
	}
	if path, _, err := start(t, "").Version(t.Context()); filepath.Base(path) != "microsoft-edge" {
		t.Errorf("got %q, %v", path, err)
	}
}

func TestSandboxIsOffOnlyForRoot(t *testing.T) {
	for _, root := range []bool{true, false} {
		f := newFake(t, "exit 1")
		alloc, cancel := chromedp.NewExecAllocator(t.Context(), append(flags(root, false), chromedp.ExecPath(string(f)))...)
		ctx, _ := chromedp.NewContext(alloc, chromedp.WithErrorf(func(string, ...any) {}))
		_, _ = chromedp.Targets(ctx)
		cancel()
		if args := f.runs()[0].args; slices.Contains(args, "--no-sandbox") != root {
			t.Errorf("root is %v, and the arguments are %q", root, args)
		}
	}
}

func TestKilledProgramLeavesNoBrowser(t *testing.T) {
	f := newFake(t, realBrowser)
	printer := exec.Command(os.Args[0])
	printer.Env = append(os.Environ(), roleVar+"=printer", EnvVar+"="+string(f))
	out, err := printer.CombinedOutput()
	wantError(t, err, "killed")
	if t.Failed() {
		t.Fatalf("%s", out)
	}
	r := f.runs()[0]
	r.wantEnded(t)

	// A later run clears its profile away, but not one that is in use.
	inUse, err := newProfile()
	if err != nil {
		t.Fatal(err)
	}
	defer inUse.remove()
	for _, dir := range []string{r.profile, inUse.dir} {
		_ = os.Chtimes(dir, time.Time{}, time.Now().Add(-time.Hour))
	}
	sweep(os.TempDir())
	if _, err := os.Stat(inUse.dir); err != nil {
		t.Error(err)
	}
	// Another sweep may have got there first, and still be at work.
	for deadline := time.Now().Add(time.Minute); time.Now().Before(deadline); time.Sleep(20 * time.Millisecond) {
		if _, err := os.Stat(r.profile); err != nil {
			break
		}
	}
	f.wantGone(t, 1)
}

func TestATempFolderThatCannotBeUsedIsNamed(t *testing.T) {
	missing := filepath.Join(t.TempDir(), "gone")
	t.Setenv("TMPDIR", missing)
	_, err := start(t, "").Print(t.Context(), document(""))
	wantError(t, err, "temporary folder "+missing)
}

//go:build wine

package wine

import (
	"bufio"
	"encoding/json"
	"errors"
	"io"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"sync"
	"syscall"
	"testing"

	"iap/internal/browser"
	"iap/internal/testkit/pdftest"
)

// laptop is Wine, set up as a Windows laptop with Edge, a mapped drive P: and a share on a server.
type laptop struct {
	*testing.T
	// incident, drive and share are the Linux folders behind the incident's, P:\ and \\icp\plans.
	incident, drive, share string
	env                    []string
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func program(name string) string { return filepath.Join(os.Getenv("WINE_PROGRAMS"), name+".exe") }

func newLaptop(t *testing.T) laptop {
	l := laptop{T: t, incident: t.TempDir(), drive: t.TempDir(), share: t.TempDir()}
	prefix := os.Getenv("WINEPREFIX")
	edge := filepath.Join(prefix, "drive_c/Program Files (x86)/Microsoft/Edge/Application/msedge.exe")
	for link, target := range map[string]string{
		filepath.Join(prefix, "dosdevices/p:"):            l.drive,
		filepath.Join(prefix, "dosdevices/unc/icp/plans"): l.share,
		edge: program("standin"),
	} {
		must(t, os.MkdirAll(filepath.Dir(link), 0o777))
		must(t, os.RemoveAll(link))
		must(t, os.Symlink(target, link))
	}
	l.env = append(os.Environ(), "STANDIN_RELAY="+startRelay(t), browser.EnvVar+"=")
	return l
}

// startRelay listens for the stand-in for Edge, and runs a Linux Chromium for each call.
func startRelay(t *testing.T) (address string) {
	chromium, err := browser.Find("")
	must(t, err)
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	must(t, err)
	profiles := t.TempDir()
	var running sync.WaitGroup
	t.Cleanup(func() {
		listener.Close()
		running.Wait()
	})
	running.Go(func() {
		for n := 0; ; n++ {
			conn, err := listener.Accept()
			if err != nil {
				return
			}
			running.Go(func() {
				if err := runChromium(conn, chromium, filepath.Join(profiles, strconv.Itoa(n))); err != nil {
					t.Error(err)
				}
			})
		}
	})
	return listener.Addr().String()
}

// runChromium runs with the switches that iap gave the stand-in, until the stand-in hangs up.
func runChromium(conn net.Conn, chromium, profile string) error {
	defer conn.Close()
	calls := bufio.NewReader(conn)
	line, err := calls.ReadBytes('\n')
	var args []string
	if err != nil || json.Unmarshal(line, &args) != nil {
		return nil // iap started the browser early, and then had no use for it
	}
	// The pipes' handles and the profile's path mean nothing outside Wine.
	args = slices.DeleteFunc(args, func(arg string) bool {
		return strings.HasPrefix(arg, "--remote-debugging-io-pipes=") || strings.HasPrefix(arg, "--user-data-dir=")
	})
	args = append(args, "--user-data-dir="+profile)
	if os.Geteuid() == 0 {
		args = append(args, "--no-sandbox")
	}
	theirCalls, ourCalls, err := os.Pipe()
	if err != nil {
		return err
	}
	ourAnswers, theirAnswers, err := os.Pipe()
	if err != nil {
		return err
	}
	cmd := exec.Command(chromium, args...)
	cmd.ExtraFiles = []*os.File{theirCalls, theirAnswers}
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	if err := errors.Join(cmd.Start(), theirCalls.Close(), theirAnswers.Close()); err != nil {
		return err
	}
	// Either copy ends with an error when the stand-in is killed, which is how iap ends a browser.
	go func() { _, _ = io.Copy(conn, ourAnswers) }()
	_, _ = io.Copy(ourCalls, calls)
	_ = syscall.Kill(-cmd.Process.Pid, syscall.SIGKILL)
	_ = cmd.Wait()
	return errors.Join(ourCalls.Close(), ourAnswers.Close())
}

func (l laptop) command(name string, args ...string) *exec.Cmd {
	cmd := exec.Command("wine", append([]string{program(name)}, args...)...)
	cmd.Dir = l.incident
	cmd.Env = l.env
	return cmd
}

// iap runs iap.exe, which must succeed, and returns all that it said.
func (l laptop) iap(args ...string) string {
	l.Helper()
	said, err := l.command("iap", args...).CombinedOutput()
	if err != nil {
		l.Fatalf("iap %v: %v\n%s", args, err, said)
	}
	return string(said)
}

// iapFails runs iap.exe, which must exit with status 1, and returns all that it said.
func (l laptop) iapFails(args ...string) string {
	l.Helper()
	cmd := l.command("iap", args...)
	said, _ := cmd.CombinedOutput() // the status is checked below
	if cmd.ProcessState.ExitCode() != 1 {
		l.Fatalf("iap %v exited with %d\n%s", args, cmd.ProcessState.ExitCode(), said)
	}
	return string(said)
}

// hold keeps a file open in another Windows program, until release is called.
func (l laptop) hold(path string) (release func()) {
	l.Helper()
	cmd := l.command("standin", "hold", path)
	input, err := cmd.StdinPipe()
	must(l, err)
	output, err := cmd.StdoutPipe()
	must(l, err)
	must(l, cmd.Start())
	_, err = bufio.NewReader(output).ReadString('\n')
	must(l, err)
	release = sync.OnceFunc(func() { must(l, errors.Join(input.Close(), cmd.Wait())) })
	l.Cleanup(release)
	return release
}

func (l laptop) read(path ...string) string {
	l.Helper()
	data, err := os.ReadFile(filepath.Join(path...))
	must(l, err)
	return string(data)
}

// save writes a file of the first period as Notepad does, with Windows line ends.
func (l laptop) save(name, text string) {
	l.Helper()
	must(l, os.WriteFile(filepath.Join(l.incident, "content/op-01", name), []byte(strings.ReplaceAll(text, "\n", "\r\n")), 0o666))
}

func (l laptop) wantIn(text string, parts ...string) {
	l.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			l.Errorf("%q is not in:\n%s", part, text)
		}
	}
}

func (l laptop) pdfText(path ...string) string {
	l.Helper()
	return strings.Join(pdftest.Text(l, []byte(l.read(path...))), "\n")
}

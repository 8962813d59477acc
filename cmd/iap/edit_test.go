package main

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"net/http/cookiejar"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"
)

// startEditor runs `iap edit`, and returns a browser that has followed the link that it printed.
func startEditor(p project) (cmd *exec.Cmd, client *http.Client, root string) {
	cmd = p.command("edit", "--no-open", "--addr", "127.0.0.1:0")
	home := p.TempDir()
	cmd.Env = append(os.Environ(), "HOME="+home, "XDG_CONFIG_HOME="+home, "AppData="+home)
	said, err := cmd.StdoutPipe()
	p.check(err)
	p.check(cmd.Start())
	p.Cleanup(func() {
		_ = cmd.Process.Kill() // It may have been killed already.
		_ = cmd.Wait()
	})
	lines := bufio.NewScanner(said)
	lines.Scan()
	link := regexp.MustCompile(`(http://127\.0\.0\.1:\d+)/edit/\?key=\w+`).FindStringSubmatch(lines.Text())
	if link == nil {
		p.Fatalf("iap edit says %q", lines.Text())
	}
	lines.Scan()
	if !strings.Contains(lines.Text(), "To stop") {
		p.Errorf("iap edit does not say how to stop it: %q", lines.Text())
	}
	jar, err := cookiejar.New(nil)
	p.check(err)
	client = &http.Client{Jar: jar}
	response, err := client.Get(link[0])
	p.check(err)
	p.check(response.Body.Close())
	return cmd, client, link[1]
}

func TestTheEditorKilledDuringASave(t *testing.T) {
	t.Parallel()
	p := newProject(t)
	const file = "content/op-01/notes.md"
	// The text is long, so that writing it takes a while.
	text := func(n int) string { return fmt.Sprint("Save ", n, strings.Repeat("\nof many lines", 2000)) }
	whole := func(n int) string { return "+++\n# kept\n+++\n" + text(n) + "\n" }
	p.write(file, whole(0))
	saved := 0
	for round := range 4 {
		cmd, client, root := startEditor(p)
		save := func() bool {
			body, err := json.Marshal([]map[string]any{{"op": "set", "key": "body", "was": []string{text(saved)}, "text": text(saved + 1)}})
			p.check(err)
			response, err := client.Post(root+"/edit/op-01/notes", "application/json", strings.NewReader(string(body)))
			if err != nil {
				return false
			}
			defer func() { _ = response.Body.Close() }()
			answer, err := io.ReadAll(response.Body)
			return err == nil && strings.Contains(string(answer), `"stored":"Save`)
		}
		if !save() {
			t.Fatalf("round %d: the editor does not save after a restart", round)
		}
		saved++
		go killAtTemporaryFile(t, cmd, p.path("content/op-01"))
		for range 200 {
			if !save() {
				break
			}
			saved++
		}
		_ = cmd.Process.Kill() // A very quick disk may never have shown the temporary file.
		_ = cmd.Wait()
		// The save that was cut off may be in the file or not, but no confirmed save may be missing.
		switch got := string(p.read(file)); got {
		case whole(saved):
		case whole(saved + 1):
			saved++
		default:
			t.Fatalf("after save %d the file has %d bytes: %.40q", saved, len(got), got)
		}
	}
	if said := p.iap("check"); strings.Contains(said, ".iap-tmp") || strings.Contains(said, ".history") {
		t.Errorf("what the editor left behind is reported:\n%s", said)
	}
}

func killAtTemporaryFile(t *testing.T, cmd *exec.Cmd, dir string) {
	known, _ := os.ReadDir(dir) // If the folder cannot be read, the saves fail too.
	for t.Context().Err() == nil {
		if entries, _ := os.ReadDir(dir); len(entries) > len(known) {
			_ = cmd.Process.Kill()
			return
		}
		time.Sleep(100 * time.Microsecond)
	}
}

func TestStartingFromExplorer(t *testing.T) {
	dir := t.TempDir()
	for _, c := range []struct{ given, want []string }{
		{nil, []string{"edit"}},
		{[]string{dir}, []string{"-C", dir, "edit"}},
		{[]string{"build"}, []string{"build"}},
		{[]string{"edit", "--addr", "0.0.0.0:1314"}, []string{"edit", "--addr", "0.0.0.0:1314"}},
	} {
		if got := explorerArgs(c.given); !slices.Equal(got, c.want) {
			t.Errorf("%q runs %q", c.given, got)
		}
	}
	if said := newProject(t).iap(); !strings.Contains(said, "Available Commands") {
		t.Errorf("a bare iap in a terminal says %s", said)
	}
}

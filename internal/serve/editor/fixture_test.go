package editor

import (
	"context"
	"encoding/json"
	"io"
	"net/http"
	"net/http/cookiejar"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"iap/internal/browser"
	"iap/internal/disk"
	"iap/internal/serve"
	"iap/internal/testkit/plantest"
)

var chrome = browser.New("")

func TestMain(m *testing.M) {
	defer chrome.Close()
	m.Run()
}

// flood is a small fictional incident.
const flood = `
-- content/incident.toml --
name = "Test Flood" # fictional
timezone = "UTC"
-- content/op-01/period.toml --
start = "2027-04-12 0700"
end = "2027-04-12 1900"
-- content/op-01/202.md --
+++
# Ask Safety about this.
site_safety_plan_at = 'ICP'
+++

## Objectives

Hold the levee.

## Command emphasis

Stay dry.
-- content/op-01/203.csv --
Position,Name,Phone,Unit
IC,R. Castillo,555-0101,
DIVS,L. Kovach,555-0111,Division A
DIVS,M. Tran,555-0112,Division B
DIVS,O. Reyes,555-0113,Division C
-- content/op-01/205.csv --
Name,Function,Assignment,RX,TX,Owner
CMD 1,Command,All,151.1375,151.1375,county
TAC 1,Tactical,Division A,154.4525,154.4525,city
TAC 2,Tactical,Division B,158.7375,158.7375,city
-- content/op-01/211.csv --
Resource,Leader,Persons,Assignment
Crew 1,P. Dunn,12,Division A
Pump 4,S. Iqbal,2,
Boat 7,T. Lund,3,
-- content/op-01/204-division-a.md --
+++
resources = [{ id = "Crew 1", report = "Bridge Street" }]
+++
Raise the levee.
-- content/op-01/204-division-b.md --
Walk the levee.
`

// running is an editor on loopback.
type running struct {
	*testing.T
	*Editor
	stop func()
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func newIncident(t *testing.T, archive string) string {
	dir := t.TempDir()
	must(t, os.CopyFS(dir, plantest.FS(archive)))
	return dir
}

func start(t *testing.T, dir, addr string) running {
	t.Helper()
	server, err := serve.Listen(addr)
	must(t, err)
	e := New(server, Options{Dir: dir, Browser: chrome, RecentFile: filepath.Join(t.TempDir(), "recent.json")})
	ctx, cancel := context.WithCancel(context.Background())
	done := make(chan error)
	go func() { done <- e.Run(ctx) }()
	stop := sync.OnceFunc(func() {
		cancel()
		must(t, <-done)
	})
	t.Cleanup(stop)
	return running{t, e, stop}
}

func startFlood(t *testing.T) running {
	t.Parallel()
	return start(t, newIncident(t, flood), "127.0.0.1:0")
}

func (r running) path(name string) string {
	return filepath.Join(r.Dir, "content", "op-01", filepath.FromSlash(name))
}

func (r running) read(name string) string {
	r.Helper()
	data, err := os.ReadFile(r.path(name))
	must(r, err)
	return string(data)
}

// outside changes a file as Notepad would. It waits for any save that is under way, which it would otherwise undo.
func (r running) outside(name, old, text string) {
	r.Helper()
	if ws := r.workspace.Load(); ws != nil {
		ws.store.Lock()
		defer ws.store.Unlock()
		defer ws.forget() // The watcher would, a moment later.
	}
	if !strings.Contains(r.read(name), old) {
		r.Fatalf("%s lacks %q", name, old)
	}
	must(r, disk.WriteFile(r.path(name), []byte(strings.Replace(r.read(name), old, text, 1))))
}

func (r running) wantFile(name string, parts ...string) {
	r.Helper()
	for _, part := range parts {
		if text := r.read(name); !strings.Contains(text, part) {
			r.Errorf("%s lacks %q:\n%s", name, part, text)
		}
	}
}

// client is one person's browser.
type client struct {
	running
	http *http.Client
}

func (r running) stranger() client {
	jar, err := cookiejar.New(nil)
	must(r, err)
	return client{r, &http.Client{Jar: jar, Transport: &http.Transport{DisableKeepAlives: true}}}
}

func (r running) host() client {
	c := r.stranger()
	c.get("/edit/?key=" + r.keys.host)
	return c
}

func (r running) guest(name string) client {
	c := r.stranger()
	c.get("/edit/?key=" + r.keys.guest)
	c.send("POST", joinPath, url.Values{"name": {name}}.Encode(), "Content-Type", formType)
	return c
}

const formType = "application/x-www-form-urlencoded"

// send takes headers as pairs of name and value.
func (c client) send(method, address, body string, headers ...string) (status int, text string) {
	c.Helper()
	request, err := http.NewRequestWithContext(c.Context(), method, c.server.URL()+address[1:], strings.NewReader(body))
	must(c, err)
	for i := 0; i < len(headers); i += 2 {
		request.Header.Set(headers[i], headers[i+1])
	}
	request.Host = request.Header.Get("Host")
	response, err := c.http.Do(request)
	must(c, err)
	data, err := io.ReadAll(response.Body)
	must(c, err)
	must(c, response.Body.Close())
	return response.StatusCode, string(data)
}

func (c client) get(address string) string {
	c.Helper()
	status, text := c.send("GET", address, "")
	if status != http.StatusOK {
		c.Fatalf("%s: %d %s", address, status, text)
	}
	return text
}

// press presses a button, and returns the last line of the answer. It takes fields as pairs of name and value.
func (c client) press(address string, fields ...string) actionLine {
	c.Helper()
	values := url.Values{}
	for i := 0; i < len(fields); i += 2 {
		values.Set(fields[i], fields[i+1])
	}
	return c.lastLine(c.send("POST", address, values.Encode(), "Content-Type", formType))
}

func (c client) lastLine(status int, text string) (last actionLine) {
	c.Helper()
	if status != http.StatusOK {
		return actionLine{Error: text}
	}
	lines := strings.Split(strings.TrimSpace(text), "\n")
	must(c, json.Unmarshal([]byte(lines[len(lines)-1]), &last))
	return last
}

func (c client) mustPress(address string, fields ...string) actionLine {
	c.Helper()
	line := c.press(address, fields...)
	if line.Error != "" {
		c.Fatalf("%s: %s\n%s", address, line.Error, line.HTML)
	}
	return line
}

package serve

import (
	"context"
	"errors"
	"io"
	"io/fs"
	"net/http"
	"os"
	"strings"
	"sync"
	"testing"

	"github.com/coder/websocket"

	"iap/internal/diag"
)

type files map[string]string

func (f files) File(_ context.Context, path string) ([]byte, error) {
	if text, ok := f[path]; ok {
		return []byte(text), nil
	}
	return nil, fs.ErrNotExist
}

type siteFunc func(path string) ([]byte, error)

func (f siteFunc) File(_ context.Context, path string) ([]byte, error) { return f(path) }

func start(t *testing.T, addr string, site Files) (s *Server, stop func()) {
	t.Helper()
	s, err := Listen(addr)
	if err != nil {
		t.Fatal(err)
	}
	s.Update(site, nil)
	ctx, cancel := context.WithCancel(context.Background())
	done := make(chan error)
	go func() { done <- s.Serve(ctx) }()
	stop = sync.OnceFunc(func() {
		cancel()
		if err := <-done; err != nil {
			t.Error(err)
		}
	})
	t.Cleanup(stop)
	return s, stop
}

func request(t *testing.T, s *Server, method, host, path string) (*http.Response, string) {
	t.Helper()
	r, err := http.NewRequestWithContext(t.Context(), method, s.URL()+path, nil)
	if err != nil {
		t.Fatal(err)
	}
	r.Host, r.Close = host, true
	response, err := http.DefaultClient.Do(r)
	if err != nil {
		t.Fatal(err)
	}
	body, err := io.ReadAll(response.Body)
	if err := errors.Join(err, response.Body.Close()); err != nil {
		t.Fatal(err)
	}
	return response, string(body)
}

func TestAnswers(t *testing.T) {
	s, _ := start(t, "", files{
		"index.html": "<body>home</body>", "op-01/index.html": "period", "site.css": "a{}", "map.SVG": "<svg/>",
		"op-01/iap.pdf": "%PDF", "notes.xyz": "<script>", "../secret": "secret", `..\secret`: "secret",
	})
	for _, c := range []struct {
		method, host, path string
		status             int
		kind, body         string
	}{
		{"GET", "", "", 200, typeHTML, "<body>home<div id=\"iap-preview\">"},
		{"GET", "localhost:80", "index.html?x=1", 200, typeHTML, `<a href="/board.html">`},
		{"GET", "[::1]", "op-01", 200, typeHTML, "period"},
		{"GET", "", "site.css", 200, "text/css; charset=utf-8", "a{}"},
		{"GET", "", "map.SVG", 200, "image/svg+xml", "<svg/>"},
		{"GET", "", "op-01/iap.pdf", 200, typePDF, "%PDF"},
		{"HEAD", "", "op-01/iap.pdf", 200, typePDF, ""},
		{"GET", "", "notes.xyz", 200, "application/octet-stream", "<script>"},
		{"GET", "", "<b>.html", 404, typeHTML, "no &lt;b&gt;.html"},
		{"GET", "", "%2e%2e/secret", 404, typeHTML, "/_iap/reload.js"},
		{"GET", "", "..%5csecret", 404, typeHTML, "No such page"},
		{"POST", "", "", 405, "text/plain; charset=utf-8", "read-only"},
		{"GET", "plan.example", "", 403, "text/plain; charset=utf-8", s.URL()},
		{"GET", "localhost.example", "_iap/reload.js", 403, "text/plain; charset=utf-8", s.URL()},
	} {
		r, body := request(t, s, c.method, c.host, c.path)
		if r.StatusCode != c.status || r.Header.Get("Content-Type") != c.kind || !strings.Contains(body, c.body) || r.Header.Get("Cache-Control") != "no-store" {
			t.Errorf("%+v: got %d %v %.200q", c, r.StatusCode, r.Header, body)
		}
	}
}

func TestMachineNames(t *testing.T) {
	name, err := os.Hostname()
	if err != nil {
		t.Fatal(err)
	}
	for host, want := range map[string]bool{name: true, "127.0.0.1": true, name + ".example": false, "192.0.2.1": false, "": false} {
		if isThisMachine(host) != want {
			t.Errorf("isThisMachine(%q) = %v", host, !want)
		}
	}
}

func TestListenErrors(t *testing.T) {
	s, _ := start(t, ":0", nil)
	if !s.addr().IP.IsLoopback() {
		t.Errorf("serving on %s", s.addr())
	}
	if _, err := Listen(s.addr().String()); !errors.Is(err, ErrPortTaken) || !strings.Contains(err.Error(), s.addr().String()) {
		t.Errorf("error = %v", err)
	}
	for _, addr := range []string{"70000", "eighty", "a:b:c"} {
		if _, err := Listen(addr); err == nil || !strings.Contains(err.Error(), "such as 127.0.0.1:8080") {
			t.Errorf("%s: error = %v", addr, err)
		}
	}
}

func TestOnlyOwnPagesAreToldOfBuilds(t *testing.T) {
	s, _ := start(t, "", nil)
	foreign := &websocket.DialOptions{HTTPHeader: http.Header{"Origin": {"http://plan.example"}}}
	if _, _, err := websocket.Dial(t.Context(), s.URL()+"_iap/build", foreign); err == nil {
		t.Error("another site's page was let in")
	}
}

func TestProblemsBeforeAnyGoodBuild(t *testing.T) {
	s, _ := start(t, "", nil)
	var problems diag.List
	for range maxListed + 2 {
		problems.Error(diag.At("content/incident.toml"), "missing", "no name", "add one")
	}
	s.Update(nil, problems)
	r, body := request(t, s, "GET", "", "")
	if r.StatusCode != http.StatusServiceUnavailable || !strings.Contains(body, "52 errors") || !strings.Contains(body, "And 2 more") {
		t.Errorf("got %d %s", r.StatusCode, body)
	}
}

func TestPDFIsNeverStale(t *testing.T) {
	s, _ := start(t, "", nil)
	s.Update(siteFunc(func(string) ([]byte, error) {
		s.Update(files{"iap.pdf": "new"}, nil)
		return []byte("old"), nil
	}), nil)
	if _, body := request(t, s, "GET", "", "iap.pdf"); body != "new" {
		t.Errorf("got %q", body)
	}
	s.Update(siteFunc(func(string) ([]byte, error) { return nil, errors.New("install <Edge>") }), nil)
	if r, body := request(t, s, "GET", "", "iap.pdf"); r.StatusCode != 500 || !strings.Contains(body, "install &lt;Edge&gt;") {
		t.Errorf("got %d %s", r.StatusCode, body)
	}
}

func TestQuote(t *testing.T) {
	long := strings.Repeat("é", 120)
	for _, c := range []struct {
		d    diag.Diagnostic
		want Excerpt
	}{
		{diag.Diagnostic{Excerpt: "é = 06", Column: 5, Length: 2}, Excerpt{"é = ", "06", ""}},
		{diag.Diagnostic{Excerpt: "ab", Column: 9, Length: 9}, Excerpt{"ab", "", ""}},
		{diag.Diagnostic{Excerpt: "a" + long + "X" + long + "b", Column: 122, Length: 1}, Excerpt{"…" + long, "X", long + "…"}},
	} {
		if got := Quote(c.d); got != c.want {
			t.Errorf("Quote(%+v) = %+v", c.d, got)
		}
	}
}

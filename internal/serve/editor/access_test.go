package editor

import (
	"encoding/json"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/coder/websocket"

	"iap/internal/serve/editor/history"
)

const anEdit = `[{"op": "set", "key": "objectives", "was": ["Hold the levee."], "text": "Changed."}]`

func TestRequestsNeedTheKey(t *testing.T) {
	r := startFlood(t)
	c := r.stranger()
	for _, address := range []string{"/edit/", "/edit/?key=", "/edit/?key=WRONG", "/edit/op-01/202", "/op-01/202.html", "/edit/_/paper/any/op-01/202.html", "/edit/_/live", joinPath} {
		if status, text := c.send("GET", address, ""); status != http.StatusForbidden || strings.Contains(text, "levee") {
			t.Errorf("%s: %d %s", address, status, text)
		}
	}
	if status, _ := c.send("POST", "/edit/op-01/202?key="+r.keys.host, anEdit); status != http.StatusForbidden {
		t.Errorf("a save with no cookie got %d", status)
	}
	r.wantFile("202.md", "Hold the levee.")
}

func TestTheKeyIsTradedForACookie(t *testing.T) {
	r := startFlood(t)
	response := httptest.NewRecorder()
	request := httptest.NewRequest("GET", r.URL(), nil)
	request.RemoteAddr = "127.0.0.1:50000"
	r.admit(response, request)
	cookies := response.Result().Cookies()
	if response.Header().Get("Location") != "/edit/" || len(cookies) != 1 || !cookies[0].HttpOnly || cookies[0].SameSite != http.SameSiteLaxMode {
		t.Errorf("got %v", response.Header())
	}
	if other := newKeys(); other.host == r.keys.host || r.keys.host == r.keys.guest || len(r.GuestURLs()) > 0 {
		t.Errorf("keys %v and %v, guests' links %v", r.keys, other, r.GuestURLs())
	}
}

func TestForeignRequestsAreRefused(t *testing.T) {
	r := startFlood(t)
	c := r.host()
	cookie := "iap-key-1314=" + r.keys.host
	for _, headers := range [][]string{
		{"Origin", "http://plan.example"},
		{"Origin", "null"},
		{"Origin", "http://127.0.0.1:1"},
		{"Sec-Fetch-Site", "cross-site"},
		{"Sec-Fetch-Site", "same-site"},
		{"Host", "plan.example:1314", "Cookie", cookie},
		{"Host", "plan.example:1314", "Origin", "http://plan.example:1314", "Cookie", cookie},
	} {
		if status, _ := c.send("POST", "/edit/op-01/202", anEdit, headers...); status != http.StatusForbidden {
			t.Errorf("%v got %d", headers, status)
		}
	}
	if status, _ := c.send("GET", "/edit/op-01/202", "", "Origin", "http://plan.example"); status != http.StatusForbidden {
		t.Errorf("another site's page may read the plan: %d", status)
	}
	if status, _ := c.send("POST", "/edit/op-01/202", anEdit, "Iap-Incident", "another"); status != http.StatusConflict {
		t.Errorf("a page of another incident got %d", status)
	}
	r.wantFile("202.md", "Hold the levee.")
	c.send("POST", "/edit/op-01/202", anEdit, "Origin", strings.TrimSuffix(r.server.URL(), "/"))
	r.wantFile("202.md", "Changed.")
}

func TestGuests(t *testing.T) {
	r := startFlood(t)
	nameless := r.stranger()
	if page := nameless.get("/edit/op-01/202?key=" + r.keys.guest); !strings.Contains(page, "Your name") || strings.Contains(page, "levee") {
		t.Errorf("a guest with no name sees %s", page)
	}
	if status, _ := nameless.send("POST", "/edit/op-01/202", anEdit); status != http.StatusForbidden {
		t.Errorf("a guest with no name may save: %d", status)
	}

	for _, name := range []string{strings.Repeat("a", maxName+1), hostName, " "} {
		if status, _ := r.guest(name).send("POST", "/edit/op-01/202", anEdit); status != http.StatusForbidden {
			t.Errorf("a guest named %q may save: %d", name, status)
		}
	}

	guest := r.guest("Núñez <b>")
	out := filepath.Join(t.TempDir(), "out")
	for _, address := range []string{"op-01/do/approve", "op-01/do/withdraw", "op-01/do/publish", "op-01/do/archive", "_/start", "_/open"} {
		if line := guest.press("/edit/"+address, "by", "A", "name", "B", "timezone", "UTC", "folder", out, "file", out); !strings.Contains(line.Error, "Only the computer") {
			t.Errorf("%s: %+v", address, line)
		}
	}
	for _, address := range []string{"/edit/_/invite", "/edit/_/folders", "/edit/_/start", "/edit/op-01/do/publish"} {
		if status, _ := guest.send("GET", address, ""); status != http.StatusForbidden {
			t.Errorf("%s: %d", address, status)
		}
	}
	if _, err := os.Stat(out); err == nil {
		t.Error("a guest wrote outside the incident")
	}
	guest.send("POST", "/edit/op-01/202", anEdit)
	if page := r.host().get("/edit/op-01/do/history"); !strings.Contains(page, "Núñez &lt;b&gt;") {
		t.Errorf("the history lacks the guest's name: %s", page)
	}
}

func TestTheHostsKeyMakesAGuestOnAnotherComputer(t *testing.T) {
	e := &Editor{keys: newKeys()}
	request := httptest.NewRequest("GET", "/edit/", nil)
	request.RemoteAddr = "192.0.2.7:50000"
	if who, ok := e.identify(request, e.keys.host); !ok || who.Host {
		t.Errorf("got %+v, %v", who, ok)
	}
}

func TestAnInvitationHasItsLinkAndQRCode(t *testing.T) {
	const link = "http://192.0.2.7:1314/edit/?key=GUEST"
	page := httptest.NewRecorder()
	r := &request{Request: httptest.NewRequest("GET", "/edit/_/invite", nil), w: page}
	must(t, r.invite([]string{link}))
	wantText(t, page.Body.String(), "<code>"+link, "<svg", "not encrypted")
}

func TestPeopleSeeEachOtherAndEachChange(t *testing.T) {
	r := startFlood(t)
	listen := func(c client) *websocket.Conn {
		socket, _, err := websocket.Dial(t.Context(), r.server.URL()+"edit/_/live?page=/edit/op-01/202", &websocket.DialOptions{HTTPClient: c.http})
		must(t, err)
		t.Cleanup(func() { _ = socket.CloseNow() })
		return socket
	}
	host := listen(r.host())
	await := func(wanted func(news) bool) (got news) {
		for !wanted(got) {
			_, message, err := host.Read(t.Context())
			must(t, err)
			must(t, json.Unmarshal(message, &got))
		}
		return got
	}
	listen(r.guest("Osei"))
	first := await(func(n news) bool { return len(n.People) == 1 })
	if person := first.People[0]; person.Name != "Osei" || person.Page != "/edit/op-01/202" {
		t.Errorf("got %+v", person)
	}
	must(t, os.WriteFile(r.path("weather.md"), []byte("Rain."), 0o666))
	await(func(n news) bool { return n.Version != "" && n.Version != first.Version })
}

func TestOnlyThePlansOwnFilesAreWritten(t *testing.T) {
	r := startFlood(t)
	page := r.host().open("/edit/op-01/202")
	must(t, os.Mkdir(filepath.Join(r.Dir, "layouts"), 0o777))
	must(t, os.Symlink(filepath.Join(r.Dir, "layouts"), r.path("maps")))
	s := r.workspace.Load().store
	for _, name := range []string{
		"layouts/html/page.html", "themes/default/scheme.js", "notes.md", "content", "../outside.md", "content/../layouts/a.toml",
		"content/op-01/approved/rev-1/202.md", "content/op-01/Approved/a.md", "content/op-01/approved./a.md", "content/op-01/APPROV~1/a.md",
		`content/op-01/a\..\approved\a.md`, "content/op-01/202.md:stream", "content/.history/a", "content/.git/config", "content/op-01/maps/a.toml",
	} {
		if err := s.commit(history.Entry{}, history.Change{Path: name, New: []byte("x")}); err == nil {
			t.Errorf("%s was written", name)
		}
	}
	for _, name := range []string{"layouts/a.toml", "content/incident.toml", "content/op-01/approved/rev-1/202.md"} {
		if problem := page.try(operation{Op: "set", Key: textKey + name, Text: "x", Was: []string{""}}).Results[0].Problem; problem == nil {
			t.Errorf("the 202's page saved %s", name)
		}
	}
}

package editor

import (
	"bytes"
	"encoding/json"
	"html/template"
	"slices"
	"strings"
	"sync"

	"github.com/coder/websocket"

	"iap/internal/figure/picture"
)

// audience is the pages that are open in people's browsers.
type audience struct {
	mu     sync.Mutex
	visits []*visit
}

// visit is one open page.
type visit struct {
	Name  string `json:"name"`
	Page  string `json:"page"`
	woken chan struct{}
}

// wake has every open page look for news.
func (a *audience) wake() {
	a.mu.Lock()
	defer a.mu.Unlock()
	for _, v := range a.visits {
		select {
		case v.woken <- struct{}{}:
		default:
		}
	}
}

func (a *audience) enter(v *visit) {
	a.mu.Lock()
	a.visits = append(a.visits, v)
	a.mu.Unlock()
	a.wake()
}

func (a *audience) leave(v *visit) {
	a.mu.Lock()
	a.visits = slices.DeleteFunc(a.visits, func(other *visit) bool { return other == v })
	a.mu.Unlock()
	a.wake()
}

func (a *audience) others(name string) []*visit {
	a.mu.Lock()
	defer a.mu.Unlock()
	return slices.DeleteFunc(slices.Clone(a.visits), func(v *visit) bool { return v.Name == name })
}

// news is what an open page is told. It fetches itself again when the version changes.
type news struct {
	Version string   `json:"version"`
	People  []*visit `json:"people"`
}

// keepInformed tells one page of every change to its period, and of who has which page open.
func keepInformed(r *request) error {
	socket, err := websocket.Accept(r.w, r.Request, nil)
	if err != nil {
		return nil // Accept has sent the refusal.
	}
	defer func() { _ = socket.CloseNow() }()
	ctx := socket.CloseRead(r.Context())
	v := &visit{Name: r.person.Name, Page: r.URL.Query().Get("page"), woken: make(chan struct{}, 1)}
	r.editor.audience.enter(v)
	defer r.editor.audience.leave(v)
	var told []byte
	for {
		select {
		case <-v.woken:
		case <-ctx.Done():
			return nil
		}
		message, _ := json.Marshal(news{r.editor.versionAt(v.Page), r.editor.audience.others(v.Name)}) // It holds only text.
		if bytes.Equal(message, told) {
			continue
		}
		if err := socket.Write(ctx, websocket.MessageText, message); err != nil {
			return nil // The page was closed.
		}
		told = message
	}
}

// versionAt returns the version of the screen at an address.
func (e *Editor) versionAt(address string) string {
	ws := e.workspace.Load()
	inc := ws.incident()
	slug, _, _ := strings.Cut(strings.TrimPrefix(address, "/edit/"), "/")
	if period, err := inc.Find(slug); err == nil && slug != "" {
		return versionOf(inc, period)
	}
	return ws.id
}

type invitation struct {
	URL string
	QR  template.HTML
}

func showInvitation(r *request) error { return r.invite(r.editor.GuestURLs()) }

func (r *request) invite(urls []string) error {
	var invitations []invitation
	for _, url := range urls {
		code, err := picture.QR(url)
		if err != nil {
			return err
		}
		invitations = append(invitations, invitation{url, template.HTML(code)})
	}
	return r.render("invite.html", "Invite unit leaders", invitations)
}

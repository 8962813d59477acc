package editor

import (
	"context"
	"crypto/rand"
	"crypto/subtle"
	"net"
	"net/http"
	"net/url"
	"strings"
	"unicode"
	"unicode/utf8"
)

const (
	joinPath   = "/edit/_/join"
	staticPath = "/edit/_/static/"
	hostName   = "Host computer"
	maxName    = 60
)

// secrets are the keys, which are made anew on every start. The guests' key cannot approve, withdraw or publish.
type secrets struct{ host, guest string }

func newKeys() secrets { return secrets{host: rand.Text(), guest: rand.Text()} }

// person is who sent a request. A guest who has not joined yet has no Name.
type person struct {
	Name string
	Host bool
}

type personKey struct{}

func personOf(r *http.Request) person {
	who, _ := r.Context().Value(personKey{}).(person)
	return who
}

// admit lets a request through only if it has a key and comes from the editor's own pages.
func (e *Editor) admit(w http.ResponseWriter, r *http.Request) {
	w.Header().Set("Cache-Control", "no-store")
	w.Header().Set("X-Content-Type-Options", "nosniff")
	w.Header().Set("X-Frame-Options", "SAMEORIGIN")
	w.Header().Set("Referrer-Policy", "same-origin")
	w.Header().Set("Cross-Origin-Resource-Policy", "same-origin")
	if !e.server.OwnHost(r.Host) || isForeign(r) {
		http.Error(w, "The editor answers only to its own pages, at the address that iap printed.", http.StatusForbidden)
		return
	}
	if r.Method == http.MethodGet && r.URL.Query().Has("key") {
		e.tradeKey(w, r)
		return
	}
	who, ok := e.identify(r, cookieValue(r, "key"))
	if !ok {
		refuseKey(w)
		return
	}
	if who.Name == "" && r.URL.Path != joinPath && !strings.HasPrefix(r.URL.Path, staticPath) {
		askToJoin(w, r)
		return
	}
	e.routes.ServeHTTP(w, r.WithContext(context.WithValue(r.Context(), personKey{}, who)))
}

// isForeign reports whether another site's page sent the request. CrossOriginProtection lets every GET
// through, so the Origin header is checked too.
func isForeign(r *http.Request) bool {
	origin := r.Header.Get("Origin")
	if origin != "" && !strings.EqualFold(origin, "http://"+r.Host) {
		return true
	}
	return http.NewCrossOriginProtection().Check(r) != nil
}

func refuseKey(w http.ResponseWriter) {
	http.Error(w, "The editor's link changes each time iap starts. Open the link in iap's window, or ask the host for the new one.", http.StatusForbidden)
}

func askToJoin(w http.ResponseWriter, r *http.Request) {
	if r.Method == http.MethodGet {
		http.Redirect(w, r, joinPath, http.StatusSeeOther)
		return
	}
	http.Error(w, "Open the editor's link and give your name first.", http.StatusForbidden)
}

// tradeKey moves the key from the address into a cookie, so that it is not left on the screen.
func (e *Editor) tradeKey(w http.ResponseWriter, r *http.Request) {
	key := r.URL.Query().Get("key")
	if _, ok := e.identify(r, key); !ok {
		refuseKey(w)
		return
	}
	// A host who tries the guests' link stays the host.
	if current, _ := e.identify(r, cookieValue(r, "key")); !current.Host {
		setCookie(w, r, "key", key)
	}
	next := "/edit/"
	if strings.HasPrefix(r.URL.Path, next) {
		next = r.URL.EscapedPath()
	}
	http.Redirect(w, r, next, http.StatusSeeOther)
}

// identify returns the holder of a key. On another computer, even the host's key makes only a guest.
func (e *Editor) identify(r *http.Request, key string) (who person, ok bool) {
	isHostKey := subtle.ConstantTimeCompare([]byte(key), []byte(e.keys.host)) == 1
	isGuestKey := subtle.ConstantTimeCompare([]byte(key), []byte(e.keys.guest)) == 1
	if isHostKey && isFromThisComputer(r) {
		return person{Name: hostName, Host: true}, true
	}
	return person{Name: cleanName(cookieValue(r, "name"))}, isHostKey || isGuestKey
}

func isFromThisComputer(r *http.Request) bool {
	host, _, _ := net.SplitHostPort(r.RemoteAddr) // An address that cannot be read is not this computer's.
	remote := net.ParseIP(host)
	local, ok := r.Context().Value(http.LocalAddrContextKey).(*net.TCPAddr)
	return remote.IsLoopback() || ok && local.IP.Equal(remote)
}

// cookieName includes the port, because browsers share cookies among all the ports of a computer.
func cookieName(r *http.Request, what string) string {
	_, port, _ := net.SplitHostPort(r.Host) // Port 80 is left out of an address, and so of the name.
	return "iap-" + what + "-" + port
}

func cookieValue(r *http.Request, what string) string {
	cookie, err := r.Cookie(cookieName(r, what))
	if err != nil {
		return ""
	}
	text, _ := url.QueryUnescape(cookie.Value) // A damaged cookie counts as empty.
	return text
}

// setCookie uses SameSite=Lax, because with Strict a link from a message or a QR code would lose the cookie.
func setCookie(w http.ResponseWriter, r *http.Request, what, text string) {
	http.SetCookie(w, &http.Cookie{Name: cookieName(r, what), Value: url.QueryEscape(text), Path: "/", HttpOnly: true, SameSite: http.SameSiteLaxMode})
}

// cleanName returns a guest's name on one line, or "" if it cannot be used.
func cleanName(name string) string {
	name = strings.Join(strings.Fields(name), " ")
	if utf8.RuneCountInString(name) > maxName || strings.ContainsFunc(name, unicode.IsControl) || strings.EqualFold(name, hostName) {
		return ""
	}
	return name
}

func showJoin(r *request) error { return r.render("join.html", "Join", nil) }

func join(r *request) error {
	setCookie(r.w, r.Request, "name", cleanName(r.PostFormValue("name")))
	return r.redirect("/edit/")
}

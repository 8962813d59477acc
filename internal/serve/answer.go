package serve

import (
	"context"
	"errors"
	"io/fs"
	"net/http"
	"net/url"
	"path"
	"strconv"
	"strings"

	"github.com/coder/websocket"
)

const (
	typeHTML = "text/html; charset=utf-8"
	typePDF  = "application/pdf"
	typeJS   = "text/javascript; charset=utf-8"

	typeUnknown = "application/octet-stream"
)

// contentTypes is used in place of package mime, whose answers on Windows come from the registry and can be wrong.
var contentTypes = map[string]string{
	".html": typeHTML, ".pdf": typePDF, ".js": typeJS,
	".css": "text/css; charset=utf-8", ".txt": "text/plain; charset=utf-8", ".csv": "text/csv; charset=utf-8",
	".ics": "text/calendar; charset=utf-8", ".vcf": "text/vcard; charset=utf-8",
	".json": "application/json", ".geojson": "application/geo+json", ".gpx": "application/gpx+xml",
	".kml": "application/vnd.google-earth.kml+xml", ".kmz": "application/vnd.google-earth.kmz",
	".png": "image/png", ".jpg": "image/jpeg", ".jpeg": "image/jpeg", ".gif": "image/gif", ".webp": "image/webp",
	".svg": "image/svg+xml", ".ico": "image/x-icon",
	".woff2": "font/woff2", ".woff": "font/woff", ".ttf": "font/ttf", ".otf": "font/otf",
}

// noScriptPolicy lets a document such as an SVG draw itself, but not run a script or fetch anything.
const noScriptPolicy = "sandbox; default-src 'none'; style-src 'unsafe-inline'; img-src data:; font-src data:"

// ContentType returns the media type of a file, by its name.
func ContentType(name string) string {
	if known, ok := contentTypes[strings.ToLower(path.Ext(name))]; ok {
		return known
	}
	return typeUnknown
}

// ServeHTTP answers a request for the site.
func (s *Server) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	w.Header().Set("Cache-Control", "no-store")
	w.Header().Set("X-Content-Type-Options", "nosniff")
	// The search index is a script. Without this header, a page on another site could load it.
	w.Header().Set("Cross-Origin-Resource-Policy", "same-origin")
	switch {
	case !s.OwnHost(r.Host):
		http.Error(w, "This is not the preview's address. Open "+s.URL(), http.StatusForbidden)
	case r.Method != http.MethodGet && r.Method != http.MethodHead:
		w.Header().Set("Allow", "GET, HEAD")
		http.Error(w, "The preview is read-only.", http.StatusMethodNotAllowed)
	case r.URL.Path == "/_iap/reload.js":
		Send(w, http.StatusOK, typeJS, reloadScript)
	case r.URL.Path == "/_iap/build":
		s.announce(w, r)
	default:
		s.answerFile(w, r)
	}
}

func (s *Server) answerFile(w http.ResponseWriter, r *http.Request) {
	name := strings.TrimPrefix(r.URL.Path, "/")
	if name == "" || strings.HasSuffix(name, "/") {
		name += "index.html"
	}
	b, data, err := s.read(r.Context(), name)
	if errors.Is(err, fs.ErrNotExist) && ContentType(name) == typeUnknown {
		if _, _, err := s.read(r.Context(), name+"/index.html"); err == nil {
			http.Redirect(w, r, (&url.URL{Path: "/" + name + "/"}).String(), http.StatusFound)
			return
		}
	}
	switch {
	case errors.Is(err, errNoSite):
		b.sendNotice(w, http.StatusServiceUnavailable, "The plan is not built yet", "This page will show it as soon as it is.")
	case errors.Is(err, fs.ErrNotExist):
		b.sendNotice(w, http.StatusNotFound, "No such page", "The plan has no "+name+". If that is being added or renamed, it will appear here.")
	case err != nil:
		b.sendNotice(w, http.StatusInternalServerError, name+" could not be built", err.Error())
	case ContentType(name) == typeHTML:
		Send(w, http.StatusOK, typeHTML, inject(withAssetVersions(r.Context(), b.site, data), b.markup))
	case strings.HasPrefix(name, "assets/"):
		SendAsset(w, r, name, data)
	default:
		Send(w, http.StatusOK, ContentType(name), data)
	}
}

var errNoSite = errors.New("no site yet")

// read returns a file and the build that it came from.
func (s *Server) read(ctx context.Context, name string) (*build, []byte, error) {
	for {
		b := s.current()
		if !fs.ValidPath(name) || strings.ContainsAny(name, "\\:\x00") {
			return b, nil, fs.ErrNotExist
		}
		if b.site == nil {
			return b, nil, errNoSite
		}
		data, err := b.site.File(ctx, name)
		// If the plan was rebuilt meanwhile, a page reloads itself. A PDF cannot, so it is read again from the new build.
		if ContentType(name) != typePDF || b == s.current() || ctx.Err() != nil {
			return b, data, err
		}
	}
}

// Send writes a whole response. Anything but a page or a PDF is forbidden to run scripts.
func Send(w http.ResponseWriter, status int, kind string, data []byte) {
	w.Header().Set("Content-Type", kind)
	w.Header().Set("Content-Length", strconv.Itoa(len(data)))
	// A sandbox would stop the browser's PDF viewer.
	if kind != typeHTML && kind != typePDF {
		w.Header().Set("Content-Security-Policy", noScriptPolicy)
	}
	w.WriteHeader(status)
	_, _ = w.Write(data) // This fails only if the browser has disconnected.
}

// announce tells one page the number of every build. It uses a WebSocket because a stream for each tab
// would use up the six connections that a browser allows to a server.
func (s *Server) announce(w http.ResponseWriter, r *http.Request) {
	page, err := websocket.Accept(w, r, nil)
	if err != nil {
		return // Accept has sent the refusal, as it does to a page from another site.
	}
	defer func() { _ = page.CloseNow() }()
	ctx := page.CloseRead(r.Context())
	for ctx.Err() == nil {
		b := s.current()
		// Only the channel is kept, so that a sleeping tab does not hold an old site in memory.
		replaced := b.replaced
		if err := page.Write(ctx, websocket.MessageText, strconv.AppendInt(nil, b.number, 10)); err != nil {
			return
		}
		select {
		case <-replaced:
		case <-ctx.Done():
		}
	}
}

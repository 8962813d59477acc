package editor

import (
	"bytes"
	"embed"
	"html/template"
	"io/fs"
	"net/http"
	"net/url"
	"path"
	"slices"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"iap"
	"iap/internal/serve"
)

//go:embed static templates
var files embed.FS

const policy = "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:; object-src 'none'; base-uri 'none'; form-action 'self'"

// templates holds, by file name, each screen's template with the layout and the controls. They are parsed
// on first use, so that other commands do not pay for them.
var templates = sync.OnceValue(func() map[string]*template.Template {
	shared := template.Must(template.ParseFS(files, "templates/layout.html", "templates/controls.html"))
	screens := map[string]*template.Template{}
	names, _ := fs.Glob(files, "templates/*.html") // The pattern is valid.
	for _, name := range names {
		screens[path.Base(name)] = template.Must(template.Must(shared.Clone()).ParseFS(files, name))
	}
	return screens
})

// screen is what the layout shows around every screen's own Data.
type screen struct {
	Title, Address string
	// Static is the folder of the scripts and styles.
	Static                        string
	Incident, IncidentID, Version string
	Person                        person
	Period                        *periodView
	Periods, Tabs                 []link
	Locked                        bool
	Data                          any
}

type periodView struct {
	Href, Title, Shift, When string
	// Revision is 0 unless the period is approved as it stands.
	Revision int
}

// link is an entry in a list or a menu. One with no Href is plain text.
type link struct {
	Href, Text, Detail string
	Current, NewTab    bool
}

func (r *request) render(name, title string, data any) error {
	return r.renderStatus(http.StatusOK, name, title, data)
}

func (r *request) renderStatus(status int, name, title string, data any) error {
	var page bytes.Buffer
	if err := templates()[name].ExecuteTemplate(&page, "layout", r.screen(title, data)); err != nil {
		return err
	}
	r.w.Header().Set("Content-Security-Policy", policy)
	serve.Send(r.w, status, serve.ContentType(name), page.Bytes())
	return nil
}

func (r *request) screen(title string, data any) screen {
	s := screen{Title: title, Static: staticPath + staticVersion() + "/", Address: r.URL.EscapedPath(), Person: r.person, Data: data}
	if r.ws == nil || r.person.Name == "" {
		return s
	}
	s.IncidentID = r.ws.id
	if r.period == nil {
		s.Incident = r.ws.incident().Name
		s.Version = r.ws.id
		s.Tabs = []link{{Href: "/edit/", Text: "Board"}}
		return s
	}
	s.Incident = r.inc.Name
	s.Version = versionOf(r.inc, r.period)
	// The steps of the cycle change no form, so they do not offer to begin a correction.
	view, isStep := data.(stepView)
	s.Locked = r.isLocked() && (!isStep || view.changesForms)
	s.Period = &periodView{Href: boardOf(r.period), Title: r.period.Title(), Shift: r.period.Shift, When: r.period.When()}
	if approved := r.inc.MatchingRevision(r.period); approved != nil {
		s.Period.Revision = approved.Revision
	}
	for _, period := range slices.Backward(r.inc.Periods) {
		s.Periods = append(s.Periods, link{Href: boardOf(period), Text: period.Title(), Detail: period.When(), Current: period == r.period})
	}
	s.Tabs = []link{
		{Href: r.address(""), Text: "Board"},
		{Href: r.address("assignments"), Text: "T-cards"},
		{Href: r.address("do/history"), Text: "History"},
		{Href: "/" + url.PathEscape(r.period.Slug) + "/", Text: "Site", NewTab: true},
	}
	for i, tab := range s.Tabs {
		s.Tabs[i].Current = tab.Href == s.Address
	}
	return s
}

// styles starts with the site's colors and type. They are the built-in ones, so that no theme can break the editor.
var styles = sync.OnceValue(func() []byte {
	var joined []byte
	add := func(fsys fs.FS, pattern string) {
		names, _ := fs.Glob(fsys, pattern) // The pattern is valid.
		for _, name := range names {
			data, _ := fs.ReadFile(fsys, name) // It is built in.
			joined = append(joined, data...)
		}
	}
	add(iap.Builtin, "themes/default/screen/1[01]-*.css")
	add(files, "static/*.css")
	return joined
})

// staticVersion changes with the scripts and styles, so the browser can keep them without asking again.
var staticVersion = sync.OnceValue(func() string {
	parts := []any{string(styles())}
	names, _ := fs.Glob(files, "static/*.js") // The pattern is valid.
	for _, name := range names {
		data, _ := fs.ReadFile(files, name) // It is built in.
		parts = append(parts, string(data))
	}
	return digest(parts...)
})

func sendStatic(r *request) error {
	name := r.PathValue("file")
	data, err := fs.ReadFile(files, "static/"+name)
	switch {
	case name == "editor.css":
		data = styles()
	case err != nil:
		data, err = fs.ReadFile(iap.Builtin, "themes/default/"+name)
		if err != nil {
			return notFound("The editor has no file %s.", name)
		}
	}
	r.sendVersioned(name, data, r.PathValue("version") == staticVersion())
	return nil
}

// sendVersioned lets the browser keep a file, if its address has the current version in it.
func (r *request) sendVersioned(name string, data []byte, isCurrent bool) {
	if isCurrent {
		r.w.Header().Set("Cache-Control", "max-age=86400, immutable")
	}
	serve.Send(r.w, http.StatusOK, serve.ContentType(name), data)
}

// sentence turns a message into a sentence. One that starts with a file's name keeps its case.
func sentence(text string) string {
	first, size := utf8.DecodeRuneInString(text)
	firstWord, _, _ := strings.Cut(text, " ")
	if size > 0 && !strings.ContainsAny(firstWord, "./-_") && firstWord != "iap" {
		text = string(unicode.ToUpper(first)) + text[size:]
	}
	if text == "" || strings.ContainsAny(text[len(text)-1:], ".?!") {
		return text
	}
	return text + "."
}

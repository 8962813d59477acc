// Package render turns plans into HTML: the pages of the site, and the documents that are printed.
package render

import (
	"bytes"
	"html/template"
	"io"
	"maps"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"iap/internal/diag"
	"iap/internal/disk"
	"iap/internal/plan"
	"iap/internal/source"
	"iap/internal/source/overlay"
)

const templateDir = "layouts/html"

// Renderer holds an incident's templates and theme. It is safe for concurrent use.
type Renderer struct {
	incident  *plan.Incident
	templates *template.Template
	// sources holds each template's text, so that an error can quote the line.
	sources map[string]*diag.File
	assets  []disk.File
}

// New reads the templates and the theme.
func New(inc *plan.Incident, d *diag.List) *Renderer {
	r := &Renderer{incident: inc, templates: template.New(""), sources: map[string]*diag.File{}}
	for _, file := range overlay.Files(inc.Layouts, templateDir) {
		data, ok := source.Read(inc.Layouts, file, source.MaxText, d)
		if !ok {
			continue
		}
		name := strings.TrimPrefix(file, templateDir+"/")
		text, quoted := source.Text(file, data, d)
		r.sources[name] = quoted
		if _, err := r.templates.New(name).Parse(strings.TrimSuffix(text, "\n")); err != nil {
			r.report(name, err, d)
		}
	}
	r.readTheme(d)
	return r
}

// Assets returns the theme's files, by their paths from the site's root.
func (r *Renderer) Assets() []disk.File { return r.assets }

// readTheme lays the chosen theme over the default one. The stylesheets in screen/ are joined
// into assets/screen.css in the order of their names, and likewise its scripts, and those in paper/.
func (r *Renderer) readTheme(d *diag.List) {
	sources := map[string]string{}
	for _, theme := range []string{"themes/default/", "themes/" + r.incident.Theme + "/"} {
		for _, file := range overlay.Files(r.incident.Layouts, strings.TrimSuffix(theme, "/")) {
			sources[strings.TrimPrefix(file, theme)] = file
		}
	}
	for _, name := range slices.Sorted(maps.Keys(sources)) {
		data, _ := source.Read(r.incident.Layouts, sources[name], source.MaxMap, d)
		if dir, ext := path.Dir(name), path.Ext(name); (dir == "screen" || dir == "paper") && (ext == ".css" || ext == ".js") {
			name = dir + ext
			data = []byte(source.Decode(data) + "\n")
		}
		if i := slices.IndexFunc(r.assets, func(f disk.File) bool { return f.Path == "assets/"+name }); i >= 0 {
			r.assets[i].Data = append(r.assets[i].Data, data...)
		} else {
			r.assets = append(r.assets, disk.File{Path: "assets/" + name, Data: data})
		}
	}
}

func (r *Renderer) asset(name string) []byte {
	if i := slices.IndexFunc(r.assets, func(f disk.File) bool { return f.Path == "assets/"+name }); i >= 0 {
		return r.assets[i].Data
	}
	return nil
}

// execute runs a template. size is a guess at the result's length.
func (r *Renderer) execute(name string, data any, size int, d *diag.List) []byte {
	out := bytes.NewBuffer(make([]byte, 0, size))
	r.executeTo(out, name, data, d)
	return out.Bytes()
}

func (r *Renderer) executeTo(out io.Writer, name string, data any, d *diag.List) {
	if err := r.templates.ExecuteTemplate(out, name, data); err != nil {
		r.report(name, err, d)
	}
}

// The template packages give a position only in the text of an error.
var templateError = regexp.MustCompile(`(?s)^(?:html/)?template: ?([^:"]+):(?:(\d+):)?(?:(\d+):)? ?(?:executing "[^"]*" )?(.*)`)

func (r *Renderer) report(name string, err error, d *diag.List) {
	at, message := diag.At(templateDir+"/"+name), err.Error()
	if m := templateError.FindStringSubmatch(message); m != nil && r.sources[m[1]] != nil {
		line, _ := strconv.Atoi(m[2]) // A missing line number becomes 0, which means unknown.
		at = diag.Pos{File: r.sources[m[1]], Line: int32(line)}
		message = m[4]
		if column, err := strconv.Atoi(m[3]); err == nil {
			at.Col, at.Len = int32(column+1), 1
		}
	}
	d.Error(at, diag.BadTemplate, message, "fix the template, or delete it to use the built-in one; docs/themes.md lists what a template can use")
}

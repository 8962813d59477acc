// Package render writes all of iap's HTML: the site, the documents that are printed, the assembly
// board, and a share's own pages.
package render

import (
	"maps"
	"path"
	"slices"
	"strings"
	"sync"

	"iap/internal/diag"
	"iap/internal/disk"
	"iap/internal/plan"
	"iap/internal/source"
	"iap/internal/source/overlay"
)

const templateDir = "layouts/html"

// Renderer holds an incident's templates and theme. It is safe for concurrent use.
type Renderer struct {
	*templates
	incident *plan.Incident
	// savedStyle is offlineStyle, made once for all periods.
	savedStyle func() string
	assets     []disk.File
}

// New reads the templates and the theme.
func New(inc *plan.Incident, d *diag.List) *Renderer {
	r := &Renderer{incident: inc, templates: loadTemplates(inc.Layouts, templateDir, d)}
	r.readTheme(d)
	r.savedStyle = sync.OnceValue(r.offlineStyle)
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

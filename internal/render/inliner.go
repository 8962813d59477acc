package render

import (
	"bytes"
	"cmp"
	"html"
	"html/template"
	"strings"
)

// inliner turns the links between pages inward, and puts the files that they name inline.
type inliner struct {
	// stems gives each page's id by its file.
	stems map[string]string
	files map[string][]byte
	// admitted are the files that are put inline. room is how many more bytes may be.
	admitted map[string]bool
	room     int
}

func (s *Pages) newInliner(pages []screenPage) *inliner {
	in := &inliner{stems: map[string]string{}, files: map[string][]byte{}, admitted: map[string]bool{}, room: offlineRoom}
	for _, p := range pages {
		in.stems[p.Href] = p.Stem
	}
	for _, file := range s.pageAssets() {
		in.files[file.Path] = file.Data
	}
	for _, file := range s.assets {
		in.files[s.assetRoot()+file.Path] = file.Data
	}
	return in
}

// admit accepts a file if there is still room for it, and reports whether the copy holds it.
func (in *inliner) admit(name string) bool {
	if size := len(in.files[name]); size > 0 && size <= in.room {
		in.admitted[name] = true
		in.room -= size
	}
	return in.admitted[name]
}

func (in *inliner) html(markup template.HTML) template.HTML {
	var b bytes.Buffer
	in.write(&b, markup)
	return template.HTML(b.String())
}

func (in *inliner) write(b *bytes.Buffer, markup template.HTML) {
	rest := string(markup)
	if strings.Contains(rest, "<img") {
		var pictured bytes.Buffer
		rewriteAttribute(&pictured, rest, "src", in.picture)
		rest = pictured.String()
	}
	rewriteAttribute(b, rest, "href", in.link)
}

// rewriteAttribute gives each attribute with this name a new value. An empty value drops the attribute.
func rewriteAttribute(b *bytes.Buffer, markup, name string, rewrite func(string) string) {
	open := " " + name + `="`
	for {
		before, value, after, found := cutAttribute(markup, name)
		b.WriteString(before)
		if !found {
			return
		}
		markup = after
		if rewritten := rewrite(value); rewritten != "" {
			b.WriteString(open)
			b.WriteString(rewritten)
			b.WriteByte('"')
		}
	}
}

func (in *inliner) picture(address string) string {
	if name := addressPath(address); in.files[name] != nil {
		return dataURL(name, in.files[name])
	}
	return address
}

func (in *inliner) link(address string) string {
	file, id, _ := strings.Cut(address, "#")
	if file == "" || strings.Contains(file, ":") {
		return address
	}
	name := addressPath(file)
	if stem, isPage := in.stems[name]; isPage {
		return "#" + cmp.Or(id, html.EscapeString(stem))
	}
	if in.admitted[name] {
		return dataURL(name, in.files[name])
	}
	return ""
}

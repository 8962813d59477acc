package render

import (
	"bytes"
	"cmp"
	"crypto/sha256"
	"encoding/base64"
	"fmt"
	"html"
	"html/template"
	"net/http"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// A phone must fetch the offline copy over a weak signal, and hold it all in memory. So the
// pictures of PDF pages may take up pictureRoom, and the PDFs themselves only what those pictures
// leave of offlineRoom.
const offlineRoom, pictureRoom = 16 << 20, 48 << 20

// offline returns the whole period as one file that needs no other.
func (s *Pages) offline(listing Listing, pages []screenPage, search []byte) []byte {
	in := s.newInliner(pages)
	listing.Offline = true
	s.admitPictures(in)
	if !in.admit(listing.OwnCover) {
		listing.OwnCover = ""
	}
	sections, packed := s.savedPages(listing, pages, in)
	script := s.savedScript(search, packed)
	hash := sha256.Sum256([]byte(script))
	// The pages can be megabytes, and a template would copy them twice. They replace this marker afterward.
	const marker = "<!--pages-->"
	data := Offline{Frame: listing.Frame, Pages: marker,
		Bar: in.html(s.run("bar.html", listing.Frame, 2048)), Nav: in.html(s.run("nav.html", listing, 4096)),
		Style:  template.HTML("<style>" + s.savedStyle() + "</style>"),
		Script: template.HTML("<script>" + script + "</script>"), ScriptHash: base64.StdEncoding.EncodeToString(hash[:])}
	frame := s.execute("offline.html", data, len(data.Style)+len(data.Script)+len(data.Nav)+8192, &s.Diags)
	return bytes.Replace(frame, []byte(marker), sections, 1)
}

// savedPages returns a section for each page. In a large period, most sections hold only a
// stand-in, and packed holds what replaces those.
func (s *Pages) savedPages(listing Listing, pages []screenPage, in *inliner) (sections, packed []byte) {
	var plain, hidden bytes.Buffer
	packing := needsPacking(pages)
	if packing {
		hidden.Grow(sizeOf(pages))
	} else {
		plain.Grow(sizeOf(pages))
	}
	for _, p := range pages {
		switch {
		case p.Stem == "index":
			p.body = s.periodBody(listing)
		case p.page != nil && p.page.Form == nil:
			p.body = s.figureBody(s.savedFigure(p.page, in))
		}
		content := &plain
		plain.WriteString(`<section class="saved-page" id="` + html.EscapeString(p.Stem) + `"`)
		if packing && isPackable(p) {
			plain.WriteString(" data-packed>")
			writeStandIn(&plain, p)
			hidden.WriteString(packSeparator)
			content = &hidden
		} else {
			plain.WriteString(">")
		}
		in.write(content, p.changes)
		in.write(content, p.body)
		plain.WriteString("</section>\n")
	}
	return plain.Bytes(), hidden.Bytes()
}

// savedScript returns the offline copy's one script. The theme's own scripts run once every page is in place.
func (s *Pages) savedScript(search, packed []byte) string {
	if len(packed) == 0 {
		return inlineText(slices.Concat(s.asset("scheme.js"), globalScript("iapSearch", search), s.asset("screen.js")), "script")
	}
	script := fmt.Appendf(nil, "%s%siapUnpack(\"%s\").then(() => {\n%s});\n",
		s.asset("scheme.js"), s.asset("unpack.js"), pack(search, packed), s.asset("screen.js"))
	return inlineText(script, "script")
}

// saveAs names the offline copy so that it can be told from others in a phone's downloads.
func (s *Pages) saveAs() string {
	state := "DRAFT"
	if approval := s.context.Period.Approval; approval != nil {
		state = "rev " + strconv.Itoa(approval.Revision)
	}
	name := s.context.Incident.Name + " " + s.context.Period.Slug + " " + state
	return strings.Join(strings.FieldsFunc(name, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }), "-") + ".html"
}

// inlineText keeps a theme's text from closing its element early. It also drops carriage returns,
// as a browser does before it hashes a script.
func inlineText(text []byte, element string) string {
	inline := strings.ReplaceAll(string(text), "\r\n", "\n")
	return strings.ReplaceAll(inline, "</"+element, `<\/`+element)
}

var (
	fontFace = regexp.MustCompile(`@font-face\s*\{[^}]*\}`)
	styleURL = regexp.MustCompile(`url\(["']?([^"':()]+)["']?\)`)
)

// offlineStyle returns the theme with its pictures inline. The device's own fonts stand in for the
// theme's, which would be most of a small plan's size.
func (r *Renderer) offlineStyle() string {
	style := styleURL.ReplaceAllFunc(fontFace.ReplaceAll(r.asset("screen.css"), nil), func(use []byte) []byte {
		name := path.Clean(string(bytes.Trim(use[len("url"):], `("')`)))
		if data := r.asset(name); data != nil {
			return []byte(`url("` + dataURL(name, data) + `")`)
		}
		return use
	})
	return inlineText(style, "style")
}

func dataURL(name string, data []byte) string {
	kind := http.DetectContentType(data)
	switch strings.ToLower(path.Ext(name)) {
	case ".svg":
		kind = "image/svg+xml"
	case ".pdf":
		kind = "application/pdf"
	}
	return "data:" + strings.ReplaceAll(kind, " ", "") + ";base64," + base64.StdEncoding.EncodeToString(data)
}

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

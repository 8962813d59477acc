package render

import (
	"bytes"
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
func (s *Pages) offline(listing Listing, search []byte) []byte {
	pages := s.screenPages(listing)
	for i, p := range pages {
		pages[i] = s.withContent(p, listing)
	}
	in := s.newInliner(pages)
	listing.Offline = true
	s.admitPictures(in)
	if !in.admit(listing.OwnCover) {
		listing.OwnCover = ""
	}
	var packed *pack
	if needsPacking(pages) {
		packed = newPack(search)
	}
	sections := s.savedPages(listing, pages, in, packed)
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

// savedPages returns a section for each page. If packed is not nil, most pages go there, and
// their sections hold only a stand-in.
func (s *Pages) savedPages(listing Listing, pages []screenPage, in *inliner, packed *pack) []byte {
	var plain, hidden bytes.Buffer
	if packed == nil {
		plain.Grow(sizeOf(pages))
	}
	for _, p := range pages {
		switch {
		case p.Stem == "index":
			p.body = s.periodBody(listing)
		case p.page != nil && p.page.Form == nil:
			p.body = s.figureBody(s.savedFigure(p.page, in))
		}
		plain.WriteString(`<section class="saved-page" id="` + html.EscapeString(p.Stem) + `"`)
		if packed != nil && isPackable(p) {
			plain.WriteString(" data-packed>")
			writeStandIn(&plain, p)
			hidden.Reset()
			in.write(&hidden, p.changes)
			in.write(&hidden, p.body)
			packed.add(hidden.Bytes())
		} else {
			plain.WriteString(">")
			in.write(&plain, p.changes)
			in.write(&plain, p.body)
		}
		plain.WriteString("</section>\n")
	}
	return plain.Bytes()
}

// savedScript returns the offline copy's one script. The theme's own scripts run once every page is in place.
func (s *Pages) savedScript(search []byte, packed *pack) string {
	if packed == nil {
		return inlineText(slices.Concat(s.asset("scheme.js"), globalScript("iapSearch", search), s.asset("screen.js")), "script")
	}
	script := fmt.Appendf(nil, "%s%siapUnpack(\"%s\").then(() => {\n%s});\n",
		s.asset("scheme.js"), s.asset("unpack.js"), packed.finish(), s.asset("screen.js"))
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

package render

import (
	"bytes"
	"cmp"
	"encoding/base64"
	"html"
	"io"
	"slices"
	"strings"
	"sync"

	"iap/internal/form"

	"github.com/klauspost/compress/gzip"
)

// packOver is the size of a period's pages from which its offline copy holds them compressed.
// Tables shrink about tenfold, and a phone must fetch the copy over a weak signal.
const packOver = 750_000

// packSeparator stands between the parts of a pack. Typed text is escaped, so it never looks like this.
const packSeparator = "<next-part>"

// isPackable leaves out figures, which do not compress, and the pages that must work with no script.
func isPackable(p screenPage) bool {
	if p.page == nil {
		return p.Stem == "changes"
	}
	return p.page.Form != nil && len(p.page.Assets) == 0 && p.Form != "206" && p.Form != form.MedicalReportID
}

func needsPacking(pages []screenPage) bool {
	return sizeOf(slices.DeleteFunc(slices.Clone(pages), func(p screenPage) bool { return !isPackable(p) })) > packOver
}

func sizeOf(pages []screenPage) (size int) {
	for _, p := range pages {
		size += len(p.changes) + len(p.body)
	}
	return size
}

// A compressor takes a megabyte of memory, so periods share them. This one is twice as fast as the
// standard library's, and its level 2 is nearly as small as any.
var compressors = sync.Pool{New: func() any {
	w, _ := gzip.NewWriterLevel(io.Discard, 2) // It fails only for a level that does not exist.
	return w
}}

// pack is the search data and then some pages, compressed for the theme's unpack.js.
// It writes only to memory, so its writes cannot fail.
type pack struct {
	compressed bytes.Buffer
	writer     *gzip.Writer
}

func newPack(search []byte) *pack {
	p := &pack{writer: compressors.Get().(*gzip.Writer)}
	p.writer.Reset(&p.compressed)
	_, _ = p.writer.Write(search)
	return p
}

func (p *pack) add(page []byte) {
	_, _ = io.WriteString(p.writer, packSeparator)
	_, _ = p.writer.Write(page)
}

// finish returns the pack in base64.
func (p *pack) finish() string {
	_ = p.writer.Close()
	compressors.Put(p.writer)
	return base64.StdEncoding.EncodeToString(p.compressed.Bytes())
}

// writeStandIn writes what a packed page shows until a script unpacks it. A phone's file preview
// runs no scripts, so a page of the plan is there as plain text.
func writeStandIn(b *bytes.Buffer, p screenPage) {
	if p.page == nil || !p.page.InPlan {
		b.WriteString("<h1>" + html.EscapeString(p.Name) + "</h1><p>To read this page, open the saved copy in a web browser.</p>")
		return
	}
	b.WriteString("<pre>")
	writeText(b, string(p.body))
	b.WriteString("</pre>")
}

// writeText writes markup without its tags. Each row and block gets a line, and the text stays escaped.
func writeText(b *bytes.Buffer, markup string) {
	for markup != "" {
		text, rest, _ := strings.Cut(markup, "<")
		tag, after, _ := strings.Cut(rest, ">")
		b.WriteString(strings.Trim(text, "\n"))
		markup = after
		name, attributes, _ := strings.Cut(tag, " ")
		switch name {
		case "td", "th":
			b.WriteByte('|')
		case "br":
			b.WriteString(" / ")
		case "div", "p", "li", "tr", "h2", "h3", "h4":
			if !bytes.HasSuffix(b.Bytes(), []byte("\n")) {
				b.WriteByte('\n')
			}
		case "template", "dl": // A blank row, and the glance, which repeats the page.
			_, markup, _ = strings.Cut(markup, "</"+name+">")
		case "span":
			if strings.HasPrefix(attributes, `class="box"`) {
				mark, rest, _ := strings.Cut(markup, "</span>")
				b.WriteString("[" + cmp.Or(mark, " ") + "] ")
				markup = rest
			}
		}
	}
}

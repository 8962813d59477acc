package prose

import (
	"fmt"
	"html"
	"slices"
	"strings"

	"iap/internal/source"
)

// Style says how a text sits in its page.
type Style struct {
	// Level is the HTML level of the text's top headings.
	Level int
	// ID returns the id for a heading with this anchor.
	ID func(anchor string) string
	// Words writes typed text outside links, escaped. It may add links of its own.
	Words func(b *strings.Builder, s string)
	// Marked are some of the text's own Passages. Their words go between OpenMark and CloseMark.
	Marked              []Passage
	OpenMark, CloseMark string
}

// marks reports whether the words at a token's index are in a marked passage.
func (style Style) marks(token int) bool {
	return slices.ContainsFunc(style.Marked, func(p Passage) bool { return p.from <= token && token < p.to })
}

// Anchors returns the anchor of each heading: what follows "#" in a link to it.
func (t *Text) Anchors() []string {
	var anchors []string
	for i, tok := range t.tokens {
		if tok.kind == heading {
			anchors = append(anchors, t.anchor(i))
		}
	}
	return anchors
}

func (t *Text) anchor(i int) string { return source.Slug(t.wordsFrom(i + 1)) }

// wordsFrom returns the words from token i to the end of its heading or cell.
func (t *Text) wordsFrom(i int) string {
	var b strings.Builder
	for _, tok := range t.tokens[i:] {
		if tok.kind == endHeading || tok.kind == cell || tok.kind == boundary {
			break
		}
		if tok.kind == words {
			b.WriteString(tok.text)
		}
	}
	return b.String()
}

// HTML returns the text as HTML in which nothing typed is markup.
func (t *Text) HTML(style Style) string {
	var (
		b        strings.Builder
		levels   []uint8  // the typed levels of the open headings; HTML levels never skip
		labels   []string // the current table's column heads, for cards on a phone
		hasHead  bool
		linkFrom = -1
	)
	level := func() int { return min(style.Level+len(levels)-1, 6) }
	for i, tok := range t.tokens {
		switch tok.kind {
		case words:
			if linkFrom >= 0 {
				b.WriteString(html.EscapeString(tok.text))
			} else if style.marks(i) {
				b.WriteString(style.OpenMark)
				style.Words(&b, tok.text)
				b.WriteString(style.CloseMark)
			} else {
				style.Words(&b, tok.text)
			}
		case markup, boundary:
			if strings.HasPrefix(tok.text, "<table>") {
				labels = nil
				hasHead = strings.HasSuffix(tok.text, "<thead>")
			}
			b.WriteString(tok.text)
		case cell:
			b.WriteString(tok.text)
			if int(tok.level) >= len(labels) {
				labels = append(labels, t.wordsFrom(i+1))
			} else if hasHead {
				fmt.Fprintf(&b, ` data-label="%s"`, html.EscapeString(labels[tok.level]))
			}
			b.WriteByte('>')
		case heading:
			levels = append(slices.DeleteFunc(levels, func(l uint8) bool { return l >= tok.level }), tok.level)
			fmt.Fprintf(&b, `<h%d id="%s">`, level(), html.EscapeString(style.ID(t.anchor(i))))
		case endHeading:
			fmt.Fprintf(&b, "</h%d>", level())
		case link:
			if tok.ref.Href != "" {
				fmt.Fprintf(&b, `<a href="%s">`, html.EscapeString(tok.ref.Href))
			}
			linkFrom = b.Len()
		case endLink:
			closeLink(&b, tok.ref, b.String()[max(linkFrom, 0):])
			linkFrom = -1
		case image:
			writeImage(&b, tok)
		}
	}
	return b.String()
}

// closeLink also spells out a target that paper cannot follow, or that leads nowhere.
func closeLink(b *strings.Builder, ref *Ref, label string) {
	target := html.EscapeString(ref.Target)
	if ref.Href == "" {
		if target != "" && target != label {
			b.WriteString(" (" + target + ")")
		}
		return
	}
	b.WriteString("</a>")
	if External(ref.Href) && !strings.HasSuffix(target, label) {
		b.WriteString(`<span class="paper-only"> (` + target + ")</span>")
	}
}

func writeImage(b *strings.Builder, tok token) {
	alt := html.EscapeString(tok.text)
	if tok.ref.Href == "" {
		fmt.Fprintf(b, "[picture: %s]", strings.TrimSpace(alt+" "+html.EscapeString(tok.ref.Target)))
		return
	}
	fmt.Fprintf(b, `<img src="%s" alt="%s">`, html.EscapeString(tok.ref.Href), alt)
	if alt != "" {
		fmt.Fprintf(b, `<span class="caption" aria-hidden="true">%s</span>`, alt)
	}
}

// Package prose reads Markdown so that everything typed is printed, and stays text.
package prose

import (
	"strings"

	"iap/internal/diag"
)

// Text is a run of parsed Markdown. It is a flat list rather than a tree, so that it is
// simple to cut at headings, to compare and to withhold from.
type Text struct {
	Pos    diag.Pos
	tokens []token
}

type tokenKind uint8

const (
	words      tokenKind = iota // what the author typed
	markup                      // HTML within a line
	boundary                    // HTML that ends a line of text
	cell                        // opens a table cell; level is its column
	heading                     // opens a heading
	endHeading                  // closes it
	link                        // opens a link
	endLink                     // closes it
	image
)

type token struct {
	kind  tokenKind
	level uint8
	// nested marks a heading inside a list or quotation, where a text cannot be cut.
	nested bool
	// fixed marks words that are a row of columns, and private a token of a private passage.
	fixed, private bool
	line           int32
	// rest is the length of what follows a label on its line.
	rest int32
	text string
	ref  *Ref
}

// Struck-out words are between these two tokens of markup. As plain text, they say that they are struck out.
const strike, endStrike = "<s>", "</s>"

var struckAsText = map[string]string{strike: "[struck out: ", endStrike: "]"}

// Ref is a link or an image, which the plan resolves.
type Ref struct {
	Target string
	Image  bool
	// Data is the file of a picture that is pasted into the text. Target is then a name made up for it.
	Data []byte
	Pos  diag.Pos
	// Href is where it leads in the site. While it is empty the reference prints as text.
	Href string
}

// Line is a paragraph, list item, heading or table row without its markup.
type Line struct {
	Text string
	Pos  diag.Pos
}

// Empty reports whether there is nothing to print.
func (t *Text) Empty() bool {
	if t == nil {
		return true
	}
	for _, tok := range t.tokens {
		if tok.kind == image || tok.kind == words && strings.TrimSpace(tok.text) != "" {
			return false
		}
	}
	return true
}

// Refs returns the links and images.
func (t *Text) Refs() []*Ref {
	var refs []*Ref
	for _, tok := range t.tokens {
		if tok.kind == link || tok.kind == image {
			refs = append(refs, tok.ref)
		}
	}
	return refs
}

// Lines returns what the text says, without its markup and without struck-out words.
// The cells of a table row are joined by " | ".
func (t *Text) Lines() []Line { return t.lines(false) }

func (t *Text) lines(withStruck bool) []Line {
	if t == nil {
		return nil
	}
	var (
		lines []Line
		b     strings.Builder
		at    = diag.Pos{File: t.Pos.File}
		// struck counts the strikes that are open.
		struck int
	)
	flush := func() {
		if s := strings.TrimSpace(b.String()); s != "" {
			lines = append(lines, Line{s, at})
		}
		b.Reset()
		at.Line = 0
	}
	for _, tok := range t.tokens {
		switch tok.kind {
		case markup:
			if withStruck {
				b.WriteString(struckAsText[tok.text])
			} else if tok.text == strike {
				struck++
			} else if tok.text == endStrike {
				struck--
			}
		case words, image:
			if struck > 0 {
				continue
			}
			if at.Line == 0 {
				at.Line = tok.line
			}
			b.WriteString(tok.text)
			if tok.kind == image {
				b.WriteString(" (" + tok.ref.Target + ")")
			}
		case cell:
			if tok.level > 0 {
				b.WriteString(" | ")
			}
		case boundary, heading, endHeading:
			flush()
		}
	}
	flush()
	return lines
}

// Plain returns the text without its markup, a line at a time.
func (t *Text) Plain() string {
	var parts []string
	for _, line := range t.lines(true) {
		parts = append(parts, line.Text)
	}
	return strings.Join(parts, "\n")
}

// Section is a heading and what follows it up to the next one.
type Section struct {
	// Heading is empty for the text before the first heading.
	Heading Line
	// LastLine is the line on which the heading ends, and Rest the number of bytes after it on that line.
	LastLine int32
	Rest     int
	// Whole includes the heading; Body does not.
	Whole, Body *Text
}

// Sections cuts the text at each heading.
func (t *Text) Sections() []Section {
	var sections []Section
	for from := 0; from < len(t.tokens); {
		to := from + 1
		for to < len(t.tokens) && (t.tokens[to].kind != heading || t.tokens[to].nested) {
			to++
		}
		sections = append(sections, t.section(t.tokens[from:to:to]))
		from = to
	}
	return sections
}

func (t *Text) section(tokens []token) Section {
	at := diag.Pos{File: t.Pos.File, Line: tokens[0].line}
	s := Section{Whole: &Text{at, tokens}, Body: &Text{at, tokens}}
	if tokens[0].kind == heading {
		end := 0
		for tokens[end].kind != endHeading {
			end++
		}
		s.Heading = Line{(&Text{at, tokens[:end]}).Plain(), at}
		s.LastLine, s.Rest = tokens[end].line, int(tokens[end].rest)
		s.Body.tokens = tokens[end+1:]
	}
	return s
}

// Append adds more to the end of the text.
func (t *Text) Append(more *Text) {
	t.tokens = append(t.tokens, more.tokens...) // a section has no spare capacity, so its source is not overwritten
}

// Paragraphs returns a Text that prints each string as a paragraph, with no markup read.
func Paragraphs(at diag.Pos, paragraphs ...string) *Text {
	t := &Text{Pos: at}
	for _, p := range paragraphs {
		t.tokens = append(t.tokens, token{kind: boundary, text: "<p>"}, token{kind: words, text: p, line: at.Line},
			token{kind: boundary, text: "</p>"})
	}
	return t
}

// Columns returns the number of columns in the text's widest table.
func (t *Text) Columns() (n int) {
	if t != nil {
		for _, tok := range t.tokens {
			if tok.kind == cell {
				n = max(n, int(tok.level)+1)
			}
		}
	}
	return n
}

package prose

import (
	"slices"
	"strings"
)

// Passage is one line of a text, for comparing it with another text. As on paper, an outside link's address is spelled out.
type Passage struct {
	Text string
	// Number is set if the line starts a numbered list item.
	Number string
	// from and to are the range of the line's tokens.
	from, to int
}

// Passages returns the text a line at a time.
func (t *Text) Passages() []Passage {
	if t == nil {
		return nil
	}
	var (
		all    []Passage
		b      strings.Builder
		number string
		from   int
	)
	flush := func(to int) {
		s := strings.TrimSpace(b.String())
		if s != "" && t.tokens[to-1].fixed {
			s = b.String() // The indent says which column a word is in.
		}
		if s != "" {
			all = append(all, Passage{s, number, from, to})
			number = ""
		}
		from = to
		b.Reset()
	}
	for i, tok := range t.tokens {
		switch tok.kind {
		case words:
			b.WriteString(tok.text)
		case markup:
			b.WriteString(struckAsText[tok.text])
		case image:
			b.WriteString("[picture: " + strings.TrimSpace(tok.text+" "+tok.ref.Target) + "]")
		case endLink:
			if External(tok.ref.Target) && !strings.HasSuffix(b.String(), strings.TrimPrefix(tok.ref.Target, "mailto:")) {
				b.WriteString(" (" + tok.ref.Target + ")")
			}
		case cell:
			if tok.level > 0 {
				b.WriteString(" | ")
			}
		case boundary, heading, endHeading:
			flush(i)
			if strings.HasPrefix(tok.text, "<li") {
				number = strings.TrimFunc(tok.text, func(r rune) bool { return r < '0' || r > '9' })
			}
		}
	}
	flush(len(t.tokens))
	return all
}

// Equal reports whether two texts print alike, markup included, and keep the same passages private.
// Where they were typed does not count.
func (t *Text) Equal(other *Text) bool {
	if t.Empty() || other.Empty() {
		return t.Empty() == other.Empty()
	}
	return slices.EqualFunc(t.tokens, other.tokens, func(a, b token) bool {
		return a.kind == b.kind && a.level == b.level && a.text == b.text && a.private == b.private && (a.ref == nil || a.ref.Target == b.ref.Target)
	})
}

// String returns the line after its number, if it has one.
func (p Passage) String() string {
	if p.Number == "" {
		return p.Text
	}
	return p.Number + ". " + p.Text
}

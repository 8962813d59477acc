package prose

import (
	"strings"

	"iap/internal/diag"
)

// Cut is a range of bytes to take out of a text, and what to print in its place.
type Cut struct {
	From, To int
	With     string
	// Pos is where the range begins. Withhold sets it.
	Pos diag.Pos
}

// CellEdge starts each cell of a table, in the text that Withhold searches.
const CellEdge = " | "

// Withhold makes the cuts that find returns, which must be in order and not overlap. find sees the
// text as it reads, so markup cannot hide anything from it: a line break is "\n", the end of a paragraph
// "\n¶\n", and the edge of a cell or of a picture's caption is CellEdge.
func (t *Text) Withhold(find func(string) []Cut) []Cut {
	var whole strings.Builder
	starts := make([]int, len(t.tokens))
	for i, tok := range t.tokens {
		switch {
		case tok.kind == cell || tok.kind == image || i > 0 && t.tokens[i-1].kind == image:
			whole.WriteString(CellEdge)
		case tok.kind == boundary && (tok.text == "<br>" || tok.text == nextRow):
			whole.WriteString("\n")
		case tok.kind == boundary || tok.kind == heading || tok.kind == endHeading:
			whole.WriteString("\n¶\n")
		}
		starts[i] = whole.Len()
		if tok.kind == words || tok.kind == image {
			whole.WriteString(tok.text)
		}
	}
	cuts := find(whole.String())
	for i, next := 0, 0; i < len(t.tokens) && next < len(cuts); i++ {
		if tok := &t.tokens[i]; tok.kind == words || tok.kind == image {
			next += t.cut(tok, starts[i], cuts[next:])
		}
	}
	return cuts
}

// cut applies cuts to a token whose text starts at start, and returns how many of them end in it.
func (t *Text) cut(tok *token, start int, cuts []Cut) (ended int) {
	var kept strings.Builder
	from, end := 0, start+len(tok.text)
	for i := 0; i < len(cuts) && cuts[i].From < end; i++ {
		c := &cuts[i]
		mark := ""
		if c.From >= start {
			kept.WriteString(tok.text[from : c.From-start])
			mark = c.With
			c.Pos = diag.Pos{File: t.Pos.File, Line: tok.line}
		}
		from = max(0, min(c.To, end)-start)
		// A mark at the end of a row moves no column.
		if tok.fixed && c.To < end {
			mark = inPlaceOf(tok.text[max(0, c.From-start):from], mark)
		}
		kept.WriteString(mark)
		if c.To <= end {
			ended++
		}
	}
	tok.text = kept.String() + tok.text[from:]
	return ended
}

// DropRefs takes away each link and picture for which drop says so. A link leaves its label.
// note is printed after that, unless the label has it already, or in a picture's place.
func (t *Text) DropRefs(drop func(*Ref) (note string, dropped bool)) {
	kept := make([]token, 0, len(t.tokens))
	var open []int // the indexes in kept of the links that are open
	for _, tok := range t.tokens {
		switch tok.kind {
		case link:
			open = append(open, len(kept))
		case image:
			if note, dropped := drop(tok.ref); dropped {
				tok = token{kind: words, text: note, line: tok.line}
			}
		case endLink:
			from := open[len(open)-1]
			open = open[:len(open)-1]
			if note, dropped := drop(tok.ref); dropped {
				kept[from] = token{kind: markup}
				tok = token{kind: words, line: tok.line}
				if label := (&Text{tokens: kept[from:]}).Plain(); !strings.Contains(label, note) {
					tok.text = " " + note
				}
			}
		}
		kept = append(kept, tok)
	}
	t.tokens = kept
}

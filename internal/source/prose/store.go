package prose

import (
	"errors"
	"slices"

	"iap/internal/diag"
)

// StoredToken is a token as an approved revision keeps it. It is a stored format: a later release may
// add to it, but never renames or removes.
type StoredToken struct {
	Kind    string `json:"kind,omitempty"`
	Text    string `json:"text,omitempty"`
	Line    int32  `json:"line,omitempty"`
	Level   uint8  `json:"level,omitempty"`
	Nested  bool   `json:"nested,omitempty"`
	Fixed   bool   `json:"fixed,omitempty"`
	Private bool   `json:"private,omitempty"`
	// Target and Href are those of a link or an image.
	Target string `json:"target,omitempty"`
	Href   string `json:"href,omitempty"`
}

// storedKinds names each kind of token.
var storedKinds = []string{words: "", markup: "markup", boundary: "boundary", cell: "cell", heading: "heading",
	endHeading: "end heading", link: "link", endLink: "end link", image: "image"}

// Store returns the text as it has been read, for Restore. The bytes of a pasted picture are the caller's to keep.
func (t *Text) Store() []StoredToken {
	stored := make([]StoredToken, len(t.tokens))
	for i, tok := range t.tokens {
		stored[i] = StoredToken{Kind: storedKinds[tok.kind], Text: tok.text, Line: tok.line, Level: tok.level,
			Nested: tok.nested, Fixed: tok.fixed, Private: tok.private}
		if tok.kind == link || tok.kind == image {
			stored[i].Target = tok.ref.Target
			stored[i].Href = tok.ref.Href
		}
	}
	return stored
}

var errDamaged = errors.New("is damaged, or needs a newer iap")

// Restore returns the text that Store was called on, without reading any Markdown.
func Restore(at diag.Pos, stored []StoredToken) (*Text, error) {
	t := &Text{Pos: at}
	var openLinks []*Ref
	openHeadings := 0
	for _, s := range stored {
		kind := slices.Index(storedKinds, s.Kind)
		if kind < 0 {
			return nil, errDamaged
		}
		tok := token{kind: tokenKind(kind), text: s.Text, line: s.Line, level: s.Level, nested: s.Nested, fixed: s.Fixed, private: s.Private}
		if tok.kind == link || tok.kind == image {
			tok.ref = &Ref{Target: s.Target, Href: s.Href, Image: tok.kind == image, Pos: diag.Pos{File: at.File, Line: s.Line}}
		}
		switch tok.kind {
		case heading:
			openHeadings++
		case endHeading:
			openHeadings--
		case link:
			openLinks = append(openLinks, tok.ref)
		case endLink:
			last := len(openLinks) - 1
			if last < 0 {
				return nil, errDamaged
			}
			tok.ref = openLinks[last] // the tokens that open and close a link share one Ref
			openLinks = openLinks[:last]
		}
		t.tokens = append(t.tokens, tok)
	}
	if openHeadings != 0 {
		return nil, errDamaged
	}
	return t, nil
}

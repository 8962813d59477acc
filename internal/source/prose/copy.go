package prose

import "slices"

// Copy returns a text whose words and links can be changed without changing this one's.
func (t *Text) Copy() *Text {
	if t == nil {
		return nil
	}
	own := *t
	own.tokens = slices.Clone(t.tokens)
	// The tokens that open and close a link share one Ref.
	refs := map[*Ref]*Ref{}
	for i, tok := range own.tokens {
		if tok.ref == nil {
			continue
		}
		if refs[tok.ref] == nil {
			refs[tok.ref] = new(*tok.ref)
		}
		own.tokens[i].ref = refs[tok.ref]
	}
	return &own
}

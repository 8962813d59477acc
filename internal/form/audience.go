package form

import (
	"slices"

	"iap/internal/diag"
	"iap/internal/source/keys"
	"iap/internal/source/toml"
)

// The keys public and share say who may read a form. They are kept among its values, as Yes or No.

// alwaysConfidential are the performance rating and the injury report. Their definitions need not say
// so, because a team's copy of one, or an approved revision's, may be older than the key.
var alwaysConfidential = []string{"225", "237"}

// IsConfidential reports whether the form is about one person, and not for every crew to read.
func (d *Def) IsConfidential() bool {
	return d.Confidential || slices.Contains(alwaysConfidential, d.ID)
}

// KeptFromCrews reports whether the form is confidential, and does not say share = true. A nil form is not.
func (f *Form) KeptFromCrews() bool {
	return f != nil && f.Def.IsConfidential() && f.Get("share").Text != Yes
}

// SaysPublic reports whether the form's own file says public = true.
func (f *Form) SaysPublic() bool { return f.Public || f.Get("public").Text == Yes }

// SaysNotPublic reports whether the form's own file says public = false.
func (f *Form) SaysNotPublic() bool { return f.Get("public").Text == No }

// yesOrNo returns the reader of a key that is true or false.
func (d decoding) yesOrNo(key string) keys.Setter {
	return func(n *toml.Node, problems *diag.List) {
		var yes bool
		keys.Bool(&yes)(n, problems)
		d.Values[key] = Value{Text: No, Pos: n.Pos}
		if yes {
			d.Values[key] = Value{Text: Yes, Pos: n.Pos}
		}
		d.Public = d.SaysPublic()
	}
}

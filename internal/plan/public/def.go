package public

import (
	"slices"
	"strings"

	"iap/internal/form"
)

// withheldBlock prints in a private block, so that nobody takes it for empty.
const withheldBlock = "Withheld from the public edition."

// publicStaff are the 203's columns that print on a public 203. Columns that a team adds print
// in the phone number's cell, so they are withheld with it.
var publicStaff = []string{"position", "name", "agency", "unit", "under", "shift", "trainee"}

// publicDef returns a copy of a definition without what is private. Definitions are shared, and never changed.
func (w *withholder) publicDef(def *form.Def) *form.Def {
	if w.defs[def] == nil {
		var blocks []*form.Block
		for _, b := range def.Blocks {
			if b := w.publicBlock(def, b); b != nil {
				blocks = append(blocks, b)
			}
		}
		own := def.With(w.publicFields(def, def.Settings), blocks)
		own.Title, own.AdaptedFor = Text(def.Title), Text(def.AdaptedFor)
		w.defs[def] = own
	}
	return w.defs[def]
}

// publicBlock returns a block without its private fields and columns. A private block keeps its title
// and says that it is withheld. If it has no fixed place on the form, the result is nil.
func (w *withholder) publicBlock(def *form.Def, b *form.Block) *form.Block {
	own := *b
	own.Title, own.Note, own.Text = Text(b.Title), Text(b.Note), Text(b.Text)
	own.Fields, own.Columns = w.publicFields(def, b.Fields), w.publicFields(def, b.Columns)
	own.Columns = slices.DeleteFunc(own.Columns, func(c *form.Field) bool {
		return c.With != "" && w.isPrivate(def, b.Columns[b.Column(c.With)]) || def.ID == "203" && b.Key == "staff" && !slices.Contains(publicStaff, c.Key)
	})
	own.Order = slices.DeleteFunc(slices.Clone(b.Order), func(key string) bool { return own.Column(key) < 0 })
	emptied := b.Kind == form.TableBlock && len(own.Columns) == 0 || b.Kind == form.FieldsBlock && len(b.Fields) > 0 && len(own.Fields) == 0
	switch {
	case !b.Private && !emptied:
		return &own
	case b.Title == "" || b.Spare || b.Optional:
		return nil
	}
	own.Kind, own.Text = form.FieldsBlock, withheldBlock
	own.Note, own.View = "", ""
	own.Grow = 0
	own.Fields, own.Columns, own.Order = nil, nil, nil
	return &own
}

func (w *withholder) publicFields(def *form.Def, fields []*form.Field) []*form.Field {
	var kept []*form.Field
	for _, f := range fields {
		if !w.isPrivate(def, f) {
			own := *f
			own.Title, own.Note, own.Options, own.Meanings = Text(f.Title), Text(f.Note), texts(f.Options), texts(f.Meanings)
			kept = append(kept, &own)
		}
	}
	return kept
}

func texts(list []string) []string {
	var own []string
	for _, s := range list {
		own = append(own, Text(s))
	}
	return own
}

func isSecret(f *form.Field) bool {
	return f.Private || f.Kind == form.Contact || f.Kind == form.Frequency || f.Kind == form.Tone
}

// isPrivate also covers a field that takes its value from a private one, whatever its own kind.
func (w *withholder) isPrivate(def *form.Def, f *form.Field) bool {
	path := append(strings.Split(f.From, "."), "", "")
	forms := w.Incident.Forms
	switch {
	case isSecret(f):
		return true
	case f.From == "":
		return false
	case path[0] == "staff":
		return path[2] == "phone"
	case path[0] == "incident":
		return path[1] == "location"
	case path[0] == "self":
		return hasSecret(def, path[1])
	case path[0] == "form":
		return forms.Def(path[1]) == nil || !forms.Def(path[1]).Public || hasSecret(forms.Def(path[1]), path[2])
	default:
		// A 204 may name a resource's leader although the roster is withheld, but nothing of a channel.
		return path[0] == "205" || path[0] == "217a" || forms.Def(path[0]) != nil && hasSecret(forms.Def(path[0]), path[1])
	}
}

// hasSecret reports whether a form's field or column with this key is private.
func hasSecret(def *form.Def, key string) bool {
	if f := def.Field(key); f != nil && isSecret(f) {
		return true
	}
	return slices.ContainsFunc(def.Blocks, func(b *form.Block) bool {
		return slices.ContainsFunc(slices.Concat(b.Fields, b.Columns), func(f *form.Field) bool { return f.Key == key && (b.Private || isSecret(f)) })
	})
}

package public

import (
	"slices"
	"strings"

	"iap/internal/diag"
	"iap/internal/form"
	"iap/internal/geo"
	"iap/internal/plan"
	"iap/internal/source/prose"
)

// text withholds from one value, and notes what it left out.
func (w *withholder) text(s string, at diag.Pos) string {
	cuts := w.find(s)
	for _, c := range cuts {
		if at.File != nil {
			w.note(at, markNames[c.With])
		}
	}
	return apply(s, cuts)
}

// page withholds from a page that stays.
func (w *withholder) page(page *plan.Page) {
	at := placeOf(w.Plan, page)
	page.Title = w.text(page.Title, at)
	page.Subject = w.text(page.Subject, at)
	if page.Figure != nil {
		w.figure(page)
	}
	f := page.Form
	if f == nil {
		return
	}
	full := f.Def
	f.Def = w.publicDef(full)
	w.passages(page)
	w.pictures(page)
	w.fields(f, full)
	for _, b := range full.Blocks {
		w.block(f, b)
	}
	// What could not be placed might have been meant for a private block.
	for _, u := range f.Unplaced {
		w.note(u.Pos, "text that could not be placed")
	}
	if len(f.Unplaced) > 0 {
		f.Unplaced = []form.Unplaced{{Pos: f.Pos, Text: withheldBlock}}
	}
}

// passages takes out the private passages of a page.
func (w *withholder) passages(page *plan.Page) {
	for _, text := range page.Form.Prose {
		if text == nil {
			continue
		}
		for _, passage := range text.WithholdPrivate(passageMark) {
			w.note(passage.Pos, markNames[passageMark])
		}
	}
}

func (w *withholder) fields(f *form.Form, full *form.Def) {
	for key, v := range f.Values {
		was, field := full.Field(key), f.Def.Field(key)
		switch {
		case was != nil && (field == nil || hasSecret(full, key)):
			delete(f.Values, key)
			if v.Text != "" {
				w.note(diag.At(f.Pos.Path()), "the value of "+key)
			}
		case field != nil && strings.HasPrefix(field.From, "plan."):
			delete(f.Values, key) // the 202's checklist, which is filled in again for the pages that are left
		case field == nil || field.From != "incident.number":
			f.Values[key] = w.value(field, v)
		}
	}
}

// value withholds from a field or a cell. field may be nil.
func (w *withholder) value(field *form.Field, v form.Value) form.Value {
	v.Link = w.link(v.Link)
	if v.Text == "" {
		return v
	}
	if v.Derived {
		v.Text = w.marked.lookedUp(v.Text)
	}
	if field != nil && field.Kind == form.Coordinates {
		if _, err := geo.Parse(v.Text); err == nil {
			return v
		}
	}
	if field != nil && !field.Kind.HasBoxes() {
		if mark := markForTitle(field.Name()); mark != "" {
			w.note(v.Pos, markNames[mark])
			return form.Value{Text: mark, Pos: v.Pos, Derived: v.Derived}
		}
	}
	v.Text = w.text(v.Text, v.Pos)
	return v
}

// link returns a link with its label withheld from, or nil if it leads to a withheld page.
func (w *withholder) link(link *form.Link) *form.Link {
	if link == nil || !w.kept[link.Stem] {
		return nil
	}
	return &form.Link{Label: w.text(link.Label, diag.Pos{}), Stem: link.Stem, Anchor: link.Anchor}
}

// block withholds from the prose or the table of one of the full definition's blocks.
func (w *withholder) block(f *form.Form, b *form.Block) {
	own := f.Def.Block(b.Key)
	text, table := f.Prose[b.Key], f.Tables[b.Key]
	switch {
	case own == nil || own.Kind != b.Kind:
		if !text.Empty() || table != nil && len(table.Rows) > 0 {
			w.note(diag.At(f.Pos.Path()), "the block "+Text(b.Name()))
		}
		delete(f.Prose, b.Key)
		delete(f.Tables, b.Key)
	case text != nil:
		for _, c := range text.Withhold(w.find) {
			w.note(c.Pos, markNames[c.With])
		}
	case table != nil:
		w.table(f, table, own)
	}
}

func (w *withholder) table(f *form.Form, t *form.Table, own *form.Block) {
	for i, column := range t.Block.Columns {
		filled := func(r *form.Row) bool { return r.Cells[i].Text != "" }
		// The 203's printed blocks only repeat its staff table.
		if own.Column(column.Key) < 0 && (!own.Derived || f.Def.ID != "203") && slices.ContainsFunc(t.Rows, filled) {
			w.note(diag.At(f.Pos.Path()), "the "+column.Key+" column of "+own.Name())
		}
	}
	t.Block = own
	for _, row := range t.Rows {
		cells := make([]form.Value, len(own.Columns))
		for i, column := range own.Columns {
			cells[i] = w.value(column, row.Cells[row.Block.Column(column.Key)])
		}
		var usedBy []*form.Link
		for _, link := range row.UsedBy {
			if kept := w.link(link); kept != nil {
				usedBy = append(usedBy, kept)
			}
		}
		row.Block, row.Cells = own, cells
		row.Heading = w.value(nil, row.Heading)
		row.UsedBy = usedBy
	}
}

// refs takes away the links and pictures in prose that lead to what is withheld.
func (w *withholder) refs(page *plan.Page) {
	if page.Form == nil {
		return
	}
	for _, text := range page.Form.Prose {
		if text == nil {
			continue
		}
		text.DropRefs(func(ref *prose.Ref) (string, bool) {
			mark, dropped := w.judge(page, ref)
			if mark != "" {
				w.note(ref.Pos, markNames[mark])
			}
			return mark, dropped
		})
	}
}

// judge reports whether a link or a picture must be left out, and the mark that prints in its place.
func (w *withholder) judge(page *plan.Page, ref *prose.Ref) (mark string, dropped bool) {
	scheme, _, _ := strings.Cut(strings.ToLower(ref.Target), ":")
	_, shown := page.Pictures[ref.Target]
	switch {
	case ref.Image && !shown:
		return pictureMark, true
	case ref.Image:
	case scheme == "tel" || scheme == "sms":
		return phoneMark, true
	case scheme == "mailto":
		return emailMark, true
	case ref.Href == "":
		return "", true
	case !prose.External(ref.Href):
		// The heading that it named may have held a number.
		ref.Target, _, _ = strings.Cut(ref.Target, "#")
	case scheme != "geo" && w.hasSecret(ref.Target):
		return linkMark, true
	}
	return "", false
}

package plan

import (
	"crypto/sha256"
	"fmt"
	"io"
	"maps"
	"slices"

	"iap/internal/form"
	"iap/internal/source"
	"iap/internal/source/prose"
)

// PrintsSame reports whether two plans have the same pages in the same order, each saying the same
// to the same readers. The forms that are not in the plan do not count.
func PrintsSame(a, b *Plan) bool {
	inPlan := func(p *Plan) []*Page {
		return slices.DeleteFunc(p.All(), func(page *Page) bool { return !page.InPlan })
	}
	return slices.EqualFunc(inPlan(a), inPlan(b), (*Page).PrintsSame)
}

// PrintsSame reports whether another page, which may be nil, says the same to the same readers.
// Where its values were typed does not count.
func (p *Page) PrintsSame(other *Page) bool { return other != nil && p.digest() == other.digest() }

func (p *Page) digest() string {
	h := sha256.New()
	note(h, p.Stem, p.Title, p.Subject, p.Public, p.Back, p.Paper)
	for _, unit := range p.Units {
		note(h, unit.Text)
	}
	for _, name := range slices.Sorted(maps.Keys(p.Pictures)) {
		note(h, name, source.Checksum(p.Pictures[name].Path, p.Pictures[name].Data))
	}
	if p.Figure != nil {
		note(h, p.Figure.Digest())
	}
	if p.Form != nil {
		noteForm(h, p.Form)
	}
	return string(h.Sum(nil))
}

func note(h io.Writer, parts ...any) { _, _ = fmt.Fprintf(h, "%#v\n", parts) } // a hash takes every write

func noteForm(h io.Writer, f *form.Form) {
	note(h, f.KeptFromCrews(), f.SaysPublic(), f.SaysNotPublic())
	for _, unplaced := range f.Unplaced {
		note(h, unplaced.Text)
	}
	for _, field := range f.Def.Settings {
		noteValue(h, field, f.Values[field.Key])
	}
	for _, b := range f.Def.Blocks {
		if b.Place != form.Hidden && !f.Prints(b) {
			continue
		}
		for _, field := range b.Fields {
			noteValue(h, field, f.Values[field.Key])
		}
		for _, row := range f.Table(b.Key).Rows {
			note(h, b.Key, row.Heading.Text)
			for i, column := range b.Columns {
				noteValue(h, column, row.Cells[i])
			}
		}
		if text := f.Prose[b.Key]; !text.Empty() {
			note(h, b.Key)
			noteProse(h, text)
		}
	}
}

func noteProse(h io.Writer, text *prose.Text) {
	for _, token := range text.Store() {
		// Where a link leads follows from its target, and from which other pages there are.
		token.Line, token.Href = 0, ""
		note(h, token)
	}
}

// noteValue leaves out what a form looks up but does not print, such as a resource's status on a 204.
func noteValue(h io.Writer, field *form.Field, v form.Value) {
	if v.Text != "" && (field.Always() || field.Shows(v)) {
		note(h, field.Key, v.Text)
	}
}

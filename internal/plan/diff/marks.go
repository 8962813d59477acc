package diff

import (
	"slices"

	"iap/internal/form"
	"iap/internal/source/prose"
)

// Marks are the values of the later plan that are new or changed, for the site to mark in place.
// They point into that plan, so they are not stored with a report.
type Marks struct {
	// Cells holds the address of each changed cell. A new row is marked by its name.
	Cells map[*form.Value]bool
	// Fields holds each changed field, and Lines each prose block's changed lines.
	Fields map[FieldOf]bool
	Lines  map[*prose.Text][]prose.Passage
}

// FieldOf names one field of one form.
type FieldOf struct {
	Form *form.Form
	Key  string
}

func newMarks() Marks {
	return Marks{Cells: map[*form.Value]bool{}, Fields: map[FieldOf]bool{}, Lines: map[*prose.Text][]prose.Passage{}}
}

func (m Marks) cell(row *form.Row, key string) {
	if i := row.Block.Column(key); i >= 0 {
		m.Cells[&row.Cells[i]] = true
	}
}

func (m Marks) newRow(row *form.Row) {
	if i := slices.IndexFunc(row.Cells, func(v form.Value) bool { return v.Text != "" }); i >= 0 {
		m.Cells[&row.Cells[i]] = true
	}
	m.cell(row, "name")
}

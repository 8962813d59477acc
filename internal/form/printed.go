package form

import (
	"slices"
	"strconv"

	"iap/internal/value"
)

// AsPrinted returns the table with what its definition prints in it: the wording of its standing
// rows, and the rows' numbers.
func (t *Table) AsPrinted() *Table {
	b := t.Block
	numbered := slices.IndexFunc(b.Columns, func(c *Field) bool { return c.Numbered })
	if len(b.standing) == 0 && numbered < 0 {
		return t
	}
	printed := &Table{Block: b, Pos: t.Pos}
	for _, row := range t.Rows {
		own := row.copy()
		for key, text := range b.standing[value.HeadingKey(row.Cells[0].Text)] {
			own.Fill(key, Derived(text))
		}
		printed.Rows = append(printed.Rows, own)
	}
	// A number that was typed may be quoted elsewhere, so none is made up beside it.
	if numbered >= 0 && !slices.ContainsFunc(t.Rows, func(row *Row) bool { return row.Cells[numbered].Text != "" }) {
		for i, row := range printed.Entries() {
			row.SetCell(numbered, Derived(strconv.Itoa(i+1)))
		}
	}
	return printed
}

// Prints reports whether the form shows a block. A spare one needs something typed in it,
// and an optional one anything at all.
func (f *Form) Prints(b *Block) bool {
	switch {
	case b.Place == Hidden:
		return false
	case b.Optional:
		return !f.Prose[b.Key].Empty() || len(f.Table(b.Key).Rows) > 0 ||
			slices.ContainsFunc(b.Fields, func(field *Field) bool { return f.Values[field.Key].Text != "" })
	}
	return !b.Spare || f.HasTyped(b)
}

// Shows reports whether a value is reason enough to print a spare or optional field or column.
func (f *Field) Shows(v Value) bool { return v.Typed() || f.Optional && v.Text != "" }

// Always reports whether a field or column prints even when it is empty.
func (f *Field) Always() bool { return !f.Spare && !f.Optional }

package form

import (
	"slices"
	"strconv"

	"iap/internal/value"
)

// AsPrinted returns the table with what its definition prints in it: its standing rows, after
// the typed ones, and the rows' numbers.
func (t *Table) AsPrinted() *Table {
	b := t.Block
	numbered := slices.IndexFunc(b.Columns, func(c *Field) bool { return c.Numbered })
	if len(b.Columns) == 0 || len(b.Rows) == 0 && numbered < 0 {
		return t
	}
	printed := &Table{Block: b, Pos: t.Pos}
	for _, row := range t.Rows {
		own := *row
		own.Cells = slices.Clone(row.Cells)
		printed.Rows = append(printed.Rows, &own)
	}
	for _, standing := range b.Rows {
		name := value.HeadingKey(standing[b.Columns[0].Key])
		rows := slices.DeleteFunc(slices.Clone(printed.Rows), func(row *Row) bool { return name == "" || value.HeadingKey(row.Cells[0].Text) != name })
		if len(rows) == 0 {
			rows = append(rows, printed.Add(t.Pos))
		}
		for _, row := range rows {
			for key, text := range standing {
				row.Fill(key, Derived(text))
			}
		}
	}
	// A number that was typed may be quoted elsewhere, so none is made up beside it.
	if numbered >= 0 && !slices.ContainsFunc(t.Rows, func(row *Row) bool { return row.Cells[numbered].Text != "" }) {
		for i, row := range printed.Entries() {
			row.Cells[numbered] = Derived(strconv.Itoa(i + 1))
		}
	}
	return printed
}

package form

import (
	"fmt"
	"path"
	"slices"
	"strconv"
	"strings"

	"iap/internal/diag"
	"iap/internal/source/keys"
	"iap/internal/source/table"
	"iap/internal/source/toml"
	"iap/internal/value"
)

// table reads an array of rows, or the name of a spreadsheet.
func (d decoding) table(b *Block, n *toml.Node) {
	if !d.claim(b.Key, n.KeyPos) {
		d.keep(n.KeyPos, n.Key+" = "+asTyped(n))
		return
	}
	t := d.Tables[b.Key]
	t.Pos = n.KeyPos
	if n.Kind == toml.String && (table.Is(n.Text) || strings.EqualFold(path.Ext(n.Text), ".xls")) {
		if file, ok := d.Find(Value{Text: n.Text, Pos: n.Pos}); ok {
			d.sheetRows(t, file)
		} else {
			d.keep(n.KeyPos, n.Key+" = "+asTyped(n))
		}
		return
	}
	for _, item := range keys.Items(n) {
		before := len(*d.Diags)
		if row := d.row(t, item); !row.empty() {
			t.Rows = append(t.Rows, row)
		}
		if d.Diags.ErrorsSince(before) {
			d.keep(item.Pos, n.Key+": "+asTyped(item))
		}
	}
}

func (r *Row) empty() bool {
	return !r.IsHeading() && !slices.ContainsFunc(r.Cells, func(v Value) bool { return v.Text != "" })
}

func (d decoding) row(t *Table, n *toml.Node) *Row {
	row, b := t.NewRow(n.Pos), t.Block
	switch n.Kind {
	case toml.Table:
	case toml.Array:
		d.Diags.Error(n.Pos, diag.BadValue, "a row's values need their keys",
			fmt.Sprintf(`write the row as { %s = "..." }; the keys are %s`, b.Columns[0].Key, diag.Quoted(b.TypedKeys())))
		return row
	default:
		row.Cells[0] = d.nodeValue(b.Columns[0], n)
		return row
	}
	for _, entry := range n.Items {
		key := keys.Normal(entry.Key)
		switch i := b.Column(key); {
		case i >= 0 && row.Cells[i].Text != "":
			d.Diags.Error(entry.KeyPos, diag.Duplicate, fmt.Sprintf("this row gives %s twice", key), "keep one of the two")
		case i >= 0 && b.Columns[i].Typeable():
			row.Cells[i] = d.nodeValue(b.Columns[i], entry)
		case key == "heading" && b.Subheadings && len(n.Items) == 1 && keys.Scalar(entry, d.Diags):
			row.Heading = Value{Text: entry.Text, Pos: entry.Pos}
		case slices.Contains(d.Def.Keys(), key):
			d.Diags.Error(entry.KeyPos, diag.UnknownKey, fmt.Sprintf("%s has become part of a row of %s", entry.Key, b.Key),
				fmt.Sprintf("a key below [[%s]] belongs to that row: move this line above the first [[...]] line", b.Key))
		default:
			keys.Unknown(entry, b.TypedKeys(), d.Diags)
		}
	}
	return row
}

// TypedKeys lists the columns that an author can fill in.
func (b *Block) TypedKeys() []string {
	return fieldKeys(slices.DeleteFunc(slices.Clone(b.Columns), func(c *Field) bool { return !c.Typeable() }))
}

// ownSheet reads a spreadsheet that has the form's own stem.
func (d decoding) ownSheet(file string) {
	b, at := d.Def.SheetTable(), diag.At(file)
	if b == nil {
		d.Diags.Error(at, diag.NoPlace, fmt.Sprintf("the %s has no table for this spreadsheet to fill", d.Def.ID),
			fmt.Sprintf("write this form as %s.md: `iap add %s` makes one to fill in", d.Stem, d.Def.ID))
	} else if d.claim(b.Key, at) {
		d.Tables[b.Key].Pos = at
		d.sheetRows(d.Tables[b.Key], file)
		return
	}
	if data, ok := d.read(file); ok {
		d.keepSheet(file, data)
	}
}

func (d decoding) keepSheet(file string, data []byte) {
	d.keep(diag.At(file), table.AsTyped(file, data))
}

var sheetKinds = map[Kind]table.Kind{Frequency: table.Frequency, Coordinates: table.Coordinates, Tone: table.Tone, Time: table.Time}

// SheetName returns the name of the table's sheet in an exported workbook.
func (f *Form) SheetName(b *Block) string { return table.Name(f.Stem, b.Key) }

// IsExportedSheet reports whether an exported workbook could have a sheet of this name.
func (l *Library) IsExportedSheet(name string) bool {
	stem, _, _ := strings.Cut(name, " ")
	def, _ := l.Match(stem)
	return strings.HasPrefix(name, "filled-") || table.IsShortened(name) ||
		def != nil && slices.ContainsFunc(def.Typed(TableBlock), func(b *Block) bool { return table.Name(stem, b.Key) == name })
}

// sheetTable describes a table to package sheet. cells gives each column's index in the block.
func (d decoding) sheetTable(b *Block) (t table.Table, cells []int) {
	t = table.Table{Stem: d.Stem, Key: b.Key}
	for i, c := range b.Columns {
		if c.Typeable() {
			headings := slices.Concat([]string{c.Name()}, c.Aliases)
			if c.Group != "" {
				headings = append(headings, b.GroupTitle(c)+" "+c.Name())
			}
			t.Columns, cells = append(t.Columns, table.Column{Key: c.Key, Headings: headings, Kind: sheetKinds[c.Kind]}), append(cells, i)
		}
	}
	return t, cells
}

func (d decoding) sheetRows(t *Table, file string) {
	data, ok := d.read(file)
	if !ok {
		return
	}
	want, cells := d.sheetTable(t.Block)
	for _, b := range d.Def.Blocks {
		switch {
		case b.Derived || b == t.Block:
		case b.Kind == TableBlock:
			other, _ := d.sheetTable(b)
			want.Others = append(want.Others, other)
		default:
			want.Labels = append(want.Labels, b.Name())
		}
	}
	before := len(*d.Diags)
	rows := d.Sheets.Read(file, data, want, d.Diags)
	if d.Diags.ErrorsSince(before) {
		d.keepSheet(file, data)
	}
	for _, read := range rows {
		row := t.Add(read.Pos)
		for i, cell := range read.Cells {
			switch {
			case cell.Text == "":
				row.Cells[cells[i]].Pos = cell.Pos
			case read.Lone && t.Block.Subheadings:
				row.Heading = Value{Text: cell.Text, Pos: cell.Pos}
			case cell.Date:
				row.Cells[cells[i]] = d.time(Value{Text: cell.Text, Pos: cell.Pos})
			default:
				row.Cells[cells[i]] = d.value(t.Block.Columns[cells[i]], cell.Text, cell.Pos)
			}
		}
	}
	t.dropOwnTotal()
}

// dropOwnTotal drops a spreadsheet's last row if it says only what the form's own total will.
// As an entry it would double that total.
func (t *Table) dropOwnTotal() {
	if len(t.Rows) < 2 {
		return
	}
	above, totals := &Table{Rows: t.Rows[:len(t.Rows)-1]}, 0
	labelled := false
	for i, cell := range t.Rows[len(t.Rows)-1].Cells {
		switch column := t.Block.Columns[i]; {
		case cell.Text == "":
		case slices.Contains([]string{"total", "totals", "grandtotal"}, value.HeadingKey(cell.Text)):
			labelled = true
		case !column.Total:
			return
		default:
			if cell.Text != strconv.Itoa(above.Total(column.Key).Sum) {
				return
			}
			totals++
		}
	}
	if labelled && totals > 0 {
		t.Rows = above.Rows
	}
}

package form

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"iap/internal/diag"
	"iap/internal/source/keys"
	"iap/internal/source/prose"
	"iap/internal/source/table"
	"iap/internal/source/toml"
	"iap/internal/value"
)

// sheetFiles are a form's spreadsheets. They are read after its text, because the text may say what their columns are.
type sheetFiles struct {
	waiting []sheetFile
	// columns are the entries of the `columns` setting.
	columns []*toml.Node
}

type sheetFile struct {
	table *Table
	name  string
}

// awaitSheet notes that a spreadsheet fills a table.
func (d decoding) awaitSheet(t *Table, file string) {
	if !slices.Contains(d.Files, file) {
		d.Files = append(d.Files, file)
	}
	d.sheets.waiting = append(d.sheets.waiting, sheetFile{t, file})
}

// ownSheet takes a spreadsheet that has the form's own stem.
func (d decoding) ownSheet(file string) {
	b := d.Def.SheetTable()
	at := diag.At(file)
	if b == nil {
		d.Diags.Error(at, diag.NoPlace, fmt.Sprintf("the %s has no table for this spreadsheet to fill", d.Def.ID),
			fmt.Sprintf("write this form as %s.md: `iap add %s` makes one to fill in", d.Stem, d.Def.ID))
	} else if d.claim(b.Key, at) {
		d.Tables[b.Key].Pos = at
		d.awaitSheet(d.Tables[b.Key], file)
		return
	}
	if data, ok := d.read(file); ok {
		d.keep(at, table.AsTyped(file, data))
	}
}

// columnsSetting reads `columns = { "Their heading" = "key", "Notes" = "" }`.
func (d decoding) columnsSetting(n *toml.Node, problems *diag.List) {
	if n.Kind != toml.Table {
		problems.Error(n.Pos, diag.BadValue, "columns must give a key for each heading",
			`write it as columns = { "Their heading" = "key", "Notes" = "" }`)
		return
	}
	var known []string
	for _, b := range d.Def.Typed(TableBlock) {
		for _, key := range b.TypedKeys() {
			if !slices.Contains(known, key) {
				known = append(known, key)
			}
		}
	}
	for _, entry := range n.Items {
		key := keys.Normal(entry.Text)
		isTwice := slices.ContainsFunc(d.sheets.columns, func(other *toml.Node) bool { return table.SameHeading(other.Key, entry.Key) })
		switch {
		case !keys.Scalar(entry, problems):
		case isTwice:
			problems.Error(entry.KeyPos, diag.Duplicate, fmt.Sprintf("columns gives the heading %q twice", entry.Key), "keep one of the two")
		case key != "" && !slices.Contains(known, key):
			problems.Error(entry.Pos, diag.UnknownKey, fmt.Sprintf("the %s has no column with the key %q", d.Def.ID, entry.Text),
				diag.DidYouMean(key, known, `put your heading before the = sign, and after it "" or one of these: `+strings.Join(known, ", ")))
		default:
			d.sheets.columns = append(d.sheets.columns, entry)
		}
	}
}

// readSheets fills the tables that are kept in spreadsheets.
func (d decoding) readSheets() {
	if len(d.sheets.waiting) == 0 {
		return
	}
	sheets := Sheets{Def: d.Def, Stem: d.Stem, Clock: d.Clock, Columns: map[string]string{}}
	for _, entry := range d.sheets.columns {
		sheets.Columns[entry.Key] = keys.Normal(entry.Text)
	}
	for _, file := range d.sheets.waiting {
		data, ok := d.read(file.name)
		if !ok {
			continue
		}
		before := len(*d.Diags)
		reading := d.Sheets.Read(file.name, data, sheets.describe(file.table.Block), d.Diags)
		if d.Diags.ErrorsSince(before) {
			d.keep(diag.At(file.name), table.AsTyped(file.name, data))
		}
		d.addRows(file.table, reading)

		// The rest of a whole form has never stopped a build, so it does not now.
		before = len(*d.Diags)
		d.addOtherBlocks(reading)
		d.onlyWarnSince(before)
	}
	d.checkColumnsAreUsed()
}

// onlyWarnSince turns the errors after the first n diagnostics into warnings.
func (d decoding) onlyWarnSince(n int) {
	for i := n; i < len(*d.Diags); i++ {
		(*d.Diags)[i].Severity = diag.Warning
	}
}

func (d decoding) addRows(t *Table, reading table.Reading) {
	indexes := make([]int, len(reading.Keys))
	for i, key := range reading.Keys {
		indexes[i] = t.Block.Column(key)
	}
	for _, read := range reading.Rows {
		row := t.NewRow(read.Pos)
		for i, cell := range read.Cells {
			if read.Lone && t.Block.Subheadings && cell.Text != "" {
				row.Heading = Value{Text: cell.Text, Pos: cell.Pos}
			} else {
				row.Cells[indexes[i]] = d.sheetValue(t, indexes[i], cell)
			}
		}
		t.Rows = append(t.Rows, row)
	}
	t.dropOwnTotal()
	d.Readings = append(d.Readings, reading.Summary())
}

// sheetValue reads the cell in column i of the row that is about to be added to a table.
func (d decoding) sheetValue(t *Table, i int, cell table.Cell) Value {
	if cell.Text == "" {
		return Value{Pos: cell.Pos}
	}
	if above, ok := d.ditto(t, i, cell.Text, cell.Pos); ok {
		return above
	}
	if cell.Loose {
		defer d.onlyWarnSince(len(*d.Diags))
	}
	if cell.Date {
		return d.time(Value{Text: cell.Text, Pos: cell.Pos})
	}
	return d.value(t.Block.Columns[i], cell.Text, cell.Pos)
}

// addOtherBlocks takes the other tables, the prose and the fields from a sheet that is laid out as the whole form.
func (d decoding) addOtherBlocks(reading table.Reading) {
	for _, other := range reading.Others {
		t := d.Tables[other.Table]
		if len(other.Rows) > 0 && d.claimFromSheet(other.Table, t.Block.Name(), other.Rows[0].Pos) {
			t.Pos = other.Rows[0].Pos
			d.addRows(t, other)
		}
	}
	for _, p := range reading.Passages {
		field := d.Def.Field(p.Key)
		switch {
		case p.Key == "":
			d.Diags.Warn(p.Pos, diag.NotARow, fmt.Sprintf("%q is not printed, because the form has no place to type it", p.Text),
				"delete it; a signature goes on the printed form, in ink")
		case field == nil:
			if d.claimFromSheet(p.Key, d.Def.Block(p.Key).Name(), p.Pos) {
				d.Prose[p.Key] = prose.Parse(p.Text, p.Pos, d.Diags)
			}
		case d.Values[p.Key].Text != p.Text && d.claimFromSheet(p.Key, p.Key, p.Pos):
			d.Values[p.Key] = d.value(field, p.Text, p.Pos)
		}
	}
}

// claimFromSheet is claim for a block that a spreadsheet has besides its own table. Any other source wins, with a warning.
func (d decoding) claimFromSheet(key, name string, at diag.Pos) bool {
	first, taken := d.sources[key]
	if !taken {
		d.sources[key] = at
		return true
	}
	// One sheet may be named for several tables. Each of them then reads its own part.
	isSameFile := first.Path() == at.Path() || slices.Contains(d.sheets.waiting, sheetFile{d.Tables[key], at.Path()})
	if !isSameFile {
		d.Diags.Warn(at, diag.NotARow, fmt.Sprintf("this sheet's %s is not printed, because it is also given in %s", name, first),
			"keep one of the two")
	}
	return false
}

// checkColumnsAreUsed warns of an entry of `columns` that no spreadsheet follows, which is most likely misspelled.
func (d decoding) checkColumnsAreUsed() {
	var headings []string
	var columns []table.ColumnReading
	for _, reading := range d.Readings {
		columns = append(columns, reading.Columns...)
	}
	for _, c := range columns {
		headings = append(headings, c.Name())
	}
	for _, entry := range d.sheets.columns {
		if entry.Text != "" && len(columns) > 0 && !slices.ContainsFunc(columns, func(c table.ColumnReading) bool { return c.IsNamed(entry.Key) }) {
			d.Diags.Warn(entry.KeyPos, diag.UnknownColumn, fmt.Sprintf("this form's spreadsheets have no column headed %q", entry.Key),
				diag.DidYouMean(entry.Key, headings, "type the heading as the spreadsheet has it, or delete this entry"))
		}
	}
}

// dropOwnTotal drops a spreadsheet's last row if it says only what the form's own total will.
// As an entry it would double that total.
func (t *Table) dropOwnTotal() {
	if len(t.Rows) < 2 {
		return
	}
	above := &Table{Block: t.Block, Rows: t.Rows[:len(t.Rows)-1]}
	var hasLabel, hasTotal bool
	for i, cell := range t.Rows[len(t.Rows)-1].Cells {
		switch column := t.Block.Columns[i]; {
		case cell.Text == "":
		case slices.Contains([]string{"total", "totals", "grandtotal"}, value.HeadingKey(cell.Text)):
			hasLabel = true
		case column.Total && cell.Text == strconv.Itoa(above.Total(column.Key).Sum):
			hasTotal = true
		default:
			return
		}
	}
	if hasLabel && hasTotal {
		t.OwnTotal = t.Rows[len(t.Rows)-1]
		t.Rows = above.Rows
	}
}

package amend

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
	"strings"

	"iap/internal/diag"
	"iap/internal/form"
	"iap/internal/source/edit"
	"iap/internal/source/table"
	"iap/internal/value"
)

// tableChange is an Op on one table.
type tableChange struct {
	*Table
	block *form.Block
	// rows is what the table should hold afterward.
	rows []Row
	// at is the row that is changed, or that new rows go next to.
	at   diag.Pos
	make func(edit.Table) error
}

func (a *amending) changeTable(op Op) error {
	block := a.Def.Block(op.Key)
	if block == nil || block.Kind != form.TableBlock || block.Derived {
		return a.noSuch("table", op.Key)
	}
	c := &tableChange{Table: a.Tables[op.Key], block: block, rows: slices.Clone(a.Tables[op.Key].Rows)}
	if err := c.plan(op); err != nil {
		return err
	}
	want := a.copy()
	want.Tables[op.Key] = &Table{Rows: slices.DeleteFunc(c.rows, Row.empty)}
	if c.ReadOnly != "" && difference(a.Content, want) != "" {
		return c.refuse(op)
	}
	return a.write(cmp.Or(c.File, a.fileFor(isTOML, form.IsMarkdown)), want, func(f *edit.File) error {
		if !table.Is(c.File) {
			return c.make(f.Table(op.Key, block.Columns[0].Key))
		}
		sheet := f.Sheet(c.sheetLayout(), c.positions())
		// The total is below the other rows, so changing it first leaves their positions valid.
		if total := a.form.Table(op.Key).OwnTotal; total != nil {
			if err := sheet.Set(total.Pos, sums(total, want.Tables[op.Key].Rows)); err != nil {
				return err
			}
		}
		return c.make(sheet)
	})
}

// sums returns the cells of a spreadsheet's own total that must change with its rows, as its formula
// would have. A total that no longer agreed would print as one more entry.
func sums(total *form.Row, rows []Row) edit.Row {
	var cells edit.Row
	for _, column := range total.Block.Columns {
		sum := 0
		for _, row := range rows {
			if count, ok := value.ParseCount(row.Cells[column.Key]); ok {
				sum += count
			}
		}
		if was := total.Text(column.Key); column.Total && was != "" && was != strconv.Itoa(sum) {
			cells = append(cells, edit.Cell{Key: column.Key, Text: strconv.Itoa(sum)})
		}
	}
	return cells
}

func (r Row) empty() bool { return r.Heading == "" && len(r.Cells) == 0 }

// plan works out the rows that an Op should leave, and how to change the file.
func (c *tableChange) plan(op Op) error {
	last := len(c.Rows) - 1
	if op.Kind == InsertRows {
		last++
	}
	if op.Row < 0 || op.Row > last || op.Kind == MoveRow && (op.To < 0 || op.To > last) {
		return &Refusal{Message: "that row is no longer in " + c.block.Name(), Hint: "reload the form and try again"}
	}
	if op.Kind == InsertRows {
		return c.planInsert(op)
	}
	c.at = c.Rows[op.Row].Pos
	switch op.Kind {
	case SetCells:
		row, cells, err := c.changed(c.Rows[op.Row], op.Cells)
		c.rows[op.Row] = row
		c.make = func(t edit.Table) error { return t.Set(c.at, cells) }
		return err
	case MoveRow:
		c.rows = slices.Insert(slices.Delete(c.rows, op.Row, op.Row+1), op.To, c.Rows[op.Row])
		c.make = func(t edit.Table) error {
			return t.Move(c.at, edit.Place{Row: c.Rows[op.To].Pos, After: op.To > op.Row})
		}
	case DeleteRow:
		c.rows = slices.Delete(c.rows, op.Row, op.Row+1)
		c.make = func(t edit.Table) error { return t.Delete(c.at) }
	}
	return nil
}

func (c *tableChange) planInsert(op Op) error {
	// New rows follow the row above, which keeps them clear of a comment on the row below, or a total.
	place := edit.Place{After: op.Row > 0}
	if len(c.Rows) > 0 {
		place.Row = c.Rows[max(op.Row-1, 0)].Pos
	}
	c.at = place.Row
	var added []Row
	var typed []edit.Row
	for _, given := range op.Rows {
		texts := map[string]string{Heading: given.Heading}
		maps.Copy(texts, given.Cells)
		row, cells, err := c.changed(Row{}, texts)
		if err != nil {
			return err
		}
		if !row.empty() {
			added = append(added, row)
			typed = append(typed, cells)
		}
	}
	c.rows = slices.Insert(c.rows, op.Row, added...)
	c.make = func(t edit.Table) error { return t.Insert(place, typed) }
	return nil
}

// changed returns a row with new text in some cells, and the cells to write, in the form's order.
func (c *tableChange) changed(was Row, texts map[string]string) (Row, edit.Row, error) {
	row := Row{Cells: map[string]string{}, Heading: was.Heading}
	maps.Copy(row.Cells, was.Cells)
	typeable := c.block.TypedKeys()
	for key, text := range texts {
		text = tidy(text)
		switch {
		case slices.Contains(typeable, key):
			setText(row.Cells, key, text)
		case text == "" && (key != Heading || was.Heading == ""):
		case key != Heading || !c.block.Subheadings:
			return was, nil, &Refusal{Message: c.block.Name() + " has no column " + key + " that can be typed", Hint: "reload the form and try again"}
		case table.Is(c.File):
			row.Cells[cmp.Or(firstColumn(c.layoutAt(c.at)), typeable[0])] = text
		default:
			row.Heading = text
		}
	}
	var cells edit.Row
	if row.Heading != was.Heading {
		cells = append(cells, edit.Cell{Key: Heading, Text: row.Heading})
	}
	for _, key := range typeable {
		if row.Cells[key] == was.Cells[key] {
			continue
		}
		if fields := c.layoutAt(c.at).Joined[key]; len(fields) > 0 && c.ReadOnly == "" {
			return was, nil, &Refusal{Pos: cmp.Or(was.CellPos[key], c.at), Message: key + " is put together from " + table.ColumnNames(fields) + " of the spreadsheet",
				Hint: "change those cells in the spreadsheet itself"}
		}
		cells = append(cells, c.split(key, row.Cells[key])...)
	}
	return row, cells, nil
}

// widthOf names a frequency's N/W column. No real key has a space in it.
func widthOf(key string) string { return key + " width" }

// split shares a frequency such as "154.28 N" between its column and its N/W column, if the file has one.
func (c *tableChange) split(key, text string) edit.Row {
	if _, ok := c.layoutAt(c.at).Widths[key]; !ok {
		return edit.Row{{Key: key, Text: text}}
	}
	frequency, width := text, ""
	if strings.HasSuffix(text, " N") || strings.HasSuffix(text, " W") {
		frequency, width = text[:len(text)-2], text[len(text)-1:]
	}
	return edit.Row{{Key: key, Text: frequency}, {Key: widthOf(key), Text: width}}
}

// sheetLayout returns the layout at the changed row, with each N/W column as a column of its own.
func (c *tableChange) sheetLayout() table.Layout {
	layout := c.layoutAt(c.at)
	layout.Fields = maps.Clone(layout.Fields)
	for key, field := range layout.Widths {
		layout.Fields[widthOf(key)] = field
	}
	return layout
}

func (t *Table) positions() []diag.Pos {
	var all []diag.Pos
	for _, row := range t.Rows {
		all = append(all, row.Pos)
	}
	return all
}

// refuse names the place in a read-only table at which to make a change by hand.
func (c *tableChange) refuse(op Op) error {
	at := c.at
	if at.File == nil {
		at = diag.At(c.File)
	}
	for _, key := range slices.Sorted(maps.Keys(op.Cells)) {
		if cell, ok := c.Rows[op.Row].CellPos[key]; ok && at.Column == 0 {
			at = cell
		}
	}
	if len(c.layouts) > 0 && c.layouts[0].Converted {
		return &Refusal{Pos: at, Message: "this table cannot be changed here, because " + convertedReason,
			Hint: "change it in the program that made it, such as CHIRP or Excel, and save it again"}
	}
	return edit.InWorkbook(at)
}

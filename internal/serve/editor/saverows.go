package editor

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"iap/internal/form"
	"iap/internal/form/amend"
	"iap/internal/serve/editor/history"
)

// tableEdit collects the changes that one operation makes to a table. rows and ids follow along.
type tableEdit struct {
	*saving
	block *form.Block
	rows  []amend.Row
	ids   []string
	ops   []amend.Op
	note  string
}

func (s *saving) editTable(key string) (*tableEdit, error) {
	table := s.content.Tables[key]
	if table == nil {
		return nil, &rejection{Message: "This form no longer has that table."}
	}
	return &tableEdit{saving: s, block: s.target.Def.Block(key), rows: slices.Clone(table.Rows), ids: slices.Clone(s.ids[key])}, nil
}

func (s *saving) saveInTable(op operation) (saveResult, error) {
	t, err := s.editTable(op.Key)
	if err != nil {
		return saveResult{}, err
	}
	t.typeDefaultRows()
	entry := history.Entry{}
	name := t.nameOfRow(op)
	switch op.Op {
	case "set":
		entry = history.Entry{What: "changed " + name + op.replaced(), Value: op.Key + " " + op.Row.ID + " " + op.Column}
		err = t.set(op)
	case "delete":
		entry.What = "deleted " + name
		err = t.delete(op)
	case "up", "down":
		entry.What = "moved " + name
		t.move(op)
	case "paste":
		entry.What = "pasted into " + t.block.Name()
		err = t.paste(op)
	default:
		err = &rejection{Message: "The editor does not know this kind of edit. Reload the page."}
	}
	if err != nil || len(t.ops) == 0 {
		return saveResult{Stored: t.cell(*op.Row, op.Column), Note: t.note}, err
	}
	result, err := s.write(entry, t.ids, t.ops...)
	if err != nil {
		return saveResult{}, err
	}
	if stored := result.Content.Tables[op.Key].Rows; len(stored) == len(t.rows) {
		t.rows = stored
	}
	return saveResult{Stored: t.cell(*op.Row, op.Column), Note: cmp.Or(noteOf(result), t.note)}, nil
}

func (t *tableEdit) nameOfRow(op operation) string {
	if name := cmp.Or(op.Row.Cells[t.block.Columns[0].Key], op.Row.Seed); name != "" {
		return "the row of " + name
	}
	return "a row of " + t.block.Name()
}

// typeDefaultRows types the names of the rows that a table has by default, such as a 204's channels.
// They print only while the table is empty, so the first typed row would otherwise drop all the others.
func (t *tableEdit) typeDefaultRows() {
	if len(t.rows) > 0 || lookedUpIn(t.block) != "205" {
		return
	}
	page := cmp.Or(t.compile().Checked().Page(t.page.Stem), t.page)
	var ids []string
	var rows []amend.Row
	for _, row := range pairRows(nil, nil, page.Form.Table(t.block.Key)) {
		ids = append(ids, row.id)
		rows = append(rows, amend.Row{Cells: map[string]string{t.block.Columns[0].Key: row.seed()}})
	}
	t.insert(0, ids, rows)
}

// find returns the number of the row that the browser means, or -1. After a restart its id may be unknown.
func (t *tableEdit) find(ref rowRef) int {
	if i := slices.Index(t.ids, ref.ID); i >= 0 || len(ref.Cells) == 0 {
		return i
	}
	return t.findCells(ref.Cells)
}

// findCells returns the number of the only row that has exactly these cells, or -1.
func (t *tableEdit) findCells(cells map[string]string) int {
	has := func(row amend.Row) bool { return maps.Equal(cellsOf(row), cells) }
	i := slices.IndexFunc(t.rows, has)
	if i < 0 || slices.ContainsFunc(t.rows[i+1:], has) {
		return -1
	}
	return i
}

// cellsOf returns a row's cells as the browser has them, where a subheading is one more column.
func cellsOf(row amend.Row) map[string]string {
	if row.Heading == "" {
		return row.Cells
	}
	return map[string]string{amend.Heading: row.Heading}
}

func (t *tableEdit) cell(ref rowRef, column string) string {
	i := slices.Index(t.ids, ref.ID)
	switch {
	case i < 0:
		return ""
	case column == amend.Heading && t.rows[i].Heading == "" && len(t.rows[i].Cells) == 1:
		// In a spreadsheet, a subheading is a row with one cell.
		return slices.Collect(maps.Values(t.rows[i].Cells))[0]
	}
	return cellsOf(t.rows[i])[column]
}

// withCells returns a row's cells with some of them replaced. Like the files, it has no empty ones.
func withCells(cells, replaced map[string]string) map[string]string {
	merged := map[string]string{}
	maps.Copy(merged, cells)
	for key, text := range replaced {
		merged[key] = strings.TrimSpace(text)
	}
	maps.DeleteFunc(merged, func(_, text string) bool { return text == "" })
	return merged
}

func (t *tableEdit) insert(at int, ids []string, rows []amend.Row) {
	if len(rows) == 0 {
		return
	}
	t.ops = append(t.ops, amend.Op{Kind: amend.InsertRows, Key: t.block.Key, Row: at, Rows: rows})
	t.rows = slices.Insert(t.rows, at, rows...)
	t.ids = slices.Insert(t.ids, at, ids...)
}

func (t *tableEdit) setCells(i int, cells map[string]string) {
	t.ops = append(t.ops, amend.Op{Kind: amend.SetCells, Key: t.block.Key, Row: i, Cells: cells})
	t.rows[i] = amend.Row{Cells: withCells(cellsOf(t.rows[i]), cells)}
	if len(t.rows[i].Cells) == 0 {
		t.forget(i)
	}
}

func (t *tableEdit) forget(i int) {
	t.rows = slices.Delete(t.rows, i, i+1)
	t.ids = slices.Delete(t.ids, i, i+1)
}

// placeFor returns where a new row goes: next to the nearest of its neighbors that is in the file.
func (t *tableEdit) placeFor(op operation) int {
	for _, id := range op.After {
		if i := slices.Index(t.ids, id); i >= 0 {
			return i + 1
		}
	}
	for _, id := range op.Before {
		if i := slices.Index(t.ids, id); i >= 0 {
			return i
		}
	}
	return len(t.rows)
}

// newCells returns the cells with which a row that the file lacks goes into it.
func (t *tableEdit) newCells(ref rowRef, typed map[string]string) map[string]string {
	return withCells(withCells(map[string]string{t.block.Columns[0].Key: ref.Seed}, ref.Cells), typed)
}

func (t *tableEdit) set(op operation) error {
	typed := map[string]string{op.Column: op.Text}
	i := t.find(*op.Row)
	if i < 0 && op.SentBefore {
		// The editor may have stopped after saving this, and before answering.
		for _, text := range op.Was {
			i = max(i, t.findCells(t.newCells(*op.Row, map[string]string{op.Column: text})))
		}
	}
	if i < 0 {
		if len(op.Row.Cells) > 0 && !op.Insist {
			return conflict("Someone else deleted this row while you were typing. Keeping yours puts the row back.", "")
		}
		if cells := t.newCells(*op.Row, typed); len(cells) > 0 {
			t.insert(t.placeFor(op), []string{op.Row.ID}, []amend.Row{{Cells: cells}})
		}
		return nil
	}
	t.ids[i] = op.Row.ID
	if op.Row.Seed != "" {
		op.Was = append(op.Was, op.Row.Seed)
	}
	if err := op.checkAgainst(t.cell(*op.Row, op.Column)); err != nil {
		return err
	}
	t.setCells(i, typed)
	return nil
}

func (t *tableEdit) delete(op operation) error {
	i := t.find(*op.Row)
	if i < 0 {
		if op.Row.Seed != "" {
			t.note = "That row is filled in for you. To remove it, change it where it is typed."
		}
		return nil
	}
	if cells := cellsOf(t.rows[i]); !op.Insist && !maps.Equal(cells, t.newCells(*op.Row, nil)) {
		return conflict("Someone else has just changed the row that you are deleting.", t.describe(cells))
	}
	t.ops = append(t.ops, amend.Op{Kind: amend.DeleteRow, Key: t.block.Key, Row: i})
	t.forget(i)
	t.note = "The row is deleted. Undo brings it back."
	return nil
}

func (t *tableEdit) describe(cells map[string]string) string {
	parts := []string{cells[amend.Heading]}
	for _, f := range t.block.Columns {
		parts = append(parts, cells[f.Key])
	}
	return joined(parts...)
}

// move does nothing if the row is past the other already, so sending it twice is harmless.
func (t *tableEdit) move(op operation) {
	from, to := t.find(*op.Row), slices.Index(t.ids, op.Past)
	if from < 0 || to < 0 || (to < from) != (op.Op == "up") {
		return
	}
	t.ops = append(t.ops, amend.Op{Kind: amend.MoveRow, Key: t.block.Key, Row: from, To: to})
	row, id := t.rows[from], t.ids[from]
	t.forget(from)
	t.rows = slices.Insert(t.rows, to, row)
	t.ids = slices.Insert(t.ids, to, id)
}

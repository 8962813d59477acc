package table

import "iap/internal/diag"

// Layout says where a table's columns are in its file, for a program that changes the file.
type Layout struct {
	// Key is the table's.
	Key string
	// Header is the last row of the headings. The layout holds for the rows from there to the next header.
	Header diag.Pos
	// Separator is 0 in a workbook.
	Separator byte
	// Fields gives the index of the field that fills each column that the file has, by the column's key.
	// Widths does the same for a frequency's separate N/W column.
	Fields, Widths map[string]int
	// Joined gives the fields that a column is put together from, such as a latitude and a longitude.
	// Such a column is not in Fields, and cannot be edited in place.
	Joined map[string][]int
	// Converted marks a table whose columns are not read as they stand: a radio program's export,
	// or a 203 that is laid out as the printed form.
	Converted bool
}

// noteLayout records the layout of the header that is now in use.
func (t *table) noteLayout() {
	layout := Layout{Key: t.Key, Header: t.rowPos(&t.records[t.header.last]), Separator: t.separator,
		Fields: map[string]int{}, Widths: map[string]int{}, Joined: map[string][]int{}, Converted: t.header.export != nil}
	for i, column := range t.Columns {
		feed := t.feeds[i]
		if feed.join != nil {
			layout.Joined[column.Key] = feed.joined
		} else if feed.field >= 0 {
			layout.Fields[column.Key] = feed.field
		}
		if feed.width >= 0 {
			layout.Widths[column.Key] = feed.width
		}
	}
	t.layouts = append(t.layouts, layout)
}

// rowPos returns the position of a whole record.
func (g *grid) rowPos(r *record) diag.Pos {
	at := diag.Pos{File: g.file, Line: r.number}
	if g.separator == 0 {
		return at
	}
	return at.Spanning(int(r.start), int(r.start)+len(r.text))
}

// cellPos returns the position of field j of a record, even if it is empty. If j is -1 it is the record's.
func (g *grid) cellPos(r *record, j int) diag.Pos {
	f := r.at(j)
	if blank := j - len(r.fields); blank >= 0 && blank < len(r.blanks) {
		f = r.blanks[blank]
	}
	at := g.pos(r, f)
	if j >= 0 && f.col == 0 {
		// The row ends before this column.
		at.Column = int32(j + 1)
		at.Start = at.End
	}
	return at
}

// Fields returns the start and end of each field in one record of a CSV or TSV file, with its quotes.
func Fields(record string, separator byte) [][2]int {
	s := splitter{text: record, separator: separator}
	var spans [][2]int
	for at := 0; at <= len(record); at++ {
		var f field
		f, at = s.field(at)
		spans = append(spans, [2]int{int(f.col - 1), int(f.col - 1 + f.size)})
	}
	return spans
}

// ColumnNames names fields as a spreadsheet program does: "columns C and D".
func ColumnNames(fields []int) string {
	letters := make([]string, len(fields))
	for i, j := range fields {
		letters[i] = letter(j)
	}
	if len(fields) == 1 {
		return "column " + letters[0]
	}
	return "columns " + listed(letters)
}

package table

import (
	"cmp"
	"slices"

	"iap/internal/diag"
	"iap/internal/value"
)

// Reading is what was read from a spreadsheet for one table, and how. Other programs read its JSON.
type Reading struct {
	File string `json:"file"`
	// Sheet is the name of a workbook's sheet.
	Sheet string `json:"sheet,omitempty"`
	// Table is the key of the form's table.
	Table string `json:"table"`
	// HeadingRow is the number of the first row of headings, or 0 if there is none.
	HeadingRow int             `json:"heading_row"`
	Columns    []ColumnReading `json:"columns"`

	// Keys names the cells of each row.
	Keys []string `json:"-"`
	Rows []Row    `json:"-"`
	// Others and Passages are the rest of a sheet that is laid out as the whole form.
	Others   []Reading `json:"-"`
	Passages []Passage `json:"-"`
}

// ColumnReading says how one of a spreadsheet's columns was read.
type ColumnReading struct {
	// Letter and Row say where its heading is. A sheet can have more than one row of headings.
	Letter  string `json:"letter"`
	Row     int    `json:"row"`
	Heading string `json:"heading"`
	// Key is the form's column that it fills, or "".
	Key string `json:"key"`
	How How    `json:"how"`
	// Note says the same in words, with the reason.
	Note string `json:"note"`
}

// How is the way in which a column was read.
type How string

// The ways in which a column is read.
const (
	Matched   How = "matched"   // its heading names the column
	Given     How = "given"     // `columns` names the column
	Assumed   How = "assumed"   // its heading is only a part of the column's name, and its values fit
	Joined    How = "joined"    // it is one part of the column, as a latitude is
	Converted How = "converted" // it is a radio program's setting, from which frequencies and tones are worked out
	InOrder   How = "in-order"  // it has no heading, and was read by its place
	Omitted   How = "omitted"   // `columns` leaves it out, or it is a radio setting that the form has no use for
	Hidden    How = "hidden"    // the workbook hides it
	Unknown   How = "unknown"   // nothing says what it is, so it is not printed
)

// Name returns what the `columns` setting calls the column.
func (c ColumnReading) Name() string { return cmp.Or(c.Heading, "Column "+c.Letter) }

// IsNamed reports whether an entry of the `columns` setting is for this column. It may give the heading or the letter.
func (c ColumnReading) IsNamed(entry string) bool {
	return SameHeading(entry, "Column "+c.Letter) || SameHeading(entry, c.Heading)
}

// Summary returns the reading without its contents: only how the columns were read.
func (r Reading) Summary() Reading {
	return Reading{File: r.File, Sheet: r.Sheet, Table: r.Table, HeadingRow: r.HeadingRow, Columns: append([]ColumnReading{}, r.Columns...)}
}

// Row is a row that is not empty. Pos.Line is its number in a spreadsheet program.
type Row struct {
	Pos diag.Pos
	// Cells are parallel to the columns asked for.
	Cells []Cell
	// Lone marks a row that may be a subheading: only its leftmost cell is filled, and not with a bare number.
	Lone bool

	// unplaced is the text in the columns that are not printed.
	unplaced []unplacedCell
}

type unplacedCell struct{ heading, text string }

// Cell is a cell's text, without surrounding spaces.
type Cell struct {
	Text string
	// Pos is the cell's. For a value that is joined from several cells, it is the first one's. See Layout.Joined.
	Pos diag.Pos
	// Date marks a date that Excel shows in each computer's own order. Text spells out its month.
	Date bool
	// Loose marks a cell whose heading is not one of the form's own. A mistake in it must not stop the build,
	// because a file with such a column has always built.
	Loose bool
}

// Passage is the text of a prose block, or the value of a field, in a sheet that is laid out as the whole form.
type Passage struct {
	// Key is the block's or the field's. It is "" for text that has no place on the form.
	Key  string
	Text string
	Pos  diag.Pos
}

// describe adds the columns of the header that is now in use to the reading.
func (t *table) describe() {
	for j, c := range t.header.headings {
		if c.text == "" && c.column == surplus {
			continue
		}
		read := ColumnReading{Letter: letter(j), Row: t.headingRow(), Heading: value.OneLine(c.text)}
		read.Key, read.How, read.Note = t.explain(j)
		t.addColumn(read)
	}
}

func (t *table) headingRow() int {
	if t.header.last < 0 {
		return 0
	}
	return int(t.records[t.header.first].number)
}

// addColumn lists a column, unless an earlier row of headings has listed it.
func (t *table) addColumn(read ColumnReading) {
	same := func(other ColumnReading) bool {
		return other.Letter == read.Letter && other.Heading == read.Heading && other.Key == read.Key
	}
	if len(t.reading.Columns) < mostColumns && !slices.ContainsFunc(t.reading.Columns, same) {
		t.reading.Columns = append(t.reading.Columns, read)
	}
}

// mostColumns bounds the columns that a reading lists.
const mostColumns = 500

// explain says how field j is read.
func (t *table) explain(j int) (key string, how How, note string) {
	c := t.header.headings[j]
	fed := slices.IndexFunc(t.feeds, func(f feed) bool { return f.field == j || f.width == j || slices.Contains(f.joined, j) })
	if fed >= 0 {
		key = t.Columns[fed].Key
	}
	switch {
	case c.column == omitted && c.fit == given:
		return "", Omitted, "left out, as `columns` says"
	case c.column == omitted:
		return "", Omitted, "left out: a radio setting that the form has no place for"
	case c.column == setting:
		return key, Converted, "a radio setting: " + c.setting.meaning()
	case fed < 0:
		return "", Unknown, "not printed: " + cmp.Or(c.refusal, "the form has no such column")
	case t.header.last < 0:
		return key, InOrder, "by its place"
	case c.fit == given:
		return key, Given, "as `columns` says"
	case c.column == bandwidth:
		return key, Joined, "its N or W"
	case c.assumed:
		return key, Assumed, "assumed from the heading and the values"
	case c.part != whole:
		return key, Joined, partNames[c.part]
	}
	return key, Matched, "by its heading"
}

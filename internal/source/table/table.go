package table

import (
	"cmp"
	"slices"
	"strings"

	"iap/internal/diag"
	"iap/internal/value"
)

// mostAlike bounds the reports of one kind from one file.
const mostAlike = 20

// table turns the records under a header into the rows of one of the form's tables.
type table struct {
	*grid
	*matcher
	d *diag.List

	header   header
	feeds    []feed // by wanted column
	leftmost int    // the first field that has a heading
	used     []bool // by field: it is printed, or is left out on purpose

	reading Reading
	// spare holds cells for the rows to come, so that a long table is not allocated row by row.
	spare      []Cell
	leftOut    []leftOut
	hiddenRows []*record
	reports    int
}

func newTable(g *grid, m *matcher, d *diag.List) *table {
	return &table{grid: g, matcher: m, d: d, reading: Reading{File: g.file.Path, Sheet: g.file.Sheet, Table: m.Key, Keys: m.keys()}}
}

// mayReport counts a report, and says whether there is still room for it.
func (t *table) mayReport() bool {
	t.reports++
	return t.reports <= mostAlike
}

// repeatsHeader spots the header again at the top of a later page.
func (t *table) repeatsHeader(r *record) bool {
	same := func(a, b field) bool { return strings.EqualFold(a.text, b.text) }
	return slices.EqualFunc(r.fields, t.records[t.header.first].fields, same) || slices.EqualFunc(r.fields, t.records[t.header.last].fields, same)
}

// add reads a record as a row, unless nothing in it is printed.
func (t *table) add(r *record) {
	if isRule(r) || t.isComment(r) || t.dropIfNameIsStruck(r) {
		return
	}
	n := len(t.Columns)
	if len(t.spare) < n {
		t.spare = make([]Cell, n*min(len(t.records), 256))
	}
	row := Row{Pos: t.rowPos(r), Cells: t.spare[:n:n], unplaced: t.unplacedIn(r)}
	for i := range row.Cells {
		row.Cells[i] = t.cell(r, i)
	}
	if !slices.ContainsFunc(row.Cells, func(c Cell) bool { return c.Text != "" }) || t.isEmptyMemory(row) || t.mergeUp(r, row) {
		return
	}
	row.Lone = r.filled() == 1 && len(t.header.headings) > t.leftmost+1 && strings.Trim(r.at(t.leftmost).text, "0123456789.") != ""
	t.spare = t.spare[n:]
	t.reading.Rows = append(t.reading.Rows, row)
	t.checkFormText(r)
	if r.hidden {
		t.hiddenRows = append(t.hiddenRows, r)
	}
}

// isRule spots a row that only draws a line, such as "-----", or the fence that a chat program puts around a table.
func isRule(r *record) bool {
	return !slices.ContainsFunc(r.fields, func(f field) bool { return strings.Trim(f.text, "-=_:`") != "" })
}

// cell reads column i of a record.
func (t *table) cell(r *record, i int) Cell {
	feed := &t.feeds[i]
	column := &t.Columns[i]
	j := feed.field
	c := Cell{Loose: feed.loose}
	if feed.join != nil {
		c.Text, j = feed.join(r)
	} else {
		f := r.at(j)
		c.Text = f.textFor(column.Kind)
		c.Date = f.extra != nil && f.extra.local
	}
	c.Pos = t.cellPos(r, j)
	if c.Text == "" {
		return c
	}
	if i == 0 && t.header.labelsRows {
		c.Text = strings.TrimSuffix(c.Text, ":")
	}
	if len(column.Options) > 0 {
		c.Text = checkedLabels(c.Text)
	}
	if typed := r.at(feed.width).text; typed != "" && !value.IsDitto(c.Text) {
		if width := cmp.Or(widthOf(typed), typed); width != value.ParseFrequency(c.Text).Width {
			c.Text += " " + width
		}
	}
	t.checkFormula(r.at(j), c)
	return c
}

var errorValues = []string{"#N/A", "#REF!", "#VALUE!", "#NAME?", "#DIV/0!", "#NUM!", "#NULL!", "#SPILL!", "#CALC!", "#ERROR!"}

func (t *table) checkFormula(f field, c Cell) {
	switch {
	case f.extra != nil && f.extra.unanswered && t.mayReport():
		report := t.d.Error
		if c.Loose {
			report = t.d.Warn
		}
		report(c.Pos, diag.BadFormula, "the workbook holds no result for this formula", "open the workbook in Excel and save it, or type the value")
	case strings.HasPrefix(f.text, "#") && slices.Contains(errorValues, f.text) && t.mayReport():
		t.d.Warn(c.Pos, diag.BadFormula, "this cell's formula has failed, so "+f.text+" prints", "correct the formula, or type the value")
	}
}

// finish reports what the table leaves out, and returns its reading.
func (t *table) finish() Reading {
	t.reportLeftOut()
	if len(t.hiddenRows) > 0 {
		t.d.Warn(t.rowPos(t.hiddenRows[0]), diag.HiddenRow,
			"the plan includes "+diag.Plural(len(t.hiddenRows), "row")+" that the workbook hides or filters out, starting here",
			"unhide the rows or clear the filter, and delete any that must not print")
	}
	slices.SortStableFunc(t.reading.Columns, func(a, b ColumnReading) int {
		return cmp.Or(a.Row-b.Row, len(a.Letter)-len(b.Letter), strings.Compare(a.Letter, b.Letter))
	})
	return t.reading
}

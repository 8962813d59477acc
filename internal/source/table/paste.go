package table

import (
	"bytes"
	"encoding/csv"
	"errors"
	"slices"
	"strings"

	"iap/internal/diag"
	"iap/internal/source"
)

// Paste reads cells that were copied from a spreadsheet program, which puts tabs between them.
// If they have no headings, they fill the columns with these keys, from left to right.
func Paste(text string, want Table, keys []string, d *diag.List) Reading {
	const name = "pasted cells"
	m := newMatcher(want)
	text, file := source.Text(name, []byte(text), d)
	g := splitFile(file, text, '\t', d)
	if g == nil || len(g.records) == 0 {
		return Reading{File: name, Table: want.Key, Keys: m.keys()}
	}
	t := newTable(g, m, d)
	if h := m.findHeader(g.records); t.isInSections(h) || t.isPastedHeader(h) {
		return readSheet(g, m, d)
	}
	h := header{first: -1, last: -1}
	for _, key := range keys {
		h.headings = append(h.headings, heading{match: match{column: m.column(key), fit: given}})
	}
	t.use(h)
	for i := range g.records {
		t.add(&g.records[i])
	}
	return t.finish()
}

// isPastedHeader is stricter than findHeader, because a paste often has no headings, and "Command" or "Cell" may be a value.
func (t *table) isPastedHeader(h header) bool {
	if h.score == 0 {
		return false
	}
	if h.export != nil || h.first == 0 && len(h.headings) == 1 && h.headings[0].fit >= exact && len(t.records) > 1 {
		return true
	}
	_, isClear := t.clearHeaderAt(t.records, h.first, true)
	return isClear || h.score >= 3
}

// CSV returns the rows as a CSV file that reads back the same. The columns that are not printed follow the others.
// Its columns have other letters, so entries of `columns` that name a letter no longer apply.
func (r Reading) CSV() ([]byte, error) {
	if len(r.Others) > 0 || len(r.Passages) > 0 {
		return nil, errors.New("this sheet holds more of the form than one table, so one CSV file cannot take its place")
	}
	var columns []int
	var headings []string
	add := func(i int) {
		if i >= 0 && !slices.Contains(columns, i) {
			columns = append(columns, i)
			headings = append(headings, r.Keys[i])
		}
	}
	// The sheet's own order is kept, because a subheading is known by being in the first column.
	for _, c := range r.Columns {
		add(slices.Index(r.Keys, c.Key))
	}
	for i := range r.Keys {
		if i == 0 || slices.ContainsFunc(r.Rows, func(row Row) bool { return row.Cells[i].Text != "" }) {
			add(i)
		}
	}
	for _, row := range r.Rows {
		for _, c := range row.unplaced {
			if !slices.Contains(headings[len(columns):], c.heading) {
				headings = append(headings, c.heading)
			}
		}
	}
	records := [][]string{headings}
	for _, row := range r.Rows {
		records = append(records, row.record(columns, headings))
	}
	for _, fields := range records {
		for j, text := range fields {
			fields[j] = inert(text)
		}
	}
	out := bytes.NewBufferString("\ufeff") // without this mark, Excel does not read the file as UTF-8
	w := csv.NewWriter(out)
	w.UseCRLF = true
	err := w.WriteAll(records)
	return out.Bytes(), err
}

func (row Row) record(columns []int, headings []string) []string {
	fields := make([]string, len(headings))
	for j, i := range columns {
		fields[j] = row.Cells[i].Text
	}
	for _, c := range row.unplaced {
		j := len(columns) + slices.Index(headings[len(columns):], c.heading)
		fields[j] = strings.TrimSpace(fields[j] + "\n" + c.text)
	}
	return fields
}

// inert puts a space before text that Excel would run as a formula. Reading the file takes the space off again.
func inert(text string) string {
	if text != "" && strings.Contains("=+-@", text[:1]) {
		return " " + text
	}
	return text
}

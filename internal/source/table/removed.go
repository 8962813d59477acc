package table

import (
	"cmp"
	"fmt"
	"slices"

	"iap/internal/diag"
	"iap/internal/value"
)

// removal is text that a workbook has in a cell, but that its author does not mean to be read.
type removal struct {
	field int
	text  string
	why   reason
}

type reason uint8

const (
	struckOut reason = iota
	hiddenColumn
	hiddenCell // its number format shows nothing
)

// remove empties field j, and remembers what it held.
func (r *record) remove(j int, why reason) {
	r.removed = append(r.removed, removal{field: j, text: r.fields[j].text, why: why})
	r.fields[j] = field{}
}

// isStruck reports whether all of field j is struck out.
func (r *record) isStruck(j int) bool {
	return r.at(j).text == "" && slices.ContainsFunc(r.removed, func(x removal) bool { return x.field == j && x.why == struckOut })
}

// dropIfNameIsStruck drops a row whose name is struck out. People often leave the rest of such a row as it is,
// or add "canceled" to it.
func (t *table) dropIfNameIsStruck(r *record) bool {
	fields := t.feeds[0].fields()
	if len(r.removed) == 0 || len(fields) == 0 || slices.ContainsFunc(fields, func(j int) bool { return !r.isStruck(j) }) {
		return false
	}
	r.dropped = true
	return true
}

// reportRemoved names what is struck out or hidden from the table's first header down. Titles above it never print.
func (t *table) reportRemoved() {
	var rows []*record
	for _, records := range [][]record{t.records, t.emptied} {
		for i := range records {
			if len(records[i].removed) > 0 && int(records[i].number) >= t.reading.HeadingRow {
				rows = append(rows, &records[i])
			}
		}
	}
	slices.SortFunc(rows, func(a, b *record) int { return int(a.number - b.number) })
	t.reportStruck(rows)
	t.reportHiddenColumns(rows)
	t.reportHiddenCells(rows)
	if t.hasUnknownRule {
		t.d.Warn(diag.At(t.file.Path), diag.StruckOut, "this sheet has conditional formatting that may strike out cells, and those cells still print",
			"delete the rows that it strikes out, or strike them out with Format Cells")
	}
}

func (t *table) reportStruck(rows []*record) {
	const hint = `delete it if it is no longer wanted, or remove the strikethrough to print it; to keep it as a record, add ignore = ["struck-out"] to the form`
	reported := 0
	for _, r := range rows {
		var texts []string
		first := 0
		for _, x := range slices.Backward(r.removed) {
			if x.why == struckOut && x.text != "" && t.header.at(x.field).column != omitted {
				texts = slices.Insert(texts, 0, quote(x.text))
				first = x.field
			}
		}
		if len(texts) == 0 && !r.dropped {
			continue
		}
		message := fmt.Sprintf("struck-out text is not printed: %s", listed(texts))
		at := t.cellPos(r, first)
		switch {
		case r.dropped:
			message = "this whole row is not printed, because its name is struck out"
			if len(texts) > 0 {
				message += ": " + listed(texts)
			}
		case !slices.ContainsFunc(r.fields, func(f field) bool { return f.text != "" && !f.merged }):
			message = "this row is struck out and is not printed: " + listed(texts)
			at = t.rowPos(r)
		}
		reported++
		if reported > mostAlike {
			t.d.Warn(t.rowPos(r), diag.StruckOut, "more text is struck out from this row down, and none of it is printed", hint)
			return
		}
		t.d.Warn(at, diag.StruckOut, message, hint)
	}
}

func (t *table) reportHiddenColumns(rows []*record) {
	headings := map[int]string{}
	var filled []int
	var at diag.Pos
	for _, r := range rows {
		for _, x := range r.removed {
			switch {
			case x.why != hiddenColumn:
			case int(r.number) == t.reading.HeadingRow:
				headings[x.field] = value.OneLine(x.text)
			case !slices.Contains(filled, x.field) && len(filled) < mostColumns:
				filled = append(filled, x.field)
				at = diag.Pos{File: t.file, Line: int32(t.reading.HeadingRow)}
			}
		}
	}
	slices.Sort(filled)
	var names, entries []string
	for _, j := range filled {
		read := ColumnReading{Letter: letter(j), Row: t.reading.HeadingRow, Heading: headings[j], How: Hidden, Note: "not printed: the workbook hides it"}
		t.addColumn(read)
		isOmitted := t.given[headingKey(read.Name())] == omitted || t.given[headingKey("Column "+read.Letter)] == omitted
		if !isOmitted && len(names) < mostAlike {
			names = append(names, fmt.Sprintf("%s (%s)", read.Letter, cmp.Or(read.Heading, "no heading")))
			// A letter goes stale when a column is inserted, so it is used only where the heading would not do.
			name := read.Name()
			if slices.ContainsFunc(t.header.headings, func(c heading) bool { return SameHeading(c.text, name) }) {
				name = "Column " + read.Letter
			}
			entries = append(entries, entry(name, ""))
		}
	}
	if len(names) == 0 {
		return
	}
	message := "column " + names[0] + " is hidden in the workbook and is not printed"
	if len(names) > 1 {
		message = "columns " + listed(names) + " are hidden in the workbook and are not printed"
	}
	t.d.Warn(at, diag.HiddenColumn, message, "unhide a column to print it; to leave it out with no warning, "+t.settingHint(entries))
}

func (t *table) reportHiddenCells(rows []*record) {
	var cells []string
	var at diag.Pos
	for _, r := range rows {
		for _, x := range r.removed {
			if x.why != hiddenCell || t.header.at(x.field).column < 0 {
				continue
			}
			if len(cells) == 0 {
				at = t.cellPos(r, x.field)
			}
			cells = append(cells, t.cellPos(r, x.field).Cell())
		}
	}
	if len(cells) > mostAlike {
		cells = append(cells[:mostAlike], fmt.Sprintf("%d more", len(cells)-mostAlike))
	}
	if len(cells) > 0 {
		t.d.Warn(at, diag.HiddenColumn, "a number format hides what is typed in "+listed(cells)+", so that is not printed",
			"clear the cell, or set its format to General to print it")
	}
}

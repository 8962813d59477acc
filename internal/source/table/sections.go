package table

import (
	"cmp"
	"slices"
	"strings"

	"iap/internal/value"
)

// The printed 203 has no column headings. It has sections in two panels, side by side, and each line of a section
// has a position and then a name. This file reads that layout as a list, one panel after the other. The sections'
// titles stay in the list as rows of their own, and package org places each "Chief" and "Deputy" by them.

// place is a cell of the grid.
type place struct{ record, field int }

// sectionTitles returns the cells that hold one of the form's section titles.
func (m *matcher) sectionTitles(records []record) []place {
	if len(m.Sections) == 0 {
		return nil
	}
	var found []place
	for i := range records[:min(len(records), headerRows)] {
		for j, f := range records[i].fields {
			label, rest := cutLabel(strings.Replace(f.text, "(s)", "s", 1))
			isTitle := func(title string) bool {
				key := value.HeadingKey(title)
				return label == key || label+"section" == key || label == "commandstaff" && strings.HasSuffix(key, label)
			}
			if rest == "" && slices.ContainsFunc(m.Sections, isTitle) {
				found = append(found, place{i, j})
			}
		}
	}
	return found
}

// isInSections reports whether the sheet is laid out in sections, and not as one list under the header h.
func (t *table) isInSections(h header) bool {
	positions := 0
	for _, c := range h.headings {
		if c.column == 0 {
			positions++
		}
	}
	if len(t.Sections) == 0 || positions == 1 && h.first == 0 || t.column("name") < 0 || t.column("unit") < 0 {
		return false
	}
	titles := t.sectionTitles(t.records)
	return len(titles) >= 2 && (positions != 1 || h.first > titles[0].record && t.isFormText(&t.records[h.first]))
}

func (t *table) readSections() Reading {
	titles := t.sectionTitles(t.records)
	var lefts []int
	for _, title := range titles {
		lefts = append(lefts, title.field)
	}
	slices.Sort(lefts)
	lefts = slices.Compact(lefts)

	text := formText{table: t}
	var lines []*record
	// The command staff may come first, under a title of the team's own or under none.
	first := slices.IndexFunc(t.records[:titles[0].record], func(r record) bool {
		text := r.at(r.first()).text
		return hasAny(value.Words(text), "commander commanders ic") || r.filled() > 1 && lookOf(text) == wordsLook && t.match(text).fit == none &&
			!slices.ContainsFunc(r.fields, func(f field) bool { return lookOf(f.text)&(titleLook|dateLook) != 0 })
	})
	if first < 0 {
		first = titles[0].record
	}
	for i := first; i < len(t.records); i++ {
		r := &t.records[i]
		if !text.take(r) {
			lines = append(lines, r)
		}
	}
	t.reading.HeadingRow = int(t.records[first].number)
	for k, left := range lefts {
		right := maxArea
		if k+1 < len(lefts) {
			right = lefts[k+1]
		}
		if k == 0 {
			left = 0
		}
		t.readPanel(lines, left, lefts[k], right)
	}
	t.layouts = append(t.layouts, Layout{Key: t.Key, Header: t.rowPos(&t.records[first]), Separator: t.separator, Converted: true})
	t.reportRemoved()
	reading := t.finish()
	reading.Passages = text.finish()
	return reading
}

// readPanel reads the fields from left up to right in each line. The positions are in the field that the titles are in.
func (t *table) readPanel(lines []*record, left, positions, right int) {
	filledIn := func(r *record) []int {
		var fields []int
		for j := left; j < min(right, len(r.fields)); j++ {
			if j != positions && r.fields[j].text != "" && !r.fields[j].merged {
				fields = append(fields, j)
			}
		}
		return fields
	}
	// Operations has a column between the position and the name, for the division or group.
	units := -1
	for _, r := range lines {
		fields := slices.DeleteFunc(filledIn(r), func(j int) bool { return phoneOrEmail.MatchString(r.fields[j].text) })
		if len(fields) > 1 && namesUnit(r.at(positions).text) {
			units = fields[0]
		}
	}
	var position Cell
	for _, r := range lines {
		fields := filledIn(r)
		if r.at(positions).text != "" {
			position = Cell{Text: strings.TrimSuffix(withoutNumber(r.at(positions).text), ":"), Pos: t.cellPos(r, positions)}
		} else if len(fields) == 0 || r.isStruck(positions) {
			continue
		}
		if len(fields) > 0 && t.matchExactly(r.fields[fields[0]].text).column == t.column("name") {
			continue // a row of headings, such as "Agency/Organization" and "Name"
		}
		row := Row{Pos: t.rowPos(r), Cells: make([]Cell, len(t.Columns))}
		row.Cells[0] = position // a line with no position is another holder of the one above
		t.notePlace(positions, 0)
		for _, j := range fields {
			t.placeInSection(&row, r, j, j == units && (len(fields) > 1 || namesUnit(position.Text)))
		}
		t.reading.Rows = append(t.reading.Rows, row)
	}
}

// namesUnit reports whether a line of the printed 203 has a blank for a unit's name.
func namesUnit(position string) bool {
	return isAmong(value.HeadingKey(position), "divisiongroup division group branch branchdirector stagingarea")
}

// placeInSection puts field j in the row: as its unit, its phone, its name, or after that its agency.
func (t *table) placeInSection(row *Row, r *record, j int, isUnit bool) {
	text := r.fields[j].text
	i := t.column("name")
	switch {
	case isUnit:
		i = t.column("unit")
	case phoneOrEmail.MatchString(text):
		i = t.column("phone", "name")
	case row.Cells[i].Text != "":
		i = t.column("agency", "name")
	}
	cell := &row.Cells[i]
	cell.Pos = cmp.Or(cell.Pos, t.cellPos(r, j))
	cell.Text = strings.TrimSpace(cell.Text + "\n" + text)
	t.notePlace(j, i)
}

func (t *table) notePlace(j, column int) {
	t.addColumn(ColumnReading{Letter: letter(j), Row: t.reading.HeadingRow, Key: t.Columns[column].Key, How: InOrder, Note: "by its place on the printed form"})
}

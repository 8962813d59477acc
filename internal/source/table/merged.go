package table

import (
	"fmt"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"

	"iap/internal/diag"
)

// area is a rectangle of cells. Columns and rows count from 1.
type area struct{ left, top, right, bottom int }

// parseArea reads "A2:C4" or "A2".
func parseArea(text string) (area, bool) {
	from, to, isRange := strings.Cut(text, ":")
	if !isRange {
		to = from
	}
	left, top, fromErr := excelize.CellNameToCoordinates(from)
	right, bottom, toErr := excelize.CellNameToCoordinates(to)
	return area{left, top, right, bottom}, fromErr == nil && toErr == nil
}

// merge gives a cell that is merged down several rows to each of those rows that has anything else in it.
func (l *loader) merge(text string) error {
	cells, valid := parseArea(text)
	first, found := l.search(cells.top)
	if !valid || !found {
		return nil
	}
	top := &l.records[first]
	f := top.at(cells.left - 1)
	// A cell that starts in a hidden column still shows, in its first visible one.
	j := cells.left - 1
	for l.isHidden(j) && j+1 < cells.right {
		j++
	}
	if f.text != "" && j != cells.left-1 {
		top.fields[cells.left-1] = field{}
		if err := l.put(top, j, f); err != nil {
			return err
		}
	}
	struck := top.isStruck(cells.left - 1)
	f.merged = true
	for i := first + 1; (f.text != "" || struck) && i < len(l.records) && int(l.records[i].number) <= cells.bottom; i++ {
		r := &l.records[i]
		if err := l.put(r, j, f); err != nil {
			return err
		}
		if struck {
			r.removed = append(r.removed, removal{field: j, why: struckOut})
		}
	}
	return nil
}

func (l *loader) put(r *record, j int, f field) error {
	missing := max(0, j+1-len(r.fields))
	r.fields = append(r.fields, make([]field, missing)...)
	r.fields[j] = f
	return l.spend(1 + missing)
}

// mergeUp adds a row to the one above it, if merged cells make the two one entry: a crew with two contacts is still one crew.
func (t *table) mergeUp(r *record, row Row) bool {
	rows := t.reading.Rows
	if len(rows) == 0 || !slices.ContainsFunc(r.fields, func(f field) bool { return f.merged }) {
		return false
	}
	above := &rows[len(rows)-1]
	isMerged := func(i int) bool {
		return slices.ContainsFunc(t.feeds[i].fields(), func(j int) bool { return r.at(j).merged })
	}
	if !isMerged(0) || !t.isOneEntry(*above, row, isMerged) {
		for i, column := range t.Columns {
			if column.Total && isMerged(i) && t.mayReport() {
				t.d.Warn(row.Cells[i].Pos, diag.MergedCell,
					fmt.Sprintf("%s is merged across rows that are different entries, so it is counted once for each", quote(row.Cells[i].Text)),
					"unmerge the cell, and give each row its own number")
			}
		}
		return false
	}
	for i, c := range row.Cells {
		switch kept := &above.Cells[i]; {
		case kept.Text == "":
			*kept = c
		case c.Text != "" && !slices.Contains(strings.Split(kept.Text, "\n"), c.Text) && c.Text != kept.Text:
			kept.Text += "\n" + c.Text
		}
	}
	above.unplaced = append(above.unplaced, row.unplaced...)
	above.Lone = false
	return true
}

// isOneEntry reports whether two rows that share their first cell are one entry. They are two if they name two people,
// give two frequencies or times, or have pairs of cells that belong together, as a hazard and its mitigation do.
func (t *table) isOneEntry(above, row Row, isMerged func(int) bool) bool {
	differing := 0
	sharesCount := false
	for i, column := range t.Columns {
		a, b := above.Cells[i].Text, row.Cells[i].Text
		sharesCount = sharesCount || column.Total && isMerged(i)
		switch {
		case a == "" || b == "" || isMerged(i) || column.Kind == Contact:
		case column.Total:
			return false // each row has people of its own
		case a == b:
		case column.Kind != Text || column.Key == "name":
			return false
		default:
			differing++
		}
	}
	return sharesCount || differing <= 1
}

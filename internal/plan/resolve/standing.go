package resolve

import (
	"slices"
	"strings"

	"iap/internal/form"
	"iap/internal/value"
)

// standingRows gives each table the lines that its printed form always has. A typed row that
// names a line takes its place, and the other typed rows follow.
func standingRows(f *form.Form) {
	if f == nil {
		return
	}
	for _, table := range f.Tables {
		labels := table.Block.Rows
		if len(labels) == 0 || hasStandingRows(table) {
			continue
		}
		rows := make([]*form.Row, len(labels))
		for _, row := range table.Rows {
			if i := lineNamed(labels, row.Cells[0].Text); i >= 0 && rows[i] == nil {
				rows[i] = row
				label := row.Cells[0]
				label.Text = labels[i]
				row.SetCell(0, label)
			} else {
				rows = append(rows, row)
			}
		}
		for i, label := range labels {
			if rows[i] == nil {
				rows[i] = table.NewRow(f.Pos)
				rows[i].SetCell(0, form.Derived(label))
			}
		}
		table.Rows = rows
	}
}

// hasStandingRows reports whether a table has been given its lines. They may since have been put in another order, which must stay.
func hasStandingRows(table *form.Table) bool {
	for _, label := range table.Block.Rows {
		if !slices.ContainsFunc(table.Rows, func(row *form.Row) bool { return row.Cells[0].Text == label }) {
			return false
		}
	}
	return slices.ContainsFunc(table.Rows, func(row *form.Row) bool { return row.Cells[0].Derived })
}

// lineNamed returns the label that a name means, or -1: "Fatalities" for "D. Fatalities", "AOBD"
// for the position's title, or whole words that just one label has, such as "Injuries".
func lineNamed(labels []string, name string) int {
	if i := slices.IndexFunc(labels, func(label string) bool { return samePosition(unlettered(label), unlettered(name)) }); i >= 0 {
		return i
	}
	wanted := value.Words(unlettered(name))
	found := -1
	for i, label := range labels {
		own := value.Words(label)
		if len(wanted) == 0 || slices.ContainsFunc(wanted, func(word string) bool { return !slices.Contains(own, word) }) {
			continue
		}
		if found >= 0 {
			return -1
		}
		found = i
	}
	return found
}

// unlettered returns a label without the "D. " before it.
func unlettered(label string) string {
	if letter, rest, ok := strings.Cut(label, ". "); ok && len(letter) <= 2 && value.HeadingKey(rest) != "" {
		return rest
	}
	return label
}

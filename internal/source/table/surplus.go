package table

import (
	"fmt"
	"slices"
	"strings"

	"iap/internal/diag"
)

// leftOut is a column that has text in it and is not printed.
type leftOut struct {
	field   int
	heading string
	// rival is the heading of the column that prints in its place, if one does.
	rival string
}

// leaveOut notes that field j has text which no column takes.
func (t *table) leaveOut(r *record, j int) {
	t.used = append(t.used, make([]bool, max(0, j+1-len(t.used)))...)
	t.used[j] = true
	c, at := leftOut{field: j}, t.pos(r, r.fields[j])
	if j < len(t.header.headings) && t.header.headings[j].text != "" {
		named := t.header.headings[j]
		c.heading, at = named.text, t.pos(&t.records[named.row], named.field)
		if named.column >= 0 {
			c.rival = t.header.headings[t.from[named.column]].text
		}
	}
	if len(t.leftOut) == 0 {
		t.leftOutPos = at
	}
	t.leftOut = append(t.leftOut, c)
}

func (t *table) reportLeftOut() {
	if len(t.leftOut) == 0 {
		return
	}
	slices.SortStableFunc(t.leftOut, func(a, b leftOut) int { return a.field - b.field })
	var names, hints []string
	unnamed := false
	for _, c := range t.leftOut[:min(len(t.leftOut), mostAlike)] {
		if c.heading == "" {
			names, unnamed = append(names, letter(c.field)+" (no heading)"), true
			continue
		}
		names = append(names, quote(c.heading))
		if c.rival != "" {
			hints = append(hints, fmt.Sprintf("the form has one column for both %s and %s: move the text into the first.", quote(c.rival), quote(c.heading)))
		} else if sides := t.sidesOf(c.heading); len(sides) > 1 {
			hints = append(hints, fmt.Sprintf("for %s, say which it is: head it %s, or make a column for each.", quote(c.heading), strings.Join(sides, " or ")))
		} else if near := diag.Nearest(c.heading, t.names()); near != "" && !strings.EqualFold(near, c.heading) {
			hints = append(hints, fmt.Sprintf("for %s, did you mean %q?", quote(c.heading), near))
		}
	}
	if more := len(t.leftOut) - len(names); more > 0 {
		names = append(names, fmt.Sprintf("%d more", more))
	}
	if unnamed {
		hints = append(hints, "give each column a heading; in a CSV file, put quotes round a cell that has a comma in it.")
	}
	message := "column " + names[0] + " is not on this form and is not printed"
	if last := len(names) - 1; last > 0 {
		message = "columns " + strings.Join(names[:last], ", ") + " and " + names[last] + " are not on this form and are not printed"
	}
	if hint := t.otherTableHint(t.records); hint != "" {
		hints = []string{hint}
	} else if len(hints) == 0 {
		hints = []string{"to print a column, head it as the form does or with one of these: " + strings.Join(t.keys(), ", ")}
	}
	t.d.Warn(t.leftOutPos, diag.UnknownColumn, message, strings.TrimSuffix(strings.Join(hints, " "), "."))
}

// sidesOf lists the columns that a bare "Frequency" or "Tone" could be.
func (t *table) sidesOf(heading string) []string {
	var sides []string
	kind := bareKind(heading)
	for _, c := range t.Columns {
		if kind != Text && c.Kind == kind && len(c.Headings) > 0 {
			sides = append(sides, quote(c.Headings[0]))
		}
	}
	return sides
}

package table

import (
	"fmt"
	"slices"
	"strings"

	"iap/internal/diag"
	"iap/internal/value"
)

// leftOut is a column that has text in it and is not printed.
type leftOut struct {
	field   int
	heading string
	at      diag.Pos
	// advice says why it is left out, if that is not plain. entry is its line for `columns`.
	advice, entry string
}

// unplacedIn returns the text in a record that no column takes, and notes the columns that it is in.
func (t *table) unplacedIn(r *record) []unplacedCell {
	var cells []unplacedCell
	for j, f := range r.fields {
		c := t.header.at(j)
		isUsed := j < len(t.used) && t.used[j]
		if f.text == "" || isUsed && c.column != omitted {
			continue
		}
		cells = append(cells, unplacedCell{t.nameOf(j), f.text})
		noted := slices.ContainsFunc(t.leftOut, func(l leftOut) bool { return l.field == j && l.heading == c.text })
		if !isUsed && !noted && len(t.leftOut) < mostColumns {
			t.leaveOut(r, j)
		}
	}
	return cells
}

// leaveOut notes field j as a column that is not printed, with the likeliest way to print it.
func (t *table) leaveOut(r *record, j int) {
	c := t.header.at(j)
	out := leftOut{field: j, heading: c.text, at: t.cellPos(r, j)}
	if c.text != "" {
		out.at = t.headingPos(j)
	}
	key := ""
	switch sides := t.sidesOf(c.text); {
	case len(t.leftOut) >= mostAlike:
	case c.text == "":
		out.advice = "give each column a heading; in a CSV file, put quotes around a cell that has a comma in it"
	case c.column >= 0:
		rival := t.feeds[c.column].fields()[0]
		out.advice = fmt.Sprintf("the form has one column for both %s and %s: to print both there, give both the key %s",
			quote(t.nameOf(rival)), quote(c.text), t.Columns[c.column].Key)
	case len(sides) > 1:
		out.advice = fmt.Sprintf("for %s, say which it is: head it %s, or make a column for each", quote(c.text), strings.Join(sides, " or "))
	case c.refusal != "":
		out.advice = fmt.Sprintf("%s is left out because %s", quote(c.text), c.refusal)
		key = t.keyByValues(j)
	default:
		key = t.keyByValues(j)
		if near := diag.Nearest(c.text, t.names()); near != "" && !strings.EqualFold(near, c.text) {
			out.advice = fmt.Sprintf("for %s, did you mean %q?", quote(c.text), near)
		}
	}
	out.entry = entry(t.nameOf(j), key)
	t.leftOut = append(t.leftOut, out)
	if c.text == "" {
		t.addColumn(ColumnReading{Letter: letter(j), Row: t.headingRow(), How: Unknown, Note: "not printed: it has no heading"})
	}
}

// keyByValues returns the key of the contact column if field j holds phone numbers and no other field fills that column.
func (t *table) keyByValues(j int) string {
	contact := t.onlyColumn(Contact)
	if contact >= 0 && !t.header.has(contact) && t.mostly(t.header.rowsBelow(t.records), j, phoneOrEmail.MatchString) {
		return t.Columns[contact].Key
	}
	return ""
}

func (t *table) reportLeftOut() {
	if len(t.leftOut) == 0 {
		return
	}
	at := t.leftOut[0].at
	slices.SortStableFunc(t.leftOut, func(a, b leftOut) int { return a.field - b.field })
	var names, hints, entries []string
	for _, c := range t.leftOut[:min(len(t.leftOut), mostAlike)] {
		if c.heading == "" {
			names = append(names, letter(c.field)+" (no heading)")
		} else {
			names = append(names, quote(c.heading))
		}
		if c.advice != "" && !slices.Contains(hints, c.advice) {
			hints = append(hints, c.advice)
		}
		if !slices.Contains(entries, c.entry) {
			entries = append(entries, c.entry)
		}
	}
	if more := len(t.leftOut) - len(names); more > 0 {
		names = append(names, fmt.Sprintf("%d more", more))
	}
	message := "column " + names[0] + " is not on this form and is not printed"
	if len(names) > 1 {
		message = "columns " + listed(names) + " are not on this form and are not printed"
	}
	hints = append(hints, "to say what a column is, "+t.settingHint(entries)+`, where "" leaves a column out and one of these keys prints it: `+strings.Join(t.keys(), ", "))
	hint := strings.ReplaceAll(strings.Join(hints, "; "), "?; ", "? ")
	if other := t.otherTableHint(t.records); other != "" && !t.isWholeForm {
		hint = other
	}
	t.d.Warn(at, diag.UnknownColumn, message, hint)
}

// nameOf returns what `columns` calls field j: its heading, or its letter if the heading is blank or is used twice.
func (t *table) nameOf(j int) string {
	text := t.header.at(j).text
	if text == "" || len(text) > maxHeading || slices.ContainsFunc(t.header.headings[:j], func(c heading) bool { return c.text == text }) {
		return "Column " + letter(j)
	}
	return value.OneLine(text)
}

// entry returns the TOML that gives a heading a key.
func entry(heading, key string) string {
	return fmt.Sprintf(`"%s" = "%s"`, strings.NewReplacer(`\`, `\\`, `"`, `\"`).Replace(heading), key)
}

// settingHint shows the line to type for these entries of `columns`.
func (t Table) settingHint(entries []string) string {
	if len(t.Given) > 0 {
		return fmt.Sprintf("add %s to the form's `columns`", strings.Join(entries, ", "))
	}
	return fmt.Sprintf("put the line  columns = { %s }  %s", strings.Join(entries, ", "), t.whereKeysGo())
}

// sidesOf lists the columns that a bare "Frequency" or "Tone" could be.
func (t *table) sidesOf(heading string) []string {
	var sides []string
	kind := bareKind(heading)
	for _, c := range t.Columns {
		if kind != Text && c.Kind == kind {
			sides = append(sides, quote(c.name()))
		}
	}
	return sides
}

// names lists what the columns may be called, for a suggestion.
func (m *matcher) names() []string {
	var names []string
	for _, c := range m.Columns {
		names = append(append(names, c.Headings...), c.Key)
	}
	return names
}

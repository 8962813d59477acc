package diff

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"iap/internal/form"
	"iap/internal/value"
)

// tableDiff compares one table with its earlier version.
type tableDiff struct {
	*pageDiff
	block *form.Block
	// columns are those of either table.
	columns []*form.Field
	// name is what a row is called, and keys are the ways to match it with an earlier row, best first.
	name func(*form.Row) string
	keys []func(*form.Row) string
}

func (d *pageDiff) newTableDiff(b, was *form.Block) *tableDiff {
	t := &tableDiff{pageDiff: d, block: b, columns: b.Columns, name: rowName}
	if was != b {
		t.columns = slices.Concat(b.Columns, slices.DeleteFunc(slices.Clone(was.Columns), func(f *form.Field) bool { return b.Column(f.Key) >= 0 }))
	}
	byName := func(r *form.Row) string { return value.NameKey(t.name(r)) }
	switch {
	case t.is("203", "staff"):
		t.name = d.postName
		t.keys = d.staffKeys()
	case t.is("204", "resources"):
		t.name = d.resourceName
		t.keys = append(t.keys, byName, d.orderNumber)
	case t.is("205", "channels"):
		// One channel may be programmed into several zones.
		inZone := func(r *form.Row) string { return byName(r) + "/" + r.Text("zone") }
		t.keys = append(t.keys, inZone, byName, t.renamed)
	default:
		t.keys = append(t.keys, byName, t.renamed)
	}
	return t
}

func (t *tableDiff) is(id, block string) bool { return t.block.Key == block && t.page().ID() == id }

// table compares rows whatever their order.
func (d *pageDiff) table(b *form.Block, was, now *form.Table) {
	if b.Derived && d.now.ID() == "203" {
		// These blocks only lay out the staff table, which is compared itself. They need their
		// marks, so they are compared on a copy whose notes are thrown away.
		d = &pageDiff{comparison: d.comparison, was: d.was, now: d.now}
	}
	t := d.newTableDiff(b, was.Block)
	wasRows, nowRows := t.trim(was.Rows, now.Rows)
	if len(wasRows)+len(nowRows) == 0 {
		return
	}
	if t.is("207", "chart") {
		d.note(nil, Change{Kind: Replaced, Item: "Chart", Text: "The chart is redrawn"}, printed)
		return
	}
	m := t.match(wasRows, nowRows)
	// Typing a list where there was none takes away the rows that were derived.
	retyped := (was.Pos.File == nil) != (now.Pos.File == nil) && t.is("204", "channels")
	for _, row := range m.gone() {
		t.row(row, Removed, retyped)
	}
	d.printed, d.typed = slices.Grow(d.printed, len(nowRows)), slices.Grow(d.typed, len(nowRows))
	for i, row := range nowRows {
		if earlier, ok := m.earlier(i); ok {
			t.cells(earlier, row, typed|printed)
		} else {
			t.marks.newRow(row)
			t.row(row, Added, retyped)
		}
	}
	t.sums(was, now)
}

// match pairs each row with its earlier version.
func (t *tableDiff) match(was, now []*form.Row) *matching[*form.Row] {
	m := newMatching(was, now)
	if t.sameNames(was, now) {
		for i := range now {
			m.pair(i, i)
		}
	}
	m.by(func(r *form.Row) string { return r.Heading.Text + t.content(r, 0) })
	for _, key := range t.keys {
		m.by(func(r *form.Row) string {
			if r.IsHeading() {
				return ""
			}
			return key(r)
		})
	}
	return m
}

// sameNames reports whether two lists name the same rows in the same order, each only once.
// That is the usual case, and it needs no search.
func (t *tableDiff) sameNames(was, now []*form.Row) bool {
	if len(was) != len(now) {
		return false
	}
	seen := make(map[string]bool, len(now))
	for i, row := range now {
		name := t.name(row)
		if seen[name] || name != t.name(was[i]) || row.IsHeading() || was[i].IsHeading() {
			return false
		}
		seen[name] = true
	}
	return true
}

// cell returns a row's value in one of t.columns.
func (t *tableDiff) cell(r *form.Row, i int) form.Value {
	if r.Block == t.block && i < len(r.Cells) {
		return r.Cells[i]
	}
	return r.Get(t.columns[i].Key)
}

// trim drops the equal rows at the start and end of both tables. Most often that is all of them.
func (t *tableDiff) trim(was, now []*form.Row) (_, _ []*form.Row) {
	alike := func(a, b *form.Row) bool {
		for i := range t.columns {
			if t.cell(a, i).Text != t.cell(b, i).Text {
				return false
			}
		}
		return a.Heading.Text == b.Heading.Text
	}
	for len(was) > 0 && len(now) > 0 && alike(was[0], now[0]) {
		was, now = was[1:], now[1:]
	}
	for len(was) > 0 && len(now) > 0 && alike(was[len(was)-1], now[len(now)-1]) {
		was, now = was[:len(was)-1], now[:len(now)-1]
	}
	return was, now
}

// content joins a row's cells from one column on.
func (t *tableDiff) content(r *form.Row, from int) string {
	b := make([]byte, 0, 256)
	for i := from; i < len(t.columns); i++ {
		b = append(append(b, 0), t.cell(r, i).Text...)
	}
	return string(b)
}

// renamed is the key that matches a renamed row by its other cells. It needs at least two of them.
func (t *tableDiff) renamed(r *form.Row) string {
	filled := 0
	for i, column := range t.columns {
		if i > 0 && t.cell(r, i).Text != "" && !column.Kind.HasBoxes() {
			filled++
		}
	}
	if filled < 2 {
		return ""
	}
	return t.content(r, 1)
}

func rowName(r *form.Row) string {
	if i := slices.IndexFunc(r.Cells, func(v form.Value) bool { return v.Text != "" }); i >= 0 {
		return r.Cells[i].Text
	}
	return r.Heading.Text
}

func isTyped(r *form.Row) bool {
	return r.Heading.Typed() || slices.ContainsFunc(r.Cells, form.Value.Typed)
}

// details writes out a row's values other than its name.
func details(r *form.Row, name string) string {
	var parts []string
	for i, column := range r.Block.Columns {
		if v := r.Cells[i]; v.Text != "" && v.Text != name && shows(column, v, v) {
			parts = append(parts, columnLabel(r.Block, column)+" "+v.Text)
		}
	}
	return strings.Join(parts, "; ")
}

// nouns says what a row is, by form and table. Other rows go by their table's name.
var nouns = map[[2]string]string{
	{"204", "channels"}: "Channel", {"204", "contacts"}: "Contact", {"204", "resources"}: "Resource", {"205", "channels"}: "Channel",
	{"205a", "contacts"}: "Contact", {"206", "aid_stations"}: "Aid station", {"206", "transport"}: "Ambulance service",
	{"206", "hospitals"}: "Hospital", {"211", "resources"}: "Resource", {"217a", "channels"}: "Channel", {form.CoverID, "links"}: "Link",
	{"204", "hazards"}: "Hazard", {"215a", "hazards"}: "Area", {"210", "changes"}: "Status change",
}

func (t *tableDiff) noun() string {
	return cmp.Or(nouns[[2]string{t.page().ID(), t.block.Key}], blockLabel(t.block)+", row")
}

// row notes a row that is new or gone.
func (t *tableDiff) row(r *form.Row, kind Kind, retyped bool) {
	name, noun := t.name(r), t.noun()
	switch {
	case name == "":
		return
	case r.IsHeading():
		noun = "Heading"
	case t.is("204", "resources"):
		t.transfer(r, kind)
		return
	case t.is("203", "staff"):
		t.say(t.block, staffChange(r, name, kind), typed|printed)
		return
	}
	c := Change{Kind: kind, Item: name, Units: t.users(r)}
	if kind == Added {
		c.Now = value.Joined("; ", name, details(r, name))
		c = sentence(c, Span{Text: noun + " added: "}, Span{name, Added}, Span{Text: c.Now[len(name):]})
	} else {
		c.Was = name
		c = sentence(c, Span{Text: noun + " dropped: "}, Span{name, Removed})
	}
	t.say(t.block, c, typedIf(retyped || isTyped(r)))
}

// cells notes the values that differ in a row. only limits where they are noted.
func (t *tableDiff) cells(wasRow, nowRow *form.Row, only origin) {
	for i, column := range t.columns {
		was, now := t.cell(wasRow, i), t.cell(nowRow, i)
		if was.Text == now.Text || !shows(column, was, now) || t.sameMeaning(column.Key, wasRow, nowRow) {
			continue
		}
		name, label := t.name(wasRow), columnLabel(t.block, column)
		switch {
		case t.is("203", "staff") && (column.Key == "position" || column.Key == "unit"):
			name = cmp.Or(wasRow.Text("name"), name)
		case i == 0:
			name = t.noun()
		case column.Key == "name":
			label = "" // The row is a position, and this cell is who holds it.
		}
		c := valueChange(name, label, was.Text, now.Text)
		if column.Kind == form.Frequency || column.Kind == form.Tone {
			c = radioChange(name, label, was.Text, now.Text)
		}
		c.Units = t.users(nowRow)
		t.marks.cell(nowRow, column.Key)
		t.say(t.block, c, typedIf(was.Typed() || now.Typed())&only)
	}
}

// sameMeaning reports whether a cell is only another spelling, such as OSC for Operations Section Chief.
func (t *tableDiff) sameMeaning(key string, was, now *form.Row) bool {
	switch {
	case t.is("203", "staff") && (key == "position" || key == "unit"):
		return t.postName(was) == t.postName(now) && (key == "position" || t.posts[now] != nil && t.posts[now].Unit != "")
	case t.is("204", "resources") && key == "id":
		return t.resourceName(was) == t.resourceName(now)
	}
	return false
}

// users lists the units whose 204s print a channel.
func (t *tableDiff) users(r *form.Row) []string {
	var units []string
	if t.is("205", "channels") {
		for _, link := range r.UsedBy {
			units = append(units, link.Label)
		}
	}
	return units
}

func (t *tableDiff) sums(was, now *form.Table) {
	for _, column := range t.columns {
		if column.Total {
			a := was.Total(column.Key).Sum
			if b := now.Total(column.Key).Sum; a != b {
				t.note(t.block, valueChange("Total", columnLabel(t.block, column), strconv.Itoa(a), strconv.Itoa(b)), summed)
			}
		}
	}
}

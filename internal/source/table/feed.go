package table

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"

	"iap/internal/diag"
	"iap/internal/value"
)

// feed says which of a record's fields fill one of the wanted columns.
type feed struct {
	// field fills the column, and width holds a frequency's N or W. Each is -1 if there is none.
	field, width int
	// join, if set, works the text out from the fields in joined. It also returns the field that a diagnostic should point to.
	join   func(r *record) (text string, field int)
	joined []int
	loose  bool // see Cell.Loose
}

// fields lists the fields that the column's text comes from, apart from its width.
func (f feed) fields() []int {
	if f.join == nil && f.field >= 0 {
		return []int{f.field}
	}
	return f.joined
}

// at returns heading j, which is blank if the header is not that wide.
func (h *header) at(j int) heading {
	if j < 0 || j >= len(h.headings) {
		return heading{match: noMatch, row: h.last}
	}
	return h.headings[j]
}

// widen adds blank headings until there are n.
func (h *header) widen(n int) {
	for len(h.headings) < n {
		h.headings = append(h.headings, h.at(-1))
	}
}

func (t *table) headingPos(j int) diag.Pos {
	c := t.header.at(j)
	return t.pos(&t.records[c.row], c.field)
}

// use makes h the header for the rows that follow.
func (t *table) use(h header) {
	t.header = h
	t.header.headings = slices.Clone(h.headings) // what follows corrects them
	t.reading.HeadingRow = cmp.Or(t.reading.HeadingRow, t.headingRow())
	t.leftmost = slices.IndexFunc(h.headings, func(c heading) bool { return c.text != "" || c.column >= 0 })
	t.matchLetters()
	t.checkValues()
	t.feeds = make([]feed, len(t.Columns))
	for i := range t.feeds {
		t.feeds[i] = t.feedFor(i)
	}
	t.joinWidths()
	if h.export != nil {
		t.feedFromExport()
	}
	t.used = make([]bool, len(t.header.headings))
	for j, c := range t.header.headings {
		t.used[j] = c.column == omitted || c.column == setting
	}
	for _, feed := range t.feeds {
		for _, j := range feed.fields() {
			t.used[j] = true
		}
		if feed.width >= 0 {
			t.used[feed.width] = true
		}
	}
	t.reportAssumed()
	t.describe()
	if h.last >= 0 {
		t.noteLayout()
	}
}

// matchLetters applies the entries of `columns` that name a column by its letter, as in "Column D".
func (t *table) matchLetters() {
	for name, column := range t.given {
		letters, ok := strings.CutPrefix(name, "column")
		if n, err := excelize.ColumnNameToNumber(letters); ok && err == nil {
			t.header.widen(n)
			t.header.headings[n-1].match = match{column: column, fit: given}
		}
	}
}

// feedFor chooses the fields that fill column i.
func (t *table) feedFor(i int) feed {
	best := -1
	var stated, parts []int
	for j, c := range t.header.headings {
		switch {
		case c.column != i:
		case c.fit == given:
			stated = append(stated, j)
		case c.part != whole:
			parts = append(parts, j)
		}
	}
	for j, c := range t.header.headings {
		if c.column == i && c.part == whole && len(stated) == 0 {
			best = t.better(best, j)
		}
	}
	fields := t.withParts(i, best, parts)
	if len(stated) > 0 {
		fields = t.statedParts(i, stated)
	}
	for j, c := range t.header.headings {
		if c.column == i && !slices.Contains(fields, j) {
			t.header.headings[j].refusal = fmt.Sprintf("column %s is the %s", letter(fields[0]), t.Columns[i].Key)
		}
	}
	return t.feedFrom(i, fields)
}

// statedParts returns the fields that `columns` gives to column i. If their headings say which parts they are,
// they are joined as those parts: an X under "No" must not read as Yes.
func (t *table) statedParts(i int, fields []int) []int {
	if len(fields) == 1 {
		return fields
	}
	for _, j := range fields {
		c := &t.header.headings[j]
		c.part, _ = cutPart(c.text)
		if option := t.Columns[i].optionEnding(value.Words(c.text)); option != "" {
			c.part = checkbox
			c.option = option
		}
	}
	return t.withParts(i, -1, fields)
}

// withParts returns the fields of column i, given the one that names all of it, if any, and those that name its parts.
func (t *table) withParts(i, best int, parts []int) []int {
	slices.SortStableFunc(parts, func(a, b int) int { return cmp.Compare(t.header.headings[a].part, t.header.headings[b].part) })
	if best < 0 {
		return parts
	}
	if len(parts) == 0 {
		return []int{best}
	}
	switch first := t.header.headings[parts[0]].part; {
	case first == checkbox:
		return append(parts, best) // "Yes", and then its level
	case first == clock, first == firstDay, t.Columns[i].Kind == Text && first < firstName:
		return append([]int{best}, parts...)
	case t.header.headings[best].fit == vague:
		return parts
	}
	return []int{best}
}

func (t *table) feedFrom(i int, fields []int) feed {
	f := feed{field: -1, width: -1}
	if len(fields) == 0 {
		return f
	}
	first := t.header.headings[fields[0]]
	f.loose = first.fit == usual
	if len(fields) == 1 && first.part == whole {
		f.field = fields[0]
		return f
	}
	f.joined = fields
	f.loose = true
	last := len(fields) - 1
	f.join = func(r *record) (string, int) {
		at := fields[max(0, slices.IndexFunc(fields, func(j int) bool { return r.at(j).text != "" }))]
		if last == 0 || t.header.headings[fields[last]].part != daysAssigned {
			return t.joinParts(r, t.Columns[i], fields), at
		}
		if first.part == whole && at == fields[0] && r.at(at).text != "" {
			return r.at(at).textFor(Time), at // a typed last day wins
		}
		return t.lastWorkDay(r, fields[last-1], fields[last]), at
	}
	return f
}

// better chooses between two headings for one column. The other is surplus, as "Notes" is beside "Remarks".
// Where a wrong choice would mislead a crew, it reports an error.
func (t *table) better(first, second int) int {
	if first < 0 {
		return second
	}
	a, b := t.header.headings[first], t.header.headings[second]
	column := t.Columns[a.column]
	lead := t.rank(a) - t.rank(b)
	sure := a.fit >= likely && b.fit >= likely && !t.isWholeForm
	if sure && (column.isRadio() || a.column == 0 && lead == 0) {
		t.d.Error(t.headingPos(second), diag.DuplicateColumn,
			fmt.Sprintf("columns %s (%s) and %s (%s) are both %s", letter(first), quote(a.text), letter(second), quote(b.text), column.Key),
			"correct one of the headings, or "+t.settingHint([]string{entry("Column "+letter(second), "")})+" to leave that one out")
		t.header.headings[second].column = omitted
		return first
	}
	if lead < 0 {
		return second
	}
	return first
}

// rank says how well a heading names its column. The key and the printed heading beat any alias.
func (t *table) rank(c heading) int {
	column := t.Columns[c.column]
	typed := withoutNumber(c.text)
	if SameHeading(typed, column.Key) || SameHeading(typed, column.name()) {
		return int(given)
	}
	return int(c.fit)
}

// joinWidths gives each "N/W" to the frequency that it names, or else to the one before it.
func (t *table) joinWidths() {
	frequency := -1
	for j, c := range t.header.headings {
		if c.column >= 0 && t.Columns[c.column].Kind == Frequency {
			frequency = c.column
		}
		if c.column != bandwidth {
			continue
		}
		to := frequency
		if key := value.HeadingKey(c.text); strings.HasPrefix(key, "rx") || strings.HasPrefix(key, "tx") {
			to = t.column(key[:2])
		}
		if to >= 0 && t.feeds[to].width < 0 {
			t.feeds[to].width = j
		}
	}
}

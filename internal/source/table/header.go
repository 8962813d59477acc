package table

import (
	"slices"
	"strings"

	"iap/internal/value"
)

// headerRows is how many filled rows are searched for the header.
const headerRows = 100

// header is one or two records read as headings.
type header struct {
	first, last int // indexes of its records
	headings    []heading
	score       int  // how many of the wanted columns it has; 0 if there is no header
	certain     bool // there is no need to look further
	// labelsRows marks a table whose title stands over its first column, in which the rows have labels such as "Branch Director:".
	labelsRows bool
	// export is set if the headings are a radio program's.
	export *export
}

// heading is the heading of one of the sheet's columns.
type heading struct {
	match
	// text has both rows of a heading that takes two.
	text  string
	row   int // index of the record that holds field
	field field
	// setting says which of a radio program's settings the column is.
	setting radioSetting
	// refusal says why a heading that seemed to match is not used.
	refusal string
}

// has reports whether some heading stands for the column.
func (h *header) has(column int) bool {
	return slices.ContainsFunc(h.headings, func(c heading) bool { return c.column == column })
}

// rowsBelow returns enough of the records under the header to tell what its columns hold.
func (h *header) rowsBelow(records []record) []record {
	return records[h.last+1 : min(len(records), h.last+headerRows)]
}

// findHeader returns the rows that name the most columns. Rows above them are titles.
func (m *matcher) findHeader(records []record) header {
	var best header
	widest := 0
	for i := range records[:min(len(records), headerRows)] {
		h := m.headerAt(records, i)
		// One known word among others, or below what looks like data, is more likely to be a value.
		if h.score == 1 && i > 0 && (widest > 2 || !slices.ContainsFunc(h.headings, func(c heading) bool { return c.fit >= likely })) {
			h.score = 0
		}
		if h.score > best.score {
			best = h
		}
		if best.certain && best.first < i {
			break
		}
		widest = max(widest, records[i].filled())
	}
	return best
}

// headerAt reads record i as headings, together with the next record if that holds the lower half of them.
func (m *matcher) headerAt(records []record, i int) header {
	upper := m.oneRowHeader(records, i)
	if upper.score == 0 && records[i].filled() < 2 || i+1 == len(records) || records[i+1].number != records[i].number+1 {
		return upper
	}
	both, ok := m.twoRowHeader(records, i)
	switch {
	case !ok || both.score < upper.score:
	case both.score > m.oneRowHeader(records, i+1).score && (both.score > upper.score || both.dividesColumns()):
		return both
	case both.score == upper.score && onlyNotes(&records[i+1]):
		return both
	}
	return upper
}

// dividesColumns reports whether the lower row divides a heading into parts, such as Yes and No.
func (h *header) dividesColumns() bool {
	return slices.ContainsFunc(h.headings, func(c heading) bool { return c.row == h.last && (c.part != whole || c.column == bandwidth) })
}

func (m *matcher) oneRowHeader(records []record, i int) header {
	h := header{first: i, last: i, headings: make([]heading, len(records[i].fields))}
	for j, f := range records[i].fields {
		h.headings[j] = heading{match: m.match(f.text), text: f.text, row: i, field: f}
	}
	m.settle(&h, records)
	return h
}

// twoRowHeader reads headings such as "Travel Time" over "Air" and "Ground". It reports false if the lower row looks like data.
func (m *matcher) twoRowHeader(records []record, i int) (header, bool) {
	upper, lower := &records[i], &records[i+1]
	h := header{first: i, last: i + 1, headings: make([]heading, max(len(upper.fields), len(lower.fields)))}
	group := ""
	unknown := 0
	for j := range h.headings {
		above := heading{match: m.match(upper.at(j).text), text: upper.at(j).text, row: i, field: upper.at(j)}
		if above.text != "" {
			group = withoutNumber(above.text)
		}
		f := lower.at(j)
		if f.text == "" || f.text == above.text || above.fit != none && isNote(f.text) {
			h.headings[j] = above
			continue
		}
		c := m.lowerHeading(group, f, spans(upper, lower, j))
		c.row = h.last
		if c.fit == none {
			unknown++
		}
		if unknown*3 > lower.filled() {
			return h, false
		}
		h.headings[j] = c
	}
	m.settle(&h, records)
	return h, true
}

// spans reports whether the upper row's heading over field j also stands over the field before or after it.
func spans(upper, lower *record, j int) bool {
	shared := func(k int) bool {
		return k > 0 && lower.at(k-1).text != "" && lower.at(k).text != "" && (upper.at(k).text == "" || upper.at(k).text == upper.at(k-1).text)
	}
	return shared(j) || shared(j+1)
}

// lowerHeading matches a field in the lower row of a header. group is the heading above it, or the last one to its left.
func (m *matcher) lowerHeading(group string, f field, spanned bool) heading {
	both := heading{text: strings.TrimSpace(group + " " + f.text), field: f}
	alone := heading{match: m.matchExactly(f.text), text: f.text, field: f}
	both.match = m.matchExactly(both.text)
	if both.fit == given || both.fit != none && alone.fit != given {
		return both
	}
	if alone.column == bandwidth {
		return alone
	}
	if m.matchExactly(f.text+" "+group).column == bandwidth { // "RX" under "Bandwidth"
		return heading{match: match{column: bandwidth, fit: exact}, text: f.text + " " + group, field: f}
	}
	if spanned {
		both.match = m.matchOption(both.text)
		if both.fit != none {
			return both
		}
		// "RX" under "Tone" is the RX tone, although alone it is the RX frequency.
		if column, candidates := m.columnWith(words(f.text+" "+group), slices.Equal); candidates == 1 && alone.fit != given {
			both.match = match{column: column, fit: likely}
			return both
		}
		if named, _ := cutPart(f.text); named != whole {
			both.match = m.match(both.text)
			both.fit = max(both.fit, vague) // findParts will say what it is
			return both
		}
	}
	if alone.fit != none {
		return alone
	}
	// A word that words() drops, such as "Yes", would let any data row pass for the heading above it.
	if len(words(f.text)) > 0 {
		both.match = m.match(both.text)
	}
	if both.fit != none {
		return both
	}
	alone.match = m.match(f.text)
	return alone
}

// settle decides the matches that depend on other headings or on the rows below, and scores the header.
func (m *matcher) settle(h *header, records []record) {
	m.unshadow(h)
	m.findExport(h, h.rowsBelow(records))
	m.findParts(h)
	m.joinTones(h)
	seen := make([]bool, len(m.Columns))
	filled := 0
	allExact := true
	for _, c := range h.headings {
		if c.text != "" {
			filled++
			allExact = allExact && c.fit >= exact
		}
		if c.column >= 0 && !seen[c.column] {
			seen[c.column] = true
			h.score++
		}
	}
	if h.export != nil {
		h.score = len(m.Columns)
	}
	h.certain = h.score == len(m.Columns) || h.score >= 5 && h.score*3 >= filled*2 || h.score >= 2 && allExact
}

// unshadow settles a heading that is one column's key and another's printed heading, as "Channel" is on the 204.
// It means the printed one, unless it is typed exactly as the key or that column already has a heading.
func (m *matcher) unshadow(h *header) {
	for j, c := range h.headings {
		if c.fit != exact || c.column < 0 || c.text == m.Columns[c.column].Key {
			continue
		}
		printed, ok := m.shadowed[value.HeadingKey(withoutNumber(c.text))]
		if ok && !h.has(printed) {
			h.headings[j].column = printed
		}
	}
}

// bareKind returns Frequency or Tone for a heading that says only that, and not whether RX or TX.
func bareKind(heading string) Kind {
	switch strings.Join(words(heading), " ") {
	case "freq":
		return Frequency
	case "tone":
		if !isAmong(value.HeadingKey(heading), "cc ts tg") { // each is only part of a setting
			return Tone
		}
	}
	return Text
}

// joinTones gives a bare "Tone" to the frequency before it. After "RX, TX" it could belong to either, so it gets neither.
func (m *matcher) joinTones(h *header) {
	var waiting []int // the tone columns that the frequencies so far lack
	for j, c := range h.headings {
		switch {
		case c.column >= 0 && m.Columns[c.column].Kind == Frequency:
			tone := m.column(m.Columns[c.column].Key + "_tone")
			if tone >= 0 && !h.has(tone) && h.export == nil {
				waiting = append(waiting, tone)
			}
		case c.column == surplus && len(waiting) == 1 && bareKind(c.text) == Tone:
			h.headings[j].match = match{column: waiting[0], fit: likely}
			waiting = nil
		}
	}
}

// isNote reports whether text under a heading only says how to fill the column in, as "N or W" and "(MHz)" do.
func isNote(text string) bool {
	if isAmong(strings.ToLower(strings.Trim(text, "()[]")), "mhz hz min mins minutes days hhmm mm/dd/yyyy mm/dd/yy") {
		return true
	}
	return strings.ContainsAny(text, "(/ ") && len(words(text)) == 0 && !strings.EqualFold(text, "n/a") &&
		strings.ContainsAny(text, "NnYyAaMm") && !strings.ContainsAny(text, boxes)
}

func onlyNotes(r *record) bool {
	return !slices.ContainsFunc(r.fields, func(f field) bool { return f.text != "" && !isNote(f.text) })
}

// clearHeaderAt returns the header at record i, if nearly all of the record's cells are headings.
// Below a table's first header, anything less is taken for data. A title just above makes half enough.
func (m *matcher) clearHeaderAt(records []record, i int, titled bool) (header, bool) {
	r := &records[i]
	if slices.ContainsFunc(r.fields, func(f field) bool { return startsWithDigit(withoutNumber(f.text)) }) ||
		!slices.ContainsFunc(r.fields, func(f field) bool { return m.matchExactly(f.text).fit >= exact }) {
		return header{}, false
	}
	h := m.headerAt(records, i)
	known := 0
	for _, c := range h.headings {
		if c.fit != none {
			known++
		}
	}
	return h, h.score >= 2 && (known*4 >= r.filled()*3 || titled && known*2 >= r.filled())
}

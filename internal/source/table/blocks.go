package table

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"iap/internal/diag"
	"iap/internal/value"
)

// sheet reads a grid from top to bottom. It may hold one table, or be laid out as the whole form.
type sheet struct {
	*grid
	d *diag.List
	// tables starts with the one that was asked for.
	tables  []*table
	current *table
	text    formText
	// titles are the records above the first header.
	titles []record
}

// start is a place where a table's headings stand.
type start struct {
	table  *table
	header header
	titled bool // the table's title is just above
}

func readSheet(g *grid, m *matcher, d *diag.List) Reading {
	own := newTable(g, m, d)
	h := m.findHeader(g.records)
	if own.isInSections(h) {
		return own.readSections()
	}
	s := &sheet{grid: g, d: d, tables: []*table{own}, text: formText{table: own}}
	for _, other := range m.others() {
		s.tables = append(s.tables, newTable(g, other, d))
	}
	starts := s.findStarts()
	first := start{table: own, header: h}
	if len(starts) > 0 && (h.score == 0 || starts[0].header.first <= h.first) {
		first = starts[0]
	}
	if first.header.score == 0 {
		own.reportNoHeader()
		return own.reading
	}
	s.titles = g.records[:first.header.first]
	s.current = first.table
	s.current.use(first.header)
	s.current.checkTitles()
	s.readRows(first.header, starts)
	first.table.reportRemoved()

	reading := own.finish()
	for _, other := range s.tables[1:] {
		if other.feeds != nil {
			reading.Others = append(reading.Others, other.finish())
		}
	}
	reading.Passages = s.text.finish()
	return reading
}

func (t *table) reportNoHeader() {
	at := t.rowPos(&t.records[0])
	for j, f := range t.records[0].fields {
		if f.text != "" {
			t.addColumn(ColumnReading{Letter: letter(j), Row: int(at.Line), Heading: value.OneLine(f.text), How: Unknown, Note: "not printed: the form has no such column"})
		}
	}
	hasRemoved := func(r record) bool { return len(r.removed) > 0 }
	if slices.ContainsFunc(t.emptied, hasRemoved) || slices.ContainsFunc(t.records, hasRemoved) {
		t.d.Warn(at, diag.HiddenColumn, "nothing on this sheet is printed, because it has no column headings that are not hidden or struck out",
			"unhide the table's columns, and remove any strikethrough from their headings")
		return
	}
	noHeader(at, t.matcher, t.records, t.d)
}

func noHeader(at diag.Pos, m *matcher, records []record, d *diag.List) {
	d.Error(at, diag.NoHeader, "no row has this table's column headings", cmp.Or(m.otherTableHint(records),
		"put a row of headings above the data, as the form prints them or from these: "+strings.Join(m.keys(), ", ")+
			"; or "+m.settingHint([]string{entry("Your heading", m.Columns[0].Key)})))
}

// findStarts returns where each table starts, if the sheet holds any but the one that was asked for.
func (s *sheet) findStarts() []start {
	if len(s.tables) == 1 {
		return nil
	}
	var starts []start
	current := s.tables[0]
	for i := 0; i < len(s.records); i++ {
		if found, ok := s.startAt(i, current); ok {
			starts = append(starts, found)
			current = found.table
			i = found.header.last
		}
	}
	// One list with no title is the table that was asked for, even if its headings suit another better.
	s.isWholeForm = slices.ContainsFunc(starts, func(x start) bool { return x.table != starts[0].table || x.titled && x.table != s.tables[0] })
	if !s.isWholeForm {
		return nil
	}
	return starts
}

// startAt returns the table whose headings are at record i: the one whose title is there, or else the one with the most of them.
func (s *sheet) startAt(i int, current *table) (best start, ok bool) {
	r := &s.records[i]
	for _, t := range s.tables {
		titleInRow := t.isOwnTitle(r.at(r.first()).text) && r.filled() > 2 && t.match(r.at(r.first()).text).fit == none
		titled := titleInRow || i > 0 && s.records[i-1].filled() == 1 && t.isOwnTitle(s.records[i-1].at(s.records[i-1].first()).text)
		h, isClear := t.clearHeaderAt(s.records, i, titled)
		if !isClear {
			continue
		}
		if titleInRow && !h.has(0) { // as the 204's Operations Personnel has it
			h.headings[r.first()].match = match{column: 0, fit: usual}
			h.labelsRows = true
		}
		if titled {
			return start{t, h, true}, true
		}
		if h.score > best.header.score || h.score == best.header.score && t == current {
			best = start{table: t, header: h}
		}
	}
	return best, best.table != nil
}

// isOwnTitle reports whether text is the table's title, with or without its number and its note.
func (t *table) isOwnTitle(text string) bool {
	label, _ := cutLabel(text)
	return label != "" && label == value.HeadingKey(t.Title)
}

// readRows gives each record below the first header to the table or the block that it is in.
func (s *sheet) readRows(first header, starts []start) {
	for i := first.last + 1; i < len(s.records); i++ {
		for len(starts) > 0 && starts[0].header.first < i {
			starts = starts[1:]
		}
		r := &s.records[i]
		switch {
		case len(starts) > 0 && starts[0].header.first == i:
			s.current = starts[0].table
			s.current.use(starts[0].header)
			s.text.stop()
			i = starts[0].header.last
		case s.current.header.first != first.first && len(s.current.sectionTitles(s.records[i:i+1])) > 0:
			// The section before had headings of its own, as the 203's agency representatives do.
			s.current.use(first)
			s.current.add(r)
		case s.current.repeatsHeader(r):
			s.text.stop()
		case s.current.startsAgain(i):
			s.text.stop()
			i = s.current.header.last
		case len(starts) > 0 && starts[0].header.first <= i+2 && s.isTitleOf(starts[0].table, r):
		case s.isPageTitle(i):
			s.text.stop()
		case s.text.take(r):
		default:
			s.current.add(r)
		}
	}
}

// startsAgain spots a different header at record i, as when a second list is pasted below the first, and switches to it.
func (t *table) startsAgain(i int) bool {
	if t.isComment(&t.records[i]) {
		return false
	}
	h, isClear := t.clearHeaderAt(t.records, i, false)
	if !isClear || h.score*2 <= t.header.score {
		return false
	}
	t.use(h)
	return true
}

var outlineMark = regexp.MustCompile(`^(\d\d?|[A-H])[.)] +\pL.* `)

// isTitleOf reports whether a record just above a table's headings is a title for it, in the form's words or the team's own.
func (s *sheet) isTitleOf(next *table, r *record) bool {
	text := r.at(r.first()).text
	if r.filled() != 1 || next == s.current && !next.isOwnTitle(text) {
		return false
	}
	own := words(next.Title + " " + next.Columns[0].name())
	sharesWord := slices.ContainsFunc(words(text), func(word string) bool { return slices.Contains(own, word) })
	isPlural := strings.HasSuffix(strings.ToLower(text), "s")
	return next.isOwnTitle(text) || strings.HasSuffix(text, ":") || withoutNumber(text) != text || sharesWord && (isPlural || outlineMark.MatchString(text))
}

// isPageTitle spots the form's titles again at the top of a later page, and the table's title above a repeat of its headings.
func (s *sheet) isPageTitle(i int) bool {
	r := &s.records[i]
	text := r.at(r.first()).text
	if slices.ContainsFunc(s.titles, func(title record) bool { return title.text == r.text }) && lookOf(text) == titleLook {
		return true
	}
	if r.filled() != 1 {
		return false
	}
	label, _ := cutLabel(text)
	if label != "" && label == value.HeadingKey(s.current.FormTitle) {
		return true
	}
	return i+1 < len(s.records) && s.current.isOwnTitle(text) && s.current.repeatsHeader(&s.records[i+1])
}

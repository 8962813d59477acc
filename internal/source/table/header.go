package table

import (
	"slices"
	"strings"
)

// headerRows is how many filled rows are searched for the header.
const headerRows = 100

// header is one or two records read as headings.
type header struct {
	first, last int // indexes of its records
	headings    []heading
	score       int  // how many of the wanted columns it has; 0 if there is no header
	certain     bool // there is no need to look further
	chirp       bool
}

// heading is the heading of one of the sheet's columns.
type heading struct {
	match
	text  string
	row   int // index of the record that holds field
	field field
}

// findHeader returns the rows that name the most columns. Rows above them are titles.
func (m *matcher) findHeader(records []record) header {
	var best header
	widest := 0
	for i := range records[:min(len(records), headerRows)] {
		if m.isCHIRP(&records[i]) {
			return header{first: i, last: i, score: len(m.Columns), certain: true, chirp: true}
		}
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

// headerAt reads record i as headings, together with the next if that holds the lower half of them.
func (m *matcher) headerAt(records []record, i int) header {
	h := header{first: i, last: i, headings: make([]heading, len(records[i].fields))}
	for j, f := range records[i].fields {
		h.headings[j] = heading{m.match(f.text), f.text, i, f}
	}
	m.unshadow(h.headings)
	m.joinTones(h.headings)
	m.score(&h)
	if h.score == 0 && records[i].filled() < 2 || i+1 == len(records) || records[i+1].number != records[i].number+1 {
		return h
	}
	both, ok := m.withLowerRow(h, &records[i+1])
	// With equal scores the lower row is a header by itself, unless all it adds is "N or W" and the like.
	if ok && (both.score > h.score && both.score > m.scoreOf(&records[i+1]) || both.score == h.score && onlyNotes(&records[i+1])) {
		return both
	}
	return h
}

func (m *matcher) scoreOf(r *record) int { return m.headerAt([]record{*r}, 0).score }

func (m *matcher) score(h *header) {
	seen := make([]bool, len(m.Columns))
	h.score = 0
	filled, inexact := 0, false
	for _, c := range h.headings {
		if c.text != "" {
			filled, inexact = filled+1, inexact || c.fit != exact
		}
		if c.column >= 0 && !seen[c.column] {
			seen[c.column] = true
			h.score++
		}
	}
	h.certain = h.score == len(m.Columns) || h.score >= 5 && h.score*3 >= filled*2 || h.score >= 2 && !inexact
}

// withLowerRow reads headings of two rows, such as "Travel Time" over "Air" and "Ground".
// It reports false if lower looks like data.
func (m *matcher) withLowerRow(upper header, lower *record) (header, bool) {
	h := header{first: upper.first, last: upper.first + 1, headings: make([]heading, max(len(upper.headings), len(lower.fields)))}
	group, unknown := "", 0
	for j := range h.headings {
		above := heading{match: noMatch}
		if j < len(upper.headings) {
			above = upper.headings[j]
		}
		if above.text != "" {
			group = withoutNumber(above.text)
		}
		f := lower.at(j)
		if f.text == "" || f.text == above.text || above.fit != none && isNote(f.text) {
			h.headings[j] = above
			continue
		}
		c := heading{m.matchExactly(group + " " + f.text), f.text, h.last, f}
		if c.fit == none {
			c.match = m.matchExactly(f.text)
		}
		if c.fit == none {
			c.match = m.match(group + " " + f.text)
		}
		if c.fit == none {
			c.match = m.match(f.text)
		}
		if c.fit == none {
			if unknown++; unknown*3 > lower.filled() {
				return h, false
			}
		}
		h.headings[j] = c
	}
	m.joinTones(h.headings)
	m.score(&h)
	return h, true
}

// isNote reports whether text under a heading only says how to fill the column in.
func isNote(text string) bool {
	return strings.ContainsAny(text, "(/ ") && len(words(text)) == 0 && !strings.EqualFold(text, "n/a") && strings.ContainsAny(text, "NnYyAaMm")
}

func onlyNotes(r *record) bool {
	return !slices.ContainsFunc(r.fields, func(f field) bool { return f.text != "" && !isNote(f.text) })
}

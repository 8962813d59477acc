package table

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"iap/internal/value"
)

// What a heading stands for, when it is not the index of a wanted column.
const (
	surplus   = -1 // nothing that the form has
	bandwidth = -2 // "N/W", which joins a frequency
	omitted   = -3 // left out on purpose
	setting   = -4 // a radio program's setting
)

// match is what a heading stands for, and how sure that is.
type match struct {
	column int
	fit    fit
	part   part
	// option is the checkbox that the heading stands for, if part says that it is one.
	option string
	// assumed marks a heading that could well mean something else, as "Total" could.
	assumed bool
}

// fit ranks the ways to match. Of two headings for one column, the one with the better fit fills it.
type fit uint8

const (
	none   fit = iota
	vague      // one word, or a heading with a remark after it
	usual      // another name for the column, such as "Crew Size"
	likely     // the column's heading with words left out or cut short
	exact
	given // by the `columns` setting
)

var noMatch = match{column: surplus}

// matcher matches typed headings to the columns of one table.
type matcher struct {
	Table
	ext   string         // the file's ending
	exact map[string]int // by HeadingKey; surplus where two columns share a heading
	given map[string]int // by HeadingKey
	// shadowed gives the column whose heading is another column's key.
	shadowed map[string]int

	// These are made when they are first needed.
	words    [][][]string // by column, then heading
	siblings []*matcher
}

func newMatcher(want Table) *matcher {
	m := &matcher{Table: want, exact: make(map[string]int, 3*len(want.Columns)), shadowed: map[string]int{}, given: map[string]int{}}
	// A heading as printed beats another's without its number: "Resources" beside "49. Resources".
	unnumbered := map[string]int{}
	for i, c := range m.Columns {
		for _, heading := range c.Headings {
			claim(m.exact, headingKey(heading), i)
			if short := withoutNumber(heading); short != heading {
				claim(unnumbered, headingKey(short), i)
			}
		}
	}
	for key, i := range unnumbered {
		if _, taken := m.exact[key]; !taken {
			m.exact[key] = i
		}
	}
	for i, c := range m.Columns {
		key := value.HeadingKey(c.Key)
		if other, taken := m.exact[key]; taken && other != i && other != surplus {
			m.shadowed[key] = other
		}
		m.exact[key] = i
	}
	for heading, key := range want.Given {
		if key == "" {
			m.given[headingKey(heading)] = omitted
		} else if i := m.column(key); i >= 0 {
			m.given[headingKey(heading)] = i
		}
	}
	return m
}

// others returns a matcher for each of the form's other tables.
func (m *matcher) others() []*matcher {
	for _, other := range m.Others[len(m.siblings):] {
		other.Blocks = m.Blocks
		m.siblings = append(m.siblings, newMatcher(other))
	}
	return m.siblings
}

func claim(index map[string]int, key string, column int) {
	if other, taken := index[key]; taken && other != column {
		index[key] = surplus
	} else if key != "" {
		index[key] = column
	}
}

// headingKey is value.HeadingKey, except that it keeps a heading that is only a sign, such as "#".
func headingKey(heading string) string { return cmp.Or(value.HeadingKey(heading), heading) }

// SameHeading reports whether two headings differ only in case, spaces and punctuation.
func SameHeading(a, b string) bool { return headingKey(a) == headingKey(b) }

// withoutNumber takes off a block's number, as in "6. Order Request #".
func withoutNumber(heading string) string {
	rest := strings.TrimLeft(heading, "0123456789")
	digits := len(heading) - len(rest)
	if 0 < digits && digits <= 2 && len(rest) > 1 && (rest[0] == '.' || rest[0] == ')') && !unicode.IsDigit(rune(rest[1])) {
		return strings.TrimSpace(rest[1:])
	}
	return heading
}

// maxHeading, in bytes, is well over the longest heading on any form.
const maxHeading = 300

// matchExactly matches a heading that `columns` names, or that is a column's key or one of its headings.
func (m *matcher) matchExactly(heading string) match {
	if heading == "" || len(heading) > maxHeading {
		return noMatch
	}
	key := headingKey(heading)
	if i, ok := m.given[key]; ok {
		return match{column: i, fit: given}
	}
	i, ok := m.exact[key]
	if short := withoutNumber(heading); !ok && short != heading {
		key = headingKey(short)
		i, ok = m.exact[key]
	}
	if ok && i != surplus {
		return match{column: i, fit: exact}
	}
	switch strings.TrimPrefix(strings.TrimPrefix(key, "rx"), "tx") {
	case "nw", "norw", "wn", "worn", "bw", "bandwidth", "width", "narrowwide", "narroworwide", "widenarrow":
		return match{column: bandwidth, fit: exact}
	}
	return noMatch
}

func (m *matcher) match(heading string) match {
	found := m.matchExactly(heading)
	if found.fit != none || heading == "" || len(heading) > maxHeading {
		return found
	}
	heading = withoutNumber(heading)
	found = m.matchWords(words(heading))
	if before, _, ok := strings.Cut(heading, "("); ok && found.fit == none { // "Contact (cell)"
		found = m.matchWords(words(before))
		found.fit = min(found.fit, vague)
	}
	return found
}

// matchWords finds the one column that these words name. It never chooses between two.
func (m *matcher) matchWords(typed []string) match {
	if len(typed) == 0 {
		return noMatch
	}
	column, candidates := m.columnWith(typed, slices.Equal)
	isEqual := candidates > 0
	if !isEqual {
		column, candidates = m.columnWith(typed, shortens)
	}
	if candidates == 1 && (len(typed) > 1 || m.Columns[column].isRadio()) {
		return match{column: column, fit: likely}
	}
	if other := m.usualColumn(typed); other >= 0 && !isEqual {
		return match{column: other, fit: usual}
	}
	if candidates > 1 {
		return noMatch
	}
	if candidates == 0 {
		return m.matchReworded(typed)
	}
	// "Func" can only be "Function", but "Total" need not be "Total Number of Personnel".
	isWholeHeading := slices.ContainsFunc(m.words[column], func(full []string) bool { return len(full) == 1 && shortens(typed, full) })
	return match{column: column, fit: vague, assumed: !isWholeHeading}
}

// matchReworded matches words in another order, as in "Tone RX", or with words that add nothing, as in "Role Name".
func (m *matcher) matchReworded(typed []string) match {
	if column, candidates := m.columnWith(typed, shortensInAnyOrder); candidates == 1 {
		return match{column: column, fit: usual}
	}
	plain := withoutFiller(typed)
	if len(plain) == len(typed) {
		return noMatch
	}
	found := m.matchWords(plain)
	if found.assumed {
		return noMatch
	}
	found.fit = min(found.fit, usual)
	return found
}

// columnWith returns a column with a heading that the typed words fit, and how many such columns there are.
func (m *matcher) columnWith(typed []string, fits func(typed, full []string) bool) (column, candidates int) {
	for _, c := range m.Columns[len(m.words):] {
		all := [][]string{words(c.Key)}
		for _, heading := range c.Headings {
			all = append(all, words(withoutNumber(heading)))
		}
		m.words = append(m.words, all)
	}
	for i, headings := range m.words {
		if slices.ContainsFunc(headings, func(full []string) bool { return fits(typed, full) }) {
			column = i
			candidates++
		}
	}
	return column, candidates
}

func (c Column) isRadio() bool { return c.Kind == Frequency || c.Kind == Tone }

// name returns the column's printed heading, without its number.
func (c Column) name() string {
	if len(c.Headings) == 0 {
		return c.Key
	}
	return withoutNumber(c.Headings[0])
}

func (m *matcher) keys() []string {
	keys := make([]string, len(m.Columns))
	for i, c := range m.Columns {
		keys[i] = c.Key
	}
	return keys
}

// column returns the index of the first of these keys that the table has, or -1.
func (m *matcher) column(keys ...string) int {
	for _, key := range keys {
		if i := slices.IndexFunc(m.Columns, func(c Column) bool { return c.Key == key }); i >= 0 {
			return i
		}
	}
	return -1
}

// onlyColumn returns the index of the table's one column of a kind, or -1 if it has none or several.
func (m *matcher) onlyColumn(kind Kind) int {
	isKind := func(c Column) bool { return c.Kind == kind }
	i := slices.IndexFunc(m.Columns, isKind)
	if i >= 0 && slices.ContainsFunc(m.Columns[i+1:], isKind) {
		return -1
	}
	return i
}

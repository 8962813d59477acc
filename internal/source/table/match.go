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
	surplus   = -1
	bandwidth = -2 // "N/W": joins a frequency
)

// match is what a heading stands for, and how sure that is.
type match struct {
	column int
	fit    fit
}

type fit uint8

const (
	none  fit = iota
	vague     // one word of a longer heading: gives way to a better heading for the same column
	likely
	exact
)

var noMatch = match{column: surplus}

// matcher matches typed headings to the columns wanted.
type matcher struct {
	Table
	ext   string         // the file's ending
	exact map[string]int // by HeadingKey; surplus where two columns share a heading
	// shadowed gives the column whose heading is another's key.
	shadowed map[string]int
	words    [][][]string // by column, then heading; made when first needed
}

func newMatcher(want Table) *matcher {
	columns := want.Columns
	m := &matcher{Table: want, exact: make(map[string]int, 3*len(columns)), shadowed: map[string]int{}}
	// A heading as printed beats another's without its number: "Resources" beside "49. Resources".
	unnumbered := map[string]int{}
	for i, c := range columns {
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
	for i, c := range columns {
		key := value.HeadingKey(c.Key)
		if other, taken := m.exact[key]; taken && other != i && other != surplus {
			m.shadowed[key] = other
		}
		m.exact[key] = i
	}
	return m
}

func claim(index map[string]int, key string, column int) {
	if other, taken := index[key]; taken && other != column {
		index[key] = surplus
	} else if key != "" {
		index[key] = column
	}
}

// headingKey keeps a heading that is only a sign, such as "#".
func headingKey(heading string) string { return cmp.Or(value.HeadingKey(heading), heading) }

// unshadow settles a heading that is one column's key and another's printed heading, as "Channel"
// is on the 204. It is the printed one, unless it is typed as the key or that column has a heading already.
func (m *matcher) unshadow(headings []heading) {
	for j, c := range headings {
		if c.fit != exact || c.column < 0 || c.text == m.Columns[c.column].Key {
			continue
		}
		printed, ok := m.shadowed[value.HeadingKey(withoutNumber(c.text))]
		if ok && !slices.ContainsFunc(headings, func(other heading) bool { return other.column == printed }) {
			headings[j].column = printed
		}
	}
}

// bareKind returns Frequency or Tone for a heading that says only that, and not whether RX or TX.
func bareKind(heading string) Kind {
	switch strings.Join(words(heading), " ") {
	case "freq":
		return Frequency
	case "tone":
		if !slices.Contains([]string{"cc", "ts", "tg"}, value.HeadingKey(heading)) { // each is only part of a setting
			return Tone
		}
	}
	return Text
}

// joinTones gives a bare "Tone" to the frequency before it. After "RX, TX" it could be either's, and is left.
func (m *matcher) joinTones(headings []heading) {
	var waiting []int // the tone columns that the frequencies so far lack
	for j, c := range headings {
		switch {
		case c.column >= 0 && m.Columns[c.column].Kind == Frequency:
			tone := m.column(m.Columns[c.column].Key + "_tone")
			if tone >= 0 && !slices.ContainsFunc(headings, func(other heading) bool { return other.column == tone }) {
				waiting = append(waiting, tone)
			}
		case c.column == surplus && len(waiting) == 1 && bareKind(c.text) == Tone:
			headings[j].match, waiting = match{waiting[0], likely}, nil
		}
	}
}

// rank says how well a heading names its column. The key and the printed heading beat any alias.
func (m *matcher) rank(c heading) int {
	column, key := m.Columns[c.column], value.HeadingKey(withoutNumber(c.text))
	if key == value.HeadingKey(column.Key) || len(column.Headings) > 0 && key == value.HeadingKey(withoutNumber(column.Headings[0])) {
		return int(exact) + 1
	}
	return int(c.fit)
}

// withoutNumber takes off a block's number, as in "6. Order Request #".
func withoutNumber(heading string) string {
	rest := strings.TrimLeft(heading, "0123456789")
	if digits := len(heading) - len(rest); 0 < digits && digits <= 2 && len(rest) > 1 && (rest[0] == '.' || rest[0] == ')') &&
		!unicode.IsDigit(rune(rest[1])) {
		return strings.TrimSpace(rest[1:])
	}
	return heading
}

// maxHeading, in bytes, is well over the longest heading on any form.
const maxHeading = 300

func (m *matcher) matchExactly(heading string) match {
	if heading == "" || len(heading) > maxHeading {
		return noMatch
	}
	key := headingKey(heading)
	i, ok := m.exact[key]
	if short := withoutNumber(heading); !ok && short != heading {
		key = headingKey(short)
		i, ok = m.exact[key]
	}
	if ok && i != surplus {
		return match{i, exact}
	}
	switch strings.TrimPrefix(strings.TrimPrefix(key, "rx"), "tx") {
	case "nw", "norw", "wn", "worn", "bw", "bandwidth", "width", "narrowwide", "narroworwide", "widenarrow":
		return match{bandwidth, exact}
	}
	return noMatch
}

func (m *matcher) match(heading string) match {
	found := m.matchExactly(heading)
	if found.fit != none || heading == "" || len(heading) > maxHeading {
		return found
	}
	heading = withoutNumber(heading)
	if found = m.matchWords(words(heading)); found.fit != none {
		return found
	}
	if before, _, ok := strings.Cut(heading, "("); ok { // "Contact (cell)"
		if found = m.matchWords(words(before)); found.fit != none {
			found.fit = vague
		}
	}
	return found
}

// matchWords finds the one column that has a heading with these words, or else one that they shorten.
func (m *matcher) matchWords(typed []string) match {
	if len(typed) == 0 {
		return noMatch
	}
	if m.words == nil {
		for _, c := range m.Columns {
			all := [][]string{words(c.Key)}
			for _, heading := range c.Headings {
				all = append(all, words(withoutNumber(heading)))
			}
			m.words = append(m.words, all)
		}
	}
	for _, fits := range [...]func(typed, full []string) bool{slices.Equal[[]string], shortens} {
		found := noMatch
		for i, headings := range m.words {
			if !slices.ContainsFunc(headings, func(full []string) bool { return fits(typed, full) }) {
				continue
			}
			if found.fit != none {
				return noMatch // never a guess between two
			}
			found = match{i, likely}
		}
		if found.fit != none {
			if kind := m.Columns[found.column].Kind; len(typed) == 1 && (kind == Text || kind == Time) {
				found.fit = vague
			}
			return found
		}
	}
	return noMatch
}

// shortens reports whether typed is full with words left out or cut short. A single word must be full's first.
func shortens(typed, full []string) bool {
	if len(typed) == 1 {
		full = full[:min(1, len(full))]
	}
	for _, word := range full {
		if len(typed) > 0 && (word == typed[0] || len(typed[0]) >= 3 && strings.HasPrefix(word, typed[0])) {
			typed = typed[1:]
		}
	}
	return len(typed) == 0
}

// words returns the words that tell a heading from others, each in one spelling.
func words(heading string) []string {
	all := strings.FieldsFunc(strings.ToLower(heading), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	kept := all[:0]
	for _, word := range all {
		switch word {
		case "or", "and", "of", "the", "a", "d", "m", "n", "w", "s", "y", "yes", "no", "num", "number", "numbers", "mhz", "hz":
			continue
		case "frequency", "frequencies", "freqs":
			word = "freq"
		case "receive", "rcv":
			word = "rx"
		case "transmit", "xmit":
			word = "tx"
		case "ch", "chan":
			word = "channel"
		case "grp":
			word = "group"
		case "nac", "ctcss", "pl", "dcs", "dpl", "cc", "ts", "tg":
			word = "tone"
		}
		if len(word) > 3 {
			word = strings.TrimSuffix(word, "s")
		}
		kept = append(kept, word)
	}
	return slices.Compact(kept)
}

// names lists what the columns may be called, for a suggestion.
func (m *matcher) names() []string {
	var names []string
	for _, c := range m.Columns {
		names = append(append(names, c.Headings...), c.Key)
	}
	return names
}

func (m *matcher) keys() []string {
	keys := make([]string, len(m.Columns))
	for i, c := range m.Columns {
		keys[i] = c.Key
	}
	return keys
}

// column returns the index of the column with the key, or -1.
func (m *matcher) column(key string) int {
	return slices.IndexFunc(m.Columns, func(c Column) bool { return c.Key == key })
}

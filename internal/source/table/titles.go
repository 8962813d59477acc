package table

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"iap/internal/diag"
	"iap/internal/value"
)

// look is what a cell's text looks like, as a bit of a set.
type look uint8

const (
	wordsLook look = 1 << iota
	numberLook
	dateLook
	titleLook
)

var (
	dateText  = regexp.MustCompile(`(?i)\b\d{1,2}/\d{1,2}\b|\b\d{4}-\d\d-\d\d|\b(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\.? \d`)
	titleText = regexp.MustCompile(`(?i):( |$)|\b(ics|iap)(\b|\d)|\b(period|op|day|night|shift|page|rev|version) ?#?\d|\b(prepared|updated|revised|as of)\b|` +
		`\b(plan|list|roster|log|form|period|shift|draft|fire|flood|complex|incident|exercise|worksheet|sheet|schedule|summary|directory)$|` +
		`^(incident (name|number|no\.?|#)|date|date/time|day|night|(division|div|branch) \w{1,3})$`)
	// numbered matches a name such as "Engine 31", but not a title that ends with a year or a form's number.
	numbered = regexp.MustCompile(`^\pL\D*[ -](\d\d?|[013-9]\d\d|2[2-9]\d|[3-9]\d\d\d)$`)
)

func lookOf(text string) look {
	switch {
	case text == "":
		return 0
	case titleText.MatchString(text) || withoutNumber(text) != text:
		return titleLook
	case dateText.MatchString(text):
		return dateLook
	case startsWithDigit(strings.TrimLeft(text, "(+-$")):
		return numberLook
	}
	return wordsLook
}

// checkTitles warns of a row above the header that looks like those below, as when a sort has moved the header.
func (t *table) checkTitles() {
	if t.header.first == 0 {
		return
	}
	below := t.header.rowsBelow(t.records)
	looks := make([]look, len(t.header.headings))
	for i := range below {
		if r := &below[i]; !t.isFormText(r) && !t.repeatsHeader(r) {
			for j := range looks {
				looks[j] |= lookOf(r.at(j).text)
			}
		}
	}
	for i := range t.header.first {
		r := &t.records[i]
		if t.isComment(r) {
			continue
		}
		if t.fitsColumns(r, looks) && !t.isTitlePair(r, below) || t.isLoneEntry(i, below) {
			t.d.Warn(t.pos(r, field{}), diag.AboveHeader,
				fmt.Sprintf("this looks like data, but rows above the headings in row %d are not printed", t.records[t.header.first].number),
				`move the row of headings above it; if it is only a title, delete it, or add ignore = ["above-header"] to the form`)
			return
		}
	}
}

// fitsColumns reports whether most of r's cells, and at least two, look like others in their columns.
func (t *table) fitsColumns(r *record, looks []look) bool {
	fitting := 0
	for j, f := range r.fields {
		switch own := lookOf(f.text); {
		case own == wordsLook && t.isToneColumn(j) && value.ParseTone(f.text).Problem != nil:
			return false
		case j < len(looks) && own&cmp.Or(looks[j], wordsLook|numberLook) != 0 && t.couldBeUnder(t.header.headings[j], f.text):
			fitting++
		case own == titleLook && j == r.first():
			return false
		}
	}
	return fitting >= 2 && fitting*2 > r.filled()
}

// couldBeUnder reports whether text could be a value in a column. A heading or a block's title could not.
func (t *table) couldBeUnder(c heading, text string) bool {
	return c.text != "" && t.match(text).fit < likely && t.blockTitled(value.HeadingKey(text)) == nil
}

func (t *table) isToneColumn(j int) bool {
	i := t.header.at(j).column
	return i >= 0 && t.Columns[i].Kind == Tone
}

// isTitlePair spots two cells side by side, such as "Cedar Creek | OR-123", over rows that are fuller and named otherwise.
func (t *table) isTitlePair(r *record, below []record) bool {
	name := r.at(t.leftmost).text
	return r.filled() == 2 && name != "" && !numbered.MatchString(name) && r.at(t.leftmost+1).text != "" &&
		!slices.ContainsFunc(below, func(other record) bool { return other.filled() == 2 || shareWord(name, other.at(t.leftmost).text) })
}

func shareWord(a, b string) bool {
	theirs := strings.Fields(strings.ToLower(b))
	return slices.ContainsFunc(strings.Fields(strings.ToLower(a)), func(word string) bool { return !startsWithDigit(word) && slices.Contains(theirs, word) })
}

// isLoneEntry reports whether a record with only its first cell filled is data, and not a title. It is data if it
// is a numbered name like those below, or if the rows below have the same pattern of a subheading and then the headings.
func (t *table) isLoneEntry(i int, below []record) bool {
	text := t.records[i].at(t.leftmost).text
	if t.records[i].filled() != 1 || lookOf(text) != wordsLook {
		return false
	}
	for k := range below {
		other := below[k].at(t.leftmost).text
		overHeader := i+1 == t.header.first && k+1 < len(below) && below[k].filled() == 1 && t.repeatsHeader(&below[k+1])
		if other != text && (overHeader || numbered.MatchString(text) && numbered.MatchString(other) && shareWord(text, other)) {
			return true
		}
	}
	return false
}

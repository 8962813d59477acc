package table

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"time"

	"iap/internal/diag"
	"iap/internal/value"
)

// checkValues corrects the header by what its columns hold. A heading alone can mislead: "Home" may be a phone number.
func (t *table) checkValues() {
	below := t.header.rowsBelow(t.records)
	for j := range t.header.headings {
		c := &t.header.headings[j]
		if t.isChannelName(*c, below, j) {
			c.match = match{column: t.column("name"), fit: usual}
		}
		if c.column < 0 || !t.isLoose(*c) {
			continue
		}
		column := t.Columns[c.column]
		if column.Kind == Count && t.mayCountSomethingElse(*c, below) {
			c.refusal = "it may count hours or costs, and not " + column.Key
			c.match = noMatch
		} else if fitting, all := t.tally(below, j, func(text string) bool { return t.fits(column.Kind, text) }); fitting*2 < all {
			c.refusal = "its values do not look like " + quote(column.name())
			c.match = noMatch
		}
	}
	t.findSpannedWidths(below)
}

// isLoose reports whether a heading says too little to be trusted without a look at its values.
func (t *table) isLoose(c heading) bool {
	column := t.Columns[c.column]
	if c.fit == exact && column.Kind == Text && c.text != column.Key {
		// It matches only as the column's key, which is a word that the form does not print.
		return !slices.ContainsFunc(column.Headings, func(heading string) bool { return SameHeading(withoutNumber(heading), withoutNumber(c.text)) })
	}
	return c.fit == vague && c.part == whole
}

// tally returns how many values in field j pass a test, and how many values there are. Subheadings and blanks such as "TBD" do not count.
func (t *table) tally(records []record, j int, test func(string) bool) (passing, all int) {
	for i := range records {
		text := records[i].at(j).textFor(Time)
		if isAmong(value.HeadingKey(text), "tbd tba na none unknown") || value.HeadingKey(text) == "" || records[i].filled() == 1 && len(t.header.headings) > 1 {
			continue
		}
		all++
		if test(text) {
			passing++
		}
	}
	return passing, all
}

// mostly reports whether field j has values, and most of them pass a test.
func (t *table) mostly(records []record, j int, test func(string) bool) bool {
	passing, all := t.tally(records, j, test)
	return passing*2 > all
}

var (
	phoneOrEmail = regexp.MustCompile(`^(\+?[\d (]*\d{3}[-.) ]+\d{3}[-. ]?\d{4}|\d{10}|[2-9]\d\d-\d{4}|\+[\d ().-]{8,}|\S+@\S+\.\w+)( ?(x|ext\.?) ?\d+| \(\w+\))?$`)
	smallNumber  = regexp.MustCompile(`^(0|[1-9]\d{0,3})(\.0+)?($|[ +])`)
	timeOfDay    = regexp.MustCompile(`(?i)^([01]?\d|2[0-4]):?[0-5]\d(:00)?( ?[ap]m)?$`)
	// channelNumber matches "4", "4A", "Z1-4" and "Ch 4", but not "TAC 4".
	channelNumber = regexp.MustCompile(`(?i)^(ch\.?|channel|zone)? ?[a-z]?[-\d ./]*[a-z]?$`)
)

// fits reports whether text could be a value of the kind.
func (t *table) fits(kind Kind, text string) bool {
	switch kind {
	case Time:
		clock := t.Clock
		clock.Near = time.Unix(0, 0) // any year will do
		_, problem := clock.Parse(text)
		return problem == nil || dateText.MatchString(text)
	case Count:
		return smallNumber.MatchString(text)
	case Answer:
		_, ok := value.ParseAnswer(text)
		return ok
	case Coordinates:
		return strings.ContainsAny(text, "0123456789")
	case Text:
		return !phoneOrEmail.MatchString(text)
	}
	return true
}

// mayCountSomethingElse reports whether a heading such as "Total" is on a time sheet or a bill.
// Its values cannot tell, because 12 hours looks just like 12 people.
func (t *table) mayCountSomethingElse(total heading, below []record) bool {
	const units = "hour hr hrs mile mileage day cost rate amount price"
	if hasAny(words(total.text), units) || strings.Contains(total.text, "$") {
		return true
	}
	clocks := 0
	for j, c := range t.header.headings {
		if c.column == surplus && hasAny(words(c.text), "hour hr hrs mile mileage cost rate amount price out") {
			return total.assumed
		}
		if c.text != total.text && t.mostly(below, j, timeOfDay.MatchString) {
			clocks++
		}
	}
	return clocks >= 2 && total.assumed
}

// isChannelName reports whether a column that is headed just "Channel" holds the names that the table otherwise lacks.
func (t *table) isChannelName(c heading, below []record, j int) bool {
	name := t.column("name")
	if c.column < 0 || c.fit == given || name < 0 || t.header.has(name) || !isAmong(strings.ToLower(c.text), "channel channels chan ch") {
		return false
	}
	return t.mostly(below, j, func(text string) bool { return !channelNumber.MatchString(text) })
}

// findSpannedWidths finds the N or W in a column with no heading, under a heading that spans it and the frequency before it.
func (t *table) findSpannedWidths(below []record) {
	for j := range len(t.header.headings) {
		c := t.header.headings[j]
		if c.column < 0 || t.Columns[c.column].Kind != Frequency {
			continue
		}
		next := t.header.at(j + 1)
		spanned := next.text == "" && next.fit == none || next.text == c.text
		if spanned && t.mostly(below, j+1, func(text string) bool { return widthOf(text) != "" }) {
			t.header.widen(j + 2)
			t.header.headings[j+1].match = match{column: bandwidth, fit: usual}
		}
	}
}

// widthOf returns "N" or "W" for the ways in which a bandwidth is written, or else "".
func widthOf(text string) string {
	key := strings.TrimRight(strings.ToLower(text), "khz ")
	switch {
	case isAmong(key, "n nb narrow narrowband 12.5 11.25 6.25"):
		return "N"
	case isAmong(key, "w wb wide wideband 25 25.0 20"):
		return "W"
	}
	return ""
}

// reportAssumed says what was assumed of each loose heading that has a value under it.
func (t *table) reportAssumed() {
	for i, feed := range t.feeds {
		fields := feed.fields()
		if len(fields) == 0 || !t.header.headings[fields[0]].assumed {
			continue
		}
		if _, values := t.tally(t.header.rowsBelow(t.records), fields[0], func(string) bool { return true }); values == 0 {
			continue
		}
		var names, entries []string
		for _, j := range fields {
			names = append(names, quote(t.header.headings[j].text))
			entries = append(entries, entry(t.nameOf(j), t.Columns[i].Key))
		}
		t.d.Warn(t.headingPos(fields[0]), diag.AssumedColumn,
			fmt.Sprintf("the text under %s is assumed to be the %s, and prints there", listed(names), quote(t.Columns[i].name())),
			"if that is right, "+t.settingHint(entries)+`; if not, put another key between the quotes, or none to leave the column out`)
	}
}

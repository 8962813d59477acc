package table

import (
	"regexp"
	"slices"
	"strings"

	"iap/internal/value"
)

// part says which piece of a column a heading stands for. Pieces are joined in this order.
type part uint8

const (
	whole part = iota
	city
	state
	postalCode
	latitude
	longitude
	date
	clock
	firstName
	middleName
	lastName
	checkbox
	firstDay
	daysAssigned
)

var partNames = map[part]string{
	city: "its city", state: "its state", postalCode: "its postal code",
	latitude: "its latitude", longitude: "its longitude", date: "its date", clock: "its time of day",
	firstName: "the first name", middleName: "the middle name", lastName: "the last name", checkbox: "one of its checkboxes",
	firstDay: "the first work day, from which it is counted", daysAssigned: "the number of days, counting the first",
}

// partWords are the words that mark each part, in the order in which they are tried.
var partWords = []struct {
	part  part
	words string
	// unless are words that make the heading stand for both parts, and extra are words that add nothing.
	unless, extra string
}{
	{latitude, "lat latitude", "lon long lng longitude", "dd ddm dms decimal deg degree gps"},
	{longitude, "lon long lng longitude", "lat latitude", "dd ddm dms decimal deg degree gps e"},
	{date, "date", "time", ""},
	{clock, "time", "date", ""},
	{firstName, "first given firstname fname forename", "last", "name"},
	{middleName, "middle mi", "", "name initial"},
	{lastName, "last family lastname lname surname", "first", "name"},
}

// cutPart returns the part that a heading names, and the rest of its words: date and "check in" for "Check-In Date".
func cutPart(heading string) (part, string) {
	if len(heading) > maxHeading {
		return whole, ""
	}
	typed := words(withoutNumber(heading))
	switch strings.Join(typed, " ") {
	case "first work day", "first workday", "first day", "first work date", "1st work day", "fwd":
		return firstDay, ""
	case "city", "town":
		return city, ""
	case "state", "province":
		return state, ""
	case "zip", "zip code", "postal code", "postcode":
		return postalCode, ""
	case "length assignment", "assignment length", "length", "loa", "day assigned", "length assignment day":
		return daysAssigned, ""
	}
	for _, p := range partWords {
		if hasAny(typed, p.words) && !hasAny(typed, p.unless) {
			return p.part, strings.Join(without(typed, p.words+" "+p.extra), " ")
		}
	}
	return whole, ""
}

// piece is a heading that names a part. subject is what the part is a part of.
type piece struct {
	part    part
	subject string
}

// findParts matches the headings that together make one column.
func (m *matcher) findParts(h *header) {
	found := map[piece]int{}
	var firstHalves []piece
	for j, c := range h.headings {
		if c.text == "" || c.fit == given || c.part != whole || c.column < surplus {
			continue
		}
		if option := m.matchOption(c.text); option.fit != none && c.fit != exact {
			h.headings[j].match = option
			continue
		}
		var p piece
		p.part, p.subject = cutPart(c.text)
		if _, seen := found[p]; p.part != whole && !seen {
			found[p] = j
			firstHalves = append(firstHalves, p)
		}
	}
	secondHalf := map[part]part{latitude: longitude, date: clock, firstName: lastName, firstDay: daysAssigned}
	for _, first := range firstHalves {
		second := piece{secondHalf[first.part], first.subject}
		if _, ok := found[second]; !ok {
			continue
		}
		target := m.wholeOf(first, h)
		// A form may have a column for each half.
		belongsElsewhere := func(p piece) bool {
			c := h.headings[found[p]]
			return c.fit == exact && c.column != target.column
		}
		if target.column < 0 || belongsElsewhere(first) || belongsElsewhere(second) {
			continue
		}
		for p, j := range found {
			if p == first || p == second || first.part == firstName && p == (piece{middleName, first.subject}) {
				target.part = p.part
				h.headings[j].match = target
			}
		}
	}
	m.findLoneParts(h, found)
}

// findLoneParts matches the rest of an address, a "Time" just after a column of dates, and a "Last Name" that is the only name.
func (m *matcher) findLoneParts(h *header, found map[piece]int) {
	address := m.column("address", "location")
	for _, p := range []part{city, state, postalCode} {
		if j, ok := found[piece{p, ""}]; ok && address >= 0 && h.headings[j].fit == none {
			h.headings[j].match = match{column: address, fit: usual, part: p}
		}
	}
	if j, ok := found[piece{clock, ""}]; ok && j > 0 && h.headings[j].fit <= vague && h.headings[j].part == whole {
		if before := h.headings[j-1]; before.column >= 0 && before.part == whole && m.Columns[before.column].Kind == Time {
			h.headings[j].match = match{column: before.column, fit: usual, part: clock}
		}
	}
	if j, ok := found[piece{lastName, ""}]; ok && h.headings[j].fit == none {
		if name := m.column("name"); name >= 0 && !h.has(name) && strings.Contains(strings.ToLower(h.headings[j].text), "name") {
			h.headings[j].match = match{column: name, fit: usual}
		}
	}
}

// wholeOf returns the column that a pair of headings makes. p is the first of the pair.
func (m *matcher) wholeOf(p piece, h *header) match {
	found := match{column: surplus, fit: usual}
	named := m.matchWords(strings.Fields(p.subject))
	switch {
	case p.part == firstDay:
		found.column = m.column("last_day")
	case p.part == latitude:
		found.column = m.onlyColumn(Coordinates)
		if found.column < 0 {
			found.column = m.column("location", "address")
		}
	case p.part == date:
		found.column = m.matchWords(strings.Fields("date time " + p.subject)).column
		if found.column < 0 {
			found.column = named.column
		}
		if found.column < 0 && p.subject == "" {
			found.column = slices.IndexFunc(m.Columns, func(c Column) bool { return c.Kind == Time })
			found.assumed = m.onlyColumn(Time) < 0
		}
	case p.subject != "":
		found.column = named.column
	default:
		found.column = m.column("name", "id")
		if found.column == m.column("id") && h.has(found.column) {
			found.column = m.column("leader")
			found.assumed = true
		}
	}
	return found
}

// matchOption matches a heading that is one of a column's checkboxes: "Helipad Yes", or just "ALS".
func (m *matcher) matchOption(heading string) match {
	typed := value.Words(heading)
	if len(typed) == 0 || len(heading) > maxHeading {
		return noMatch
	}
	before := typed[:len(typed)-1]
	for i, c := range m.Columns {
		option := c.optionEnding(typed)
		if option != "" && (len(before) == 0 && c.Options[0] != "Yes" || m.match(strings.Join(before, " ")).column == i) {
			return match{column: i, fit: likely, part: checkbox, option: option}
		}
	}
	return noMatch
}

// optionEnding returns the option that a heading's words end with, or "". "Helipad Yes/No" names two, so it is the whole column.
func (c Column) optionEnding(typed []string) string {
	found := ""
	for i, word := range typed {
		for _, option := range c.Options {
			isInitial := word == "y" && option == "Yes" || word == "n" && option == "No"
			if !isInitial && !strings.EqualFold(word, option) {
				continue
			}
			if i < len(typed)-1 {
				return ""
			}
			found = option
		}
	}
	return found
}

// joinParts returns a column's text from the fields that hold its parts.
func (t *table) joinParts(r *record, column Column, fields []int) string {
	var text strings.Builder
	for _, j := range fields {
		c := t.header.headings[j]
		piece := t.partText(r.at(j), c, column)
		if piece != "" && text.Len() > 0 {
			text.WriteString(separatorBefore(c.part, column))
		}
		text.WriteString(piece)
	}
	return text.String()
}

func separatorBefore(p part, column Column) string {
	switch {
	case p == city, p == state, p == longitude, len(column.Options) > 0, column.Kind == Coordinates:
		return ", "
	case p == postalCode, p == clock, p == middleName, p == lastName, column.Kind == Time, isAmong(column.Key, "name id leader"):
		return " "
	}
	return "\n"
}

var fourDigits = regexp.MustCompile(`^(\d\d)(\d\d)$`)

func (t *table) partText(f field, c heading, column Column) string {
	switch c.part {
	case latitude, longitude:
		text := f.textFor(Coordinates)
		// Under "Longitude (W)" the numbers have no sign.
		if hasAny(value.Words(c.text), "w west s south") && startsWithDigit(text) && !strings.ContainsAny(text, "NSEW") {
			return "-" + text
		}
		return text
	case clock:
		if column.Kind == Time {
			return fourDigits.ReplaceAllString(f.text, "$1:$2") // so that 2030 is not taken for a year
		}
	case checkbox:
		switch answer, known := value.ParseAnswer(f.text); {
		case answer == value.Yes, strings.EqualFold(f.text, c.option), known && f.text != "" && strings.EqualFold(f.text, c.option[:1]):
			return c.option
		case known:
			return ""
		case c.option == "No":
			return "No: " + f.text
		}
	}
	return f.textFor(column.Kind)
}

// boxes are the characters that people type for a checkbox. The first is the empty one.
const boxes = "☐☒☑"

var typedBox = regexp.MustCompile(`[` + boxes + `][^` + boxes + `]*`)

// checkedLabels returns "Yes" for a cell that has the form's own boxes typed in it: "☒ Yes ☐ No". It leaves other text alone.
func checkedLabels(text string) string {
	if !strings.ContainsAny(text, boxes) || value.HeadingKey(text) == "" || !strings.ContainsRune(boxes, []rune(text)[0]) {
		return text
	}
	var labels []string
	for _, box := range typedBox.FindAllString(text, -1) {
		label := strings.TrimSuffix(value.OneLine(strings.Trim(box, boxes+"_ \n")), " Level:")
		if !strings.HasPrefix(box, "☐") || strings.ContainsAny(label, "0123456789IV") {
			labels = append(labels, label)
		}
	}
	return strings.Join(labels, ", ")
}

// lastWorkDay counts from the first work day. It returns "" if the row does not give both numbers.
func (t *table) lastWorkDay(r *record, first, length int) string {
	firstText := r.at(first).textFor(Time)
	lengthText := r.at(length).text
	if firstText == "" || lengthText == "" || lengthText == "0" {
		return ""
	}
	start, problem := t.Clock.Parse(firstText)
	days, ok := value.ParseCount(strings.TrimSuffix(strings.ToLower(lengthText), " days"))
	if problem != nil || !start.HasDate || !ok || days > 366 {
		// This prints as typed, and the form warns that it is not a date.
		return lengthText + " days from " + firstText
	}
	return start.Day().AddDate(0, 0, days-1).Format("2 Jan 2006")
}

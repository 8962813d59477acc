package table

import (
	"slices"
	"strings"

	"iap/internal/value"
)

// words returns the words that tell a heading from others, each in one spelling.
func words(heading string) []string {
	all := value.Words(heading)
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

// isAmong reports whether a word is in a list that is separated by spaces.
func isAmong(word, list string) bool {
	for listed := range strings.FieldsSeq(list) {
		if listed == word {
			return true
		}
	}
	return false
}

// hasAny reports whether any of the words is in a list that is separated by spaces.
func hasAny(typed []string, list string) bool {
	return slices.ContainsFunc(typed, func(word string) bool { return isAmong(word, list) })
}

// without returns the words that are not in a list that is separated by spaces.
func without(typed []string, list string) []string {
	return slices.DeleteFunc(slices.Clone(typed), func(word string) bool { return isAmong(word, list) })
}

// abbreviates reports whether short is the word, or at least its first three letters.
func abbreviates(short, word string) bool {
	return short == word || len(short) >= 3 && strings.HasPrefix(word, short)
}

// shortens reports whether typed is full with words left out or cut short. A single word must be full's first.
func shortens(typed, full []string) bool {
	if len(typed) == 1 {
		full = full[:min(1, len(full))]
	}
	for _, word := range full {
		if len(typed) > 0 && abbreviates(typed[0], word) {
			typed = typed[1:]
		}
	}
	return len(typed) == 0
}

// shortensInAnyOrder is shortens for several words that may have changed places, as in "Check-In Date".
// A heading as long as a sentence has too many words for that to mean anything.
func shortensInAnyOrder(typed, full []string) bool {
	for _, short := range typed {
		if !slices.ContainsFunc(full, func(word string) bool { return abbreviates(short, word) }) {
			return false
		}
	}
	return len(typed) > 1 && len(full) <= 2*len(typed)
}

// withoutFiller drops the words that teams add to a heading without changing what it means.
func withoutFiller(typed []string) []string {
	plain := without(typed, "on at incident info information individual full primary current official ics mobile portable")
	if last := len(plain) - 1; len(plain) == len(typed) && last > 0 && plain[last] == "name" {
		return plain[:last]
	}
	return plain
}

// usualNames lists what teams and their programs call a column, by its key. Unlike a definition's aliases,
// these hold for every form and edition that has the key.
var usualNames = map[string]string{
	"name": "person, person name, employee, employee name, staff name, staff member, member, member name, display name, incumbent, " +
		"filled by, facility, facility name, provider, ambulance, company, station, station name, aid station, alpha tag, alias, label",
	"position":       "role, job, job title, position title, ics role",
	"agency":         "organization, organisation, org, department, dept, employer, affiliation, jurisdiction, home agency",
	"under":          "section",
	"id":             "resource id, call sign, callsign, designator, resource designator, apparatus, crew name",
	"leader":         "lead, boss, crew boss, crew leader, crew lead, team leader, team lead, supervisor, crew supervisor, chief of party, officer in charge, oic, foreman",
	"persons":        "crew size, team size, headcount, head count, people, pax, staff count, personnel count, crew count, total people, total persons, total staff",
	"order":          "request, request id, req, resource order, resource request, order id",
	"kind":           "item name, resource kind",
	"type":           "item code",
	"home":           "unit id, home station",
	"checked_in":     "checkin, checkin date, checkin time, arrived, arrival, arrival date, arrival time, sign in, signed in",
	"last_day":       "last shift, last work date, last working day, last workday",
	"qualifications": "quals, other quals",
	"remarks":        "notes, comments",
	"report":         "comments, report to",
	"address":        "street, street address, physical address, location",
	"location":       "address, street, street address, physical address",
	"coordinates":    "coords, gps coordinates, lat lng, usng, mgrs",
	"trauma":         "level of care, trauma designation, trauma center level",
	"burn":           "burn unit",
	"helipad":        "heliport, helo pad, helicopter pad",
	"air":            "flight time, by air, air minutes, air min, air eta",
	"ground":         "drive time, driving time, by ground, ground minutes, ground min, ground eta",
	"assignment":     "assigned to, used by, eligible users",
	"function":       "use, purpose",
	"channel":        "memory, mem",
	"rx":             "output frequency, repeater output, downlink",
	"tx":             "input frequency, repeater input, uplink",
	"rx_tone":        "rx cg, decode, tone decode, decode tone",
	"tx_tone":        "tx cg, encode, tone encode, encode tone",
}

// usualKeys gives the keys that a name in usualNames may stand for, by its words.
var usualKeys = func() map[string][]string {
	index := map[string][]string{}
	for key, names := range usualNames {
		for name := range strings.SplitSeq(names, ", ") {
			joined := strings.Join(words(name), " ")
			index[joined] = append(index[joined], key)
		}
	}
	for _, keys := range index {
		slices.Sort(keys)
	}
	return index
}()

// usualColumn returns the column that the words are a usual name for, or -1.
func (m *matcher) usualColumn(typed []string) int {
	if namesPhone(typed) {
		return m.onlyColumn(Contact)
	}
	return m.column(usualKeys[strings.Join(typed, " ")]...)
}

// namesPhone reports whether a heading is that of a number to call on the incident. A home phone is not one,
// and neither is an emergency contact's.
func namesPhone(typed []string) bool {
	const phones = "phone telephone tel ph cell cellphone cellular mobile pager"
	rest := without(typed, phones+" contact leader crew bos supervisor work office desk duty main primary direct incident "+
		"sat satellite er ed emergency dispatch 24 hr hour")
	return hasAny(typed, phones) && len(rest) == 0 && (!hasAny(typed, "emergency") || !hasAny(typed, "contact"))
}

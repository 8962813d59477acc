package public

import (
	"math"
	"strconv"
	"strings"

	"iap/internal/value"
)

// These patterns match text that fold has put in lower case.
var (
	decimal = newPattern(`(\d+)(\.[\n*]?|,| (?:point|decimal|dot) )(\d+)`)
	hertz   = newPattern(`\d(?:[\d.,]*\d)?(?: \d{3})?[ -]?(?:[kmg]hz|(?:kilo|mega|giga)hertz|megacycles|[ul]sb)\b`)
	// unit follows a number that is a measure of something else.
	unit = newPattern(`^[ -]?(?:[%°º'"′″]|(?:ac|acres?|ha|hectares?|mi|miles?|km|m|met(?:er|re)s?|ft|feet|foot|inch(?:es)?|inhg|yds?|yards?|` +
		`chains?|gal|gallons?|gpm|cfs|psi|mb|hpa|lbs?|pounds|tons?|kg|lit(?:er|re)s?|mph|kts?|knots|deg|degrees|f|hrs?|hours?|people|persons|` +
		`homes|structures|percent|million|dollars)\b)`)
	// measure comes before such a number.
	measure   = newPattern(`(?:[$€£°º] ?|(?:^|[ (,])-|\b(?:lat|latitude|lon|long|longitude|mp|mm|milepost|mile|mile marker|cfr|nfpa|section)[.:]? ?-?)$`)
	radioWord = newPattern(`\b(?:freq\w*|[kmg]?hz|channels?|ch|guard|rx|tx|simplex|duplex|repeater|radios?|monitor|tune|tones?|pl|ctcss|` +
		`tac ?\d*|a/g|air.to.(?:air|ground)|vhf|uhf|hf|fm|unicom|ctaf|net)\b`)
	namedTone = newPattern(`\b(?:tones?|t?pl|ctcss|tsql|dpl|dt?cs|nac|cg)\b[ :=#]*(?:is |of )?` +
		`((?:\$|0x)[\da-f]{3}|d?\d{2,3}(?:[.,]\d|[ni])?|[a-f]\d[\da-f]|\d[\da-f]{2})\b`)
	// code is a digital tone, which is known by its shape only in text about radios.
	code = newPattern(`\bd[0-7]{3}[ni]\b|\$[\da-f]{3}\b|\bcc ?\d\d?[ /,]+ts ?[12](?:[ /,]+tg ?\d+)?`)
)

// bands are where incident radios work, in MHz.
var bands = [][2]float64{{108, 175}, {216, 225}, {380, 521}, {758, 870}, {896, 941}}

func inBand(mhz float64) bool {
	for _, band := range bands {
		if band[0] <= mhz && mhz < band[1] {
			return true
		}
	}
	return false
}

func atoi(digits string) int {
	n, _ := strconv.Atoi(digits) // 0 is in no band
	return n
}

// radio finds frequencies, and then the tones that go with them.
func (sc *scan) radio() {
	if len(digitsOf(sc.text)) < 2 {
		return
	}
	found := len(sc.cuts)
	for _, m := range namedTone().FindAllStringSubmatchIndex(sc.text, -1) {
		if next := sc.after(m[3]); len(next) < 2 || next[0] != '.' || !isDigit(next[1]) {
			sc.cut(m[2], m[3], toneMark)
		}
	}
	for _, m := range hertz().FindAllStringIndex(sc.text, -1) {
		// "The 800 MHz system" names a band.
		if number, _, _ := strings.Cut(sc.text[m[0]:m[1]], " "); number != "700" && number != "800" && number != "900" {
			sc.cut(m[0], m[1], frequencyMark)
		}
	}
	numbers := sc.decimals()
	// A number that can only be a frequency makes those near it suspect, so there are two passes.
	for _, n := range numbers {
		if sc.isFrequency(n, false) {
			sc.cut(n.from, n.to, frequencyMark)
		}
	}
	if len(sc.cuts) == found && !radioWord().MatchString(sc.text) {
		return
	}
	for _, n := range numbers {
		if sc.isTone(n) {
			sc.cut(n.from, n.to, toneMark)
		} else if sc.isFrequency(n, true) {
			sc.cut(n.from, n.to, frequencyMark)
		}
	}
	for _, m := range code().FindAllStringIndex(sc.text, -1) {
		sc.cut(m[0], m[1], toneMark)
	}
}

// number is a decimal number in the text.
type number struct {
	from, to int
	value    float64
	places   int
	comma    bool
	// measured means that it has a unit, or is part of a position.
	measured bool
}

func (sc *scan) decimals() []number {
	var numbers []number
	for from := 0; ; {
		m := decimal().FindStringSubmatchIndex(sc.text[from:])
		if m == nil {
			return numbers
		}
		part := func(i int) string { return sc.text[from+m[2*i] : from+m[2*i+1]] }
		n := number{from: from + m[0], to: from + m[1], places: len(part(3)), comma: part(2) == ","}
		n.value, _ = strconv.ParseFloat(part(1)+"."+part(3), 64) // digits always parse, if only as infinity
		n.measured = sc.places[n.from] || unit().MatchString(sc.after(n.to)) || sc.hasMeasureBefore(n)
		numbers = append(numbers, n)
		// The fraction may itself begin a number, as in the list "1,154.280".
		from += m[6]
	}
}

func (sc *scan) hasMeasureBefore(n number) bool {
	label := measure().FindString(sc.before(n.from))
	// A minus makes a longitude, but "TAC 1 -154.280" is a dash.
	return label != "" && (!strings.HasSuffix(label, "-") || strings.HasPrefix(label, "l") || n.value < 136 || n.value > 180 && !inBand(n.value))
}

// isFrequency judges a number by how many decimals it has. aboutRadio says that the text speaks of radios.
func (sc *scan) isFrequency(n number, aboutRadio bool) bool {
	switch {
	case sc.frequencies[int64(math.Round(n.value*1e6))] && (!n.measured || n.places >= 3 && !n.comma):
		return true
	case n.measured || n.places > 6:
		return false
	case n.comma && n.places < 4:
		return aboutRadio && inBand(n.value) // or else it is thousands
	case n.places >= 3:
		return 25 <= n.value && n.value < 1300 || aboutRadio && 1.6 <= n.value && n.value < 25
	case n.places == 2:
		return inBand(n.value) || aboutRadio && 25 <= n.value && n.value < 55
	}
	return inBand(n.value) && (aboutRadio || strings.HasSuffix(sc.before(n.from), "on "))
}

func (sc *scan) isTone(n number) bool {
	return n.places == 1 && !n.measured && value.ParseTone(strconv.FormatFloat(n.value, 'f', 1, 64)).Problem == nil && n.value > 0
}

package value

import (
	"regexp"
	"strings"
)

// Phone is a phone number within a text.
type Phone struct {
	Start, End int
	// Dial is its digits, with a + before them if it has one.
	Dial string
}

// phonePattern matches only what cannot be a frequency, a range of times or a grid reference.
var phonePattern = regexp.MustCompile(`\+\d(?:[ ().-]{0,3}\d){6,20}|(?:\b1[-. ])?(?:\(\d{3}\) ?|\b\d{3}[-. ])\d{3}[-. ]\d{4}\b|\b[2-9]\d{9}\b|\b[2-9]\d[1-9]-\d{4}\b`)

// FindPhones returns the phone numbers in a text, in order.
func FindPhones(text string) []Phone {
	if IsPlainPhone(text) {
		return []Phone{{End: len(text), Dial: dialable(text)}}
	}
	if CountDigits(text) < 7 {
		return nil
	}
	var found []Phone
	for from := 0; ; {
		m := phonePattern.FindStringIndex(text[from:])
		if m == nil {
			return found
		}
		m[0] += from
		m[1] += from
		from = m[1]
		if m[0] > 0 && strings.ContainsRune("-./#", rune(text[m[0]-1])) {
			continue // This is the end of an order number or an incident number.
		}
		start, end := m[0], m[1]
		if text[start] == '+' {
			end = start + internationalLength(text[start:], end-start)
			from = end // What follows may be a second number.
		}
		if number := text[start:end]; CountDigits(number) >= 7 && !IsRoundNumbers(number) {
			found = append(found, Phone{Start: start, End: end, Dial: dialable(trunkZero.ReplaceAllString(number, "$1"))})
		}
	}
}

var (
	// trunkZero is the 0 in "+44 (0)20", which is dialed only from inside the country.
	trunkZero  = regexp.MustCompile(`^(\+\d+)[ .-]?\(0\)`)
	digitGroup = regexp.MustCompile(`\d+`)
	// notMoreDigits matches what follows a number and only starts with digits: hours, or a remark in parentheses.
	notMoreDigits = regexp.MustCompile(`(?i)^(?: *\(| {2}| - | (?:(?:[01]\d|2[0-4])[0-5]\d ?(?:-|–|to) ?\d{4}\b|\d\d?[:/]\d|\d+[ -]?(?:h|hrs?|hours?|[ap]\.?m|min|days?)\b))`)
	roundNumbers  = regexp.MustCompile(`^\d+0 +\d+0 +\d+00$`)
)

// digitsByCountry gives the length of a number, with its country code, where that is always the same.
var digitsByCountry = map[string]int{"1": 11, "7": 11, "27": 11, "31": 11, "33": 11, "34": 11, "44": 12, "52": 12, "61": 11, "91": 12, "351": 12, "870": 12, "881": 12}

// internationalLength returns how much of a text that starts with + is one number. It looks at most bytes.
func internationalLength(text string, most int) int {
	const fewestDigits, mostDigits = 8, 15
	length := 1
	for _, group := range digitGroup.FindAllStringIndex(text[:most], -1) {
		digits := dialable(trunkZero.ReplaceAllString(text[:length], "$1"))[1:]
		isWhole := false
		for n := 1; n <= min(3, len(digits)); n++ {
			isWhole = isWhole || digitsByCountry[digits[:n]] == len(digits)
		}
		if isWhole || len(digits)+group[1]-group[0] > mostDigits || len(digits) >= fewestDigits && notMoreDigits.MatchString(text[length:]) {
			break
		}
		length = group[1]
	}
	return length
}

// IsRoundNumbers tells a forecast's "300 800 1500" from a phone number.
func IsRoundNumbers(text string) bool { return roundNumbers.MatchString(text) }

// IsPlainPhone recognizes the usual "509-555-0101" without the slow pattern. A roster has thousands.
func IsPlainPhone(text string) bool {
	return len(text) == 12 && text[3] == '-' && text[7] == '-' && CountDigits(text) == 10
}

// CountDigits returns how many digits a text has.
func CountDigits(text string) (n int) {
	for i := range len(text) {
		if isDigit(text[i]) {
			n++
		}
	}
	return n
}

func dialable(number string) string {
	return strings.Map(func(r rune) rune {
		if r == '+' || '0' <= r && r <= '9' {
			return r
		}
		return -1
	}, number)
}

// Local returns the last seven digits, which are the same with or without an area code.
func (p Phone) Local() string { return p.Dial[max(0, len(p.Dial)-7):] }

// Same reports whether two numbers reach the same phone. Either may leave out its country or area code.
func (p Phone) Same(other Phone) bool {
	a, b := strings.TrimLeft(p.Dial, "+0"), strings.TrimLeft(other.Dial, "+0")
	return strings.HasSuffix(a, b) || strings.HasSuffix(b, a)
}

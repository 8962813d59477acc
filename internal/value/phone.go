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
var phonePattern = regexp.MustCompile(`\+\d[\d ().-]{7,16}\d|(?:\b1[-. ])?(?:\(\d{3}\) ?|\b\d{3}[-. ])\d{3}[-. ]\d{4}\b|\b[2-9]\d{9}\b|\b[2-9]\d[1-9]-\d{4}\b`)

// FindPhones returns the phone numbers in a text, in order.
func FindPhones(text string) []Phone {
	if IsPlainPhone(text) {
		return []Phone{{End: len(text), Dial: dialable(text)}}
	}
	if CountDigits(text) < 7 {
		return nil
	}
	var found []Phone
	for _, m := range phonePattern.FindAllStringIndex(text, -1) {
		if m[0] > 0 && strings.ContainsRune("-./#", rune(text[m[0]-1])) {
			continue // This is the end of an order number or an incident number.
		}
		found = append(found, Phone{Start: m[0], End: m[1], Dial: dialable(text[m[0]:m[1]])})
	}
	return found
}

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

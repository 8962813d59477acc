package render

import (
	"html"
	"regexp"
	"strings"

	"iap/internal/geo"
)

// plainText writes typed text, escaped, with its line breaks.
func plainText(b *strings.Builder, s string) {
	if strings.IndexByte(s, '\n') < 0 {
		b.WriteString(html.EscapeString(s))
		return
	}
	b.WriteString(strings.ReplaceAll(html.EscapeString(s), "\n", "<br>"))
}

// words writes typed text in which phone numbers dial and coordinates open a map.
func words(b *strings.Builder, s string) {
	if countDigits(s) < 6 {
		plainText(b, s)
		return
	}
	from := 0
	if !isPlainPhone(s) {
		for _, m := range geo.Find(s) {
			phones(b, s[from:m.Start])
			position(b, s[m.Start:m.End], m.Point)
			from = m.End
		}
	}
	phones(b, s[from:])
}

func position(b *strings.Builder, typed string, at geo.Point) {
	b.WriteString(`<a class="geo" href="geo:` + at.Decimal() + `">`)
	plainText(b, typed)
	b.WriteString("</a>")
}

func countDigits(s string) (n int) {
	for i := range len(s) {
		if s[i] >= '0' && s[i] <= '9' {
			n++
		}
	}
	return n
}

// isPlainPhone recognizes the usual "509-555-0101" without the slow regular expression. A roster has thousands.
func isPlainPhone(s string) bool {
	return len(s) == 12 && s[3] == '-' && s[7] == '-' && countDigits(s) == 10
}

// phone matches only what cannot be a frequency, a range of times or a grid reference.
var phone = regexp.MustCompile(`\+\d[\d ().-]{7,16}\d|(?:\b1[-. ])?(?:\(\d{3}\) ?|\b\d{3}[-. ])\d{3}[-. ]\d{4}\b|\b[2-9]\d{9}\b|\b[2-9]\d[1-9]-\d{4}\b`)

func phones(b *strings.Builder, s string) {
	if isPlainPhone(s) {
		dial(b, s)
		return
	}
	from := 0
	if countDigits(s) >= 7 {
		for _, m := range phone.FindAllStringIndex(s, -1) {
			if m[0] > 0 && strings.ContainsRune("-./#", rune(s[m[0]-1])) {
				continue // This is the end of an order number or an incident number.
			}
			plainText(b, s[from:m[0]])
			dial(b, s[m[0]:m[1]])
			from = m[1]
		}
	}
	plainText(b, s[from:])
}

func dial(b *strings.Builder, number string) {
	b.WriteString(`<a class="tel" href="tel:`)
	for i := range len(number) {
		if c := number[i]; c == '+' || c >= '0' && c <= '9' {
			b.WriteByte(c)
		}
	}
	b.WriteString(`">`)
	b.WriteString(number)
	b.WriteString("</a>")
}

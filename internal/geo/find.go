package geo

import (
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Match is a position found in text, at text[Start:End].
type Match struct {
	Start, End int
	Point      Point
}

// inProse matches only text that cannot be anything but a position. A bare pair of numbers needs a minus sign, degree marks
// or more decimals than a frequency has.
var inProse = func() *regexp.Regexp {
	const (
		gap     = `[ \x{a0}]`
		between = `(?:` + gap + `?[,;/]` + gap + `{0,2}|` + gap + `{1,2})`
		minus   = `[-−–]`
		degree  = `[°º˚]`
		minute  = `['′’‘´]`
		second  = `(?:["″”“]|''|’’)`
		sixty   = `\d\d?(?:\.\d+)?`
		tail    = sixty + `(?:(?:` + minute + gap + `?|[-: ])` + sixty + second + `?|` + minute + `)?`
		marked  = minus + `?\d{1,3}(?:\.\d{2,}` + degree + `|` + degree + gap + `?` + tail + `)`
		decimal = `\d{1,3}\.\d{3,}`
		precise = `\d{1,3}\.\d{6,}`
	)
	var spellings []string
	// Both halves must be written the same way, so that the 4 of "DP 4 46.596N 120.548W" is not taken for degrees.
	const whole = `\d{1,3}(?:` + degree + gap + `?|[-: ])`
	for _, angle := range []string{
		`\d{1,3}\.\d{2,}` + degree + `?`,
		whole + sixty + minute + `?`,
		whole + `\d\d?(?:` + minute + gap + `?|[-: ])` + sixty + second + `?`,
	} {
		spellings = append(spellings,
			angle+gap+`?[NS]`+between+`?`+minus+`?`+angle+gap+`?[EW]`,
			`[NS]`+gap+`?`+angle+between+`[EW]`+gap+`?`+angle)
	}
	pattern := regexp.MustCompile(strings.Join(append(spellings,
		marked+between+marked,
		minus+`?`+decimal+between+minus+decimal,
		minus+decimal+between+decimal,
		precise+between+precise,
		`\d\d?[C-X]`+gap+`?[A-Z][A-V]`+gap+`?(?:\d{3,5}`+gap+`\d{3,5}|\d{6,10})`,
	), "|"))
	pattern.Longest()
	return pattern
}()

// Find returns the unmistakable positions in prose or a cell, in order.
func Find(text string) []Match {
	var found []Match
	// The pattern is slow, so it sees only runs with no lower-case letter and enough digits to be a position.
	var start, digits, signs int
	for i := 0; i <= len(text); i++ {
		if i < len(text) && (text[i] < 'a' || text[i] > 'z') && text[i] != '\n' {
			switch c := text[i]; {
			case c >= '0' && c <= '9':
				digits++
			case digits > 0 && (c == '.' || c >= 'A'):
				signs++
			}
			continue
		}
		// Every spelling has two periods, marks or letters after its first digit; a phone number or a date has none.
		if digits >= 6 && signs >= 2 {
			found = findIn(found, text, start, i)
		}
		start = i + 1
		digits, signs = 0, 0
	}
	return found
}

// FindInField is Find for a field that is meant for a position, where any spelling that Parse reads counts.
func FindInField(text string) []Match {
	if p, err := Parse(text); err == nil {
		return []Match{{End: len(text), Point: p}}
	}
	return Find(text)
}

func findIn(found []Match, text string, from, to int) []Match {
	for from < to {
		span := inProse.FindStringIndex(text[from:to])
		if span == nil {
			break
		}
		start, end := from+span[0], from+span[1]
		from = start + 1
		if !standsAlone(text[:start], text[end:]) {
			continue
		}
		// A match that cannot be read is skipped whole: a part of it would be some other place.
		from = end
		if p, err := Parse(text[start:end]); err == nil {
			found = append(found, Match{Start: start, End: end, Point: p})
		}
	}
	return found
}

// goesOn matches text that continues a position: more digits, a mark, or a hemisphere letter.
var goesOn = regexp.MustCompile(`^(?:[.:]\d|[°º˚′]|[ \x{a0}]?[NSEW]\b)`)

// standsAlone reports whether a match between these two texts is whole, and not the middle of something longer.
func standsAlone(before, after string) bool {
	last, size := utf8.DecodeLastRuneInString(before)
	next, _ := utf8.DecodeRuneInString(after)
	if isWord(last) || isWord(next) || strings.ContainsRune("-−–°º˚", last) || goesOn.MatchString(after[:min(len(after), 5)]) {
		return false
	}
	earlier, _ := utf8.DecodeLastRuneInString(before[:len(before)-size])
	return (last != '.' || !unicode.IsDigit(earlier)) && (last != ' ' || !strings.ContainsRune("°º˚", earlier))
}

func isWord(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) }

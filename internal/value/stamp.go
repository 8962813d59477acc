package value

import (
	"strings"
	"time"
	"unicode"
)

// stamp holds the parts of a typed date and time, not yet checked against the calendar.
type stamp struct {
	hasDate, hasClock, hasWeekday, hasOffset bool

	yearOrClock          bool // the year could be a time of day, as in "14 Aug 2030"
	afterT               bool // the time follows a "T", as in ISO 8601
	numeric              bool // month and day are in typed order, which date_order may reverse
	year, month, day     int  // year is 0 if it was left out
	hour, minute, second int
	half                 byte // 'a' or 'p' on the 12-hour clock
	weekday              time.Weekday
	offset               int // seconds east of UTC
	zoneName             string
}

// scanTime reads a weekday, a date and a time of day, each at most once and in any order.
// Each scan method returns the text after its part, and changes the stamp only if it succeeds.
func scanTime(text string) (stamp, bool) {
	var s stamp
	for text = skipGap(text); text != ""; text = skipGap(text) {
		rest, ok := s.scanDate(text)
		if !ok {
			rest, ok = s.scanClock(text)
		}
		if !ok {
			rest, ok = s.scanWord(text)
		}
		if !ok {
			return s, false
		}
		text = rest
	}
	return s, s.hasDate || s.hasClock && !s.hasWeekday
}

func skipGap(s string) string {
	return strings.TrimLeftFunc(s, func(r rune) bool {
		return r == ',' || r == '.' || r == '-' || r == '/' || r == '@' || r == '(' || r == ')' || r == '–' || unicode.IsSpace(r)
	})
}

func skipSpace(s string) string { return strings.TrimLeftFunc(s, unicode.IsSpace) }

func (s *stamp) scanDate(text string) (string, bool) {
	if s.hasDate {
		return "", false
	}
	first, rest := cutDigits(text)
	if len(first) <= 4 && first != "" && len(rest) > 1 && strings.IndexByte("/-.", rest[0]) >= 0 && isDigit(rest[1]) {
		return s.scanNumericDate(first, rest)
	}
	word, rest := cutLetters(skipGap(skipOrdinal(rest)))
	month := monthNamed(word)
	if month == 0 {
		return "", false
	}
	day, year := first, 0
	if len(first) == 4 {
		year = yearOf(first)
		if year < firstYear || year > lastYear {
			return "", false // it is the time of day, as in "0600 Aug 14"
		}
		day = ""
	}
	if day == "" {
		day, rest = cutDigits(skipGap(rest))
		rest = skipOrdinal(rest)
	}
	if day == "" || len(day) > 2 {
		return "", false
	}
	if digits, after := cutDigits(skipGap(rest)); len(first) != 4 && isYear(digits, after) {
		year = yearOf(digits)
		s.yearOrClock = len(digits) == 4 && digits[2] < '6'
		rest = after
	}
	s.hasDate = true
	s.year, s.month, s.day = year, month, atoi(day)
	return rest, true
}

// scanNumericDate reads 8/14/26 or 2026-08-14. rest starts with the separator after the first number.
func (s *stamp) scanNumericDate(first, rest string) (string, bool) {
	separator := rest[0]
	second, rest := cutDigits(rest[1:])
	third := ""
	if len(rest) > 1 && rest[0] == separator {
		third, rest = cutDigits(rest[1:])
	}
	switch {
	case len(second) > 2:
		return "", false
	case len(first) == 4 && yearOf(first) != 0 && third != "" && len(third) <= 2:
		s.year, s.month, s.day = yearOf(first), atoi(second), atoi(third)
	case len(first) <= 2 && (yearOf(third) != 0 || third == "" && separator == '/'):
		s.year, s.month, s.day = yearOf(third), atoi(first), atoi(second)
		s.numeric = true
	default:
		return "", false
	}
	s.hasDate = true
	return rest, true
}

// The years that an incident can be in.
const firstYear, lastYear = 1970, 2099

// isYear tells a year from a time of day after a month's name and a day. after is the text that follows digits.
func isYear(digits, after string) bool {
	year := yearOf(digits)
	if year == 0 || continuesClock(after) {
		return false
	}
	clockFollows := len(after) > 1 && after[0] == ' ' && isDigit(after[1])
	return clockFollows || firstYear <= year && year <= lastYear || year > 2400
}

// yearOf returns the year that two or four digits stand for, or else 0.
func yearOf(digits string) int {
	if len(digits) == 2 {
		return 2000 + atoi(digits)
	}
	if len(digits) == 4 {
		return atoi(digits)
	}
	return 0
}

// continuesClock reports whether the number before rest was a time of day, as in "14 Aug 2000 hrs".
func continuesClock(rest string) bool {
	word, _ := cutLetters(skipSpace(rest))
	return strings.HasPrefix(rest, ":") || isHoursWord(word) || oneOf(word, "am", "pm")
}

func isHoursWord(word string) bool { return oneOf(word, "h", "hr", "hrs", "hours", "l", "lt", "local") }

func skipOrdinal(s string) string {
	if word, rest := cutLetters(s); oneOf(word, "st", "nd", "rd", "th") {
		return rest
	}
	return s
}

func monthNamed(word string) int {
	for m := time.January; m <= time.December; m++ {
		if abbreviates(word, m.String()) {
			return int(m)
		}
	}
	return 0
}

func abbreviates(word, name string) bool {
	return 3 <= len(word) && len(word) <= len(name) && strings.EqualFold(word, name[:len(word)])
}

func (s *stamp) scanClock(text string) (string, bool) {
	digits, rest := cutDigits(text)
	if s.hasClock || digits == "" || len(digits) > 4 {
		return "", false
	}
	hour, minute, second := digits, "", ""
	if len(digits) > 2 { // three digits are 0600 after Excel has dropped its zero
		hour, minute = digits[:len(digits)-2], digits[len(digits)-2:]
	} else if len(rest) > 1 && isDigit(rest[1]) {
		// Without a date, "8.14" could as well be a day.
		if mark := rest[0]; mark == ':' || mark|0x20 == 'h' || mark == '.' && s.hasDate {
			minute, rest = cutDigits(rest[1:])
			if len(minute) != 2 {
				return "", false
			}
		}
	}
	if minute != "" && strings.HasPrefix(rest, ":") {
		second, rest = cutDigits(rest[1:])
		if len(second) != 2 {
			return "", false
		}
		if strings.HasPrefix(rest, ".") {
			_, rest = cutDigits(rest[1:])
		}
	}
	half, rest := cutHalf(rest)
	if minute == "" && half == 0 {
		return "", false
	}
	s.hasClock = true
	s.hour, s.minute, s.second = atoi(hour), atoi(minute), atoi(second)
	s.half = half
	// Only the ISO 8601 spelling can have an offset from UTC, because "0600-0800" is a span of time.
	if second != "" || len(digits) == 2 && s.hasDate && s.afterT {
		rest = s.scanOffset(rest)
	}
	return rest, true
}

// cutHalf reads "AM", "p.m." or "p".
func cutHalf(text string) (half byte, rest string) {
	word, rest := cutLetters(skipSpace(text))
	if !oneOf(word, "am", "pm", "a", "p") {
		return 0, text
	}
	if len(word) == 1 && len(rest) >= 2 && oneOf(rest[:2], ".m") {
		rest = rest[2:]
	}
	return word[0] | 0x20, rest
}

// scanOffset reads "-07:00", "-0700" or "-07", if it is there.
func (s *stamp) scanOffset(text string) string {
	signed := skipSpace(text)
	if signed == "" || signed[0] != '+' && signed[0] != '-' {
		return text
	}
	hours, rest := cutDigits(signed[1:])
	minutes := "00"
	if len(hours) == 4 {
		hours, minutes = hours[:2], hours[2:]
	} else if strings.HasPrefix(rest, ":") {
		minutes, rest = cutDigits(rest[1:])
	}
	if len(hours) != 2 || len(minutes) != 2 || hours > "14" || minutes > "59" {
		return text
	}
	s.hasOffset = true
	s.offset = (atoi(hours)*60 + atoi(minutes)) * 60
	if signed[0] == '-' {
		s.offset = -s.offset
	}
	return rest
}

// scanWord reads a weekday, a zone, or a word that only joins the parts.
func (s *stamp) scanWord(text string) (string, bool) {
	word, rest := cutLetters(text)
	for day := time.Sunday; day <= time.Saturday && !s.hasWeekday; day++ {
		if abbreviates(word, day.String()) {
			s.hasWeekday = true
			s.weekday = day
			return rest, true
		}
	}
	zoned := s.hasOffset || s.zoneName != ""
	switch {
	case oneOf(word, "t") && s.hasDate && !s.hasClock:
		s.afterT = true
	case oneOf(word, "at", "on"), s.hasClock && isHoursWord(word):
	case oneOf(word, "noon") && !s.hasClock:
		s.hasClock = true
		s.hour = 12
	case oneOf(word, "z", "zulu", "utc", "gmt") && s.hasClock && !zoned:
		s.hasOffset = true
	case 3 <= len(word) && len(word) <= 4 && word[len(word)-1]|0x20 == 't' && s.hasClock && !zoned:
		s.zoneName = word
	default:
		return "", false
	}
	return rest, true
}

package check

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
)

// date is a date within a line of prose. Its year is 0 if it was left out.
type date struct {
	from, to         int
	year, month, day int
}

func (d date) is(day time.Time) bool {
	return d.day == day.Day() && d.month == int(day.Month()) && (d.year == 0 || d.year%100 == day.Year()%100)
}

func (d *date) set(part rune, n int) {
	switch part {
	case 'y':
		d.year = n
	case 'm':
		d.month = n
	case 'd':
		d.day = n
	}
}

const (
	months  = "jan feb mar apr may jun jul aug sep oct nov dec"
	monthRE = `(jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?|sep(?:t|tember)?|oct(?:ober)?|nov(?:ember)?|dec(?:ember)?)`
	dayRE   = `(\d\d?)(?:st|nd|rd|th)?`
	// After a month's name, four digits from 2000 to 2019 are more likely a time of day than a year.
	yearRE = `(?:,?[ -](19\d\d|20[2-9]\d))?`
)

// spellings gives each way to write a date, and the order of its parts. "n" is a number that is
// the month or the day, as the incident has it.
var spellings = []struct {
	pattern *regexp.Regexp
	parts   string
}{
	{regexp.MustCompile(`\b(\d{4})[-/](\d\d?)[-/](\d\d?)\b`), "ymd"},
	{regexp.MustCompile(`\b(\d\d?)[-/.](\d\d?)[-/.](\d{4}|\d\d)\b`), "nny"},
	{regexp.MustCompile(`(?i)\b` + monthRE + `\.? ?` + dayRE + yearRE + `\b`), "mdy"},
	{regexp.MustCompile(`(?i)\b` + dayRE + `(?: of |[ -])?` + monthRE + yearRE + `\b`), "dmy"},
	{regexp.MustCompile(`\b(\d\d?)/(\d\d?)\b`), "nn"},
}

// fractions are far more often a length of road or a size of hose than a date.
var fractions = []string{"1/2", "1/3", "2/3", "1/4", "3/4", "1/8", "3/8", "5/8", "7/8", "1/10"}

// datesIn finds the dates in a line of prose.
func datesIn(line string, dayFirst bool) []date {
	var found []date
	taken := make([]bool, len(line))
	numbers := "md"
	if dayFirst {
		numbers = "dm"
	}
	for _, s := range spellings {
		for _, m := range s.pattern.FindAllStringSubmatchIndex(line, -1) {
			d := date{from: m[0], to: m[1]}
			if slices.Contains(taken[d.from:d.to], true) || slices.Contains(fractions, line[d.from:d.to]) {
				continue
			}
			for i, part := range strings.Replace(s.parts, "nn", numbers, 1) {
				if from, to := m[2*i+2], m[2*i+3]; from >= 0 {
					d.set(part, datePart(line[from:to]))
				}
			}
			for i := d.from; i < d.to; i++ {
				taken[i] = true
			}
			found = append(found, d)
		}
	}
	return found
}

// datePart returns the number that digits or a month's name stand for.
func datePart(text string) int {
	if n, err := strconv.Atoi(text); err == nil {
		return n
	}
	return strings.Index(months, strings.ToLower(text[:3]))/4 + 1
}

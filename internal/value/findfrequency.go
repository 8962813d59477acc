package value

import (
	"regexp"
	"strings"
)

// FrequencyAt is a frequency within a text.
type FrequencyAt struct {
	Start, End int
	Hz         int64
	// Decimals is how many were typed. A measurement seldom has more than two.
	Decimals int
}

var (
	decimalNumber = regexp.MustCompile(`\d+(?:\.\d+)+`)
	// These show a number to be a measurement, a sum of money or a longitude.
	measureBefore = regexp.MustCompile(`(?i)(?:[$#]|(?:^|[\s,(])[-−]|\b(?:mile|milepost|marker|mp|mm|rm|stage|elevation|elev|crest|section|station)\.?:? ?(?:of |at )?)$`)
	measureAfter  = regexp.MustCompile(`(?i)^ ?(?:[%°'"′]|(?:ft|feet|foot|mi|miles?|km|m|meters?|acres?|ac|cfs|gal|gallons?|tons?|lbs?|pounds|inches|psi|mph|hours?|hrs?|deg|degrees|dollars)\b)`)
)

// FindFrequencies returns the numbers in a text that can be frequencies in MHz, in order.
func FindFrequencies(text string) []FrequencyAt {
	if !strings.Contains(text, ".") || CountDigits(text) < 4 {
		return nil
	}
	const reach = 20
	var found []FrequencyAt
	for _, m := range decimalNumber.FindAllStringIndex(text, -1) {
		number := text[m[0]:m[1]]
		f := ParseFrequency(number)
		decimals := len(number) - strings.IndexByte(number, '.') - 1
		if f.Problem != nil || decimals < 2 || measureBefore.MatchString(text[max(0, m[0]-reach):m[0]]) || measureAfter.MatchString(text[m[1]:]) {
			continue
		}
		found = append(found, FrequencyAt{Start: m[0], End: m[1], Hz: f.Hz, Decimals: decimals})
	}
	return found
}

// Is reports whether the number stands for a frequency. People write 155.3475 as 155.347 or 155.348.
func (f FrequencyAt) Is(hz int64) bool {
	return f.Hz == hz || f.Decimals == 3 && max(f.Hz-hz, hz-f.Hz) < 1000
}

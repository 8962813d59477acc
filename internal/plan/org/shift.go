package org

import (
	"slices"
	"strings"

	"iap/internal/value"
)

// SameShift reports whether two shifts are the same. "Night" is "Nights" and "Night shift".
func SameShift(a, b string) bool { return ShiftKey(a) == ShiftKey(b) }

// ShiftsOverlap reports whether two shifts share any time. An empty shift is the whole period.
func ShiftsOverlap(a, b string) bool { return a == "" || b == "" || SameShift(a, b) }

// ShiftKey returns the key by which shifts match.
func ShiftKey(shift string) string {
	return strings.TrimSuffix(strings.TrimSuffix(value.NameKey(shift), "shift"), "s")
}

// Shifts are the shifts that a plan uses, each spelled as it first was.
type Shifts []string

// With adds a shift, unless it is there or is empty.
func (shifts Shifts) With(shift string) Shifts {
	if ShiftKey(shift) == "" || shifts.Find(shift) != "" {
		return shifts
	}
	return append(slices.Clip(shifts), shift)
}

// Find returns the shift that a name means, or "".
func (shifts Shifts) Find(name string) string {
	key := ShiftKey(name)
	for _, shift := range shifts {
		if ShiftKey(shift) == key {
			return shift
		}
	}
	return ""
}

// Cut takes the shift off a name such as "Division A (Night)", "Div A night shift" or "Night Division A".
// It reports false if the name has none, or is nothing else.
func (shifts Shifts) Cut(name string) (rest, shift string, found bool) {
	words := strings.FieldsFunc(name, func(r rune) bool { return strings.ContainsRune(" ()[],:-–—_", r) })
	for length := min(2, len(words)-1); length > 0; length-- {
		end := len(words) - length
		if shift := shifts.Find(strings.Join(words[end:], " ")); shift != "" {
			return strings.Join(words[:end], " "), shift, true
		}
		if shift := shifts.Find(strings.Join(words[:length], " ")); shift != "" {
			return strings.Join(words[length:], " "), shift, true
		}
	}
	return name, "", false
}

package value

import (
	"slices"
	"strings"
	"unicode"
)

// Words returns the runs of letters and digits in text, in lower case.
func Words(text string) []string {
	return strings.FieldsFunc(strings.ToLower(text), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
}

// HasWord reports whether text has one of the wanted words, which are in lower case. A digit ends a word: "TAC1" has "tac".
func HasWord(text string, wanted ...string) bool {
	for word := range strings.FieldsFuncSeq(strings.ToLower(text), func(r rune) bool { return !unicode.IsLetter(r) }) {
		if slices.Contains(wanted, word) {
			return true
		}
	}
	return false
}

// Singular returns the form by which a lower-case noun and its plural match. It need not be a real word.
func Singular(word string) string {
	switch {
	case len(word) < 4 || strings.HasSuffix(word, "ss"):
		return word
	case strings.HasSuffix(word, "ies"):
		return word[:len(word)-3] + "y"
	case strings.HasSuffix(word, "sses"), word == "buses":
		return word[:len(word)-2]
	}
	return strings.TrimSuffix(word, "s")
}

// IsPlaceholder reports whether a name only holds a place for one that is not known yet, as "TBD" does.
func IsPlaceholder(name string) bool {
	switch HeadingKey(name) {
	case "na", "none", "tobedetermined", "tobeassigned":
		return true
	}
	return HasWord(name, "tbd", "tba", "unfilled", "pending", "vacant")
}

// OneLine returns text with one space between its words.
func OneLine(text string) string { return strings.Join(strings.Fields(text), " ") }

// Joined joins the parts that are not empty.
func Joined(separator string, parts ...string) string {
	return strings.Join(slices.DeleteFunc(slices.Clone(parts), func(part string) bool { return part == "" }), separator)
}

package value

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// NameKey returns the key by which names of units, channels and resources match. Case, spaces, hyphens,
// underscores and periods are ignored, and Div, Grp and Br are spelled out. Numbers stay apart, so
// "Crew 1-1" is not "Crew 11".
func NameKey(name string) string {
	key := make([]byte, 0, 64)
	word := 0 // where the current run of letters starts in key
	gap := false
	for _, r := range name {
		if unicode.IsLetter(r) {
			key = utf8.AppendRune(key, unicode.ToLower(r))
			gap = false
			continue
		}
		key = spellOut(key, word)
		if isNameGap(r) {
			gap = true
		} else {
			if gap && '0' <= r && r <= '9' && len(key) > 0 && isDigit(key[len(key)-1]) {
				key = append(key, '-')
			}
			if r == '’' {
				r = '\''
			}
			key = utf8.AppendRune(key, r)
			gap = false
		}
		word = len(key)
	}
	return string(spellOut(key, word))
}

func isNameGap(r rune) bool {
	if r < utf8.RuneSelf {
		return r <= ' ' || r == '-' || r == '_' || r == '.'
	}
	return unicode.IsSpace(r) || unicode.In(r, unicode.Pd, unicode.Cf) || r == '−'
}

// spellOut replaces the word at key[from:] if it is a unit's abbreviation.
func spellOut(key []byte, from int) []byte {
	switch string(key[from:]) {
	case "div":
		return append(key[:from], "division"...)
	case "grp":
		return append(key[:from], "group"...)
	case "br":
		return append(key[:from], "branch"...)
	}
	return key
}

// HeadingKey returns the letters and digits of s in lower case, by which headings and keys match.
func HeadingKey(s string) string {
	key := make([]byte, 0, 64)
	for _, r := range s {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			key = utf8.AppendRune(key, unicode.ToLower(r))
		}
	}
	return string(key)
}

// SamePerson reports whether two names can be one person's: "P. Dunn", "Pat Dunn", "Dunn, Pat" and "Dunn" can.
// They must share a whole name, and each other word of the shorter must begin as one of the longer does.
func SamePerson(a, b string) bool {
	first, second := Words(a), Words(b)
	shared := slices.IndexFunc(first, func(word string) bool { return utf8.RuneCountInString(word) > 1 && slices.Contains(second, word) })
	if shared < 0 {
		return false
	}
	name := first[shared]
	isShared := func(word string) bool { return word == name }
	shorter, longer := slices.DeleteFunc(first, isShared), slices.DeleteFunc(second, isShared)
	if len(shorter) > len(longer) {
		shorter, longer = longer, shorter
	}
	for _, word := range shorter {
		if !slices.ContainsFunc(longer, func(other string) bool { return strings.HasPrefix(other, word) || strings.HasPrefix(word, other) }) {
			return false
		}
	}
	return true
}

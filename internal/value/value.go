// Package value reads times, frequencies, tones, answers, counts and names as people type them.
package value

import (
	"strconv"
	"strings"
)

// Error says what is wrong with a value and how to fix it. The caller knows where the value is.
type Error struct {
	Message, Hint string
	// Misleading marks text that looks like a value but is not one, or that readers could take in two
	// ways. Unlike "TBD" or "after briefing", it must not print as typed.
	Misleading bool
}

func unreadable(message, hint string) *Error { return &Error{Message: message, Hint: hint} }

func misleading(message, hint string) *Error {
	return &Error{Message: message, Hint: hint, Misleading: true}
}

func (e *Error) Error() string { return e.Message }

// Answer is the state of a pair of Yes and No boxes.
type Answer int8

// With Unanswered, neither box is checked.
const (
	Unanswered Answer = iota
	Yes
	No
)

// ParseAnswer reads a yes or a no. It reports false if text is none of the known spellings.
func ParseAnswer(text string) (Answer, bool) {
	switch strings.TrimSuffix(strings.ToLower(strings.TrimSpace(text)), ".") {
	case "y", "yes", "x", "[x]", "true", "1", "✓", "✔", "☑", "☒":
		return Yes, true
	case "n", "no", "false", "0":
		return No, true
	case "", "n/a", "na", "n.a", "-", "--", "–", "—", "[ ]", "[]", "☐":
		return Unanswered, true
	}
	return Unanswered, false
}

// IsDitto reports whether a cell says only that it is the same as the cell above it.
func IsDitto(text string) bool {
	if text == "" || len(text) > len("same as above") || isDigit(text[0]) {
		return false
	}
	if isLetter(text[0]) {
		return oneOf(text, "ditto", "same as above")
	}
	return text != "'" && strings.Trim(text, `"'“”„’″〃 `) == ""
}

// ParseCount reads a whole number such as "4", "4.0" or "1,200".
// It reports false for anything that a total must leave out, such as "4+1" or "TBD".
func ParseCount(text string) (int, bool) {
	whole, rest := cutDigits(strings.TrimSpace(text))
	if whole == "" {
		return 0, false
	}
	if len(whole) <= 3 && whole[0] != '0' && len(rest) >= 4 && rest[0] == ',' {
		if group, after := cutDigits(rest[1:]); len(group) == 3 {
			whole += group
			rest = after
		}
	}
	if rest != "" {
		// "4.000" is four thousand in much of the world, so it is not read as four.
		zeros := rest[1:]
		if rest[0] != '.' && rest[0] != ',' || len(zeros) == 3 || strings.Trim(zeros, "0") != "" {
			return 0, false
		}
	}
	if len(whole) > 9 {
		return 0, false
	}
	return atoi(whole), true
}

func isDigit(c byte) bool  { return '0' <= c && c <= '9' }
func isLetter(c byte) bool { return 'a' <= c|0x20 && c|0x20 <= 'z' }

// cutDigits splits s after its leading digits.
func cutDigits(s string) (digits, rest string) {
	i := 0
	for i < len(s) && isDigit(s[i]) {
		i++
	}
	return s[:i], s[i:]
}

// cutLetters splits s after its leading ASCII letters.
func cutLetters(s string) (letters, rest string) {
	i := 0
	for i < len(s) && isLetter(s[i]) {
		i++
	}
	return s[:i], s[i:]
}

// atoi converts a run of at most nine digits.
func atoi(digits string) int {
	n := 0
	for i := range len(digits) {
		n = n*10 + int(digits[i]-'0')
	}
	return n
}

// oneOf reports whether word is one of the choices, in any case.
func oneOf(word string, choices ...string) bool {
	for _, c := range choices {
		if len(c) == len(word) && strings.EqualFold(word, c) {
			return true
		}
	}
	return false
}

// quote quotes typed text for a message, cut short if it is long.
func quote(text string) string {
	const most = 60
	if runes := []rune(text); len(runes) > most {
		text = string(runes[:most]) + "..."
	}
	return strconv.Quote(text)
}

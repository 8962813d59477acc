package prose

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
)

// This file measures where the words of a line are, and compares two lines by that.

// maxColumns bounds the width of a line that keeps its columns. A longer one wraps.
const maxColumns = 1000

// span is a range of columns.
type span struct{ from, to int }

// shape is where a line's words are.
type shape struct {
	words []span
	// gaps are the indexes of the words that follow a run of spaces or of dots.
	gaps []int
	// wide is set if a gap has three or more columns, and dotted if one is a row of dots.
	wide, dotted bool
	// numbers counts the words that have a digit, and lower those that start with a small letter.
	numbers, lower int
	// stops is set if the line ends as a sentence does.
	stops bool
}

var (
	listMark = regexp.MustCompile(`^\s*(?:[-+*•◦▪·]|\d+[.)]|\pL[.)])(?:\s|$)`)
	// inlineMarks would print as typed in fixed-width text.
	inlineMarks = regexp.MustCompile(`\*\*[^\s*].*\*\*|\]\(|\]\[|~~\S`)
)

// expandTabs returns a line as an editor shows it, with a tab stop every eight columns.
func expandTabs(text string) string {
	text = strings.ReplaceAll(text, "\u00a0", " ")
	if !strings.Contains(text, "\t") {
		return text
	}
	var out []rune
	for _, r := range text {
		if r != '\t' {
			out = append(out, r)
			continue
		}
		out = append(out, []rune("        ")[len(out)%8:]...)
	}
	return string(out)
}

func shapeOf(text string) shape {
	var s shape
	line := []rune(expandTabs(text))
	if len(line) > maxColumns {
		return s
	}
	for at := 0; at < len(line); {
		from := at
		at = gapEnd(line, from)
		gap := string(line[from:at])
		isDotted := strings.Count(gap, ".") >= 4 && len(s.words) > 0
		s.dotted = s.dotted || isDotted
		if at == len(line) {
			break
		}
		word := span{at, at + 1}
		for word.to < len(line) && gapEnd(line, word.to) == word.to {
			word.to++
		}
		if len(s.words) > 0 && (isDotted || strings.Contains(gap, "  ") && !followsSentence(line, from, at)) {
			s.gaps = append(s.gaps, len(s.words))
			s.wide = s.wide || at-from >= 3
		}
		if slices.ContainsFunc(line[word.from:word.to], unicode.IsDigit) {
			s.numbers++
		}
		if unicode.IsLower(line[word.from]) {
			s.lower++
		}
		s.stops = strings.ContainsRune(".:!?", line[word.to-1])
		s.words = append(s.words, word)
		at = word.to
	}
	return s
}

// gapEnd returns the end of the spaces and rows of dots that start at a column.
func gapEnd(line []rune, at int) int {
	for at < len(line) {
		switch {
		case line[at] == ' ':
			at++
		case line[at] == '.' && at+1 < len(line) && line[at+1] == '.':
			for at < len(line) && line[at] == '.' {
				at++
			}
		default:
			return at
		}
	}
	return at
}

// followsSentence reports whether a gap is only a typist's extra space after a sentence, a label or a list's mark.
func followsSentence(line []rune, from, to int) bool {
	if from <= 12 && to-from <= 7 && listMark.FindString(string(line[:from+1])) == string(line[:from+1]) {
		return true
	}
	end := from - 1
	if end > 0 && strings.ContainsRune(`"')”’*`, line[end]) {
		end--
	}
	isFullStop := strings.ContainsRune(".!?", line[end])
	return to-from == 2 && (isFullStop || strings.ContainsRune(":;,", line[end])) || to-from == 3 && isFullStop && unicode.IsUpper(line[to])
}

// linesUp reports whether a word starts or ends where one of the line's words does.
func (s shape) linesUp(word span) bool {
	return slices.ContainsFunc(s.words, func(own span) bool { return own.from == word.from || own.to == word.to })
}

// sharedGaps counts the columns that follow a gap in both lines.
func sharedGaps(a, b shape) int {
	count := 0
	for _, i := range a.gaps {
		word := a.words[i]
		if slices.ContainsFunc(b.gaps, func(j int) bool { return b.words[j].from == word.from || b.words[j].to == word.to }) {
			count++
		}
	}
	return count
}

// standsUnder reports whether every word after a line's first gap lines up with a word of the other line.
func standsUnder(row, other shape) bool {
	if len(row.gaps) == 0 || !row.wide && len(row.gaps) < 2 {
		return false
	}
	if isSentence := len(other.gaps) == 0 && (other.stops || other.lower*2 > len(other.words)); isSentence {
		return false
	}
	values := row.words[row.gaps[0]:]
	// One word lines up with a sentence by chance, so then the other line must be mostly numbers.
	if len(values) < 2 && other.numbers*2 < len(other.words) {
		return false
	}
	return !slices.ContainsFunc(values, func(word span) bool { return !other.linesUp(word) })
}

// sameColumns reports whether two lines have four or more words, all in the same places.
func sameColumns(a, b shape) bool {
	return len(a.words) >= 4 && slices.EqualFunc(a.words[1:], b.words[min(1, len(b.words)):], func(x, y span) bool { return x.from == y.from })
}

package prose

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
)

// This file finds text that is lined up in columns with spaces or dots, as a weather forecast is.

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

// aligner finds the aligned lines of one text.
type aligner struct {
	lines  []scannedLine
	shapes []shape
	// literal is set for text in which no Markdown is read, so that less evidence will do.
	literal bool
}

// mayBeRow is a quick test that spares most prose the measuring of its words.
func mayBeRow(line scannedLine) bool {
	text := strings.TrimSpace(line.text)
	if line.role != ordinary || text == "" {
		return false
	}
	if strings.Contains(text, "  ") || strings.Contains(text, "....") || strings.ContainsAny(text, "\t\u00a0|│") {
		return true
	}
	words, numbers := 0, 0
	for word := range strings.FieldsSeq(text) {
		words++
		if strings.ContainsAny(word, "0123456789") {
			numbers++
		}
	}
	return numbers*4 >= words*3
}

// markAligned gives the role aligned to each set of lines that share columns.
func markAligned(lines []scannedLine, literal bool) {
	if !literal && !slices.ContainsFunc(lines, mayBeRow) {
		return
	}
	a := aligner{lines: lines, shapes: make([]shape, len(lines)), literal: literal}
	for i, line := range lines {
		if line.role == ordinary {
			a.shapes[i] = shapeOf(a.text(i))
		}
	}
	for i := 0; i < len(lines); i++ {
		last := i
		for at := i; at <= last; at++ {
			last = max(last, a.lastPartner(at))
		}
		if last == i {
			continue
		}
		first, last := a.extend(i, last)
		// Columns that touch the ones above are more of the same.
		if first > 0 && lines[first-1].role == aligned && lines[first-1].quotes == lines[first].quotes {
			first = lines[first-1].group
		}
		a.group(first, last)
		i = last
	}
}

// group makes lines one set of columns. Where their first row's label comes again after an empty line,
// a second table starts, which must never get the first one's heads.
func (a aligner) group(first, last int) {
	label := func(i int) string { return strings.Fields(a.lines[i].text + " end")[0] }
	for i := first + 1; i <= last; i++ {
		if a.lines[i-1].blank() && !a.lines[i].blank() && label(i) == label(first) {
			setRole(a.lines, first, i-1, aligned)
			first = i
		}
	}
	setRole(a.lines, first, last, aligned)
}

func (a aligner) text(i int) string {
	if a.literal {
		return a.lines[i].text
	}
	return unescape(a.lines[i].text)
}

// isFree reports whether line i could join the columns of another line.
func (a aligner) isFree(i, other int) bool {
	return i >= 0 && i < len(a.lines) && a.lines[i].role == ordinary && a.lines[i].quotes == a.lines[other].quotes && len(a.lines[i].text) <= maxColumns
}

// lastPartner returns the last of the next few lines that shares columns with line i, or else i.
func (a aligner) lastPartner(i int) int {
	const reach = 4
	last, apart := i, false
	if !a.isFree(i, i) || a.lines[i].blank() {
		return i
	}
	for j := i + 1; j <= i+reach && a.isFree(j, i); j++ {
		switch {
		case a.lines[j].blank():
			apart = true
		case a.shareColumns(i, j, apart):
			last = j
		case apart && !isRule(a.lines[j].text) && !a.isSubheading(j):
			return last
		}
	}
	return last
}

// isSubheading reports whether line i could name the rows under it, as a river's name does in a list of gauges.
func (a aligner) isSubheading(i int) bool {
	s := a.shapes[i]
	return len(s.words) <= 6 && len(s.gaps) == 0 && !strings.ContainsAny(a.lines[i].text, ".:*")
}

// sameGrid reports whether a line's bars stand under the corners of a rule, as in a table drawn with + - and |.
func sameGrid(rule, row string) bool {
	if !strings.ContainsAny(rule, "+┬┼┴") || !isRule(rule) {
		return false
	}
	corners, letters := []rune(expandTabs(rule)), []rune(expandTabs(row))
	count := 0
	for i, r := range letters[:min(len(letters), len(corners))] {
		if (r == '|' || r == '│') && !strings.ContainsRune("-=─ ", corners[i]) {
			count++
		}
	}
	return count > 0
}

// shareColumns compares two lines. It takes more to join lines that have an empty one between them.
func (a aligner) shareColumns(i, j int, apart bool) bool {
	x, y := a.shapes[i], a.shapes[j]
	shared := sharedGaps(x, y)
	switch {
	case apart && shared >= 2:
		return shared*4 >= min(len(x.gaps), len(y.gaps))*3
	case shared >= 2, !apart && (sameGrid(a.text(i), a.text(j)) || sameGrid(a.text(j), a.text(i))):
		return true
	case len(x.gaps)+len(y.gaps) == 0:
		mostlyNumbers := x.numbers*4 >= len(x.words)*3 && y.numbers*4 >= len(y.words)*3
		return j == i+1 && (a.literal || mostlyNumbers) && sameColumns(x, y)
	case (a.isMarkdown(i) || a.isMarkdown(j)) && len(x.gaps) < 2 && len(y.gaps) < 2:
		return false
	case apart:
		return len(x.gaps) > 1 && standsUnder(x, y) || len(y.gaps) > 1 && standsUnder(y, x) || a.isHeadOf(i, j)
	case x.dotted && a.hangsFrom(j, i):
		return true
	}
	return shared == 1 && (x.wide || y.wide || j == i+1 && x.numbers > 0 && y.numbers > 0) || standsUnder(x, y) || standsUnder(y, x) || a.isHeadOf(i, j)
}

// isHeadOf reports whether line i is indented so that each of its words stands over a value of line j.
func (a aligner) isHeadOf(i, j int) bool {
	head, row := a.shapes[i], a.shapes[j]
	return len(row.gaps) > 0 && len(head.words) > 1 && head.words[0].from >= 4 &&
		!slices.ContainsFunc(head.words, func(word span) bool { return !row.linesUp(word) })
}

// hangsFrom reports whether line i is indented to the first gap of another line.
func (a aligner) hangsFrom(i, other int) bool {
	s, o := a.shapes[i], a.shapes[other]
	return len(s.words) > 0 && len(o.gaps) > 0 && s.words[0].from == o.words[o.gaps[0]].from
}

// isMarkdown reports whether a line is a list item or has markup, and no more than two columns.
// Such a line loses nothing as ordinary text.
func (a aligner) isMarkdown(i int) bool {
	text, s := a.lines[i].text, a.shapes[i]
	return !a.literal && len(s.gaps) < 2 && !s.dotted && !isRule(text) && (listMark.MatchString(text) || inlineMarks.MatchString(text))
}

// extend takes in the rows above and below that have too few gaps to be found by themselves.
func (a aligner) extend(first, last int) (int, int) {
	top, bottom := first, last
	for a.isFree(top-1, first) && a.belongs(top-1, first, last) {
		top--
	}
	for a.isFree(bottom+1, last) && a.belongs(bottom+1, first, last) {
		bottom++
	}
	return top, bottom
}

// belongs reports whether a line beside the columns from first to last is one of their rows.
func (a aligner) belongs(i, first, last int) bool {
	s, text := a.shapes[i], a.text(i)
	switch {
	case len(s.words) == 0:
		return false
	case isRule(text):
		return true
	case a.isMarkdown(i):
		return false
	case len(s.gaps) > 0 || s.dotted || s.words[0].from >= a.shapes[first].words[0].from+4:
		return true
	}
	near := a.shapes[first:min(last+1, first+4)]
	if i > last {
		near = a.shapes[max(first, last-3) : last+1]
	}
	// A label may fill its column, and leave room for only one space or one dot.
	line := []rune(expandTabs(text))
	return slices.ContainsFunc(near, func(row shape) bool {
		if len(row.gaps) == 0 {
			return false
		}
		at := row.words[row.gaps[0]].from
		if row.dotted && at <= len(line) && line[at-1] == '.' {
			return true
		}
		values := slices.DeleteFunc(slices.Clone(s.words), func(word span) bool { return word.to <= at || word.from == 0 })
		return len(values) > 0 && !s.stops && !slices.ContainsFunc(values, func(word span) bool { return !row.linesUp(word) })
	})
}

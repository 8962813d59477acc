package prose

import (
	"slices"
	"strings"
)

// This file finds text that is lined up in columns with spaces or dots, as a weather forecast is.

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

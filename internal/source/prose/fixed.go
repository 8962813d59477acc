package prose

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"iap/internal/diag"
)

// Fixed-width text is a div with a pre for each part of it, and a span for each row. A part with the
// class "columns" is never wrapped. If the paper script must split one, it repeats the first
// data-labels characters of each row, and the first data-heads rows.

// nextRow ends one row of fixed-width text and starts the next.
const nextRow = "\n</span><span>"

// FixedWidth returns a plain text file's text, to be printed line for line. No Markdown is read in it.
func FixedWidth(text string, at diag.Pos) *Text {
	w := walker{text: &Text{Pos: at}, line: at.Line}
	w.literal(strings.Split(text, "\n"))
	return w.text
}

func width(s string) int { return utf8.RuneCountInString(s) }

// Width returns the number of characters in the text's longest line that cannot be wrapped.
func (t *Text) Width() int {
	longest := 0
	if t != nil {
		for _, tok := range t.tokens {
			if tok.fixed {
				longest = max(longest, width(tok.text))
			}
		}
	}
	return longest
}

// literal adds the rows of a code fence or of a text file. The first is on the walker's current line.
func (w *walker) literal(rows []string) {
	lines := make([]scannedLine, len(rows))
	for i, row := range rows {
		lines[i].text = row
	}
	markTabbed(lines)
	markAligned(lines, true)
	w.fixedWidth(lines)
}

// fixedWidth adds lines in the monospaced font. The first is on the walker's current line.
func (w *walker) fixedWidth(lines []scannedLine) {
	top := w.line
	defer func() { w.line = top }()
	for len(lines) > 0 && lines[0].blank() {
		lines = lines[1:]
		w.line++
	}
	for len(lines) > 0 && lines[len(lines)-1].blank() {
		lines = lines[:len(lines)-1]
	}
	if len(lines) == 0 {
		return
	}
	w.add(token{kind: boundary, text: `<div class="fixed-width">`})
	for len(lines) > 0 {
		size := partSize(lines)
		w.part(lines[:size])
		lines = lines[size:]
	}
	w.add(token{kind: boundary, text: "</div>"})
}

// partSize counts the lines of the first part: one set of columns or one paragraph, and the empty lines after it.
func partSize(lines []scannedLine) int {
	first, size := lines[0], 1
	for size < len(lines) && lines[size].role == first.role && lines[size].group == first.group {
		isTooLong := max(len(lines[size].text), len(first.text)) > maxColumns
		if first.role == ordinary && (lines[size].blank() || isTooLong) {
			break
		}
		size++
	}
	for size < len(lines) && lines[size].blank() {
		size++
	}
	return size
}

func (w *walker) part(lines []scannedLine) {
	if lines[0].role == tabbed {
		padCells(lines[:groupSize(lines)])
	}
	rows := textsOf(lines)
	for i, row := range rows {
		rows[i] = strings.TrimRight(expandTabs(row), " ")
	}
	isTooWide := slices.ContainsFunc(rows, func(row string) bool { return width(row) > maxColumns })
	keepsColumns := !isTooWide && (lines[0].role != ordinary || !isParagraph(rows))
	open := "<pre><span>"
	if keepsColumns {
		open = fmt.Sprintf(`<pre class="columns" tabindex="0" data-labels="%d" data-heads="%d"><span>`, labelWidth(rows), headCount(rows))
	}
	for _, row := range rows {
		w.add(token{kind: boundary, text: open})
		w.add(token{kind: words, text: row, fixed: keepsColumns})
		w.line++
		open = nextRow
	}
	w.add(token{kind: boundary, text: "\n</span></pre>"})
}

// isParagraph reports whether rows that share no columns are sentences, which may be wrapped, rather than a drawing.
func isParagraph(rows []string) bool {
	const pageWidth = 80
	written, drawn := 0, 0
	for _, row := range rows {
		if len(shapeOf(row).gaps) > 0 && width(row) <= pageWidth {
			return false
		}
		for _, r := range row {
			if unicode.IsLetter(r) || unicode.IsDigit(r) || strings.ContainsRune(".,$&", r) {
				written++
			} else if r != ' ' {
				drawn++
			}
		}
	}
	return written >= 3*drawn
}

// labelWidth returns the width of the first column, with the gap after it.
func labelWidth(rows []string) int {
	var firstGaps []span
	for _, row := range rows {
		s := shapeOf(row)
		switch {
		case isRule(row) || len(s.words) < 2:
		case len(s.gaps) > 0:
			firstGaps = append(firstGaps, span{s.words[s.gaps[0]-1].to, s.words[s.gaps[0]].from})
		case s.numbers >= len(s.words)-1:
			firstGaps = append(firstGaps, span{s.words[0].to, s.words[1].from})
		}
	}
	if len(firstGaps) == 0 {
		return 0
	}
	// The values start at the first column that is past the end of most labels.
	slices.SortFunc(firstGaps, func(a, b span) int { return a.from - b.from })
	usualEnd := firstGaps[(len(firstGaps)-1)/2].from
	start := maxColumns
	for _, gap := range firstGaps {
		if gap.to > usualEnd {
			start = min(start, gap.to)
		}
	}
	return start
}

// headCount returns how many of the first rows are column heads.
func headCount(rows []string) int {
	const most = 4
	top := rows[:min(most, len(rows)-1)]
	for i, row := range slices.Backward(top) {
		if i > 0 && isRule(row) {
			return i + 1
		}
	}
	if len(top) == 0 || shapeOf(top[0]).dotted {
		return 0
	}
	count := 1
	for count < len(top) && strings.HasPrefix(top[count-1], " ") && shapeOf(top[count]).numbers == 0 {
		count++
	}
	return count
}

// groupSize counts the lines at the start that are in the first one's group.
func groupSize(lines []scannedLine) int {
	size := 1
	for size < len(lines) && lines[size].role == lines[0].role && lines[size].group == lines[0].group {
		size++
	}
	return size
}

// inPlaceOf returns a mark that is exactly as wide as the words it replaces, so that the columns after it stay in line.
func inPlaceOf(typed, mark string) string {
	room := width(typed)
	for _, short := range []string{mark, "[withheld]"} {
		if width(short) <= room {
			return short + strings.Repeat(" ", room-width(short))
		}
	}
	return strings.Repeat("#", room)
}

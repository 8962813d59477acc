package prose

import (
	"regexp"
	"strings"
)

// Markdown reads a line at a time, but columns show only when lines are compared. So the lines are
// scanned first, and those that need a reading of their own are given a role.

type role uint8

const (
	ordinary  role = iota
	reserved       // Markdown's own: a heading, or a line of a code fence or of a table with bars
	fenced         // the same, inside a code fence
	aligned        // a row of columns that are lined up with spaces
	tabbed         // a row of cells with tabs between them
	labelLine      // a label that starts a block
)

// scannedLine is one line of a text.
type scannedLine struct {
	// text is the line after its quotation marks, and start is where that begins in the whole text.
	text  string
	start int
	// quotes is the number of quotations that the line is in.
	quotes int
	role   role
	// group is shared by the rows of one set of columns. It is the index of the first.
	group int
	// labelSize is the length of a label, in bytes.
	labelSize int
}

func (l scannedLine) blank() bool { return strings.TrimSpace(l.text) == "" }

var (
	quoteMark   = regexp.MustCompile(`^ *> ?`)
	fenceMark   = regexp.MustCompile("^\\s*(?:(?:[-+*]|\\d+[.)]) +)?(?:(`{3,})[^`]*$|(~{3,}))")
	headingMark = regexp.MustCompile(`^ {0,3}#{1,6}[ \t]`)
)

// scanMarkdown splits Markdown into lines, and marks those that are Markdown's own.
func scanMarkdown(s string) []scannedLine {
	var lines []scannedLine
	start, quotes := 0, 0
	for text := range strings.SplitSeq(s, "\n") {
		line := scannedLine{text: text, start: start}
		// "> 25 mph" starts no quotation, but it can go on with one.
		for strings.Contains(line.text, ">") && (line.quotes < quotes || !comparison.MatchString(line.text)) {
			mark := quoteMark.FindString(line.text)
			if mark == "" {
				break
			}
			line.text = line.text[len(mark):]
			line.start += len(mark)
			line.quotes++
		}
		lines = append(lines, line)
		start += len(text) + 1
		quotes = line.quotes
	}
	markFences(lines)
	markReserved(lines)
	return lines
}

func markFences(lines []scannedLine) {
	fence, quotes := "", 0
	for i := range lines {
		line := &lines[i]
		if fence != "" && line.quotes >= quotes {
			line.role = fenced
			if mark := strings.TrimSpace(line.text); strings.HasPrefix(mark, fence) && strings.Trim(mark, fence[:1]) == "" {
				fence = ""
			}
			continue
		}
		fence = ""
		if !strings.ContainsAny(line.text, "`~") {
			continue
		}
		if m := fenceMark.FindStringSubmatch(line.text); m != nil {
			fence, quotes = m[1]+m[2], line.quotes
			line.role = fenced
		}
	}
}

func markReserved(lines []scannedLine) {
	inTable := false
	for i := range lines {
		line := &lines[i]
		startsTable := strings.Contains(line.text, "|") && i+1 < len(lines) && delimiterRow.MatchString(lines[i+1].text)
		inTable = startsTable || inTable && !line.blank()
		if line.role == ordinary && (inTable || isHeading(line.text)) {
			line.role = reserved
		}
	}
}

// isHeading tells "# Outlook" from a column of numbers that is headed "#".
func isHeading(text string) bool {
	if !strings.Contains(text, "#") || !headingMark.MatchString(text) || numberOf.MatchString(text) {
		return false
	}
	isColumnHead := strings.HasPrefix(text, "#\t") && strings.Count(text, "\t") > 1 || strings.HasPrefix(text, "# ") && len(shapeOf(text).gaps) > 1
	return !isColumnHead
}

// setRole makes the lines from first to last one group.
func setRole(lines []scannedLine, first, last int, r role) {
	for i := first; i <= last; i++ {
		lines[i].role = r
		lines[i].group = first
	}
}

// isRule reports whether a line is only dashes or the like, with or without spaces between them.
func isRule(text string) bool {
	return len(strings.TrimSpace(text)) >= 3 && strings.Trim(text, " \t-=_+|*─━═—–┌┬┐├┼┤└┴┘") == ""
}

package prose

import (
	"fmt"
	"strings"

	"iap/internal/diag"
	"iap/internal/source"
)

// Past these limits, which no real page comes near, the parser would take minutes.
const (
	maxMarks = 2000    // runs of *, _, ~~, ` or [ in one paragraph, list item or table row
	maxCells = 500_000 // in all of a text's tables
)

// excess is a place where a text is past a limit.
type excess struct {
	line          int // counted from 0
	code          diag.Code
	message, hint string
}

// overLimit returns the first place that nests too deep or has too much markup, or nil.
func overLimit(s string) *excess {
	marks, brackets := 0, 0
	for n, line := range strings.Split(s, "\n") {
		if depth(line) > source.MaxDepth {
			return &excess{n, diag.TooDeep, fmt.Sprintf("lists or quotations are nested more than %d levels deep here, which is the limit", source.MaxDepth),
				"remove some of the levels"}
		}
		if startsAfresh(line) {
			marks, brackets = 0, 0
		}
		for i := range len(line) {
			switch c := line[i]; {
			case c == '[':
				marks++
				brackets++
			case c == ']':
				brackets = max(0, brackets-1)
			case (c == '*' || c == '_' || c == '`') && (i == 0 || line[i-1] != c), c == '~' && i > 0 && line[i-1] == c && (i == 1 || line[i-2] != c):
				marks++
			}
			if brackets > source.MaxDepth {
				return &excess{n, diag.TooDeep, fmt.Sprintf("brackets are nested more than %d levels deep here, which is the limit", source.MaxDepth),
					"remove some of the [ signs, or close each with ]"}
			}
		}
		if marks > maxMarks {
			return &excess{n, diag.TooLarge, fmt.Sprintf("this paragraph has more than %d of the signs *, _, ~~, ` and [, which is the limit", maxMarks),
				"break it up with empty lines"}
		}
	}
	return nil
}

// depth returns how many lists and quotations a line could be in.
func depth(line string) int {
	rest := strings.TrimLeft(line, " \t>-+*0123456789.)")
	lead := line[:len(line)-len(rest)]
	items := 0
	for mark := range strings.FieldsSeq(strings.ReplaceAll(lead, ">", " ")) {
		if !listMark.MatchString(mark) {
			break
		}
		items++
	}
	if items == 0 || rest == "" {
		return strings.Count(lead, ">")
	}
	indent := len(lead) - len(strings.TrimLeft(lead, " \t"))
	return strings.Count(lead, ">") + items + indent/2
}

// startsAfresh reports whether a line is empty, a list item or a table row.
func startsAfresh(line string) bool {
	line = strings.TrimLeft(line, " \t")
	rest := strings.TrimLeft(line, "0123456789")
	if rest != line {
		return strings.HasPrefix(rest, ". ") || strings.HasPrefix(rest, ") ")
	}
	return line == "" || line[0] == '|' || strings.HasPrefix(line, "- ") || strings.HasPrefix(line, "* ")
}

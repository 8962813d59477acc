package prose

import (
	"fmt"
	"strings"

	"iap/internal/diag"
	"iap/internal/source"
)

// Past these limits, which no real page comes near, the parser would take minutes.
const (
	maxMarks = 2000    // runs of *, _, ` or [ in one paragraph, list item or table row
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
	n, marks := 0, 0
	for line := range strings.SplitSeq(s, "\n") {
		if depth(line) > source.MaxDepth {
			return &excess{n, diag.TooDeep, fmt.Sprintf("lists, quotations or brackets are nested more than %d deep here", source.MaxDepth),
				"remove some of the levels"}
		}
		if startsAfresh(line) {
			marks = 0
		}
		for i := range len(line) {
			if c := line[i]; c == '[' || (c == '*' || c == '_' || c == '`') && (i == 0 || line[i-1] != c) {
				marks++
			}
		}
		if marks > maxMarks {
			return &excess{n, diag.TooLarge, fmt.Sprintf("this paragraph has more than %d of the signs *, _, ` and [, which is the limit", maxMarks),
				"break it up with empty lines"}
		}
		n++
	}
	return nil
}

func depth(line string) int {
	rest := strings.TrimLeft(line, " \t>-+*0123456789.)")
	lead := line[:len(line)-len(rest)]
	n := strings.Count(lead, ">") + strings.Count(line, "[") - strings.Count(line, "]")
	if marks := len(strings.Fields(lead)); marks > 0 && rest != "" {
		indent := len(lead) - len(strings.TrimLeft(lead, " \t"))
		n += marks + indent/2
	}
	return n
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

package prose

import (
	"regexp"
	"strings"
	"unicode"

	"iap/internal/diag"
)

// Label is the start of a line that may name a block, as a heading does: "**7. Special Instructions:**".
type Label struct {
	// Words are the label without its markup and its colon.
	Words string
	Pos   diag.Pos
	// Alone is set if nothing follows it on its line.
	Alone bool
	// Emphatic is set if it is in bold, italics or capitals, or has a rule under it.
	Emphatic bool
	// Marked is set if it has a colon or a dash after it, or is a paragraph by itself.
	Marked bool

	line, size int
}

// ChooseLabels is given every Label of a text, and returns those that start a block.
type ChooseLabels func([]Label) []Label

const labelNumber = `(?:\d+[A-Za-z]?\\?[.):]? +)?`

var (
	underline  = regexp.MustCompile(`^[-=]{3,} *$`)
	boldLabel  = regexp.MustCompile(`^` + labelNumber + `(?:[*_]{1,3}|<[ub]>)+([^*_<]+?)(?:[*_]{1,3}|</[ub]>)+( *:| +\\?[-–—] |$| )`)
	plainLabel = regexp.MustCompile(`^(` + labelNumber + `\pL[^:*_]*?)( *:| +\\?[-–—] | *$)`)
)

// labelOf reads the label that line i may start with.
func labelOf(lines []scannedLine, i int) (Label, bool) {
	const longest = 160
	line := lines[i]
	whole := strings.TrimRight(line.text, " \t\u00a0")
	text := whole[:min(len(whole), longest)]
	if isSentence := strings.HasSuffix(whole, ".") && !strings.ContainsAny(text, ":*_<-–—"); isSentence && strings.ContainsFunc(text, unicode.IsLower) {
		return Label{}, false
	}
	pattern := plainLabel
	if strings.ContainsAny(text, "*_<") && boldLabel.MatchString(text) {
		pattern = boldLabel
	}
	m := pattern.FindStringSubmatch(text)
	if m == nil {
		return Label{}, false
	}
	words := strings.TrimSpace(unescape(m[1]))
	rest := strings.TrimLeft(whole[len(m[0]):], " \t\u00a0")
	label := Label{Words: strings.TrimRight(words, " :.-–—"), Alone: rest == "", line: i, size: len(whole) - len(rest)}
	isParagraph := (i == 0 || lines[i-1].blank()) && (i+1 == len(lines) || lines[i+1].blank())
	label.Marked = label.Words != words && !strings.HasSuffix(words, ".") || strings.TrimSpace(m[2]) != "" || label.Alone && isParagraph
	label.Emphatic = pattern == boldLabel || !strings.ContainsFunc(words, unicode.IsLower) || label.Alone && isUnderlined(lines, i)
	if label.Alone {
		label.size = len(line.text)
	}
	// In "WEATHER:   SUNNY   CLEAR", it is the label of a row.
	if strings.Contains(rest, "\t") || strings.Contains(rest, "  ") && len(shapeOf(rest).gaps) > 0 {
		return Label{}, false
	}
	return label, label.Marked || label.Alone && label.Emphatic
}

func isUnderlined(lines []scannedLine, i int) bool {
	return i+1 < len(lines) && lines[i+1].role == ordinary && underline.MatchString(lines[i+1].text)
}

// markLabels gives the role labelLine to the lines that choose picks. The first line is at top.
func markLabels(lines []scannedLine, top diag.Pos, choose ChooseLabels) {
	var labels []Label
	for i, line := range lines {
		if line.role != ordinary || line.quotes > 0 || line.blank() {
			continue
		}
		if label, ok := labelOf(lines, i); ok {
			label.Pos = diag.Pos{File: top.File, Line: top.Line + int32(i)}
			labels = append(labels, label)
		}
	}
	for _, label := range choose(labels) {
		last := label.line
		if label.Alone && isUnderlined(lines, label.line) {
			last++
		}
		setRole(lines, label.line, last, labelLine)
		lines[label.line].labelSize = label.size
	}
}

// label adds a label as a heading, and then the rest of its line.
func (w *walker) label(n *scannedNode) {
	label, _ := labelOf(n.lines, 0)
	last := n.lines[len(n.lines)-1]
	w.add(token{kind: heading, level: 2})
	w.words(label.Words)
	end := headingEnd{line: w.line + int32(len(n.lines)-1)}
	if len(n.lines) == 1 {
		end.rest = len(last.text) - last.labelSize
	}
	w.endHeading(end)
	w.children(n)
}

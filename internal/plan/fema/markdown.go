package fema

import (
	"regexp"
	"strings"

	"iap/internal/diag"
	"iap/internal/source/prose"
	"iap/internal/value"
)

var (
	// listMarker matches the start of a list item. In "- 5 F" the dash may be a minus sign, so that is no list.
	listMarker = regexp.MustCompile(`^ *(?:\d{1,3}[.)] +|[-*] +(?:[^\d\s*-]|$))`)
	itemStart  = regexp.MustCompile(`^ *(?:\d{1,3}[.)]|[-*]) +`)
	// underline matches a line that would make a heading or a table of the line above it.
	underline = regexp.MustCompile(`^[ |:]*[-=][-=|: ]*$`)
	markup    = regexp.MustCompile("[*_`\\[\\]#>~|+-]")
	numbered  = regexp.MustCompile(`^( *\d+)([.)])`)
)

// markdown returns Markdown that prints as the plain text of a field does. Lists stay lists, and
// any other mark that Markdown would take for its own gets a backslash.
func markdown(text string) string {
	lines := strings.Split(text, "\n")
	for i, line := range lines {
		line = strings.TrimRight(line, " \t")
		marker := ""
		if listMarker.MatchString(line) {
			marker = itemStart.FindString(line)
		}
		lines[i] = marker + literal(line[len(marker):])
	}
	return strings.Join(lines, "\n")
}

func literal(line string) string {
	if underline.MatchString(line) {
		at := strings.IndexAny(line, "-=")
		return line[:at] + `\` + line[at:]
	}
	// A mark without its partner could find one on another line.
	hasSingleMark := strings.ContainsAny(line, "*`~") || strings.Contains(" "+line, " _")
	printed := prose.Parse(line, diag.At("field"), &diag.List{}).Plain()
	if !hasSingleMark && value.OneLine(printed) == value.OneLine(line) {
		return line
	}
	escaped := markup.ReplaceAllStringFunc(line, func(mark string) string { return `\` + mark })
	// A dash inside a line is harmless, and phone numbers are easier to edit without a backslash.
	start := min(len(escaped), len(escaped)-len(strings.TrimLeft(escaped, " \t"))+2)
	escaped = escaped[:start] + strings.ReplaceAll(escaped[start:], `\-`, "-")
	return numbered.ReplaceAllString(escaped, `$1\$2`)
}

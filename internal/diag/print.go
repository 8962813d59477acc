package diag

import (
	"encoding/json"
	"fmt"
	"io"
	"strings"
	"unicode"
)

// excerptWidth keeps a quoted line within a console window.
const excerptWidth = 110

// Where returns "file:line:column", as far as it is known.
func (d Diagnostic) Where() string {
	switch {
	case d.Column > 0:
		return fmt.Sprintf("%s:%d:%d", d.File, d.Line, d.Column)
	case d.Line > 0:
		return fmt.Sprintf("%s:%d", d.File, d.Line)
	}
	return d.File
}

// String returns "file:line", for a message that points to a second place.
func (p Pos) String() string { return Diagnostic{File: p.Path(), Line: int(p.Line)}.Where() }

// String returns the diagnostic as the console shows it.
func (d Diagnostic) String() string {
	var b strings.Builder
	if d.File != "" {
		b.WriteString(printable(d.Where()) + ": ")
	}
	fmt.Fprintf(&b, "%s: %s [%s]\n", d.Severity, printable(d.Message), d.Code)
	if strings.TrimSpace(d.Excerpt) != "" {
		line, from := window([]rune(printable(d.Excerpt)), d.Column-1)
		fmt.Fprintf(&b, "    %s\n", string(line))
		if d.Column > 0 {
			fmt.Fprintf(&b, "    %s%s\n", strings.Repeat(" ", from), strings.Repeat("^", max(1, min(d.Length, len(line)-from))))
		}
	}
	if d.Hint != "" {
		fmt.Fprintf(&b, "    hint: %s\n", printable(d.Hint))
	}
	return b.String()
}

// window cuts a long line down to the part around index at, and returns at's index in that part.
func window(line []rune, at int) ([]rune, int) {
	const lead = 30
	if at > excerptWidth-lead {
		line, at = append([]rune("..."), line[at-lead:]...), lead+3
	}
	if len(line) > excerptWidth {
		line = append(line[:excerptWidth:excerptWidth], []rune("...")...)
	}
	return line, at
}

// printable keeps typed control characters from acting on the console.
func printable(s string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, s)
}

// String returns every diagnostic as the console shows it.
func (l List) String() string {
	var b strings.Builder
	for _, d := range l {
		b.WriteString(d.String())
	}
	return b.String()
}

// WriteJSON writes the document that --json prints.
func (l List) WriteJSON(w io.Writer) error {
	enc := json.NewEncoder(w)
	enc.SetIndent("", "  ")
	enc.SetEscapeHTML(false)
	return enc.Encode(struct {
		Diagnostics List `json:"diagnostics"`
	}{append(List{}, l...)})
}

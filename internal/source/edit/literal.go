package edit

import (
	"fmt"
	"regexp"
	"strings"

	"iap/internal/diag"
	"iap/internal/source"
	"iap/internal/source/toml"
)

// Quote returns text as a TOML string on one line.
func Quote(text string) string { return new(File).quote(text) }

// literal returns text as a TOML value, in the style of the value that it replaces if that style can hold it.
// old is "" for a new value. If lines is true, text of several lines is written on several lines.
func (f *File) literal(text, old string, lines bool) string {
	var styles []string
	switch {
	case old == "":
	case strings.HasPrefix(old, `"""`), strings.HasPrefix(old, `'''`):
		styles = append(styles, multiline(text, old))
	case old[0] == '\'':
		styles = append(styles, "'"+text+"'")
	case old[0] != '"':
		styles = append(styles, text) // a number, a date, true or false
	}
	if old == "" && (text == "true" || text == "false") {
		styles = append(styles, text)
	}
	if lines && strings.Contains(text, "\n") {
		styles = append(styles, `"""`+"\n"+text+`"""`, "'''\n"+text+"'''")
	}
	for _, style := range styles {
		if f.readsAs(style, text) {
			return style
		}
	}
	return f.quote(text)
}

// multiline writes text in the same triple quotes as old, and like it on lines of its own or not.
func multiline(text, old string) string {
	quotes := old[:3]
	if strings.HasPrefix(old[3:], "\n") {
		text = "\n" + text
	}
	return quotes + text + quotes
}

func (f *File) quote(text string) string {
	for _, style := range []string{`"` + text + `"`, "'" + text + "'", f.escaped(text, false)} {
		if f.readsAs(style, text) {
			return style
		}
	}
	// The reader takes some uses of \n and \t for a Windows path.
	return f.escaped(text, true)
}

var shortEscapes = map[rune]string{'\n': `\n`, '\t': `\t`}

// escaped returns text in double quotes. With codes, line breaks and tabs are written by number.
func (f *File) escaped(text string, codes bool) string {
	var b strings.Builder
	for _, r := range text {
		_, encodable := f.encoding.Encode(string(r))
		switch {
		case r == '"', r == '\\':
			b.WriteString(`\` + string(r))
		case shortEscapes[r] != "" && !codes:
			b.WriteString(shortEscapes[r])
		case source.IsControl(r):
			b.WriteByte(' ')
		case r > 0xffff && !encodable:
			fmt.Fprintf(&b, `\U%08X`, r)
		case r < ' ' || !encodable:
			fmt.Fprintf(&b, `\u%04X`, r)
		default:
			b.WriteRune(r)
		}
	}
	return `"` + b.String() + `"`
}

// markLine matches a line that would end the front matter, or pass for one of git's conflict markers.
var markLine = regexp.MustCompile(`\n\s*\+{3,}\s*\n|\n(<{7}|>{7})`)

// readsAs reports whether a literal can be stored in the file, and reads as text with no complaint.
func (f *File) readsAs(literal, text string) bool {
	if _, ok := f.encoding.Encode(literal); !ok || markLine.MatchString(literal) || strings.ContainsFunc(literal, source.IsControl) {
		return false
	}
	var problems diag.List
	root := toml.Parse(&diag.File{}, "v = "+literal, 1, &problems)
	n := root.Get("v")
	return len(problems) == 0 && n.Kind != toml.Array && n.Kind != toml.Table && n.Text == text && int(n.Pos.End) == len("v = "+literal)
}

var bareKey = regexp.MustCompile(`^[A-Za-z0-9_-]+$`)

// entry returns "key = literal".
func (f *File) entry(key, literal string) string {
	if !bareKey.MatchString(key) {
		key = f.quote(key)
	}
	return key + " = " + literal
}

func (f *File) entries(row Row) []string {
	var entries []string
	for _, cell := range row {
		entries = append(entries, f.entry(cell.Key, f.literal(cell.Text, "", false)))
	}
	return entries
}

func (f *File) inlineTable(row Row) string { return "{ " + strings.Join(f.entries(row), ", ") + " }" }

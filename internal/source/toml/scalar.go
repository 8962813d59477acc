package toml

import (
	"fmt"
	"path"
	"regexp"
	"slices"
	"strings"
	"time"

	"iap/internal/diag"
	"iap/internal/source"
)

// quoted reads a string in any of TOML's four kinds of quotes.
func (o *outline) quoted() *Node {
	rest := o.text[o.at:]
	quote := rest[:1]
	if len(rest) >= 3 && rest[1] == rest[0] && rest[2] == rest[0] {
		quote = rest[:3]
	}
	end, escaped := closingQuote(rest, quote)
	if end < 0 {
		o.explainUnclosed(quote)
		return nil
	}
	literal := rest[:end+len(quote)]
	n := o.node(String, o.here(len(literal)))
	n.Text = rest[len(quote):end]
	if len(quote) == 3 {
		if strings.HasPrefix(n.Text, "\n") {
			n.Text = n.Text[1:]
			n.Pos = o.file.At(o.line+1, 0, len(n.Text))
		}
		if last := strings.LastIndexByte(literal, '\n'); last >= 0 {
			o.line += strings.Count(literal, "\n")
			o.lineStart = o.at + last + 1
		}
	}
	o.at += len(literal)
	if escaped {
		o.unescape(n, literal)
	}
	return n
}

// closingQuote returns the offset of the quote that ends the string at the start of s, or -1.
func closingQuote(s, quote string) (end int, escaped bool) {
	for i := len(quote); i < len(s); i++ {
		switch c := s[i]; {
		case c == '\n' && len(quote) == 1:
			return -1, escaped
		case c == '\\' && quote[0] == '"':
			escaped = true
			if i+1 < len(s) && s[i+1] != '\n' {
				i++
			}
		case c == quote[0] && len(quote) == 1:
			return i, escaped
		case c == quote[0] && strings.HasPrefix(s[i:], quote):
			// The text itself may end with one or two quotes.
			for extra := 0; extra < 2 && strings.HasPrefix(s[i+1:], quote); extra++ {
				i++
			}
			return i, escaped
		}
	}
	return -1, escaped
}

// unescape decodes n's backslashes. If they were meant as typed it reports so, and leaves them.
func (o *outline) unescape(n *Node, literal string) {
	const message = "between double quotes a backslash starts a special code, so this text would not print as typed"
	hint := "use single quotes: " + asString(n.Text)
	if strings.HasPrefix(literal, `"""`) {
		hint = `use ''' in place of """ at both ends`
	}
	decoded, ok := decodeValue(literal)
	text, _ := decoded.(string)
	text = strings.ReplaceAll(text, "\r\n", "\n")
	switch {
	case !ok:
		o.fail(n.Pos, message, hint)
	case strings.ContainsFunc(text, source.IsControl) || hasWindowsPath(n.Text):
		o.d.Error(n.Pos, diag.Backslash, message, hint)
	default:
		if word := cutWord(n.Text); word != "" {
			o.d.Warn(n.Pos, diag.Backslash, fmt.Sprintf("between double quotes %s starts a new line or a tab, so %s prints as %q", word[:2], word, word[2:]),
				"to print the backslash, "+hint+"; if the break is meant, put a space before the backslash")
		}
		n.Text = text
	}
}

var (
	// folderName matches a \n or \t that may start a word. A word that starts with n goes on with a vowel.
	folderName = regexp.MustCompile(`(?:^|[^\\])[\pL\d](\\n[aeiou][a-z]*|\\t[a-z]+)`)
	// lineStarts are common words at the start of a line, so "\nat 0700" is a break and not a folder named "nat".
	lineStarts = strings.Fields(`a about above access after air all also an and any are area arrive as ask assist at avoid each east end
		engine every except expect if in inside into is it of off on one only open or out over under unless until up upon use`)
)

// cutWord returns the first word, such as \new or \topo, that an escape would cut and that is likely a folder's name.
func cutWord(typed string) string {
	for _, m := range folderName.FindAllStringSubmatch(typed, -1) {
		if word := m[1]; word[1] == 't' || !slices.Contains(lineStarts, word[2:]) {
			return word
		}
	}
	return ""
}

// hasWindowsPath spots the paths whose backslashes all happen to be valid: D:\new\temp, maps\topo.pdf.
// It must let "Div A:\nHold the line" through.
func hasWindowsPath(typed string) bool {
	first := true
	for word := range strings.FieldsSeq(strings.ReplaceAll(typed, `\\`, "/")) {
		lines, tabs := strings.Count(word, `\n`), strings.Count(word, `\t`)
		drive := len(word) > 4 && word[1:3] == `:\` && 'a' <= word[4] && word[4] <= 'z'
		if drive && (first && lines > 0 || tabs > 0) {
			return true
		}
		if lines+tabs > 0 && !strings.Contains(word, `:\n`) {
			switch strings.ToLower(path.Ext(word)) {
			case ".pdf", ".png", ".jpg", ".jpeg", ".csv", ".tsv", ".xlsx", ".docx", ".md":
				return true
			}
		}
		first = false
	}
	return false
}

// bare reads a value without quotes: a number, true, false, or a date and time.
func (o *outline) bare(key string) *Node {
	end := o.at
	for ; end < len(o.text); end++ {
		if c := o.text[end]; c == '\n' || c == '#' || o.open > 0 && (c == ',' || c == ']' || c == '}') {
			break
		}
	}
	typed := strings.TrimRight(o.text[o.at:end], " \t\r")
	kind, ok := bareKind(typed)
	if !ok {
		o.explainBare(key, typed)
		return nil
	}
	n := o.node(kind, o.here(len(typed)))
	n.Text = typed
	o.at += len(typed)
	return n
}

// isPlainNumber accepts numbers such as 20 and 168.05, which are too common to ask the library about.
func isPlainNumber(typed string) bool {
	whole, fraction, hasPoint := strings.Cut(typed, ".")
	isDigits := func(s string) bool { return s != "" && len(s) < 10 && strings.Trim(s, "0123456789") == "" }
	return isDigits(whole) && whole[0] != '0' && (!hasPoint || isDigits(fraction))
}

func bareKind(typed string) (Kind, bool) {
	switch {
	case typed == "true" || typed == "false":
		return Bool, true
	case typed == "" || len(typed) > 400 || strings.ContainsAny(typed, "[{"):
		return String, false
	case isPlainNumber(typed):
		return Number, true
	}
	decoded, ok := decodeValue(typed)
	if _, isTime := decoded.(time.Time); isTime {
		return DateTime, ok
	}
	return Number, ok
}

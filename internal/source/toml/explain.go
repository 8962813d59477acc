package toml

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"iap/internal/diag"
	"iap/internal/source"
)

const (
	settingHint = `write each setting on its own line, like name = "text"; start a comment with #`
	curlyQuotes = "“”‘’„«»"
)

func (o *outline) fail(at diag.Pos, message, hint string) {
	o.d.Error(at, diag.TOMLSyntax, message, hint)
	o.errors++
	if o.errors >= source.MaxAlike {
		o.at = len(o.text)
	}
}

// startsStatement reports whether line looks like a setting or a table's header, where reading can start again.
func startsStatement(line string) bool {
	line = strings.TrimSpace(line)
	key, sign, _ := cutSetting(line)
	looksLikeYAML := sign == ':' && 'a' <= key[0] && key[0] <= 'z'
	if sign == '=' || looksLikeYAML {
		return true
	}
	name := strings.Trim(line, "[]")
	return name != "" && line[0] == '[' && strings.HasSuffix(line, "]") && !strings.ContainsAny(name, `,"' `)
}

// explainOddCharacter reports a curly quote or an unusual space at the current place, if there is one.
func (o *outline) explainOddCharacter(fix string) bool {
	r, size := utf8.DecodeRuneInString(o.text[o.at:])
	switch {
	case strings.ContainsRune(curlyQuotes, r):
		o.fail(o.here(size), "this is a curly quote, as Word makes them, and only straight quotes work here", fix)
	case r >= utf8.RuneSelf && unicode.IsSpace(r):
		o.fail(o.here(size), "this is a non-breaking space, which comes with text pasted from Word or email", "delete it and type an ordinary space")
	default:
		return false
	}
	return true
}

// explainKey reports a line, or a part of a row, that does not start with "key =". It starts at offset start.
func (o *outline) explainKey(start int) {
	if o.explainOddCharacter(`type it again as "`) {
		return
	}
	o.at = max(start, o.lineStart)
	typed := strings.TrimSpace(o.restOfLine())
	if end := strings.IndexAny(typed, ",}"); o.open > 0 && end > 0 {
		typed = strings.TrimSpace(typed[:end])
	}
	at := o.here(len(typed))
	sign := strings.IndexAny(typed, "=:")
	words := strings.Fields(strings.Trim(typed[:max(sign, 0)], `"' `))
	key := strings.ToLower(strings.Join(words, "_"))
	switch {
	case typed == "+++" || typed == "---":
		o.fail(at, typed+" does not belong among the settings", "delete this line; only a .md file has +++ lines, one before its settings and one after")
	case strings.HasPrefix(typed, ","):
		o.fail(o.here(1), "there is one comma too many here", "delete it")
	case key == "" || len(words) > 4 || strings.ContainsFunc(key, func(r rune) bool { return r >= utf8.RuneSelf || !isBareKey(byte(r)) }):
		o.fail(at, "this is not a setting: it needs a name, then =, then a value", settingHint)
	case typed[sign] == ':':
		o.fail(at, "a setting takes = after its name, not a colon", "write "+key+" = "+asTOML(strings.TrimSpace(typed[sign+1:])))
	default:
		o.fail(o.here(sign), "a setting's name cannot have spaces in it", "write "+key)
	}
}

// explainBare reports a value that needs quotes.
func (o *outline) explainBare(key, typed string) {
	fix := "write " + asTOML(typed)
	if key != "" {
		fix = "write " + key + " = " + asTOML(typed)
	}
	if o.explainOddCharacter(fix) {
		return
	}
	at := o.here(len(typed))
	first, _, _ := strings.Cut(typed, " ")
	_, startsWell := bareKind(first)
	switch {
	case typed == "" && key == "":
		o.fail(at, "an item is missing here", "delete the extra comma or bracket")
	case typed == "":
		o.fail(at, key+" has no value", "put one on the same line, or leave it empty: "+key+` = ""`)
	case o.open > 0 && startsWell && strings.Contains(typed, "="):
		o.fail(o.here(len(first)), "a comma is missing after this value", "put a comma between the values of a row")
	case strings.EqualFold(typed, "true") || strings.EqualFold(typed, "false"):
		o.fail(at, "true and false are written in lower case", fix)
	case typed[0] == '0' && strings.Trim(typed, "0123456789") == "":
		o.fail(at, "a time or a number with a leading zero needs quotes", fix)
	case strings.Trim(typed, "0123456789/-:T ") == "" && (strings.ContainsAny(typed, "/:") || strings.IndexByte(typed, '-') == 4):
		o.fail(at, "a date or a time written this way needs quotes", fix)
	default:
		o.fail(at, "text needs quotes around it", fix)
	}
}

func (o *outline) explainUnclosed(quote string) {
	line := strings.TrimSpace(o.restOfLine())
	at := o.here(len(line))
	switch {
	case len(quote) == 3:
		o.fail(o.here(3), "the text that starts at this "+quote+" never ends", "put "+quote+" after its last line")
		o.at = len(o.text)
	case strings.ContainsAny(line, "“”") || strings.HasSuffix(line, "’"):
		o.fail(at, "this text ends with a curly quote, as Word makes them, and only straight quotes work here", "type the closing quote again as "+quote)
	case strings.Contains(line, `\"`):
		o.fail(at, "the backslash hides this text's closing quote", "use single quotes: "+asString(line[:strings.LastIndexByte(line, '"')]))
	default:
		o.fail(at, "this text has no closing quote", "end it with "+quote+`; for text of several lines, put """ at both ends`)
	}
}

// explainLeftover reports what follows a complete value, or a header if value is nil.
func (o *outline) explainLeftover(value *Node) {
	if o.explainOddCharacter("delete it") {
		return
	}
	rest := strings.TrimSpace(o.restOfLine())
	at := o.here(len(rest))
	_, sign, _ := cutSetting(rest)
	isText := value != nil && value.Kind == String
	switch {
	case o.open > 0 && (rest == "" || rest[0] == '}' || rest[0] == ']'):
		o.fail(o.here(1), "this bracket closes nothing", "delete it, or add the bracket that opens it")
	case o.open > 0 && (sign == '=' || !isText || o.startsItem(rest)):
		o.fail(o.here(1), "a comma is missing before this", "put a comma after every item but the last")
	case rest == ",":
		o.fail(at, "a comma belongs only inside a list", "delete it")
	case strings.HasPrefix(rest, ",") && isText && !strings.Contains(rest, "="):
		o.fail(at, "several values need square brackets around them", fmt.Sprintf("write %s = [%q%s]", value.Key, value.Text, rest))
	case isText && sign != '=' && strings.ContainsAny(rest, `"'`):
		o.fail(at, "the text ended at the quote before this", `if the text has a " in it, put ' at both ends; if it has a ', put " at both ends`)
	case isText && sign != '=':
		o.fail(at, "this is outside the quotes", "move it inside them, or put # before it to make it a comment")
	default:
		o.fail(at, "there is more on this line than one setting", settingHint)
	}
}

// startsItem reports whether what follows a string looks like another item, and not like the rest of that string.
func (o *outline) startsItem(rest string) bool {
	previous := o.text[o.at-1]
	return rest[0] == '{' || rest[0] == previous || previous == ' ' && rest[0] == '"'
}

func (o *outline) explainDuplicate(first *Node, at diag.Pos) {
	hint := "keep one of the two; if this starts a new row, put the row's [[heading]] above it"
	if first.origin == headed {
		hint = "start each row of a table with its name in double brackets: [[" + first.Key + "]]"
	} else if o.open > 0 {
		hint = "keep one of the two"
	}
	o.fail(at, fmt.Sprintf("%q is set twice: here and on line %d", first.Key, first.KeyPos.Line), hint)
}

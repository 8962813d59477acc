package toml

import (
	"fmt"
	"strings"

	"iap/internal/diag"
)

// FrontMatter splits a Markdown file into the TOML between its "+++" lines and the rest, and gives the line on
// which each starts. After an error the whole text is the body, so that nothing typed is lost.
func FrontMatter(file *diag.File, text string, d *diag.List) (front string, frontLine int, body string, bodyLine int) {
	first, rest, line := "", text, 0
	for first == "" && rest != "" {
		first, rest, _ = strings.Cut(rest, "\n")
		first = strings.TrimSpace(first)
		line++
	}
	at := file.At(line, 0, len(first))
	switch {
	case isFence(first):
		end, closing := 0, line
		for l := range strings.Lines(rest) {
			closing++
			if isFence(strings.TrimSpace(l)) {
				return rest[:end], line + 1, rest[end+len(l):], closing + 1
			}
			end += len(l)
		}
		d.Error(at, diag.FrontMatter, "the settings that start at this +++ never end", "put a line of +++ after the last setting, before the text")
	case first == "---":
		checkYAML(at, rest, d)
	case strings.Contains(text, "+++"):
		checkMisplaced(file, text, d)
	}
	return "", 1, text, 1
}

func isFence(line string) bool { return len(line) >= 3 && strings.Trim(line, "+") == "" }

// checkYAML tells front matter between "---" lines from text that starts with a horizontal rule.
func checkYAML(at diag.Pos, rest string, d *diag.List) {
	var (
		fix    string // the first setting, written as TOML
		closed bool   // a second --- was found
		prose  bool   // the first "setting" starts with a capital, as "Note: ..." does
	)
	for line := range strings.Lines(rest) {
		trimmed := strings.TrimSpace(line)
		closed = trimmed == "---" || trimmed == "..." || isFence(trimmed)
		if closed {
			break
		}
		key, sign, value := cutSetting(trimmed)
		switch {
		case fix == "" && sign == '=':
			fix = trimmed
		case fix == "" && sign == ':' && (key == strings.ToLower(key) || strings.HasPrefix(rest, line)):
			fix = fmt.Sprintf("%s = %s", strings.ToLower(key), asTOML(value))
			prose = key != strings.ToLower(key)
		case fix == "" && trimmed != "" && trimmed[0] != '#':
			return
		case prose && sign == 0:
			return // Sentences follow, so it was prose.
		}
	}
	if fix != "" && (closed || !prose) {
		d.Error(at, diag.FrontMatter, "settings between --- lines are YAML, and these files use TOML",
			"change both --- lines to +++, and write each setting like this: "+fix)
	}
}

// checkMisplaced reports a "+++" next to a setting, in a file that does not start with one.
func checkMisplaced(file *diag.File, text string, d *diag.List) {
	n, previous := 0, ""
	for line := range strings.Lines(text) {
		n++
		line = strings.TrimSpace(line)
		if line == "" {
			continue
		}
		_, sign, _ := cutSetting(line)
		_, before, _ := cutSetting(previous)
		if isFence(previous) && sign == '=' || isFence(line) && (before == '=' || previous == "]") {
			d.Error(diag.Pos{File: file, Line: int32(n)}, diag.FrontMatter, "settings are read only at the top of the file, between two +++ lines",
				"make +++ the first line, then the settings, then +++ again, then the text")
			return
		}
		previous = line
	}
}

// cutSetting splits "key = value" or "key: value". sign is 0 if line is neither.
func cutSetting(line string) (key string, sign byte, value string) {
	i := 0
	for i < len(line) && isBareKey(line[i]) {
		i++
	}
	rest := strings.TrimLeft(line[i:], " \t")
	if i == 0 || rest == "" || rest[0] != '=' && rest[0] != ':' {
		return "", 0, ""
	}
	return line[:i], rest[0], strings.TrimSpace(rest[1:])
}

// asTOML writes what someone typed as the TOML value that they most likely meant.
func asTOML(typed string) string {
	lower := strings.ToLower(typed)
	switch {
	case lower == "true" || lower == "false":
		return lower
	case len(typed) > 1 && typed[0] == '[' && strings.HasSuffix(typed, "]"):
		items := strings.Split(typed[1:len(typed)-1], ",")
		for i, item := range items {
			items[i] = asString(item)
		}
		return "[" + strings.Join(items, ", ") + "]"
	}
	return asString(typed)
}

// asString puts typed text in the quotes that suit it, in place of any that it has.
func asString(typed string) string {
	typed = strings.Trim(typed, " \t\"'"+curlyQuotes)
	if runes := []rune(typed); len(runes) > 60 {
		typed = string(runes[:60]) + "..."
	}
	switch {
	case !strings.ContainsAny(typed, `"\`):
		return `"` + typed + `"`
	case !strings.Contains(typed, "'"):
		return "'" + typed + "'"
	}
	return "'''" + typed + "'''"
}

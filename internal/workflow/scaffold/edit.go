package scaffold

import (
	"cmp"
	"path"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"iap/internal/diag"
	"iap/internal/source"
	"iap/internal/source/toml"
)

// editor changes the top-level settings of a TOML or Markdown file. Every other byte stays as it is.
type editor struct {
	markdown bool
	// wide is the file's encoding if it is UTF-16 or UTF-32. Other encodings are edited as bytes.
	wide encoding.Encoding
	// bom is apart so that the first line is like any other.
	bom string
	// lines each have their line end.
	lines []string
}

var (
	wideEncodings = []encoding.Encoding{
		unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
		utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM), utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM),
	}
	// oneLine ends lines where source.Decode does, so that line numbers agree.
	oneLine = regexp.MustCompile(`[^\r\n]*(\r\r\n|\r\n|\r|\n)|[^\r\n]+`)
)

func newEditor(name string, data []byte) *editor {
	e, text := &editor{markdown: !strings.EqualFold(path.Ext(name), ".toml")}, string(data)
	if strings.Contains(text, "\x00") {
		for _, wide := range wideEncodings {
			if narrow, err := wide.NewDecoder().Bytes(data); err == nil && source.Decode(narrow) == source.Decode(data) {
				e.wide, text = wide, string(narrow)
				break
			}
		}
	}
	if rest, ok := strings.CutPrefix(text, "\ufeff"); ok {
		e.bom, text = "\ufeff", rest
	}
	e.lines = oneLine.FindAllString(text, -1)
	return e
}

func (e *editor) bytes() ([]byte, error) {
	data := []byte(e.bom + strings.Join(e.lines, ""))
	if e.wide != nil {
		return e.wide.NewEncoder().Bytes(data)
	}
	return data, nil
}

// parse returns nil for a mistake. `iap check` is what reports it.
func parse(text string, firstLine int) *toml.Node {
	return toml.Parse(&diag.File{}, source.Decode([]byte(text)), firstLine, new(diag.List))
}

// settings returns the top-level settings. In a file with a mistake, it returns those that can be read.
func (e *editor) settings() []*toml.Node {
	text, first := source.Decode([]byte(strings.Join(e.lines, ""))), 1
	if e.markdown {
		text, first, _, _ = toml.FrontMatter(&diag.File{}, text, new(diag.List))
	}
	if root := parse(text, first); root != nil {
		return root.Items
	}
	var found []*toml.Node
	for i, line := range strings.Split(text, "\n") {
		if strings.HasPrefix(strings.TrimSpace(line), "[") {
			break
		}
		if root := parse(line, first+i); root != nil {
			found = append(found, root.Items...)
		}
	}
	return found
}

func (e *editor) setting(key string) *toml.Node {
	for _, n := range e.settings() {
		if strings.EqualFold(n.Key, key) {
			return n
		}
	}
	return nil
}

// extent returns the range of a setting's lines, and what follows its value: spaces, a comment and the line end.
func (e *editor) extent(n *toml.Node) (from, to int, tail string) {
	from = int(n.KeyPos.Line) - 1
	for to = from + 1; to < len(e.lines) && parse(strings.Join(e.lines[from:to], ""), 1) == nil; {
		to++
	}
	text := strings.Join(e.lines[from:to], "")
	end := len(text)
	for i := len(text) - len(e.lines[to-1]); i < end; i++ {
		if text[i] == '#' && parse(text[:i], 1) != nil {
			end = i
		}
	}
	return from, to, text[len(strings.TrimRight(text[:end], " \t\r\n")):]
}

// remove deletes a setting. A comment beside it stays.
func (e *editor) remove(n *toml.Node) {
	from, to, tail := e.extent(n)
	if comment := strings.TrimLeft(tail, " \t"); strings.HasPrefix(comment, "#") {
		e.lines[from] = comment
		from++
	}
	e.lines = slices.Delete(e.lines, from, to)
}

// removeIf deletes the settings that match, and reports whether there were any.
func (e *editor) removeIf(match func(*toml.Node) bool) (removed bool) {
	for _, n := range slices.Backward(e.settings()) {
		if match(n) {
			e.remove(n)
			removed = true
		}
	}
	return removed
}

// set gives a key a TOML value. A new key goes on the line after another, which the file must have.
func (e *editor) set(key, literal, after string) {
	if n := e.setting(key); n != nil {
		from, to, tail := e.extent(n)
		_, rest, _ := strings.Cut(e.lines[from], "=")
		head := strings.TrimSuffix(e.lines[from], strings.TrimLeft(rest, " \t"))
		e.lines = slices.Replace(e.lines, from, to, head+literal+tail)
		return
	}
	_, to, _ := e.extent(e.setting(after))
	line, end := key+" = "+literal, lineEnd(e.lines[to-1])
	if end == "" {
		e.lines[to-1] += cmp.Or(lineEnd(e.lines[0]), "\n")
	}
	e.lines = slices.Insert(e.lines, to, line+end)
}

func lineEnd(line string) string { return line[len(strings.TrimRight(line, "\r\n")):] }

package form

import (
	"fmt"
	"io/fs"
	"path"
	"slices"
	"strconv"
	"strings"

	"iap/internal/diag"
	"iap/internal/source"
	"iap/internal/source/keys"
	"iap/internal/source/prose"
	"iap/internal/source/table"
	"iap/internal/source/toml"
	"iap/internal/value"
)

// Decoder reads the forms of one period.
type Decoder struct {
	FS    fs.FS
	Clock value.Clock
	// Find returns the path of a file that a form names, or reports why there is none.
	Find   func(name Value) (path string, ok bool)
	Sheets *table.Reader
	Diags  *diag.List
	// AsTyped keeps each value's text as it was typed, for editing: 154.28 does not become 154.2800.
	AsTyped bool
}

// decoding is the state of one form while its files are read.
type decoding struct {
	Decoder
	*Form
	// sources remembers where each key got its value, so that a second source is an error.
	sources map[string]diag.Pos
	sheets  *sheetFiles
}

// Decode reads the files that make up one form.
func (dec Decoder) Decode(def *Def, stem, name string, files []string) *Form {
	d := decoding{dec, New(def, stem), map[string]diag.Pos{}, &sheetFiles{}}
	// Spreadsheets come last, as a form's own text may name one of them.
	files = slices.Clone(files)
	slices.SortStableFunc(files, func(a, b string) int { return boolOrder(table.Is(a)) - boolOrder(table.Is(b)) })
	d.Name, d.Pos = name, diag.At(files[0])
	for _, file := range files {
		switch {
		case slices.Contains(d.Files, file):
		case table.Is(file):
			d.ownSheet(file)
		case IsPlainText(file):
			d.plainText(file)
		default:
			d.textFile(file)
		}
	}
	d.readSheets()
	return d.Form
}

func boolOrder(b bool) int {
	if b {
		return 1
	}
	return 0
}

func (d decoding) read(file string) ([]byte, bool) {
	if !slices.Contains(d.Files, file) {
		d.Files = append(d.Files, file)
	}
	data, ok := source.Read(d.FS, file, table.Limit(file), d.Diags)
	if !ok {
		d.keep(diag.At(file), "This file could not be read.")
	}
	return data, ok
}

// keep holds on to input that has no place, for `build --anyway`.
func (d decoding) keep(at diag.Pos, text string) {
	d.Unplaced = append(d.Unplaced, Unplaced{at, strings.TrimSpace(text)})
}

func (d decoding) textFile(name string) {
	data, ok := d.read(name)
	if !ok {
		return
	}
	before := len(*d.Diags)
	text, file := source.Text(name, data, d.Diags)
	top := diag.Pos{File: file, Line: 1}
	if name == d.Pos.Path() {
		d.Pos = top
	}
	front, frontLine, body, bodyLine := text, 1, "", 0
	if !strings.EqualFold(path.Ext(name), ".toml") && !d.Diags.ErrorsSince(before) {
		front, frontLine, body, bodyLine = toml.FrontMatter(file, text, d.Diags)
		if !d.Diags.ErrorsSince(before) {
			d.straySettings(body, diag.Pos{File: file, Line: int32(bodyLine)})
		}
	}
	if d.Diags.ErrorsSince(before) {
		// Conflict markers or broken front matter must never pass for the form's own words.
		d.keep(top, text)
		return
	}
	if strings.TrimSpace(front) != "" {
		if root := toml.Parse(file, front, frontLine, d.Diags); root == nil {
			d.keep(diag.Pos{File: file, Line: int32(frontLine)}, front)
		} else {
			for _, entry := range root.Items {
				d.entry(entry)
			}
		}
	}
	if bodyLine > 0 {
		d.noteBody(diag.Pos{File: file, Line: int32(bodyLine)})
	}
	if strings.TrimSpace(body) != "" {
		d.markdown(body, diag.Pos{File: file, Line: int32(bodyLine)})
		d.spanProse()
	}
}

// claim notes that key gets its value at at. A second source for it is an error.
func (d decoding) claim(key string, at diag.Pos) bool {
	first, taken := d.sources[key]
	if taken {
		hint := "keep one of the two, and delete or move away the other"
		if a, b := first.Path(), at.Path(); a != b && strings.EqualFold(path.Ext(a), path.Ext(b)) {
			hint = "the two files' names collide, as case and punctuation do not count: if they are different forms, change a letter or digit in one name; otherwise keep only one"
		}
		d.Diags.Error(at, diag.Duplicate, fmt.Sprintf("%s is given both here and in %s", key, first), hint)
		return false
	}
	d.sources[key] = at
	return true
}

func (d decoding) entry(n *toml.Node) {
	before := len(*d.Diags)
	key := keys.Normal(n.Key)
	block, field := d.Def.Block(key), d.Def.Field(key)
	switch setter := d.commonKeys(key); {
	case block != nil && block.Kind == TableBlock && !block.Derived:
		d.table(block, n)
		return
	case field != nil && field.Typeable():
		if d.claim(key, n.KeyPos) {
			d.Values[key] = d.nodeValue(field, n)
		}
	case block != nil && block.Kind == ProseBlock && !block.Derived:
		if d.claim(key, n.KeyPos) {
			d.Prose[key] = d.proseNode(n)
		}
	case setter != nil:
		if d.claim(key, n.KeyPos) {
			setter(n, d.Diags)
		}
	case field != nil && field.Kind == Signature:
		d.Diags.Error(n.KeyPos, diag.UnknownKey, "a signature cannot be typed", "remove this line, and sign the printed form in ink")
	default:
		keys.Unknown(n, d.Def.Keys(), d.Diags)
	}
	if d.Diags.ErrorsSince(before) {
		d.keep(n.KeyPos, n.Key+" = "+asTyped(n))
	}
}

// commonKeys returns the reader of a key that every form takes, or nil.
func (d decoding) commonKeys(key string) keys.Setter {
	switch {
	case key == "status":
		return func(n *toml.Node, problems *diag.List) {
			var status string
			keys.OneOf(&status, "draft", "final")(n, problems)
			d.Final = status == "final"
		}
	case key == "units":
		return Values(&d.Units)
	case key == "columns" && d.Def.SheetTable() != nil:
		return d.columnsSetting
	case key == "ignore":
		return Values(&d.Ignore)
	case key == "public", key == "share" && d.Def.IsConfidential():
		return d.yesOrNo(key)
	}
	return nil
}

// Values reads a list of texts with their positions.
func Values(to *[]Value) keys.Setter {
	return keys.Each(func(n *toml.Node, d *diag.List) {
		if keys.Scalar(n, d) {
			*to = append(*to, Value{Text: strings.TrimSpace(n.Text), Pos: n.Pos})
		}
	})
}

// Keys lists what an author can type at the top of the form's TOML.
func (d *Def) Keys() []string {
	var list []string
	for _, f := range d.AllFields() {
		if f.Typeable() {
			list = append(list, f.Key)
		}
	}
	list = slices.Concat(list, blockKeys(d.Typed(TableBlock)), blockKeys(d.Typed(ProseBlock)), []string{"status", "units", "ignore"})
	if d.SheetTable() != nil {
		list = append(list, "columns")
	}
	if d.Field("public") == nil {
		list = append(list, "public")
	}
	if d.IsConfidential() {
		list = append(list, "share")
	}
	return list
}

// proseNode reads a prose block that is typed in TOML.
func (d decoding) proseNode(n *toml.Node) *prose.Text {
	for _, item := range keys.Items(n) {
		keys.Scalar(item, d.Diags)
	}
	return prose.Parse(MarkdownOf(n), n.Pos, d.Diags)
}

// MarkdownOf returns the Markdown in a TOML string. A list of strings is a bulleted list.
func MarkdownOf(n *toml.Node) string {
	if n.Kind != toml.Array {
		return n.Text
	}
	var items []string
	for _, item := range n.Items {
		if item.Kind != toml.Array && item.Kind != toml.Table {
			items = append(items, "- "+strings.ReplaceAll(item.Text, "\n", "\n  "))
		}
	}
	return strings.Join(items, "\n")
}

// asTyped writes a TOML value back, near enough to how it was typed.
func asTyped(n *toml.Node) string {
	var parts []string
	switch n.Kind {
	case toml.Array:
		for _, item := range n.Items {
			parts = append(parts, asTyped(item))
		}
		return "[" + strings.Join(parts, ",\n") + "]"
	case toml.Table:
		for _, item := range n.Items {
			parts = append(parts, item.Key+" = "+asTyped(item))
		}
		return "{ " + strings.Join(parts, ", ") + " }"
	case toml.String:
		if strings.ContainsFunc(n.Text, func(r rune) bool { return r < ' ' && r != '\n' }) {
			return strconv.Quote(n.Text)
		}
		return `"` + n.Text + `"`
	}
	return n.Text
}

// Package scaffold makes the files that people then fill in: a new incident, a form, and the next period.
package scaffold

import (
	"cmp"
	"fmt"
	"path"
	"slices"
	"strings"

	"iap/internal/form"
	"iap/internal/source/edit"
	"iap/internal/value"
)

// template is a form's file to fill in. Its help and examples are TOML comments, so that none of them can print:
// "# " starts help, and "#" alone a line that is ready to use.
type template struct {
	def *form.Def
	// start dates the examples.
	start value.Time
	// name tells one of a repeating form from another, or is a free page's title.
	name string
	// sheet is the spreadsheet that already holds the form's table.
	sheet string
	// values, rows and prose are known already, and are written ready to print.
	values map[string]string
	rows   map[string][]row
	prose  map[string]string

	out strings.Builder
}

// row is a table's row as keys and TOML values, in order.
type row [][2]string

func (r row) String() string {
	cells := make([]string, len(r))
	for i, cell := range r {
		cells[i] = cell[0] + " = " + cell[1]
	}
	return "{ " + strings.Join(cells, ", ") + " }"
}

func (t *template) proseBlocks() []*form.Block {
	return slices.DeleteFunc(t.def.Typed(form.ProseBlock), func(b *form.Block) bool { return b.Adopted })
}

// ext returns the extension that suits the form.
func (t *template) ext() string {
	if len(t.proseBlocks()) > 0 {
		return ".md"
	}
	return ".toml"
}

func (t *template) render() []byte {
	markdown := t.ext() == ".md"
	if markdown {
		t.line("+++")
	}
	t.help(t.def.Heading())
	t.help(t.def.Help)
	t.help("A line that starts with # does not print. To use an example, take off its # and type over it.")
	if markdown {
		t.proseHelp()
	}
	isPrepared := func(f *form.Field) bool { return strings.HasPrefix(f.Key, "prepared_") }
	t.fields("", slices.DeleteFunc(slices.Clone(t.def.Settings), isPrepared))
	for _, b := range t.def.Blocks {
		if b.Kind == form.TableBlock && !b.Derived && !b.Adopted {
			t.table(b)
		}
		t.fields(blockTitle(b), b.Fields)
	}
	t.fields("", slices.DeleteFunc(slices.Clone(t.def.Settings), func(f *form.Field) bool { return !isPrepared(f) }))
	t.commonKeys()
	if markdown {
		t.line("+++")
		t.body()
	}
	return []byte(t.out.String())
}

func (t *template) line(text string) { t.out.WriteString(text + "\n") }

// help writes a comment, wrapped for Notepad. Its lines keep the indent that it starts with.
func (t *template) help(text string) {
	const width = 100
	prefix := "# " + text[:len(text)-len(strings.TrimLeft(text, " "))]
	line := ""
	for _, word := range strings.Fields(text) {
		if line != "" && len(prefix)+len(line)+len(word) >= width {
			t.line(prefix + line)
			line = ""
		}
		line = strings.TrimPrefix(line+" "+word, " ")
	}
	if line != "" {
		t.line(prefix + line)
	}
}

// explained returns "title: help", or whichever of them there is.
func explained(title, help string) string {
	if title == "" || help == "" {
		return title + help
	}
	return strings.TrimRight(title, ".:") + ": " + help
}

func blockTitle(b *form.Block) string {
	if b.Number == "" || b.Title == "" {
		return b.Title
	}
	return b.Number + ". " + b.Title
}

// offered leaves out other editions' keys, which are accepted but have no place of their own on the form.
func offered(f *form.Field) bool { return f.Typeable() && !f.Adopted }

// fields writes the fields that can be typed, under a title.
func (t *template) fields(title string, fields []*form.Field) {
	fields = slices.DeleteFunc(slices.Clone(fields), func(f *form.Field) bool { return !offered(f) || t.def.Field(f.Key) != f })
	if len(fields) == 0 {
		return
	}
	t.line("")
	t.help(title)
	for _, f := range fields {
		label := f.Title
		if strings.EqualFold(label, f.KeyInWords()) || label == "Name" {
			label = ""
		}
		t.help(explained(label, fieldHelp(f)))
		if known := t.values[f.Key]; known != "" {
			t.line(f.Key + " = " + edit.Quote(known))
		} else {
			t.line("#" + f.Key + " = " + t.example(f))
		}
	}
}

// namesFile reports whether a field names a file. Its example would be an error until that file exists.
func namesFile(f *form.Field) bool { return f.Kind == form.Image || path.Ext(f.Example) == ".pdf" }

func fieldHelp(f *form.Field) string {
	help := f.Help
	switch {
	case f.Kind == form.Choice:
		help += " The choices are " + strings.Join(f.Options, ", ") + "."
	case namesFile(f) && f.Example != "":
		help += " For example, " + f.Example + "."
	case help == "" && (f.From != "" || f.Key == "prepared_by"):
		help = "Filled in unless you type it."
	case help == "" && (f.Kind == form.YesNo || f.Kind == form.Check):
		help = "true or false."
	}
	return strings.TrimSpace(help)
}

// example returns a TOML value for a field. One that the definition gives no example for is left empty.
func (t *template) example(f *form.Field) string {
	typed, _ := value.Clock{}.Parse(f.Example)
	switch {
	case f.Key == "unit" && t.def.Field(f.Key) == f && t.name != "":
		return edit.Quote(t.name)
	case namesFile(f):
		return `""`
	case f.Kind == form.Time && typed.HasDate && !typed.HasClock:
		return edit.Quote(t.start.Date())
	case f.Kind == form.Time && (typed.HasDate || f.Example == ""):
		return edit.Quote(t.start.String())
	case f.Kind == form.YesNo || f.Kind == form.Check:
		answer, _ := value.ParseAnswer(f.Example)
		return fmt.Sprint(answer != value.No)
	}
	if n, ok := value.ParseCount(f.Example); ok && f.Kind == form.Count {
		return fmt.Sprint(n)
	}
	return edit.Quote(f.Example)
}

func (t *template) table(b *form.Block) {
	t.line("")
	title := cmp.Or(blockTitle(b), b.Name())
	if t.sheet != "" && b == t.def.SheetTable() {
		t.help(explained(title, "this table is in "+t.sheet+"."))
		return
	}
	t.help(explained(title, b.Help))
	columns := slices.DeleteFunc(slices.Clone(b.Columns), func(c *form.Field) bool { return !offered(c) })
	var keys []string
	for _, c := range columns {
		keys = append(keys, c.Key)
	}
	t.help("A row can have " + strings.Join(keys, ", ") + ".")
	for _, c := range columns {
		if help := fieldHelp(c); help != "" && (c.Help != "" || c.From == "") {
			t.help("  " + explained(c.Key, help))
		}
	}
	if len(b.Rows) > 0 {
		t.help("These rows always print. To fill one in, add a row with its " + b.Columns[0].Key + ": " + strings.Join(b.Rows, "; ") + ".")
	}
	if b == t.def.SheetTable() {
		t.help("Or use a spreadsheet with those headings, named like this file but .csv or .xlsx.")
	}
	rows := t.rows[b.Key]
	comment := ""
	if len(rows) == 0 {
		rows = []row{t.exampleRow(columns)}
		comment = "#"
	}
	t.line(comment + b.Key + " = [")
	for _, r := range rows {
		t.line(comment + "  " + r.String() + ",")
	}
	t.line(comment + "]")
}

// exampleRow has the columns that have examples, or else the first few.
func (t *template) exampleRow(columns []*form.Field) (r row) {
	shown := slices.DeleteFunc(slices.Clone(columns), func(c *form.Field) bool { return c.Example == "" })
	if len(shown) == 0 {
		shown = columns[:min(len(columns), 5)]
	}
	for _, c := range shown {
		r = append(r, [2]string{c.Key, t.example(c)})
	}
	return r
}

func (t *template) commonKeys() {
	if t.def.ID == form.PageID {
		t.line("")
		t.help("Only these units' packets hold the page.")
		t.line(`#units = ["All"]`)
		t.help("true puts the page in the public edition.")
		t.line("#public = false")
	}
	t.line("")
	t.help("Mark it final when it is ready for approval.")
	t.line(`#status = "final"`)
}

// proseHelp is in the front matter because Markdown has no comment that stays out of the plan.
func (t *template) proseHelp() {
	t.line("")
	t.help("Type the text at the end of this file, below the +++ line.")
	for _, b := range t.proseBlocks() {
		help := b.Help
		if b.Example != "" {
			help += " For example: " + b.Example
		}
		if help != "" {
			t.help("  " + explained(t.def.HeadingOf(b), strings.TrimSpace(help)))
		}
	}
}

func (t *template) body() {
	if t.def.ID == form.PageID {
		t.line("")
		return
	}
	for _, b := range t.proseBlocks() {
		t.line("\n## " + t.def.HeadingOf(b) + "\n")
		if text := t.prose[b.Key]; text != "" {
			t.line(text)
		}
	}
}

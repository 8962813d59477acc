// Package amend changes one value of a form in whichever of its files holds it. It reads the new bytes
// back with the real decoder, and refuses the change unless exactly the intended value changed.
// The editor and `iap carry` both write through it. It returns bytes and never touches the disk.
package amend

import (
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"io/fs"
	"path"
	"slices"
	"strings"

	"iap/internal/diag"
	"iap/internal/form"
	"iap/internal/source/edit"
	"iap/internal/source/keys"
	"iap/internal/source/table"
	"iap/internal/source/toml"
	"iap/internal/value"
)

// Target is one form of one period.
type Target struct {
	FS    fs.FS
	Clock value.Clock
	Def   *form.Def
	// Dir is the period's folder, where a new file goes.
	Dir string
	// Name and Files are those of the form.Form. A form that has no file yet has no Files.
	Name  string
	Files []string
}

// Content is a form as it is typed: 154.28 is not yet 154.2800, and nothing is looked up.
type Content struct {
	// Version changes whenever any byte of the form's files does.
	Version string
	// Fields also has the single keys that every form takes, such as status. Lists has units and ignore.
	Fields map[string]string
	Lists  map[string][]string
	// Columns is the form's `columns` key: a spreadsheet's headings, and the column that each fills.
	Columns map[string]string
	// Prose is each block's Markdown.
	Prose  map[string]string
	Tables map[string]*Table
	// Pos gives the place of each field, list and prose block that is in a file.
	Pos map[string]diag.Pos
	// Broken means that a file has a mistake which keeps it from being read. It must be fixed as text.
	Broken bool
	Diags  diag.List

	form *form.Form
	// files is the form's files with the changes so far.
	files changedFS
}

// Table is a table as it is typed.
type Table struct {
	Rows []Row
	// File holds the table. It is "" if no file has it yet.
	File string
	// ReadOnly, if not "", says why the table cannot be changed.
	ReadOnly string

	layouts []table.Layout
}

// Row is a row that has some text. Cells leaves out the empty ones.
type Row struct {
	Cells map[string]string
	// Heading is a TOML subheading. In a spreadsheet a subheading is just a row with one cell.
	Heading string
	Pos     diag.Pos
	// CellPos gives the place of each cell that has one in the file.
	CellPos map[string]diag.Pos
}

// Heading is the column that stands for a row's subheading in an Op.
const Heading = "heading"

// unreadable lists the errors after which some of a file is not read at all.
var unreadable = []diag.Code{diag.TOMLSyntax, diag.FrontMatter, diag.MergeConflict, diag.ControlCharacter, diag.NotText,
	diag.Unreadable, diag.TooLarge, diag.TooDeep, diag.UnclosedQuote, diag.NoHeader}

func breaksFile(d diag.Diagnostic) bool {
	return d.Severity == diag.Error && slices.Contains(unreadable, d.Code)
}

// Read returns what is typed in a form's files.
func Read(t Target) *Content { return t.read(changedFS{base: t.FS, data: map[string][]byte{}}) }

func (t Target) read(files changedFS) *Content {
	c := &Content{Fields: map[string]string{}, Lists: map[string][]string{}, Columns: map[string]string{},
		Prose: map[string]string{}, Tables: map[string]*Table{}, Pos: map[string]diag.Pos{}, files: files}
	sheets := &table.Reader{}
	c.form = form.New(t.Def, t.Def.Stem(t.Name))
	if len(t.Files) > 0 {
		decoder := form.Decoder{FS: files, Clock: t.Clock, Find: t.find, Sheets: sheets, Diags: &c.Diags, AsTyped: true}
		c.form = decoder.Decode(t.Def, c.form.Stem, t.Name, t.Files)
	}
	c.Broken = slices.ContainsFunc(c.Diags, breaksFile)
	for key, v := range c.form.Values {
		c.Pos[key] = v.Pos
		setText(c.Fields, key, v.Text)
	}
	for key, typed := range c.form.Tables {
		c.Tables[key] = readTable(typed, sheets.Layouts)
	}
	version := sha256.New()
	for _, name := range t.Files {
		data, _ := fs.ReadFile(files, name) // The decoder has reported a file that cannot be read.
		fmt.Fprintf(version, "%s %d %s", name, len(data), data)
		if !table.Is(name) {
			c.readSettings(name, data)
		}
	}
	c.Version = hex.EncodeToString(version.Sum(nil)[:12])
	t.readParts(c)
	return c
}

// find returns the spreadsheet that the form names. The loader has already put it among the form's files.
func (t Target) find(name form.Value) (string, bool) {
	base := path.Base(strings.ReplaceAll(name.Text, `\`, "/"))
	for _, file := range t.Files {
		if strings.EqualFold(path.Base(file), base) || strings.EqualFold(path.Base(file), strings.ReplaceAll(base, "%20", " ")) {
			return file, true
		}
	}
	return "", false
}

// setText keeps only text that is not empty, so that an empty value and a missing one are equal.
func setText(texts map[string]string, key, text string) {
	if text == "" {
		delete(texts, key)
	} else {
		texts[key] = text
	}
}

// readSettings reads the keys whose text the decoder does not keep: prose, and those that every form takes.
func (c *Content) readSettings(name string, data []byte) {
	file, err := edit.Open(name, data)
	if err != nil {
		return
	}
	for _, n := range file.Settings() {
		key := keys.Normal(n.Key)
		block := c.form.Def.Block(key)
		switch {
		case c.form.Tables[key] != nil, c.form.Def.Field(key) != nil:
			continue
		case block != nil && block.Kind == form.ProseBlock:
			setText(c.Prose, key, tidyProse(form.MarkdownOf(n)))
		case n.Kind == toml.Table:
			for _, entry := range n.Items {
				if key == columnsKey {
					c.Columns[entry.Key] = entry.Text
				}
			}
		case n.Kind == toml.Array || key == "units" || key == "ignore":
			for _, item := range keys.Items(n) {
				c.Lists[key] = append(c.Lists[key], item.Text)
			}
		default:
			setText(c.Fields, key, strings.TrimSpace(n.Text))
		}
		c.Pos[key] = n.Pos
	}
}

const columnsKey = "columns"

const convertedReason = "it is a radio program's export, or is laid out as the printed form"

func readTable(typed *form.Table, layouts []table.Layout) *Table {
	t := &Table{File: typed.Pos.Path()}
	for _, layout := range layouts {
		// A sheet that is laid out as the whole form may have a table that another file overrules.
		isOverruled := len(typed.Rows) > 0 && typed.Rows[0].Pos.Path() != layout.Header.Path()
		if layout.Key == typed.Block.Key && !isOverruled {
			t.layouts = append(t.layouts, layout)
			t.File = layout.Header.Path()
		}
	}
	switch {
	case strings.EqualFold(path.Ext(t.File), ".xlsx"):
		t.ReadOnly = "it is in an Excel workbook"
	case len(t.layouts) > 0 && t.layouts[0].Converted:
		t.ReadOnly = convertedReason
	}
	for _, row := range typed.Rows {
		t.Rows = append(t.Rows, t.readRow(row))
	}
	return t
}

func (t *Table) readRow(typed *form.Row) Row {
	row := Row{Cells: map[string]string{}, CellPos: map[string]diag.Pos{}, Heading: typed.Heading.Text, Pos: typed.Pos}
	for i, column := range typed.Block.Columns {
		setText(row.Cells, column.Key, typed.Cells[i].Text)
		if at := typed.Cells[i].Pos; at.File != nil && at != typed.Pos || typed.Cells[i].Text != "" {
			row.CellPos[column.Key] = at
		}
	}
	if row.Heading != "" && t.layouts != nil {
		key := firstColumn(t.layoutAt(row.Pos))
		row.Cells[key], row.CellPos[key] = row.Heading, typed.Heading.Pos
		row.Heading = ""
	}
	return row
}

// layoutAt returns the layout of the spreadsheet's header above a row.
func (t *Table) layoutAt(row diag.Pos) table.Layout {
	var found table.Layout
	for i, layout := range t.layouts {
		if i == 0 || layout.Header.Line < row.Line {
			found = layout
		}
	}
	return found
}

// firstColumn returns the key of a spreadsheet's leftmost column, which is where a subheading is typed.
func firstColumn(layout table.Layout) string {
	first := ""
	for key, field := range layout.Fields {
		if first == "" || field < layout.Fields[first] {
			first = key
		}
	}
	return first
}

package form

import (
	"slices"
	"strings"

	"iap/internal/diag"
	"iap/internal/source/table"
	"iap/internal/value"
)

// Sheets reads spreadsheets for one form, without putting them in it. It shows how a file or a paste would be read.
type Sheets struct {
	Def *Def
	// Stem names the form's files in hints. If it is empty, the form's number does.
	Stem  string
	Clock value.Clock
	// Columns is the form's `columns` setting.
	Columns map[string]string
}

// Read reads a spreadsheet, which need not be in the period's folder, as one of the form's tables.
func (s Sheets) Read(b *Block, name string, data []byte, d *diag.List) table.Reading {
	return new(table.Reader).Read(name, data, s.describe(b), d)
}

// Paste reads cells that were copied from a spreadsheet program. If they have no headings, they fill
// the columns with these keys, in order.
func (s Sheets) Paste(b *Block, text string, keys []string, d *diag.List) table.Reading {
	return table.Paste(text, s.describe(b), keys, d)
}

// describe tells package table what a table has, and what else is on its form.
func (s Sheets) describe(b *Block) table.Table {
	want := s.describeTable(b)
	for _, other := range s.Def.Blocks {
		switch {
		case other == b || other.Kind == BandBlock:
		case other.Derived && b.Place == Hidden && other.Kind == TableBlock:
			want.Sections = append(want.Sections, other.Name())
		case other.Derived:
		case other.Kind == TableBlock:
			want.Others = append(want.Others, s.describeTable(other))
		default:
			want.Blocks = append(want.Blocks, s.describeBlock(other))
		}
	}
	return want
}

func (s Sheets) describeBlock(b *Block) table.Block {
	block := table.Block{Key: b.Key, Titles: append([]string{b.Name()}, b.Aliases...), Prose: b.Kind == ProseBlock}
	for _, f := range b.Fields {
		if f.Typeable() {
			block.Fields = append(block.Fields, describeField(b, f))
		}
	}
	// prepared_at belongs to "Prepared by", although the form prints it in the page's foot.
	if when := s.Def.Field(b.Key + "_at"); when != nil && when.Typeable() && !slices.Contains(b.Fields, when) {
		block.Fields = append(block.Fields, table.Column{Key: when.Key, Headings: []string{"Date/Time"}, Kind: table.Time})
	}
	return block
}

func (s Sheets) describeTable(b *Block) table.Table {
	t := table.Table{Stem: s.Stem, FormTitle: s.Def.Title, Key: b.Key, Title: b.Name(), Given: s.Columns, Clock: s.Clock}
	if t.Stem == "" {
		t.Stem = s.Def.ID
	}
	for _, c := range b.Columns {
		if c.Typeable() {
			t.Columns = append(t.Columns, describeField(b, c))
		}
	}
	return t
}

var sheetKinds = map[Kind]table.Kind{Frequency: table.Frequency, Coordinates: table.Coordinates, Tone: table.Tone, Time: table.Time,
	Count: table.Count, Contact: table.Contact, YesNo: table.Answer, Check: table.Answer}

func describeField(b *Block, f *Field) table.Column {
	c := table.Column{Key: f.Key, Headings: slices.Concat([]string{f.Name()}, f.Aliases), Kind: sheetKinds[f.Kind], Total: f.Total}
	if f.Group != "" {
		c.Headings = append(c.Headings, b.GroupTitle(f)+" "+f.Name())
	}
	switch f.Kind {
	case YesNo, Check, Level:
		c.Options = []string{Yes, No}
	case Choice:
		c.Options = f.Options
	}
	return c
}

// SheetName returns the name of the table's sheet in an exported workbook.
func (f *Form) SheetName(b *Block) string { return table.Name(f.Stem, b.Key) }

// IsExportedSheet reports whether an exported workbook could have a sheet of this name.
func (l *Library) IsExportedSheet(name string) bool {
	stem, _, _ := strings.Cut(name, " ")
	def, _ := l.Match(stem)
	return strings.HasPrefix(name, "filled-") || table.IsShortened(name) ||
		def != nil && slices.ContainsFunc(def.Typed(TableBlock), func(b *Block) bool { return table.Name(stem, b.Key) == name })
}

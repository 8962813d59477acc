package form

import (
	"maps"
	"slices"

	"iap/internal/diag"
	"iap/internal/source/prose"
	"iap/internal/source/table"
)

// Form is a filled-in form. The decoder's result holds only what was typed, and is never changed.
// What the plan looks up goes into a Copy.
type Form struct {
	Def *Def
	// Stem names the form's page: "204-division-a".
	Stem string
	// Name is what follows the number in the file's name, as typed: "division-a".
	Name  string
	Files []string
	// Pos is the form's main file.
	Pos    diag.Pos
	Final  bool
	Public bool
	// Units, if any, are the only units whose packets hold the form.
	Units []Value
	// Ignore lists the warnings that are silenced for the form's files.
	Ignore []Value
	Values map[string]Value
	Tables map[string]*Table
	Prose  map[string]*prose.Text
	// Parts says where each prose block is in the form's Markdown file.
	Parts    []Part
	Unplaced []Unplaced
	// Readings say how the columns of its spreadsheets were read.
	Readings []table.Reading
}

// Value is a field or a cell, as it prints.
type Value struct {
	Text string
	Pos  diag.Pos
	Link *Link
	// Derived marks a value that was looked up rather than typed here.
	Derived bool
	// Partial marks a total that leaves out a cell with no plain number.
	Partial bool

	parsed *parsed
}

// Link leads to a page of the same plan, or to a place in it.
type Link struct {
	Label  string
	Stem   string
	Anchor string
}

// Table holds a table block's rows.
type Table struct {
	Block *Block
	Rows  []*Row
	// OwnTotal is a spreadsheet's last row, if it only adds up the others. It is not one of Rows.
	OwnTotal *Row
	// Pos is where the table was typed. It is zero if the table was not.
	Pos diag.Pos
}

// Row is a row of a table, with a cell for each of the block's columns.
type Row struct {
	Block *Block
	Pos   diag.Pos
	// Only the decoder writes to Cells. A Copy shares them with the typed row until SetCell changes one.
	Cells  []Value
	shared bool
	// Heading makes the row a subheading across the table.
	Heading Value
	// Anchor, if set, lets a Link lead to the row.
	Anchor string
	// UsedBy lists the pages that take their values from the row.
	UsedBy []*Link
}

// Unplaced is input that could not be read or placed. `build --anyway` prints it as typed.
type Unplaced struct {
	Pos  diag.Pos
	Text string
}

// New returns an empty form.
func New(def *Def, stem string) *Form {
	f := &Form{Def: def, Stem: stem, Values: map[string]Value{}, Tables: map[string]*Table{}, Prose: map[string]*prose.Text{}}
	for _, b := range def.Blocks {
		if b.Kind == TableBlock {
			f.Tables[b.Key] = &Table{Block: b}
		}
	}
	return f
}

// Copy returns a form that can be changed without changing this one, which must not change afterward.
func (f *Form) Copy() *Form {
	own := *f
	own.Values = maps.Clone(f.Values)
	own.Unplaced = slices.Clone(f.Unplaced)
	own.Tables = make(map[string]*Table, len(f.Tables))
	for key, t := range f.Tables {
		own.Tables[key] = t.copy()
	}
	own.Prose = make(map[string]*prose.Text, len(f.Prose))
	for key, text := range f.Prose {
		own.Prose[key] = text.Copy()
	}
	return &own
}

func (t *Table) copy() *Table {
	own := *t
	own.Rows = slices.Clone(t.Rows)
	for i, row := range t.Rows {
		own.Rows[i] = row.copy()
	}
	return &own
}

// copy leaves the cells to be copied when one is changed, since few of a long roster's ever are.
func (r *Row) copy() *Row {
	own := *r
	own.shared = true
	return &own
}

// Derived returns a looked-up value.
func Derived(text string) Value { return Value{Text: text, Derived: true} }

// Typed reports whether an author typed the value in this place.
func (v Value) Typed() bool { return v.Text != "" && !v.Derived }

// Get returns a field's value. A nil form has no values.
func (f *Form) Get(key string) Value {
	if f == nil {
		return Value{}
	}
	return f.Values[key]
}

// Fill gives a field a looked-up value, unless it has one.
func (f *Form) Fill(key string, v Value) {
	if v.Text != "" && f.Values[key].Text == "" {
		v.Derived = true
		f.Values[key] = v
	}
}

// Table returns a table. If there is no such form or table, the rows added to it go nowhere.
func (f *Form) Table(key string) *Table {
	if f == nil || f.Tables[key] == nil {
		return &Table{Block: &Block{Key: key}}
	}
	return f.Tables[key]
}

// WasTyped reports whether an author gave the table, even as an empty one.
func (t *Table) WasTyped() bool { return t.Pos.File != nil }

// NewRow returns an empty row that is not yet in the table.
func (t *Table) NewRow(at diag.Pos) *Row {
	return &Row{Block: t.Block, Pos: at, Cells: make([]Value, len(t.Block.Columns))}
}

// Add appends an empty row.
func (t *Table) Add(at diag.Pos) *Row {
	row := t.NewRow(at)
	t.Rows = append(t.Rows, row)
	return row
}

// Entries returns the rows that are not subheadings.
func (t *Table) Entries() []*Row {
	if !slices.ContainsFunc(t.Rows, (*Row).IsHeading) {
		return t.Rows
	}
	return slices.DeleteFunc(slices.Clone(t.Rows), (*Row).IsHeading)
}

// IsHeading reports whether the row is a subheading.
func (r *Row) IsHeading() bool { return r.Heading.Text != "" }

// Get returns a cell. An empty cell has its row's position.
func (r *Row) Get(key string) Value {
	if i := r.Block.Column(key); i >= 0 && r.Cells[i].Text != "" {
		return r.Cells[i]
	}
	return Value{Pos: r.Pos}
}

// Text returns a cell's text.
func (r *Row) Text(key string) string { return r.Get(key).Text }

// Set replaces a cell, if the table has that column.
func (r *Row) Set(key string, v Value) {
	if i := r.Block.Column(key); i >= 0 {
		r.SetCell(i, v)
	}
}

// SetCell replaces the cell in column i.
func (r *Row) SetCell(i int, v Value) {
	if r.shared {
		r.Cells = slices.Clone(r.Cells)
		r.shared = false
	}
	r.Cells[i] = v
}

// Fill gives a cell a looked-up value, unless it has one.
func (r *Row) Fill(key string, v Value) {
	if i := r.Block.Column(key); i >= 0 && v.Text != "" && r.Cells[i].Text == "" {
		v.Derived = true
		r.SetCell(i, v)
	}
}

// SetLink makes a cell a link.
func (r *Row) SetLink(key string, link *Link) {
	if i := r.Block.Column(key); i >= 0 {
		linked := r.Cells[i]
		linked.Link = link
		r.SetCell(i, linked)
	}
}

// HasTyped reports whether an author typed anything in the block.
func (f *Form) HasTyped(b *Block) bool {
	if b.Kind == ProseBlock && !f.Prose[b.Key].Empty() {
		return true
	}
	if t := f.Tables[b.Key]; t != nil && t.WasTyped() && len(t.Rows) > 0 {
		return true
	}
	return slices.ContainsFunc(b.Fields, func(field *Field) bool { return f.Values[field.Key].Typed() })
}

// Package form holds the definitions of forms, and decodes a form's files by its definition.
package form

import (
	"slices"
	"strings"

	"iap/internal/diag"
)

// Def is what a form is: its blocks, their numbers, and the values that they take.
// docs/adaptation.md describes each key.
type Def struct {
	ID         string // starts the form's file names: "204", "205a", "cover"
	Label      string // "ICS 204"
	Title      string
	Help       string
	AdaptedFor string
	Template   string // draws the whole page, in place of form.html
	Preparer   string // a position in the 203
	Approver   string
	Sheet      string // the table that a spreadsheet with the form's own stem fills
	Paper      string
	Landscape  bool
	Repeats    bool
	Record     bool // belongs to one period, so `iap next` leaves it behind
	Public     bool // may be in the public edition
	// Confidential keeps it off the share. IsConfidential has the whole rule.
	Confidential bool
	Settings     []*Field
	Pos          diag.Pos // the top of the form's own file
	Blocks       []*Block

	// mainProse is the first prose block of the form's own file, whatever later files put before it.
	mainProse string
	// fields indexes Settings and every block's fields.
	fields map[string]*Field
}

// BlockKind says what a block holds.
type BlockKind string

// A block of any kind may also have fields, which follow its table or prose.
const (
	FieldsBlock BlockKind = "fields"
	ProseBlock  BlockKind = "prose"
	TableBlock  BlockKind = "table"
	BandBlock   BlockKind = "band" // a shaded title across the page
)

// Place says where on the sheet a block is printed.
type Place string

// The head and the foot repeat on a continuation page.
const (
	Head   Place = "head"
	Body   Place = "body"
	Foot   Place = "foot"
	Hidden Place = "hidden" // other blocks print its values
)

// Block is one numbered box of a form.
type Block struct {
	Key, Number, Title, Note string
	Help, Example            string
	Text                     string // fixed wording under the title
	View                     string // a template that draws the block's content
	Aliases                  []string
	Kind                     BlockKind
	Place                    Place
	Width                    int  // percent of the page
	Stack                    int  // neighbors with a Stack stand in that column of the page
	Across                   int  // fields stand in a grid of this many columns
	Grow                     int  // its share of the space left on the page
	Inline                   bool // its fields follow the title on the same line
	Tall                     bool
	Joined                   bool // no rule between it and the block before
	NewPage                  bool
	Bare                     bool // no column heads
	Subheadings              bool // a spreadsheet row with one cell is a subheading
	Required                 bool
	Derived                  bool // filled by the program, never typed
	Private                  bool
	Spare                    bool // printed only when something is typed in it
	Optional                 bool // printed only when it holds something, typed or looked up
	Adopted                  bool // another edition's, kept so that the same content builds
	Upright                  bool // a band stands on its side, in the margin of the blocks after it
	Fields                   []*Field
	// Rows name the lines that a table always has, by their first column.
	Rows []string
	// Columns are in the order declared, which is the order of a row's cells.
	Columns []*Field
	// Groups gives a long title for a short Group of its columns.
	Groups map[string]string
	// Order lists the columns as printed. Those that it leaves out are spare.
	Order []string
	Pos   diag.Pos

	// standing holds what else the definition says of each of Rows.
	standing map[string]map[string]string
	// lettered marks a block that an adaptation adds among the form's own.
	lettered bool
}

// Kind says how a value is read and printed.
type Kind string

// The kinds of value.
const (
	Text        Kind = "text"
	Time        Kind = "time"
	YesNo       Kind = "yesno"
	Check       Kind = "check"
	Choice      Kind = "choice"
	Level       Kind = "level" // a Yes box and a level, as for a trauma center
	Count       Kind = "count"
	Frequency   Kind = "frequency"
	Tone        Kind = "tone"
	Contact     Kind = "contact"
	Coordinates Kind = "coordinates"
	Image       Kind = "image"
	Signature   Kind = "signature"
)

// Field is one value of a block, or one column of a table.
type Field struct {
	Key, Title    string
	Help, Example string
	From          string // where its default comes from
	Group         string // a heading over this column and its neighbors
	With          string // printed in that column's cell
	Aliases       []string
	Options       []string
	Note          string   // under its title, in a table of ratings
	Meanings      []string // what each option stands for, in a table of ratings
	Kind          Kind
	Width         int
	Upright       bool // its column head is turned on its side
	Split         bool // a time prints as Date and Time
	Total         bool
	Required      bool
	Fixed         bool // always derived, never typed
	Private       bool
	Numbered      bool // an empty cell prints its row's number
	Spare         bool
	Adopted       bool // another edition's, kept so that the same content builds
	Optional      bool // printed only when it has a value, typed or looked up
	Pos           diag.Pos
	// FromPos and withPos are where From and With were set, which may be a later file than Pos.
	FromPos, withPos diag.Pos
}

// Heading returns the form's title as it is printed.
func (d *Def) Heading() string {
	heading := d.Title
	if d.Label != "" {
		heading += " (" + d.Label + ")"
	}
	if d.AdaptedFor != "" {
		heading += ", Adapted for " + d.AdaptedFor
	}
	return heading
}

// Block returns the block with the key, or nil.
func (d *Def) Block(key string) *Block {
	if i := slices.IndexFunc(d.Blocks, func(b *Block) bool { return b.Key == key }); i >= 0 {
		return d.Blocks[i]
	}
	return nil
}

// Field returns the field or setting with the key, or nil.
func (d *Def) Field(key string) *Field { return d.fields[key] }

// AllFields returns the settings and the blocks' fields, each key once.
func (d *Def) AllFields() []*Field {
	all := slices.Clone(d.Settings)
	for _, b := range d.Blocks {
		all = append(all, b.Fields...)
	}
	return slices.DeleteFunc(all, func(f *Field) bool { return d.fields[f.Key] != f })
}

// Typed returns the blocks of a kind that an author fills in. The first prose block, which takes
// text that has no heading, is the same in every edition and adaptation.
func (d *Def) Typed(kind BlockKind) []*Block {
	var blocks []*Block
	for _, b := range d.Blocks {
		switch {
		case b.Kind != kind || b.Derived:
		case b.Key == d.mainProse:
			blocks = slices.Insert(blocks, 0, b)
		default:
			blocks = append(blocks, b)
		}
	}
	return blocks
}

// SheetTable returns the table that a spreadsheet with the form's own stem fills, or nil.
func (d *Def) SheetTable() *Block {
	if d.Sheet != "" {
		return d.Block(d.Sheet)
	}
	if tables := d.Typed(TableBlock); len(tables) > 0 {
		return tables[0]
	}
	return nil
}

// Name returns the block's title, or else its key in words.
func (b *Block) Name() string { return titleOr(b.Title, b.Key) }

// Name returns the field's title, or else its key in words.
func (f *Field) Name() string { return titleOr(f.Title, f.Key) }

func titleOr(title, key string) string {
	if title != "" || key == "" {
		return title
	}
	return strings.ToUpper(key[:1]) + strings.ReplaceAll(key[1:], "_", " ")
}

// Column returns the index of a column, or -1.
func (b *Block) Column(key string) int { return indexOfField(b.Columns, key) }

func indexOfField(fields []*Field, key string) int {
	for i, f := range fields {
		if f.Key == key {
			return i
		}
	}
	return -1
}

// Typeable reports whether an author may give the field a value.
func (f *Field) Typeable() bool { return !f.Fixed && f.Kind != Signature }

// GroupTitle returns the heading over a column and its neighbors, or "".
func (b *Block) GroupTitle(column *Field) string {
	if title, ok := b.Groups[column.Group]; ok {
		return title
	}
	return column.Group
}

// KeyInWords returns "Last day" for last_day.
func (f *Field) KeyInWords() string { return titleOr("", f.Key) }

// HasBoxes reports whether a value of the kind prints as checkboxes, which show even when it is empty.
func (k Kind) HasBoxes() bool { return k == YesNo || k == Check || k == Choice || k == Level }

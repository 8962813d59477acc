package form

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"iap/internal/diag"
)

// next, as a block's number, follows the highest number of the form.
const next = "next"

// adopt takes from another edition's definition the blocks, fields and columns that this one
// lacks, as spares, so that the same content builds and prints whole under every edition.
func (d *Def) adopt(other *Def) {
	d.index()
	for _, theirs := range other.Blocks {
		theirs.Fields = slices.DeleteFunc(theirs.Fields, func(f *Field) bool { return !f.Typeable() || d.takes(f.Key) })
		for _, f := range slices.Concat(theirs.Fields, theirs.Columns) {
			f.Adopted = true
			f.Required = false
			f.Optional = false
			f.Private = f.Private || theirs.Private
		}
		if ours := d.Block(theirs.Key); ours != nil {
			ours.adopt(theirs)
		} else if theirs.Kind == FieldsBlock && len(theirs.Fields) > 0 || theirs.holdsContent() && !theirs.Derived && !d.takes(theirs.Key) {
			theirs.makeSpare()
			theirs.Adopted = true
			theirs.Optional = false
			d.Blocks = append(d.Blocks, theirs)
		}
	}
	for _, setting := range other.Settings {
		if !d.takes(setting.Key) {
			setting.Adopted = true
			d.Settings = append(d.Settings, setting)
		}
	}
}

func (b *Block) adopt(theirs *Block) {
	b.Aliases = addName(b.Aliases, b.Title, theirs.Title)
	for _, f := range theirs.Fields {
		// In its own edition the block's title may be all that names the field.
		f.Title = cmp.Or(f.Title, f.KeyInWords())
		f.Spare = true
		b.Fields = append(b.Fields, f)
	}
	for _, column := range theirs.Columns {
		if i := b.Column(column.Key); i >= 0 {
			b.Columns[i].Aliases = addName(b.Columns[i].Aliases, b.Columns[i].Title, column.Title)
		} else if b.Kind == TableBlock {
			column.Spare = true
			column.With = ""
			b.Columns = append(b.Columns, column)
		}
	}
}

func addName(aliases []string, own, name string) []string {
	if name == "" || name == own || slices.Contains(aliases, name) {
		return aliases
	}
	return append(aliases, name)
}

// takes reports whether the form has a field, a table or prose with the key.
func (d *Def) takes(key string) bool {
	b := d.Block(key)
	return d.fields[key] != nil || b != nil && b.holdsContent()
}

func (b *Block) holdsContent() bool { return b.Kind == TableBlock || b.Kind == ProseBlock }

func (d *Def) index() {
	d.fields = map[string]*Field{}
	for _, b := range d.Blocks {
		for _, f := range b.Fields {
			if d.fields[f.Key] == nil {
				d.fields[f.Key] = f
			}
		}
	}
	for _, f := range d.Settings {
		if d.fields[f.Key] == nil {
			d.fields[f.Key] = f
		}
	}
}

// finish completes a definition once every file has been applied, and checks it as a whole.
func (d *Def) finish(problems *diag.List) {
	d.index()
	// Every form takes these; the strip at the foot of each sheet prints them if no block does.
	for _, f := range []*Field{
		{Key: "prepared_by", Title: "Prepared by", Kind: Text},
		{Key: "prepared_at", Title: "Date/Time Prepared", Kind: Time},
	} {
		if d.fields[f.Key] == nil {
			d.Settings = append(d.Settings, f)
			d.fields[f.Key] = f
		}
	}
	for _, b := range d.Blocks {
		b.spareColumns()
		b.check(d, problems)
	}
	d.numberBlocks()
	d.letterBlocks()
	d.fillPage()
	if d.Title == "" {
		problems.Error(d.Pos, diag.BadDefinition, "this form has no title", `add a line such as title = "Rehab Log" at the top`)
	}
}

// spareColumns marks the columns that have no place in the printed order, and takes away their numbers.
func (b *Block) spareColumns() {
	for _, c := range b.Columns {
		c.Spare = c.Spare || c.With == "" && !slices.Contains(b.Order, c.Key)
		if !c.Spare && !b.Spare {
			continue
		}
		if number, rest := SplitNumber(c.Title); number != "" {
			c.Aliases = append(c.Aliases, c.Title)
			c.Title = rest
		}
		if c.Adopted || c.Optional {
			c.Group = ""
		}
	}
}

// SplitNumber splits a title such as "6. Order Request #" into its number, if it has one, and the rest.
func SplitNumber(title string) (number, rest string) {
	if number, rest, ok := strings.Cut(title, ". "); ok && len(number) <= 3 && number != "" && '0' <= number[0] && number[0] <= '9' {
		return number, rest
	}
	return "", title
}

// lastNumber returns the highest number in the block: its own, or one in the title of a column or a field.
func (b *Block) lastNumber() int {
	labels := b.Number
	for _, f := range slices.Concat(b.Fields, b.Columns) {
		if number, _ := SplitNumber(f.Title); !f.Spare && !b.Spare {
			labels += " " + number
		}
	}
	last := 0
	for digits := range strings.FieldsFuncSeq(labels, func(r rune) bool { return r < '0' || r > '9' }) {
		if n, err := strconv.Atoi(digits); err == nil {
			last = max(last, n)
		}
	}
	return last
}

// numberBlocks gives each block numbered "next" the number after the highest so far.
func (d *Def) numberBlocks() {
	last := 0
	for _, b := range d.Blocks {
		last = max(last, b.lastNumber())
	}
	for _, b := range d.Blocks {
		if b.Number == next {
			last++
			b.Number = strconv.Itoa(last)
		}
	}
}

// fillPage shares the page among the tables and prose, if the definition does not say how.
func (d *Def) fillPage() {
	if slices.ContainsFunc(d.Blocks, func(b *Block) bool { return b.Grow > 0 && !b.Spare }) {
		return
	}
	for _, b := range d.Blocks {
		if b.holdsContent() && b.Place == Body {
			b.Grow = 1
		}
	}
}

func (b *Block) check(d *Def, problems *diag.List) {
	bad := func(at diag.Pos, message, hint string) { problems.Error(at, diag.BadDefinition, message, hint) }
	switch {
	case b.Kind == TableBlock && len(b.Columns) == 0:
		bad(b.Pos, fmt.Sprintf("table %q has no columns", b.Key), `add columns = [{ key = "name", title = "Name" }]`)
		b.Kind = FieldsBlock
	case b.Kind == FieldsBlock && len(b.Fields) == 0 && b.View == "" && b.Text == "" && !b.Spare:
		bad(b.Pos, fmt.Sprintf("block %q has nothing to fill in", b.Key), diag.DidYouMean(b.Key,
			slices.DeleteFunc(blockKeys(d.Blocks), func(k string) bool { return k == b.Key }),
			`add kind = "prose", or fields or columns`))
	case b.Kind != TableBlock && len(b.Columns) > 0:
		bad(b.Pos, fmt.Sprintf("block %q has columns, but is not a table", b.Key), "remove its kind, or its columns")
	case b.holdsContent() && d.fields[b.Key] != nil:
		bad(b.Pos, fmt.Sprintf("%q is the key of both a block and a field", b.Key), "give one of them another key")
	}
	for _, f := range slices.Concat(b.Fields, b.Columns) {
		if f.Kind == Choice && len(f.Options) == 0 {
			bad(f.Pos, fmt.Sprintf("choice %q has no options", f.Key), `add options = ["One", "Other"]`)
		}
		if at, message := b.badWith(f); message != "" {
			bad(at, message, `take out with = "...", or name a column that prints by itself: `+diag.Quoted(b.ownColumns()))
			f.With = ""
			f.Spare = true
		}
	}
}

// badWith says why f cannot print in the cell of the column that it names, if it cannot.
func (b *Block) badWith(f *Field) (at diag.Pos, message string) {
	i := b.Column(f.With)
	switch {
	case f.With == "":
	case i < 0:
		return f.withPos, fmt.Sprintf("there is no column %q to print %q with", f.With, f.Key)
	case f.With == f.Key:
		return f.withPos, fmt.Sprintf("%q cannot print with itself", f.Key)
	case b.Columns[i].With != "":
		host := b.Columns[i]
		at = f.withPos
		if !strings.HasPrefix(at.Path(), adaptDir) {
			at = host.withPos
		}
		return at, fmt.Sprintf("%q cannot print with %q, which is itself set to print with %q", f.Key, f.With, host.With)
	}
	return at, ""
}

func (b *Block) ownColumns() []string {
	return fieldKeys(slices.DeleteFunc(slices.Clone(b.Columns), func(c *Field) bool { return c.With != "" || c.Spare }))
}

package form

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"iap/internal/diag"
)

// adopt takes from another edition's definition the blocks, fields and columns that this one
// lacks, as spares, so that the same content builds and prints whole under every edition.
func (d *Def) adopt(other *Def) {
	d.index()
	for _, theirs := range other.Blocks {
		theirs.Fields = slices.DeleteFunc(theirs.Fields, func(f *Field) bool {
			return !f.Typeable() || d.fields[f.Key] != nil
		})
		ours := d.Block(theirs.Key)
		if ours == nil {
			theirs.makeSpare()
			d.Blocks = append(d.Blocks, theirs)
			continue
		}
		ours.Aliases = append(ours.Aliases, theirs.Title)
		ours.Fields = append(ours.Fields, asSpares(theirs.Fields)...)
		for _, column := range theirs.Columns {
			if i := ours.Column(column.Key); i >= 0 {
				ours.Columns[i].Aliases = append(ours.Columns[i].Aliases, column.Title)
			} else {
				ours.Columns = append(ours.Columns, asSpares([]*Field{column})...)
			}
		}
	}
	for _, setting := range other.Settings {
		if d.fields[setting.Key] == nil {
			d.Settings = append(d.Settings, setting)
		}
	}
}

func asSpares(fields []*Field) []*Field {
	for _, f := range fields {
		f.Spare, f.Required = true, false
	}
	return fields
}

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
			d.Settings, d.fields[f.Key] = append(d.Settings, f), f
		}
	}
	d.numberBlocks()
	for _, b := range d.Blocks {
		for _, c := range b.Columns {
			c.Spare = c.Spare || c.With == "" && !slices.Contains(b.Order, c.Key)
		}
		b.check(d, problems)
	}
	at := diag.At(formsDir + "/" + d.ID + ".toml")
	if d.Title == "" {
		problems.Error(at, "bad-definition", "this form has no title", `add a line such as title = "Rehab Log" at the top`)
	}
	if sheet := d.Block(d.Sheet); d.Sheet != "" && (sheet == nil || sheet.Kind != TableBlock) {
		problems.Error(at, "bad-definition", fmt.Sprintf("sheet names %q, which is not a table of this form", d.Sheet),
			"the tables are "+diag.Quoted(blockKeys(d.Typed(TableBlock))))
		d.Sheet = ""
	}
}

// numberBlocks gives each block numbered "next" the number after the highest so far.
func (d *Def) numberBlocks() {
	last := 0
	note := func(label string) {
		digits := label[:len(label)-len(strings.TrimLeft(label, "0123456789"))]
		if n, err := strconv.Atoi(digits); err == nil {
			last = max(last, n)
		}
	}
	for _, b := range d.Blocks {
		note(b.Number)
		for _, c := range b.Columns {
			if number, _, ok := strings.Cut(c.Title, ". "); ok && !c.Spare && !b.Spare && slices.Contains(b.Order, c.Key) {
				note(number)
			}
		}
	}
	for _, b := range d.Blocks {
		if b.Number == "next" {
			last++
			b.Number = strconv.Itoa(last)
		}
	}
}

func (b *Block) check(d *Def, problems *diag.List) {
	bad := func(at diag.Pos, message, hint string) { problems.Error(at, "bad-definition", message, hint) }
	switch {
	case b.Kind == TableBlock && len(b.Columns) == 0:
		bad(b.Pos, fmt.Sprintf("table %q has no columns", b.Key), `add columns = [{ key = "name", title = "Name" }]`)
		b.Kind = FieldsBlock
	case b.Kind == FieldsBlock && len(b.Fields) == 0 && b.View == "" && b.Text == "" && !b.Spare:
		bad(b.Pos, fmt.Sprintf("block %q has nothing to fill in", b.Key), diag.DidYouMean(b.Key,
			slices.DeleteFunc(blockKeys(d.Blocks), func(k string) bool { return k == b.Key }),
			`add kind = "prose", or fields or columns`))
	case (b.Kind == TableBlock || b.Kind == ProseBlock) && d.fields[b.Key] != nil:
		bad(b.Pos, fmt.Sprintf("%q is the key of both a block and a field", b.Key), "give one of them another key")
	}
	for _, f := range slices.Concat(b.Fields, b.Columns) {
		if f.Kind == Choice && len(f.Options) == 0 {
			bad(f.Pos, fmt.Sprintf("choice %q has no options", f.Key), `add options = ["One", "Other"]`)
		}
		if f.With != "" && (b.Column(f.With) < 0 || b.Columns[b.Column(f.With)].With != "") {
			bad(f.Pos, fmt.Sprintf("there is no column %q to print %q with", f.With, f.Key), "the columns are "+diag.Quoted(b.Order))
			f.With, f.Spare = "", true
		}
	}
}

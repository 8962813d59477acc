package form

import (
	"fmt"
	"path"
	"slices"
	"strings"

	"iap/internal/diag"
	"iap/internal/source/keys"
	"iap/internal/source/table"
	"iap/internal/source/toml"
	"iap/internal/value"
)

// table reads an array of rows, or the name of a spreadsheet.
func (d decoding) table(b *Block, n *toml.Node) {
	if !d.claim(b.Key, n.KeyPos) {
		d.keep(n.KeyPos, n.Key+" = "+asTyped(n))
		return
	}
	t := d.Tables[b.Key]
	t.Pos = n.KeyPos
	if n.Kind == toml.String && (table.Is(n.Text) || strings.EqualFold(path.Ext(n.Text), ".xls")) {
		if file, ok := d.Find(Value{Text: n.Text, Pos: n.Pos}); ok {
			d.awaitSheet(t, file)
		} else {
			d.keep(n.KeyPos, n.Key+" = "+asTyped(n))
		}
		return
	}
	for _, item := range keys.Items(n) {
		before := len(*d.Diags)
		if row := d.row(t, item); !row.empty() {
			t.Rows = append(t.Rows, row)
		}
		if d.Diags.ErrorsSince(before) {
			d.keep(item.Pos, n.Key+": "+asTyped(item))
		}
	}
}

func (r *Row) empty() bool {
	return !r.IsHeading() && !slices.ContainsFunc(r.Cells, func(v Value) bool { return v.Text != "" })
}

func (d decoding) row(t *Table, n *toml.Node) *Row {
	row := t.NewRow(n.Pos)
	b := t.Block
	switch n.Kind {
	case toml.Table:
	case toml.Array:
		d.Diags.Error(n.Pos, diag.BadValue, "a row's values need their keys",
			fmt.Sprintf(`write the row as { %s = "..." }; the keys are %s`, b.Columns[0].Key, diag.Quoted(b.TypedKeys())))
		return row
	default:
		row.Cells[0] = d.nodeValue(b.Columns[0], n)
		return row
	}
	for _, entry := range n.Items {
		key := keys.Normal(entry.Key)
		switch i := b.Column(key); {
		case i >= 0 && row.Cells[i].Text != "":
			d.Diags.Error(entry.KeyPos, diag.Duplicate, fmt.Sprintf("this row gives %s twice", key), "keep one of the two")
		case i >= 0 && b.Columns[i].Typeable():
			if above, ok := d.ditto(t, i, entry.Text, entry.Pos); ok {
				row.Cells[i] = above
			} else {
				row.Cells[i] = d.nodeValue(b.Columns[i], entry)
			}
		case key == "heading" && b.Subheadings && len(n.Items) == 1 && keys.Scalar(entry, d.Diags):
			row.Heading = Value{Text: entry.Text, Pos: entry.Pos}
		case slices.Contains(d.Def.Keys(), key):
			d.Diags.Error(entry.KeyPos, diag.UnknownKey, fmt.Sprintf("%s has become part of a row of %s", entry.Key, b.Key),
				fmt.Sprintf("a key below [[%s]] belongs to that row: move this line above the first [[...]] line", b.Key))
		default:
			keys.Unknown(entry, b.TypedKeys(), d.Diags)
		}
	}
	return row
}

// TypedKeys lists the columns that an author can fill in.
func (b *Block) TypedKeys() []string {
	return fieldKeys(slices.DeleteFunc(slices.Clone(b.Columns), func(c *Field) bool { return !c.Typeable() }))
}

// ditto returns the value of the cell above, if text is a ditto mark in column i of the row that is about to be added.
// The mark itself would mean nothing where the row is copied to another form.
func (d decoding) ditto(t *Table, i int, text string, at diag.Pos) (Value, bool) {
	if d.AsTyped || len(t.Rows) == 0 || !value.IsDitto(text) {
		return Value{}, false
	}
	// As a word, "Ditto" could be the name of a person or a channel.
	if value.HeadingKey(text) != "" && slices.Contains([]string{"name", "id", "leader"}, t.Block.Columns[i].Key) {
		return Value{}, false
	}
	above := t.Rows[len(t.Rows)-1].Cells[i]
	above.Pos = at
	return above, above.Text != ""
}

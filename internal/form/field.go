package form

import (
	"fmt"
	"slices"
	"strings"

	"iap/internal/diag"
	"iap/internal/source/keys"
	"iap/internal/source/toml"
	"iap/internal/value"
)

// settings reads the keys that no block prints. One that names a block's field changes that field.
func (r definer) settings(n *toml.Node, d *diag.List) {
	keys.Each(func(item *toml.Node, d *diag.List) {
		fields := &r.def.Settings
		if holder := r.holderOf(item.Get("key"), nil); holder != nil {
			fields = &holder.Fields
		}
		fieldsSetter(fields)(item, d)
	})(n, d)
}

// fields reads a block's fields. An edition moves a field by naming it in another block.
func (r definer) fields(b *Block) keys.Setter {
	return keys.Each(func(n *toml.Node, d *diag.List) {
		named := n.Get("key")
		switch holder := r.holderOf(named, b); {
		case holder == nil || indexOfField(b.Fields, named.Text) >= 0:
		case r.layer == editionLayer:
			i := indexOfField(holder.Fields, named.Text)
			b.Fields = append(b.Fields, holder.Fields[i])
			holder.Fields = slices.Delete(holder.Fields, i, i+1)
			if holder.Kind == FieldsBlock && len(holder.Fields) == 0 {
				holder.makeSpare()
			}
		case n.Get("fixed") == nil:
			d.Error(named.Pos, diag.BadDefinition, fmt.Sprintf("%q is already the key of a field in block %q", named.Text, holder.Key),
				fmt.Sprintf(`give this one another key; to print the same value twice, also add from = "self.%s", fixed = true`, named.Text))
		}
		fieldsSetter(&b.Fields)(n, d)
	})
}

// holderOf returns the block, other than except, in which an author types the key.
func (r definer) holderOf(key *toml.Node, except *Block) *Block {
	for _, b := range r.def.Blocks {
		if key != nil && b != except {
			if i := indexOfField(b.Fields, key.Text); i >= 0 && b.Fields[i].Typeable() {
				return b
			}
		}
	}
	return nil
}

func fieldsSetter(fields *[]*Field) keys.Setter {
	return keys.Each(func(n *toml.Node, d *diag.List) {
		named := n.Get("key")
		if named == nil {
			d.Error(n.Pos, diag.BadDefinition, "this field or column has no key", `write it as { key = "fuel", title = "Fuel" }`)
			return
		}
		if indexOfField(*fields, named.Text) < 0 {
			*fields = append(*fields, &Field{Key: checkedKey(named, d), Kind: Text, Pos: named.Pos})
		}
		f := (*fields)[indexOfField(*fields, named.Text)]
		if after := fillField(f, n, d); after != nil {
			rest := slices.DeleteFunc(slices.Clone(*fields), func(other *Field) bool { return other == f })
			if at := indexOfField(rest, after.Text); at >= 0 {
				*fields = slices.Insert(rest, at+1, f)
			} else {
				noSuch("key", after, fieldKeys(rest), d)
			}
		}
	})
}

func fillField(f *Field, n *toml.Node, d *diag.List) (after *toml.Node) {
	title := f.Title
	keys.Table{
		"key": keys.Skip, "after": keys.Node(&after),
		"title": keys.Text(&f.Title), "note": keys.Text(&f.Note), "help": keys.Text(&f.Help), "example": keys.Text(&f.Example),
		"from": keys.Text(&f.From), "group": keys.Text(&f.Group), "with": keys.Text(&f.With),
		"aliases": addAliases(&f.Aliases), "options": keys.List(&f.Options), "meanings": keys.List(&f.Meanings),
		"kind": keys.OneOf(&f.Kind, Text, Time, YesNo, Check, Choice, Level, Count, Frequency, Tone, Contact,
			Coordinates, Image, Signature),
		"width": keys.Int(&f.Width, 1, 100), "upright": keys.Bool(&f.Upright), "split": keys.Bool(&f.Split),
		"total": keys.Bool(&f.Total), "numbered": keys.Bool(&f.Numbered),
		"required": keys.Bool(&f.Required), "fixed": keys.Bool(&f.Fixed), "private": keys.Bool(&f.Private),
		"spare": keys.Bool(&f.Spare), "optional": keys.Bool(&f.Optional),
	}.Read(n, d)
	if title != "" && title != f.Title {
		f.Aliases = append(f.Aliases, title)
	}
	if from := n.Get("from"); from != nil {
		f.FromPos = from.Pos
	}
	if with := n.Get("with"); with != nil {
		f.withPos = with.Pos
	}
	return after
}

// placeNewColumns adds to the printed order the columns that a later file brings.
func (b *Block) placeNewColumns(columns []*toml.Node) {
	for _, n := range columns {
		key := n.Get("key")
		if key == nil || b.Column(key.Text) < 0 {
			continue
		}
		after := n.Get("after")
		isNew := b.Columns[b.Column(key.Text)].Pos == key.Pos
		if !isNew && after == nil {
			continue
		}
		b.Order = slices.DeleteFunc(b.Order, func(k string) bool { return k == key.Text })
		at := len(b.Order)
		if after != nil && slices.Contains(b.Order, after.Text) {
			at = slices.Index(b.Order, after.Text) + 1
		}
		b.Order = slices.Insert(b.Order, at, key.Text)
	}
}

func addAliases(to *[]string) keys.Setter {
	return func(n *toml.Node, d *diag.List) {
		var more []string
		keys.List(&more)(n, d)
		*to = append(*to, more...)
	}
}

func checkedKey(n *toml.Node, d *diag.List) string {
	if n.Text == "" || strings.Trim(n.Text, "abcdefghijklmnopqrstuvwxyz0123456789_") != "" {
		d.Error(n.Pos, diag.BadDefinition, fmt.Sprintf("%q cannot be a key", n.Text),
			fmt.Sprintf("use lowercase letters, digits and _, such as %q", value.HeadingKey(n.Text)))
	}
	return n.Text
}

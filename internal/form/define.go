package form

import (
	"fmt"
	"slices"
	"strings"

	"iap/internal/diag"
	"iap/internal/keys"
	"iap/internal/source"
	"iap/internal/value"
)

// definer applies a definition file to a Def. A form's own file, an edition's and an
// adaptation's all have the same keys; each changes only what it names.
type definer struct {
	def *Def
	// shared are the blocks that `use` can name.
	shared map[string]*source.Node
}

func (r definer) apply(n *source.Node, d *diag.List) {
	def := r.def
	var order []*source.Node
	orientation := "portrait"
	if def.Landscape {
		orientation = "landscape"
	}
	keys.Table{
		"title": keys.Text(&def.Title), "label": keys.Text(&def.Label), "help": keys.Text(&def.Help),
		"adapted_for": keys.Text(&def.AdaptedFor), "template": keys.Text(&def.Template),
		"preparer": keys.Text(&def.Preparer), "approver": keys.Text(&def.Approver), "sheet": keys.Text(&def.Sheet),
		"orientation": keys.OneOf(&orientation, "portrait", "landscape"),
		"paper":       keys.OneOf(&def.Paper, "letter", "a4", "legal", "tabloid", "a3"),
		"repeats":     keys.Bool(&def.Repeats), "record": keys.Bool(&def.Record), "public": keys.Bool(&def.Public),
		"settings": fieldsSetter(&def.Settings), "block": keys.Each(r.block), "order": keys.Nodes(&order),
	}.Read(n, d)
	def.Landscape = orientation == "landscape"
	r.reorder(order, d)
}

// reorder puts the named blocks first, in that order. The others become spare.
func (r definer) reorder(order []*source.Node, d *diag.List) {
	if order == nil {
		return
	}
	var named []*Block
	for _, n := range order {
		if b := r.def.Block(n.Text); b == nil {
			noSuch("block", n, blockKeys(r.def.Blocks), d)
		} else if !slices.Contains(named, b) {
			b.Spare, named = false, append(named, b)
		}
	}
	for _, b := range r.def.Blocks {
		if !slices.Contains(named, b) {
			b.makeSpare()
			named = append(named, b)
		}
	}
	r.def.Blocks = named
}

// makeSpare takes away a block's place on the form. What is typed in it prints after the other blocks.
func (b *Block) makeSpare() {
	b.Spare, b.Number, b.Width, b.Stack = true, "", 100, 0
	b.Joined, b.NewPage, b.Tall, b.Required = false, false, false, false
	if b.Place != Hidden {
		b.Place = Body
	}
}

func (r definer) block(n *source.Node, d *diag.List) {
	use := n.Get("use")
	named := n.Get("key")
	if named == nil {
		named = use
	}
	if named == nil {
		d.Error(n.Pos, "bad-definition", "this block has no key", `add a line such as key = "hazards": it is the name that authors type`)
		return
	}
	b := r.def.Block(named.Text)
	if b == nil {
		b = &Block{Key: checkedKey(named, d), Kind: FieldsBlock, Place: Body, Width: 100, Pos: named.Pos}
		r.def.Blocks = append(r.def.Blocks, b)
	}
	if use != nil {
		if shared := r.shared[use.Text]; shared != nil {
			r.fill(b, shared, d)
		} else {
			noSuch("shared block", use, sortedKeys(r.shared), d)
		}
	}
	r.fill(b, n, d)
}

func (r definer) fill(b *Block, n *source.Node, d *diag.List) {
	var after *source.Node
	title, wasSpare := b.Title, b.Spare
	keys.Table{
		"key": keys.Skip, "use": keys.Skip, "after": keys.Node(&after),
		"number": keys.Text(&b.Number), "title": keys.Text(&b.Title), "note": keys.Text(&b.Note),
		"help": keys.Text(&b.Help), "example": keys.Text(&b.Example), "text": keys.Text(&b.Text),
		"view": keys.Text(&b.View), "groups": b.readGroups, "aliases": addAliases(&b.Aliases),
		"kind":  keys.OneOf(&b.Kind, FieldsBlock, ProseBlock, TableBlock, BandBlock),
		"place": keys.OneOf(&b.Place, Head, Body, Foot, Hidden),
		"width": keys.Int(&b.Width, 5, 100), "stack": keys.Int(&b.Stack, 0, 4), "across": keys.Int(&b.Across, 0, 12),
		"grow": keys.Int(&b.Grow, 0, 100),
		"tall": keys.Bool(&b.Tall), "inline": keys.Bool(&b.Inline), "joined": keys.Bool(&b.Joined), "new_page": keys.Bool(&b.NewPage),
		"bare": keys.Bool(&b.Bare), "subheadings": keys.Bool(&b.Subheadings), "required": keys.Bool(&b.Required),
		"derived": keys.Bool(&b.Derived), "private": keys.Bool(&b.Private), "spare": keys.Bool(&b.Spare),
		"fields": fieldsSetter(&b.Fields), "columns": fieldsSetter(&b.Columns), "order": keys.List(&b.Order),
	}.Read(n, d)
	if title != "" && title != b.Title {
		b.Aliases = append(b.Aliases, title)
	}
	if b.Spare && !wasSpare {
		b.makeSpare()
	}
	if n.Get("kind") == nil && len(b.Columns) > 0 {
		b.Kind = TableBlock
	}
	if order := n.Get("order"); order != nil {
		for _, item := range keys.Items(order) {
			if b.Column(item.Text) < 0 {
				noSuch("column", item, fieldKeys(b.Columns), d)
			}
		}
	} else if columns := n.Get("columns"); columns != nil {
		b.placeNewColumns(keys.Items(columns))
	}
	if after != nil {
		r.def.Blocks = moveAfter(r.def.Blocks, b, blockKeys, after, d)
	}
}

func (b *Block) readGroups(n *source.Node, d *diag.List) {
	b.Groups = map[string]string{}
	for _, entry := range n.Items {
		if keys.Scalar(entry, d) {
			b.Groups[entry.Key] = entry.Text
		}
	}
}

// placeNewColumns adds to the printed order the columns that a later file brings.
func (b *Block) placeNewColumns(columns []*source.Node) {
	for _, n := range columns {
		key := n.Get("key")
		if key == nil || b.Column(key.Text) < 0 {
			continue
		}
		after, isNew := n.Get("after"), b.Columns[b.Column(key.Text)].Pos == key.Pos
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

func fieldsSetter(fields *[]*Field) keys.Setter {
	return keys.Each(func(n *source.Node, d *diag.List) {
		named := n.Get("key")
		if named == nil {
			d.Error(n.Pos, "bad-definition", "this field or column has no key", `write it as { key = "fuel", title = "Fuel" }`)
			return
		}
		if indexOfField(*fields, named.Text) < 0 {
			*fields = append(*fields, &Field{Key: checkedKey(named, d), Kind: Text, Pos: named.Pos})
		}
		f := (*fields)[indexOfField(*fields, named.Text)]
		if after := fillField(f, n, d); after != nil {
			*fields = moveAfter(*fields, f, fieldKeys, after, d)
		}
	})
}

func fillField(f *Field, n *source.Node, d *diag.List) (after *source.Node) {
	title := f.Title
	keys.Table{
		"key": keys.Skip, "after": keys.Node(&after),
		"title": keys.Text(&f.Title), "help": keys.Text(&f.Help), "example": keys.Text(&f.Example),
		"from": keys.Text(&f.From), "group": keys.Text(&f.Group), "with": keys.Text(&f.With),
		"aliases": addAliases(&f.Aliases), "options": keys.List(&f.Options), "width": keys.Int(&f.Width, 1, 100),
		"kind": keys.OneOf(&f.Kind, Text, Time, YesNo, Check, Choice, Level, Count, Frequency, Tone, Contact,
			Coordinates, Image, Signature),
		"upright": keys.Bool(&f.Upright), "split": keys.Bool(&f.Split), "total": keys.Bool(&f.Total),
		"required": keys.Bool(&f.Required), "fixed": keys.Bool(&f.Fixed), "private": keys.Bool(&f.Private),
		"spare": keys.Bool(&f.Spare),
	}.Read(n, d)
	if title != "" && title != f.Title {
		f.Aliases = append(f.Aliases, title)
	}
	return after
}

func addAliases(to *[]string) keys.Setter {
	return func(n *source.Node, d *diag.List) {
		var more []string
		keys.List(&more)(n, d)
		*to = append(*to, more...)
	}
}

func checkedKey(n *source.Node, d *diag.List) string {
	if n.Text == "" || strings.Trim(n.Text, "abcdefghijklmnopqrstuvwxyz0123456789_") != "" {
		d.Error(n.Pos, "bad-definition", fmt.Sprintf("%q cannot be a key", n.Text),
			fmt.Sprintf("use lower-case letters, digits and _, such as %q", value.HeadingKey(n.Text)))
	}
	return n.Text
}

func moveAfter[T comparable](list []T, item T, keysOf func([]T) []string, after *source.Node, d *diag.List) []T {
	rest := slices.DeleteFunc(slices.Clone(list), func(other T) bool { return other == item })
	at := slices.Index(keysOf(rest), after.Text)
	if at < 0 {
		noSuch("key", after, keysOf(rest), d)
		return list
	}
	return slices.Insert(rest, at+1, item)
}

func noSuch(what string, n *source.Node, known []string, d *diag.List) {
	d.Error(n.Pos, "bad-definition", fmt.Sprintf("there is no %s %q here", what, n.Text),
		diag.DidYouMean(n.Text, known, "there are "+diag.Quoted(known)))
}

func blockKeys(blocks []*Block) []string {
	var list []string
	for _, b := range blocks {
		list = append(list, b.Key)
	}
	return list
}

func fieldKeys(fields []*Field) []string {
	var list []string
	for _, f := range fields {
		list = append(list, f.Key)
	}
	return list
}

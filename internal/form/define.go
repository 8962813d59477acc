package form

import (
	"cmp"
	"fmt"
	"io/fs"
	"slices"

	"iap/internal/diag"
	"iap/internal/source/keys"
	"iap/internal/source/toml"
	"iap/internal/value"
)

// layer says whose file is being applied.
type layer int

const (
	baseLayer layer = iota
	editionLayer
	adaptLayer
)

// definer applies a definition file to a Def. A form's own file, an edition's and an
// adaptation's all have the same keys; each changes only what it names.
type definer struct {
	*Library
	def   *Def
	layer layer
	// everyForm marks a file that applies to all forms, not all of which have the blocks that it names.
	everyForm bool
}

func (r definer) apply(n *toml.Node, d *diag.List) {
	def := r.def
	var order []*toml.Node
	orientation := "portrait"
	if def.Landscape {
		orientation = "landscape"
	}
	keys.Table{
		"title": keys.Text(&def.Title), "label": keys.Text(&def.Label), "help": keys.Text(&def.Help),
		"adapted_for": keys.Text(&def.AdaptedFor), "template": r.templateName(&def.Template, "layouts/html/", ""),
		"preparer": keys.Text(&def.Preparer), "approver": keys.Text(&def.Approver), "sheet": keys.Skip,
		"orientation": keys.OneOf(&orientation, "portrait", "landscape"),
		"paper":       keys.OneOf(&def.Paper, "letter", "a4", "legal", "tabloid", "a3"),
		"repeats":     keys.Bool(&def.Repeats), "record": keys.Bool(&def.Record), "public": keys.Bool(&def.Public),
		"confidential": keys.Bool(&def.Confidential),
		"settings":     r.settings, "block": keys.Each(r.block), "order": keys.Nodes(&order),
		"appendix": keys.Each(r.appendix), "plan_after": keys.Skip, "except": keys.Skip,
	}.Read(n, d)
	def.Landscape = orientation == "landscape"
	r.reorder(order, d)
	if sheet := n.Get("sheet"); sheet != nil {
		if tables := blockKeys(def.Typed(TableBlock)); slices.Contains(tables, sheet.Text) {
			def.Sheet = sheet.Text
		} else {
			noSuch("table", sheet, tables, d)
		}
	}
}

// templateName reads the name of a template in dir, which must be there.
func (r definer) templateName(to *string, dir, ext string) keys.Setter {
	return func(n *toml.Node, d *diag.List) {
		var name string
		keys.Text(&name)(n, d)
		if name == "" || fs.ValidPath(dir+name+ext) && r.fsys.Has(dir+name+ext) {
			*to = name
			return
		}
		d.Error(n.Pos, diag.BadDefinition, fmt.Sprintf("there is no template %s", dir+name+ext), "add that file, or remove this line")
	}
}

// reorder puts the named blocks first, in that order. The others become spare.
func (r definer) reorder(order []*toml.Node, d *diag.List) {
	if order == nil {
		return
	}
	var named []*Block
	for _, n := range order {
		if b := r.def.Block(n.Text); b == nil {
			noSuch("block", n, blockKeys(r.def.Blocks), d)
		} else if !slices.Contains(named, b) {
			b.Spare = false
			named = append(named, b)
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
	b.Joined, b.NewPage, b.Tall, b.Required, b.Rows = false, false, false, false, nil
	if b.Place != Hidden {
		b.Place = Body
	}
}

func (r definer) block(n *toml.Node, d *diag.List) {
	b, isNew := r.readBlock(n, d)
	if b == nil {
		return
	}
	placed := false
	if after := n.Get("after"); after != nil && keys.Scalar(after, d) {
		placed = r.moveBlock(b, after.Text)
		if !placed && !r.everyForm {
			noSuch("block", after, slices.DeleteFunc(blockKeys(r.def.Blocks), func(key string) bool { return key == b.Key }), d)
		}
	}
	if isNew && r.layer == adaptLayer {
		r.letter(b, n, placed)
	}
}

// readBlock changes the block that n names, or adds it at the end.
func (r definer) readBlock(n *toml.Node, d *diag.List) (b *Block, isNew bool) {
	use := n.Get("use")
	named := cmp.Or(n.Get("key"), use)
	if named == nil {
		d.Error(n.Pos, diag.BadDefinition, "this block has no key", `add a line such as key = "hazards": it is the name that authors type`)
		return nil, false
	}
	b = r.def.Block(named.Text)
	isNew = b == nil
	if isNew {
		if r.everyForm && cmp.Or(use, n.Get("kind"), n.Get("fields"), n.Get("columns"), n.Get("text")) == nil {
			return nil, false
		}
		if r.def.ID == CoverID && r.layer == adaptLayer {
			d.Error(named.Pos, diag.BadDefinition, "the cover has no room for another block",
				"write it in the cover's message, or change layouts/html/cover.html")
			return nil, false
		}
		b = &Block{Key: checkedKey(named, d), Kind: FieldsBlock, Place: Body, Width: 100, Pos: named.Pos}
		r.def.Blocks = append(r.def.Blocks, b)
	}
	before := *b
	if use != nil {
		if shared := r.shared[use.Text]; shared != nil {
			r.fill(b, shared, d)
		} else {
			noSuch("shared block", use, sortedKeys(r.shared), d)
		}
	}
	r.fill(b, n, d)
	if !isNew && r.layer != baseLayer {
		r.keepContent(b, &before, named.Pos, d)
	}
	// The 203 prints a column that is added to its staff beside each name.
	if r.layer == adaptLayer && (r.def.ID != "203" || b.Key != "staff" || n.Get("fields") != nil) {
		refuseHidden(b, &before, isNew, d)
	}
	return b, isNew
}

// keepContent makes sure that what was typed for a block still has its place, now that a later file has changed it.
func (r definer) keepContent(b, before *Block, at diag.Pos, d *diag.List) {
	if b.Kind != before.Kind && before.Kind != FieldsBlock || b.Derived != before.Derived || (b.Place == Hidden) != (before.Place == Hidden) {
		d.Error(at, diag.BadDefinition, fmt.Sprintf("%q is already a %s block of this form; it cannot change its kind, or be hidden", b.Key, before.Kind),
			"give a new block another key; spare = true leaves this one out unless something is typed in it")
		b.Kind, b.Derived, b.Place, b.Columns, b.Order = before.Kind, before.Derived, before.Place, before.Columns, before.Order
	}
	for _, c := range b.Columns {
		// A column that is left out still prints what it looks up, such as a frequency.
		c.Optional = c.Optional || slices.Contains(before.Order, c.Key) && !slices.Contains(b.Order, c.Key) && c.With == ""
	}
	if r.layer == adaptLayer {
		markAdapted(b.Columns, before.Columns)
		markAdapted(b.Fields, before.Fields)
	}
}

func (r definer) fill(b *Block, n *toml.Node, d *diag.List) {
	title, wasSpare := b.Title, b.Spare
	// keepContent compares these with what they were.
	b.Fields, b.Columns, b.Order = slices.Clone(b.Fields), slices.Clone(b.Columns), slices.Clone(b.Order)
	keys.Table{
		"key": keys.Skip, "use": keys.Skip, "after": keys.Skip, "rows": keys.Skip,
		"number": keys.Text(&b.Number), "title": keys.Text(&b.Title), "note": keys.Text(&b.Note),
		"help": keys.Text(&b.Help), "example": keys.Text(&b.Example), "text": keys.Text(&b.Text),
		"view": r.templateName(&b.View, "layouts/html/views/", ".html"), "groups": b.readGroups, "aliases": addAliases(&b.Aliases),
		"kind":  keys.OneOf(&b.Kind, FieldsBlock, ProseBlock, TableBlock, BandBlock),
		"place": keys.OneOf(&b.Place, Head, Body, Foot, Hidden),
		"width": keys.Int(&b.Width, 5, 100), "stack": keys.Int(&b.Stack, 0, 4), "across": keys.Int(&b.Across, 0, 12),
		"grow": keys.Int(&b.Grow, 0, 100), "upright": keys.Bool(&b.Upright), "optional": keys.Bool(&b.Optional),
		"tall": keys.Bool(&b.Tall), "inline": keys.Bool(&b.Inline), "joined": keys.Bool(&b.Joined), "new_page": keys.Bool(&b.NewPage),
		"bare": keys.Bool(&b.Bare), "subheadings": keys.Bool(&b.Subheadings), "required": keys.Bool(&b.Required),
		"derived": keys.Bool(&b.Derived), "private": keys.Bool(&b.Private), "spare": keys.Bool(&b.Spare),
		"fields": r.fields(b), "columns": fieldsSetter(&b.Columns), "order": keys.List(&b.Order),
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
	if rows := n.Get("rows"); rows != nil {
		b.Rows = nil
		b.standing = map[string]map[string]string{}
		keys.Each(b.readRow)(rows, d)
	}
}

// moveBlock puts a block after the one with this key or number, and reports whether there is one.
// It never comes between a block and those joined to it.
func (r definer) moveBlock(b *Block, after string) bool {
	rest := slices.DeleteFunc(slices.Clone(r.def.Blocks), func(other *Block) bool { return other == b })
	at := slices.IndexFunc(rest, func(other *Block) bool { return after != "" && (other.Key == after || other.Number == after) })
	if at < 0 {
		return false
	}
	at++
	for at < len(rest) && rest[at].Joined && r.layer == adaptLayer {
		at++
	}
	r.def.Blocks = slices.Insert(rest, at, b)
	return true
}

func (b *Block) readGroups(n *toml.Node, d *diag.List) {
	if n.Kind != toml.Table {
		keys.Table{}.Read(n, d)
		return
	}
	b.Groups = map[string]string{}
	for _, entry := range n.Items {
		if keys.Scalar(entry, d) {
			b.Groups[entry.Key] = entry.Text
		}
	}
}

// readRow reads a standing row: its first cell, or a table of its cells.
func (b *Block) readRow(n *toml.Node, d *diag.List) {
	if len(b.Columns) == 0 {
		d.Error(n.Pos, diag.BadDefinition, "only a table has rows", "give the block columns")
		return
	}
	if n.Kind != toml.Table {
		if keys.Scalar(n, d) {
			b.Rows = append(b.Rows, n.Text)
		}
		return
	}
	row := map[string]string{}
	columns := keys.Table{}
	for _, c := range b.Columns {
		columns[c.Key] = func(cell *toml.Node, d *diag.List) {
			if keys.Scalar(cell, d) {
				row[c.Key] = cell.Text
			}
		}
	}
	columns.Read(n, d)
	name := row[b.Columns[0].Key]
	b.Rows = append(b.Rows, name)
	b.standing[value.HeadingKey(name)] = row
}

func noSuch(what string, n *toml.Node, known []string, d *diag.List) {
	otherwise := "there are " + diag.Quoted(known)
	if len(known) == 0 {
		otherwise = "there are none yet; remove this, or define one above it"
	}
	d.Error(n.Pos, diag.BadDefinition, fmt.Sprintf("there is no %s %q here", what, n.Text), diag.DidYouMean(n.Text, known, otherwise))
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

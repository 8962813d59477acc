package editor

import (
	"cmp"
	"net/url"
	"slices"
	"strings"

	"iap/internal/form"
	"iap/internal/form/amend"
)

// commonSettings are the keys that no definition declares.
var commonSettings = []*form.Field{
	{Key: "units", Title: "Only in these units' packets", Help: "Leave it empty for every packet."},
	{Key: "public", Title: "In the public edition", Kind: form.YesNo},
	{Key: "share", Title: "Allowed on the share", Kind: form.YesNo},
	{Key: "ignore", Title: "Warnings to silence", Help: "Their codes. Point at a warning to see its code."},
}

// listKeys are the settings that hold a list. It is typed with commas.
var listKeys = []string{"units", "ignore", "order", "layers"}

func isList(def *form.Def, key string) bool {
	return slices.Contains(listKeys, key) && def.Field(key) == nil
}

func (b *formBuilder) addSettings() {
	def := b.page.Form.Def
	var own []*control
	for _, f := range def.Settings {
		if c := b.field(f); c != nil && !c.Fixed {
			own = append(own, c)
		}
	}
	// A free page's title and the cover's picture are most of what there is to type.
	page := &blockView{Key: "own-settings", Heading: "Page"}
	for _, c := range own {
		if slices.Contains([]string{"title", "orientation", "image"}, c.Key) {
			page.Fields = append(page.Fields, c)
		} else {
			b.view.Settings = append(b.view.Settings, c)
		}
	}
	if page.Fields != nil {
		b.view.Blocks = append(b.view.Blocks, page)
	}
	for _, f := range commonSettings {
		if def.Field(f.Key) == nil && slices.Contains(def.Keys(), f.Key) {
			b.view.Settings = append(b.view.Settings, asSetting(b.field(f)))
		}
	}
}

// asSetting makes a yes-or-no control type true and false, which is all that a setting takes.
func asSetting(c *control) *control {
	if c.Options != nil {
		c.Options = []option{{"", "Default"}, {"true", form.Yes}, {"false", form.No}}
		c.includeTyped()
	}
	return c
}

// typedText returns a field, a list or a block of prose as it is typed.
func typedText(def *form.Def, content *amend.Content, key string) string {
	if isList(def, key) {
		return strings.Join(content.Lists[key], ", ")
	}
	return cmp.Or(content.Fields[key], content.Prose[key])
}

// field returns nil for a field that has no place on the screen.
func (b *formBuilder) field(f *form.Field) *control {
	def := b.page.Form.Def
	text, printed := typedText(def, b.content, f.Key), b.page.Form.Get(f.Key)
	isRepeat := def.Field(f.Key) != nil && def.Field(f.Key) != f
	if f.Kind == form.Signature || isRepeat || f.Adopted && text == "" || f.Fixed && printed.Text == "" {
		return nil
	}
	c := newControl("f-"+f.Key, f, text)
	c.lookUp(printed)
	if c.LookedUp != "" {
		c.Source = b.sourceOf(f, printed)
	}
	c.Override = text != "" && (f.From != "" || f.Key == "prepared_by") && c.Checkbox == ""
	if f.Kind == form.Image {
		c.Upload = b.address("do/upload?" + url.Values{"page": {b.page.Stem}, "field": {f.Key}}.Encode())
	}
	c.Focus = b.isSought(b.content.Pos[f.Key])
	b.offers.attach(c, def, nil, f)
	b.slots = append(b.slots, slot{pos: b.content.Pos[f.Key], control: c, list: &c.Problems})
	return c
}

// sourceOf links to where a looked-up value is typed. It returns nil if that is this page, or nowhere.
func (b *formBuilder) sourceOf(f *form.Field, v form.Value) *link {
	switch {
	case strings.HasPrefix(f.From, "incident."):
		return b.placeOf(b.inc.File, 0)
	case strings.HasPrefix(f.From, "period."):
		return b.placeOf(b.period.File, 0)
	case slices.Contains(b.page.Files, v.Pos.Path()):
		return nil
	}
	return b.placeOf(v.Pos.Path(), int(v.Pos.Line))
}

func (b *formBuilder) addBlock(block *form.Block) {
	v := &blockView{Key: block.Key, Heading: block.Name(), Note: block.Note, Help: block.Help, Band: block.Kind == form.BandBlock}
	if block.Number != "" {
		v.Heading = block.Number + ". " + v.Heading
	}
	if block.Adopted && !b.page.Typed.HasTyped(block) {
		return
	}
	for _, f := range block.Fields {
		if c := b.field(f); c != nil {
			if f.Title == "" && block.Title != "" && f == block.Fields[0] && block.Kind == form.FieldsBlock {
				c.Name = block.Title
				c.Unlabeled = len(block.Fields) == 1
			}
			v.Fields = append(v.Fields, c)
		}
	}
	switch {
	case block.Kind == form.TableBlock && !block.Derived:
		v.Table = b.table(block)
		b.view.HasGrid = true
	case block.Kind == form.ProseBlock && !block.Derived:
		v.Prose = b.prose(block)
	case !v.Band && !slices.ContainsFunc(v.Fields, func(c *control) bool { return !c.Fixed }):
		v.Given = b.given(block, v.Fields)
		if v.Given == nil {
			return
		}
	}
	if !v.Band && v.Given == nil {
		v.name = block.Name()
	}
	b.view.Blocks = append(b.view.Blocks, v)
}

// given sums up a block that is all looked up. It returns nil if the block is empty.
func (b *formBuilder) given(block *form.Block, fields []*control) *link {
	summary := &link{}
	var parts []string
	for _, c := range fields {
		parts = append(parts, c.LookedUp)
		if c.Source != nil {
			summary.Href = c.Source.Href
		}
	}
	summary.Text = joined(parts...)
	switch {
	case block.Key == "period":
		summary.Text = b.period.When()
	case len(b.page.Form.Table(block.Key).Rows) > 0 || !b.page.Form.Prose[block.Key].Empty():
		summary.Text = "Filled in for you"
	case summary.Text == "":
		return nil
	}
	return summary
}

func (b *formBuilder) prose(block *form.Block) *control {
	c := &control{ID: "f-" + block.Key, Key: block.Key, Name: block.Name(), Text: b.content.Prose[block.Key]}
	if at := b.content.Pos[block.Key]; at.File != nil {
		lastLine := strings.Count(at.File.Text[:at.End], "\n") + 1
		b.slots = append(b.slots, slot{pos: at, control: c, list: &c.Problems, lastLine: lastLine})
	}
	return c
}

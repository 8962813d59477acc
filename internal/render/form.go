package render

import (
	"cmp"
	"fmt"
	"html"
	"html/template"
	"slices"
	"strings"

	"iap/internal/form"
	"iap/internal/plan"
	"iap/internal/source/prose"
)

// formView renders one form. Its HTML serves both screen and paper; the theme makes them differ.
type formView struct {
	*Pages
	page *plan.Page
	form *form.Form
	// ids counts the uses of each anchor, since two headings may have the same words.
	ids   map[string]int
	blank bool
}

// views gives the data of the block templates that need more than their fields.
var views = map[string]func(*formView, *form.Block) any{
	"ratings": (*formView).ratings, "chart": (*formView).chart, "worksheet": (*formView).worksheet,
	"commitment": (*formView).commitment, "cards": (*formView).cards,
}

func (s *Pages) newFormView(page *plan.Page) *formView {
	v := &formView{Pages: s, page: page, form: page.Form, ids: map[string]int{}}
	for _, b := range page.Form.Def.Blocks {
		v.ids[b.Key]++
	}
	return v
}

func (v *formView) html() template.HTML {
	def := v.form.Def
	data := Form{Context: v.context, Entry: v.entry(v.page), Heading: def.Heading(), Blank: v.blank,
		Values: map[string]string{}, Blocks: map[string]Block{}, Unplaced: unplaced(v.form)}
	if def.ID == form.PageID {
		data.Heading, data.Label = v.page.Title, def.Label
	}
	for key, val := range v.form.Values {
		data.Values[key] = val.Text
	}
	if by := v.form.Get("prepared_by"); by.Typed() && slices.Contains(def.Settings, def.Field("prepared_by")) {
		data.PreparedBy = by.Text
	}
	var body, spares []*form.Block
	size := 2048
	for _, b := range def.Blocks {
		if !v.form.Prints(b) {
			continue
		}
		block := v.block(b)
		data.Blocks[b.Key] = block
		size += len(block.Content) + 400
		switch {
		case b.Spare:
			spares = append(spares, b)
		case b.Place == form.Head:
			data.Head = append(data.Head, block)
		case b.Place == form.Foot:
			data.Foot = append(data.Foot, block)
		default:
			body = append(body, b)
		}
	}
	data.Body = rows(append(body, spares...), data.Blocks)
	return v.run(cmp.Or(def.Template, "form.html"), data, size)
}

// rows lays blocks across the page until their widths fill it.
func rows(blocks []*form.Block, drawn map[string]Block) []Row {
	var all []Row
	used, stacked := 100, false
	for _, b := range blocks {
		inStacks := b.Stack > 0
		if b.NewPage || inStacks != stacked || !inStacks && used+b.Width > 100 {
			all = append(all, Row{Joined: b.Joined, NewPage: b.NewPage})
			used = 0
			stacked = inStacks
		}
		row := &all[len(all)-1]
		if !inStacks || b.Stack > len(row.Stacks) {
			row.Stacks = append(row.Stacks, Stack{Width: b.Width})
		}
		stack := &row.Stacks[len(row.Stacks)-1]
		if inStacks {
			stack = &row.Stacks[min(b.Stack, len(row.Stacks))-1]
		}
		stack.Blocks = append(stack.Blocks, drawn[b.Key])
		used += b.Width
		if !b.Spare {
			row.Grow = max(row.Grow, b.Grow)
		}
	}
	return all
}

func (v *formView) block(b *form.Block) Block {
	block := Block{ID: plan.ElementID(v.page.Stem, b.Key), Key: b.Key, Kind: string(b.Kind), Number: b.Number, Title: b.Title, Note: b.Note,
		Class: "block " + string(b.Kind) + "-block key-" + b.Key, Style: template.CSS(fmt.Sprintf("--width:%d;--grow:%d", b.Width, b.Grow))}
	if b.Spare {
		block.Title = b.Name()
		block.Style = "--width:100;--grow:0"
	}
	for _, flag := range []struct {
		on    bool
		class string
	}{{b.Inline, " inline"}, {b.Tall, " tall"}, {b.Bare, " bare"}, {b.Grow > 0 && !b.Spare, " grows"}, {b.Joined, " joined"},
		{b.Upright, " upright"}, {b.Spare, " spare"}} {
		if flag.on {
			block.Class += flag.class
		}
	}
	block.Attributes = template.HTMLAttr(`class="` + html.EscapeString(block.Class) + `" id="` + html.EscapeString(block.ID) + `" style="` + string(block.Style) + `"`)
	block.Caption = caption(b, block.Title)

	var content strings.Builder
	if b.Text != "" {
		content.WriteString(`<p class="wording">`)
		plainText(&content, b.Text)
		content.WriteString("</p>")
	}
	if b.View != "" {
		view := View{Context: v.context, Block: block, Fields: v.fieldData(b)}
		if data := views[b.View]; data != nil {
			view.Data = data(v, b)
		}
		content.WriteString(string(v.run("views/"+b.View+".html", view, 1024)))
	} else {
		v.content(&content, b, block.Title != "")
	}
	block.Content = template.HTML(content.String())
	return block
}

// caption writes a block's number and title. Only captions in the body are HTML headings,
// because each heading becomes a bookmark in the PDF.
func caption(b *form.Block, title string) template.HTML {
	if b.Number == "" && title == "" {
		return ""
	}
	tag, number, note := "div", "", ""
	if b.Place == form.Body && title != "" {
		tag = "h2"
	}
	if b.Number != "" {
		number = `<span class="number">` + html.EscapeString(b.Number) + ".</span> "
	}
	if b.Note != "" {
		note = ` <span class="note">` + html.EscapeString(b.Note) + "</span>"
	}
	if needsColon(cmp.Or(b.Note, title)) && b.Kind != form.BandBlock {
		note += `<span class="paper-only">:</span>`
	}
	return template.HTML("<" + tag + ` class="caption">` + number + html.EscapeString(title) + note + "</" + tag + ">")
}

func (v *formView) content(out *strings.Builder, b *form.Block, titled bool) {
	switch b.Kind {
	case form.ProseBlock:
		level := 2
		if titled {
			level = 3
		}
		out.WriteString(`<div class="prose">` + string(v.prose(b.Key, level)) + "</div>")
	case form.TableBlock:
		v.table(out, v.form.Tables[b.Key])
	}
	if name := v.sharedApproval(b); name != nil {
		v.signatureLines(out, b, name)
		return
	}
	v.fields(out, b)
}

func (v *formView) prose(key string, level int) template.HTML {
	text := v.form.Prose[key]
	if text == nil {
		return ""
	}
	return template.HTML(text.HTML(prose.Style{Level: level, Words: v.words, Marked: v.changedLines(text), OpenMark: openMark, CloseMark: closeMark, ID: func(anchor string) string {
		v.ids[anchor]++
		if v.ids[anchor] > 1 {
			anchor = fmt.Sprint(anchor, "--", v.ids[anchor])
		}
		return plan.ElementID(v.page.Stem, anchor)
	}}))
}

func unplaced(f *form.Form) []Unplaced {
	var list []Unplaced
	for _, u := range f.Unplaced {
		list = append(list, Unplaced{Where: u.Pos.String(), Text: u.Text})
	}
	return list
}

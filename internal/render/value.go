package render

import (
	"fmt"
	"html"
	"html/template"
	"strings"

	"iap/internal/form"
	"iap/internal/geo"
	"iap/internal/plan"
	"iap/internal/value"
)

// Values and table rows are written here rather than by templates: a large incident has
// millions of cells, and a template action for each would take longer than all the rest.

func (v *formView) value(b *strings.Builder, field *form.Field, val form.Value) {
	if val.Link != nil && val.Text != "" {
		writeLink(b, val.Link, val.Text)
		return
	}
	switch field.Kind {
	case form.YesNo:
		checkbox(b, form.Yes, val.Text == form.Yes)
		checkbox(b, form.No, val.Text == form.No)
		v.otherAnswer(b, val.Text)
	case form.Check:
		checkbox(b, "", val.Text == form.Yes)
		v.otherAnswer(b, val.Text)
	case form.Choice:
		chosen, more := field.Chosen(val.Text)
		for i, option := range field.Options {
			checkbox(b, option, chosen[i])
		}
		if more {
			v.asTyped(b, val.Text)
		}
	case form.Level:
		v.level(b, val.Text)
	case form.Signature:
	case form.Image:
		if src := v.page.Shown[val.Text]; src != "" {
			fmt.Fprintf(b, `<img src="%s" alt="%s">`, html.EscapeString(src), html.EscapeString(field.Name()))
		} else {
			plainText(b, val.Text)
		}
	case form.Coordinates:
		if at, err := geo.Parse(val.Text); err == nil {
			position(b, val.Text, at, v.plan.Incident.Area)
		} else {
			v.words(b, val.Text)
		}
	case form.Text, form.Contact:
		v.words(b, val.Text)
	default:
		plainText(b, val.Text)
	}
}

func writeLink(b *strings.Builder, link *form.Link, text string) {
	b.WriteString(`<a href="` + html.EscapeString(plan.Href(link)) + `">`)
	plainText(b, text)
	b.WriteString("</a>")
}

// checkbox writes a box with a real X in it, which survives a photocopier and can be read back from a PDF.
func checkbox(b *strings.Builder, label string, on bool) {
	if on {
		b.WriteString(`<span class="tick on"><span class="box" role="img" aria-label="checked">X</span>`)
	} else {
		b.WriteString(`<span class="tick"><span class="box" role="img" aria-label="not checked"></span>`)
	}
	plainText(b, label)
	b.WriteString("</span> ")
}

func (v *formView) asTyped(b *strings.Builder, text string) {
	b.WriteString(`<span class="typed">`)
	v.words(b, text)
	b.WriteString("</span>")
}

func (v *formView) otherAnswer(b *strings.Builder, text string) {
	if text != "" && text != form.Yes && text != form.No {
		v.asTyped(b, text)
	}
}

// level checks Yes only for text that is plainly a level. "Unknown" or "none" checks nothing.
func (v *formView) level(b *strings.Builder, text string) {
	read := value.ParseLevel(text)
	checkbox(b, form.Yes, read.Yes)
	// The checkbox already says the "Yes" of "Yes, Level II".
	if rest, ok := strings.CutPrefix(text, form.Yes); ok && read.Yes {
		text = strings.TrimLeft(rest, " ,:-")
		read = value.ParseLevel(text)
	}
	switch {
	case text == "":
		b.WriteString(`<span class="paper-only">Level:&nbsp;___</span>`)
	case read.Bare:
		v.asTyped(b, "Level: "+text)
	default:
		v.asTyped(b, text)
	}
}

// shownFields returns the block's fields, without the spare and optional ones that are empty.
func (v *formView) shownFields(block *form.Block) []*form.Field {
	var shown []*form.Field
	for _, field := range block.Fields {
		val := v.form.Values[field.Key]
		always := field.Always() && !block.Spare
		lookedUp := block.Optional && !field.Spare && val.Text != ""
		if always || lookedUp || field.Shows(val) {
			shown = append(shown, field)
		}
	}
	return shown
}

func (v *formView) fields(b *strings.Builder, block *form.Block) {
	shown := v.shownFields(block)
	if len(shown) == 0 {
		return
	}
	if block.Across > 0 {
		fmt.Fprintf(b, `<div class="fields grid" style="--across:%d">`, block.Across)
	} else {
		b.WriteString(`<div class="fields">`)
	}
	for _, field := range shown {
		val, title := v.form.Values[field.Key], field.Title
		// A block's title is the label of its first field.
		if field.Spare || block.Spare && field != block.Fields[0] {
			title = field.Name()
		}
		if !field.Split {
			v.field(b, field, title, val)
			continue
		}
		date, clock := val, val
		if t := val.Time(v.plan.Incident.Clock); !t.IsZero() {
			date.Text, clock.Text = t.Date(), t.Clock()
		} else {
			clock.Text = ""
		}
		v.field(b, field, strings.TrimSpace(title+" Date"), date)
		v.field(b, field, "Time", clock)
	}
	b.WriteString("</div>")
}

func (v *formView) field(b *strings.Builder, field *form.Field, title string, val form.Value) {
	b.WriteString(`<div class="field ` + string(field.Kind))
	if field.Fixed {
		b.WriteString(" fixed")
	}
	if field.Width > 0 {
		fmt.Fprintf(b, `" style="--width:%d`, field.Width)
	}
	b.WriteString(`">`)
	switch {
	case field.Kind == form.Check:
		checkbox(b, title, val.Text == form.Yes)
		v.otherAnswer(b, val.Text)
		b.WriteString("</div>")
		return
	case title != "":
		b.WriteString(`<span class="label">` + html.EscapeString(withColon(title)) + "</span> ")
	}
	b.WriteString(`<span class="value">`)
	v.markedValue(b, field, val, v.fieldChanged(field))
	b.WriteString("</span></div>")
}

func needsColon(title string) bool {
	return title != "" && !strings.HasSuffix(title, "?") && !strings.HasSuffix(title, ":")
}

func withColon(title string) string {
	if needsColon(title) {
		return title + ":"
	}
	return title
}

// fieldData returns a block's fields for its view.
func (v *formView) fieldData(block *form.Block) []Field {
	var fields []Field
	for _, field := range v.shownFields(block) {
		var b strings.Builder
		val := v.form.Values[field.Key]
		if field.Kind == form.Check {
			checkbox(&b, field.Title, val.Text == form.Yes)
		} else {
			v.value(&b, field, val)
		}
		fields = append(fields, Field{Key: field.Key, Title: field.Title, Kind: string(field.Kind), Text: val.Text,
			Lines: strings.FieldsFunc(val.Text, func(r rune) bool { return r == '\n' }), HTML: template.HTML(b.String())})
	}
	return fields
}

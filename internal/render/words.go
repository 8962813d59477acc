package render

import (
	"html"
	"strings"

	"iap/internal/geo"
	"iap/internal/value"
)

// plainText writes typed text, escaped, with its line breaks.
func plainText(b *strings.Builder, s string) {
	if strings.IndexByte(s, '\n') < 0 {
		b.WriteString(html.EscapeString(s))
		return
	}
	b.WriteString(strings.ReplaceAll(html.EscapeString(s), "\n", "<br>"))
}

// words writes typed text in which phone numbers dial and coordinates open a map.
func words(b *strings.Builder, s string, area geo.Area) {
	if value.CountDigits(s) < 6 {
		plainText(b, s)
		return
	}
	from := 0
	if !value.IsPlainPhone(s) {
		for _, m := range geo.Find(s) {
			phones(b, s[from:m.Start])
			position(b, s[m.Start:m.End], m.Point, area)
			from = m.End
		}
	}
	phones(b, s[from:])
}

// position writes a link to a map. A position that is far from the incident gets none, because it is most likely mistyped.
func position(b *strings.Builder, typed string, at geo.Point, area geo.Area) {
	if area.Far(at) {
		plainText(b, typed)
		return
	}
	b.WriteString(`<a class="geo" href="geo:` + at.Decimal() + `">`)
	plainText(b, typed)
	b.WriteString("</a>")
}

// phones writes typed text in which phone numbers dial.
func phones(b *strings.Builder, s string) {
	from := 0
	for _, phone := range value.FindPhones(s) {
		plainText(b, s[from:phone.Start])
		b.WriteString(`<a class="tel" href="tel:` + phone.Dial + `">`)
		plainText(b, s[phone.Start:phone.End])
		b.WriteString("</a>")
		from = phone.End
	}
	plainText(b, s[from:])
}

func (v *formView) words(b *strings.Builder, s string) { words(b, s, v.plan.Incident.Area) }

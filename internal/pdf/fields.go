package pdf

import (
	"bytes"
	"fmt"
	"strings"
	"unicode/utf8"
)

// Field flags.
const (
	flagMultiline  = 1 << 12
	flagPassword   = 1 << 13
	flagRadio      = 1 << 15
	flagPushButton = 1 << 16
	flagCombo      = 1 << 17
	flagComb       = 1 << 24
)

// A field is one box of a fillable form.
type field struct{ widget, acroForm dict }

// get returns an entry of the widget, of the fields above it, or of the form.
func (f field) get(key string) any {
	for d, depth := f.widget, 0; d != nil && depth < maxDepth; d, depth = d.dict("Parent"), depth+1 {
		if v := d[key]; v != nil {
			return v
		}
	}
	return f.acroForm[key]
}

func (f field) flags() int { return int(number(f.get("Ff"))) }

// stale reports whether the file says that its saved appearances may not match its values.
func (f field) stale() bool { return as[bool](f.acroForm["NeedAppearances"]) }

// appearance returns the field as a viewer shows it, or nil if it does not print.
func (f field) appearance(area rect, warn warner) *node {
	if as[name](f.get("FT")) == "Btn" {
		return f.button(area)
	}
	saved := appearance(f.widget, f.widget.name("AS"))
	words := f.words()
	_, drawable := winAnsi(words.text)
	if saved != nil {
		hasNoValue := f.get("V") == nil || words.text == "" && !f.stale()
		// Some programs fill in a value but keep the appearance of the empty box.
		showsValue := showsText(saved) && (!f.stale() || !drawable)
		if hasNoValue || showsValue {
			return f.withFormResources(saved)
		}
	}
	if as[name](f.get("FT")) == "Sig" {
		return saved
	}
	return f.draw(area, func(c *canvas, box rect) {
		if !words.draw(c, box) {
			warn(fmt.Sprintf("the form field %q holds %q, some of which prints as question marks", text(f.get("T")), words.text), remake)
		}
	})
}

// showsText reports whether a saved appearance draws any text, or a form that might.
func showsText(look *node) bool {
	content, err := look.stream.decode()
	return err == nil && (drawsText(content) || bytes.Contains(content, []byte("Do")))
}

// withFormResources gives an appearance the form's fonts if it has none of its own.
func (f field) withFormResources(look *node) *node {
	if look == nil || as[dict](look).dict("Resources").dict("Font") != nil {
		return look
	}
	d := as[dict](look)
	resources := f.acroForm.dict("DR").only("Font").with(d.dict("Resources"))
	return &node{value: d.with(dict{"Resources": resources}), stream: look.stream}
}

// words returns the value of a text or choice field, with how to set it.
func (f field) words() textBox {
	var values []string
	for _, v := range list(f.get("V")) {
		value := text(v) + string(as[name](v))
		// A choice stores a code and shows the words paired with it.
		for _, option := range as[array](f.get("Opt")) {
			if pair := as[array](option); len(pair) == 2 && text(pair[0]) == value {
				value = text(pair[1])
				break
			}
		}
		values = append(values, value)
	}
	flags := f.flags()
	words := textBox{
		text:      strings.Join(values, "\n"),
		style:     string(as[str](f.get("DA"))),
		align:     int(number(f.get("Q"))),
		multiline: flags&flagMultiline != 0 || as[name](f.get("FT")) == "Ch" && flags&flagCombo == 0,
	}
	if flags&flagPassword != 0 {
		words.text = strings.Repeat("*", utf8.RuneCountInString(words.text))
	}
	if flags&flagComb != 0 {
		words.cells = int(number(f.get("MaxLen")))
	}
	return words
}

// button returns the appearance of a checkbox, radio button or push button.
func (f field) button(area rect) *node {
	state := f.widget.name("AS")
	if f.flags()&flagPushButton != 0 {
		if f.widget.int("F")&flagPrint == 0 {
			return nil // such as Reset
		}
		return f.withFormResources(appearance(f.widget, state))
	}
	value := as[name](f.get("V")) + name(text(f.get("V")))
	hasStates := f.widget.dict("AP")["N"] != nil
	// If the states have no appearances, only the widget's own state says which radio button is on.
	if value != "" && (state == "" || f.stale()) && (hasStates || f.flags()&flagRadio == 0) {
		state = value
	}
	if hasStates {
		if saved := appearance(f.widget, state); saved != nil {
			return f.withFormResources(saved)
		}
		if saved := appearance(f.widget, "Off"); saved != nil {
			return f.withFormResources(saved)
		}
		state = "Off"
	}
	return f.draw(area, func(c *canvas, box rect) {
		if state != "" && state != "Off" {
			c.op("0 G")
			c.op("w", min(box.w, box.h)/8)
			c.path(.2*box.w, .5*box.h, .42*box.w, .22*box.h, .82*box.w, .8*box.h)
			c.op("S")
		}
	})
}

// draw makes an appearance from the field's background, border and rotation. fill draws the value on top.
func (f field) draw(area rect, fill func(*canvas, rect)) *node {
	style := f.widget.dict("MK")
	degrees := quarterTurns(-style.int("R"))
	size := Size{area.w, area.h}.turned(degrees)
	box := rect{0, 0, size.W, size.H}

	var c canvas
	if background := numbers(style["BG"]); isColor(background) {
		c.fillColor(background)
		c.op("re f", 0, 0, box.w, box.h)
	}
	width := borderWidth(f.widget)
	if border := numbers(style["BC"]); width > 0 && isColor(border) {
		c.strokeColor(border)
		c.op("w", width)
		edge := box.inset(width / 2)
		if f.widget.dict("BS").name("S") == "U" {
			c.path(0, edge.y, box.w, edge.y)
		} else {
			c.op("re", edge.x, edge.y, edge.w, edge.h)
		}
		c.op("S")
	}
	fill(&c, box)
	m := turn(degrees, size)
	return c.form(box, dict{"Matrix": array{m[0], m[1], m[2], m[3], m[4], m[5]}, "Resources": dict{"Font": textFonts}})
}

package pdf

import (
	"fmt"
)

// A mark is the appearance of an annotation or form field, placed on its page.
type mark struct {
	form *node
	at   matrix
}

// Annotation flags.
const (
	flagHidden   = 1 << 1
	flagPrint    = 1 << 2
	flagNoRotate = 1 << 4
	flagNoView   = 1 << 5
)

// A warner reports something that will not print the way its author saw it.
type warner func(problem, hint string)

// readMarks keeps every annotation that shows on screen or on paper, since a
// note that its author saw on the map must reach the crew.
func (p *page) readMarks(acroForm dict, warn warner) {
	for _, v := range p.dict.array("Annots") {
		annot := as[dict](v)
		kind := annot.name("Subtype")
		flags := annot.int("F")
		if annot == nil || kind == "Link" || kind == "Popup" || flags&flagHidden != 0 || flags&(flagNoView|flagPrint) == flagNoView {
			continue
		}
		area := toRect(annot["Rect"])
		form := appearance(annot, annot.name("AS"))
		pivot := scale(1, 1)
		switch {
		case kind == "Widget":
			form = field{annot, acroForm}.appearance(area, warn)
		case form == nil:
			form = annotation{annot, area, warn}.draw(p.box)
			area = p.box
		case flags&flagNoRotate != 0:
			// The annotation stays upright on a rotated page, and hangs from its upper left corner.
			x, y := area.x, area.y+area.h
			pivot = move(-x, -y).then(turn(-p.rotate, Size{})).then(move(x, y))
		}
		if kind == "FileAttachment" {
			warn(fmt.Sprintf("the attached file %q prints only as an icon", fileName(annot["FS"])), saveFilesInside)
		}
		if note := annotationText(annot); kind == "Text" && note != "" {
			warn(fmt.Sprintf("the sticky note %q prints only as an icon", note), "put its words in a text box if they matter")
		}
		if m, ok := newMark(form, area, annot["OC"]); ok {
			m.at = m.at.then(pivot)
			p.marks = append(p.marks, m)
		}
	}
}

// appearance returns the drawing that the file holds for an annotation in a state.
func appearance(annot dict, state name) *node {
	normal := annot.dict("AP")["N"]
	if n := streamAt(normal); n != nil {
		return n
	}
	states := as[dict](normal)
	if state == "" && len(states) == 1 && annot.name("Subtype") != "Widget" {
		for _, only := range states {
			return streamAt(only)
		}
	}
	return streamAt(states[string(state)])
}

// newMark stretches a form over area, as viewers do.
func newMark(form *node, area rect, layer any) (mark, bool) {
	d := as[dict](form)
	box := toRect(d["BBox"])
	if m := numbers(d["Matrix"]); len(m) == 6 {
		box = matrix(m).bounds(box)
	}
	if box.empty() || area.empty() {
		return mark{}, false
	}
	// An appearance may leave out its type, but a form must have one.
	d = d.with(dict{"Type": name("XObject"), "Subtype": name("Form")})
	if layer != nil {
		d["OC"] = layer
	}
	at := move(-box.x, -box.y).then(scale(area.w/box.w, area.h/box.h)).then(move(area.x, area.y))
	return mark{&node{value: d, stream: form.stream}, at}, true
}

func borderWidth(annot dict) float64 {
	if w := annot.dict("BS")["W"]; w != nil {
		return number(w)
	}
	if border := numbers(annot["Border"]); len(border) >= 3 {
		return border[2]
	}
	return 1
}

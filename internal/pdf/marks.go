package pdf

import (
	"fmt"
	"math"
	"strings"
)

// A mark is the appearance of an annotation or form field, placed on its page.
type mark struct {
	form *node
	at   matrix
}

// Annotation flags.
const (
	flagHidden = 1 << 1
	flagPrint  = 1 << 2
	flagNoView = 1 << 5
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
		switch {
		case kind == "Widget":
			form = field{annot, acroForm}.appearance(area, warn)
		case form == nil:
			form = drawAnnotation(annot, area, warn)
			if form != nil {
				area = toRect(as[dict](form)["BBox"])
			}
		}
		if note := text(annot["Contents"]); kind == "Text" && note != "" {
			warn(fmt.Sprintf("the sticky note %q prints only as an icon", note), "put its words in a text box if they matter")
		}
		if m, ok := newMark(form, area, annot["OC"]); ok {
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
	return streamAt(as[dict](normal)[string(state)])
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

// fillOperators gives the operator that sets a gray, RGB or CMYK color, by the number of components.
var fillOperators = map[int]string{1: "g", 3: "rg", 4: "k"}

func isColor(components []float64) bool { return fillOperators[len(components)] != "" }

// fillColor sets the color of areas and text. It ignores anything that is not a color.
func (c *canvas) fillColor(components []float64) {
	if isColor(components) {
		c.op(fillOperators[len(components)], components...)
	}
}

// strokeColor sets the color of lines. It ignores anything that is not a color.
func (c *canvas) strokeColor(components []float64) {
	if isColor(components) {
		c.op(strings.ToUpper(fillOperators[len(components)]), components...)
	}
}

// path joins points given as x, y, x, y...
func (c *canvas) path(points ...float64) {
	operator := "m"
	for ; len(points) >= 2; points = points[2:] {
		c.op(operator, points[:2]...)
		operator = "l"
	}
}

func (c *canvas) ellipse(r rect) {
	const k = 0.5523 // of a radius, for a curve close to a quarter circle
	a, b := r.w/2, r.h/2
	x, y := r.x+a, r.y+b
	c.op("m", x+a, y)
	c.op("c", x+a, y+k*b, x+k*a, y+b, x, y+b)
	c.op("c", x-k*a, y+b, x-a, y+k*b, x-a, y)
	c.op("c", x-a, y-k*b, x-k*a, y-b, x, y-b)
	c.op("c", x+k*a, y-b, x+a, y-k*b, x+a, y)
}

// arrowhead draws an open head at x, y for a line that comes from fromX, fromY.
func (c *canvas) arrowhead(x, y, fromX, fromY, length float64) {
	angle := math.Atan2(fromY-y, fromX-x)
	const spread = math.Pi / 6
	c.path(x+length*math.Cos(angle-spread), y+length*math.Sin(angle-spread), x, y,
		x+length*math.Cos(angle+spread), y+length*math.Sin(angle+spread))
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

// drawAnnotation draws, in the page's coordinates, an annotation that has no
// saved appearance.
func drawAnnotation(annot dict, area rect, warn warner) *node {
	var c canvas
	state := dict{}
	if opacity := annot["CA"]; opacity != nil {
		state["CA"], state["ca"] = opacity, opacity
	}
	width := borderWidth(annot)
	color := numbers(annot["C"])
	c.op("/State gs")
	c.op("w", width)
	c.strokeColor(color)
	if style := annot.dict("BS"); style.name("S") == "D" {
		c.op("[")
		c.op("] 0 d", numbers(style["D"])...)
	}
	paint := "s"
	if interior := numbers(annot["IC"]); isColor(interior) {
		c.fillColor(interior)
		paint = "b"
	}

	kind := annot.name("Subtype")
	if kind != "Square" {
		c.op("1 j") // a sharp corner's miter would overshoot
	}
	switch kind {
	case "Square":
		r := area.inset(width / 2)
		c.op("re "+paint, r.x, r.y, r.w, r.h)
	case "Circle":
		c.ellipse(area.inset(width / 2))
		c.op(paint)
	case "Polygon":
		c.path(numbers(annot["Vertices"])...)
		c.op(paint)
	case "Line", "PolyLine":
		c.line(append(numbers(annot["L"]), numbers(annot["Vertices"])...), annot.array("LE"), 6*max(width, 1))
	case "Ink":
		for _, stroke := range annot.array("InkList") {
			c.path(numbers(stroke)...)
		}
		c.op("S")
	case "Highlight", "Underline", "Squiggly", "StrikeOut":
		state["BM"] = name("Multiply")
		c.markText(kind, numbers(annot["QuadPoints"]), color)
	case "FreeText":
		if isColor(color) {
			c.fillColor(color)
			c.op("re f", area.x, area.y, area.w, area.h)
		}
		words := textBox{text: text(annot["Contents"]), style: string(as[str](annot["DA"])), align: annot.int("Q"), multiline: true}
		if !words.draw(&c, area) {
			warn(fmt.Sprintf("the text box %q has letters that print as question marks", words.text), remake)
		}
	case "Text":
		c.op("1 .9 .3 rg 0 G")
		c.op("re B", area.x, area.y, area.w, area.h)
	default:
		warn(fmt.Sprintf("a %s annotation has no picture saved with it, and does not print", kind), remake)
		return nil
	}
	return c.form(area.inset(-6*max(width, 1)), dict{"Resources": dict{"ExtGState": dict{"State": state}, "Font": textFonts}})
}

// line strokes points, with a head at each end that endings calls an arrow.
func (c *canvas) line(points []float64, endings array, head float64) {
	n := len(points) &^ 1
	if n < 4 {
		return
	}
	c.path(points...)
	for i, ending := range endings {
		arrow := as[name](ending) == "OpenArrow" || as[name](ending) == "ClosedArrow"
		switch {
		case arrow && i == 0:
			c.arrowhead(points[0], points[1], points[2], points[3], head)
		case arrow:
			c.arrowhead(points[n-2], points[n-1], points[n-4], points[n-3], head)
		}
	}
	c.op("S")
}

// markText marks runs of text, each given by its upper and then its lower corners.
func (c *canvas) markText(kind name, quads, color []float64) {
	if !isColor(color) {
		color = []float64{1, 1, 0}
	}
	c.fillColor(color)
	for q := quads; len(q) >= 8; q = q[8:] {
		switch kind {
		case "Highlight":
			c.path(q[0], q[1], q[2], q[3], q[6], q[7], q[4], q[5])
			c.op("f")
		case "StrikeOut":
			c.path((q[0]+q[4])/2, (q[1]+q[5])/2, (q[2]+q[6])/2, (q[3]+q[7])/2)
			c.op("S")
		default:
			c.path(q[4:8]...)
			c.op("S")
		}
	}
}

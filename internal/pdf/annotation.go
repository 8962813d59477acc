package pdf

import (
	"cmp"
	"fmt"
	"html"
	"math"
	"regexp"
	"strings"
)

// An annotation is a note or shape that has no saved appearance, so each viewer draws its own.
// PDFium cannot do this for the plan: it draws no lines or polygons, and it clips the rest to the
// annotation's rectangle.
type annotation struct {
	dict
	area rect
	warn warner
}

// draw returns the annotation as a form in the page's coordinates, or nil if it cannot be drawn.
// The form covers the whole page, because a shape may lie outside its own rectangle.
func (a annotation) draw(page rect) *node {
	var c canvas
	state := dict{}
	if opacity := a.dict["CA"]; opacity != nil {
		state["CA"], state["ca"] = opacity, opacity
	}
	width := borderWidth(a.dict)
	c.op("/State gs")
	c.op("w", width)
	c.strokeColor(a.color())
	if dashes := a.dashes(); len(dashes) > 0 {
		c.op("[")
		c.op("] 0 d", dashes...)
	}
	paint := "s"
	if interior := numbers(a.dict["IC"]); isColor(interior) {
		c.fillColor(interior)
		paint = "b"
	}

	kind := a.name("Subtype")
	if kind != "Square" {
		c.op("1 j") // a sharp corner's miter would overshoot
	}
	switch kind {
	case "Square", "Redact":
		r := a.inner().inset(width / 2)
		c.op("re "+paint, r.x, r.y, r.w, r.h)
	case "Circle":
		c.ellipse(a.inner().inset(width / 2))
		c.op(paint)
	case "Polygon":
		c.path(numbers(a.dict["Vertices"])...)
		c.op(paint)
	case "Line", "PolyLine":
		points := append(numbers(a.dict["L"]), numbers(a.dict["Vertices"])...)
		c.line(points, a.array("LE"), width, paint)
		a.caption(&c, points)
	case "Ink":
		for _, stroke := range a.array("InkList") {
			c.path(numbers(stroke)...)
		}
		c.op("S")
	case "Highlight", "Underline", "Squiggly", "StrikeOut":
		state["BM"] = name("Multiply")
		a.markText(&c, kind)
	case "FreeText":
		a.freeText(&c, width)
	case "Text", "FileAttachment":
		c.op("1 .9 .3 rg 0 G")
		c.op("re B", a.area.x, a.area.y, a.area.w, a.area.h)
	default:
		a.warn(fmt.Sprintf("a %s annotation has no picture saved with it, and does not print", kind), remake)
		return nil
	}
	return c.form(page, dict{"Resources": dict{"ExtGState": dict{"State": state}, "Font": textFonts}})
}

func (a annotation) color() []float64 { return numbers(a.dict["C"]) }

// dashes returns the lengths of a broken line's dashes and gaps, or nil for a solid line.
func (a annotation) dashes() []float64 {
	if style := as[dict](a.dict["BS"]); style.name("S") == "D" {
		if style["D"] == nil {
			return []float64{3}
		}
		return numbers(style["D"])
	}
	if border := a.array("Border"); len(border) > 3 {
		return numbers(border[3])
	}
	return nil
}

// inner returns the rectangle of the shape itself, without the room around it for a callout or a
// cloudy border. Adobe's programs give the margins as left, bottom, right, top, although the
// standard says left, top, right, bottom. A callout's line shows which is meant.
func (a annotation) inner() rect {
	m := numbers(a.dict["RD"])
	if len(m) != 4 {
		return a.area
	}
	box := rect{a.area.x + m[0], a.area.y + m[1], a.area.w - m[0] - m[2], a.area.h - m[1] - m[3]}
	if box.empty() {
		return a.area
	}
	if line := numbers(a.dict["CL"]); len(line) >= 4 {
		flipped := box
		flipped.y = a.area.y + m[3]
		distance := func(r rect) float64 { return math.Abs(line[len(line)-1] - (r.y + r.h/2)) }
		if distance(flipped) < distance(box) {
			return flipped
		}
	}
	return box
}

var (
	paragraphEnd = regexp.MustCompile(`</p>|<br\s*/?>`)
	xmlTag       = regexp.MustCompile(`<[^>]*>`)
)

// annotationText returns an annotation's text. Some programs store it only as rich text.
func annotationText(annot dict) string {
	rich := paragraphEnd.ReplaceAllString(text(annot["RC"]), "\n")
	return cmp.Or(text(annot["Contents"]), strings.TrimSpace(html.UnescapeString(xmlTag.ReplaceAllString(rich, ""))))
}

// freeText draws a text box, with its border and any callout line in the color of its text.
func (a annotation) freeText(c *canvas, width float64) {
	words := textBox{text: annotationText(a.dict), style: string(as[str](a.dict["DA"])), align: a.int("Q"), multiline: true}
	box := a.inner()
	if isColor(a.color()) {
		c.fillColor(a.color())
		c.op("re f", box.x, box.y, box.w, box.h)
	}
	_, ink := words.readStyle()
	c.strokeColor(ink)
	c.fillColor(ink)
	if width > 0 {
		edge := box.inset(width / 2)
		c.op("re S", edge.x, edge.y, edge.w, edge.h)
	}
	c.op("w", max(width, 1))
	c.line(numbers(a.dict["CL"]), list(a.dict["LE"]), width, "b")

	// On a rotated page, Rotate keeps the text upright.
	degrees := quarterTurns(-a.int("Rotate"))
	size := Size{box.w, box.h}.turned(degrees)
	at := turn(degrees, size).then(move(box.x, box.y))
	c.op("cm", at[:]...)
	a.write(c, words, rect{0, 0, size.W, size.H})
}

// caption writes a line's text just above its middle, if the line asks for that.
func (a annotation) caption(c *canvas, points []float64) {
	if !as[bool](a.dict["Cap"]) || len(points) != 4 {
		return
	}
	x0, y0, x1, y1 := points[0], points[1], points[2], points[3]
	angle := math.Atan((y1 - y0) / cmp.Or(x1-x0, 1e-9))
	at := rotation(angle).then(move((x0+x1)/2, (y0+y1)/2))
	c.op("cm", at[:]...)
	length := max(72, math.Hypot(x1-x0, y1-y0))
	a.write(c, textBox{text: annotationText(a.dict), style: "9 Tf", align: 1}, rect{-length / 2, 0, length, 14})
}

func (a annotation) write(c *canvas, words textBox, box rect) {
	if !words.draw(c, box) {
		a.warn(fmt.Sprintf("the text box %q has letters that print as question marks", words.text), remake)
	}
}

// markText marks runs of text. Each run is given by its upper corners and then its lower corners.
func (a annotation) markText(c *canvas, kind name) {
	color := a.color()
	if !isColor(color) {
		color = []float64{1, 1, 0}
	}
	c.fillColor(color)
	quads := numbers(a.dict["QuadPoints"])
	if r := a.area; len(quads) < 8 {
		quads = []float64{r.x, r.y + r.h, r.x + r.w, r.y + r.h, r.x, r.y, r.x + r.w, r.y}
	}
	c.op("w", max(borderWidth(a.dict), 1))
	for q := quads; len(q) >= 8; q = q[8:] {
		// The standard lists the corners counterclockwise from the lower left, and a few programs follow it.
		if (q[2]-q[0])*(q[6]-q[4])+(q[3]-q[1])*(q[7]-q[5]) < 0 {
			copy(q, []float64{q[6], q[7], q[4], q[5], q[0], q[1], q[2], q[3]})
		}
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

// line strokes points, and draws endings at the first and the last. paint finishes a closed ending.
func (c *canvas) line(points []float64, endings array, width float64, paint string) {
	n := len(points) &^ 1
	if n < 4 {
		return
	}
	c.path(points...)
	c.op("S")
	// Each end is its own point, then the point that the line comes from.
	ends := [][]float64{points[:4], {points[n-2], points[n-1], points[n-4], points[n-3]}}
	for i, ending := range endings[:min(len(endings), 2)] {
		end := ends[i]
		at := rotation(math.Atan2(end[3]-end[1], end[2]-end[0])).then(move(end[0], end[1]))
		c.op("q [] 0 d")
		c.op("cm", at[:]...)
		c.lineEnding(as[name](ending), 6*max(width, 1), paint)
		c.op("Q")
	}
}

// lineEnding draws an ending at the origin, for a line that leaves along the x axis.
func (c *canvas) lineEnding(kind name, size float64, paint string) {
	half := size / 2
	barb := size * math.Cos(math.Pi/6)
	if strings.HasPrefix(string(kind), "R") {
		barb = -barb
	}
	switch kind {
	case "OpenArrow", "ROpenArrow":
		c.path(barb, half, 0, 0, barb, -half)
		c.op("S")
	case "ClosedArrow", "RClosedArrow":
		c.path(barb, half, 0, 0, barb, -half)
		c.op(paint)
	case "Square":
		c.op("re "+paint, -half, -half, size, size)
	case "Circle":
		c.ellipse(rect{-half, -half, size, size})
		c.op(paint)
	case "Diamond":
		c.path(half, 0, 0, half, -half, 0, 0, -half)
		c.op(paint)
	case "Butt":
		c.path(0, half, 0, -half)
		c.op("S")
	case "Slash":
		c.path(half/2, half, -half/2, -half)
		c.op("S")
	}
}

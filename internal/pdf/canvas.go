package pdf

import (
	"strconv"
	"strings"
)

// A canvas collects drawing operators and the forms that they name.
type canvas struct {
	ops   []byte
	forms dict
}

// op writes an operator after its operands.
func (c *canvas) op(operator string, operands ...float64) {
	for _, n := range operands {
		c.ops = append(appendNumber(c.ops, n), ' ')
	}
	c.ops = append(append(c.ops, operator...), '\n')
}

// place draws a form through m.
func (c *canvas) place(form *node, m matrix) {
	if c.forms == nil {
		c.forms = dict{}
	}
	key := "F" + strconv.Itoa(len(c.forms))
	c.forms[key] = form
	c.op("q")
	c.op("cm", m[:]...)
	c.op("/" + key + " Do Q")
}

// form returns the drawing as a form clipped to box.
func (c *canvas) form(box rect, more dict) *node {
	d := dict{"Type": name("XObject"), "Subtype": name("Form"), "BBox": box.array(), "Resources": dict{"XObject": c.forms}}
	return newStream(d.with(more), c.ops)
}

// page returns the entries of a page that shows the drawing.
func (c *canvas) page() dict {
	return dict{"Contents": newStream(dict{}, c.ops), "Resources": dict{"XObject": c.forms}}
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

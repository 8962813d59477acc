package mapsheet

import (
	"cmp"
	"math"
	"strings"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
)

// These tell apart the classes that have no standard symbol.
var (
	markers = []string{
		`<circle r="3.2"`, `<path d="M0-4.4L4.2 3H-4.2z"`, `<path d="M-3-3H3V3H-3z"`, `<path d="M0-4.3L4.3 0 0 4.3-4.3 0z"`, `<path d="M0 4.4L4.2-3H-4.2z"`,
	}
	// A badge holds a category's initials. No standard symbol has one of these outlines.
	badges = []string{
		`<path d="M-3.6-5H3.6L6.4 0 3.6 5H-3.6L-6.4 0z"`, `<rect x="-6.2" y="-4.2" width="12.4" height="8.4" rx="4.2"`,
		`<path d="M-5.4-4.6H5.4V2.6L0 6-5.4 2.6z"`, `<path d="M-4.6-4.4H6.6L4.6 4.4H-6.6z"`,
	}
	dashes    = [][]float64{nil, {6, 2.4}, {1.2, 2}, {7, 2, 1.2, 2}, {3, 2.4}, {12, 3}, {7, 1.8, 1.2, 1.8, 1.2, 1.8}, {1.2, 1.4, 1.2, 5}}
	lineMarks = []string{"", "M-2 0a2 2 0 1 0 4 0a2 2 0 1 0-4 0", "M0-2.6L2.6 0 0 2.6-2.6 0z", "M-2.4 2L0-2.4 2.4 2z"}
	hatches   = [][]float64{{-45}, {45}, {45, -45}, {20}, {-70}, {20, -70}, {-20}, {70}}
	// An outline has only short gaps, so that it can be followed where areas overlap.
	outlines = [][]float64{nil, {22, 2.5}, {10, 2}, {18, 2, 2, 2}}

	broken = []float64{4.5, 3}
)

// radius is the room that a point's symbol takes.
func (c *class) radius() float64 {
	switch {
	case c.isTentative():
		return 9.5
	case c.kind != nil:
		return 7.5
	case c.category != "":
		return 6.4
	}
	return 4.4
}

func (c *class) drawPoint(out *canvas, at orb.Point, degrees float64) {
	var symbol string
	switch {
	case c.kind != nil:
		symbol = c.kind.symbol
	case c.category != "":
		symbol = badges[c.variant%len(badges)] + ` fill="#fff" stroke="currentColor" stroke-width=".9"/>` + letters(initials(c.category), 6, black)
	default:
		symbol = markers[c.variant%len(markers)] + []string{solid, outlined}[c.variant/len(markers)%2]
	}
	if c.isTentative() {
		// The symbol is paled as well as ringed, so that a glance does not take it for the real thing.
		symbol = `<circle r="9" fill="#fff" stroke="` + magenta + `" stroke-width="1.2" stroke-dasharray="2.7 2"/><g opacity=".55" transform="scale(.9)">` + symbol + `</g>`
	}
	out.printf(`<g color="%s" %s>%s</g>`, c.ink(), place(at, degrees), symbol)
}

// lineStyle returns the style of the class's lines or outlines.
func (c *class) lineStyle() lineStyle {
	if c.kind != nil {
		return c.kind.line
	}
	style := lineStyle{width: cmp.Or(c.width, 1.3)}
	if c.shape == areaShape && !c.hollow {
		style.dash = outlines[c.variant/len(hatches)%len(outlines)]
		return style
	}
	style.dash = dashes[c.variant%len(dashes)]
	style.mark = lineMarks[c.variant/len(dashes)%len(lineMarks)]
	style.markFill = white
	style.pitch = 24
	return style
}

// drawCasing clears a strip under lines, so that they stand out from hatching and from the base.
func (c *class) drawCasing(out *canvas, lines []orb.LineString) {
	out.path(stroke(white, cmp.Or(c.lineStyle().width, 5)+1.8)+` stroke-opacity=".8"`, lines...)
}

func dashAttribute(dash []float64) string {
	if dash == nil {
		return ""
	}
	var lengths []string
	for _, length := range dash {
		lengths = append(lengths, num(length))
	}
	return ` stroke-dasharray="` + strings.Join(lengths, " ") + `"`
}

func (c *class) drawLines(out *canvas, lines []orb.LineString) {
	style := c.lineStyle()
	isBroken := c.isTentative() || c.dashed && style.dash == nil
	switch {
	case isBroken && style.isLetter:
		style.dash = []float64{2.4, 2.35}
	case isBroken:
		style.dash = broken
	}
	if style.width > 0 {
		out.path(stroke(c.ink(), style.width)+dashAttribute(style.dash), lines...)
	}
	if style.core != "" {
		out.path(stroke(style.core, style.width-1.4), lines...)
	}
	if style.mark == "" {
		return
	}
	out.printf(`<g color="%s" fill="%s" stroke="currentColor" stroke-width="1.15">`, c.ink(), cmp.Or(style.markFill, "none"))
	for _, line := range lines {
		// A line that is only marks is broken by leaving some of them out.
		style.drawMarks(out, line, isBroken && style.width == 0)
	}
	out.WriteString("</g>")
}

// drawMarks spreads whole marks evenly along a line. Even the shortest line gets one.
func (style lineStyle) drawMarks(out *canvas, line orb.LineString, withGaps bool) {
	length := planar.Length(line)
	if length == 0 {
		return
	}
	count := max(1, math.Round(length/style.pitch))
	points := append(stations(line, length/count/2), line[len(line)-1])
	for i := 1; i < len(points)-1; i += 2 {
		if withGaps && i/2%3 == 2 {
			continue
		}
		// Each mark is turned to the run of the line around it, not to one short segment.
		degrees := bearing(points[i-1], points[i+1])
		if style.isLetter {
			degrees = 0 // On its side, an H would read as an I.
			out.circle(points[i], 4.4, `fill="#fff" stroke="none"`)
		}
		out.printf(`<path d="%s" %s/>`, style.mark, place(points[i], degrees))
	}
}

// drawSwatch draws the class in a box of the legend.
func (c *class) drawSwatch(out *canvas, b orb.Bound) {
	switch y := b.Center()[1]; c.shape {
	case pointShape:
		c.drawPoint(out, b.Center(), 0)
	case lineShape:
		c.drawLines(out, []orb.LineString{{{b.Left(), y}, {b.Right(), y}}})
	case areaShape:
		outline := []orb.LineString{orb.LineString(b.ToRing())}
		drawAreas(out, []*item{{class: c, lines: outline, polygons: [][]orb.LineString{outline}}})
		c.drawLines(out, outline)
	}
}

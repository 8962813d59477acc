package mapsheet

import (
	"cmp"
	"fmt"
	"math"
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/paulmach/orb"

	"iap/internal/figure/geodata"
)

// look is everything that makes two features the same row of the legend.
type look struct {
	shape        shape
	kind         *kind
	group, layer string
	color, fill  string
	width        float64
	hollow       bool
	planned      bool
	dashed       bool
}

// class is a row of the legend.
type class struct {
	look
	// variant picks a marker, dashes or hatching, so that classes differ in a photocopy too.
	variant int
	names   []string
}

// CalTopo puts everything in these folders, and these categories, which say nothing.
var meaninglessGroups = []string{"markers", "lines and polygons", "waypoints", "tracks", "point", "line", "polygon", "feature", "marker", "shape"}

func lookOf(f geodata.Feature, s shape, layer string) look {
	l := look{shape: s, kind: recognize(f, s), color: f.Style.Marker}
	if l.kind == nil {
		l.layer = strings.TrimSuffix(layer, path.Ext(layer))
		if group := cmp.Or(f.Category, f.Folder); !slices.Contains(meaninglessGroups, strings.ToLower(group)) {
			l.group = group
		}
	} else {
		l.planned = planned.MatchString(f.Category + " " + f.Name + " " + f.Folder)
	}
	if s != pointShape {
		l.color = f.Style.Stroke
		l.dashed = f.Style.Dashed
		if f.Style.Width > 0 {
			l.width = max(0.9, min(3, f.Style.Width*0.55))
		}
	}
	if s == areaShape {
		l.color = cmp.Or(l.color, f.Style.Fill)
		l.fill = f.Style.Fill
		l.hollow = f.Style.NoFill
	}
	return l
}

func (c *class) rank() int {
	if c.kind == nil {
		return int(c.shape)*100 + 99
	}
	return int(c.shape)*100 + slices.Index(kinds, c.kind)
}

func (c *class) kindName() string {
	switch {
	case c.kind == nil:
		return cmp.Or(c.group, [...]string{"Point", "Line", "Area"}[c.shape])
	case c.planned:
		return c.kind.name + " (planned)"
	}
	return c.kind.name
}

// title is the class's words in the legend.
func (c *class) title() string {
	if c.kind != nil || c.group != "" {
		return c.kindName()
	}
	if names := strings.Join(c.names, ", "); len(c.names) <= 3 && len(names) <= 60 && !slices.Contains(c.names, "") {
		return names
	}
	return c.kindName() + " (" + c.layer + ")"
}

var (
	palette = []string{"#1a1a1a", "#7b2d8e", "#00695c", "#a34700", "#1f5fa8", "#5d4037"}
	dashes  = [][]float64{nil, {5, 2}, {1, 1.6}, {6, 1.6, 1, 1.6}, {2.5, 2}, {10, 2.5}, {6, 1.5, 1, 1.5, 1, 1.5}, {1, 1.2, 1, 4}}
	hatches = [][]float64{{-45}, {45}, {0}, {90}, {45, -45}, {0, 90}, {-20}, {70}}
	markers = []string{
		`<circle r="3.2"`, `<path d="M0-4.4L4.2 3H-4.2z"`, `<path d="M-3-3H3V3H-3z"`, `<path d="M0-4.3L4.3 0 0 4.3-4.3 0z"`, `<path d="M0 4.4L4.2-3H-4.2z"`,
	}
)

// ink is the color of the class's lines and symbols.
func (c *class) ink() string {
	if c.kind != nil {
		return darken(cmp.Or(c.color, c.kind.color))
	}
	return darken(cmp.Or(c.color, palette[c.variant%len(palette)]))
}

// darken keeps a color's hue, but makes it dark enough for a copier to see.
func darken(color string) string {
	rgb, err := strconv.ParseUint(strings.TrimPrefix(color, "#"), 16, 24)
	if err != nil {
		return black
	}
	r, g, b := float64(rgb>>16), float64(rgb>>8&0xff), float64(rgb&0xff)
	k := min(1, 115/(0.299*r+0.587*g+0.114*b))
	return fmt.Sprintf("#%02x%02x%02x", int(r*k), int(g*k), int(b*k))
}

// radius is the room that a point's symbol takes.
func (c *class) radius() float64 {
	if c.kind == nil {
		return 4.4
	}
	return 7.5
}

func (c *class) drawPoint(out *canvas, at orb.Point, degrees float64) {
	symbol := markers[c.variant%len(markers)] + []string{solid, outlined}[c.variant/len(markers)%2]
	if c.kind != nil {
		symbol = c.kind.symbol
	}
	if c.planned {
		symbol += `<circle r="8.6" stroke-dasharray="2 1.6" ` + stroke("currentColor", 0.8) + "/>"
	}
	out.printf(`<g color="%s" %s>%s</g>`, c.ink(), place(at, degrees), symbol)
}

func (c *class) drawFill(out *canvas, rings []orb.LineString) {
	if c.hollow {
		return
	}
	tint := darken(cmp.Or(c.fill, c.ink()))
	out.path(`fill="`+tint+`" fill-opacity=".07" fill-rule="evenodd"`, rings...)
	angles := hatches[c.variant%len(hatches)]
	for _, angle := range angles {
		out.path(stroke(tint, 0.35), hatch(rings, angle, 4+2.5*float64(len(angles)))...)
	}
}

func (c *class) strokeWidth() float64 {
	if c.kind != nil && (c.kind.symbol != "" || c.width == 0) {
		return c.kind.width
	}
	return cmp.Or(c.width, 1.4)
}

// drawCasing clears a strip under lines, so that they stand out from hatching and from the base.
func (c *class) drawCasing(out *canvas, lines []orb.LineString) {
	out.path(stroke("#fff", cmp.Or(c.strokeWidth(), 5)+1.6)+` stroke-opacity=".8"`, lines...)
}

func (c *class) drawLines(out *canvas, lines []orb.LineString) {
	width := c.strokeWidth()
	var pattern []float64
	switch {
	case c.planned || c.dashed && (c.kind != nil || c.variant%len(dashes) == 0):
		pattern = []float64{3.5, 3}
	case c.kind == nil && (c.shape == lineShape || c.hollow):
		pattern = dashes[c.variant%len(dashes)]
	}
	attrs := stroke(c.ink(), width)
	if pattern != nil {
		var lengths []string
		for _, length := range pattern {
			lengths = append(lengths, num(length*math.Sqrt(max(width, 1))))
		}
		attrs += ` stroke-dasharray="` + strings.Join(lengths, " ") + `"`
	}
	switch {
	case width > 0:
		out.path(attrs, lines...)
	case pattern != nil:
		out.path(stroke(c.ink(), 1.3)+` stroke-linecap="round" stroke-dasharray="0 3"`, lines...)
	default:
		out.path(stroke(c.ink(), 0.3), lines...)
	}
	if c.kind == nil || c.kind.symbol == "" {
		return
	}
	pitch := c.kind.pitch
	if pattern != nil {
		pitch = max(pitch, 12)
	}
	out.WriteString("<g " + stroke(c.ink(), 1) + ">")
	for _, line := range lines {
		// Each mark is turned to the run of the line around it, not to one short segment.
		points := stations(line, pitch/2)
		for i := 1; i < len(points); i += 2 {
			out.printf(`<path d="%s" %s/>`, c.kind.symbol, place(points[i], bearing(points[i-1], points[min(i+1, len(points)-1)])))
		}
	}
	out.WriteString("</g>")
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
		c.drawFill(out, outline)
		c.drawLines(out, outline)
	}
}

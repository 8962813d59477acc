package mapsheet

import (
	"math"
	"slices"

	"github.com/paulmach/orb"
)

// label is lettering on the map.
type label struct {
	patch
	lines []string
	font  font
	color string
	boxed bool
	// quiet marks the name of a road, a stream or a contour.
	quiet bool
	// onLine sets a height on its contour. Beside it, it could belong to the next one.
	onLine bool
	leader orb.LineString
	// cost is how poor a place this is, in rough points.
	cost float64
}

const leading = 1.12

func newLabel(text string, f font, color string) label {
	return labelOf(f.wrap(text, 13*f.size), f, color)
}

func labelOf(lines []string, f font, color string) label {
	l := label{lines: lines, font: f, color: color}
	for _, line := range l.lines {
		l.w = max(l.w, f.width(line)+2)
	}
	l.h = float64(len(l.lines))*f.size*leading + 0.5
	return l
}

func (l label) draw(out *canvas) {
	out.printf(`<g %s %s fill="%s">`, place(l.center, l.degrees), centered, l.color)
	// The label has a white box behind it. A halo would put every name in the PDF's text twice.
	backing := `fill="#fff" fill-opacity=".85" rx="2"`
	if l.boxed {
		backing = `fill="#fff" stroke="#000" stroke-width=".5"`
	}
	style := ""
	if l.quiet {
		backing = `fill="#fff" fill-opacity=".6" rx="2"`
		style = `font-style="italic"`
	}
	out.rect(box(-l.w/2, -l.h/2, l.w, l.h), backing)
	for i, line := range l.lines {
		y := (float64(i)-float64(len(l.lines)-1)/2)*l.font.size*leading + 0.34*l.font.size
		out.text(0, y, l.font, style, line)
	}
	out.WriteString("</g>")
}

// clearance is how far from an item's spot its label must start.
func (it *item) clearance() float64 {
	switch {
	case it.shrunk:
		return 2
	case it.class.shape == pointShape:
		return it.class.radius()
	case it.isSpeck():
		return speckRadius + 1
	}
	return 0
}

func (it *item) candidates(l label) []label {
	if it.class.shape == pointShape || it.isSpeck() {
		return beside(l, it.symbol, it.clearance(), 0, 9, 18, 30, 44)
	}
	candidates := it.inside(l)
	if it.class.shape == lineShape {
		candidates = alongside(l, it.longestLine())
	}
	// If none of those places is free, the label stands apart and a leader line points at the shape.
	l.cost = 12
	return append(candidates, beside(l, it.at, 0, 12, 22, 34)...)
}

// inside returns the places where a label fits within an area.
func (it *item) inside(l label) []label {
	var candidates []label
	for i, span := range it.spans() {
		for _, t := range []float64{0.5, 0.3, 0.7} {
			l.center = between(span[0], span[1], t)
			l.cost = float64(i)/4 + math.Abs(t-0.5)*10
			if min(t, 1-t)*distance(span[0], span[1]) > l.w/2 {
				candidates = append(candidates, l)
			}
		}
	}
	return candidates
}

// areaLabels returns the ways to letter an area, the fullest first.
func (it *item) areaLabels() []label {
	full := it.label()
	small := font{6.8, true}
	var labels []label
	if c := it.class; c.kind != nil && c.kind.ownWords && c.category != it.name {
		for _, f := range []font{full.font, small} {
			labels = append(labels, labelOf(append(f.wrap(it.name, 13*f.size), f.wrap(c.category, 13*f.size)...), f, full.color))
		}
	}
	labels = append(labels, full, labelOf(small.wrap(it.name, max(50, small.widestWord(it.name))), small, full.color))
	return slices.DeleteFunc(labels, func(l label) bool { return len(l.lines) > maxLines })
}

// beside returns places around a spot, at each gap beyond its radius. A gap is bridged by a leader.
func beside(l label, spot orb.Point, radius float64, gaps ...float64) []label {
	var candidates []label
	for _, gap := range gaps {
		directions := []float64{0, 180, -45, 45, -135, 135, -90, 90, -22, 22, -158, 158, -68, 68, -112, 112}
		if gap == 0 {
			directions = directions[:8]
		}
		for i, degrees := range directions {
			c := l
			direction := heading(degrees)
			side := orb.Point{math.Round(direction[0]), math.Round(direction[1])}
			near := along(spot, direction, radius+cellSize+gap)
			if gap > 0 {
				c.leader = orb.LineString{along(spot, direction, radius*0.7), near}
			} else if side[0] != 0 && side[1] != 0 {
				// The label starts level with the symbol's middle. Set corner to corner, it would not look attached.
				near = orb.Point{spot[0] + side[0]*(radius+cellSize), spot[1]}
			}
			c.center = orb.Point{near[0] + side[0]*l.w/2, near[1] + side[1]*l.h/2}
			c.cost += float64(min(i, 8)) + 1.5*gap
			candidates = append(candidates, c)
		}
	}
	return candidates
}

// alongside returns places on either side of the straighter stretches of a line.
func alongside(l label, line orb.LineString) []label {
	const step = 4
	points := stations(line, step)
	half := int(l.w/2/step) + 1
	var candidates []label
	for i := half; i < len(points)-half; i += 1 + len(points)/60 {
		a, b := points[i-half], points[i+half]
		if distance(a, b) < 0.8*float64(2*half*step) {
			continue
		}
		if a[0] > b[0] {
			a, b = b, a
		}
		l.degrees = bearing(a, b)
		l.cost = 10*math.Abs(float64(i)/float64(len(points))-0.5) + math.Abs(l.degrees)/20
		if l.onLine {
			l.center = points[i]
			candidates = append(candidates, l)
			continue
		}
		gap := 5.0
		if l.quiet {
			gap = 1.5
		}
		for _, side := range []float64{-90, 90} {
			l.center = along(between(between(a, b, 0.5), points[i], 0.5), heading(l.degrees+side), l.h/2+gap)
			candidates = append(candidates, l)
		}
	}
	return candidates
}

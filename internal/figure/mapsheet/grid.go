package mapsheet

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/clip"

	"iap/internal/geo"
	"iap/internal/geo/crs"
)

const (
	gridInk     = "#3d5670"
	fineGridInk = "#5f7890"
	squareSide  = 100_000
)

// grid is the USNG grid, labeled at the left and bottom, with latitude and longitude at the top and right.
type grid struct {
	view view
	// interval is in meters. It is zero where the sheet is too wide or too near a pole for the grid.
	interval     int
	lines, heavy []orb.LineString
	zoneEdges    []orb.LineString
	ticks        []tick
	squares      []gridSquare
	samples      []geo.Point
}

// tick is a value in the margin. Its middle part is large: for the grid, the digits that are read aloud.
type tick struct {
	at                   orb.Point
	side                 side
	before, large, after string
}

type side int

const (
	bottom side = iota
	left
	top
	right
)

// gridSquare is the visible part of a 100 km square.
type gridSquare struct {
	name    string
	center  orb.Point
	samples int
}

func squareName(p geo.Point) string { return strings.TrimSpace(p.GridZone() + " " + p.Square()) }

func newGrid(v view) grid {
	g := grid{view: v, interval: gridInterval(v.perMeter)}
	const steps = 40
	for i := range (steps + 1) * (steps + 1) {
		at := orb.Point{between(v.frame.Min, v.frame.Max, float64(i%(steps+1))/steps)[0], between(v.frame.Min, v.frame.Max, float64(i/(steps+1))/steps)[1]}
		p := v.toGround(at)
		g.samples = append(g.samples, p)
		g.noteSquare(squareName(p), at)
	}
	if g.squares == nil {
		g.interval = 0
	}
	if g.interval > 0 {
		var zones []int
		for _, p := range g.samples {
			zones = append(zones, p.Zone().Number)
		}
		slices.Sort(zones)
		for _, number := range slices.Compact(zones) {
			g.addZone(geo.Zone{Number: number})
		}
	}
	g.addGraticule()
	return g
}

// gridInterval returns the distance between grid lines: the usual kilometer, wherever that is legible.
func gridInterval(perMeter float64) int {
	if km := 1000 * perMeter; km >= 23 && km <= 250 {
		return 1000
	}
	for _, meters := range []int{10, 50, 100, 500, 1000, 2000, 5000, 10_000, 20_000, 50_000, squareSide} {
		if float64(meters)*perMeter >= 40 {
			return meters
		}
	}
	return 0
}

func (g *grid) noteSquare(name string, at orb.Point) {
	if name == "" || g.interval == 0 {
		return
	}
	i := slices.IndexFunc(g.squares, func(s gridSquare) bool { return s.name == name })
	if i < 0 {
		i = len(g.squares)
		g.squares = append(g.squares, gridSquare{name: name})
	}
	s := &g.squares[i]
	s.samples++
	s.center = between(s.center, at, 1/float64(s.samples))
}

// squareLabels returns the squares to name on the map. If there is only one, the collar names it instead.
func (g *grid) squareLabels() []gridSquare {
	if len(g.squares) < 2 {
		return nil
	}
	return g.squares
}

// addZone draws a zone's lines as far as its own edges. South of the equator, northings are negative until labeled.
func (g *grid) addZone(zone geo.Zone) {
	var near orb.MultiPoint
	for _, p := range g.samples {
		if math.Abs(geo.WrapLon(p.Lon-zone.Meridian())) < 9 {
			east, north := zone.Project(p)
			near = append(near, orb.Point{east, north})
		}
	}
	step := float64(g.interval)
	b := near.Bound().Pad(step)
	inZone := func(p geo.Point) bool { return p.OnGrid() && p.Zone().Number == zone.Number }
	for axis, edge := range []side{bottom, left} {
		for value := math.Ceil(b.Min[axis]/step) * step; value < b.Max[axis]; value += step {
			from, to := b.Min, b.Max
			from[axis], to[axis] = value, value
			lines := g.trace(straight(crs.UTM(zone), from, to), inZone)
			meters := (int(value) + 100*squareSide) % (100 * squareSide)
			if meters%squareSide == 0 && g.interval < squareSide {
				g.heavy = append(g.heavy, lines...)
			} else {
				g.lines = append(g.lines, lines...)
			}
			t := tick{side: edge, before: fmt.Sprint(meters / squareSide), large: fmt.Sprintf("%02d", meters/1000%100)}
			if g.interval < 1000 {
				t.after = fmt.Sprintf("%03d", meters%1000)
			}
			g.addTicks(t, lines)
		}
	}
}

// straight returns the curve on the ground that is a straight line in a coordinate system.
func straight(system crs.System, from, to orb.Point) func(t float64) geo.Point {
	return func(t float64) geo.Point {
		at := between(from, to, t)
		return system.Unproject(at[0], at[1])
	}
}

// trace follows a curve from t = 0 to 1, and returns the parts of it that are wanted and in the frame.
func (g *grid) trace(curve func(t float64) geo.Point, wanted func(geo.Point) bool) []orb.LineString {
	const steps = 64
	var parts []orb.LineString
	var part []geo.Point
	flush := func() {
		if line := g.view.path(part); len(line) > 1 {
			parts = append(parts, clip.LineString(g.view.frame, thin(line))...)
		}
		part = nil
	}
	for i := 0.0; i <= steps; i++ {
		p := curve(i / steps)
		in := wanted(p)
		if i > 0 && in != (part != nil) {
			before, after := (i-1)/steps, i/steps
			for range 16 {
				if t := (before + after) / 2; wanted(curve(t)) == in {
					after = t
				} else {
					before = t
				}
			}
			part = append(part, curve(before))
		}
		if in {
			part = append(part, p)
		} else {
			flush()
		}
	}
	flush()
	return parts
}

// addTicks labels the ends of lines that are on the tick's side of the frame, unless another value is in the way.
func (g *grid) addTicks(t tick, lines []orb.LineString) {
	f := g.view.frame
	axis := 1 - int(t.side)%2
	edge := [...]float64{f.Max[1], f.Min[0], f.Min[1], f.Max[0]}[t.side]
	for _, line := range lines {
		for _, t.at = range []orb.Point{line[0], line[len(line)-1]} {
			fromCorner := min(t.at[1-axis]-f.Min[1-axis], f.Max[1-axis]-t.at[1-axis])
			if math.Abs(t.at[axis]-edge) < 0.01 && fromCorner > t.width()/2-margin+2 && !slices.ContainsFunc(g.ticks, func(other tick) bool {
				return other.side == t.side && distance(other.at, t.at) < (t.width()+other.width())/2+4
			}) {
				g.ticks = append(g.ticks, t)
			}
		}
	}
}

var smallDigits, largeDigits = font{6, false}, font{9, true}

func (t tick) width() float64 {
	return smallDigits.width(t.before+t.after) + largeDigits.width(t.large)
}

func (g *grid) drawLines(out *canvas) {
	out.path(stroke(fineGridInk, 0.35), g.lines...)
	out.path(stroke(gridInk, 1), g.heavy...)
	out.path(stroke(gridInk, 2.4), g.zoneEdges...)
	out.path(stroke("#fff", 1), g.zoneEdges...)
}

func (g *grid) drawMargins(out *canvas) {
	var marks []orb.LineString
	for _, t := range g.ticks {
		outward := heading(90 * float64(t.side+1))
		degrees := [...]float64{0, -90, 0, 90}[t.side]
		baseline := [...]float64{11, 4.5, 4.5, 4.5}[t.side]
		inward := 0.0
		if t.large == "" {
			inward = 5
		}
		marks = append(marks, orb.LineString{along(t.at, outward, -inward), along(t.at, outward, 3)})
		out.printf(`<text %s %s font-size="%s">%s`, place(along(t.at, outward, baseline), degrees), centered, num(smallDigits.size), t.before)
		if t.large != "" {
			out.printf(`<tspan font-size="%s" font-weight="700">%s</tspan>`, num(largeDigits.size), t.large)
		}
		out.WriteString(escape(t.after) + "</text>")
	}
	out.path(stroke(black, 0.6), marks...)
}

package mapsheet

import (
	"math"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
	"github.com/paulmach/orb/simplify"
)

const radian = math.Pi / 180

var distance = planar.Distance

func box(x, y, w, h float64) orb.Bound {
	return orb.Bound{Min: orb.Point{x, y}, Max: orb.Point{x + w, y + h}}
}

// along returns p moved by k times the vector v.
func along(p, v orb.Point, k float64) orb.Point { return orb.Point{p[0] + k*v[0], p[1] + k*v[1]} }

func between(a, b orb.Point, t float64) orb.Point { return along(a, along(b, a, -1), t) }

// bearing is the direction from a to b, in degrees clockwise from the page's x axis, and heading is its unit vector.
func bearing(a, b orb.Point) float64 { return math.Atan2(b[1]-a[1], b[0]-a[0]) / radian }

func heading(degrees float64) orb.Point {
	sin, cos := math.Sincos(degrees * radian)
	return orb.Point{cos, sin}
}

// thin drops the vertices that a printer cannot show, moving the line by no more than a quarter of a point.
func thin(line orb.LineString) orb.LineString {
	line = simplify.Radial(distance, 0.1).LineString(line)
	// In pieces, since Douglas-Peucker takes quadratic time on a long zigzag.
	const piece = 1000
	kept := slices.Clone(line[:min(1, len(line))])
	for i := 0; i < len(line)-1; i += piece {
		kept = append(kept, simplify.DouglasPeucker(0.15).LineString(slices.Clone(line[i:min(i+piece+1, len(line))]))[1:]...)
	}
	return kept
}

// stations returns points at even steps along a line.
func stations(line orb.LineString, step float64) []orb.Point {
	var points []orb.Point
	next := 0.0
	for i := 1; i < len(line); i++ {
		length := distance(line[i-1], line[i])
		for ; next < length; next += step {
			points = append(points, between(line[i-1], line[i], next/length))
		}
		next -= length
	}
	return points
}

// hatch returns the parts inside a polygon of parallel lines at an angle. Drawn as lines, hatching stays sharp in a PDF,
// where a browser would turn a pattern into pixels.
func hatch(rings []orb.LineString, degrees, gap float64) []orb.LineString {
	u, v := heading(degrees), heading(degrees+90)
	turned := func(p orb.Point) orb.Point { return orb.Point{p[0]*u[0] + p[1]*u[1], (p[0]*v[0] + p[1]*v[1]) / gap} }
	crossings := map[int][]float64{}
	first, last := math.MaxInt, math.MinInt
	for _, ring := range rings {
		for i := range ring {
			a, b := turned(ring[i]), turned(ring[(i+1)%len(ring)])
			for row := int(math.Ceil(min(a[1], b[1]))); float64(row) < max(a[1], b[1]); row++ {
				crossings[row] = append(crossings[row], a[0]+(b[0]-a[0])*(float64(row)-a[1])/(b[1]-a[1]))
				first, last = min(first, row), max(last, row)
			}
		}
	}
	var lines []orb.LineString
	for row := first; row <= last; row++ {
		xs := crossings[row]
		origin := along(orb.Point{}, v, float64(row)*gap)
		slices.Sort(xs)
		for i := 1; i < len(xs); i += 2 {
			if xs[i]-xs[i-1] > 0.5 {
				lines = append(lines, orb.LineString{along(origin, u, xs[i-1]), along(origin, u, xs[i])})
			}
		}
	}
	return lines
}

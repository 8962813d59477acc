package geodata

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"iap/internal/geo"
	"iap/internal/geo/crs"
)

var (
	errProjected = errors.New("has projected coordinates (meters or feet), not longitude and latitude")
	errPosition  = errors.New("has a position that is not a longitude and a latitude")
	errOffGrid   = errors.New("has coordinates that do not fit the coordinate system that the file names")
)

// A plane reads positions in a file's coordinate system. The zero plane reads longitude and latitude.
type plane struct{ crs.System }

func (in plane) position(x, y float64) (geo.Point, error) {
	switch {
	case math.IsNaN(x + y):
		return geo.Point{}, errPosition
	case x == 0 && y == 0:
		return geo.Point{}, nil
	case in.Method != crs.Geographic:
		p := in.Unproject(x, y)
		if !in.Holds(x, y) || !p.Valid() {
			return geo.Point{}, errOffGrid
		}
		return p, nil
	case math.Abs(x) > 360 || math.Abs(y) > 360:
		return geo.Point{}, errProjected
	case math.Abs(y) > 90:
		return geo.Point{}, fmt.Errorf("has the latitude %g: longitude and latitude may be swapped", y)
	}
	return geo.Point{Lat: y, Lon: geo.WrapLon(x)}, nil
}

func (in plane) textPosition(xText, yText string) (geo.Point, error) {
	x, xErr := strconv.ParseFloat(strings.TrimSpace(xText), 64)
	y, yErr := strconv.ParseFloat(strings.TrimSpace(yText), 64)
	if xErr != nil || yErr != nil {
		return geo.Point{}, errPosition
	}
	return in.position(x, y)
}

// addLine adds a line. A line with no length becomes a point, so that it can still be seen.
func (f *Feature) addLine(line []geo.Point) {
	if slices.ContainsFunc(line, func(p geo.Point) bool { return p != line[0] }) {
		f.Lines = append(f.Lines, line)
	} else if len(line) > 0 {
		f.Points = append(f.Points, line[0])
	}
}

// addArea adds an outline and its holes. A ring that encloses nothing becomes a line.
func (f *Feature) addArea(rings [][]geo.Point) {
	var area Area
	for _, ring := range rings {
		if len(ring) > 1 && ring[0] == ring[len(ring)-1] {
			ring = ring[:len(ring)-1]
		}
		if len(ring) < 3 {
			f.addLine(ring)
		} else {
			area = append(area, ring)
		}
	}
	if area != nil {
		f.Areas = append(f.Areas, area)
	}
}

// addRings adds areas as Esri's formats list them: outlines run clockwise, holes run the other way, and the order is free.
func (f *Feature) addRings(rings [][]geo.Point) {
	type outline struct {
		ring  orb.Ring
		bound orb.Bound
		area  [][]geo.Point
	}
	var outlines []*outline
	var holes [][]geo.Point
	for _, points := range rings {
		ring := flatRing(points)
		if len(ring) > 2 && ring.Orientation() == orb.CCW {
			holes = append(holes, points)
		} else if len(ring) > 0 {
			outlines = append(outlines, &outline{ring, ring.Bound(), [][]geo.Point{points}})
		}
	}
	// The budget keeps a file of countless rings from taking quadratic time. A hole that is past it is drawn as an outline.
	budget := 50_000_000
	for _, hole := range holes {
		bound := flatRing(hole).Bound()
		var smallest *outline
		for _, o := range outlines {
			if budget <= 0 {
				break
			}
			budget--
			if !o.bound.Contains(bound.Min) || !o.bound.Contains(bound.Max) {
				continue
			}
			budget -= len(o.ring)
			if planar.RingContains(o.ring, orb.Point{hole[0].Lon, hole[0].Lat}) && (smallest == nil || smallest.bound.Contains(o.bound.Min)) {
				smallest = o
			}
		}
		if smallest == nil {
			f.addArea([][]geo.Point{hole}) // Some programs write an outline the wrong way around.
		} else {
			smallest.area = append(smallest.area, hole)
		}
	}
	for _, o := range outlines {
		f.addArea(o.area)
	}
}

func flatRing(points []geo.Point) orb.Ring {
	ring := make(orb.Ring, len(points))
	for i, p := range points {
		ring[i] = orb.Point{p.Lon, p.Lat}
	}
	return ring
}

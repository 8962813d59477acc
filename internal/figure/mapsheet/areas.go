package mapsheet

import (
	"cmp"
	"math"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
)

// An area is a pale tint with a band of hatching inside its edge. The middle stays clear, so that areas that
// overlap do not bury each other or the ground.
const (
	tintOpacity = 0.14
	bandWidth   = 7
	hatchGap    = 3.4
)

func (c *class) tint() string {
	switch {
	case c.kind != nil:
		return c.kind.tint
	case c.hollow:
		return ""
	}
	return darken(cmp.Or(c.fill, c.ink()))
}

func (c *class) hatchAngles() []float64 {
	switch {
	case c.kind != nil:
		return c.kind.hatch
	case c.hollow:
		return nil
	}
	return hatches[c.variant%len(hatches)]
}

// drawAreas fills the areas among some items.
func drawAreas(out *canvas, items []*item) {
	areas := slices.DeleteFunc(slices.Clone(items), func(it *item) bool { return it.polygons == nil || it.class.tint() == "" })
	if len(areas) == 0 {
		return
	}
	size := map[*item]float64{}
	for _, it := range areas {
		for _, polygon := range it.polygons {
			size[it] += math.Abs(planar.Area(orb.Ring(polygon[0])))
		}
		if it.class.isPerimeter() {
			size[it] = 0 // No zone may hide the fire.
		}
	}
	slices.SortStableFunc(areas, func(a, b *item) int { return cmp.Compare(size[b], size[a]) })
	fill := func(quiet bool) {
		for _, it := range areas {
			if it.class.isQuiet() == quiet {
				for _, polygon := range it.polygons {
					out.path(`fill="`+it.class.tint()+`" fill-rule="evenodd"`, polygon...)
				}
			}
		}
	}
	fill(true)
	// The tints are paled as one group, smallest on top, so that they do not add up to a dark patch.
	out.printf(`<g opacity="%s">`, num(tintOpacity))
	fill(false)
	out.WriteString("</g>")
	for _, it := range areas {
		out.path(stroke(it.class.ink(), 0.45), it.band()...)
	}
}

// band returns the hatching that lies within bandWidth of the area's edge.
func (it *item) band() []orb.LineString {
	angles := it.class.hatchAngles()
	if angles == nil {
		return nil
	}
	edge := newEdgeIndex(it.lines)
	var band []orb.LineString
	for _, polygon := range it.polygons {
		for _, angle := range angles {
			for _, line := range hatch(polygon, angle, hatchGap+float64(len(angles)-1)) {
				band = append(band, edge.nearParts(line)...)
			}
		}
	}
	return band
}

// turnTicksInward reverses each uncontained edge whose ticks would point away from the fire. Whoever drew
// the line may have started at either end.
func (s *scene) turnTicksInward() {
	var fire orb.MultiPolygon
	for _, it := range s.items {
		if !it.class.isPerimeter() {
			continue
		}
		for _, rings := range it.polygons {
			var polygon orb.Polygon
			for _, ring := range rings {
				polygon = append(polygon, orb.Ring(ring))
			}
			fire = append(fire, polygon)
		}
	}
	for _, it := range s.items {
		if it.class.kind != uncontainedEdge {
			continue
		}
		for _, line := range it.lines {
			if fireOnSide(line, fire, -90) > fireOnSide(line, fire, 90) {
				line.Reverse()
			}
		}
	}
}

// fireOnSide counts the places along a line that have fire just beside them, at an angle from the line's direction.
func fireOnSide(line orb.LineString, fire orb.MultiPolygon, degrees float64) int {
	count := 0
	points := stations(line, 2)
	for i := 1; i < len(points); i += 1 + len(points)/20 {
		if planar.MultiPolygonContains(fire, along(points[i], heading(bearing(points[i-1], points[i])+degrees), 3)) {
			count++
		}
	}
	return count
}

// An edgeIndex holds points along an edge, each listed in every square of bandWidth that it is near.
type edgeIndex map[[2]int][]orb.Point

func squareOf(p orb.Point) [2]int {
	return [2]int{int(math.Floor(p[0] / bandWidth)), int(math.Floor(p[1] / bandWidth))}
}

func newEdgeIndex(lines []orb.LineString) edgeIndex {
	index := edgeIndex{}
	for _, line := range lines {
		for _, p := range stations(line, 2.5) {
			own := squareOf(p)
			for i := range 9 {
				square := [2]int{own[0] + i%3 - 1, own[1] + i/3 - 1}
				index[square] = append(index[square], p)
			}
		}
	}
	return index
}

// nearParts returns the parts of a straight line that are within bandWidth of the edge.
func (index edgeIndex) nearParts(line orb.LineString) []orb.LineString {
	var parts []orb.LineString
	wasNear := false
	for _, p := range append(stations(line, 1), line[1]) {
		isNear := slices.ContainsFunc(index[squareOf(p)], func(q orb.Point) bool { return planar.DistanceSquared(p, q) < bandWidth*bandWidth })
		switch {
		case isNear && wasNear:
			parts[len(parts)-1][1] = p
		case isNear:
			parts = append(parts, orb.LineString{p, p})
		}
		wasNear = isNear
	}
	return parts
}

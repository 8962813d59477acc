package mapsheet

import (
	"cmp"
	"math"
	"slices"
	"time"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/clip"
	"github.com/paulmach/orb/planar"

	"iap/internal/figure/basemap"
	"iap/internal/figure/geodata"
	"iap/internal/geo"
)

// scene is everything inside the frame, laid out at one scale.
type scene struct {
	spec    Spec
	view    view
	grid    grid
	base    *basemap.Part // the part of the spec's base that shows
	items   []*item
	classes []*class
	byLook  map[look]*class
	labels  []label
	listed  bool // the collar has the list of points
	// outside counts the incident's features that are off the sheet.
	outside int
	// mappings and lastEdit say how old the data is.
	mappings []*mapping
	lastEdit time.Time
}

// item is a point, or the lines or the areas of a feature, as they fall on the page.
type item struct {
	class             *class
	name, description string
	place             geo.Point
	// at is the true position of a point, or a spot on a line or area; symbol is where a point's symbol is drawn.
	at, symbol orb.Point
	rotation   float64
	bound      orb.Bound
	lines      []orb.LineString   // lines and outlines
	polygons   [][]orb.LineString // what is filled
	// shrunk marks a symbol with no room anywhere near, which is drawn as a dot.
	shrunk bool
	// number stands on the map for a name that found no room. nameMissing says that the name is nowhere on the sheet.
	number      int
	nameMissing bool
}

func newScene(spec Spec, v view) *scene {
	s := &scene{spec: spec, view: v, grid: newGrid(v), byLook: map[look]*class{}}
	for _, layer := range spec.Layers {
		for _, f := range layer.Features {
			before := len(s.items)
			s.addPoints(f, layer.Name)
			// A point that comes with a shape is the place for its name.
			named := len(s.items) > before
			s.addAreas(f, layer.Name, named)
			s.addLines(f, layer.Name, named)
			onSheet := len(s.items) > before
			if !onSheet && f.Ground == "" {
				s.outside++
			}
			s.noteData(f, onSheet)
		}
	}
	slices.SortStableFunc(s.classes, func(a, b *class) int { return cmp.Compare(a.rank(), b.rank()) })
	assignVariants(s.classes)
	s.turnTicksInward()
	s.arrange()
	return s
}

func (s *scene) add(f geodata.Feature, l look, it *item) {
	c := s.byLook[l]
	if c == nil {
		c = &class{look: l}
		s.byLook[l] = c
		s.classes = append(s.classes, c)
	}
	if len(c.names) < 4 && !slices.Contains(c.names, f.Name) {
		c.names = append(c.names, f.Name)
	}
	it.class = c
	it.symbol = it.at
	// The label says what the symbol alone might not.
	switch {
	case c.kind != nil && c.kind.ownWords:
		it.name = cmp.Or(it.name, c.category)
	case it.name != "" || l.shape == pointShape:
		it.name = withNote(it.name, string(f.Status))
	}
	if f.Description != f.Name { // CalTopo repeats the name there
		it.description = f.Description
	}
	s.items = append(s.items, it)
}

func (s *scene) addPoints(f geodata.Feature, layer string) {
	for _, p := range f.Points {
		if at := s.view.path([]geo.Point{p}); len(at) == 1 && s.view.frame.Contains(at[0]) {
			it := &item{name: f.Name, place: p, at: at[0], bound: at[0].Bound()}
			l := lookOf(f, pointShape, layer)
			if l.kind != nil && l.kind.onLine {
				it.rotation = math.Mod(f.Style.Rotation, 360)
			}
			s.add(f, l, it)
		}
	}
}

func (s *scene) addLines(f geodata.Feature, layer string, named bool) {
	it := &item{}
	for _, line := range f.Lines {
		it.lines = append(it.lines, s.visible(s.view.path(line))...)
	}
	if len(it.lines) > 0 {
		s.addShape(f, lookOf(f, lineShape, layer), it, named)
	}
}

func (s *scene) addAreas(f geodata.Feature, layer string, named bool) {
	it := &item{}
	for _, area := range f.Areas {
		var polygon []orb.LineString
		for _, points := range area {
			ring := s.view.path(points)
			if len(ring) < 3 {
				continue
			}
			ring = thin(append(ring, ring[0]))
			it.lines = append(it.lines, s.visible(ring)...)
			if inside := clip.Ring(s.view.frame, orb.Ring(ring.Clone())); math.Abs(planar.Area(inside)) > 0.01 {
				polygon = append(polygon, orb.LineString(inside))
			}
		}
		if polygon != nil {
			it.polygons = append(it.polygons, polygon)
		}
	}
	if len(it.lines) > 0 || len(it.spans()) > 0 {
		s.addShape(f, lookOf(f, areaShape, layer), it, named)
	}
}

// visible returns the parts of a line that are in the frame.
func (s *scene) visible(line orb.LineString) []orb.LineString {
	if len(line) < 2 {
		return nil
	}
	return clip.LineString(s.view.frame, thin(line))
}

func (s *scene) addShape(f geodata.Feature, l look, it *item, named bool) {
	if named {
		f.Description = ""
	} else {
		it.name = f.Name
	}
	if spans := it.spans(); len(spans) > 0 {
		it.at = between(spans[0][0], spans[0][1], 0.5)
	} else {
		line := it.longestLine()
		it.at = line[len(line)/2]
	}
	it.place = s.view.toGround(it.at)
	it.bound = it.at.Bound()
	for _, line := range slices.Concat(it.lines, slices.Concat(it.polygons...)) {
		it.bound = it.bound.Union(line.Bound())
	}
	s.add(f, l, it)
}

func (it *item) longestLine() orb.LineString {
	return slices.MaxFunc(it.lines, func(a, b orb.LineString) int { return cmp.Compare(planar.Length(a), planar.Length(b)) })
}

// spans returns level lines across an area, the best for a label first: wide, and away from the top and bottom.
func (it *item) spans() []orb.LineString {
	type span struct {
		line  orb.LineString
		score float64
	}
	var spans []span
	for _, polygon := range it.polygons {
		b := polygon[0].Bound()
		for _, line := range hatch(polygon, 0, 4) {
			spans = append(spans, span{line, (line[1][0] - line[0][0]) * min(line[0][1]-b.Min[1], b.Max[1]-line[0][1])})
		}
	}
	slices.SortStableFunc(spans, func(a, b span) int { return cmp.Compare(b.score, a.score) })
	var lines []orb.LineString
	for _, s := range spans[:min(len(spans), 40)] {
		lines = append(lines, s.line)
	}
	return lines
}

// hasSymbol reports whether the item is a point with an ICS symbol.
func (it *item) hasSymbol() bool { return it.class.shape == pointShape && it.class.kind != nil }

// isSpeck reports whether a line or area is too small to be seen at this scale.
func (it *item) isSpeck() bool {
	return it.class.shape != pointShape && !it.class.isQuiet() && distance(it.bound.Min, it.bound.Max) < 5
}

package mapsheet

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"github.com/paulmach/orb"
)

// label is lettering on the map.
type label struct {
	patch
	lines  []string
	font   font
	colour string
	boxed  bool
	leader orb.LineString
	// cost is how poor a place this is, in rough points.
	cost float64
}

const leading = 1.12

func newLabel(text string, f font, colour string) label {
	l := label{lines: f.wrap(text, 13*f.size), font: f, colour: colour}
	for _, line := range l.lines {
		l.w = max(l.w, f.width(line)+2)
	}
	l.h = float64(len(l.lines))*f.size*leading + 0.5
	return l
}

func (l label) draw(out *canvas) {
	out.printf(`<g %s %s fill="%s">`, place(l.centre, l.degrees), centred, l.colour)
	// A halo alone leaves hatching between the words.
	backing := `fill="#fff" fill-opacity=".7" rx="2"`
	if l.boxed {
		backing = `fill="#fff" stroke="#000" stroke-width=".5"`
	}
	out.rect(box(-l.w/2, -l.h/2, l.w, l.h), backing)
	for i, line := range l.lines {
		y := (float64(i)-float64(len(l.lines)-1)/2)*l.font.size*leading + 0.34*l.font.size
		if l.boxed {
			out.text(0, y, l.font, "", line)
		} else {
			out.text(0, y, l.font, halo, line)
		}
	}
	out.WriteString("</g>")
}

// arrange places the symbols, then the names, the most important first. A name that finds no room gets a number.
func (s *scene) arrange() {
	b := newBoard(s.view.frame)
	for _, it := range s.items {
		for _, line := range it.lines {
			for _, p := range stations(line, 2) {
				b.mark(around(p, 1.5), byLine)
			}
		}
	}
	items := slices.Clone(s.items)
	slices.SortStableFunc(items, func(a, b *item) int { return cmp.Compare(a.class.rank(), b.class.rank()) })
	s.placeSymbols(b, items)

	// In a crowd, names would take the room that the numbers need.
	items = slices.DeleteFunc(items, func(it *item) bool { return it.name == "" })
	crowded := crowdedItems(items)
	var waiting []*item
	for _, it := range items {
		l := newLabel(it.name, font{8, true}, black)
		if it.class.shape != pointShape {
			l = newLabel(it.name, font{8, it.class.shape == areaShape}, it.class.ink())
		}
		if crowded[it] && l.w > 32 || len(l.lines) > 4 || !s.settle(b, it.candidates(l)) {
			waiting = append(waiting, it)
		}
	}
	number := 1
	for _, it := range waiting {
		l := newLabel(strconv.Itoa(number), font{6.5, true}, black)
		l.boxed, l.w = true, l.w+1
		if it.unexplained = true; s.settle(b, beside(l, it.symbol, it.clearance(), 0, 7, 14, 22, 32, 44)) {
			it.number, it.unexplained = number, false
			number++
		}
	}
	for _, square := range s.grid.squareLabels() {
		l := newLabel(square.name, font{9, true}, gridInk)
		l.centre = square.centre
		candidates := beside(l, square.centre, 0, 0, 15)
		for i := range candidates {
			candidates[i].leader = nil
		}
		s.settle(b, slices.DeleteFunc(append(candidates, l), func(l label) bool { return squareName(s.view.toGround(l.centre)) != square.name }))
	}
}

// crowdedItems returns the items, other than ICS facilities, that share a square inch with a dozen others.
func crowdedItems(items []*item) map[*item]bool {
	inch := func(it *item) [2]int { return [2]int{int(it.at[0] / 72), int(it.at[1] / 72)} }
	counts, crowded := map[[2]int]int{}, map[*item]bool{}
	for _, it := range items {
		counts[inch(it)]++
	}
	for _, it := range items {
		crowded[it] = it.class.kind == nil && counts[inch(it)] > 12
	}
	return crowded
}

// placeSymbols moves a symbol that would hide another to one side; a leader then ties it to its true place.
func (s *scene) placeSymbols(b *board, items []*item) {
	for _, it := range items {
		if it.class.shape != pointShape && !it.isSpeck() {
			continue
		}
		r := it.clearance()
		if k := it.class.kind; k != nil && k.onLine {
			it.rotation = cmp.Or(it.rotation, s.lineBearingAt(it.at))
		} else if _, free := b.try(around(it.at, r-2.5), bySymbol); !free && k != nil && k.shape == pointShape {
			for _, l := range beside(label{patch: around(it.at, r)}, it.at, r, 4, 14) {
				if _, ok := b.try(l.patch, bySymbol); ok {
					it.symbol = l.centre
					b.mark(strip(it.at, it.symbol), byLeader)
					break
				}
			}
		}
		b.mark(around(it.symbol, r-0.5), bySymbol)
	}
}

// lineBearingAt returns the direction of the nearest line that passes under a symbol, or 0.
func (s *scene) lineBearingAt(p orb.Point) float64 {
	nearest, degrees := 8.0, 0.0
	for _, it := range s.items {
		for _, line := range it.lines {
			if !line.Bound().Pad(nearest).Contains(p) {
				continue
			}
			points := stations(line, 2)
			for i, q := range points {
				if d := distance(p, q); d < nearest {
					nearest, degrees = d, bearing(points[max(i-3, 0)], points[min(i+3, len(points)-1)])
				}
			}
		}
	}
	return degrees
}

// clearance is how far from an item's spot its label must start.
func (it *item) clearance() float64 {
	switch {
	case it.class.shape == pointShape:
		return it.class.radius()
	case it.isSpeck():
		return speckRadius + 1
	}
	return 0
}

// settle takes the best of the places that are free, and reports whether there was one.
func (s *scene) settle(b *board, candidates []label) bool {
	best := label{cost: math.Inf(1)}
	for _, l := range candidates {
		if l.cost >= best.cost {
			continue
		}
		covered, ok := b.try(l.patch, byText|bySymbol|byLeader)
		if ok && l.leader != nil {
			_, ok = b.try(strip(l.leader[0], l.leader[1]), byText)
		}
		if l.cost += covered / 2; ok && l.cost < best.cost {
			best = l
		}
	}
	if best.lines == nil {
		return false
	}
	b.mark(best.patch, byText)
	if best.leader != nil {
		b.mark(strip(best.leader[0], best.leader[1]), byLeader)
	}
	s.labels = append(s.labels, best)
	return true
}

func (it *item) candidates(l label) []label {
	if it.class.shape == pointShape || it.isSpeck() {
		return beside(l, it.symbol, it.clearance(), 0, 10, 20, 32)
	}
	var candidates []label
	for i, span := range it.spans() {
		for _, t := range []float64{0.5, 0.3, 0.7} {
			if l.centre, l.cost = between(span[0], span[1], t), float64(i)/4+math.Abs(t-0.5)*10; min(t, 1-t)*distance(span[0], span[1]) > l.w/2 {
				candidates = append(candidates, l)
			}
		}
	}
	if it.class.shape == lineShape {
		candidates = alongside(l, it.longestLine())
	}
	// Failing those, a leader points at it.
	l.cost = 12
	return append(candidates, beside(l, it.at, 0, 12, 22, 34)...)
}

// beside returns places around a spot, at each gap beyond its radius. A gap is bridged by a leader.
func beside(l label, spot orb.Point, radius float64, gaps ...float64) []label {
	var candidates []label
	for _, gap := range gaps {
		for i, degrees := range []float64{0, 180, -45, 45, -135, 135, -90, 90} {
			c, direction := l, heading(degrees)
			side := orb.Point{math.Round(direction[0]), math.Round(direction[1])}
			near := along(along(spot, side, radius+cellSize), direction, gap)
			c.centre = orb.Point{near[0] + side[0]*l.w/2, near[1] + side[1]*l.h/2}
			c.cost += float64(i) + 1.5*gap
			if gap > 0 {
				c.leader = orb.LineString{along(spot, direction, radius*0.7), near}
			}
			candidates = append(candidates, c)
		}
	}
	return candidates
}

// alongside returns places on either side of the straighter stretches of a line.
func alongside(l label, line orb.LineString) []label {
	const step = 4
	points, half := stations(line, step), int(l.w/2/step)+1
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
		for _, side := range []float64{-90, 90} {
			l.centre = along(between(between(a, b, 0.5), points[i], 0.5), heading(l.degrees+side), l.h/2+5)
			candidates = append(candidates, l)
		}
	}
	return candidates
}

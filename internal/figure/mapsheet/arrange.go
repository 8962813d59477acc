package mapsheet

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"github.com/paulmach/orb"

	"iap/internal/figure/geodata"
)

// maxLines is the longest name that goes on the map itself.
const maxLines = 4

// byRank returns the items, the most important first.
func (s *scene) byRank() []*item {
	items := slices.Clone(s.items)
	slices.SortStableFunc(items, func(a, b *item) int { return cmp.Compare(a.class.rank(), b.class.rank()) })
	return items
}

// arrange places the symbols, then the names, the most important first. A name that finds no room gets a number.
func (s *scene) arrange() {
	b := newBoard(s.view.frame)
	items := slices.DeleteFunc(s.byRank(), func(it *item) bool { return it.class.isQuiet() })
	for _, it := range items {
		for _, line := range it.lines {
			for _, p := range stations(line, 2) {
				b.mark(around(p, 1.5), byLine)
			}
		}
	}
	blocked := s.placeSymbols(b, items)
	named := map[*item]bool{}
	for _, it := range items {
		if blocked[it] {
			named[it] = s.moveAside(b, it)
		} else if l := it.label(); it.hasSymbol() && it.name != "" && len(l.lines) <= maxLines {
			named[it] = s.placeLabel(b, it, beside(l, it.at, it.clearance(), 0))
		}
	}
	items = slices.DeleteFunc(items, func(it *item) bool { return it.name == "" || named[it] })

	// In a crowd, names would take the room that the numbers need.
	crowded := crowdedItems(items)
	var waiting []*item
	for _, it := range items {
		if l := it.label(); crowded[it] && l.w > 32 || len(l.lines) > maxLines || !s.placeLabel(b, it, it.candidates(l)) {
			waiting = append(waiting, it)
		}
	}
	s.placeNumbers(b, waiting)
	s.placeSquareNames(b)
	s.placeLandNames(b)
}

// placeLandNames names the longest roads, streams and contours where there is room left. Each name is placed once.
func (s *scene) placeLandNames(b *board) {
	const mostOfEach = 20
	land := slices.DeleteFunc(slices.Clone(s.items), func(it *item) bool { return !it.class.isQuiet() || it.name == "" })
	reach := func(it *item) float64 { return distance(it.bound.Min, it.bound.Max) }
	slices.SortStableFunc(land, func(a, b *item) int {
		return cmp.Or(cmp.Compare(a.class.rank(), b.class.rank()), cmp.Compare(reach(b), reach(a)))
	})
	placed := map[string]bool{}
	counts := map[*class]int{}
	for _, it := range land {
		if placed[it.name] || counts[it.class] >= mostOfEach {
			continue
		}
		l := newLabel(it.name, font{6.5, false}, darken(it.class.ink()))
		l.quiet = true
		l.onLine = it.class.kind == groundLines[geodata.Contour]
		// A leader line would make the land look like part of the incident.
		candidates := slices.DeleteFunc(it.candidates(l), func(l label) bool {
			_, free := b.try(l.patch, byLine)
			return l.leader != nil || !free
		})
		if s.placeLabel(b, it, candidates) {
			placed[it.name] = true
			counts[it.class]++
		}
	}
}

func (it *item) label() label {
	if it.class.shape == pointShape {
		return newLabel(it.name, font{8, true}, black)
	}
	return newLabel(it.name, font{8, it.class.shape == areaShape}, darken(it.class.ink()))
}

func (s *scene) placeNumbers(b *board, items []*item) {
	number := 1
	for _, it := range items {
		l := newLabel(strconv.Itoa(number), font{6.5, true}, black)
		l.boxed = true
		l.w = l.w + 1
		placed := s.placeLabel(b, it, beside(l, it.symbol, it.clearance(), 0, 7, 14, 22, 32, 44))
		it.nameMissing = !placed
		if placed {
			it.number = number
			number++
		}
	}
}

func (s *scene) placeSquareNames(b *board) {
	for _, square := range s.grid.squareLabels() {
		l := newLabel(square.name, font{9, true}, gridInk)
		candidates := beside(l, square.center, 0, 0, 15, 40)
		for i := range candidates {
			candidates[i].leader = nil
		}
		l.center = square.center
		l.cost = 8
		s.placeLabel(b, nil, slices.DeleteFunc(append(candidates, l), func(l label) bool { return squareName(s.view.toGround(l.center)) != square.name }))
	}
}

// crowdedItems returns the plain points that have a dozen others within about half an inch.
func crowdedItems(items []*item) map[*item]bool {
	cell := func(it *item) (x, y int) { return int(it.at[0] / 24), int(it.at[1] / 24) }
	near := map[[2]int]int{}
	crowded := map[*item]bool{}
	for _, it := range items {
		x, y := cell(it)
		for i := range 9 {
			near[[2]int{x + i%3 - 1, y + i/3 - 1}]++
		}
	}
	for _, it := range items {
		x, y := cell(it)
		crowded[it] = it.class.kind == nil && it.clearance() > 0 && near[[2]int{x, y}] > 12
	}
	return crowded
}

// placeSymbols marks what stays in its true place, and returns the symbols that have no room in theirs.
func (s *scene) placeSymbols(b *board, items []*item) map[*item]bool {
	blocked := map[*item]bool{}
	var movable []*item
	for _, it := range items {
		switch {
		case it.hasSymbol() && it.class.kind.onLine:
			it.rotation = cmp.Or(it.rotation, s.lineBearingAt(it.at))
			b.mark(it.footprint(), bySymbol)
		case it.hasSymbol():
			movable = append(movable, it)
		case it.class.shape == pointShape || it.isSpeck():
			b.mark(it.footprint(), byMark)
		}
	}
	for _, it := range movable {
		if b.touches(it.footprint().padded(-2), byMark|bySymbol, orb.Bound{}) {
			blocked[it] = true
		} else {
			b.mark(it.footprint(), bySymbol)
		}
	}
	for it := range blocked {
		b.mark(around(it.at, 1.5), byMark)
	}
	return blocked
}

func (it *item) footprint() patch { return around(it.symbol, it.clearance()-0.5) }

// moveAside moves a symbol to the nearest free place, with a leader line to its true position. It prefers a place
// with room for the name right beside it, and reports whether it placed the name too.
func (s *scene) moveAside(b *board, it *item) (named bool) {
	r := it.clearance()
	name := it.label()
	var direct, crossing []orb.Point // free places, by whether the leader would pass under something
	for _, l := range beside(label{patch: around(it.at, r)}, it.at, 0, 7, 16, 27, 40, 56) {
		if _, free := b.try(l.padded(1), byMark|bySymbol|byText|byLeader); !free {
			continue
		}
		if leader := strip(it.at, l.center); b.touches(leader, byText, orb.Bound{}) || b.touches(leader, bySymbol, it.at.Bound().Pad(2*r)) {
			crossing = append(crossing, l.center)
			continue
		}
		it.symbol = l.center
		direct = append(direct, l.center)
		if it.name == "" || len(name.lines) > maxLines {
			break
		}
		outward := slices.DeleteFunc(beside(name, it.symbol, r, 0), func(l label) bool {
			return (l.center[0]-it.symbol[0])*(it.symbol[0]-it.at[0])+(l.center[1]-it.symbol[1])*(it.symbol[1]-it.at[1]) < 0
		})
		named = s.placeLabel(b, it, outward)
		if named {
			break
		}
	}
	switch places := slices.Concat(direct, crossing); {
	case places == nil:
		it.shrunk = true
		return false
	case !named:
		it.symbol = places[0]
	}
	b.mark(strip(it.at, it.symbol), byLeader)
	b.mark(it.footprint(), bySymbol)
	return named
}

// lineBearingAt returns the direction of the nearest line that passes under a symbol, or 0.
func (s *scene) lineBearingAt(p orb.Point) float64 {
	nearest := 8.0
	degrees := 0.0
	for _, it := range s.items {
		for _, line := range it.lines {
			if it.class.isQuiet() || !line.Bound().Pad(nearest).Contains(p) {
				continue
			}
			points := stations(line, 2)
			for i, q := range points {
				if d := distance(p, q); d < nearest {
					nearest = d
					degrees = bearing(points[max(i-3, 0)], points[min(i+3, len(points)-1)])
				}
			}
		}
	}
	return degrees
}

// placeLabel takes the best of the places that are free for an item's label, and reports whether there was one.
func (s *scene) placeLabel(b *board, it *item, candidates []label) bool {
	var own orb.Bound
	if it != nil && it.clearance() > 0 {
		own = it.symbol.Bound().Pad(it.clearance() + cellSize)
	}
	best := label{cost: math.Inf(1)}
	for _, l := range candidates {
		if l.cost < best.cost {
			l.cost += b.penalty(l, own)
			if l.cost < best.cost {
				best = l
			}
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

// penalty is what a label's surroundings add to its cost. own is the room taken by the symbol that it names.
func (b *board) penalty(l label, own orb.Bound) float64 {
	const symbols = byMark | bySymbol
	covered, free := b.try(l.patch, byText|symbols|byLeader)
	if !free {
		return math.Inf(1)
	}
	cost := covered / 3
	if l.leader != nil {
		leader := strip(l.leader[0], l.leader[1])
		if b.touches(leader, byText|bySymbol, own) {
			return math.Inf(1)
		}
		if b.touches(leader, byMark|byLeader, own) {
			cost += 20
		}
	}
	// A name as near another symbol as its own would send a crew to the wrong place.
	switch {
	case b.touches(l.padded(2.5), symbols, own):
		return math.Inf(1)
	case b.touches(l.padded(7), symbols, own):
		cost += 12
	}
	return cost
}

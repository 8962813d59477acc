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
	var waiting, tightAreas []*item
	place := func(it *item) {
		l := it.label()
		isTooLong := crowded[it] && l.w > 32 || len(l.lines) > maxLines
		if isTooLong || !s.placeLabel(b, it, it.candidates(l)) {
			waiting = append(waiting, it)
		}
	}
	for _, it := range items {
		switch {
		case it.class.shape != areaShape || it.isSpeck():
			place(it)
		case !s.placeInside(b, it):
			tightAreas = append(tightAreas, it)
		}
	}
	// Every area first gets the room inside it. Only then may a neighbor's name stand there, with a leader.
	for _, it := range tightAreas {
		place(it)
	}
	s.placeNumbers(b, waiting)
	s.placeSquareNames(b)
	s.placeLandNames(b)
}

// placeInside letters an area within its own outline, where the name cannot be taken for a neighbor's.
func (s *scene) placeInside(b *board, it *item) bool {
	for _, l := range it.areaLabels() {
		if s.placeLabel(b, it, it.inside(l)) {
			return true
		}
	}
	return false
}

// placeLandNames names the longest roads, streams and contours where there is room left. Each name is placed once.
func (s *scene) placeLandNames(b *board) {
	const mostOfEach, mostTries = 20, 300
	land := slices.DeleteFunc(slices.Clone(s.items), func(it *item) bool { return !it.class.isQuiet() || it.name == "" })
	reach := func(it *item) float64 { return distance(it.bound.Min, it.bound.Max) }
	slices.SortStableFunc(land, func(a, b *item) int {
		return cmp.Or(cmp.Compare(a.class.rank(), b.class.rank()), cmp.Compare(reach(b), reach(a)))
	})
	placed := map[string]bool{}
	counts := map[*class]int{}
	tries := map[*class]int{}
	for _, it := range land {
		if placed[it.name] || counts[it.class] >= mostOfEach || tries[it.class] >= mostTries {
			continue
		}
		tries[it.class]++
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
		placed := s.placeLabel(b, it, append(it.inside(l), beside(l, it.symbol, it.clearance(), 0, 7, 14, 22, 32, 44)...))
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

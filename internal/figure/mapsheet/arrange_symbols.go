package mapsheet

import (
	"cmp"
	"slices"

	"github.com/paulmach/orb"
)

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

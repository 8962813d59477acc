package mapsheet

import (
	"math"

	"github.com/paulmach/orb"
)

// board records what is already on each small cell of the frame.
type board struct {
	frame orb.Bound
	width int
	cells []use
}

type use uint8

const (
	// Lettering may cover a line, though it would rather not; it covers nothing else.
	byLine use = 1 << iota
	byLeader
	byMark   // a plain point, or a speck
	bySymbol // an ICS symbol
	byText

	cellSize = 1.5
)

func newBoard(frame orb.Bound) *board {
	width := int((frame.Max[0]-frame.Min[0])/cellSize) + 1
	height := int((frame.Max[1]-frame.Min[1])/cellSize) + 1
	return &board{frame: frame, width: width, cells: make([]use, width*height)}
}

// cell returns nil outside the frame.
func (b *board) cell(p orb.Point) *use {
	if !b.frame.Contains(p) {
		return nil
	}
	return &b.cells[int((p[1]-b.frame.Min[1])/cellSize)*b.width+int((p[0]-b.frame.Min[0])/cellSize)]
}

// patch is a rectangle, turned about its center.
type patch struct {
	center        orb.Point
	w, h, degrees float64
}

func around(p orb.Point, radius float64) patch { return patch{center: p, w: 2 * radius, h: 2 * radius} }

func strip(a, b orb.Point) patch {
	return patch{center: between(a, b, 0.5), w: distance(a, b), h: 1, degrees: bearing(a, b)}
}

func (p patch) padded(by float64) patch {
	p.w, p.h = p.w+2*by, p.h+2*by
	return p
}

// points yields points all over the patch, edges included, close enough together to miss no cell.
func (p patch) points(yield func(orb.Point) bool) {
	step := cellSize
	if p.degrees != 0 {
		step /= 1.5
	}
	u, v := heading(p.degrees), heading(p.degrees+90)
	columns := max(1, math.Ceil(p.w/step))
	rows := max(1, math.Ceil(p.h/step))
	for row := 0.0; row <= rows; row++ {
		start := along(p.center, v, (row/rows-0.5)*p.h)
		for column := 0.0; column <= columns; column++ {
			if !yield(along(start, u, (column/columns-0.5)*p.w)) {
				return
			}
		}
	}
}

func (b *board) mark(p patch, u use) {
	for point := range p.points {
		if cell := b.cell(point); cell != nil {
			*cell |= u
		}
	}
}

// try reports whether a patch is in the frame and clear of the uses given, and how much line it covers.
func (b *board) try(p patch, clearOf use) (covered float64, ok bool) {
	if cell := b.cell(p.center); cell == nil || *cell&clearOf != 0 {
		return 0, false
	}
	for point := range p.points {
		cell := b.cell(point)
		if cell == nil || *cell&clearOf != 0 {
			return 0, false
		}
		covered += float64(*cell & byLine)
	}
	return covered, true
}

// touches reports whether any of a patch, outside the part to spare, is in one of the uses given.
func (b *board) touches(p patch, uses use, spare orb.Bound) bool {
	for point := range p.points {
		if cell := b.cell(point); cell != nil && *cell&uses != 0 && !spare.Contains(point) {
			return true
		}
	}
	return false
}

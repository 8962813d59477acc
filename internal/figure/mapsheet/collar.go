package mapsheet

import (
	"math"
	"slices"

	"github.com/paulmach/orb"
)

// margin is the strip around the frame that holds the grid's values.
const margin = 13

// collar is the panel of scale, legend and key: beside the map on a wide sheet, and under it on a tall one.
// Its entries flow down its columns.
type collar struct {
	w, h                float64 // of the whole sheet
	beside              bool
	columns             int
	columnWidth, height float64
}

// entry is one thing in the collar.
type entry struct {
	height float64
	draw   func(out *canvas, x, y float64)
	// A heading stays with the entry after it.
	heading bool
}

const (
	gutter  = 12
	padding = 6
)

func newCollar(w, h float64) *collar {
	if w > h && h >= 330 {
		return &collar{w: w, h: h, beside: true, columns: 1, columnWidth: 146, height: h - 2*margin - 2*padding}
	}
	room := w - 2*margin - 2*padding + gutter
	columns := math.Floor(room / (146 + gutter))
	return &collar{w: w, h: h, columns: int(columns), columnWidth: room/columns - gutter, height: 84}
}

func (c *collar) panel() orb.Bound {
	w := float64(c.columns)*(c.columnWidth+gutter) - gutter + 2*padding
	h := c.height + 2*padding
	if c.beside {
		return box(c.w-w-1, margin, w, h)
	}
	return box(margin, c.h-h-1, w, h)
}

func (c *collar) frame() orb.Bound {
	frame := box(0, 0, c.w, c.panel().Min[1]-3)
	if c.beside {
		frame = box(0, 0, c.panel().Min[0]-3, c.h)
	}
	return frame.Pad(-margin)
}

// flow returns the top-left corners of as many entries as fit.
func (c *collar) flow(entries []entry) []orb.Point {
	var corners []orb.Point
	column, y := 0, 0.0
	for i, e := range entries {
		need := e.height
		if e.heading && i+1 < len(entries) {
			need += entries[i+1].height
		}
		if y+need > c.height {
			column = column + 1
			y = 0
		}
		if column == c.columns || need > c.height {
			break
		}
		corners = append(corners, along(c.panel().Min, orb.Point{padding + float64(column)*(c.columnWidth+gutter), padding + y}, 1))
		y += e.height
	}
	return corners
}

func (c *collar) holds(entries []entry) bool { return len(c.flow(entries)) == len(entries) }

func (c *collar) wouldHold(entries []entry, height float64) bool {
	grown := *c
	grown.height = height
	return grown.holds(entries)
}

// hasRoomFor reports whether the collar could hold the entries and still leave the map most of the sheet.
func (c *collar) hasRoomFor(entries []entry) bool {
	grown := *c
	return !grown.growFor(entries) && c.holds(entries) || !c.beside && grown.holds(entries) && grown.height <= 0.25*c.h
}

// growFor makes room for the entries, up to about two fifths of the sheet, and reports whether it grew.
func (c *collar) growFor(entries []entry) bool {
	before := *c
	for !c.holds(entries) {
		switch {
		case c.beside && float64(c.columns+1)*(c.columnWidth+gutter) < 0.45*c.w:
			c.columns++
		case !c.beside && c.height < max(0.36*c.h, 190):
			c.height += 8
		case !c.beside && c.height < 0.44*c.h && c.wouldHold(entries, 0.44*c.h):
			c.height += 8 // A little less map is better than a second sheet.
		default:
			return *c != before
		}
	}
	return *c != before
}

// wholeSheet returns a collar with the same columns that fills a sheet of its own.
func (c *collar) wholeSheet() *collar {
	columns := int((c.w - 2*margin - 2*padding + gutter + 0.01) / (c.columnWidth + gutter))
	return &collar{w: c.w, h: c.h, columns: columns, columnWidth: c.columnWidth, height: c.h - margin - 2*padding}
}

// draw draws the entries that fit, and returns the others.
func (c *collar) draw(out *canvas, entries []entry) (rest []entry) {
	if !c.holds(entries) {
		note := paragraph("The legend continues on the next sheet.", headingFont, c.columnWidth)
		kept := len(c.flow(entries))
		for kept > 2 && (entries[kept-1].heading || !c.holds(append(slices.Clone(entries[:kept]), note))) {
			kept--
		}
		rest = entries[kept:]
		entries = append(slices.Clone(entries[:kept]), note)
	}
	out.rect(c.panel(), stroke(black, 0.6))
	for i, corner := range c.flow(entries) {
		entries[i].draw(out, corner[0], corner[1])
	}
	return rest
}

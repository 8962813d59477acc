package mapsheet

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/paulmach/orb"
)

var noteFont, rowFont, headingFont = font{6.8, false}, font{7.5, false}, font{7.5, true}

func (s *scene) collarEntries(width float64) []entry {
	entries := []entry{{height: 74, draw: func(out *canvas, x, y float64) { s.view.drawScale(out, x, y, width) }}}
	entries = append(entries, s.gridNotes(width)...)
	for _, note := range s.absences() {
		entries = append(entries, paragraph(note, font{noteFont.size, true}, width))
	}
	if len(s.classes) > 0 {
		entries = append(entries, headingEntry("Legend", width))
	}
	for _, c := range s.classes {
		e := row(c.title(), 32, 16, width, func(out *canvas, x, y float64) { c.drawSwatch(out, box(x+1, y+3, 25, 10)) })
		e.class = c
		entries = append(entries, e)
	}
	keyed := slices.DeleteFunc(slices.Clone(s.items), func(it *item) bool { return it.number == 0 })
	slices.SortFunc(keyed, func(a, b *item) int { return cmp.Compare(a.number, b.number) })
	if len(keyed) > 0 {
		entries = append(entries, headingEntry("Numbers on the map", width))
	}
	for _, it := range keyed {
		e := row(it.name, 18, 9.5, width, func(out *canvas, x, y float64) {
			out.text(x+14, y+7.4, headingFont, `text-anchor="end"`, strconv.Itoa(it.number))
		})
		e.item = it
		entries = append(entries, e)
	}
	return entries
}

func (s *scene) gridNotes(width float64) []entry {
	heading := "Latitude and longitude"
	notes := "Datum WGS 84."
	if g := s.grid; g.interval > 0 {
		heading = "US National Grid"
		if len(g.squares) == 1 {
			heading += ": " + g.squares[0].name
			zone, square, _ := strings.Cut(g.squares[0].name, " ")
			notes = fmt.Sprintf("Grid zone %s, 100 km square %s. %s", zone, square, notes)
		} else if len(g.squares) <= 6 {
			var names []string
			for _, square := range g.squares {
				names = append(names, square.name)
			}
			notes = "Grid zones and 100 km squares " + strings.Join(names, ", ") + ", as marked. " + notes
		} else {
			notes = "Grid zones and 100 km squares as marked. " + notes
		}
		notes += " Lines every " + thousands(g.interval) + " m; read right, then up."
		if len(g.zoneEdges) > 0 {
			notes += " A double line divides zones."
		} else if angle := s.view.convergence(); math.Abs(angle) >= 0.05 {
			side := "west"
			if angle > 0 {
				side = "east"
			}
			notes += fmt.Sprintf(" Grid north is %.1f° %s of true north.", math.Abs(angle), side)
		}
	}
	if s.view.scale > 500_000 {
		notes += " Scale and north are true at the centre."
	}
	return []entry{headingEntry(heading, width), paragraph(notes, noteFont, width)}
}

// absences tells the reader of the paper what it does not show.
func (s *scene) absences() []string {
	unnamed := 0
	for _, it := range s.items {
		if it.nameMissing {
			unnamed++
		}
	}
	var notes []string
	for i, note := range []string{"Features outside this sheet: %s.", "Items in the data that could not be drawn: %s.", "Names found only in the list of points: %s."} {
		if n := []int{s.outside, s.omitted, unnamed}[i]; n > 0 {
			notes = append(notes, fmt.Sprintf(note, thousands(n)))
		}
	}
	return notes
}

func headingEntry(text string, width float64) entry {
	words := paragraph(text, headingFont, width)
	return entry{height: words.height + 1.5, heading: true, draw: func(out *canvas, x, y float64) {
		words.draw(out, x, y)
		out.path(stroke(black, 0.4), orb.LineString{{x, y + words.height - 1}, {x + width, y + words.height - 1}})
	}}
}

const paragraphGap = 3

func paragraph(text string, f font, width float64) entry {
	lines := f.wrap(text, width)
	return entry{height: float64(len(lines))*f.size*1.22 + paragraphGap, draw: func(out *canvas, x, y float64) {
		for i, line := range lines {
			out.text(x, y+f.size*(1+1.22*float64(i)), f, "", line)
		}
	}}
}

// together makes paragraphs one entry, with no gaps between them.
func together(paragraphs []entry) entry {
	height := float64(paragraphGap)
	for _, p := range paragraphs {
		height += p.height - paragraphGap
	}
	return entry{height: height, draw: func(out *canvas, x, y float64) {
		for _, p := range paragraphs {
			p.draw(out, x, y)
			y += p.height - paragraphGap
		}
	}}
}

// row is text with a sign in front of its first line.
func row(text string, indent, height, width float64, sign func(out *canvas, x, y float64)) entry {
	const pitch = 8.6
	lines := rowFont.wrap(text, width-indent)
	return entry{height: height + float64(len(lines)-1)*pitch, draw: func(out *canvas, x, y float64) {
		sign(out, x, y)
		for i, line := range lines {
			out.text(x+indent, y+height/2+2.65+float64(i)*pitch, rowFont, "", line)
		}
	}}
}

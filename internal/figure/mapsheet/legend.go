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
	for _, note := range slices.Concat(s.dataNotes(), s.absences()) {
		entries = append(entries, paragraph(note, font{noteFont.size, true}, width))
	}
	entries = append(entries, lineByLine(s.creditNote(), noteFont, width)...)
	entries = append(entries, s.gridNotes(width)...)
	if len(s.classes) > 0 {
		entries = append(entries, headingEntry("Legend", width))
	}
	for _, c := range s.legendOrder() {
		height := 13.5
		if c.shape == pointShape {
			height = max(11, 2*c.radius()+0.5)
		}
		entries = append(entries, row(shorten(c.title()), 42, height, width, func(out *canvas, x, y float64) {
			c.drawSwatch(out, box(x+1, y+height/2-4.5, 36, 9))
		}))
	}
	keyed := slices.DeleteFunc(slices.Clone(s.items), func(it *item) bool { return it.number == 0 })
	slices.SortFunc(keyed, func(a, b *item) int { return cmp.Compare(a.number, b.number) })
	if len(keyed) > 0 {
		entries = append(entries, headingEntry("Numbers on the map", width))
	}
	for _, it := range keyed {
		entries = append(entries, row(shorten(it.name), 18, 9.5, width, func(out *canvas, x, y float64) {
			out.text(x+14, y+7.4, headingFont, `text-anchor="end"`, strconv.Itoa(it.number))
		}))
	}
	return entries
}

// legendOrder puts the areas and lines first. They have few labels, so they need the legend most.
func (s *scene) legendOrder() []*class {
	group := func(c *class) int {
		if c.isQuiet() {
			return 1
		}
		return -int(c.shape)
	}
	classes := slices.Clone(s.classes)
	slices.SortStableFunc(classes, func(a, b *class) int {
		return cmp.Or(cmp.Compare(group(a), group(b)), cmp.Compare(a.rank(), b.rank()), cmp.Compare(a.stage, b.stage))
	})
	return classes
}

// longestEntry is the most letters in one entry of the collar, so that any entry fits in a column.
const longestEntry = 160

// shorten cuts text that is too long for the collar. The list of points has it in full.
func shorten(text string) string {
	if letters := []rune(text); len(letters) > longestEntry {
		return string(letters[:longestEntry]) + "…"
	}
	return text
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
		notes += " Scale and north are true at the center."
	}
	return []entry{headingEntry(heading, width), paragraph(notes, noteFont, width)}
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

// lineByLine returns a paragraph that can run on into the next column.
func lineByLine(text string, f font, width float64) []entry {
	var entries []entry
	for lines := range slices.Chunk(f.wrap(text, width), 6) {
		entries = append(entries, paragraph(strings.Join(lines, " "), f, width))
	}
	return entries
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

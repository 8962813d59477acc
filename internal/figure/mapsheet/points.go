package mapsheet

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"iap/internal/figure/geodata"
	"iap/internal/geo"
)

// NamedPoint is a row of the list that goes with a sheet.
type NamedPoint struct {
	// Name starts with a number in brackets when only this list explains that number on the map.
	Name, Kind  string
	At          geo.Point
	Description string
}

func (s *scene) namedPoints() []NamedPoint {
	type row struct {
		NamedPoint
		order string
	}
	var rows []row
	for _, it := range s.items {
		isSpot := it.class.shape == pointShape || it.isSpeck()
		isCutShort := it.number > 0 && shorten(it.name) != it.name || shorten(it.class.title()) != it.class.title()
		listed := isSpot && it.name != "" || it.hasSymbol() || it.description != "" || it.nameMissing || isCutShort || it.class.status != "" && it.name != ""
		if !listed {
			continue
		}
		p := NamedPoint{Name: cmp.Or(it.name, it.class.title()), Kind: it.class.kindName(), At: it.place, Description: it.description}
		order := fmt.Sprintf("%04d %s", it.class.rank(), digitRuns.ReplaceAllStringFunc(strings.ToLower(p.Name), func(n string) string {
			return fmt.Sprintf("%012s", n) // so that DP 2 comes before DP 10
		}))
		if it.nameMissing && it.number > 0 {
			p.Name = fmt.Sprintf("[%d] %s", it.number, p.Name)
		}
		rows = append(rows, row{p, order})
	}
	slices.SortStableFunc(rows, func(a, b row) int { return strings.Compare(a.order, b.order) })
	var points []NamedPoint
	for _, r := range rows {
		points = append(points, r.NamedPoint)
	}
	return points
}

var digitRuns = regexp.MustCompile(`\d+`)

// saysKind reports whether a name already tells a reader the kind of place, as "DP-1" does.
func saysKind(name, kind string) bool {
	byItself := class{look: lookOf(geodata.Feature{Name: name}, pointShape, "")}
	return strings.Contains(plain(name), plain(kind)) || byItself.kindName() == kind
}

// pointEntries lists points in the collar.
func pointEntries(points []NamedPoint, width float64) []entry {
	entries := []entry{headingEntry("Named points: USNG, latitude and longitude", width)}
	for _, p := range points {
		name := p.Name
		grid := p.At.USNG()
		rows := []entry{paragraph(name, font{noteFont.size, true}, width)}
		if noteFont.width(grid)+headingFont.width(name)+4 < width {
			first := rows[0].draw
			rows[0].draw = func(out *canvas, x, y float64) {
				first(out, x, y)
				out.text(x+width, y+noteFont.size, noteFont, `text-anchor="end"`, grid)
			}
		} else {
			rows = append(rows, paragraph(grid, noteFont, width))
		}
		position := p.At.String()
		// A name such as "3" does not say what the place is.
		if kind := p.Kind; kind != "Point" && !saysKind(name, kind) {
			position += " · " + kind
		}
		rows = append(rows, paragraph(position, noteFont, width))
		if p.Description != "" {
			rows = append(rows, paragraph(p.Description, noteFont, width))
		}
		entries = append(entries, together(rows))
	}
	return entries
}

// Package mapsheet draws layers of map data as a finished sheet in SVG. One unit of the drawing is one point on paper.
// Its errors and warnings read "what is wrong; what to do".
package mapsheet

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"

	"github.com/paulmach/orb"

	"iap/internal/figure/basemap"
	"iap/internal/figure/geodata"
	"iap/internal/geo"
	"iap/internal/pdf"
	"iap/internal/value"
)

// Spec says what to draw.
type Spec struct {
	// Layers are drawn in order, the last on top.
	Layers []*geodata.Layer
	Base   *basemap.Base
	// Extent is the ground to show. Without it the sheet shows all of the incident's features.
	Extent *Extent
	// W and H are the size of the whole drawing in points.
	W, H float64
	// ID keeps the drawing's ids apart from those of other maps in a page.
	ID string
	// Title is the drawing's name for a screen reader.
	Title  string
	Credit Credit
	// Clock shows the times in the data.
	Clock value.Clock
}

// Sheet is a finished drawing.
type Sheet struct {
	SVG string
	// More holds further drawings of the same size, for a legend that does not fit beside the map.
	More []string
	// Place says where SVG lies on the ground.
	Place pdf.Georeference
	// Points lists the named points on the sheet, and any line or area that has a description,
	// is too small to see, or has a name that the sheet had no room for.
	Points []NamedPoint
	// Listed reports that the drawing itself lists the Points.
	Listed bool
	// Scale is the N of 1:N when the drawing is printed at its own size.
	Scale int
	// Warnings tell of a sheet that is probably not what was meant.
	Warnings []string
}

// Extent is a piece of ground, given by two opposite corners.
type Extent struct{ A, B geo.Point }

const extentHint = `write, for example, extent = ["46.80, -121.20", "46.88, -121.10"] or ["10T FS 37 84", "10T FS 46 93"]`

// ParseExtent reads two opposite corners, in any spelling that geo.Parse reads.
func ParseExtent(corners []string) (*Extent, error) {
	if len(corners) != 2 {
		return nil, errors.New(`an extent is two opposite corners; ` + extentHint)
	}
	var points [2]geo.Point
	for i, corner := range corners {
		p, err := geo.Parse(corner)
		if err != nil {
			return nil, fmt.Errorf("the corner %q cannot be read: %w; %s", corner, err, extentHint)
		}
		points[i] = p
	}
	if points[0] == points[1] {
		return nil, errors.New("the two corners of the extent are the same place; give opposite corners")
	}
	return &Extent{A: points[0], B: points[1]}, nil
}

// Landscape reports whether the ground to show is clearly wider than it is tall. It ignores W and H.
func Landscape(spec Spec) bool {
	g, err := survey(spec)
	return err == nil && !g.isSpot() && g.width() > 1.2*g.height()
}

// Draw makes the sheet. The same Spec gives the same bytes.
func Draw(spec Spec) (Sheet, error) {
	if !(spec.W >= 300 && spec.H >= 300 && spec.W <= 5000 && spec.H <= 5000) {
		return Sheet{}, fmt.Errorf("a map cannot be drawn in %.0f by %.0f points; choose another paper", spec.W, spec.H)
	}
	g, err := survey(spec)
	if err != nil {
		return Sheet{}, err
	}
	s, c, entries := g.layOut(spec)
	if spec.Base != nil {
		s.base, err = s.view.cutBase(spec.Base)
		if err != nil {
			return Sheet{}, err
		}
	}

	title := fmt.Sprintf("%s, at 1:%s", cmp.Or(spec.Title, "Map"), thousands(s.view.scale))
	sheet := Sheet{Place: s.view.georeference(), Points: s.namedPoints(), Listed: s.listed, Scale: s.view.scale, Warnings: s.warnings()}
	sheet.SVG = spec.drawing(title, func(out *canvas) {
		mark := sheet.Place.Mark
		out.rect(box(mark.X, mark.Y, mark.W, mark.H), `fill="#fff"`)
		s.draw(out, "map-"+unsafeInID.ReplaceAllString(spec.ID, "-"))
		entries = c.draw(out, entries)
	})
	for len(entries) > 0 {
		entries = slices.Insert(entries, 0, headingEntry("Continued from the map", c.columnWidth))
		sheet.More = append(sheet.More, spec.drawing(title+": legend, continued", func(out *canvas) {
			entries = c.wholeSheet().draw(out, entries)
		}))
	}
	return sheet, nil
}

// drawing returns an SVG of the sheet's size.
func (spec Spec) drawing(title string, draw func(*canvas)) string {
	var out canvas
	out.printf(`<svg xmlns="http://www.w3.org/2000/svg" width="%.2fpt" height="%.2fpt" viewBox="0 0 %.2[1]f %.2[2]f" role="img" `+
		`font-family="Arimo, Arial, sans-serif" font-weight="400" fill="#000" stroke-linejoin="round"><title>%s</title>`,
		spec.W, spec.H, escape(title))
	out.rect(orb.Bound{Max: orb.Point{spec.W, spec.H}}, `fill="#fff"`)
	draw(&out)
	out.WriteString("</svg>")
	return out.String()
}

// layOut shares the sheet between the map and its collar. A larger collar means a smaller map,
// and a smaller map may put more names in the collar, so this repeats until everything fits.
func (g ground) layOut(spec Spec) (*scene, *collar, []entry) {
	c := newCollar(spec.W, spec.H)
	for {
		s := newScene(spec, g.view(c.frame()))
		entries := s.collarEntries(c.columnWidth)
		// A short list of points goes on the sheet itself, and saves a page.
		if points := s.namedPoints(); len(points) > 0 && len(points) <= 40 && !slices.ContainsFunc(s.items, func(it *item) bool { return it.nameMissing }) {
			if all := slices.Concat(entries, pointEntries(points, c.columnWidth)); c.hasRoomFor(all) {
				entries = all
				s.listed = true
			}
		}
		if !c.growFor(entries) {
			return s, c, entries
		}
	}
}

var unsafeInID = regexp.MustCompile(`[^\w-]`)

func (s *scene) warnings() []string {
	var warnings []string
	if s.outside > 0 && !slices.ContainsFunc(s.items, func(it *item) bool { return !it.class.isQuiet() }) {
		warnings = append(warnings, "none of the map's features is inside its extent; check the two corners")
	}
	if km := max(s.view.width(), s.view.height()) / 1000; km > 1000 && s.spec.Extent == nil {
		warnings = append(warnings, fmt.Sprintf("the map's features spread over %s km, too far to show any detail; %s", thousands(int(km)), strayHint))
	}
	if s.spec.Base == nil {
		return warnings
	}
	picture := s.view.baseEdge(s.spec.Base).Bound().Pad(1)
	onPicture := func(it *item) bool { return it.bound.Intersects(picture) }
	if s.base == nil || len(s.items) > 0 && !slices.ContainsFunc(s.items, onPicture) {
		warnings = append(warnings, "the base lies apart from the rest of the map; check that it is the right one, and its world file and crs if it has them")
	}
	return warnings
}

package mapsheet

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"github.com/paulmach/orb"
	orbgeo "github.com/paulmach/orb/geo"

	"iap/internal/figure/geodata"
	"iap/internal/value"
)

// Credit says who made a map, when, and from what. Any of it can be empty.
type Credit struct{ By, At, Source string }

// String gives the parts that are known as sentences.
func (c Credit) String() string {
	var sentences []string
	switch {
	case c.By != "" && c.At != "":
		sentences = append(sentences, "Prepared by "+c.By+", "+c.At+".")
	case c.By != "":
		sentences = append(sentences, "Prepared by "+strings.TrimSuffix(c.By, ".")+".")
	case c.At != "":
		sentences = append(sentences, "Prepared "+c.At+".")
	}
	if c.Source != "" {
		sentences = append(sentences, "Source: "+strings.TrimSuffix(c.Source, ".")+".")
	}
	return strings.Join(sentences, " ")
}

// creditNote also says what is not known, since a reader should expect both on every map.
func (s *scene) creditNote() string {
	credit := s.spec.Credit
	var missing, edited string
	switch {
	case credit.By == "" && credit.At == "":
		missing = "Author and time not given."
	case credit.By == "":
		missing = "Author not given."
	case credit.At == "":
		missing = "Time of preparation not given."
	}
	if !s.lastEdit.IsZero() {
		edited = "Data last edited " + s.spec.Clock.At(s.lastEdit).String() + "."
	}
	return strings.TrimSpace(strings.Join([]string{missing, credit.String(), edited}, " "))
}

// A mapping is a perimeter, or another area with a time, as it was surveyed once. It can have many features.
type mapping struct {
	name        string
	at          geodata.Time
	isPerimeter bool
	onSheet     bool
	// stated holds the different sizes that the data gives. The pieces of one area often each repeat its total.
	stated   map[float64]bool
	unstated bool
	measured float64
}

// noteData records when an item's data was made. The parts of a perimeter that are off the sheet still count toward its size.
func (s *scene) noteData(f geodata.Feature, onSheet bool) {
	if onSheet && f.Ground == "" && f.Edited.After(s.lastEdit) {
		s.lastEdit = f.Edited
	}
	if len(f.Areas) == 0 || f.Ground != "" {
		return
	}
	c := class{look: lookOf(f, areaShape, "")}
	isPerimeter := c.isPerimeter()
	if !isPerimeter && f.Mapped == (geodata.Time{}) {
		return
	}
	name := cmp.Or(meaningful(f.Category), f.Name, c.kindName())
	if isPerimeter && f.Name != "" {
		name = withNote(f.Name, "perimeter")
	}
	name = withNote(name, string(f.Status))
	i := slices.IndexFunc(s.mappings, func(m *mapping) bool { return m.name == name && m.at == f.Mapped })
	if i < 0 {
		i = len(s.mappings)
		s.mappings = append(s.mappings, &mapping{name: name, at: f.Mapped, isPerimeter: isPerimeter, stated: map[float64]bool{}})
	}
	m := s.mappings[i]
	m.onSheet = m.onSheet || onSheet
	m.stated[f.Acres] = true
	m.unstated = m.unstated || f.Acres == 0
	m.measured += acres(f.Areas)
}

const squareMetersPerAcre = 4046.8564224

func acres(areas []geodata.Area) float64 {
	total := 0.0
	for _, area := range areas {
		var polygon orb.Polygon
		for _, points := range area {
			var ring orb.Ring
			for _, p := range points {
				// Longitude runs on across the antimeridian.
				ring = append(ring, orb.Point{math.Remainder(p.Lon-points[0].Lon, 360), p.Lat})
			}
			polygon = append(polygon, ring)
		}
		total += max(0, orbgeo.Area(polygon))
	}
	return total / squareMetersPerAcre
}

// dataNotes gives the size and the time of each perimeter, so that yesterday's does not look current.
func (s *scene) dataNotes() []string {
	shown := slices.DeleteFunc(slices.Clone(s.mappings), func(m *mapping) bool { return !m.onSheet })
	slices.SortStableFunc(shown, func(a, b *mapping) int {
		return cmp.Or(cmp.Compare(b.order(), a.order()), b.at.Instant.Compare(a.at.Instant), cmp.Compare(b.measured, a.measured))
	})
	const most = 5
	var notes []string
	for _, m := range shown[:min(len(shown), most)] {
		notes = append(notes, shorten(m.name)+": "+m.size()+m.when(s.spec.Clock)+".")
	}
	if len(shown) > most {
		notes = append(notes, fmt.Sprintf("Older or smaller areas not listed here: %s.", thousands(len(shown)-most)))
	}
	return notes
}

func (m *mapping) order() int {
	if m.isPerimeter {
		return 1
	}
	return 0
}

func (m *mapping) size() string {
	if m.unstated && !m.isPerimeter {
		return ""
	}
	if m.unstated {
		// The measurement is good to about three figures.
		unit := math.Pow10(max(-1, int(math.Floor(math.Log10(max(m.measured, 0.1))))-2))
		return "about " + acresText(math.Round(m.measured/unit)*unit) + " as drawn, "
	}
	var sizes []float64
	for size := range m.stated {
		sizes = append(sizes, size)
	}
	slices.Sort(sizes) // The sum must not depend on the order of a map.
	total := 0.0
	for _, size := range sizes {
		total += size
	}
	return acresText(total) + ", "
}

func acresText(acres float64) string {
	if acres < 10 {
		return fmt.Sprintf("%.1f acres", acres)
	}
	return thousands(int(math.Round(min(acres, 1e9)))) + " acres"
}

func (m *mapping) when(clock value.Clock) string {
	switch {
	case m.at.Instant != time.Time{}:
		return "mapped " + clock.At(m.at.Instant).String()
	case strings.Contains(m.at.Text, ":"):
		return "mapped " + shorten(m.at.Text) + " (time zone not given)"
	case m.at.Text != "":
		return "mapped " + shorten(m.at.Text)
	}
	return "time of mapping not given"
}

// absences tells the reader of the paper what it does not show.
func (s *scene) absences() []string {
	var omitted, hidden, unnamed int
	incomplete := false
	for _, layer := range s.spec.Layers {
		omitted += layer.Omitted
		hidden += layer.Hidden
		incomplete = incomplete || layer.Incomplete
	}
	for _, it := range s.items {
		if it.nameMissing {
			unnamed++
		}
	}
	var notes []string
	if incomplete {
		notes = append(notes, "Part of the data is missing, so this map is incomplete.")
	}
	add := func(note string, count int) {
		if count > 0 {
			notes = append(notes, note+": "+thousands(count)+".")
		}
	}
	add("Features outside this sheet", s.outside)
	add("Items in the data that could not be drawn", omitted)
	add("Left off as deleted, archived or hidden", hidden)
	add("Names found only in the list of points", unnamed)
	return notes
}

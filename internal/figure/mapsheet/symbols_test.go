package mapsheet

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/paulmach/orb"

	"iap/internal/figure/geodata"
	"iap/internal/geo"
	"iap/internal/value"
)

const closed = "Closed or old: do not use"

func TestRecognize(t *testing.T) {
	type feature = geodata.Feature
	check := func(s shape, f feature, want string) {
		t.Helper()
		if got := (&class{look: lookOf(f, s, "")}).kindName(); got != want {
			t.Errorf("%q in category %q and folder %q is a %q, want %q", f.Name, f.Category, f.Folder, got, want)
		}
	}
	for name, want := range map[string]string{
		"ICP - High School": "Incident Command Post", "North Staging": "Staging area", "Base": "Base", "Helibase": "Helibase",
		"Spike Camp 2": "Camp", "H-3 (meadow)": "Helispot", "DP20": "Drop point", "First Aid": "Aid station", "Div A/B": "Division break",
		"Camp Creek Bridge": "Point", "Road to ICP": "Point", "Division A": "Point", "Base of the cliff": "Point", "Old Mill Safety Zone": "Point",
		"H-4 (proposed)": "Helispot (planned)", "Possible LZ": "Helispot (planned)", "LZ B - NO GO, wires": closed, "Road closed": "Closure", "Hazard (old mine, closed)": "Hazard",
		"Safety Zone 2 (CLOSED)": closed, "H-3 - closed": closed, "DP-4 do not use": closed, "Old helispot": closed, "H-2 OLD": closed, "SZ 1 (old)": closed,
	} {
		check(pointShape, feature{Name: name}, want)
	}
	for _, c := range []struct {
		shape
		feature
		want string
	}{
		{pointShape, feature{Category: "Unimproved Landing Area", Name: "H-5"}, "Unimproved landing area"},
		{pointShape, feature{Category: "Restricted Water Source", Name: "Dip site"}, "Restricted water source"},
		{pointShape, feature{Category: "Other", Name: "Safety zone"}, "Other"},
		{pointShape, feature{Category: "Former Safety Zone"}, "Former Safety Zone"},
		{pointShape, feature{Category: "Closure", Name: "Old Mill Safety Zone"}, "Closure"},
		{pointShape, feature{Category: "Drop Point", Name: "DP-4 Old Mill Road"}, "Drop point"},
		{pointShape, feature{Category: "Safety Zone", Name: "SZ-2 abandoned"}, closed},
		{pointShape, feature{Category: "Helispot", Status: geodata.Closed}, closed},
		{pointShape, feature{Category: "Helispot", Status: geodata.Proposed}, "Helispot (proposed)"},
		{pointShape, feature{Category: "Waypoint", Name: "DP-1"}, "Drop point"},
		{pointShape, feature{Folder: "Helispots", Name: "3 - do not land"}, closed},
		{pointShape, feature{Folder: "Old drop points", Name: "DP-1"}, closed},
		{lineShape, feature{Category: "Completed Dozer Line", Name: "North Contingency"}, "Completed dozer line"},
		{lineShape, feature{Category: "Completed Hand Line", Status: geodata.InReview}, "Completed hand line (in review)"},
		{lineShape, feature{Category: "Road as Completed Line"}, "Completed road as line"},
		{lineShape, feature{Name: "Contingency dozer line"}, "Planned dozer line"},
		{lineShape, feature{Name: "Completed dozer line", Folder: "Planned and done"}, "Completed dozer line"},
		{lineShape, feature{Name: "Hand line (not complete)"}, "Planned hand line"},
		{lineShape, feature{Name: "Escape route to SZ-1"}, "Escape route"},
		{lineShape, feature{Name: "Old Mill Road", Ground: geodata.Road}, "Road"},
		{lineShape, feature{Name: "FR 18 (closed)", Ground: geodata.Road}, closed},
		{areaShape, feature{Category: "Level 3 - GO"}, "Level 3 - GO"},
	} {
		check(c.shape, c.feature, c.want)
	}
}

// standard lists the categories of the National Incident Feature Service that are used most.
func standard() []geodata.Feature {
	var features []geodata.Feature
	lines := []string{"Proposed Line", "Access Route", "Escape Route", "Aerial Hazard", "Retardant Drop", "Temporary Flight Restriction",
		"Management Action Point", "Contained Fire Edge", "Uncontained Fire Edge"}
	for _, built := range []string{"Hand Line", "Road as Line", "Mixed Construction Line", "Plow Line", "Dozer Line", "Fuel Break", "Burnout"} {
		lines = append(lines, "Completed "+built, "Planned "+built)
	}
	for i, category := range lines {
		start := offset(ridge, 0, -200*float64(i+1))
		features = append(features, geodata.Feature{Category: category, Lines: [][]geo.Point{{start, offset(start, 3000, 0)}}})
	}
	for i, category := range []string{"Drop Point", "Helispot", "Unimproved Landing Area", "Sling Site", "Dip Site", "Draft Site", "Hydrant", "Safety Zone",
		"Lookout", "Hazard", "Hazard Tree", "Hot Spot - Spot Fire", "Fire Origin", "Division Break", "Branch Break", "Staging Area", "Camp",
		"Incident Command Post", "Closure", "Value at Risk", "Bridge", "Aerial Hazard", "Helibase", "Medical"} {
		features = append(features, geodata.Feature{Category: category, Points: []geo.Point{offset(ridge, 500*float64(i%6), 400*float64(i/6))}})
	}
	return features
}

func swatch(c *class) string {
	var out canvas
	c.drawSwatch(&out, box(0, 0, 36, 9))
	return out.String()
}

var anyColor = regexp.MustCompile(`#[0-9a-e][0-9a-f]{5}`)

func TestStandardSymbolsDifferInAPhotocopy(t *testing.T) {
	seen := map[string]string{}
	for _, c := range sceneOf(t, letter(standard()...)).classes {
		look := anyColor.ReplaceAllString(swatch(c), "")
		if c.kind == nil || seen[look] != "" {
			t.Errorf("%s has no symbol, or that of %s", c.title(), seen[look])
		}
		seen[look] = c.title()
		if c.kind != nil && c.kind.built && c.ink() != map[stage]string{completed: black, planned: magenta}[c.stage] {
			t.Errorf("%s is drawn in %s", c.title(), c.ink())
		}
	}
}

func TestACategoryLooksTheSameOnEverySheet(t *testing.T) {
	all := standard()
	for i, category := range []string{"Shelter", "Sandbag Site", "Levee Patrol", "Boil"} {
		f := fire("", offset(ridge, -1000, 500*float64(i)), 200, 8)
		f.Category = category
		f.Points = f.Areas[0][0][:1]
		f.Lines = [][]geo.Point{f.Areas[0][0][:4]}
		all = append(all, f)
	}
	together := map[look]string{}
	for _, c := range sceneOf(t, letter(all...)).classes {
		together[c.look] = swatch(c)
	}
	for _, f := range all {
		if recognize(f, pointShape).kind != nil || recognize(f, lineShape).kind != nil {
			f.Style = geodata.Style{Stroke: "#00ff00", Marker: "#00ff00", Width: 9}
		}
		for _, c := range sceneOf(t, letter(f)).classes {
			if swatch(c) != together[c.look] {
				t.Errorf("%s looks different on a sheet of its own", c.title())
			}
		}
	}
}

func TestProposedIsLabeledAndListed(t *testing.T) {
	f := point("H-4", ridge)
	f.Status = geodata.Proposed
	sheet := must(Draw(letter(f)))(t)
	wantAll(t, lettering(t, sheet), "H-4 (proposed)", "Helispot (proposed)")
	if p := sheet.Points[0]; p.Name != "H-4 (proposed)" || p.Kind != "Helispot (proposed)" {
		t.Errorf("it is listed as %+v", p)
	}
}

func TestLegendContinues(t *testing.T) {
	features := []geodata.Feature{fire("Fire", ridge, 3000, 30)}
	for i := range 260 {
		features = append(features, geodata.Feature{Category: fmt.Sprint("Kind ", 1000+i), Points: []geo.Point{offset(ridge, 300*float64(i%20), 300*float64(i/20))}})
	}
	features[1].Category = strings.Repeat("long ", 3000)
	sheet := must(Draw(letter(features...)))(t)
	text := lettering(t, sheet)
	wantAll(t, text, "Legend Fire perimeter", "The legend continues on the next sheet.")
	for _, more := range sheet.More {
		text += lettering(t, Sheet{SVG: more})
	}
	for _, f := range features[2:] {
		wantAll(t, text, f.Category)
	}
}

func TestSheetSaysHowOldItsDataIs(t *testing.T) {
	zone := time.FixedZone("", -7*3600)
	main := fire("Ridge Fire", ridge, 1000, 200)
	main.Category = "Wildfire Daily Fire Perimeter"
	main.Acres = 1234.4
	main.Mapped.Instant = time.Date(2026, 8, 14, 3, 30, 0, 0, time.UTC)
	spec := letter(main, main, fire("Spot Fire", offset(ridge, 4000, 0), 1000, 200))
	spec.Clock = value.Clock{Zone: zone}
	spec.Layers[0].Hidden = 2
	wantAll(t, lettering(t, must(Draw(spec))(t)), "Ridge Fire (perimeter): 1,234 acres, mapped 08/13/2026 2030.", "Author and time not given.",
		"Spot Fire (perimeter): about 791 acres as drawn, time of mapping not given.", "Left off as deleted, archived or hidden: 2.")
	spec.Credit = Credit{By: "A. Ruiz, GISS", At: "08/13/2026 2200", Source: "IR flight"}
	wantAll(t, lettering(t, must(Draw(spec))(t)), "Prepared by A. Ruiz, GISS, 08/13/2026 2200. Source: IR flight.")
}

func TestLandIsQuiet(t *testing.T) {
	spec := letter(point("DP-1", ridge), point("DP-2", offset(ridge, 2000, 2000)))
	alone := sceneOf(t, spec).view.scale
	road := geodata.Feature{Name: "Highway 9", Ground: geodata.Road, Style: geodata.Style{Stroke: black, Width: 8},
		Lines: [][]geo.Point{{offset(ridge, -50_000, 1000), offset(ridge, 50_000, 1000)}}}
	far := geodata.Feature{Ground: geodata.Water, Lines: [][]geo.Point{{offset(ridge, 0, 40_000), offset(ridge, 900, 40_000)}}}
	spec.Layers = append(spec.Layers, &geodata.Layer{Features: []geodata.Feature{road, far}})
	s := sceneOf(t, spec)
	if c := s.items[2].class; s.view.scale != alone || s.outside != 0 || c.ink() == black || c.lineStyle().width > 1 {
		t.Errorf("at 1:%d with %d outside, the road is %s and %g wide", s.view.scale, s.outside, c.ink(), c.lineStyle().width)
	}
	wantAll(t, lettering(t, must(Draw(spec))(t)), "Highway 9")
}

func TestHatchingLeavesTheMiddleOfAnAreaClear(t *testing.T) {
	outline := []orb.LineString{orb.LineString(box(0, 0, 200, 200).ToRing())}
	band := (&item{class: &class{look: look{shape: areaShape}}, lines: outline, polygons: [][]orb.LineString{outline}}).band()
	middle := box(0, 0, 200, 200).Pad(-bandWidth - 0.1)
	if len(band) < 100 || slices.ContainsFunc(band, func(l orb.LineString) bool { return slices.ContainsFunc(stations(l, 1), middle.Contains) }) {
		t.Errorf("the hatching is %v", band)
	}
}

func TestTicksPointIntoTheFire(t *testing.T) {
	area := fire("Fire", ridge, 2000, 60)
	edge := slices.Clone(area.Areas[0][0][:20])
	for range 2 {
		slices.Reverse(edge)
		s := sceneOf(t, letter(area, geodata.Feature{Name: "Uncontained edge", Lines: [][]geo.Point{edge}}))
		line := s.items[1].lines[0]
		tip := along(line[0], heading(bearing(line[0], line[1])+90), 4)
		if middle := s.view.toPage(ridge); distance(tip, middle) > distance(line[0], middle) {
			t.Error("the ticks point away from the fire")
		}
	}
}

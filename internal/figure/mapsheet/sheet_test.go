package mapsheet

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"iap/internal/diag"
	"iap/internal/figure/geodata"
	"iap/internal/geo"
)

func TestSinglePointMakesAWholeSheet(t *testing.T) {
	spec := letter(point("ICP", ridge))
	spec.Title = "Travel map"
	sheet := must(Draw(spec))(t)
	wantAll(t, lettering(t, sheet), "Travel map, at 1:12,000", "N True", "US National Grid: 10T FS", "Datum WGS 84",
		"Lines every 1,000 m", "Grid north is 1.3° east", "6 41", "51 90", "121° 09.0' W", "Legend Incident Command Post", " ft ", " m ")
	wantAll(t, lettering(t, sheet), "ICP "+ridge.USNG()+" 46° 51.000' N 121° 09.000' W")
	if want := []NamedPoint{{Name: "ICP", Kind: "Incident Command Post", At: ridge}}; !slices.Equal(sheet.Points, want) || !sheet.Listed {
		t.Errorf("points are %v", sheet.Points)
	}
}

func TestListOfPoints(t *testing.T) {
	road := geodata.Feature{Name: "FR 18", Description: "Washed out", Lines: [][]geo.Point{{offset(ridge, -3000, 0), offset(ridge, 0, -3000)}}}
	segment := fire("Segment 4", offset(ridge, 2000, -2000), 500, 20)
	segment.Points, segment.Description = []geo.Point{offset(ridge, 2000, -2000)}, "Searched once"
	sheet := must(Draw(letter(point("DP-10", ridge), point("Cabin", offset(ridge, 900, 0)), point("DP-2", offset(ridge, 0, 900)), point("", offset(ridge, 0, 2000)),
		point("ICP", offset(ridge, 3000, 3000)), road, segment, fire("Slopover", offset(ridge, -2000, 2000), 5, 9), fire("Main", ridge, 1500, 50))))(t)
	var got []string
	for _, p := range sheet.Points {
		got = append(got, strings.TrimSpace(p.Name+" "+p.Description))
	}
	if want := []string{"ICP", "DP-2", "DP-10", "Cabin", "Segment 4 Searched once", "FR 18 Washed out", "Slopover"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestExtentCutsAndSaysSo(t *testing.T) {
	spec := letter(point("DP-1", ridge), point("DP-2", offset(ridge, 20_000, 0)), fire("Ridge Fire", ridge, 9000, 100))
	spec.Extent = &Extent{offset(ridge, -1000, -1000), offset(ridge, 1000, 1000)}
	sheet := must(Draw(spec))(t)
	text := lettering(t, sheet)
	wantAll(t, text, "DP-1", "Ridge Fire", "Features outside this sheet: 1.")
	if strings.Contains(text, "DP-2") || len(sheet.Points) != 1 || sheet.Scale != 11_000 || sheet.Warnings != nil {
		t.Errorf("at 1:%d with %v and warnings %q: %s", sheet.Scale, sheet.Points, sheet.Warnings, text)
	}
	spec.Extent = must(ParseExtent([]string{"10T FT 10 10", "47.2, -121.4"}))(t)
	wantAll(t, fmt.Sprint(must(Draw(spec))(t).Warnings), "none of the map's features is inside its extent")
}

func TestRefusals(t *testing.T) {
	for want, corners := range map[string][]string{
		"two opposite corners; write": {"46.8, -121.2"},
		`"the lake" cannot be read`:   {"46.8, -121.2", "the lake"},
		"the same place; give":        {"46.8, -121.2", "46.80, -121.20"},
	} {
		_, err := ParseExtent(corners)
		wantAll(t, fmt.Sprint(err), want)
	}
	_, err := Draw(letter(point("ICP", ridge), point("DP-1", geo.Point{Lat: ridge.Lat, Lon: -ridge.Lon}), point("DP-2", geo.Point{Lat: -46, Lon: -121})))
	wantAll(t, fmt.Sprint(err), "missing minus sign")
	sheet := must(Draw(letter(point("ICP", ridge), point("DP-1", geo.Point{Lat: ridge.Lat, Lon: -ridge.Lon}))))(t)
	wantAll(t, fmt.Sprint(sheet.Warnings), "too far to show any detail", "missing minus sign")
}

func TestNamesStayText(t *testing.T) {
	f := point(`<script>&"`, ridge)
	f.Category = "</text><image>"
	spec := letter(f)
	spec.Title, spec.ID = "</title><a>", `"><b>`
	sheet := must(Draw(spec))(t)
	wantAll(t, lettering(t, sheet), f.Name, f.Category, spec.Title)
	if strings.Contains(sheet.SVG, "<b>") {
		t.Error("the id became markup")
	}
}

func TestClassesDifferWithoutColor(t *testing.T) {
	var features []geodata.Feature
	for i, color := range []string{"#ff0000", "#00ff00", "#0000ff", "#ffff00", "#ffffff"} {
		f := fire("", offset(ridge, 1000*float64(i), 0), 300, 8)
		f.Points, f.Lines = f.Areas[0][0][:1], [][]geo.Point{f.Areas[0][0][:4]}
		f.Style = geodata.Style{Stroke: color, Fill: color, Marker: color}
		features = append(features, f)
	}
	swatches := map[string]bool{}
	for _, c := range sceneOf(t, letter(features...)).classes {
		var out canvas
		c.drawSwatch(&out, box(0, 0, 25, 10))
		swatches[strings.ReplaceAll(out.String(), c.ink(), black)] = true
	}
	if len(swatches) != 15 {
		t.Errorf("15 classes have %d looks in black", len(swatches))
	}
	if got := darken("#ffff00") + darken("#0000ff"); got != "#818100#0000ff" {
		t.Errorf("yellow and blue print as %s", got)
	}
}

func TestLongOutlineIsThinned(t *testing.T) {
	spec := letter(fire("Big Fire", ridge, 20_000, 100_000))
	sheet := must(Draw(spec))(t)
	if len(sheet.SVG) > 100_000 {
		t.Errorf("the sheet has %d bytes", len(sheet.SVG))
	}
	if must(Draw(spec))(t).SVG != sheet.SVG {
		t.Error("a second drawing differs")
	}
}

// Whatever geodata accepts is drawn, or refused with an error.
func FuzzDraw(f *testing.F) {
	f.Add(`{"type":"LineString","coordinates":[[179.9,51.8],[-179.9,51.9]]}`)
	f.Add(`{"type":"Polygon","coordinates":[[[0,89.9],[120,89.9],[-120,89.9]]]}`)
	f.Add(`{"type":"MultiPoint","coordinates":[[1,-90],[3,-79],[3,-79]]}`)
	f.Add(`<kml><Placemark><name>Dozer line</name><LineString><coordinates>5.9,60 6.1,60.000001</coordinates></LineString></Placemark></kml>`)
	f.Fuzz(func(t *testing.T, text string) {
		if layer, ok := geodata.Read("map.json", []byte(text), geodata.Options{}, &diag.List{}); ok {
			if sheet, err := Draw(letter(layer.Features...)); err == nil {
				wantAll(t, lettering(t, sheet), "Datum WGS 84")
			}
		}
	})
}

func BenchmarkDraw(b *testing.B) {
	var houses []geodata.Feature
	for i := range 5000 {
		houses = append(houses, point(fmt.Sprint([]string{"House ", "DP-"}[i%2], i), offset(ridge, float64(i*7919%5000), float64(i*i%4999))))
	}
	for name, spec := range map[string]Spec{"100000-vertices": letter(fire("Big Fire", ridge, 20_000, 100_000)), "5000-points": letter(houses...)} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				must(Draw(spec))(b)
			}
		})
	}
}

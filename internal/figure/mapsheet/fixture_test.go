package mapsheet

import (
	"encoding/xml"
	"errors"
	"io"
	"math"
	"strings"
	"testing"

	"iap/internal/figure/geodata"
	"iap/internal/geo"
)

var ridge = geo.Point{Lat: 46.85, Lon: -121.15}

// offset returns the place so many meters east and north of p.
func offset(p geo.Point, east, north float64) geo.Point {
	perLat, perLon := p.MetersPerDegree()
	return geo.Point{Lat: p.Lat + north/perLat, Lon: geo.WrapLon(p.Lon + east/perLon)}
}

func point(name string, p geo.Point) geodata.Feature {
	return geodata.Feature{Name: name, Points: []geo.Point{p}}
}

// fire is a ragged area about a center.
func fire(name string, center geo.Point, radius float64, vertices int) geodata.Feature {
	ring := make([]geo.Point, vertices)
	for i := range ring {
		a := 2 * math.Pi * float64(i) / float64(vertices)
		r := radius * (1 + 0.2*math.Sin(3*a) + 0.03*math.Sin(41*a))
		ring[i] = offset(center, r*math.Cos(a), r*math.Sin(a))
	}
	return geodata.Feature{Name: name, Areas: []geodata.Area{{ring}}}
}

func letter(features ...geodata.Feature) Spec {
	return Spec{W: 560, H: 670, Layers: []*geodata.Layer{{Name: "map.geojson", Features: features}}}
}

// fataler is a *testing.T or a *rapid.T.
type fataler interface {
	Helper()
	Fatal(...any)
}

func must[T any](v T, err error) func(fataler) T {
	return func(t fataler) T {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		return v
	}
}

func sceneOf(t fataler, spec Spec) *scene {
	t.Helper()
	s, _, _ := must(survey(spec))(t).layOut(spec)
	return s
}

// lettering returns the words on a sheet, and fails unless it is well-formed XML with real numbers.
func lettering(t fataler, sheet Sheet) string {
	t.Helper()
	var words []string
	for decoder := xml.NewDecoder(strings.NewReader(sheet.SVG)); ; {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return strings.Join(words, " ")
		}
		switch token := must(token, err)(t).(type) {
		case xml.CharData:
			words = append(words, string(token))
		case xml.StartElement:
			for _, a := range token.Attr {
				if a.Name.Local != "href" && (strings.Contains(a.Value, "NaN") || strings.Contains(a.Value, "Inf")) {
					t.Fatal("not a number: ", token)
				}
			}
		}
	}
}

func wantAll(t *testing.T, text string, wanted ...string) {
	t.Helper()
	for _, want := range wanted {
		if !strings.Contains(text, want) {
			t.Errorf("%q is not in %q", want, text)
		}
	}
}

package geodata

import (
	"math"
	"strings"
	"testing"

	"iap/internal/diag"
	"iap/internal/geo"
	"iap/internal/source"
)

var ridge = geo.Point{Lat: 46.85, Lon: -121.15}

func near(a, b geo.Point) bool { return math.Hypot(a.Lat-b.Lat, a.Lon-b.Lon) < 1e-6 }

const esriWebMap = `{"operationalLayers": [
{"title": "Live", "url": "https://example.invalid/0"},
{"title": "Yesterday", "visibility": false, "featureCollection": {"layers": [{"featureSet": {"features": [{"geometry": {"x": 1, "y": 2}}]}}]}},
{"title": "Zones", "featureCollection": {"layers": [{
  "layerDefinition": {"fields": [{"name": "kind", "domain": {"codedValues": [{"code": 3, "name": "Evacuation Order"}]}}]},
  "featureSet": {"exceededTransferLimit": true, "features": [{"attributes": {"name": "E-1", "kind": 3}, "geometry": {"spatialReference": {"wkid": 4326}, "rings": [
    [[2, 2], [3, 2], [3, 3], [2, 2]], [[11, 1], [11, 5], [15, 5], [11, 1]], [[1, 1], [1, 5], [5, 5], [5, 1], [1, 1]]]}}]}}]}}]}`

func TestEsriJSON(t *testing.T) {
	for _, text := range []string{
		`{"spatialReference": {"wkid": 4326}, "features": [{"geometry": {"x": -121.15, "y": 46.85}}]}`,
		`{"spatialReference": {"wkid": 102100, "latestWkid": 3857}, "features": [{"geometry": {"points": [[-13486356.31, 5917624.53, 9]]}}]}`,
		`{"features": [{"attributes": {}, "geometry": {"x": 641038.91, "y": 5190156.86, "spatialReference": {"wkid": 26910}}}]}`,
	} {
		if layer, d := mustRead(t, "a.json", text, Options{}); !near(layer.Features[0].Points[0], ridge) || len(d) > 0 {
			t.Errorf("%s: got %v and %v", text, layer.Features, d)
		}
	}
	layer, d := mustRead(t, "a.json", esriWebMap, Options{})
	if summary(layer) != "E-1/Evacuation Order" || !layer.Incomplete || codes(d) != "0 warning map-link; 0 warning map-part; 0 warning hidden-feature" {
		t.Fatalf("got %s and %v", summary(layer), d)
	}
	if areas := layer.Features[0].Areas; len(areas) != 2 || len(areas[0]) != 1 || len(areas[1]) != 2 {
		t.Errorf("the hole is not in the second outline: %v", areas)
	}
}

func TestEsriRefusals(t *testing.T) {
	for text, want := range map[string]string{
		`{"spatialReference": {"wkid": 26910}, "features": [{"geometry": {"x": -121, "y": 46}}]}`: "do not fit the coordinate system",
		`{"geometryType": "", "features": [{"geometry": {"curveRings": []}}]}`:                    "true curves",
		`{"geometryType": "", "transform": {}, "features": [{"geometry": {"x": 1, "y": 2}}]}`:     "rounded",
		`{"geometryType": "", "features": [` + strings.Repeat("0,", source.MaxFeatures) + `0]}`:   "limit of 200,000 features",
	} {
		var d diag.List
		if _, ok := Read("a.json", []byte(text), Options{}, &d); ok || !strings.Contains(d[0].Message, want) {
			t.Errorf("%.80s: got %v, want %q", text, d, want)
		}
	}
}

func FuzzEsriJSON(f *testing.F) {
	f.Add(esriWebMap)
	f.Add(`{"spatialReference": {"wkid": 3310}, "features": [{"geometry": {"paths": [[[1000, 2000], [3000, 4000]]]}}]}`)
	f.Fuzz(func(t *testing.T, text string) { checkRead(t, "a.json", []byte(text), Options{}) })
}

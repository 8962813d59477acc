package geodata

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"iap/internal/diag"
	"iap/internal/geo"
	"iap/internal/source"
	"iap/internal/testkit/seeded"
)

const geoJSON = `{"type": "FeatureCollection", "features": [
{"type": "Feature", "geometry": {"type": "Point", "coordinates": [-121, 46, 0, 0]},
 "properties": {"title": "IPP", "marker-color": "FF0000", "marker-symbol": "cp", "folderId": "f"}},
{"type": "Feature", "id": "f", "geometry": null, "properties": {"class": "Folder", "title": "Clues"}},
{"type": "Feature", "geometry": null, "properties": {"name": "Lost"}},
{"type": "Feature", "geometry": {"type": "MultiPolygon", "coordinates": [[[[1, 2], [3, 2], [3, 4], [1, 2]]]]},
 "properties": {"poly_IncidentName": "Silver", "poly_FeatureCategory": "Perimeter", "stroke": "#0F0", "fill-opacity": 0}},
{"type": "Feature", "geometry": {"type": "GeometryCollection", "geometries": [{"type": "LineString", "coordinates": [[190, 2], [3, 4]]}]},
 "properties": {"IncidentName": "Silver", "FeatureCategory": "Dozer Line"}}
]}`

const kml = `<?xml version="1.0" encoding="windows-1252"?>
<kml><Document>
<Style id="a"><LineStyle><color>ff0080FF</color><width>4</width></LineStyle><PolyStyle><fill>0</fill></PolyStyle></Style>
<StyleMap id="m"><Pair><key>highlight</key><styleUrl>#m</styleUrl></Pair><Pair><key>normal</key><styleUrl>#a</styleUrl></Pair></StyleMap>
<Folder><name>Sites</name><Placemark><name>Caf` + "\xe9" + ` & yard</name><styleUrl>#m</styleUrl>
<Style><IconStyle><Icon><href>icons/cp.png</href></Icon></IconStyle></Style>
<description><![CDATA[<b>G</b>ate<br>code 4<script>alert(1)</script><img src="x">]]></description>
<MultiGeometry><Point><coordinates>-121, 46, 0</coordinates></Point>
<Polygon><outerBoundaryIs><LinearRing><coordinates>1,2 3,2 3,4 1,2</coordinates></LinearRing></outerBoundaryIs></Polygon></MultiGeometry>
</Placemark></Folder>
<Placemark><description>wet<br>road</description><ExtendedData><Data name="Label"><value>Track</value></Data></ExtendedData>
<gx:Track><gx:coord>1 2 0</gx:coord><gx:coord>3 4 0</gx:coord></gx:Track></Placemark>
<GroundOverlay><name>IR</name></GroundOverlay>
<NetworkLink><Link><href>more.kml</href></Link></NetworkLink>
</Document></kml>`

const gpx = `<gpx><wpt lat="46" lon="-121"><name>H-1</name><desc>Flat</desc><cmt>gap &lt;3 m</cmt><sym>Heliport</sym></wpt>
<trk><name>Team 1</name><extensions><x:TrackExtension><x:DisplayColor>DarkRed</x:DisplayColor></x:TrackExtension></extensions>
<trkseg><trkpt lat="2" lon="1"/><trkpt lat="4" lon="3"/></trkseg><trkseg><trkpt lat="46" lon="-121"/></trkseg></trk>
<rte><rtept lat="2" lon="1"/><rtept lat="4" lon="3"><name>Gate</name></rtept></rte></gpx>`

func codes(d diag.List) string {
	var list []string
	for _, x := range d {
		list = append(list, fmt.Sprintf("%d %s %s", x.Line, x.Severity, x.Code))
	}
	return strings.Join(list, "; ")
}

func TestRead(t *testing.T) {
	point := []geo.Point{{Lat: 46, Lon: -121}}
	line := [][]geo.Point{{{Lat: 2, Lon: 1}, {Lat: 4, Lon: 3}}}
	area := []Area{{{{Lat: 2, Lon: 1}, {Lat: 2, Lon: 3}, {Lat: 4, Lon: 3}}}}
	for _, c := range []struct {
		name, text, problems string
		want                 []Feature
	}{
		{"a.json", geoJSON, "5 warning no-geometry", []Feature{
			{Name: "IPP", Icon: "cp", Folder: "Clues", Points: point, Style: Style{Marker: "#ff0000"}},
			{Name: "Silver", Category: "Perimeter", Areas: area, Style: Style{Stroke: "#00ff00", NoFill: true}},
			{Category: "Dozer Line", Lines: [][]geo.Point{{{Lat: 2, Lon: -170}, {Lat: 4, Lon: 3}}}},
		}},
		{"a.geojson", `{"geometry": {"type": "Point", "coordinates": ["-121", "46"]}, "type": "Feature", "properties": {"name": "Caf` + "\xe9" + `"}}`,
			"0 warning encoding", []Feature{{Name: "Café", Points: point}}},
		{"a.gpx", `<?xml version="1.0" encoding="windows-1251"?><gpx><wpt lat="46" lon="-121"><name>` + "\xcb\xe5\xf1" + `</name></wpt></gpx>`,
			"", []Feature{{Name: "Лес", Points: point}}},
		{"a.kml", kml, "13 warning map-overlay; 14 warning map-link", []Feature{
			{Name: "Café & yard", Description: "Gate code 4", Icon: "cp", Folder: "Sites", Points: point, Areas: area, Style: Style{Stroke: "#ff8000", Width: 4, NoFill: true}},
			{Name: "Track", Description: "wet road", Lines: line},
		}},
		{"a.GPX", gpx, "", []Feature{
			{Name: "H-1", Description: "Flat\ngap <3 m", Icon: "Heliport", Points: point},
			{Name: "Team 1", Points: point, Lines: line, Style: Style{Stroke: "#8b0000", Marker: "#8b0000"}},
			{Lines: line},
			{Name: "Gate", Points: line[0][1:]},
		}},
	} {
		var d diag.List
		layer, ok := Read(c.name, []byte(c.text), Options{}, &d)
		if !ok || !Is(c.name) || !reflect.DeepEqual(layer.Features, c.want) || codes(d) != c.problems || layer.Omitted != len(d)-strings.Count(c.problems, "encoding") {
			t.Errorf("%s:\n got %+v\nwant %+v\n%v", c.name, layer, c.want, d)
		}
	}
}

func TestKMZ(t *testing.T) {
	var packed, huge bytes.Buffer
	w := zip.NewWriter(&packed)
	for name, text := range map[string]string{"doc.kml": kml, "files/more.kml": `<kml><Placemark><Point><coordinates>1,2</coordinates></Point></Placemark></kml>`} {
		f, err := w.Create(name)
		if err != nil {
			t.Fatal(err)
		}
		if _, err := f.Write([]byte(text)); err != nil {
			t.Fatal(err)
		}
	}
	claim := zip.NewWriter(&huge)
	_, err := claim.CreateRaw(&zip.FileHeader{Name: "doc.kml", UncompressedSize64: source.MaxUnpacked + 1})
	if err := errors.Join(err, w.Close(), claim.Close()); err != nil {
		t.Fatal(err)
	}
	var d diag.List
	if layer, ok := Read("a.kmz", packed.Bytes(), Options{}, &d); !ok || len(layer.Features) != 3 || codes(d) != "0 warning map-overlay" {
		t.Errorf("%+v, %v", layer, d)
	}
	d = nil
	if _, ok := Read("a.kmz", huge.Bytes(), Options{}, &d); ok || codes(d) != "0 error too-large" {
		t.Error(d)
	}
}

func TestRefusals(t *testing.T) {
	for text, want := range map[string]string{
		"":                         "holds no points",
		"lat,lon":                  "not GeoJSON, KML or GPX",
		`{"a": 1}`:                 "JSON, but not GeoJSON",
		"{\n\"type\": ,":           "damaged",
		"<kml><Placemark>":         "ends too soon",
		"<html></html>":            "not KML or GPX",
		"PK\x03\x04":               "KMZ file is damaged",
		strings.Repeat("[", 200):   "nested",
		strings.Repeat("<a>", 200): "nested",
		`{"type": "Topology"}`:     "TopoJSON",
		`{"spatialReference": {"wkid": 4267}, "features": [{}]}`:                                 "EPSG:4267",
		`{"type": "Point", "coordinates": [687810, 5163190]}`:                                    "projected",
		`{"type": "Point", "coordinates": [46, -121]}`:                                           "swapped",
		`{"type": "Point", "coordinates": [null, 46]}`:                                           "not a longitude",
		`{"type": "Point", "coordinates": [0, 0]}`:                                               "no position",
		`{"type": "Circle", "coordinates": [1, 2]}`:                                              `"Circle"`,
		`{"crs": {"properties": {"name": "EPSG:4267"}}, "features": []}`:                         "EPSG:4267",
		`<gpx><wpt lat="NaN" lon="1"/></gpx>`:                                                    "not a longitude",
		`<kml><Placemark><Point><coordinates>12,5,46,25</coordinates></Point></Placemark></kml>`: "not a longitude",
	} {
		var d diag.List
		if _, ok := Read("a.json", []byte(text), Options{}, &d); ok || !d.HasErrors() || !strings.Contains(d[0].Message, want) || d[0].Hint == "" {
			t.Errorf("%.60q: %v; want %q", text, d, want)
		}
	}
	if _, hint, ok := Unsupported("Perimeter.GPKG"); !ok || !strings.Contains(hint, "GeoJSON") {
		t.Error("a GeoPackage gets no advice")
	}
}

func TestNestingLimit(t *testing.T) {
	for name, text := range map[string]string{
		"a.geojson": strings.Repeat(`{"type": "GeometryCollection", "geometries": [`, 60),
		"a.kml":     "<kml>" + strings.Repeat("<Folder>", 101),
	} {
		var d diag.List
		if _, ok := Read(name, []byte(text), Options{}, &d); ok || codes(d) != "1 error too-deep" || !strings.Contains(d[0].Message, "more than 100") {
			t.Errorf("%s: %v", name, d)
		}
	}
}

func TestManyProblemsAreCounted(t *testing.T) {
	var d diag.List
	layer, ok := Read("a.json", []byte("["+strings.Repeat(`{"geometry": null},`, 25)+`{"type": "Point", "coordinates": [1, 2]}]`), Options{}, &d)
	if !ok || layer.Omitted != 25 || len(d) != maxReports+1 || !strings.HasPrefix(d[maxReports].Message, "15 more") {
		t.Errorf("%+v, %v", layer, d)
	}
}

func TestFormatsAgree(t *testing.T) {
	point := rapid.Custom(func(t *rapid.T) geo.Point {
		return geo.Point{Lat: rapid.Float64Range(-90, 90).Draw(t, "lat"), Lon: rapid.Float64Range(-180, 180).Draw(t, "lon")}
	})
	seeded.Check(t, func(t *rapid.T) {
		line := rapid.SliceOfNDistinct(point, 2, 20, rapid.ID).Draw(t, "line")
		join := func(format, between string) string {
			var parts []string
			for _, p := range line {
				parts = append(parts, fmt.Sprintf(format, p.Lon, p.Lat))
			}
			return strings.Join(parts, between)
		}
		for _, text := range []string{
			`{"type": "LineString", "coordinates": [` + join("[%v, %v, 9]", ",") + "]}",
			"<kml><Placemark><LineString><coordinates>" + join("%v,%v", "\r\n\t") + "</coordinates></LineString></Placemark></kml>",
			"<gpx><trk><trkseg>" + join(`<trkpt lon="%v" lat="%v"/>`, "") + "</trkseg></trk></gpx>",
		} {
			var d diag.List
			if layer, ok := Read("a.kml", []byte(text), Options{}, &d); !ok || len(d) > 0 || !slices.Equal(layer.Features[0].Lines[0], line) {
				t.Fatalf("%s: %+v, %v", text, layer, d)
			}
		}
	})
}

// checkRead fails if a file is refused in silence, or gives a feature that is not on the globe.
func checkRead(t *testing.T, name string, data []byte, opt Options) {
	var d diag.List
	layer, ok := Read(name, data, opt, &d)
	if !ok {
		if !d.HasErrors() {
			t.Error("refused in silence")
		}
		return
	}
	for _, f := range layer.Features {
		points := slices.Concat(f.Points, slices.Concat(f.Lines...), slices.Concat(slices.Concat(f.Areas...)...))
		if len(points) == 0 || slices.ContainsFunc(points, func(p geo.Point) bool { return !p.Valid() }) {
			t.Errorf("bad feature %+v", f)
		}
	}
}

func FuzzRead(f *testing.F) {
	for _, text := range []string{geoJSON, kml, gpx, popupKML} {
		f.Add([]byte(text))
	}
	f.Fuzz(func(t *testing.T, data []byte) { checkRead(t, "a.json", data, Options{}) })
}

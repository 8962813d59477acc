package geodata

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"iap/internal/diag"
)

const (
	aPoint = `{"type": "Point", "coordinates": [-121, 46]}`
	aLine  = `{"type": "LineString", "coordinates": [[-121, 46], [-121.1, 46]]}`
	anArea = `{"type": "Polygon", "coordinates": [[[-121, 46], [-121.1, 46], [-121, 46.1]]]}`
)

// collection returns GeoJSON with one feature of the geometry for each set of properties.
func collection(geometry string, properties ...string) string {
	var features []string
	for _, p := range properties {
		features = append(features, fmt.Sprintf(`{"type": "Feature", "geometry": %s, "properties": {%s}}`, geometry, p))
	}
	return "[" + strings.Join(features, ",") + "]"
}

func mustRead(t *testing.T, name, text string, opt Options) (*Layer, diag.List) {
	t.Helper()
	var d diag.List
	layer, ok := Read(name, []byte(text), opt, &d)
	if !ok || d.HasErrors() {
		t.Fatalf("%s: %v", text, d)
	}
	return layer, d
}

// summary gives each feature's name and category.
func summary(layer *Layer) string {
	var parts []string
	for _, f := range layer.Features {
		parts = append(parts, f.Name+"/"+f.Category)
	}
	return strings.Join(parts, ", ")
}

func TestHiddenFeaturesAreLeftOutAndNamed(t *testing.T) {
	for _, hide := range []string{
		`"DeleteThis": "Yes - Editing Mistake"`, `"DELETE_THIS": true`, `"poly_Delet": "Y"`, `"IsVisible": "No"`, `"isvisible": 0`, `"visible": false`,
		`"FeatureStatus": "Archive"`, `"FeatureSta": "ARCHIVED"`, `"poly_Fea_2": "Archive"`,
	} {
		live := `"Label": "SZ-1", "DeleteThis": "No", "IsVisible": null, "FeatureStatus": "Approved"`
		layer, d := mustRead(t, "a.json", collection(aPoint, live, `"Label": "SZ-2", `+hide), Options{})
		if summary(layer) != "SZ-1/" || layer.Hidden != 1 || codes(d) != "0 warning hidden-feature" || !strings.Contains(d[0].Message, `"SZ-2"`) {
			t.Errorf("%s: got %s and %v", hide, summary(layer), d)
		}
	}
	point := "<Point><coordinates>1,2</coordinates></Point>"
	for name, text := range map[string]string{
		"a.kml": `<kml><Folder><visibility>0</visibility><Folder><Placemark><visibility>1</visibility>` + point + `</Placemark></Folder></Folder></kml>`,
		"a.json": `[{"geometry": ` + aPoint + `, "properties": {"folderId": "f"}},
			{"id": "f", "properties": {"class": "Folder", "title": "Day 1", "visible": false}}]`,
	} {
		if layer, _ := mustRead(t, name, text, Options{}); len(layer.Features) != 0 || layer.Hidden != 1 {
			t.Errorf("%s: a hidden folder gives %+v", name, layer)
		}
	}
}

func TestOnlyPublicFeaturesGoOut(t *testing.T) {
	text := collection(aPoint, `"name": "A"`, `"name": "B", "FeatureAccess": "PUBLIC"`, `"name": "C", "access": "yes"`,
		`"name": "D", "FeatureAccess": "Cooperators"`, `"name": "E", "FeatureAcc": "Restricted"`, `"name": "F", "FeatureAccess": null`,
		`"name": "G", "poly_Fea_1": "Incident"`, `"name": "H", "Access": "Sensitive", "DeleteThis": "Yes"`)
	layer, d := mustRead(t, "a.json", text, Options{Public: true})
	if summary(layer) != "A/, B/, C/" || layer.Withheld != 5 || len(d) > 0 {
		t.Errorf("got %s and %v", summary(layer), d)
	}
	if layer, _ := mustRead(t, "a.json", text, Options{}); len(layer.Features) != 7 {
		t.Errorf("the crews get %s", summary(layer))
	}
}

func TestNamesAndCategories(t *testing.T) {
	for _, c := range []struct {
		geometry, properties string
		opt                  Options
		want                 string
	}{
		{aLine, `"FeatureCat": "Planned Hand Line", "IncidentNa": "Silver"`, Options{}, "/Planned Hand Line"},
		{anArea, `"poly_Featu": "Wildfire Daily Fire Perimeter", "poly_Incid": "Silver", "attr_Incid": 40`, Options{}, "Silver/Wildfire Daily Fire Perimeter"},
		{anArea, `"FeatureCategory": "IR Intense Heat", "IncidentName": "Silver"`, Options{}, "/IR Intense Heat"},
		{anArea, `"class": "Assignment", "title": "", "letter": "AB", "number": 102`, Options{}, "AB 102/Assignment"},
		{anArea, `"name": "x", "ZONE_ID": 101, "Evacuation": "Order"`, Options{Label: []string{"zone id"}, Category: []string{"EvacuationLevel"}}, "101/Order"},
	} {
		if layer, d := mustRead(t, "a.json", collection(c.geometry, c.properties), c.opt); summary(layer) != c.want || len(d) > 0 {
			t.Errorf("%s: got %s and %v", c.properties, summary(layer), d)
		}
	}
}

func TestUnusedFieldsAreListed(t *testing.T) {
	zones := collection(anArea, `"ZONE": "E-1", "EVAC_STATUS": "Order", "OBJECTID": 1`, `"ZONE": "E-2", "EVAC_STATUS": "Warning", "OBJECTID": 2`)
	_, d := mustRead(t, "a.json", zones, Options{})
	if codes(d) != "0 warning map-fields" || !strings.Contains(d[0].Hint, `label = "ZONE" and category = "EVAC_STATUS"; the data's fields are "EVAC_STATUS", "ZONE" and "OBJECTID"`) {
		t.Error(d)
	}
	_, d = mustRead(t, "a.json", zones, Options{Label: []string{"ZONE"}})
	if len(d) != 1 || !strings.Contains(d[0].Message, `differ in "EVAC_STATUS"`) {
		t.Error(d)
	}
	for name, text := range map[string]string{
		"parts.json": collection(anArea, `"OBJECTID": 1, "Shape_Area": 4`, `"OBJECTID": 2, "Shape_Area": 5`),
		"named.json": collection(aPoint, `"name": "A", "owner": "x"`, `"name": "B", "owner": "y"`),
		"roads.json": collection(aLine, `"SURFACE": "dirt"`, `"SURFACE": "paved"`),
	} {
		if _, d := mustRead(t, name, text, Options{}); len(d) > 0 {
			t.Errorf("false alarm: %v", d)
		}
	}
}

const popupKML = `<kml><Document>
<Placemark><name>Silver</name><description><![CDATA[<html><head><style>td {}</style></head><body><table><tr><td>Silver</td></tr><tr><td><table>
<tr bgcolor="#D4E4F3">
<td>Feature Category</td>
<td>Helispot</td>
</tr><tr><td>IncidentName</td><td>Silver</td></tr><tr><td>Label</td><td>H-7</td></tr><tr><td>Comments</td><td>Type 2 only</td></tr>
<tr><td>DeleteThis</td><td>&lt;Null&gt;</td></tr></table></td></tr></table></body></html>]]></description><Point><coordinates>1,2</coordinates></Point></Placemark>
<Placemark><name>2</name><description><![CDATA[<b>FeatureCat</b> = Safety Zone<br><b>DeleteThis</b> = Yes]]></description><Point><coordinates>1,2</coordinates></Point></Placemark>
<Placemark><name>Gym</name><description><![CDATA[<table><tr><td>Type</td><td>Cots</td></tr></table>]]></description><Point><coordinates>1,2</coordinates></Point></Placemark>
</Document></kml>`

func TestAttributeTableInADescription(t *testing.T) {
	layer, _ := mustRead(t, "a.kml", popupKML, Options{})
	if summary(layer) != "H-7/Helispot, Gym/" || layer.Hidden != 1 {
		t.Fatalf("got %s, with %d hidden", summary(layer), layer.Hidden)
	}
	if got := []string{layer.Features[0].Description, layer.Features[1].Description}; !slices.Equal(got, []string{"Type 2 only", "Type Cots"}) {
		t.Errorf("the descriptions are %q", got)
	}
}

func TestTimeAndSizeOfAPerimeter(t *testing.T) {
	instant := Time{Instant: time.Date(2026, 8, 14, 3, 30, 0, 0, time.UTC)}
	for text, want := range map[string]Time{
		`1786678200000`: instant, `"2026-08-13T20:30:00-07:00"`: instant, `"2026/08/14 03:30:00+00"`: instant,
		`"8/14/2026 3:30:00 AM"`: {Text: "8/14/2026 3:30:00 AM"},
	} {
		layer, _ := mustRead(t, "a.json", collection(anArea, `"GISAcres": "1,250.5", "PolygonDateTime": `+text), Options{})
		if f := layer.Features[0]; f.Mapped != want || f.Acres != 1250.5 {
			t.Errorf("%s: got %v and %g acres", text, f.Mapped, f.Acres)
		}
	}
}

func TestGround(t *testing.T) {
	for _, c := range []struct {
		file, properties string
		want             Ground
	}{
		{"County_Roads.json", `"TYPE": "Paved"`, Road},
		{"Trans_RoadSegment.json", ``, Road},
		{"NHDFlowline.json", ``, Water},
		{"contours_40ft_clip.json", ``, Contour},
		{"a.json", `"category": "Creek"`, Water},
		{"a.json", `"highway": "path"`, Trail},
		{"a.json", `"name": "Mill Road"`, ""},
		{"mill-creek.json", ``, ""},
		{"closed_roads.json", `"highway": "primary"`, ""},
		{"roads.json", `"FeatureCategory": "Road Repair"`, ""},
	} {
		if layer, _ := mustRead(t, c.file, collection(aLine, c.properties), Options{}); layer.Features[0].Ground != c.want {
			t.Errorf("%s with %s is %q, want %q", c.file, c.properties, layer.Features[0].Ground, c.want)
		}
	}
}

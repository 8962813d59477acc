package plan_test

import (
	"fmt"
	"strings"
	"testing"

	"iap/internal/plan"
	"iap/internal/testkit/plantest"
)

const onePoint = `{"type": "Feature", "properties": {"name": "DP-1", "ZONE": "E-1"}, "geometry": {"type": "Point", "coordinates": [-121, 46]}}` + "\n"

// mapsOf lists a plan's maps, each with its problem, and then the diagnostics about them.
func mapsOf(t *testing.T, archive string) string {
	p := plantest.Plan(t, archive)
	p.LoadFigures()
	var lines []string
	for _, page := range p.Pages {
		if page.Section == plan.Maps {
			lines = append(lines, strings.TrimSpace(page.Stem+" "+page.Figure.Problem))
		}
	}
	for _, d := range p.Diags.Sorted() {
		if strings.Contains(d.File, "/maps/") {
			lines = append(lines, fmt.Sprint(d.File, " ", d.Severity, " ", d.Code))
		}
	}
	return strings.ReplaceAll(strings.Join(lines, "\n"), "content/op-01/maps/", "")
}

func TestMapsThatCannotBeDrawn(t *testing.T) {
	for archive, want := range map[string]string{
		"-- maps/a.gpkg --\n":                      "map-a a.gpkg: map data in a .gpkg file cannot be read\na.gpkg warning not-in-plan",
		"-- maps/a.pptx --\n":                      "map-a a.pptx: this kind of file cannot be read\na.pptx warning not-in-plan",
		"-- maps/a.gdb/1 --\n-- maps/a.gdb/2 --\n": "map-a a.gdb: map data in a .gdb file cannot be read\na.gdb/1 warning not-in-plan",
		"-- maps/a.dbf --\n-- maps/a.prj --\n":     "map-a a.dbf: this is part of a shapefile, and its .shp file is missing\na.dbf warning not-in-plan\na.prj warning not-in-plan",

		// These were left out with a warning once, so they must not become errors.
		"-- maps/a.shp --\n-- maps/a.sbn --\n-- maps/a.shp.xml --\n": "map-a a.shp: the shapefile is damaged or incomplete\na.shp warning not-in-plan",
		"-- maps/a.zip --\n": "map-a a.zip: the zip file is damaged or has a password\na.zip warning not-in-plan",
		"-- maps/a.tif --\n": "map-a a.tif: the TIFF is damaged, or is of a kind that cannot be read\na.tif warning not-in-plan",

		// A file that was converted, or a note, is no missing map.
		"-- maps/a.shp --\n-- maps/a.dbf --\n-- maps/a.geojson --\n" + onePoint: "map-a\na.shp warning not-in-plan",
		"-- maps/a.qgz --\n-- maps/a.geojson --\n" + onePoint:                   "map-a\na.qgz warning not-in-plan",
		"-- maps/style.qml --\n": "style.qml warning not-in-plan",

		"-- maps/a.json --\n" + strings.Replace(onePoint, `"ZONE": "E-1"`, `"DeleteThis": "Yes"`, 1): "map-a The data marks every feature of this map as deleted, archived or hidden.\n" +
			"a.json warning hidden-feature",
		"-- maps/a.toml --\nlabel = 'ZONE'\ncategory = 'LEVEL'\n-- maps/a.json --\n" + onePoint: "map-a\na.toml warning map-fields",
	} {
		if got := mapsOf(t, archive); got != want {
			t.Errorf("%s\n got %s\nwant %s", archive, got, want)
		}
	}
}

func TestMapSettingsReachTheSheet(t *testing.T) {
	p := plantest.Plan(t, "-- maps/a.toml --\nlabel = 'ZONE'\nprepared_by = 'A. Ruiz'\nprepared_at = 2026-08-13T22:00:00\nsource = 'County'\n-- maps/a.json --\n"+onePoint)
	p.LoadFigures()
	sheet := p.Page("map-a").Figure.Map
	if sheet.Points[0].Name != "E-1" || !strings.Contains(sheet.SVG, "Prepared by A. Ruiz, 08/13/2026 2200.") || !strings.Contains(sheet.SVG, "County") {
		t.Errorf("got %v and %s", sheet.Points, sheet.SVG)
	}
}

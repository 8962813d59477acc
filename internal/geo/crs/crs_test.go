package crs

import (
	"errors"
	"fmt"
	"math"
	"strings"
	"testing"

	"iap/internal/geo"
)

const (
	nad83           = `GEOGCS["NAD83",DATUM["North_American_Datum_1983",SPHEROID["GRS 1980",6378137,298.257222101]],UNIT["degree",0.01745]]`
	washingtonSouth = `PROJCS["Washington South",` + nad83 + `,PROJECTION["Lambert_Conformal_Conic"],PARAMETER["False_Easting",1640416.667],
		PARAMETER["False_Northing",0.0],PARAMETER["Central_Meridian",-120.5],PARAMETER["Standard_Parallel_1",47.3333333333333],
		PARAMETER["Standard_Parallel_2",45.8333333333333],PARAMETER["Latitude_Of_Origin",45.3333333333333],UNIT["US survey foot",0.304800609601219]]`
	arizonaCentral = `PROJCRS["NAD83 / Arizona Central (ft)",BASEGEOGCRS["NAD83",DATUM["North American Datum 1983"]],
		CONVERSION["Arizona Central",METHOD["Transverse Mercator"],PARAMETER["Latitude of natural origin",31,ANGLEUNIT["degree",0.01745]],
		PARAMETER["Longitude of natural origin",-111.916666666667],PARAMETER["Scale factor at natural origin",0.9999],
		PARAMETER["False easting",213360,LENGTHUNIT["metre",1]],PARAMETER["False northing",0]],AXIS["easting",east,LENGTHUNIT["foot",0.3048]]]`
)

func read(text string) (System, error) {
	if strings.Contains(text, "[") {
		return FromWKT(text)
	}
	return FromName(text)
}

// The coordinates are from GDAL's gdaltransform.
func TestKnownPoints(t *testing.T) {
	ridge := geo.Point{Lat: 46.85, Lon: -121.15}
	for _, c := range []struct {
		system string
		at     geo.Point
		x, y   float64
	}{
		{"urn:ogc:def:crs:OGC:1.3:CRS84", ridge, -121.15, 46.85},
		{nad83, ridge, -121.15, 46.85},
		{"UTM 10T", ridge, 641038.907, 5190156.856},
		{"urn:ogc:def:crs:EPSG::26910", ridge, 641038.907, 5190156.856},
		{`PROJCS["NAD_1983_UTM_Zone_10N",GEOGCS["GCS_North_American_1983"]]`, ridge, 641038.907, 5190156.856},
		{"utm zone 56 south", geo.Point{Lat: -33.9, Lon: 151.2}, 333568.941, 6247473.337},
		{"Web Mercator", ridge, -13486356.310, 5917624.531},
		{"EPSG:5070", ridge, -1903638.064, 2904461.849},
		{"3310", geo.Point{Lat: 39.2, Lon: -121.5}, -129431.232, 132591.471},
		{"EPSG:3338", geo.Point{Lat: 61.2, Lon: -149.9}, 219490.511, 1253281.983},
		{washingtonSouth, ridge, 1477784.712, 553749.343},
		{arizonaCentral, geo.Point{Lat: 33.5, Lon: -111.9}, 705080.558, 909450.720},
	} {
		s, err := read(c.system)
		if err != nil {
			t.Errorf("%.40s: %v", c.system, err)
			continue
		}
		x, y := s.Project(c.at)
		back := s.Unproject(c.x, c.y)
		if math.Hypot(x-c.x, y-c.y) > 0.02 || math.Hypot(back.Lat-c.at.Lat, back.Lon-c.at.Lon) > 1e-7 || !s.Holds(x, y) {
			t.Errorf("%.40s: got %.3f, %.3f and back %v", c.system, x, y, back)
		}
		written, err := FromWKT(s.WKT())
		x, y = written.Project(c.at)
		if err != nil || math.Hypot(x-c.x, y-c.y) > 0.02 {
			t.Errorf("%s does not read back: %v", s.WKT(), err)
		}
	}
}

func TestRefusals(t *testing.T) {
	for text, want := range map[string]string{
		"UTM 10S":   "a northern band",
		"UTM 61N":   "cannot be used",
		"EPSG:4267": "EPSG:4267",
		`PROJCS["NAD_1927_UTM_Zone_10N",GEOGCS["GCS_North_American_1927",DATUM["D_North_American_1927"]]]`: "NAD_1927_UTM_Zone_10N",
		`PROJCS["Flat",` + nad83 + `,PROJECTION["Albers"]]`:                                                `"Flat" cannot be used`,
		`LOCAL[`: "damaged",
	} {
		if _, err := read(text); !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("%s: got %v, want %q", text, err, want)
		}
	}
	if _, err := FromWKT(`PROJCS["Quad",` + nad83 + `,PROJECTION["Polyconic"]]`); !errors.Is(err, ErrMethod) {
		t.Errorf("an unknown projection gives %v", err)
	}
}

func FuzzFromWKT(f *testing.F) {
	f.Add(washingtonSouth)
	f.Add(arizonaCentral)
	f.Fuzz(func(t *testing.T, text string) {
		s, err := FromWKT(text)
		if err != nil {
			return
		}
		if x, y := s.Project(geo.Point{Lat: 40, Lon: s.Meridian + 1}); math.IsNaN(x + y) {
			t.Errorf("%+v projects to no number", s)
		}
	})
}

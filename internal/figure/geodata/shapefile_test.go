package geodata

import (
	"archive/zip"
	"bytes"
	"encoding/binary"
	"maps"
	"slices"
	"strings"
	"testing"

	"iap/internal/diag"
	"iap/internal/source"
	"iap/internal/testkit/gdaltest"
)

// shapefile has GDAL convert features to a shapefile, and returns its files by their extensions.
func shapefile(t testing.TB, features string, args ...string) map[string][]byte {
	folder := gdaltest.New(t)
	folder.Write("in.json", []byte(`{"type": "FeatureCollection", "features": `+features+`}`))
	folder.Run("", "ogr2ogr", append(args, "out.shp", "in.json")...)
	files := map[string][]byte{}
	for _, ext := range []string{".shp", ".shx", ".dbf", ".prj"} {
		files[ext] = folder.Read("out" + ext)
	}
	return files
}

func zipped(t testing.TB, files map[string][]byte) []byte {
	var packed bytes.Buffer
	w := zip.NewWriter(&packed)
	for _, name := range slices.Sorted(maps.Keys(files)) {
		f, err := w.Create(name)
		if err != nil {
			t.Fatal(err)
		}
		if _, err := f.Write(files[name]); err != nil {
			t.Fatal(err)
		}
	}
	if err := w.Close(); err != nil {
		t.Fatal(err)
	}
	return packed.Bytes()
}

const (
	atRidge      = `{"type": "Point", "coordinates": [-121.15, 46.85]}`
	lineAtRidge  = `{"type": "MultiLineString", "coordinates": [[[-121.15, 46.85], [-121.1, 46.85]], [[-121, 46], [-121, 46.1]]]}`
	holedAtRidge = `{"type": "Polygon", "coordinates": [[[-121.15, 46.85], [-121.15, 47], [-121, 47], [-121, 46.85], [-121.15, 46.85]],
		[[-121.1, 46.9], [-121.05, 46.9], [-121.05, 46.95], [-121.1, 46.9]]]}`
	campFields = `"FeatureCategory": "Camp", "Label": "Cañón"`
)

func TestShapefiles(t *testing.T) {
	points := shapefile(t, collection(atRidge, campFields), "-t_srs", "EPSG:3857", "-lco", "ENCODING=UTF-8")
	points[".cpg"] = []byte("UTF-8")
	lines := shapefile(t, collection(lineAtRidge, campFields), "-t_srs", "EPSG:26910", "-dim", "XYZM")
	areas := shapefile(t, collection(holedAtRidge, campFields), "-t_srs", "EPSG:2286")
	all := map[string][]byte{"__MACOSX/a/._1.shp": {0}}
	for name, files := range map[string]map[string][]byte{"a/1": points, "a/2": lines, "B": areas} {
		for ext, data := range files {
			all[name+strings.ToUpper(ext)] = data
		}
	}
	layer, d := mustRead(t, "all.zip", string(zipped(t, all)), Options{})
	if summary(layer) != "Cañón/Camp, Cañón/Camp, Cañón/Camp" || len(d) > 0 {
		t.Fatalf("got %s and %v", summary(layer), d)
	}
	area, point, line := layer.Features[0], layer.Features[1], layer.Features[2]
	if !near(point.Points[0], ridge) || len(line.Lines) != 2 || !near(line.Lines[0][0], ridge) {
		t.Errorf("got %v and %v", point.Points, line.Lines)
	}
	// GDAL shifts NAD 83 by about a meter here.
	if corner := area.Areas[0][0][0]; len(area.Areas[0]) != 2 || corner.Decimal()[:7] != "46.8500" && corner.Decimal()[:7] != "46.8499" {
		t.Errorf("got %v", area.Areas)
	}
}

func TestShapefileWithPartsMissingOrDamaged(t *testing.T) {
	whole := shapefile(t, collection(atRidge, campFields, campFields), "-t_srs", "EPSG:32610")
	read := func(crs string, change func(files map[string][]byte)) (*Layer, diag.List) {
		files := map[string][]byte{}
		for ext, data := range whole {
			files[ext] = slices.Clone(data)
		}
		change(files)
		var d diag.List
		layer, _ := Read("a.shp", files[".shp"], Options{Parts: files, CRS: crs}, &d)
		return layer, d
	}
	for want, change := range map[string]func(map[string][]byte){
		"no .dbf file":                func(f map[string][]byte) { delete(f, ".dbf") },
		"no .prj file":                func(f map[string][]byte) { delete(f, ".prj") },
		"shapefile is damaged":        func(f map[string][]byte) { f[".shp"] = f[".shp"][:130] },
		".dbf file is damaged":        func(f map[string][]byte) { f[".dbf"] = f[".dbf"][:150] },
		"2 shapes, but its .dbf file": func(f map[string][]byte) { f[".dbf"][4] = 1 },
		`"Cañón" (deleted)`:           func(f map[string][]byte) { f[".dbf"][binary.LittleEndian.Uint16(f[".dbf"][8:])] = '*' },
		"NAD_1927":                    func(f map[string][]byte) { f[".prj"] = []byte(`GEOGCS["NAD_1927",DATUM["D_North_American_1927"]]`) },
		"limit of 200,000 features": func(f map[string][]byte) {
			empty := []byte{0, 0, 0, 1, 0, 0, 0, 2, 0, 0, 0, 0}
			f[".shp"] = append(f[".shp"][:fileHeader], bytes.Repeat(empty, source.MaxFeatures+1)...)
			binary.BigEndian.PutUint32(f[".shp"][24:], uint32(len(f[".shp"])/2))
			delete(f, ".shx")
		},
	} {
		if _, d := read("", change); len(d) != 1 || !strings.Contains(d[0].Message, want) {
			t.Errorf("got %v, want %q", d, want)
		}
	}
	layer, d := read("UTM 10 north", func(f map[string][]byte) {
		delete(f, ".prj")
		delete(f, ".shx")
	})
	if len(d) > 0 || len(layer.Features) != 2 || !near(layer.Features[1].Points[0], ridge) {
		t.Errorf("with crs in place of a .prj: %v", d)
	}
}

func FuzzShapefile(f *testing.F) {
	files := shapefile(f, collection(holedAtRidge, campFields+`, "GISAcres": 4.5`))
	f.Add(files[".shp"], files[".shx"], files[".dbf"], "1252")
	f.Fuzz(func(t *testing.T, shp, shx, dbf []byte, cpg string) {
		checkRead(t, "a.shp", shp, Options{Parts: map[string][]byte{".shx": shx, ".dbf": dbf, ".cpg": []byte(cpg)}})
	})
}

func FuzzZip(f *testing.F) {
	f.Add(zipped(f, map[string][]byte{"a.geojson": []byte(aPoint), "b.shp": nil, "c.pdf": nil}))
	f.Fuzz(func(t *testing.T, data []byte) { checkRead(t, "a.zip", data, Options{}) })
}

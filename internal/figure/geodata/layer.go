// Package geodata reads GeoJSON, KML, KMZ and GPX files into layers of features.
package geodata

import (
	"fmt"
	"path"
	"slices"
	"strings"

	"iap/internal/diag"
	"iap/internal/geo"
	"iap/internal/source"
)

// Layer is the content of one file.
type Layer struct {
	// Name is the file's name, without its folder.
	Name     string
	Features []Feature
	// Omitted counts what the file holds that cannot be drawn. Each has been reported.
	Omitted int
}

// Feature is one named thing. It has at least one point, line or area, and can have all three.
type Feature struct {
	// Name and Description are plain text.
	Name, Description string
	// Category is the file's own word for the kind of thing, Icon the name of its symbol, and Folder its group.
	Category, Icon, Folder string
	Points                 []geo.Point
	Lines                  [][]geo.Point
	Areas                  []Area
	Style                  Style
}

// Area is an outline, followed by its holes.
type Area [][]geo.Point

// Style is how the file asks for a feature to be drawn. A zero value means that it does not say.
type Style struct {
	// Colors are "#rrggbb".
	Stroke, Fill, Marker string
	// Width is in screen pixels.
	Width  float64
	NoFill bool
	Dashed bool
	// Rotation turns a symbol, in degrees clockwise.
	Rotation float64
}

func extension(name string) string { return strings.ToLower(path.Ext(name)) }

// Is reports whether a file's name is that of a format that Read reads.
func Is(name string) bool {
	return slices.Contains([]string{".geojson", ".json", ".kml", ".kmz", ".gpx"}, extension(name))
}

const exportHint = "export it as GeoJSON or KML in WGS 84 (EPSG:4326); in QGIS, right-click the layer and choose Export > Save Features As"

// IsShapefilePart reports whether a file's name is that of one of the files that go with a .shp.
func IsShapefilePart(name string) bool {
	return slices.Contains([]string{".shx", ".dbf", ".prj", ".cpg", ".sbn", ".sbx", ".qix", ".qmd"}, extension(name))
}

// Unsupported says what to do about a file named as a kind of map data that Read does not read.
func Unsupported(name string) (message, hint string, ok bool) {
	if IsShapefilePart(name) {
		return "this is part of a shapefile, which cannot be read", exportHint, true
	}
	switch ext := extension(name); ext {
	case ".shp":
		return "a shapefile cannot be read", exportHint, true
	case ".pgw", ".pngw", ".jgw", ".jpgw", ".jpegw", ".gfw", ".tfw", ".wld":
		return "no map names this world file's picture as its base", `to draw a grid and layers over a PNG or JPEG, write a .toml beside it with base = "NAME.png"`, true
	case ".gpkg", ".gdb", ".geodatabase", ".sqlite", ".fgb", ".gml", ".topojson", ".dxf", ".dwg", ".tab", ".mif", ".osm":
		return "map data in a " + ext + " file cannot be read", exportHint, true
	case ".qgs", ".qgz", ".aprx", ".mxd", ".lyr", ".lyrx", ".mpkx", ".mmpk", ".tpk", ".tpkx", ".vtpk", ".mbtiles":
		return "a GIS project or tile package cannot be read", "export the map as a PDF, or its layers as GeoJSON or KML", true
	case ".fit", ".tcx":
		return "a " + ext + " track cannot be read", "export it as GPX", true
	case ".zip", ".7z":
		return "an archive cannot be read", "unpack it; if it holds a shapefile, " + exportHint, true
	}
	return "", "", false
}

// Read reads a file of map data and reports its problems to d. It returns false if there is nothing to draw.
// A feature that cannot be read is an error, but the layer of the others is still returned.
func Read(file string, data []byte, d *diag.List) (*Layer, bool) {
	r := &reader{layer: &Layer{Name: path.Base(file)}, path: file, d: d, reported: map[diag.Code]int{}}
	switch ext := extension(file); {
	case int64(len(data)) > source.MaxMap:
		r.refuse(0, diag.TooLarge, fmt.Sprintf("the file is larger than the limit of %d MB", source.MaxMap>>20), "export only the layers and the area that the map needs")
	case ext == ".kmz" || strings.HasPrefix(string(data[:min(len(data), 4)]), "PK\x03\x04"):
		r.readKMZ(data)
	default:
		r.readText(r.decode(data))
	}
	r.summarize()
	if len(r.layer.Features) == 0 && !r.failed {
		r.refuse(0, diag.EmptyMap, "the file holds no points, lines or areas", "export it again with its features selected, or remove it")
	}
	if len(r.layer.Features) == 0 {
		return nil, false
	}
	return r.layer, true
}

// readText goes by the content, since exports are often saved under the wrong extension.
func (r *reader) readText(text string) {
	r.text = text
	switch start := strings.TrimSpace(text); {
	case start == "":
	case start[0] == '<':
		r.readXML()
	case start[0] == '{' || start[0] == '[':
		r.readGeoJSON()
	default:
		r.refuse(0, diag.BadMap, "the file is not GeoJSON, KML or GPX", exportHint)
	}
}

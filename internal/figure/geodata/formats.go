package geodata

import (
	"bytes"
	"fmt"
	"path"
	"slices"
	"strings"

	"iap/internal/diag"
	"iap/internal/source"
)

// Options says how to read a file.
type Options struct {
	// Label and Category name the fields to prefer for a feature's name and category.
	Label, Category []string
	// Public leaves out the features that the data does not open to the public.
	Public bool
	// Parts holds the files that go with a .shp, by their extensions in lower case.
	Parts map[string][]byte
	// CRS is the coordinate system of a shapefile that has no .prj.
	CRS string
}

func extension(name string) string { return strings.ToLower(path.Ext(name)) }

func stem(name string) string { return strings.TrimSuffix(path.Base(name), path.Ext(name)) }

// Is reports whether a file's name is that of a format that Read reads.
func Is(name string) bool {
	return slices.Contains([]string{".geojson", ".json", ".kml", ".kmz", ".gpx", ".shp", ".zip"}, extension(name))
}

// ShapefileParts are the extensions of the files that Read uses beside a .shp.
var ShapefileParts = []string{".shx", ".dbf", ".prj", ".cpg"}

// IsShapefilePart reports whether a file's name is that of one of the files that go with a .shp.
func IsShapefilePart(name string) bool {
	ext := extension(name)
	return slices.Contains(ShapefileParts, ext) || slices.Contains([]string{".sbn", ".sbx", ".qix", ".qmd", ".qpj", ".atx", ".aih", ".ain"}, ext)
}

const (
	exportHint  = "export it as GeoJSON or KML in WGS 84 (EPSG:4326); in QGIS, right-click the layer and choose Export > Save Features As"
	smallerHint = "export only the layers and the area that the map needs"
)

// Unsupported says what to do about a file named as a kind of map data that Read does not read.
func Unsupported(name string) (message, hint string, ok bool) {
	if IsShapefilePart(name) {
		return "this is part of a shapefile, and its .shp file is missing", "copy all of the shapefile's files here: .shp, .shx, .dbf and .prj", true
	}
	switch ext := extension(name); ext {
	case ".pgw", ".pngw", ".jgw", ".jpgw", ".jpegw", ".gfw", ".tfw", ".wld":
		return "no map names this world file's picture as its base", `to draw a grid and layers over a PNG or JPEG, write a .toml beside it with base = "NAME.png"`, true
	case ".gpkg", ".gdb", ".gdbtable", ".geodatabase", ".sqlite", ".fgb", ".gml", ".topojson", ".dxf", ".dwg", ".tab", ".mif", ".osm":
		return "map data in a " + strings.TrimSuffix(ext, "table") + " file cannot be read", "ask for it as a shapefile, GeoJSON or KML", true
	case ".qgs", ".qgz", ".aprx", ".mxd", ".lyr", ".lyrx", ".mpkx", ".mmpk", ".tpk", ".tpkx", ".vtpk", ".mbtiles":
		return "a GIS project or tile package cannot be read", "export the map as a PDF, or its layers as GeoJSON or KML", true
	case ".fit", ".tcx":
		return "a " + ext + " track cannot be read", "export it as GPX", true
	case ".zip", ".7z", ".rar":
		return "an archive cannot be read here", "unpack it, and put its files in the folder", true
	}
	return "", "", false
}

// Read reads a file of map data and reports its problems to d. It returns false if the file cannot be used.
// A feature that cannot be read is an error, but the layer of the others is still returned. The layer
// is empty if all of its features are hidden or withheld.
func Read(file string, data []byte, opt Options, d *diag.List) (*Layer, bool) {
	r := newReader(file, opt, d)
	switch ext := extension(file); {
	case int64(len(data)) > source.MaxMap:
		r.refuse(0, diag.TooLarge, fmt.Sprintf("the file is larger than the limit of %d MB", source.MaxMap>>20), smallerHint)
	case ext == ".kmz", ext == ".zip", bytes.HasPrefix(data, []byte("PK\x03\x04")):
		r.readArchive(data)
	case ext == ".shp":
		r.readShapefile(data, opt.Parts)
	default:
		r.readText(data)
	}
	r.summarize()
	isEmpty := len(r.layer.Features)+r.layer.Hidden+r.layer.Withheld == 0
	if isEmpty && !r.failed {
		r.refuse(0, diag.EmptyMap, "the file holds no points, lines or areas", "export it again with its features selected, or remove it")
	}
	if isEmpty {
		return nil, false
	}
	return r.layer, true
}

// readText goes by the content, since exports are often saved under the wrong extension.
func (r *reader) readText(data []byte) {
	r.text = r.decode(data)
	switch start := strings.TrimSpace(r.text); {
	case start == "":
	case start[0] == '<':
		r.readXML()
	case start[0] == '{' || start[0] == '[':
		r.readJSON()
	default:
		r.refuse(0, diag.BadMap, "the file is not GeoJSON, KML or GPX", exportHint)
	}
}

package geodata

import (
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"strings"

	"iap/internal/diag"
	"iap/internal/geo"
	"iap/internal/geo/crs"
	"iap/internal/source"
)

// These numbers are from the ESRI Shapefile Technical Description of 1998.
const (
	shapefileCode = 9994
	fileHeader    = 100
	recordHeader  = 8

	nullShape       = 0
	pointShape      = 1
	lineShape       = 3
	polygonShape    = 5
	multiPointShape = 8
	// A shape with heights or measures is numbered 10 or 20 higher, and begins the same way.
	lastPlainShape = 28
)

const copyHint = "copy all of the shapefile's files again, from the same export"

var errShape = errors.New("has a damaged shape")

func (r *reader) readShapefile(shp []byte, parts map[string][]byte) {
	records, ok := shapeRecords(shp, parts[".shx"])
	if !ok {
		r.refuse(0, diag.BadMap, "the shapefile is damaged or incomplete", copyHint)
		return
	}
	if !r.hasRoomFor(len(records)) {
		return
	}
	system, ok := r.shapefileSystem(shp, parts[".prj"])
	if !ok {
		return
	}
	table, ok := r.shapefileTable(parts, len(records))
	if !ok {
		return
	}
	for i, record := range records {
		props := properties{}
		if table != nil {
			for name, value := range table.row(i) {
				r.set(props, name, value)
			}
			if table.isDeleted(i) {
				props["deletethis"] = "yes"
			}
		}
		f := Feature{Style: props.style()}
		err := plane{system}.addShape(&f, record)
		r.add(0, f, props, err)
	}
}

// shapeRecords returns the content of each record. The index is followed if there is one, since an edited file can hold stale records.
func shapeRecords(shp, shx []byte) (records [][]byte, ok bool) {
	words := func(data []byte, at int) int64 { return 2 * int64(binary.BigEndian.Uint32(data[at:])) }
	if len(shp) < fileHeader || binary.BigEndian.Uint32(shp) != shapefileCode || words(shp, 24) > int64(len(shp)) {
		return nil, false
	}
	end := words(shp, 24)
	// An index that names one record many times must not multiply the work.
	room := end
	take := func(start int64) bool {
		if start < fileHeader || start+recordHeader > end {
			return false
		}
		length := words(shp, int(start)+4)
		room -= length + recordHeader
		if length < 4 || start+recordHeader+length > end || room < 0 {
			return false
		}
		records = append(records, shp[start+recordHeader:][:length])
		return true
	}
	if len(shx) >= fileHeader && words(shx, 24) == int64(len(shx)) {
		for at := fileHeader; at+recordHeader <= len(shx) && len(records) <= source.MaxFeatures; at += recordHeader {
			if !take(words(shx, at)) {
				return nil, false
			}
		}
		return records, true
	}
	for start := int64(fileHeader); start < end && len(records) <= source.MaxFeatures; {
		if !take(start) {
			return nil, false
		}
		start += recordHeader + int64(len(records[len(records)-1]))
	}
	return records, true
}

func (r *reader) shapefileSystem(shp, prj []byte) (crs.System, bool) {
	var system crs.System
	var err error
	switch wkt := strings.TrimSpace(source.Decode(prj)); {
	case wkt != "":
		system, err = crs.FromWKT(wkt)
	case r.opt.CRS != "":
		system, err = crs.FromName(r.opt.CRS)
	case system.Holds(float(shp, 36), float(shp, 44)): // the lower left corner of the data
		r.warn(0, diag.MapPart, "the shapefile has no .prj file, so it is read as WGS 84 longitude and latitude",
			`copy its .prj file here too, or write crs = "degrees" in the map's .toml`)
	default:
		r.refuse(0, diag.ProjectedMap, "the shapefile has no .prj file to say which coordinate system it is in",
			"copy its .prj file here too, or set crs in the map's .toml to one such as "+crs.Examples)
		return system, false
	}
	if err != nil {
		r.refuseSystem(0, err)
	}
	return system, err == nil
}

// shapefileTable returns the attributes, or nil if the shapefile came without them.
func (r *reader) shapefileTable(parts map[string][]byte, shapes int) (*dbfTable, bool) {
	if parts[".dbf"] == nil {
		r.layer.Incomplete = true
		r.warn(0, diag.MapPart, "the shapefile has no .dbf file, so its features have no names or symbols, and deleted ones cannot be left out",
			"copy its .dbf file here too")
		return nil, true
	}
	table, ok := openDBF(parts[".dbf"], source.Decode(parts[".cpg"]))
	switch {
	case !ok:
		r.refuse(0, diag.BadMap, "the shapefile's .dbf file is damaged or incomplete", copyHint)
		return nil, false
	case table.rows != shapes:
		// The names would land on the wrong places.
		r.refuse(0, diag.BadMap, fmt.Sprintf("the shapefile has %s, but its .dbf file has %s", diag.Plural(shapes, "shape"), diag.Plural(table.rows, "row")), copyHint)
		return nil, false
	}
	return table, true
}

func float(data []byte, at int) float64 {
	return math.Float64frombits(binary.LittleEndian.Uint64(data[at:]))
}

func count(data []byte, at int) int64 { return int64(binary.LittleEndian.Uint32(data[at:])) }

func (in plane) addShape(f *Feature, record []byte) error {
	const afterBox = 36 // the shape's type, and its bounding box
	kind := count(record, 0)
	if kind > lastPlainShape {
		return errors.New("is a 3D shape, which cannot be read")
	}
	var err error
	kind %= 10
	switch {
	case kind == nullShape:
	case kind == pointShape:
		f.Points, err = in.shapePoints(record[4:], 1)
	case kind == multiPointShape && len(record) >= afterBox+4:
		f.Points, err = in.shapePoints(record[afterBox+4:], count(record, afterBox))
	case kind == lineShape && len(record) >= afterBox+8:
		var lines [][]geo.Point
		lines, err = in.shapeParts(record[afterBox:])
		for _, line := range lines {
			f.addLine(line)
		}
	case kind == polygonShape && len(record) >= afterBox+8:
		var rings [][]geo.Point
		rings, err = in.shapeParts(record[afterBox:])
		f.addRings(rings)
	default:
		err = errShape
	}
	return err
}

// shapeParts reads the count of parts, the count of points, the index of each part's first point, and the points.
func (in plane) shapeParts(data []byte) ([][]geo.Point, error) {
	partCount := count(data, 0)
	if 8+4*partCount > int64(len(data)) {
		return nil, errShape
	}
	points, err := in.shapePoints(data[8+4*partCount:], count(data, 4))
	if err != nil {
		return nil, err
	}
	parts := make([][]geo.Point, partCount)
	end := int64(len(points))
	for i := len(parts) - 1; i >= 0; i-- {
		start := count(data, 8+4*i)
		if start > end {
			return nil, errShape
		}
		parts[i] = points[start:end:end]
		end = start
	}
	return parts, nil
}

func (in plane) shapePoints(data []byte, n int64) ([]geo.Point, error) {
	const size = 16
	if size*n > int64(len(data)) {
		return nil, errShape
	}
	points := make([]geo.Point, n)
	for i := range points {
		p, err := in.position(float(data, size*i), float(data, size*i+8))
		if err != nil {
			return nil, err
		}
		points[i] = p
	}
	return points, nil
}

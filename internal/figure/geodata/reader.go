package geodata

import (
	"bytes"
	"errors"
	"fmt"
	"maps"
	"math"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"

	"iap/internal/diag"
	"iap/internal/geo"
	"iap/internal/source"
)

// reader gathers one file's features and problems. Places in the file are byte offsets into text, plus one.
type reader struct {
	layer    *Layer
	path     string
	text     string
	packed   []string // the KML files inside a KMZ; messages about them have no line number
	d        *diag.List
	reported map[diag.Code]int
	failed   bool
}

// maxReports is how many problems of one kind are listed one by one. The rest are only counted.
const maxReports = 10

var declaredEncoding = regexp.MustCompile(`^\s*<\?xml[^>]*encoding=["']([\w-]+)`)

// decode returns a file's text. A file that is not Unicode is read in the encoding that it declares, or else as Windows-1252.
func (r *reader) decode(data []byte) string {
	if utf8.Valid(data) || bytes.IndexByte(data, 0) >= 0 {
		return source.Decode(data)
	}
	if m := declaredEncoding.FindSubmatch(data); m != nil {
		if encoding, err := htmlindex.Get(string(m[1])); err == nil && encoding != unicode.UTF8 {
			if text, err := encoding.NewDecoder().Bytes(data); err == nil {
				return source.Decode(text)
			}
		}
	}
	r.d.Warn(diag.At(r.path), diag.Encoding, "the file is not in UTF-8, so its names are read as Western European text", "if they look wrong on the map, export it again as UTF-8")
	return source.Decode(data)
}

func (r *reader) pos(place int) diag.Pos {
	if place < 1 || r.packed != nil {
		return diag.At(r.path)
	}
	before := r.text[:min(place-1, len(r.text))]
	line, _, _ := strings.Cut(r.text[strings.LastIndexByte(before, '\n')+1:], "\n")
	file := &diag.File{Path: r.path}
	// Exports are often one line of several megabytes, which is too long to quote.
	if len(line) <= 200 {
		file.Line = func(int) string { return line }
	}
	return diag.Pos{File: file, Line: int32(strings.Count(before, "\n") + 1)}
}

func (r *reader) refuse(place int, code diag.Code, message, hint string) {
	r.failed = true
	r.d.Error(r.pos(place), code, message, hint)
}

// omit reports something that the map will lack.
func (r *reader) omit(place int, code diag.Code, message, hint string) {
	r.layer.Omitted++
	r.reported[code]++
	switch {
	case r.reported[code] > maxReports:
	case isError(code):
		r.refuse(place, code, message, hint)
	default:
		r.d.Warn(r.pos(place), code, message, hint)
	}
}

func isError(code diag.Code) bool { return code == diag.BadGeometry || code == diag.ProjectedMap }

func (r *reader) summarize() {
	for _, code := range slices.Sorted(maps.Keys(r.reported)) {
		if more := r.reported[code] - maxReports; more > 0 {
			report := r.d.Warn
			if isError(code) {
				report = r.d.Error
			}
			report(diag.At(r.path), code, fmt.Sprintf("%d more features have the same problem and are not drawn", more), "fix them the same way as the ones listed")
		}
	}
}

// add takes a feature, or says why it cannot be drawn. err is from reading its geometry.
func (r *reader) add(place int, f Feature, err error) {
	name := fmt.Sprintf("%.60q", f.Name)
	if f.Name == "" {
		name = fmt.Sprintf("feature %d", len(r.layer.Features)+r.layer.Omitted+1)
	}
	switch {
	case errors.Is(err, errProjected):
		r.omit(place, diag.ProjectedMap, name+" "+err.Error(), exportHint)
	case err != nil:
		r.omit(place, diag.BadGeometry, name+" "+err.Error(), "fix it in the program that made the file, and export it again")
	case len(f.Lines)+len(f.Areas) == 0 && !slices.ContainsFunc(f.Points, func(p geo.Point) bool { return p != geo.Point{} }):
		// 0, 0 is what a receiver with no fix and an empty spreadsheet cell give.
		r.omit(place, diag.NoGeometry, name+" has no position, so it is not drawn", "give it a position, or delete it from the file")
	default:
		r.layer.Features = append(r.layer.Features, f)
	}
}

var (
	errProjected = errors.New("has projected coordinates (meters or feet), not longitude and latitude")
	errPosition  = errors.New("has a position that is not a longitude and a latitude")
)

func position(lon, lat float64) (geo.Point, error) {
	switch {
	case math.IsNaN(lon + lat):
		return geo.Point{}, errPosition
	case math.Abs(lon) > 360 || math.Abs(lat) > 360:
		return geo.Point{}, errProjected
	case math.Abs(lat) > 90:
		return geo.Point{}, fmt.Errorf("has the latitude %g: longitude and latitude may be swapped", lat)
	}
	return geo.Point{Lat: lat, Lon: geo.WrapLon(lon)}, nil
}

// addLine adds a line. A line with no length becomes a point, so that it can still be seen.
func (f *Feature) addLine(line []geo.Point) {
	if slices.ContainsFunc(line, func(p geo.Point) bool { return p != line[0] }) {
		f.Lines = append(f.Lines, line)
	} else if len(line) > 0 {
		f.Points = append(f.Points, line[0])
	}
}

// addArea adds an outline and its holes. A ring that encloses nothing becomes a line.
func (f *Feature) addArea(rings [][]geo.Point) {
	var area Area
	for _, ring := range rings {
		if len(ring) > 1 && ring[0] == ring[len(ring)-1] {
			ring = ring[:len(ring)-1]
		}
		if len(ring) < 3 {
			f.addLine(ring)
		} else {
			area = append(area, ring)
		}
	}
	if area != nil {
		f.Areas = append(f.Areas, area)
	}
}

package geodata

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"maps"
	"path"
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
	layer *Layer
	path  string
	opt   Options
	text  string
	// packed lists the files of map data in an archive, and member is the one being read from a zip file.
	// Messages about them have no line number.
	packed []string
	member string

	d        *diag.List
	reported map[diag.Code]int
	// failed says that there has been an error. refusals counts the errors that cost a whole file.
	failed   bool
	refusals int
	// hidden describes the first few hidden features.
	hidden  []string
	survey  fieldSurvey
	grounds map[string]Ground
}

func newReader(file string, opt Options, d *diag.List) *reader {
	return &reader{layer: &Layer{Name: path.Base(file)}, path: file, opt: opt, d: d,
		reported: map[diag.Code]int{}, survey: newFieldSurvey(), grounds: map[string]Ground{}}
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

// inMember says which file of a zip file a message is about.
func (r *reader) inMember(message string) string {
	if r.member == "" {
		return message
	}
	return fmt.Sprintf("in %.60q, %s", r.member, message)
}

func (r *reader) warn(place int, code diag.Code, message, hint string) {
	r.d.Warn(r.pos(place), code, r.inMember(message), hint)
}

func (r *reader) fail(place int, code diag.Code, message, hint string) {
	r.failed = true
	r.d.Error(r.pos(place), code, r.inMember(message), hint)
}

// refuse reports why a whole file cannot be read.
func (r *reader) refuse(place int, code diag.Code, message, hint string) {
	r.refusals++
	r.fail(place, code, message, hint)
}

func (r *reader) refuseDepth(place int) {
	r.refuse(place, diag.TooDeep, fmt.Sprintf("the map data is nested more than %d deep here", source.MaxDepth), "check that it is the right file, then export it again")
}

// refuseSystem reports an error from package crs.
func (r *reader) refuseSystem(place int, err error) {
	message, hint, _ := strings.Cut(err.Error(), "; ")
	r.refuse(place, diag.ProjectedMap, message, hint)
}

// hasRoomFor refuses a file whose features would take the layer past the limit.
func (r *reader) hasRoomFor(features int) bool {
	if r.count()+features > source.MaxFeatures {
		r.refuse(0, diag.TooLarge, fmt.Sprintf("the file has more than the limit of %d,000 features", source.MaxFeatures/1000), smallerHint)
		return false
	}
	return true
}

// count returns how many features have been read, drawn or not.
func (r *reader) count() int {
	return len(r.layer.Features) + r.layer.Omitted + r.layer.Hidden + r.layer.Withheld
}

func (r *reader) warnIncomplete() {
	r.layer.Incomplete = true
	r.warn(0, diag.MapPart, "the server stopped at its limit of features, so the file lacks the rest", "export the layer as a file instead, or ask the server for a smaller area")
}

// omit reports something that the map will lack.
func (r *reader) omit(place int, code diag.Code, message, hint string) {
	r.layer.Omitted++
	r.reported[code]++
	switch {
	case r.reported[code] > maxReports:
	case isError(code):
		r.fail(place, code, message, hint)
	default:
		r.warn(place, code, message, hint)
	}
}

func isError(code diag.Code) bool { return code == diag.BadGeometry || code == diag.ProjectedMap }

// summarize reports what can be said only once the whole file has been read.
func (r *reader) summarize() {
	for _, code := range slices.Sorted(maps.Keys(r.reported)) {
		if more := r.reported[code] - maxReports; more > 0 {
			report := r.warn
			if isError(code) {
				report = r.fail
			}
			report(0, code, fmt.Sprintf("%d more features have the same problem and are not drawn", more), "fix them the same way as the ones listed")
		}
	}
	if n := r.layer.Hidden; n > 0 {
		list := strings.Join(r.hidden, ", ")
		if n > len(r.hidden) {
			list += fmt.Sprintf(" and %d more", n-len(r.hidden))
		}
		r.warn(0, diag.HiddenFeature, fmt.Sprintf("the map leaves out %s, as the data asks: %s", diag.Plural(n, "feature"), list),
			`if one belongs on the map, fix it where the file was made; if not, write ignore = ["hidden-feature"] in the map's .toml`)
	}
	r.checkFields()
}

// add takes a feature, or says why it is not drawn. err is from reading its geometry.
func (r *reader) add(place int, f Feature, props properties, err error) {
	if r.opt.Public && props.isRestricted() {
		r.layer.Withheld++
		return
	}
	props.describe(&f, r.opt)
	f.Member = r.member
	switch why := props.whyHidden(); {
	case why != "":
		if len(r.hidden) < maxReports {
			r.hidden = append(r.hidden, fmt.Sprintf("%s (%s)", r.nameOf(f), why))
		}
		r.layer.Hidden++
	case errors.Is(err, errProjected):
		r.omit(place, diag.ProjectedMap, r.nameOf(f)+" "+err.Error(), exportHint)
	case err != nil:
		r.omit(place, diag.BadGeometry, r.nameOf(f)+" "+err.Error(), "fix it in the program that made the file, and export it again")
	case len(f.Lines)+len(f.Areas) == 0 && !slices.ContainsFunc(f.Points, func(p geo.Point) bool { return p != geo.Point{} }):
		// 0, 0 is what a receiver with no fix and an empty spreadsheet cell give.
		r.omit(place, diag.NoGeometry, r.nameOf(f)+" has no position, so it is not drawn", "give it a position, or delete it from the file")
	default:
		r.keep(f, props)
	}
}

func (r *reader) keep(f Feature, props properties) {
	f.Ground = r.groundOf(&f, props)
	if f.Ground == "" {
		r.survey.note(&f, props)
	} else {
		f.Name = cmp.Or(f.Name, groundName(f.Ground, props))
	}
	r.layer.Features = append(r.layer.Features, f)
}

// nameOf names the feature that is being read, for a message.
func (r *reader) nameOf(f Feature) string {
	switch {
	case f.Name != "":
		return fmt.Sprintf("%.60q", f.Name)
	case f.Category != "":
		return fmt.Sprintf("%.60q feature %d", f.Category, r.count()+1)
	}
	return fmt.Sprintf("feature %d", r.count()+1)
}

package crs

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"iap/internal/geo"
)

// Examples lists ways to name a system, for a hint.
const Examples = `"UTM 10 north", "EPSG:26910", "Web Mercator" or "degrees"`

const exportHint = "export it in UTM, Web Mercator or degrees, on WGS 84 or NAD 83"

// Unknown returns the error for a system that cannot be converted.
func Unknown(name string) error {
	return fmt.Errorf("the coordinate system %.80q cannot be used; %s", name, exportHint)
}

var (
	geographicCodes  = []int{4326, 4979, 4269, 4152, 4617, 4759, 6318, 6319}
	webMercatorCodes = []int{3857, 3785, 900913, 102100, 102113}

	nationalAlbers   = System{Method: Albers, Meridian: -96, Origin: 23, Parallels: [2]float64{29.5, 45.5}, Scale: 1, Unit: 1}
	californiaAlbers = System{Method: Albers, Meridian: -120, Parallels: [2]float64{34, 40.5}, FalseNorthing: -4e6, Scale: 1, Unit: 1}
	alaskaAlbers     = System{Method: Albers, Meridian: -154, Origin: 50, Parallels: [2]float64{55, 65}, Scale: 1, Unit: 1}
	albersCodes      = map[int]System{5070: nationalAlbers, 6350: nationalAlbers, 102039: nationalAlbers,
		3310: californiaAlbers, 6414: californiaAlbers, 3338: alaskaAlbers}
)

// FromCode returns the system with an EPSG or Esri code.
func FromCode(code int) (System, error) {
	if s, ok := albersCodes[code]; ok {
		return s, nil
	}
	var zone geo.Zone
	switch {
	case slices.Contains(geographicCodes, code):
		return System{}, nil
	case slices.Contains(webMercatorCodes, code):
		return webMercator, nil
	case code/100 == 326 || code/100 == 327:
		zone = geo.Zone{Number: code % 100, South: code/100 == 327}
	case code > 26900 && code <= 26923:
		zone.Number = code - 26900
	case code >= 6330 && code <= 6348:
		zone.Number = code - 6329
	}
	if zone.Number < 1 || zone.Number > 60 {
		return System{}, Unknown(fmt.Sprint("EPSG:", code))
	}
	return UTM(zone), nil
}

var (
	noise    = regexp.MustCompile(`[^a-z0-9]`)
	utmName  = regexp.MustCompile(`^(?:wgs84|nad83)?(?:utm)?(?:zone)?(\d\d?)(north|south|[c-hj-np-x])$`)
	codeName = regexp.MustCompile(`(?i)^(?:.*(?:epsg|esri)(?:.*\D)?)?(\d{4,6})\W*$`)
)

// squeeze leaves only the letters and digits of a name, in lower case.
func squeeze(name string) string { return noise.ReplaceAllString(strings.ToLower(name), "") }

// FromName reads a system as a person types it, or as GeoJSON names it.
func FromName(text string) (System, error) {
	name := squeeze(text)
	switch {
	case name == "degrees", name == "wgs84", strings.HasSuffix(name, "crs84"), strings.HasSuffix(name, "crs83"):
		return System{}, nil
	case name == "webmercator", name == "pseudomercator", name == "wgs84pseudomercator":
		return webMercator, nil
	}
	if m := codeName.FindStringSubmatch(strings.TrimSpace(text)); m != nil {
		code, _ := strconv.Atoi(m[1]) // The pattern allows only digits.
		return FromCode(code)
	}
	m := utmName.FindStringSubmatch(name)
	if m == nil {
		return System{}, Unknown(text)
	}
	number, _ := strconv.Atoi(m[1])
	switch {
	case number < 1 || number > 60:
		return System{}, Unknown(text)
	case m[2] == "s":
		return System{}, fmt.Errorf(`the S of %q can be a northern band or the south; write "UTM %d north" or "UTM %[2]d south"`, text, number)
	}
	return UTM(geo.Zone{Number: number, South: m[2] == "south" || m[2] < "n"}), nil
}

// Code returns the system's EPSG code on WGS 84, or 0 if it is not degrees, UTM or Web Mercator.
func (s System) Code() int {
	zone := geo.Point{Lon: s.Meridian}.Zone()
	switch s {
	case System{}:
		return 4326
	case webMercator:
		return 3857
	case UTM(zone):
		return 32600 + zone.Number
	case UTM(geo.Zone{Number: zone.Number, South: true}):
		return 32700 + zone.Number
	}
	return 0
}

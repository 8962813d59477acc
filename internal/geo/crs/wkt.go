package crs

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"iap/internal/geo"
)

// A clause is one KEYWORD["name", number, CLAUSE[...]] of well-known text (WKT).
type clause struct {
	keyword, name string
	numbers       []float64
	children      []*clause
}

var wktToken = regexp.MustCompile(`"[^"]*"|\w+\s*[\[(]|[\])]|[-+.\d][-+.\deE]*`)

// maxWKT is many times the length of any real definition.
const maxWKT = 1 << 16

// parseWKT returns the outermost clause, or nil if there is none.
func parseWKT(text string) *clause {
	open := []*clause{{}}
	for _, token := range wktToken.FindAllString(text[:min(len(text), maxWKT)], -1) {
		current := open[len(open)-1]
		switch last := token[len(token)-1]; last {
		case '"':
			current.name = cmp.Or(current.name, strings.Trim(token, `"`))
		case '[', '(':
			child := &clause{keyword: strings.ToUpper(strings.TrimRight(token, "[( \t\r\n"))}
			current.children = append(current.children, child)
			open = append(open, child)
		case ']', ')':
			open = open[:max(1, len(open)-1)]
		default:
			if number, err := strconv.ParseFloat(token, 64); err == nil {
				current.numbers = append(current.numbers, number)
			}
		}
	}
	return open[0].find("PROJCS", "PROJCRS", "GEOGCS", "GEOGCRS", "GEODCRS")
}

// find returns the first clause below c with one of the keywords, or nil.
func (c *clause) find(keywords ...string) *clause {
	for _, child := range c.children {
		if slices.Contains(keywords, child.keyword) {
			return child
		}
		if found := child.find(keywords...); found != nil {
			return found
		}
	}
	return nil
}

// nameOf returns the squeezed name of the first clause with one of the keywords.
func (c *clause) nameOf(keywords ...string) string {
	if found := c.find(keywords...); found != nil {
		return squeeze(found.name)
	}
	return ""
}

// unit returns the length in meters of the unit that c states for itself or for its axes, or 0.
func (c *clause) unit() float64 {
	for _, child := range c.children {
		switch {
		case (child.keyword == "UNIT" || child.keyword == "LENGTHUNIT") && len(child.numbers) > 0:
			return child.numbers[0]
		case child.keyword == "AXIS" && child.unit() != 0:
			return child.unit()
		}
	}
	return 0
}

var (
	nearWGS84   = regexp.MustCompile(`wgs(19)?84|worldgeodeticsystem1984|nad(19)?83|american(datum)?(of)?1983`)
	utmZoneName = regexp.MustCompile(`utmzone(\d\d?)([ns])$`)
)

// ErrMethod marks a system on a usable datum whose projection is not known here.
var ErrMethod = errors.New("unknown projection")

type methodError struct{ error }

func (methodError) Is(target error) bool { return target == ErrMethod }

// FromWKT reads the well-known text of a .prj file or a PDF, in either version and in Esri's dialect.
func FromWKT(text string) (System, error) {
	top := parseWKT(text)
	if top == nil {
		return System{}, errors.New("the coordinate system is damaged; " + exportHint)
	}
	name := squeeze(top.name)
	datum := cmp.Or(top.nameOf("DATUM", "ENSEMBLE"), name)
	if !nearWGS84.MatchString(datum) && !nearWGS84.MatchString(name) {
		return System{}, Unknown(top.name)
	}
	if !strings.HasPrefix(top.keyword, "PROJ") {
		return System{}, nil
	}
	var s System
	switch method := top.nameOf("PROJECTION", "METHOD"); {
	case strings.Contains(name+method, "pseudomercator"), strings.Contains(name, "webmercator"), method == "mercatorauxiliarysphere":
		return webMercator, nil
	case method == "transversemercator", method == "gausskruger":
		s.Method = TransverseMercator
	case strings.HasPrefix(method, "lambertconformalconic"), strings.HasPrefix(method, "lambertconicconformal"):
		s.Method = LambertConic
	case strings.HasPrefix(method, "albers"):
		s.Method = Albers
	case method == "" && utmZoneName.MatchString(name):
		m := utmZoneName.FindStringSubmatch(name)
		number, _ := strconv.Atoi(m[1]) // The pattern allows only digits.
		return UTM(geo.Zone{Number: number, South: m[2] == "s"}), nil
	default:
		return System{}, methodError{Unknown(top.name)}
	}
	s.readParameters(top)
	if !s.Valid() {
		return System{}, Unknown(top.name)
	}
	return s, nil
}

func (s *System) readParameters(top *clause) {
	s.Scale = 1
	s.Unit = cmp.Or(top.unit(), 1)
	var parallels []float64
	for _, p := range cmp.Or(top.find("CONVERSION"), top).children {
		if p.keyword != "PARAMETER" || len(p.numbers) == 0 {
			continue
		}
		value := p.numbers[0]
		switch name := squeeze(p.name); {
		case strings.Contains(name, "parallel"):
			parallels = append(parallels, value)
		case strings.Contains(name, "easting"):
			s.FalseEasting = value * cmp.Or(p.unit(), s.Unit)
		case strings.Contains(name, "northing"):
			s.FalseNorthing = value * cmp.Or(p.unit(), s.Unit)
		case strings.Contains(name, "scale"):
			s.Scale = value
		case strings.Contains(name, "meridian"), strings.Contains(name, "longitude"):
			s.Meridian = value
		case strings.Contains(name, "latitude"):
			s.Origin = value
		}
	}
	switch {
	case s.Method == TransverseMercator:
	case len(parallels) == 0:
		s.Parallels = [2]float64{s.Origin, s.Origin}
	default:
		s.Parallels = [2]float64{parallels[0], parallels[len(parallels)-1]}
	}
}

// Valid reports whether parameters that were read from a file make a usable system.
func (s System) Valid() bool {
	if s.Method == Geographic {
		return true
	}
	isConic := s.Method == LambertConic || s.Method == Albers
	return s.Unit > 0.01 && s.Unit < 1e4 && s.Scale > 0.5 && s.Scale < 2 &&
		math.Abs(s.Meridian) <= 360 && math.Abs(s.FalseEasting)+math.Abs(s.FalseNorthing) < 1e9 &&
		max(math.Abs(s.Origin), math.Abs(s.Parallels[0]), math.Abs(s.Parallels[1])) < 89.9 &&
		(!isConic || math.Abs(s.Parallels[0]+s.Parallels[1]) > 0.1)
}

const wgs84WKT = `GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137.0,298.257223563]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]]`

// WKT returns the system as well-known text. It uses Esri's dialect, since every map viewer reads the PDFs that ArcGIS makes.
func (s System) WKT() string {
	var parameters strings.Builder
	add := func(name string, value float64) {
		fmt.Fprintf(&parameters, `PARAMETER["%s",%s],`, name, strconv.FormatFloat(value, 'f', -1, 64))
	}
	add("False_Easting", s.FalseEasting/s.Unit)
	add("False_Northing", s.FalseNorthing/s.Unit)
	add("Central_Meridian", s.Meridian)
	var method string
	switch s.Method {
	case Geographic:
		return wgs84WKT
	case WebMercator:
		method = "Mercator_Auxiliary_Sphere"
		add("Standard_Parallel_1", 0)
		add("Auxiliary_Sphere_Type", 0)
	case TransverseMercator:
		method = "Transverse_Mercator"
	case LambertConic:
		method = "Lambert_Conformal_Conic"
	case Albers:
		method = "Albers"
	}
	if s.Method == LambertConic || s.Method == Albers {
		add("Standard_Parallel_1", s.Parallels[0])
		add("Standard_Parallel_2", s.Parallels[1])
	}
	if s.Method == TransverseMercator || s.Method == LambertConic {
		add("Scale_Factor", s.Scale)
	}
	if s.Method != WebMercator {
		add("Latitude_Of_Origin", s.Origin)
	}
	unit := "Meter"
	if s.Unit != 1 {
		unit = "Unit"
	}
	return fmt.Sprintf(`PROJCS["WGS_1984_%s",%s,PROJECTION["%s"],%sUNIT["%s",%v]]`, s.esriName(method), wgs84WKT, method, &parameters, unit, s.Unit)
}

func (s System) esriName(method string) string {
	switch code := s.Code(); {
	case code == 3857:
		return "Web_Mercator_Auxiliary_Sphere"
	case code/100 == 326:
		return fmt.Sprintf("UTM_Zone_%dN", code%100)
	case code/100 == 327:
		return fmt.Sprintf("UTM_Zone_%dS", code%100)
	}
	return method
}

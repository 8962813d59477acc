// Package crs converts between positions and the coordinate systems that map files use.
//
// NAD 83 is taken as WGS 84, which is good to about two meters. Other datums are refused.
// Errors read "what is wrong; what to do".
package crs

import (
	"math"

	"iap/internal/geo"
)

// Method is a way to lay the globe on a plane.
type Method int

// The methods cover UTM, web maps, the national Albers grids and nearly all State Plane zones.
const (
	Geographic Method = iota
	TransverseMercator
	WebMercator
	LambertConic
	Albers
)

// System is a coordinate system. The zero System is longitude and latitude in degrees.
type System struct {
	Method Method
	// Meridian, Origin and Parallels are in degrees. Origin is the latitude from which northings count.
	Meridian, Origin float64
	Parallels        [2]float64
	// Scale is the scale factor at the origin.
	Scale float64
	// FalseEasting and FalseNorthing are in meters.
	FalseEasting, FalseNorthing float64
	// Unit is the length of one unit of the coordinates, in meters.
	Unit float64
}

const (
	equatorRadius = 6378137.0
	utmScale      = 0.9996
	radian        = math.Pi / 180
)

// UTM returns the system of a UTM zone.
func UTM(zone geo.Zone) System {
	s := Local(zone.Meridian())
	s.FalseEasting = 500e3
	if zone.South {
		s.FalseNorthing = 10000e3
	}
	return s
}

// Local returns a system like UTM around any meridian.
func Local(meridian float64) System {
	return System{Method: TransverseMercator, Meridian: meridian, Scale: utmScale, Unit: 1}
}

var webMercator = System{Method: WebMercator, Scale: 1, Unit: 1}

// Project returns the coordinates of a position, with x to the east and y to the north.
func (s System) Project(p geo.Point) (x, y float64) {
	switch s.Method {
	case Geographic:
		return p.Lon, p.Lat
	case WebMercator:
		x = equatorRadius * p.Lon * radian
		y = equatorRadius * math.Asinh(math.Tan(max(-89.9, min(89.9, p.Lat))*radian))
	case TransverseMercator:
		x, y = geo.TransverseMercator(s.Meridian, p)
		x, y = x*s.Scale/utmScale, (y-s.originNorthing())*s.Scale/utmScale
	default:
		x, y = s.cone().project(geo.WrapLon(p.Lon-s.Meridian), p.Lat)
	}
	return (x + s.FalseEasting) / s.Unit, (y + s.FalseNorthing) / s.Unit
}

// Unproject is the inverse of Project.
func (s System) Unproject(x, y float64) geo.Point {
	if s.Method == Geographic {
		return geo.Point{Lat: max(-90, min(90, y)), Lon: geo.WrapLon(x)}
	}
	x, y = x*s.Unit-s.FalseEasting, y*s.Unit-s.FalseNorthing
	switch s.Method {
	case WebMercator:
		return geo.FromWebMercator(x, y)
	case TransverseMercator:
		return geo.FromTransverseMercator(s.Meridian, x*utmScale/s.Scale, y*utmScale/s.Scale+s.originNorthing())
	}
	lon, lat := s.cone().unproject(x, y)
	return geo.Point{Lat: lat, Lon: geo.WrapLon(lon + s.Meridian)}
}

func (s System) originNorthing() float64 {
	if s.Origin == 0 {
		return 0
	}
	_, y := geo.TransverseMercator(0, geo.Point{Lat: s.Origin})
	return y
}

// ProjectNear is Project for a map whose middle is at middleX. In degrees and in Web Mercator, x then
// runs on across the antimeridian instead of jumping to the other side of the world.
func (s System) ProjectNear(middleX float64, p geo.Point) (x, y float64) {
	x, y = s.Project(p)
	switch s.Method {
	case Geographic:
		x = middleX + math.Remainder(x-middleX, 360)
	case WebMercator:
		x = middleX + math.Remainder(x-middleX, 2*math.Pi*equatorRadius/s.Unit)
	}
	return x, y
}

// Holds reports whether coordinates can be in this system. It catches degrees that are labeled as meters, and the reverse.
func (s System) Holds(x, y float64) bool {
	inDegrees := math.Abs(x) <= 360 && math.Abs(y) <= 90.01
	if s.Method == Geographic {
		return inDegrees
	}
	east := math.Abs(x*s.Unit - s.FalseEasting)
	north := math.Abs(y*s.Unit - s.FalseNorthing)
	switch {
	case inDegrees && s.Method != Albers: // An Albers grid can have its origin on land.
		return false
	case s.Method == WebMercator:
		return east <= 4.1e7 && north <= 2.1e7
	case s.Method == TransverseMercator:
		return east <= 1e6 && north <= 1.1e7
	}
	return east <= 6e6 && north <= 6e6
}

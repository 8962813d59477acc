package geo

import (
	"fmt"
	"math"
)

// The WGS 84 ellipsoid and the constants of UTM.
const (
	equatorRadius = 6378137.0
	flattening    = 1 / 298.257223563
	centralScale  = 0.9996
	falseEasting  = 500e3
	falseNorthing = 10000e3

	n1 = flattening / (2 - flattening)
	n2 = n1 * n1
	n3 = n2 * n1
	n4 = n3 * n1
	// gridRadius turns an angle along the central meridian into grid meters.
	gridRadius = centralScale * equatorRadius / (1 + n1) * (1 + n2/4 + n4/64)
)

// Krüger's series for the transverse Mercator, to the fourth order.
var (
	eccentricity = math.Sqrt(flattening * (2 - flattening))
	toGrid       = [4]float64{n1/2 - 2*n2/3 + 5*n3/16 + 41*n4/180, 13*n2/48 - 3*n3/5 + 557*n4/1440, 61*n3/240 - 103*n4/140, 49561 * n4 / 161280}
	fromGrid     = [4]float64{n1/2 - 2*n2/3 + 37*n3/96 - n4/360, n2/48 + n3/15 - 437*n4/1440, 17*n3/480 - 37*n4/840, 4397 * n4 / 161280}
	toLatitude   = [4]float64{2*n1 - 2*n2/3 - 2*n3 + 116*n4/45, 7*n2/3 - 8*n3/5 - 227*n4/45, 56*n3/15 - 136*n4/35, 4279 * n4 / 630}
)

// Zone is a UTM zone, 1 to 60, in one hemisphere.
type Zone struct {
	Number int
	South  bool
}

// Zone returns the UTM zone that holds p, with the exceptions for Norway and Svalbard.
func (p Point) Zone() Zone {
	number := int(math.Floor((WrapLon(p.Lon)+180)/6))%60 + 1
	switch {
	case p.Lat >= 56 && p.Lat < 64 && p.Lon >= 3 && p.Lon < 12:
		number = 32
	case p.Lat >= 72 && p.Lon >= 0 && p.Lon < 42:
		number = 31 + 2*int((p.Lon+3)/12)
	}
	return Zone{Number: number, South: p.Lat < 0}
}

// Meridian returns the longitude of the middle of the zone.
func (z Zone) Meridian() float64 { return float64(z.Number*6 - 183) }

// Project returns p's easting and northing in meters. The point may lie outside the zone.
func (z Zone) Project(p Point) (east, north float64) {
	east, north = TransverseMercator(z.Meridian(), p)
	if z.South {
		north += falseNorthing
	}
	return east + falseEasting, north
}

// Unproject is the inverse of Project.
func (z Zone) Unproject(east, north float64) Point {
	if z.South {
		north -= falseNorthing
	}
	return FromTransverseMercator(z.Meridian(), east-falseEasting, north)
}

// TransverseMercator projects p as UTM does, about any meridian, to meters from it and from the equator.
func TransverseMercator(meridian float64, p Point) (x, y float64) {
	sinLat := math.Sin(p.Lat * radian)
	sinLon, cosLon := math.Sincos((p.Lon - meridian) * radian)
	t := math.Sinh(math.Atanh(sinLat) - eccentricity*math.Atanh(eccentricity*sinLat))
	eta, xi := krueger(math.Atanh(sinLon/math.Hypot(1, t)), math.Atan2(t, cosLon), toGrid, 1)
	return gridRadius * eta, gridRadius * xi
}

// FromTransverseMercator is the inverse of TransverseMercator.
func FromTransverseMercator(meridian, x, y float64) Point {
	eta, xi := krueger(x/gridRadius, y/gridRadius, fromGrid, -1)
	conformal := math.Asin(math.Sin(xi) / math.Cosh(eta))
	lat := conformal
	for i, c := range toLatitude {
		lat += c * math.Sin(float64(2*i+2)*conformal)
	}
	return Point{Lat: lat / radian, Lon: WrapLon(meridian + math.Atan2(math.Sinh(eta), math.Cos(xi))/radian)}
}

func krueger(eta, xi float64, series [4]float64, sign float64) (x, y float64) {
	x, y = eta, xi
	for i, c := range series {
		k := float64(2*i + 2)
		sin, cos := math.Sincos(k * xi)
		x += sign * c * cos * math.Sinh(k*eta)
		y += sign * c * sin * math.Cosh(k*eta)
	}
	return x, y
}

// FromWebMercator returns the position of a point in EPSG:3857 meters.
func FromWebMercator(x, y float64) Point {
	return Point{Lat: math.Atan(math.Sinh(y/equatorRadius)) / radian, Lon: WrapLon(x / equatorRadius / radian)}
}

// MetersPerDegree returns the ground length of a degree of latitude and of longitude at p.
func (p Point) MetersPerDegree() (lat, lon float64) {
	sin, cos := math.Sincos(p.Lat * radian)
	e2 := eccentricity * eccentricity
	w := math.Sqrt(1 - e2*sin*sin)
	return radian * equatorRadius * (1 - e2) / (w * w * w), radian * equatorRadius * cos / w
}

// UTM gives the zone, band, easting and northing: 10T 687810mE 5163190mN. It is empty near the poles, where UTM ends.
func (p Point) UTM() string {
	if !p.OnGrid() {
		return ""
	}
	east, north := p.gridMeters()
	return fmt.Sprintf("%s %dmE %dmN", p.GridZone(), east, north)
}

// gridMeters truncates, as USNG requires. The extra millimeter keeps a typed reference from coming back one meter short.
func (p Point) gridMeters() (east, north int) {
	e, n := p.Zone().Project(p)
	return int(e + 0.001), min(int(n+0.001), falseNorthing-1)
}

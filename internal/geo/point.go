// Package geo reads and writes positions on the WGS 84 ellipsoid, and works out sunrise and sunset.
package geo

import (
	"fmt"
	"math"
)

// Point is a position in degrees; north and east are positive.
type Point struct{ Lat, Lon float64 }

// Valid reports whether p is on the globe.
func (p Point) Valid() bool { return math.Abs(p.Lat) <= 90 && math.Abs(p.Lon) <= 180 }

// String gives degrees and decimal minutes, the form that aviation uses: 46° 35.760' N 120° 32.880' W.
func (p Point) String() string { return p.Latitude() + " " + p.Longitude() }

// Latitude gives the first half of String.
func (p Point) Latitude() string { return degreesMinutes(p.Lat, 'N', 'S') }

// Longitude gives the second half of String.
func (p Point) Longitude() string { return degreesMinutes(p.Lon, 'E', 'W') }

// Decimal gives signed decimal degrees as a map link takes them: 46.59600,-120.54800.
func (p Point) Decimal() string { return fmt.Sprintf("%.5f,%.5f", p.Lat, p.Lon) }

func degreesMinutes(degrees float64, hemisphere, negative rune) string {
	// Rounding comes first, so that 59.9996' carries into the degrees.
	n := int(math.Round(math.Abs(degrees) * 60000))
	if degrees < 0 && n > 0 {
		hemisphere = negative
	}
	return fmt.Sprintf("%d° %02d.%03d' %c", n/60000, n%60000/1000, n%1000, hemisphere)
}

// WrapLon brings a longitude, or a difference of two, into -180 to 180.
func WrapLon(lon float64) float64 { return math.Remainder(lon, 360) }

const radian = math.Pi / 180

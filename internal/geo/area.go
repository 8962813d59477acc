package geo

import (
	"math"
	"time"
)

// Area is roughly where an incident is. It tells a plausible position from a mistyped one.
// The zero Area knows nothing, so no position is far from it.
type Area struct {
	center Point
	// hasCenter is false if only the time zone is known. Then center has a longitude and no latitude.
	hasCenter, hasZone bool
}

const (
	// farKilometers is farther than an incident's hospitals, airports and camps are from it.
	farKilometers = 1000
	// farDegrees of longitude is more than any place is from the meridian of its own clocks.
	farDegrees = 65
)

// AreaAround returns the area around an incident's location.
func AreaAround(center Point) Area { return Area{center: center, hasCenter: true} }

// AreaOfZone returns the band of the globe that keeps a time zone's clock. UTC is used everywhere, so it says nothing.
func AreaOfZone(zone *time.Location) Area {
	if zone == nil {
		return Area{}
	}
	name, seconds := time.Date(2025, time.January, 1, 0, 0, 0, 0, zone).Zone()
	const secondsPerDegree = 240
	return Area{center: Point{Lon: float64(seconds) / secondsPerDegree}, hasZone: name != "UTC"}
}

// Far reports whether p is implausibly far away.
func (a Area) Far(p Point) bool {
	if kilometers, ok := a.Kilometers(p); ok {
		return kilometers > farKilometers
	}
	return a.hasZone && math.Abs(WrapLon(p.Lon-a.center.Lon)) > farDegrees
}

// Kilometers returns the distance to p on a round Earth. It reports false if the area has no center.
func (a Area) Kilometers(p Point) (float64, bool) {
	sinA, cosA := math.Sincos(a.center.Lat * radian)
	sinP, cosP := math.Sincos(p.Lat * radian)
	cosine := sinA*sinP + cosA*cosP*math.Cos((p.Lon-a.center.Lon)*radian)
	return math.Acos(max(-1, min(1, cosine))) * equatorRadius / 1000, a.hasCenter
}

// Hemispheres returns the letters that would bring a far position into the area, such as "W" or "S and E",
// and the position that they give. It returns "" if none would.
func (a Area) Hemispheres(p Point) (letters string, meant Point) {
	otherLat, otherLon := "S", "W"
	if p.Lat < 0 {
		otherLat = "N"
	}
	if p.Lon < 0 {
		otherLon = "E"
	}
	switch {
	case !a.Far(Point{p.Lat, -p.Lon}):
		return otherLon, Point{p.Lat, -p.Lon}
	case !a.Far(Point{-p.Lat, p.Lon}):
		return otherLat, Point{-p.Lat, p.Lon}
	case !a.Far(Point{-p.Lat, -p.Lon}):
		return otherLat + " and " + otherLon, Point{-p.Lat, -p.Lon}
	}
	return "", p
}

package crs

import "math"

const (
	flattening = 1 / 298.257223563
	e2         = flattening * (2 - flattening) // the square of the eccentricity
)

var eccentricity = math.Sqrt(e2)

// A cone is a conic projection. Each parallel is an arc around the apex, and each meridian is a line through it.
type cone struct {
	// spread is the angle between two meridians on the plane, divided by their angle on the globe.
	spread float64
	// radius gives a parallel's distance from the apex in meters, with the sign of spread.
	radius func(lat float64) float64
	origin float64
}

func (s System) cone() cone {
	first, second := s.Parallels[0], s.Parallels[1]
	m1, m2 := parallelRadius(first), parallelRadius(second)
	c := cone{spread: math.Sin(first * radian), origin: s.Origin}
	if s.Method == Albers {
		if first != second {
			c.spread = (m1*m1 - m2*m2) / (zoneArea(second) - zoneArea(first))
		}
		constant := m1*m1 + c.spread*zoneArea(first)
		c.radius = func(lat float64) float64 {
			return equatorRadius * math.Sqrt(max(0, constant-c.spread*zoneArea(lat))) / c.spread
		}
		return c
	}
	if first != second {
		c.spread = math.Log(m1/m2) / (isometric(second) - isometric(first))
	}
	firstIsometric := isometric(first)
	c.radius = func(lat float64) float64 {
		return s.Scale * equatorRadius * m1 / c.spread * math.Exp(c.spread*(firstIsometric-isometric(lat)))
	}
	return c
}

// parallelRadius returns the radius of a parallel, as a fraction of the equator's.
func parallelRadius(lat float64) float64 {
	sin, cos := math.Sincos(lat * radian)
	return cos / math.Sqrt(1-e2*sin*sin)
}

// isometric returns the isometric latitude, which keeps angles true.
func isometric(lat float64) float64 {
	sin := math.Sin(max(-89.99, min(89.99, lat)) * radian)
	return math.Atanh(sin) - eccentricity*math.Atanh(eccentricity*sin)
}

// zoneArea is proportional to the area between the equator and a parallel.
func zoneArea(lat float64) float64 {
	sin := math.Sin(lat * radian)
	return (1 - e2) * (sin/(1-e2*sin*sin) + math.Atanh(eccentricity*sin)/eccentricity)
}

func (c cone) project(lon, lat float64) (x, y float64) {
	sin, cos := math.Sincos(c.spread * lon * radian)
	radius := c.radius(lat)
	return radius * sin, c.radius(c.origin) - radius*cos
}

func (c cone) unproject(x, y float64) (lon, lat float64) {
	sign := math.Copysign(1, c.spread)
	y = c.radius(c.origin) - y
	radius := sign * math.Hypot(x, y)
	// The radius falls by about one meter for each meter north, so Newton's method ends in a few steps.
	const step = 1e-4
	lat = c.origin
	for range 20 {
		here := c.radius(lat)
		change := (radius - here) * step / (c.radius(lat+step) - here)
		lat = max(-89.9, min(89.9, lat+change))
		if math.Abs(change) < 1e-9 {
			break
		}
	}
	return math.Atan2(sign*x, sign*y) / c.spread / radian, lat
}

package mapsheet

import (
	"math"

	"github.com/paulmach/orb"

	"iap/internal/geo"
	"iap/internal/geo/crs"
)

// linear is a 2 by 2 matrix, row by row.
type linear [4]float64

func (m linear) apply(p orb.Point) orb.Point {
	return orb.Point{m[0]*p[0] + m[1]*p[1], m[2]*p[0] + m[3]*p[1]}
}

func (m linear) inverse() linear {
	d := m[0]*m[3] - m[1]*m[2]
	return linear{m[3] / d, -m[1] / d, -m[2] / d, m[0] / d}
}

// projection lays the globe on the sheet's plane, in meters on the ground from the sheet's middle, with y up.
// The plane is a coordinate system that is only stretched and turned, so a base in that system needs no warping.
type projection struct {
	system crs.System
	origin orb.Point
	// toPlane and toSystem convert offsets from the origin.
	toPlane, toSystem linear
}

// mostTilt is how many degrees a system's own north may lean before the sheet is turned upright. Below it, a base
// stays square to the paper.
const mostTilt = 5

// newProjection returns a plane that is true to scale and shape at a position.
func newProjection(system crs.System, at geo.Point) projection {
	// East has no meaning at a pole, so the measurement is taken a little away from it.
	at.Lat = max(-89.9, min(89.9, at.Lat))
	p := projection{system: system}
	p.origin[0], p.origin[1] = system.Project(at)

	const step = 1e-4
	perLat, perLon := at.MetersPerDegree()
	east := p.offset(geo.Point{Lat: at.Lat, Lon: at.Lon + step})
	north := p.offset(geo.Point{Lat: at.Lat + step, Lon: at.Lon})
	toGround := linear{east[0] / (step * perLon), north[0] / (step * perLat), east[1] / (step * perLon), north[1] / (step * perLat)}.inverse()

	up := toGround.apply(orb.Point{0, 1})
	if math.Abs(math.Atan2(up[0], up[1])) > mostTilt*radian {
		x, y := at.Zone().Project(at)
		up = toGround.apply(p.offset(at.Zone().Unproject(x, y+10)))
	}
	sin, cos := math.Sincos(math.Atan2(up[0], up[1]))
	turn := linear{cos, -sin, sin, cos}
	x, y := turn.apply(toGround.apply(orb.Point{1, 0})), turn.apply(toGround.apply(orb.Point{0, 1}))
	p.toPlane = linear{x[0], y[0], x[1], y[1]}
	p.toSystem = p.toPlane.inverse()
	return p
}

// offset returns a position's coordinates in the system, less the origin's.
func (p projection) offset(at geo.Point) orb.Point {
	x, y := p.system.ProjectNear(p.origin[0], at)
	return orb.Point{x - p.origin[0], y - p.origin[1]}
}

func (p projection) forward(at geo.Point) orb.Point { return p.toPlane.apply(p.offset(at)) }

func (p projection) inverse(at orb.Point) geo.Point {
	at = along(p.origin, p.toSystem.apply(at), 1)
	return p.system.Unproject(at[0], at[1])
}

// fromSystem converts the system's own coordinates, which may count longitude past the antimeridian.
func (p projection) fromSystem(at orb.Point) orb.Point {
	return p.toPlane.apply(along(at, p.origin, -1))
}

package mapsheet

import (
	"errors"
	"math"
	"slices"

	"github.com/paulmach/orb"

	"iap/internal/figure/geodata"
	"iap/internal/geo"
	"iap/internal/geo/crs"
)

// ground is what a sheet must show.
type ground struct {
	projection
	bound  orb.Bound // in the plane
	center geo.Point
	padded bool // features come up to its edge, and need room for their symbols
}

// reach is how many degrees from its middle a sheet can show before the projection fails.
const reach = 50

const strayHint = "look for a stray point or a missing minus sign, or set an extent in its .toml"

// leastOnBase is the least ground, in meters across, that a sheet shows of a large base. Any closer, a topo map is a blur.
const leastOnBase = 2000

func survey(spec Spec) (ground, error) {
	points, areFeatures := spec.mustShow()
	if len(points) == 0 {
		return ground{}, errors.New("the map has nothing to draw; give it layers or a base")
	}
	center, span := middle(points)
	if slices.ContainsFunc(points, func(p geo.Point) bool { return isFar(center, p) }) {
		return ground{}, errors.New("the map reaches too far around the globe for one sheet; " + strayHint)
	}
	system := crs.Local(center.Lon)
	switch {
	case spec.Base != nil:
		system = spec.Base.System
		if isFar(center, spec.Base.Outline()[0]) {
			return ground{}, errors.New("the base is in another part of the world than the rest of the map; check the extent, the world file and crs")
		}
	case span < 3 && center.OnGrid():
		system = crs.UTM(center.Zone()) // so that the grid is square to the paper
	}
	g := ground{projection: newProjection(system, center), padded: areFeatures}
	if spec.Base != nil {
		// A base can count its longitudes past the antimeridian, and the origin must count the same way.
		g.origin[0], _ = system.ProjectNear(spec.Base.At(0.5, 0.5)[0], center)
	}
	g.bound = g.forward(points[0]).Bound()
	for _, p := range points {
		g.bound = g.bound.Extend(g.forward(p))
	}
	if spec.Base != nil && areFeatures {
		g.bound = g.bound.Union(g.bound.Center().Bound().Pad(leastOnBase / 2))
	}
	g.center = g.inverse(g.bound.Center())
	if !(g.width()+g.height() < 1e8) {
		return ground{}, errors.New("the map's features lie far from its base; check the world file and crs")
	}
	return g, nil
}

// mustShow returns the positions that the frame must hold, and whether they are all of features.
func (spec Spec) mustShow() (points []geo.Point, areFeatures bool) {
	if e := spec.Extent; e != nil {
		return []geo.Point{e.A, e.B}, false
	}
	// A layer of nothing but roads or contours can cover a whole county, so the incident's layers set the frame.
	var incident, land []geo.Point
	for _, layer := range spec.Layers {
		if slices.ContainsFunc(layer.Features, func(f geodata.Feature) bool { return f.Ground == "" }) {
			incident = appendPositions(incident, layer)
		} else {
			land = appendPositions(land, layer)
		}
	}
	switch {
	case spec.Base != nil && (spec.Base.ShowWhole || len(incident) == 0):
		return append(spec.Base.Outline(), incident...), false
	case spec.Base == nil && len(incident) <= 1:
		return append(land, incident...), true
	}
	return incident, true
}

func appendPositions(points []geo.Point, layer *geodata.Layer) []geo.Point {
	for _, f := range layer.Features {
		points = append(points, f.Points...)
		for _, line := range slices.Concat(f.Lines, slices.Concat(f.Areas...)) {
			points = append(points, line...)
		}
	}
	return points
}

// middle returns the middle of some points and their span of longitude, taken the short way around.
func middle(points []geo.Point) (center geo.Point, span float64) {
	first := points[0]
	b := orb.Point{0, first.Lat}.Bound()
	for _, p := range points {
		b = b.Extend(orb.Point{geo.WrapLon(p.Lon - first.Lon), p.Lat})
	}
	return geo.Point{Lat: b.Center()[1], Lon: geo.WrapLon(first.Lon + b.Center()[0])}, b.Right() - b.Left()
}

func isFar(a, b geo.Point) bool {
	cosine := math.Sin(a.Lat*radian)*math.Sin(b.Lat*radian) + math.Cos(a.Lat*radian)*math.Cos(b.Lat*radian)*math.Cos((a.Lon-b.Lon)*radian)
	return cosine < math.Cos(reach*radian)
}

func (g ground) width() float64  { return g.bound.Right() - g.bound.Left() }
func (g ground) height() float64 { return g.bound.Top() - g.bound.Bottom() }

// isSpot reports whether the ground is too small to suggest a scale.
func (g ground) isSpot() bool { return g.width() < 10 && g.height() < 10 }

// view places the ground in a frame on the page, whose y runs down.
type view struct {
	ground
	frame    orb.Bound
	scale    int
	perMeter float64 // points on paper for a meter of ground
}

const pointsPerMeter = 72 / 0.0254

func (g ground) view(frame orb.Bound) view {
	room := frame
	if g.padded {
		room = frame.Pad(-22)
	}
	scale := roundScale(pointsPerMeter * max(g.width()/(room.Right()-room.Left()), g.height()/(room.Top()-room.Bottom())))
	if g.isSpot() {
		scale = 12000
	}
	return view{ground: g, frame: frame, scale: scale, perMeter: pointsPerMeter / float64(scale)}
}

// roundScale rounds a scale up to one that is easy to say, such as 1:24,000.
func roundScale(least float64) int {
	for power := 10; ; power *= 10 {
		for _, n := range []int{10, 11, 12, 14, 15, 16, 18, 20, 22, 24, 25, 28, 30, 32, 36, 40, 45, 50, 55, 60, 65, 70, 75, 80, 90} {
			if scale := n * power; float64(scale) >= least && scale >= 500 {
				return scale
			}
		}
	}
}

func (v view) planeToPage(p orb.Point) orb.Point {
	from, to := v.bound.Center(), v.frame.Center()
	return orb.Point{to[0] + (p[0]-from[0])*v.perMeter, to[1] - (p[1]-from[1])*v.perMeter}
}

func (v view) toPage(p geo.Point) orb.Point { return v.planeToPage(v.forward(p)) }

func (v view) toGround(p orb.Point) geo.Point {
	from, to := v.frame.Center(), v.bound.Center()
	return v.inverse(orb.Point{to[0] + (p[0]-from[0])/v.perMeter, to[1] - (p[1]-from[1])/v.perMeter})
}

// path returns points on the page, without those on the far side of the globe, where the projection folds over.
func (v view) path(points []geo.Point) orb.LineString {
	line := make(orb.LineString, 0, len(points))
	for _, p := range points {
		if math.Abs(geo.WrapLon(p.Lon-v.center.Lon)) < 80 || math.Abs(p.Lat) > 30 && p.Lat*v.center.Lat > 0 {
			line = append(line, v.toPage(p))
		}
	}
	return line
}

// north returns the direction of true north at the center, in degrees clockwise from the top of the page.
func (v view) north() float64 {
	at := geo.Point{Lat: min(v.center.Lat, 89.99), Lon: v.center.Lon}
	return bearing(v.toPage(at), v.toPage(geo.Point{Lat: at.Lat + 1e-4, Lon: at.Lon})) + 90
}

// convergence returns the angle from true north clockwise to grid north at the center.
func (v view) convergence() float64 {
	zone := v.center.Zone()
	east, north := zone.Project(v.center)
	return bearing(v.toPage(v.center), v.toPage(zone.Unproject(east, north+10))) + 90 - v.north()
}

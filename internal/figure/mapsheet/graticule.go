package mapsheet

import (
	"math"
	"slices"
	"strings"

	"github.com/paulmach/orb"

	"iap/internal/geo"
	"iap/internal/geo/crs"
)

// addGraticule marks latitude and longitude, and the edges between zones.
func (g *grid) addGraticule() {
	center := g.view.center
	var offsets orb.MultiPoint
	for _, p := range g.samples {
		offsets = append(offsets, orb.Point{center.Lon + geo.WrapLon(p.Lon-center.Lon), p.Lat})
	}
	b := offsets.Bound()
	b = b.Pad(min(b.Max[0]-b.Min[0], b.Max[1]-b.Min[1]) / 20)
	line := func(axis int, value float64, wanted func(geo.Point) bool) []orb.LineString {
		from, to := b.Min, b.Max
		from[axis], to[axis] = value, value
		return g.trace(straight(crs.System{}, from, to), wanted)
	}
	for axis, edge := range []side{top, right} {
		// In thousandths of a minute, as geo.Point prints them.
		steps := []int{10, 20, 50, 100, 200, 500, 1000, 2000, 5000, 10_000, 15_000, 30_000, 60_000, 120_000, 300_000, 600_000, 1_800_000}
		i := slices.IndexFunc(steps, func(step int) bool { return (b.Max[axis]-b.Min[axis])*60000/float64(step) <= 7 })
		step := steps[(i+len(steps))%len(steps)]
		for n := math.Ceil(b.Min[axis] * 60000 / float64(step)); n*float64(step) < b.Max[axis]*60000; n++ {
			value := n * float64(step) / 60000
			text := geo.Point{Lon: geo.WrapLon(value)}.Longitude()
			if edge == right {
				text = geo.Point{Lat: value}.Latitude()
			}
			lines := line(axis, value, func(geo.Point) bool { return true })
			g.addTicks(tick{side: edge, after: trimMinutes(text, step)}, lines)
			if g.interval == 0 {
				g.lines = append(g.lines, lines...)
			}
		}
	}
	for lon := math.Ceil(b.Min[0]/3) * 3; g.interval > 0 && lon < b.Max[0]; lon += 3 {
		g.zoneEdges = append(g.zoneEdges, line(0, lon, func(p geo.Point) bool {
			return p.OnGrid() && geo.Point{Lat: p.Lat, Lon: geo.WrapLon(lon - 1)}.Zone() != geo.Point{Lat: p.Lat, Lon: geo.WrapLon(lon + 1)}.Zone()
		})...)
	}
}

// trimMinutes drops the decimals of a minute that every tick at this step would have as zeros.
func trimMinutes(text string, step int) string {
	for _, zero := range []string{"0'", "0'", ".0'"} {
		if step%10 != 0 {
			break
		}
		text = strings.Replace(text, zero, "'", 1)
		step = step / 10
	}
	return text
}

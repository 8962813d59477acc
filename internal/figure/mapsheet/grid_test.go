package mapsheet

import (
	"math"
	"strconv"
	"testing"

	"github.com/paulmach/orb"
	"pgregory.net/rapid"

	"iap/internal/geo"
	"iap/internal/testkit/seeded"
)

// anySheet shows from 300 m to 80 km of ground, anywhere on the grid.
func anySheet(t *rapid.T) Spec {
	center := geo.Point{Lat: float64(rapid.IntRange(-7500, 7500).Draw(t, "lat")) / 100, Lon: float64(rapid.IntRange(-18000, 18000).Draw(t, "lon")) / 100}
	half := float64(rapid.IntRange(150, 40_000).Draw(t, "half"))
	return letter(point("A", offset(center, -half, -half)), point("B", offset(center, half, half)))
}

func TestScaleAndNorthAreTrue(t *testing.T) {
	seeded.Check(t, func(t *rapid.T) {
		v := must(survey(anySheet(t)))(t).view(box(0, 0, 500, 500))
		const inch = 72
		meters := 0.0254 * float64(v.scale)
		from, east, north := v.toPage(v.center), v.toPage(offset(v.center, meters/10, 0)), v.toPage(offset(v.center, 0, meters/10))
		for _, to := range []orb.Point{east, north} {
			if got := 10 * distance(from, to); math.Abs(got-inch) > 0.05 {
				t.Fatalf("at 1:%d, %g m is %g points", v.scale, meters, got)
			}
		}
		if got := bearing(from, north) + 90; math.Abs(got-v.north()) > 0.05 {
			t.Fatalf("north is at %g°, and the arrow at %g°", got, v.north())
		}
	})
}

func TestScaleBar(t *testing.T) {
	var out canvas
	drawBar(&out, 10, 0, 3.7, 30, "km")
	wantAll(t, out.String(), `<rect x="70" y="0" width="30"`, `<text x="40" y="-2.5" font-size="6.8" text-anchor="middle">1<`, `<text x="100" y="-2.5" font-size="6.8" text-anchor="middle">3<`)
	for most, want := range map[float64]float64{0.5: 0.5, 0.7: 0.5, 0.9: 0.75, 1: 1, 1.9: 1.5, 7.9: 6, 999: 800} {
		if got, _ := roundLength(most); math.Abs(got-want) > 1e-9 {
			t.Errorf("the bar in %g units is %g long, want %g", most, got, want)
		}
	}
}

// Each value in the margin is the easting or northing of the ground where its line meets the frame.
func TestGridValuesAreTrue(t *testing.T) {
	seeded.Check(t, func(t *rapid.T) {
		s := sceneOf(t, anySheet(t))
		var counts [2]int
		for _, tick := range s.grid.ticks {
			if tick.side != bottom && tick.side != left {
				continue
			}
			counts[tick.side]++
			p := s.view.toGround(tick.at)
			east, north := p.Zone().Project(p)
			said := must(strconv.ParseFloat(tick.before+tick.large+(tick.after + "000")[:3], 64))(t)
			// A zone's edge or the equator can be either side of a tick.
			onEdge := math.Abs(math.Remainder(p.Lon, 3)) < 1e-4
			if off := math.Remainder([]float64{east, north}[tick.side]-said, 1e7); math.Abs(off)*s.view.perMeter > 0.3 && !onEdge {
				t.Fatalf("the line marked %.0f is at %s", said, p.UTM())
			}
		}
		if counts[bottom] < 2 || counts[left] < 2 {
			t.Fatalf("only %v grid lines are labeled at 1:%d", counts, s.view.scale)
		}
	})
}

func TestEdges(t *testing.T) {
	for _, c := range []struct {
		center geo.Point
		want   []string
	}{
		{geo.Point{Lat: 46.5, Lon: -120}, []string{"10T GS", "11T KM", "A double line divides zones"}},
		{geo.Point{Lat: 51.8, Lon: 180}, []string{"60U YC", "1U BT", "179° 58' E", "179° 58' W"}},
		{geo.Point{Lat: 0, Lon: 33.5}, []string{"36N WF", "36M WE", "99 99"}},
		{geo.Point{Lat: -85, Lon: 10}, []string{"Latitude and longitude", "85° 00' S"}},
	} {
		wantAll(t, lettering(t, must(Draw(letter(fire("", c.center, 3000, 30))))(t)), c.want...)
	}
}

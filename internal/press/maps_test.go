package press_test

import (
	"bytes"
	"fmt"
	"image/png"
	"math"
	"strings"
	"testing"

	"iap/internal/browser"
	"iap/internal/diag"
	"iap/internal/geo"
	"iap/internal/press"
	"iap/internal/render"
	"iap/internal/testkit/gdaltest"
	"iap/internal/testkit/plantest"
)

// On the sheets below, 10 m is about half a point. The hot spot is the only red on them.
const hotSpotMaps = `
-- maps/points.geojson --
[{"properties": {"name": "Hot spot"}, "geometry": {"type": "Point", "coordinates": [-121.1234, 46.8567]}},
 {"properties": {"name": "DP-1"}, "geometry": {"type": "Point", "coordinates": [-121.22, 46.82]}}]
-- maps/grid.toml --
layers = ["points.geojson"]
-- maps/turned.toml --
title = "A title that is long enough to take a second line, so that the browser has to shrink the drawing to fit it on the sheet below"
layers = ["points.geojson"]
base = "white.png"
crs = "EPSG:5070"
paper = "a4"
-- maps/white.pgw --
9000 0 0 -9000 -1904000 2904000
`

func TestGDALFindsAKnownPointOnAMapsOwnPDF(t *testing.T) {
	hotSpot := geo.Point{Lat: 46.8567, Lon: -121.1234}
	folder := gdaltest.New(t)
	folder.Run("", "gdal_create", "-outsize", "1", "1", "-burn", "255", "-of", "PNG", "white.png")
	newSet := func(archive string) *press.Set {
		p := plantest.Plan(t, archive+"-- maps/white.png --\n"+string(folder.Read("white.png")))
		p.LoadFigures()
		return &press.Set{Plan: p, Pages: render.New(p.Incident, &diag.List{}).Period(p, render.Options{PDFs: true})}
	}
	b := browser.New("")
	t.Cleanup(b.Close)
	issued := newSet(hotSpotMaps)
	if err := issued.PrintAll(t.Context(), b); err != nil {
		t.Fatal(err)
	}
	// A plan that was issued with its map framed another way must not be given today's coordinates.
	reframed := newSet(strings.Replace(hotSpotMaps, "-121.22,", "-121.25,", 1))
	reframed.Whole = issued.Whole
	if err := reframed.PrintAll(t.Context(), b); err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct {
		set  *press.Set
		stem string
	}{{issued, "map-grid"}, {issued, "map-turned"}, {reframed, "map-grid"}} {
		set, page := c.set, c.set.Plan.Page(c.stem)
		data, err := set.Alone(page)
		if err != nil {
			t.Fatal(err)
		}
		folder.Write("map.pdf", data)
		// GDAL redraws the ground around the point, 4 m to a pixel, so the symbol must be in the middle.
		const half = 400
		x, y := hotSpot.Zone().Project(hotSpot)
		args := strings.Fields(fmt.Sprintf("-overwrite -oo DPI=300 -t_srs EPSG:32610 -tr 4 4 -te %f %f %f %f -of PNG map.pdf around.png", x-half, y-half, x+half, y+half))
		folder.Run("", "gdalwarp", args...)
		east, north := middleOfRed(t, folder.Read("around.png"))
		off := 4 * math.Hypot(east-half/4, north-half/4)
		if !(off <= 10) {
			t.Errorf("on %s the point is %.1f m from its place", page.Stem, off)
		}
		t.Logf("%s at 1:%d is %.1f m off", c.stem, page.Figure.Map.Scale, off)
	}
}

// middleOfRed returns the middle of a picture's red pixels.
func middleOfRed(t *testing.T, data []byte) (x, y float64) {
	img, err := png.Decode(bytes.NewReader(data))
	if err != nil {
		t.Fatal(err)
	}
	count := 0.0
	size := img.Bounds().Size()
	for i := range size.X * size.Y {
		if r, g, _, _ := img.At(i%size.X, i/size.X).RGBA(); r > g+0x6000 {
			x += float64(i%size.X) + 0.5
			y += float64(i/size.X) + 0.5
			count++
		}
	}
	return x / count, y / count
}

package mapsheet

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"image/png"
	"math"
	"testing"

	"iap/internal/figure/basemap"
	"iap/internal/figure/picture"
	"iap/internal/geo"
)

func TestBaseLiesUnderItsFeatures(t *testing.T) {
	img := picture.Picture{Ext: ".png", Data: []byte("x"), PixelsW: 400, PixelsH: 200}
	for _, beside := range []basemap.Beside{
		{World: "0.0001 0 0 -0.0001 -121.2 46.9"},
		{World: "0.0001 0 0 -0.0001 179.99 51.8"},
		{World: "10 0 0 -10 500005 5199995", CRS: "EPSG:26910"},
		{World: "20 0 0 -20 -13358328.9 5621511.5", CRS: "Web Mercator"},
		{World: "30 0 0 -30 -1903638 2904461", CRS: "EPSG:5070"},
	} {
		base := must(basemap.FromPicture(img, beside))(t)
		spec := letter(point("Corner", base.Outline()[2]))
		spec.Base = base
		s := sceneOf(t, spec)
		v := s.view
		if corner := v.onPage(base, 1, 1); len(s.items) != 1 || distance(corner, s.items[0].at) > 0.05 {
			t.Errorf("%v: the corner is at %v, and the point at %v", beside, corner, v.toPage(base.Outline()[2]))
		}
		// The national Albers grid leans 15 degrees here, and is not true to shape.
		east := distance(v.toPage(v.center), v.toPage(offset(v.center, 100, 0))) / v.perMeter
		north := distance(v.toPage(v.center), v.toPage(offset(v.center, 0, 100))) / v.perMeter
		if math.Abs(v.north()) > 2 || math.Abs(east-100)+math.Abs(north-100) > 0.1 {
			t.Errorf("%v: north is at %.1f°, and 100 m measures %.2f east and %.2f north", beside, v.north(), east, north)
		}
		if sheet := must(Draw(spec))(t); sheet.Warnings != nil {
			t.Errorf("%v: %q", beside, sheet.Warnings)
		}
	}
}

func TestASheetTakesOnlyItsPartOfTheBase(t *testing.T) {
	whole := image.NewGray(image.Rect(0, 0, 1000, 800))
	whole.SetGray(700, 200, color.Gray{Y: 255})
	var file bytes.Buffer
	must(0, png.Encode(&file, whole))(t)
	spot := geo.Zone{Number: 10}.Unproject(507_000, 5_198_000)
	base := must(basemap.FromPicture(must(picture.Prepare("topo.png", file.Bytes()))(t), basemap.Beside{World: "10 0 0 -10 500000 5200000", CRS: "UTM 10 north"}))(t)
	spec := Spec{W: 560, H: 670, Base: base, Extent: &Extent{offset(spot, -400, -900), offset(spot, 900, 300)}}
	v := sceneOf(t, spec).view
	part := must(v.cutBase(base))(t)
	img := must(png.Decode(bytes.NewReader(part.Picture.Data)))(t).(*image.Gray)
	size, white, w := img.Rect.Size(), bytes.IndexByte(img.Pix, 255), part.Window
	got := v.onPage(base, w.Left+(w.Right-w.Left)*(float64(white%size.X)+0.5)/float64(size.X), w.Top+(w.Bottom-w.Top)*(float64(white/size.X)+0.5)/float64(size.Y))
	if size.X > 200 || distance(got, v.toPage(spot)) > 0.05 {
		t.Errorf("in a part %d wide, the white pixel is at %v, want %v", size.X, got, v.toPage(spot))
	}
	spec.Extent = &Extent{offset(spot, 30_000, 0), offset(spot, 31_000, 1000)}
	wantAll(t, fmt.Sprint(must(Draw(spec))(t).Warnings), "the base lies apart")

	// A topo that was not cut for this map does not set its frame.
	base.ShowWhole = false
	spec = letter(point("ICP", spot))
	spec.Base = base
	if scale := sceneOf(t, spec).view.scale; scale != 12_000 {
		t.Errorf("one point on a large base is drawn at 1:%d", scale)
	}
}

package mapsheet

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"image/png"
	"slices"
	"testing"

	"iap/internal/figure/picture"
	"iap/internal/geo"
)

func TestBaseLiesWhereItsWorldFileSays(t *testing.T) {
	img := picture.Picture{Ext: ".png", Data: []byte("x"), PixelsW: 400, PixelsH: 200}
	for _, c := range []struct {
		crs, world string
		topLeft    geo.Point
	}{
		{"", "0.0001\r\n0\r\n0\r\n-0.0001\r\n-121.19995\r\n46.89995\r\n", geo.Point{Lat: 46.9, Lon: -121.2}},
		{"EPSG:26910", "10 0 0 -10 500005 5199995", geo.Zone{Number: 10}.Unproject(500_000, 5_200_000)},
		{"UTM 56 south", "2,5 0 0 -2,5 250001,25 6269998,75", geo.Zone{Number: 56, South: true}.Unproject(250_000, 6_270_000)},
		{"Web Mercator", "20 0 0 -20 -13358328.9 5621511.5", geo.Point{Lat: 45, Lon: -120}},
	} {
		spec := letter(point("Corner", c.topLeft))
		spec.Base = must(NewBase(img, c.world, c.crs))(t)
		s := sceneOf(t, spec)
		if corner := s.view.planeToPage(spec.Base.corner); len(s.items) != 1 || distance(corner, s.items[0].at) > 0.05 {
			t.Errorf("%q: the corner is at %v, and the point at %v", c.crs, corner, s.view.toPage(c.topLeft))
		}
		if sheet := must(Draw(spec))(t); sheet.Warnings != nil {
			t.Errorf("%q: %q", c.crs, sheet.Warnings)
		}
	}
	for want, c := range map[string][2]string{
		"six numbers":      {"10 0 0 -10 500005", ""},
		"not in degrees":   {"10 0 0 -10 500005 5199995", ""},
		"do not fit":       {"0.1 0 0 -0.1 -121 46", "UTM 10 north"},
		"a northern band":  {"10 0 0 -10 500005 5199995", "UTM 10S"},
		"cannot be used; ": {"10 0 0 -10 500005 5199995", "EPSG:2927"},
	} {
		_, err := NewBase(img, c[0], c[1])
		wantAll(t, fmt.Sprint(err), want)
	}
	if got := WorldFileNames("Topo.JPEG"); !slices.Equal(got, []string{"Topo.jgw", "Topo.jpegw", "Topo.wld"}) {
		t.Errorf("world files are %q", got)
	}
}

func TestAnExtentTakesOnlyItsPartOfTheBase(t *testing.T) {
	whole := image.NewGray(image.Rect(0, 0, 1000, 800))
	whole.SetGray(700, 200, color.Gray{Y: 255})
	var file bytes.Buffer
	must(0, png.Encode(&file, whole))(t)
	spot := geo.Zone{Number: 10}.Unproject(507_000, 5_198_000)
	spec := Spec{W: 560, H: 670, Extent: &Extent{offset(spot, -400, -900), offset(spot, 900, 300)},
		Base: must(NewBase(must(picture.Prepare("topo.png", file.Bytes()))(t), "10 0 0 -10 500000 5200000", "UTM 10 north"))(t)}
	v := sceneOf(t, spec).view
	part := must(spec.Base.within(v))(t)
	img := must(png.Decode(bytes.NewReader(part.picture.Data)))(t).(*image.Gray)
	w, h, i := img.Rect.Dx(), img.Rect.Dy(), bytes.IndexByte(img.Pix, 255)
	if got := v.planeToPage(part.at((float64(i%w)+0.5)/float64(w), (float64(i/w)+0.5)/float64(h))); w > 200 || distance(got, v.toPage(spot)) > 0.05 {
		t.Errorf("in a part %d wide, the white pixel is at %v, want %v", w, got, v.toPage(spot))
	}
	spec.Extent = &Extent{offset(spot, 30_000, 0), offset(spot, 31_000, 1000)}
	wantAll(t, fmt.Sprint(must(Draw(spec))(t).Warnings), "the base picture lies apart")
}

func TestCRSOf(t *testing.T) {
	for prj, want := range map[string]string{
		`PROJCS["NAD_1983_UTM_Zone_10N",GEOGCS["GCS_North_American_1983"`: "UTM 10 north",
		`PROJCRS["WGS 84 / UTM zone 56S",`:                                "UTM 56 south",
		`PROJCS["WGS_1984_Web_Mercator_Auxiliary_Sphere",`:                "Web Mercator",
		`GEOGCS["GCS_WGS_1984",`:                                          "degrees",
		`PROJCS["NAD_1927_UTM_Zone_10N",`:                                 "NAD_1927_UTM_Zone_10N",
		`PROJCS["NAD83 / Washington South",`:                              "NAD83 / Washington South",
		"":                                                                "",
	} {
		if got := CRSOf(prj); got != want {
			t.Errorf("%s: got %q, want %q", prj, got, want)
		}
	}
}

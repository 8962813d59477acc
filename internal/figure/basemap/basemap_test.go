package basemap

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"image/png"
	"math"
	"slices"
	"strings"
	"testing"

	"iap/internal/figure/picture"
	"iap/internal/geo"
	"iap/internal/pdf"
	"iap/internal/testkit/gdaltest"
)

func metersApart(a, b geo.Point) float64 {
	perLat, perLon := a.MetersPerDegree()
	return math.Hypot((a.Lat-b.Lat)*perLat, (a.Lon-b.Lon)*perLon)
}

func TestWorldFile(t *testing.T) {
	img := picture.Picture{Ext: ".png", Data: []byte("x"), PixelsW: 400, PixelsH: 200}
	for _, c := range []struct {
		beside  Beside
		topLeft geo.Point
	}{
		{Beside{World: "0.0001\r\n0\r\n0\r\n-0.0001\r\n-121.19995\r\n46.89995\r\n"}, geo.Point{Lat: 46.9, Lon: -121.2}},
		{Beside{World: "10 0 0 -10 500005 5199995", PRJ: `PROJCS["NAD_1983_UTM_Zone_10N"]`}, geo.Zone{Number: 10}.Unproject(500_000, 5_200_000)},
		{Beside{World: "2,5 0 0 -2,5 250001,25 6269998,75", CRS: "UTM 56 south"}, geo.Zone{Number: 56, South: true}.Unproject(250_000, 6_270_000)},
		{Beside{World: "20 0 0 -20 -13358328.9 5621511.5", CRS: "Web Mercator"}, geo.Point{Lat: 45, Lon: -120}},
	} {
		if b, err := FromPicture(img, c.beside); err != nil || metersApart(b.Outline()[0], c.topLeft) > 0.1 {
			t.Errorf("%v: got %+v, %v", c.beside, b, err)
		}
	}
	for want, beside := range map[string]Beside{
		"six numbers":      {World: "10 0 0 -10 500005"},
		"not in degrees":   {World: "10 0 0 -10 500005 5199995"},
		"do not fit":       {World: "0.1 0 0 -0.1 -121 46", CRS: "UTM 10 north"},
		"cannot be used; ": {World: "10 0 0 -10 500005 5199995", CRS: "EPSG:2927"},
	} {
		if _, err := FromPicture(img, beside); !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	if got := WorldFileNames("Topo.JPEG"); !slices.Equal(got, []string{"Topo.jgw", "Topo.jpegw", "Topo.wld"}) {
		t.Errorf("world files are %q", got)
	}
}

// spot is where the black square of the test's picture lies.
var spot = geo.Zone{Number: 10}.Unproject(641_400, 5_190_600)

// topo returns a folder with utm.tif: 2 km of white ground, with a black square at spot.
func topo(t testing.TB) gdaltest.Folder {
	img := image.NewRGBA(image.Rect(0, 0, 400, 400))
	draw.Draw(img, img.Rect, image.White, image.Point{}, draw.Src)
	draw.Draw(img, image.Rect(276, 76, 284, 84), image.Black, image.Point{}, draw.Src)
	var file bytes.Buffer
	if err := png.Encode(&file, img); err != nil {
		t.Fatal(err)
	}
	folder := gdaltest.New(t)
	folder.Write("in.png", file.Bytes())
	folder.Run("", "gdal_translate", "-a_srs", "EPSG:26910", "-a_ullr", "640000", "5191000", "642000", "5189000", "in.png", "utm.tif")
	return folder
}

// findSquare returns the position of the black square, from a window that is cut around it.
func findSquare(t *testing.T, b *Base) geo.Point {
	t.Helper()
	part, err := b.Cut(picture.Window{Left: 0.45, Top: 0.05, Right: 0.9, Bottom: 0.5}, 700)
	if err != nil {
		t.Fatal(err)
	}
	img, _, err := image.Decode(bytes.NewReader(part.Picture.Data))
	if err != nil {
		t.Fatal(err)
	}
	var square image.Rectangle
	size := img.Bounds().Size()
	for i := range size.X * size.Y {
		if x, y := i%size.X, i/size.X; color.GrayModel.Convert(img.At(x, y)).(color.Gray).Y < 128 {
			square = square.Union(image.Rect(x, y, x+1, y+1))
		}
	}
	w := part.Window
	at := b.At(w.Left+(w.Right-w.Left)*float64(square.Min.X+square.Max.X)/2/float64(size.X),
		w.Top+(w.Bottom-w.Top)*float64(square.Min.Y+square.Max.Y)/2/float64(size.Y))
	return b.System.Unproject(at[0], at[1])
}

func TestGeoTIFF(t *testing.T) {
	folder := topo(t)
	for i, command := range [][]string{
		{"gdal_translate", "-co", "COMPRESS=JPEG", "-co", "PHOTOMETRIC=YCBCR", "-co", "TILED=YES"},
		{"gdal_translate", "-co", "COMPRESS=LZW", "-co", "ENDIANNESS=BIG", "-mo", "AREA_OR_POINT=Point"},
		{"gdalwarp", "-dstalpha", "-t_srs", "EPSG:4326", "-co", "COMPRESS=DEFLATE"},
		{"gdalwarp", "-dstalpha", "-t_srs", "+proj=lcc +lat_1=47.3 +lat_2=45.8 +lat_0=45.3 +lon_0=-120.5 +x_0=500000 +datum=NAD83 +units=us-ft"},
	} {
		name := fmt.Sprint(i, ".tif")
		folder.Run("", command[0], append(command[1:], "utm.tif", name)...)
		b, err := FromTIFF(folder.Read(name), Beside{})
		if err != nil {
			t.Errorf("%q: %v", command, err)
		} else if off := metersApart(findSquare(t, b), spot); off > 5 {
			t.Errorf("%q: the square is %.1f m off", command, off)
		}
	}
	for want, args := range map[string][]string{
		"does not say where": {"-co", "PROFILE=BASELINE"},
		"EPSG:26710":         {"-a_srs", "EPSG:26710"},
		"measurements":       {"-ot", "Float32", "-b", "1"},
		"limit is 200":       {"-outsize", "20000", "10001", "-srcwin", "900", "900", "1", "1", "-b", "1", "-co", "SPARSE_OK=TRUE", "-co", "TILED=YES"},
	} {
		folder.Run("", "gdal_translate", append(args, "utm.tif", "bad.tif")...)
		if _, err := FromTIFF(folder.Read("bad.tif"), Beside{}); !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestGeoreferencedPDF(t *testing.T) {
	folder := topo(t)
	for _, encoding := range []string{"ISO32000", "OGC_BP"} {
		folder.Run("", "gdal_translate", "-of", "PDF", "-co", "GEO_ENCODING="+encoding, "-co", "LEFT_MARGIN=40", "-co", "BOTTOM_MARGIN=90", "utm.tif", "out.pdf")
		doc, err := pdf.Open(folder.Read("out.pdf"))
		if err != nil {
			t.Fatal(err)
		}
		b, err := FromPDF(doc)
		if err != nil {
			t.Fatal(encoding, err)
		}
		if off := metersApart(findSquare(t, b), spot); off > 5 {
			t.Errorf("%s: the square is %.1f m off", encoding, off)
		}
		corner := geo.Zone{Number: 10}.Unproject(640_000, 5_189_000)
		if !slices.ContainsFunc(b.Outline(), func(p geo.Point) bool { return metersApart(p, corner) < 1 }) {
			t.Errorf("%s: the margins are not left out of %v", encoding, b.Outline())
		}
	}
}

// pageWith returns a PDF of one page, 200 points square, with more entries.
func pageWith(entries string) []byte {
	return []byte("%PDF-1.4\n1 0 obj <</Type/Catalog/Pages 2 0 R>> endobj\n2 0 obj <</Type/Pages/Kids[3 0 R]/Count 1>> endobj\n" +
		"3 0 obj <</Type/Page/Parent 2 0 R/MediaBox[0 0 200 200]" + entries + ">> endobj\ntrailer <</Root 1 0 R/Size 4>>\n")
}

const (
	zone10     = `/Projection<</ProjectionType(UT)/Zone(10)/Hemisphere(N)/Datum(NAR)>>`
	insetFirst = `/VP[<</BBox[0 0 20 20]/Measure<</Subtype/GEO/GPTS[40 -130 50 -130 50 -110 40 -110]/GCS<</EPSG 4326>>>>>>` +
		`<</BBox[20 200 200 20]/Measure<</Subtype/GEO/GPTS[46.9 -121.2 46.8 -121.2 46.8 -121.1 46.9 -121.1]/GCS<</EPSG 4269>>>>>>]`
)

func TestWaysToPlaceAPage(t *testing.T) {
	utm := geo.Zone{Number: 10}.Unproject
	for entries, topRight := range map[string]geo.Point{
		insetFirst: {Lat: 46.9, Lon: -121.1},
		`/LGIDict<</Registration[[(0)(0)(640000)(5189000)][(200)(0)(642000)(5189000)]]` + zone10 + `>>`: utm(642_000, 5_191_000),
		`/Rotate 90/LGIDict[<</CTM[10 0 0 10 640000 5189000]` + zone10 + `>>]`:                          utm(640_000, 5_191_000),
	} {
		doc, err := pdf.Open(pageWith(entries))
		if err != nil {
			t.Fatal(err)
		}
		b, err := FromPDF(doc)
		if err != nil {
			t.Fatal(entries, err)
		}
		if at := b.At(1, 0); metersApart(b.System.Unproject(at[0], at[1]), topRight) > 0.1 {
			t.Errorf("%s: the top right corner is at %v", entries, at)
		}
	}
	for entries, want := range map[string]string{
		"": "does not say where",
		`/LGIDict<</CTM[10 0 0 10 640000 5189000]/Projection<</ProjectionType(UT)/Zone 10/Datum(NAS)>>>>`: "NAD 27",
		strings.Replace(insetFirst, "46.9 -121.1]", "46.95 -121.1]", 1):                                   "do not agree",
	} {
		doc, err := pdf.Open(pageWith(entries))
		if err == nil {
			_, err = FromPDF(doc)
		}
		if !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func FuzzGeoTIFF(f *testing.F) {
	folder := topo(f)
	folder.Run("", "gdal_translate", "-outsize", "4", "4", "utm.tif", "small.tif")
	f.Add(folder.Read("small.tif"))
	f.Fuzz(func(t *testing.T, data []byte) {
		b, err := FromTIFF(data, Beside{})
		if err == nil && !b.Outline()[0].Valid() {
			t.Errorf("the corner is at %v", b.Outline()[0])
		}
	})
}

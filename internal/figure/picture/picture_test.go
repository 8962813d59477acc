package picture

import (
	"bytes"
	"encoding/base64"
	"encoding/binary"
	"hash/crc32"
	"image"
	"image/color"
	"image/draw"
	"image/gif"
	"image/jpeg"
	"image/png"
	"math"
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/boombuler/barcode/qr"
)

// flag is white with a black top-left quarter.
func flag(w, h int) image.Image {
	img := image.NewGray(image.Rect(0, 0, w, h))
	draw.Draw(img, img.Rect, image.White, image.Point{}, draw.Src)
	draw.Draw(img, image.Rect(0, 0, w/2, h/2), image.Black, image.Point{}, draw.Src)
	return img
}

func encoded(t testing.TB, format string, img image.Image) []byte {
	t.Helper()
	var out bytes.Buffer
	var err error
	switch format {
	case "png":
		err = png.Encode(&out, img)
	case "gif":
		err = gif.Encode(&out, img, nil)
	default:
		err = jpeg.Encode(&out, img, nil)
	}
	if err != nil {
		t.Fatal(err)
	}
	return out.Bytes()
}

func chunk(kind, body string) []byte {
	out := append(binary.BigEndian.AppendUint32(nil, uint32(len(body))), kind+body...)
	return binary.BigEndian.AppendUint32(out, crc32.ChecksumIEEE(out[4:]))
}

func withSegment(photo []byte, marker byte, body string) []byte {
	return slices.Concat(photo[:2], []byte{0xff, marker, 0, byte(len(body) + 2)}, []byte(body), photo[2:])
}

func prepared(t *testing.T, name string, data []byte) (Picture, image.Image) {
	t.Helper()
	p, err := Prepare(name, data)
	if err != nil {
		t.Fatal(err)
	}
	img, _, err := image.Decode(bytes.NewReader(p.Data))
	if err != nil {
		t.Fatal(err)
	}
	return p, img
}

func TestPhotosAreTurnedUprightAndStripped(t *testing.T) {
	for orientation, dark := range map[byte]image.Point{1: {0, 0}, 2: {63, 0}, 3: {63, 31}, 4: {0, 31}, 5: {0, 0}, 6: {31, 0}, 7: {31, 63}, 8: {0, 63}} {
		exif := exifHeader + "MM\x00*\x00\x00\x00\x08\x00\x01\x01\x12\x00\x03\x00\x00\x00\x01\x00" + string(rune(orientation)) + "\x00\x00GPS 46N"
		p, img := prepared(t, "a.JPG", withSegment(encoded(t, "jpeg", flag(64, 32)), 0xe1, exif))
		if r, _, _, _ := img.At(dark.X, dark.Y).RGBA(); r > 0x2000 || (p.H > p.W) != (orientation > 4) || p.PixelsW != img.Bounds().Dx() {
			t.Errorf("orientation %d: %v, %v x %v", orientation, img.Bounds(), p.W, p.H)
		}
		if bytes.Contains(p.Data, []byte("GPS")) {
			t.Error("metadata was kept")
		}
	}
}

func TestSizeAndFormat(t *testing.T) {
	plain := encoded(t, "png", flag(600, 300))
	noise := image.NewGray(image.Rect(0, 0, 1200, 1000))
	random := rand.New(rand.NewPCG(1, 2))
	for i := range noise.Pix {
		noise.Pix[i] = uint8(random.Uint32())
	}
	for i, c := range []struct {
		data   []byte
		ext    string
		w      float64
		inches bool
		pixels int
	}{
		{plain, ".png", 450, false, 600},
		{slices.Concat(plain[:33], chunk("pHYs", "\x00\x00\x2e\x23\x00\x00\x2e\x23\x01"), plain[33:]), ".png", 144, true, 600},
		{withSegment(encoded(t, "jpeg", flag(600, 300)), 0xe0, "JFIF\x00\x01\x01\x01\x00\x96\x00\x96\x00\x00"), ".jpg", 288, true, 600},
		{encoded(t, "gif", flag(40, 20)), ".png", 30, false, 40},
		{encoded(t, "png", noise), ".jpg", 900, false, 1200},
		{encoded(t, "png", flag(32000, 20)), ".png", 24000, false, maxSide},
	} {
		if p, img := prepared(t, "a.png", c.data); p.Ext != c.ext || p.W != c.w || p.Inches != c.inches || img.Bounds().Dx() != c.pixels {
			t.Errorf("case %d: %s, %v, %v, %v", i, p.Ext, p.W, p.Inches, img.Bounds())
		}
	}
}

func drawing(body string) []byte {
	return []byte(`<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink">` + body + `</svg>`)
}

func TestRefusals(t *testing.T) {
	good := encoded(t, "png", flag(60, 30))
	for _, c := range []struct{ name, data, want string }{
		{"a.HEIC", "x", "save it as a JPEG"},
		{"a.jpg", "\x00\x00\x00\x18ftypheic", "save it as a JPEG"},
		{"a.png", "II*\x00", "TIFF"},
		{"a.png", "", "empty"},
		{"a.png", string(good[:50]), "damaged"},
		{"a.png", string(good[:8]) + string(chunk("IHDR", "\x00\x00\x75\x30\x00\x00\x75\x30\x08\x00\x00\x00\x00")), "900 megapixels"},
		{"a.svg", "<svg>\n<g></svg>", "line 2"},
		{"a.svg", "<html/>", "not an SVG"},
		{"a.svg", string(drawing(strings.Repeat("<g>", 200))), "nested"},
		{"a.svg", string(drawing(`<image href="topo.png"/>`)), `"topo.png"`},
	} {
		if _, err := Prepare(c.name, []byte(c.data)); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: got %v, want %q", c.name, err, c.want)
		}
	}
}

var activeBodies = []string{
	`<script>evil()</script>`, `<g onload="evil()"/>`, `<a xlink:href="javascript:evil()"><rect/></a>`,
	`<use href="evil.svg#a"/>`, `<rect fill="url(evil.svg#a)"/>`, `<rect style="fill:URL( 'evil' )"/>`,
	`<style>@import "evil";</style>`, `<style>a{fill:u<!-- -->rl(evil)}</style>`, `<style>a{fill:u\72l(#a)}</style>`,
	`<style>a{mask:image-set("a" 1x)}</style>`, `<a><set attributeName="href" to="evil"/></a>`, `<g xml:base="evil"/>`,
	`<foreignObject><img xmlns="http://www.w3.org/1999/xhtml" srcset="evil"/></foreignObject>`,
	`<metadata><script>evil()</script></metadata>`, `<?xml-stylesheet href="evil"?>`, `<feImage href="data:text/html,evil"/>`,
	`<image href="data:image/svg+xml;base64,` + base64.StdEncoding.EncodeToString(drawing("<script/>")) + `"/>`,
}

func TestSVGCanRunAndFetchNothing(t *testing.T) {
	for _, body := range activeBodies {
		p, err := Prepare("a.svg", drawing(body))
		if err != nil || !Active(drawing(body)) || Active(p.Data) || bytes.Contains(p.Data, []byte("evil")) {
			t.Errorf("%s became %s, %v", body, p.Data, err)
		}
	}
}

func TestSVGExportsKeepTheirLook(t *testing.T) {
	const kept = `<style>.a&gt;b{fill:url(#g);stroke:rgb(1,2,3)}</style><text xml:space="preserve" transform="rotate(9)">Café &amp; H-2</text>`
	original := []byte("<?xml version='1.0' encoding='ISO-8859-1'?>" +
		`<!DOCTYPE svg PUBLIC "-//W3C//DTD SVG 1.1//EN" "svg11.dtd" [<!ENTITY ns_svg "http://www.w3.org/2000/svg">]>` +
		`<svg xmlns="&ns_svg;" xmlns:i="editor" xmlns:xlink="http://www.w3.org/1999/xlink" i:path="private" width="279.4mm" height="8.5in">` +
		`<i:view/>` + strings.Replace(kept, "é", "\xe9", 1) + `<image xlink:href="data:image/png;base64,AA AA"/></svg>`)
	p, err := Prepare("a.svg", original)
	if err != nil || Active(original) || !p.Inches || math.Round(p.W) != 792 || p.H != 612 {
		t.Fatalf("%+v, %v", p, err)
	}
	if want := `viewBox="0 0 1056.000 816.000">` + kept + `<image href="data:image/png;base64,AAAA"></image></svg>`; !strings.HasSuffix(string(p.Data), want) {
		t.Errorf("got %s", p.Data)
	}
}

func TestSVGNamesTheTextThatItLoses(t *testing.T) {
	const html = `<foreignObject><div xmlns="http://www.w3.org/1999/xhtml"><style>p{}</style>H-2 &amp;<br/>DP 4</div></foreignObject>`
	for body, want := range map[string]string{
		html: "H-2 & DP 4",
		"<switch>" + html + "<text>H-2 &amp;...</text></switch>":                                "H-2 & DP 4",
		"<g>" + html + "</g><switch><text>H-2 &amp; DP 4</text></switch>":                       "H-2 & DP 4",
		"<flowRoot><flowPara>Camp</flowPara></flowRoot>":                                        "Camp",
		"<switch>" + html + "<text><tspan>H-2 &amp;</tspan><tspan>DP 4</tspan></text></switch>": "",
		"<switch>" + html + `<image href="data:image/png;base64,AAAA"/></switch>`:               "",
		"<foreignObject> </foreignObject><metadata>Editor</metadata>":                           "",
	} {
		if p, err := Prepare("a.svg", drawing(body)); err != nil || strings.Join(p.LostText, "|") != want {
			t.Errorf("%s loses %q, %v", body, p.LostText, err)
		}
	}
}

func TestQRDrawsEveryModule(t *testing.T) {
	svg, err := QR("https://example.org/café iap%21?a=1&b=2")
	code, codeErr := qr.Encode("https://example.org/caf%C3%A9%20iap%21?a=1&b=2", qr.M, qr.Unicode)
	if err != nil || codeErr != nil || Active([]byte(svg)) {
		t.Fatal(svg, err, codeErr)
	}
	drawn := map[image.Point]bool{}
	for _, m := range regexp.MustCompile(`M(\d+) (\d+)h(\d+)`).FindAllStringSubmatch(svg, -1) {
		var n [3]int
		for i := range n {
			if n[i], err = strconv.Atoi(m[i+1]); err != nil {
				t.Fatal(err)
			}
		}
		for i := range n[2] {
			drawn[image.Pt(n[0]+i-4, n[1]-4)] = true
		}
	}
	for i, size := 0, code.Bounds().Dx(); i < size*size; i++ {
		if x, y := i%size, i/size; drawn[image.Pt(x, y)] != (color.GrayModel.Convert(code.At(x, y)) == color.Gray{}) {
			t.Fatalf("module %d, %d is wrong", x, y)
		}
	}
	if _, err := QR(strings.Repeat("x", 5000)); err == nil {
		t.Error("no error for an overlong address")
	}
}

func FuzzSVG(f *testing.F) {
	for _, body := range activeBodies {
		f.Add(drawing(body))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		if p, err := Prepare("a.svg", data); err == nil && (Active(p.Data) || !(p.W > 0 && p.H > 0)) {
			t.Errorf("%q became %q, %v x %v", data, p.Data, p.W, p.H)
		}
	})
}

func FuzzMetadata(f *testing.F) {
	f.Add([]byte("MM\x00*\x00\x00\x00\x08\x00\x01\x01\x1a\x00\x05\x00\x00\x00\x01\x00\x00\x00\x08"))
	f.Fuzz(func(t *testing.T, data []byte) {
		var m metadata
		for _, read := range []func([]byte){m.readEXIF, m.readJPEG, m.readPNG, m.readWebP} {
			read(data)
			if w, h, _ := m.size(10, 10); !(w > 0 && h > 0 && w+h < 100) {
				t.Errorf("size %v x %v", w, h)
			}
		}
	})
}

package picture

import (
	"bytes"
	"image"
	"image/color"
	"image/draw"
	"math/rand/v2"
	"testing"
)

// noise is the hardest picture to compress.
func noise(w, h int) *image.RGBA {
	img := image.NewRGBA(image.Rect(0, 0, w, h))
	_, _ = rand.NewChaCha8([32]byte{}).Read(img.Pix)
	for i := 3; i < len(img.Pix); i += 4 {
		img.Pix[i] = 0xff
	}
	return img
}

func TestAPhotoIsUnderAMegabyteAndAMapKeepsItsDetail(t *testing.T) {
	data := encoded(t, "jpeg", noise(1700, 1200))
	photo, img := prepared(t, "a.jpg", data)
	if len(photo.Data) > photoBytes || img.Bounds().Dx() < 1000 || photo.W != 1700*pointsPerPixel {
		t.Errorf("the photo has %d bytes and is %v", len(photo.Data), img.Bounds())
	}
	aerial, err := PrepareMap("a.jpg", data)
	if err != nil || len(aerial.Data) <= photoBytes {
		t.Errorf("the map has %d bytes: %v", len(aerial.Data), err)
	}
}

func TestAPageKeepsItsRarestAndPalestColors(t *testing.T) {
	red, pale := color.RGBA{200, 0, 0, 0xff}, color.RGBA{240, 250, 240, 0xff}
	page := image.NewRGBA(image.Rect(0, 0, 300, 300))
	draw.Draw(page, page.Rect, flag(300, 300), image.Point{}, draw.Src)
	draw.Draw(page, image.Rect(200, 200, 250, 250), image.NewUniform(pale), image.Point{}, draw.Src)
	page.Set(290, 10, red)
	p, err := FromPage(page)
	if err != nil || p.Ext != ".png" {
		t.Fatalf("got %s and %v", p.Ext, err)
	}
	img, _, err := image.Decode(bytes.NewReader(p.Data))
	if err != nil {
		t.Fatal(err)
	}
	for _, at := range []image.Point{{10, 10}, {290, 10}, {220, 220}, {290, 290}} {
		if got := color.RGBAModel.Convert(img.At(at.X, at.Y)); got != page.At(at.X, at.Y) {
			t.Errorf("%v is %v, want %v", at, got, page.At(at.X, at.Y))
		}
	}
	if scan, err := FromPage(noise(200, 200)); scan.Ext != ".jpg" {
		t.Errorf("a scan gave %s and %v", scan.Ext, err)
	}
}

package main

import (
	"bytes"
	"fmt"
	"image"
	"image/jpeg"
	"math"
	"math/rand/v2"
	"strings"

	"iap/internal/testkit/pdftest"
)

// grainyJPEG returns a picture of soft shapes under a camera's grain, which is what makes a real one large.
func grainyJPEG(seed, width, height int) []byte {
	random := rand.New(rand.NewPCG(uint64(seed), 1))
	wave := func(length int) []uint8 {
		phase, step := random.Float64()*math.Pi, 0.004+random.Float64()*0.01
		levels := make([]uint8, length)
		for i := range levels {
			levels[i] = uint8(55 + 40*math.Sin(phase+float64(i)*step))
		}
		return levels
	}
	across, down := wave(width), wave(height)
	img := image.NewYCbCr(image.Rect(0, 0, width, height), image.YCbCrSubsampleRatio420)
	for y := range height {
		for x := range width {
			img.Y[img.YOffset(x, y)] = across[x] + down[y] + uint8(random.Uint32()%24)
			color := img.COffset(x, y)
			img.Cb[color] = 96 + across[x]/2
			img.Cr[color] = 96 + down[y]/2
		}
	}
	var file bytes.Buffer
	must(jpeg.Encode(&file, img, &jpeg.Options{Quality: 90}))
	return file.Bytes()
}

// phonePhoto returns a JPEG of 12 megapixels.
func phonePhoto(seed int) string { return string(grainyJPEG(seed, 4032, 3024)) }

// scannedPDF returns a PDF of about size bytes, with one picture on each Letter page.
func scannedPDF(seed, pages int, size float64) string {
	const sample, shape = 400, 11 / 8.5
	bytesPerPixel := float64(len(grainyJPEG(seed, sample, sample))) / (sample * sample)
	width := int(math.Sqrt(size / float64(pages) / bytesPerPixel / shape))
	height := int(float64(width) * shape)

	stream := func(entries string, data []byte) string {
		return fmt.Sprintf("<<%s/Length %d>>\nstream\n%s\nendstream", entries, len(data), data)
	}
	var kids strings.Builder
	var objects []string
	for n := range pages {
		number := 4 + 2*n
		fmt.Fprintf(&kids, "%d 0 R ", number)
		picture := fmt.Sprintf("/Subtype/Image/Width %d/Height %d/ColorSpace/DeviceRGB/BitsPerComponent 8/Filter/DCTDecode", width, height)
		objects = append(objects,
			fmt.Sprintf("<</Type/Page/Parent 2 0 R/MediaBox[0 0 612 792]/Resources<</XObject<</Scan %d 0 R>>>>/Contents 3 0 R>>", number+1),
			stream(picture, grainyJPEG(seed*pages+n, width, height)))
	}
	tree := fmt.Sprintf("<</Type/Pages/Kids[%s]/Count %d>>", &kids, pages)
	first := []string{"<</Type/Catalog/Pages 2 0 R>>", tree, stream("", []byte("612 0 0 792 0 0 cm /Scan Do"))}
	return string(pdftest.Raw(append(first, objects...)...))
}

package picture

import (
	"image"
	"image/color"
	"slices"
)

// FromPage encodes a drawn page for the screen. Text and line work become a PNG with a short
// palette, which is sharp and small. A scan or an aerial photo becomes a JPEG.
func FromPage(img *image.RGBA) (Picture, error) {
	const quality = 75
	w, h := img.Bounds().Dx(), img.Bounds().Dy()
	p := Picture{PixelsW: w, PixelsH: h, W: float64(w) * pointsPerPixel, H: float64(h) * pointsPerPixel}
	few, ok := withPalette(img)
	if !ok {
		return p.asJPEG(img, quality)
	}
	sharp, err := p.asPNG(few)
	// Below this size a JPEG is seldom smaller, and never as clear.
	if err != nil || len(sharp.Data) < w*h/16 {
		return sharp, err
	}
	smooth, err := p.asJPEG(img, quality)
	if err != nil || len(smooth.Data) < len(sharp.Data) {
		return smooth, err
	}
	return sharp, nil
}

// A shade is a color cut down to 5 bits each of red, green and blue.
type shade uint16

const shades = 1 << 15

func shadeOf(pixel []byte) shade {
	return shade(pixel[0]>>3)<<10 | shade(pixel[1]>>3)<<5 | shade(pixel[2]>>3)
}

// withPalette returns an opaque image in at most 256 colors. It fails unless every pixel keeps
// nearly its own color, because one red dot on a gray map may be a hazard.
func withPalette(img *image.RGBA) (*image.Paletted, bool) {
	// Each shade is represented by the last color that was seen in it.
	counts := make([]int, shades)
	colors := make([]color.RGBA, shades)
	eachPixel(img, func(_ int, pixel []byte) {
		s := shadeOf(pixel)
		counts[s]++
		colors[s] = color.RGBA{pixel[0], pixel[1], pixel[2], 0xff}
	})
	colors[0], colors[shades-1] = color.RGBA{0, 0, 0, 0xff}, color.RGBA{0xff, 0xff, 0xff, 0xff}
	var used []shade
	for s, count := range counts {
		if count > 0 {
			used = append(used, shade(s))
		}
	}
	slices.SortStableFunc(used, func(a, b shade) int { return counts[b] - counts[a] })

	var palette color.Palette
	indexes := make([]uint8, shades)
	for _, s := range used {
		// A pale area must stay distinct from the paper. The soft edge of a line need not be exact.
		tolerance := 24
		if counts[s] > len(img.Pix)/4/1000 {
			tolerance = 0
		}
		i := -1
		if len(palette) > 0 {
			i = palette.Index(colors[s])
		}
		if i < 0 || distance(palette[i].(color.RGBA), colors[s]) > tolerance {
			if len(palette) == 256 {
				return nil, false
			}
			i = len(palette)
			palette = append(palette, colors[s])
		}
		indexes[s] = uint8(i)
	}
	out := image.NewPaletted(img.Bounds(), palette)
	eachPixel(img, func(n int, pixel []byte) { out.Pix[n] = indexes[shadeOf(pixel)] })
	return out, true
}

func eachPixel(img *image.RGBA, visit func(n int, pixel []byte)) {
	w := img.Bounds().Dx()
	for y := range img.Bounds().Dy() {
		row := img.Pix[y*img.Stride:]
		for x := range w {
			visit(y*w+x, row[4*x:4*x+3])
		}
	}
}

// distance returns the largest difference in red, green or blue.
func distance(a, b color.RGBA) int {
	apart := func(a, b uint8) int { return int(max(a, b) - min(a, b)) }
	return max(apart(a.R, b.R), apart(a.G, b.G), apart(a.B, b.B))
}

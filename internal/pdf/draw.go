package pdf

import (
	"bytes"
	"errors"
	"fmt"
	"image"
	"math"
	"strings"

	"iap/internal/pdf/pdfium"
)

// maxPixels bounds one drawing, at 4 bytes of memory for each pixel.
const maxPixels = 64 << 20

// A Window is a part of a page as a viewer shows it, in points from the top left.
type Window struct{ X, Y, W, H float64 }

// Draw draws part of a page, counted from 1, at so many pixels to a point. The picture's bounds
// start at 0, 0. Drawing is slow, so cache the result.
func (d *Doc) Draw(number int, part Window, perPoint float64) (img *image.RGBA, err error) {
	err = d.withReader(number, func(r *pdfium.Reader, size Size) error {
		img, err = draw(r, size, part, perPoint)
		return err
	})
	return img, err
}

// DrawPage draws a whole page. perPoint chooses the pixels to a point, given the sizes of the
// page's text in points, smallest first.
func (d *Doc) DrawPage(number int, perPoint func(textSizes []float64) float64) (img *image.RGBA, err error) {
	err = d.withReader(number, func(r *pdfium.Reader, size Size) error {
		textSizes, err := r.TextSizes(1)
		if err != nil {
			return err
		}
		img, err = draw(r, size, Window{W: size.W, H: size.H}, perPoint(textSizes))
		return err
	})
	return img, err
}

// withReader opens a file that holds only one page, upright and with its marks drawn in. PDFium
// gets that file instead of the original, so the picture shows exactly what prints.
func (d *Doc) withReader(number int, use func(*pdfium.Reader, Size) error) error {
	p, err := d.page(number)
	if err != nil {
		return err
	}
	size := p.size()
	var c canvas
	c.place(p.form(), p.upright())
	file := newFile(1)
	file.uses(d)
	file.set(0, c.page().with(dict{"MediaBox": array{0, 0, size.W, size.H}}))
	err = pdfium.Read(bytes.Join(file.write("", nil, nil), nil), func(r *pdfium.Reader) error { return use(r, size) })
	if err != nil {
		return fmt.Errorf("page %d could not be drawn (%.80s); %s", number, firstLine(err), remake)
	}
	return nil
}

func firstLine(err error) string {
	line, _, _ := strings.Cut(err.Error(), "\n")
	return line
}

func draw(r *pdfium.Reader, size Size, part Window, perPoint float64) (*image.RGBA, error) {
	fits := part.W*part.H*perPoint*perPoint <= maxPixels && max(size.W, size.H, part.W, part.H)*perPoint <= maxPixels
	if !fits {
		return nil, errors.New("the picture would be too large")
	}
	pixels := func(points float64) int { return int(math.Round(points * perPoint)) }
	extent := func(w, h float64) image.Point { return image.Pt(max(1, pixels(w)), max(1, pixels(h))) }
	corner := image.Pt(pixels(part.X), pixels(part.Y))
	return r.Draw(1, extent(size.W, size.H), image.Rectangle{Min: corner, Max: corner.Add(extent(part.W, part.H))})
}

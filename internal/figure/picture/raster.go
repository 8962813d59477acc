package picture

import (
	"bytes"
	"errors"
	"fmt"
	"image"
	"image/color"
	_ "image/gif" // for image.Decode
	"image/jpeg"
	"image/png"
	"math"

	"github.com/kovidgoyal/imaging"
	_ "golang.org/x/image/webp" // for image.Decode

	"iap/internal/source"
)

// Pixel budgets. A map keeps 300 dpi on tabloid paper, and a camera's photo 300 dpi across a letter page.
const (
	mapPixels   = 5100 * 3300
	photoPixels = 3300 * 2475
	maxSide     = 16000
)

var errDamaged = errors.New("the picture is damaged, or is not a PNG, JPEG, GIF or WebP file; open it in a picture viewer and save it again")

func prepareRaster(data []byte) (Picture, error) {
	config, format, err := image.DecodeConfig(bytes.NewReader(data))
	if err != nil || config.Width < 1 || config.Height < 1 {
		return Picture{}, errDamaged
	}
	pixels := float64(config.Width) * float64(config.Height)
	if pixels > source.MaxPixels {
		return Picture{}, fmt.Errorf("the picture has %.0f megapixels, and the limit is %.0f; export it at a lower resolution",
			math.Ceil(pixels/1e6), float64(source.MaxPixels)/1e6)
	}
	img, err := decode(data)
	if err != nil {
		return Picture{}, errDamaged
	}
	meta := readMetadata(format, data)
	p := Picture{Ext: ".png", PixelsW: config.Width, PixelsH: config.Height}
	p.W, p.H, p.Inches = meta.size(config.Width, config.Height)
	if meta.orientation >= 5 && meta.orientation <= 8 {
		p.W, p.H = p.H, p.W
		p.PixelsW, p.PixelsH = p.PixelsH, p.PixelsW
	}

	asJPEG := format == "jpeg" || pixels > 1e6 && isPhoto(img)
	budget := float64(mapPixels)
	if meta.camera && !p.Inches {
		budget = photoPixels
	}
	// Resampling blurs thin lines, so a picture only just over its budget is left alone.
	if k := min(math.Sqrt(budget/pixels), maxSide/float64(max(config.Width, config.Height))); k < 0.9 {
		img = imaging.Resize(img, max(1, int(k*float64(config.Width))), max(1, int(k*float64(config.Height))), imaging.CatmullRom)
	}
	img = upright(img, meta.orientation)

	if asJPEG {
		p.Ext = ".jpg"
	}
	return p.encode(img)
}

// encode makes img the picture's Data, in the format of its Ext.
func (p Picture) encode(img image.Image) (Picture, error) {
	var out bytes.Buffer
	var err error
	if p.Ext == ".jpg" {
		err = jpeg.Encode(&out, img, &jpeg.Options{Quality: 88})
	} else {
		err = png.Encode(&out, img)
	}
	if err != nil {
		return Picture{}, fmt.Errorf("the picture cannot be converted (%w); save it again as a PNG or JPEG", err)
	}
	p.Data = out.Bytes()
	return p, nil
}

// A Window is a part of a picture, in fractions of its width and height from the top left.
type Window struct{ Left, Top, Right, Bottom float64 }

// Crop cuts a prepared PNG or JPEG down to a window. It returns the window that it took, which ends on whole pixels.
func (p Picture) Crop(to Window) (Picture, Window, error) {
	img, err := decode(p.Data)
	if err != nil {
		return Picture{}, Window{}, errDamaged
	}
	w, h := float64(img.Bounds().Dx()), float64(img.Bounds().Dy())
	r := image.Rect(int(to.Left*w), int(to.Top*h), int(to.Right*w)+1, int(to.Bottom*h)+1).Intersect(img.Bounds())
	// Every kind of image that the PNG and JPEG decoders return has this method.
	p, err = p.encode(img.(interface {
		SubImage(image.Rectangle) image.Image
	}).SubImage(r))
	return p, Window{float64(r.Min.X) / w, float64(r.Min.Y) / h, float64(r.Max.X) / w, float64(r.Max.Y) / h}, err
}

// decode turns a decoder's panic on a damaged file into an error.
func decode(data []byte) (img image.Image, err error) {
	defer func() {
		if recover() != nil {
			err = errDamaged
		}
	}()
	img, _, err = image.Decode(bytes.NewReader(data))
	if err == nil && img.Bounds().Empty() {
		err = errDamaged
	}
	return img, err
}

// isPhoto reports whether img is opaque and has hardly any flat color, so that JPEG suits it.
func isPhoto(img image.Image) bool {
	if _, few := img.ColorModel().(color.Palette); few || !imaging.IsOpaque(img) {
		return false
	}
	const samples = 64
	b := img.Bounds()
	flat := 0
	for i := range samples * samples {
		x, y := b.Min.X+i%samples*(b.Dx()-1)/samples, b.Min.Y+i/samples*b.Dy()/samples
		if img.At(x, y) == img.At(x+1, y) {
			flat++
		}
	}
	return flat < samples*samples/4
}

// upright undoes an EXIF orientation.
func upright(img image.Image, orientation int) image.Image {
	turns := map[int]func(image.Image) image.Image{
		2: imaging.FlipH, 3: imaging.Rotate180, 4: imaging.FlipV,
		5: imaging.Transpose, 6: imaging.Rotate270, 7: imaging.Transverse, 8: imaging.Rotate90,
	}
	if turn := turns[orientation]; turn != nil {
		return turn(img)
	}
	return img
}

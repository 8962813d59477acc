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
	"io"
	"math"

	"github.com/kovidgoyal/imaging"
	_ "golang.org/x/image/webp" // for image.Decode

	"iap/internal/diag"
	"iap/internal/source"
)

const (
	// A map keeps 300 dpi on tabloid paper.
	mapPixels  = 5100 * 3300
	mapQuality = 88
	// A photo keeps about 260 dpi across a letter page. With the page around it, it adds less than 1 MB to a PDF.
	photoPixels = 2400 * 1800
	photoBytes  = 900_000
	maxSide     = 16000
)

var errDamaged = errors.New("the picture is damaged, or is not a PNG, JPEG, GIF or WebP file; open it in a picture viewer and save it again")

func prepareRaster(data []byte, isMap bool) (Picture, error) {
	config, format, err := image.DecodeConfig(bytes.NewReader(data))
	if err != nil || config.Width < 1 || config.Height < 1 {
		return Picture{}, errDamaged
	}
	pixels := float64(config.Width) * float64(config.Height)
	if pixels > source.MaxPixels {
		return Picture{}, &LimitError{diag.TooLarge, fmt.Sprintf("the picture has %.0f megapixels, and the limit is %d megapixels; export it at a lower resolution",
			math.Ceil(pixels/1e6), source.MaxPixels/1_000_000)}
	}
	img, err := decode(data)
	if err != nil {
		return Picture{}, errDamaged
	}
	meta := readMetadata(format, data)
	p := Picture{PixelsW: config.Width, PixelsH: config.Height}
	p.W, p.H, p.Inches = meta.size(config.Width, config.Height)
	if meta.orientation >= 5 && meta.orientation <= 8 {
		p.W, p.H = p.H, p.W
		p.PixelsW, p.PixelsH = p.PixelsH, p.PixelsW
	}

	lossy := format == "jpeg" || pixels > 1e6 && isPhoto(img)
	// Messaging apps strip the camera's metadata, and some programs then add a resolution. A
	// picture like that is a photo too, unless it is a map or has the flat white of a scan.
	unlabeledPhoto := !isMap && lossy && (!p.Inches || isPhoto(img))
	if unlabeledPhoto || lossy && meta.camera {
		return p.asPhoto(upright(reduce(img, photoPixels), meta.orientation))
	}
	img = upright(reduce(img, mapPixels), meta.orientation)
	if lossy {
		return p.asJPEG(img, mapQuality)
	}
	return p.asPNG(img)
}

// reduce scales a picture down to about so many pixels.
func reduce(img image.Image, pixels float64) image.Image {
	w, h := float64(img.Bounds().Dx()), float64(img.Bounds().Dy())
	k := min(math.Sqrt(pixels/(w*h)), maxSide/max(w, h))
	// Resampling blurs thin lines, so a picture only just over its budget is left alone.
	if k >= 0.9 {
		return img
	}
	return imaging.Resize(img, max(1, int(k*w)), max(1, int(k*h)), imaging.CatmullRom)
}

// asPhoto encodes img in at most photoBytes. It gives up some quality first, and then pixels.
func (p Picture) asPhoto(img image.Image) (Picture, error) {
	const goodQuality, fairQuality = 82, 65
	photo, err := p.asJPEG(img, goodQuality)
	if err == nil && len(photo.Data) > photoBytes {
		photo, err = p.asJPEG(img, fairQuality)
	}
	for err == nil && len(photo.Data) > photoBytes {
		fraction := min(0.8, float64(photoBytes)/float64(len(photo.Data)))
		img = reduce(img, fraction*float64(img.Bounds().Dx()*img.Bounds().Dy()))
		photo, err = p.asJPEG(img, fairQuality)
	}
	return photo, err
}

func (p Picture) asJPEG(img image.Image, quality int) (Picture, error) {
	return p.encoded(".jpg", func(out io.Writer) error { return jpeg.Encode(out, img, &jpeg.Options{Quality: quality}) })
}

func (p Picture) asPNG(img image.Image) (Picture, error) {
	return p.encoded(".png", func(out io.Writer) error { return png.Encode(out, img) })
}

func (p Picture) encoded(ext string, encode func(io.Writer) error) (Picture, error) {
	var out bytes.Buffer
	if err := encode(&out); err != nil {
		return Picture{}, fmt.Errorf("the picture cannot be converted (%w); save it again as a PNG or JPEG", err)
	}
	p.Ext = ext
	p.Data = out.Bytes()
	return p, nil
}

// encode makes img the picture's Data, in the format of its Ext.
func (p Picture) encode(img image.Image) (Picture, error) {
	if p.Ext == ".jpg" {
		return p.asJPEG(img, mapQuality)
	}
	return p.asPNG(img)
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

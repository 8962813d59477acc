// Package picture makes photos, scans and drawings safe and small enough to go into a plan, and draws QR codes.
package picture

import (
	"bytes"
	"errors"
	"fmt"
	"path"
	"slices"
	"strings"

	"iap/internal/diag"
)

// Picture is an image ready for a page.
type Picture struct {
	Data []byte
	// Ext is ".png", ".jpg" or ".svg". It goes with Data, and can differ from the original's.
	Ext string
	// W and H are the natural size in points. Inches reports that the file states it; otherwise it is taken at 96 dpi.
	W, H   float64
	Inches bool
	// PixelsW and PixelsH are the upright size of the original, before downscaling. They are zero for an SVG.
	PixelsW, PixelsH int
	// LostText lists the labels of an SVG that Data lacks.
	LostText []string
}

// MediaType returns the MIME type of Data.
func (p Picture) MediaType() string {
	switch p.Ext {
	case ".svg":
		return "image/svg+xml"
	case ".jpg":
		return "image/jpeg"
	}
	return "image/png"
}

const pointsPerPixel = 72.0 / 96

func extension(name string) string { return strings.ToLower(path.Ext(name)) }

// Is reports whether a file's name is that of a picture that Prepare reads.
func Is(name string) bool {
	return slices.Contains([]string{".png", ".jpg", ".jpeg", ".svg", ".gif", ".webp"}, extension(name))
}

// Unsupported says what to do about a file named as a kind of picture that Prepare does not read.
func Unsupported(name string) (message, hint string, ok bool) {
	switch ext := extension(name); ext {
	case ".heic", ".heif", ".avif":
		return "HEIC and AVIF photos cannot be read", "save it as a JPEG; on an iPhone, choose Settings > Camera > Formats > Most Compatible", true
	case ".tif", ".tiff":
		return "TIFF pictures cannot be read", "export it as a PDF, PNG or JPEG", true
	case ".bmp", ".emf", ".wmf", ".eps", ".svgz":
		return strings.ToUpper(ext[1:]) + " pictures cannot be read", "save it as a PNG, JPEG or plain SVG", true
	}
	return "", "", false
}

// A LimitError is the error for a picture that is beyond one of the program's limits.
type LimitError struct {
	Code diag.Code
	Text string
}

func (e *LimitError) Error() string { return e.Text }

// Prepare turns a picture upright, downscales it and strips its metadata; it rewrites an SVG so that it can run and
// fetch nothing. The same input gives the same bytes. An error says what to do, and does not repeat the name.
func Prepare(name string, data []byte) (Picture, error) { return prepare(name, data, false) }

// PrepareMap is like Prepare, but keeps the detail of a picture that only looks like a photo, such as an aerial view.
func PrepareMap(name string, data []byte) (Picture, error) { return prepare(name, data, true) }

func prepare(name string, data []byte, isMap bool) (Picture, error) {
	if message, hint, ok := Unsupported(trueName(name, data)); ok {
		return Picture{}, fmt.Errorf("%s; %s", message, hint)
	}
	if len(data) == 0 {
		return Picture{}, errors.New("the file is empty; copy or export it again")
	}
	if extension(name) == ".svg" {
		return prepareSVG(data)
	}
	return prepareRaster(data, isMap)
}

// trueName returns a name that suits the content of a HEIC or TIFF file that was only renamed, not converted.
func trueName(name string, data []byte) string {
	switch {
	case len(data) > 8 && string(data[4:8]) == "ftyp":
		return ".heic"
	case bytes.HasPrefix(data, []byte("II*\x00")), bytes.HasPrefix(data, []byte("MM\x00*")):
		return ".tiff"
	}
	return name
}

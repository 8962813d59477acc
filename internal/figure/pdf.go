package figure

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"iap/internal/diag"
	"iap/internal/figure/picture"
	"iap/internal/pdf"
)

func (f *Figure) openPDF(d *diag.List) {
	at := diag.At(f.File.Path)
	doc, err := remember("", []File{f.File}, func() (*pdf.Doc, error) { return pdf.Open(f.File.Data) })
	if errors.Is(err, pdf.ErrIncomplete) {
		// Earlier releases printed part of such a file, so it must not stop the build.
		message, hint := advice(err.Error())
		d.Warn(at, diag.NotShown, message, hint)
		f.Problem = f.File.Path + ": " + message
		return
	}
	if err != nil {
		report(at, err, d)
		return
	}
	f.PDF = doc
	for _, warning := range doc.Warnings() {
		d.Warn(at, diag.NotShown, warning.Message, warning.Hint)
	}
	for _, size := range doc.Sizes() {
		f.Sheets = append(f.Sheets, f.sheet(size.W, size.H, true))
	}
}

// MaxPagePictures is the most pages that a PDF may have and still be shown as pictures.
const MaxPagePictures = 500

// PagePictures draws each page of a prepared PDF for the screen. It is slow the first time that it
// sees a file, so only the site asks for it. If it fails it warns, and returns no pictures.
func (f *Figure) PagePictures(isMap bool, d *diag.List) []picture.Picture {
	if f.PDF == nil {
		return nil
	}
	sizes := f.PDF.Sizes()
	pictures, err := rememberOnDisk(fmt.Sprint("page pictures ", isMap), []File{f.File}, func() ([]picture.Picture, error) {
		if len(sizes) > MaxPagePictures {
			return nil, fmt.Errorf("it has %d pages, and the limit is %d; attach only the pages that crews need", len(sizes), MaxPagePictures)
		}
		pictures := make([]picture.Picture, len(sizes))
		for i, size := range sizes {
			img, err := f.PDF.DrawPage(i+1, func(textSizes []float64) float64 { return resolution(size, textSizes, isMap) })
			if err != nil {
				return nil, err
			}
			pictures[i], err = picture.FromPage(img)
			if err != nil {
				return nil, err
			}
		}
		return pictures, nil
	})
	if err != nil {
		message, hint := advice(err.Error())
		d.Warn(diag.At(f.File.Path), diag.NotShown, "the site has only a link to this PDF, because "+message, hint)
	}
	return pictures
}

// resolution returns the pixels to a point at which a page's smallest text can be read.
func resolution(page pdf.Size, textSizes []float64, isMap bool) float64 {
	const (
		// A scan's labels, and labels that are drawn as outlines, have no size to go by.
		documentDPI, mapDPI = 150, 200
		readablePixels      = 12
		// Text smaller than this many points is a hidden mark, not something to read.
		smallestLabel = 1.5
		// A phone's browser may refuse a larger picture.
		mostPixels, longestSide = 30e6, 16000
	)
	perPoint := documentDPI / 72.0
	if isMap {
		perPoint = mapDPI / 72.0
	}
	if i := slices.IndexFunc(textSizes, func(size float64) bool { return size >= smallestLabel }); i >= 0 {
		perPoint = max(perPoint, readablePixels/textSizes[i])
	}
	return min(perPoint, math.Sqrt(mostPixels/(page.W*page.H)), longestSide/max(page.W, page.H))
}

// Package pdfium runs PDFium, the PDF reader inside Chrome and Edge, as WebAssembly. It draws pages
// and repairs damaged files. It is slow to start, so it starts on first use and callers cache what
// it returns.
package pdfium

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"image"
	"math"
	"runtime"
	"runtime/debug"
	"slices"
	"sync"
	"time"
	"unicode"

	gopdfium "github.com/klippa-app/go-pdfium"
	"github.com/klippa-app/go-pdfium/enums"
	"github.com/klippa-app/go-pdfium/references"
	"github.com/klippa-app/go-pdfium/requests"
)

// A Reader has one PDF open.
type Reader struct {
	pdfium gopdfium.Pdfium
	doc    references.FPDF_DOCUMENT
}

// Read opens a PDF and calls use with it. Every file gets a new copy of PDFium's memory, so one
// file cannot affect another. Calls take turns, so use must not call Read.
func Read(data []byte, use func(*Reader) error) error { return readWithin(timeLimit, data, use) }

// timeLimit stops a file that would take forever. A detailed topographic map takes less than a minute.
const timeLimit = 5 * time.Minute

// turn keeps one file open at a time, because drawing a large map takes over a hundred megabytes.
var turn sync.Mutex

var errTooSlow = errors.New("it takes too long")

func readWithin(limit time.Duration, data []byte, use func(*Reader) error) (err error) {
	turn.Lock()
	defer turn.Unlock()
	defer collectEagerly()()

	pool, err := started()
	if err != nil {
		return fmt.Errorf("the PDF reader did not start: %w", err)
	}
	instance, err := pool.GetInstanceWithContext(context.Background())
	if err != nil {
		return fmt.Errorf("the PDF reader did not start: %w", err)
	}
	watchdog := time.AfterFunc(limit, func() { _ = instance.Kill() })
	defer func() {
		if watchdog.Stop() {
			_ = instance.Close() // this only frees memory
		} else {
			err = errTooSlow
		}
	}()
	opened, err := instance.OpenDocument(&requests.OpenDocument{File: &data})
	if err != nil {
		return err
	}
	return use(&Reader{instance, opened.Document})
}

// collectEagerly speeds up garbage collection until done is called. Compiling PDFium, and each growth
// of its memory, leaves large garbage. At the usual pace that would triple the program's memory.
func collectEagerly() (done func()) {
	usual := debug.SetGCPercent(10)
	return func() {
		// It takes two collections to free a closed instance.
		runtime.GC()
		debug.FreeOSMemory()
		debug.SetGCPercent(usual)
	}
}

// Rewrite returns the file as PDFium understands it, with a new index, correct stream lengths and
// no encryption.
func (r *Reader) Rewrite() ([]byte, error) {
	var out bytes.Buffer
	_, err := r.pdfium.FPDF_SaveAsCopy(&requests.FPDF_SaveAsCopy{Document: r.doc, Flags: requests.SaveFlagRemoveSecurity, FileWriter: &out})
	return out.Bytes(), err
}

func (r *Reader) page(number int) requests.Page {
	return requests.Page{ByIndex: &requests.PageByIndex{Document: r.doc, Index: number - 1}}
}

// bandPixels is how much of a picture PDFium draws at a time, so that it needs no second copy of the whole.
const bandPixels = 2 << 20

// Draw draws a page, counted from 1, on white. The whole page would be size pixels across and down,
// and part is the pixels to return. The picture's bounds start at 0, 0.
func (r *Reader) Draw(number int, size image.Point, part image.Rectangle) (*image.RGBA, error) {
	if part.Empty() {
		return nil, errors.New("there is nothing to draw")
	}
	img := image.NewRGBA(image.Rect(0, 0, part.Dx(), part.Dy()))
	rows := max(1, bandPixels/part.Dx())
	for y := part.Min.Y; y < part.Max.Y; y += rows {
		band := image.Rect(part.Min.X, y, part.Max.X, y+rows).Intersect(part)
		if err := r.drawBand(img.Pix[img.PixOffset(0, y-part.Min.Y):], number, size, band); err != nil {
			return nil, err
		}
	}
	return img, nil
}

func (r *Reader) drawBand(pixels []byte, number int, size image.Point, band image.Rectangle) error {
	created, err := r.pdfium.FPDFBitmap_Create(&requests.FPDFBitmap_Create{Width: band.Dx(), Height: band.Dy(), Alpha: 1})
	if err != nil {
		return err
	}
	bitmap := created.Bitmap
	defer func() { _, _ = r.pdfium.FPDFBitmap_Destroy(&requests.FPDFBitmap_Destroy{Bitmap: bitmap}) }()

	const white = 0xffffffff
	_, err = r.pdfium.FPDFBitmap_FillRect(&requests.FPDFBitmap_FillRect{Bitmap: bitmap, Width: band.Dx(), Height: band.Dy(), Color: white})
	if err != nil {
		return err
	}
	_, err = r.pdfium.FPDF_RenderPageBitmap(&requests.FPDF_RenderPageBitmap{
		Bitmap: bitmap, Page: r.page(number), StartX: -band.Min.X, StartY: -band.Min.Y, SizeX: size.X, SizeY: size.Y,
		Flags: enums.FPDF_RENDER_FLAG_REVERSE_BYTE_ORDER, // red first, as Go has it
	})
	if err != nil {
		return err
	}
	drawn, err := r.pdfium.FPDFBitmap_GetBuffer(&requests.FPDFBitmap_GetBuffer{Bitmap: bitmap})
	if err != nil {
		return err
	}
	if len(drawn.Buffer) != 4*band.Dx()*band.Dy() {
		return errors.New("there is not enough memory to draw it")
	}
	copy(pixels, drawn.Buffer)
	return nil
}

// TextSizes returns the different sizes of the letters and digits on a page, smallest first. They are in the page's own units.
func (r *Reader) TextSizes(number int) ([]float64, error) {
	loaded, err := r.pdfium.FPDFText_LoadPage(&requests.FPDFText_LoadPage{Page: r.page(number)})
	if err != nil {
		return nil, err
	}
	text := loaded.TextPage
	defer func() { _, _ = r.pdfium.FPDFText_ClosePage(&requests.FPDFText_ClosePage{TextPage: text}) }()
	letters, err := r.pdfium.FPDFText_CountChars(&requests.FPDFText_CountChars{TextPage: text})
	if err != nil {
		return nil, err
	}
	var sizes []float64
	for i := range letters.Count {
		letter, err := r.pdfium.FPDFText_GetUnicode(&requests.FPDFText_GetUnicode{TextPage: text, Index: i})
		if err != nil {
			return nil, err
		}
		if !unicode.In(rune(letter.Unicode), unicode.Letter, unicode.Digit) {
			continue
		}
		font, err := r.pdfium.FPDFText_GetFontSize(&requests.FPDFText_GetFontSize{TextPage: text, Index: i})
		if err != nil {
			return nil, err
		}
		placed, err := r.pdfium.FPDFText_GetMatrix(&requests.FPDFText_GetMatrix{TextPage: text, Index: i})
		if err != nil {
			return nil, err
		}
		sizes = append(sizes, math.Abs(font.FontSize)*math.Hypot(float64(placed.Matrix.C), float64(placed.Matrix.D)))
	}
	slices.Sort(sizes)
	return slices.Compact(sizes), nil
}

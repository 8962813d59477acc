package pdf

import (
	"fmt"
	"image"
	"strings"
	"testing"

	"iap/internal/browser"
	"iap/internal/testkit/pdftest"
)

func rawStream(entries, content string) string {
	return fmt.Sprintf("<<%s/Length %d>>\nstream\n%s\nendstream", entries, len(content), content)
}

const helvetica = "/Font<</H<</Type/Font/Subtype/Type1/BaseFont/Helvetica>>>>"

func say(words string) string { return "BT /H 12 Tf 40 100 Td (" + words + ") Tj ET " }

// A sheet describes a PDF of one page. Its extra objects are numbered from 5.
type sheet struct {
	catalog, page, resources, content string
	extra                             []string
}

func (s sheet) bytes() []byte {
	return pdftest.Raw(append([]string{
		"<</Type/Catalog/Pages 2 0 R" + s.catalog + ">>",
		"<</Type/Pages/Kids[3 0 R]/Count 1/MediaBox[0 0 400 200]>>",
		"<</Type/Page/Parent 2 0 R/Contents 4 0 R/Resources<<" + helvetica + s.resources + ">>" + s.page + ">>",
		rawStream("", s.content),
	}, s.extra...)...)
}

func open(t testing.TB, data []byte) *Doc {
	t.Helper()
	doc, err := Open(data)
	if err != nil {
		t.Fatal(err)
	}
	return doc
}

// checked returns a PDF, after failing the test if making it failed or qpdf rejects it.
func checked(t testing.TB) func([]byte, error) []byte {
	return func(data []byte, err error) []byte {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		pdftest.Check(t, data)
		return data
	}
}

// stampAlone puts a Doc's first page on a blank frame of 400 by 200 points.
func stampAlone(t testing.TB, doc *Doc) []byte {
	t.Helper()
	return checked(t)(stampFile(sheet{}.bytes(), []Overlay{{Page: 1, From: doc, FromPage: 1, W: 400, H: 200}}))
}

// eachUse returns a Doc's first page after it has been stamped, assembled and made into a booklet.
func eachUse(t testing.TB, doc *Doc) map[string][]byte {
	t.Helper()
	pages := []Page{{From: doc, Number: 1}}
	return map[string][]byte{
		"stamped":   stampAlone(t, doc),
		"assembled": checked(t)(Assemble(Assembly{Pages: pages})),
		"booklet":   checked(t)(Booklet("", pages, Size{612, 792})),
	}
}

// printed prints HTML with the real browser.
func printed(t testing.TB, pages ...string) [][]byte {
	t.Helper()
	b := browser.New("")
	defer b.Close()
	var prints [][]byte
	for _, html := range pages {
		html = `<!doctype html><html lang=en><style>@page{size:letter} section{break-after:page}</style>` + html
		result, err := b.Print(t.Context(), browser.Job{Page: "p.html", Files: map[string][]byte{"p.html": []byte(html)}, Tagged: true})
		if err != nil {
			t.Fatal(err)
		}
		prints = append(prints, result.PDF)
	}
	return prints
}

// words returns each page's text with single spaces.
func words(t testing.TB, data []byte) []string {
	t.Helper()
	pages := pdftest.Text(t, data)
	for i, page := range pages {
		pages[i] = strings.Join(strings.Fields(page), " ")
	}
	return pages
}

// inked returns the box around all that is not white within an area of a picture.
func inked(img image.Image, within image.Rectangle) (box image.Rectangle) {
	for y := within.Min.Y; y < within.Max.Y; y++ {
		for x := within.Min.X; x < within.Max.X; x++ {
			if r, g, b, _ := img.At(x, y).RGBA(); min(r, g, b) < 0x8000 {
				box = box.Union(image.Rect(x, y, x+1, y+1))
			}
		}
	}
	return box
}

// wantInk checks, to within a point, where a page is inked.
func wantInk(t *testing.T, data []byte, page int, want image.Rectangle) {
	t.Helper()
	img := pdftest.Image(t, data, page, 72)
	if got := inked(img, img.Bounds()); !got.In(want.Inset(-1)) || !want.Inset(1).In(got) {
		t.Errorf("page %d is inked at %v, want %v", page, got, want)
	}
}

// stampFile is Doc.Stamp from one file to another.
func stampFile(print []byte, overlays []Overlay) ([]byte, error) {
	doc, err := Open(print)
	if err != nil {
		return nil, err
	}
	stamped, err := doc.Stamp(overlays)
	if err != nil {
		return nil, err
	}
	return stamped.Bytes(), nil
}

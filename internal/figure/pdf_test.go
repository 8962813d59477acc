package figure

import (
	"fmt"
	"math"
	"os"
	"strings"
	"testing"

	"iap/internal/cache"
	"iap/internal/diag"
	"iap/internal/pdf"
	"iap/internal/testkit/pdftest"
)

func attachment(data []byte) Figure {
	return Figure{File: File{"op-01/attachments/notes.pdf", data}, Paper: Letter}
}

func TestPagesReducedByMoreThanHalfAreNamed(t *testing.T) {
	for _, c := range []struct {
		sizes   []pdftest.Size
		paper   Paper
		message string
		hint    string
	}{
		{sizes: []pdftest.Size{{W: 612, H: 792}, {W: 1224, H: 792}}, paper: Letter},
		{sizes: []pdftest.Size{{W: 1224, H: 1584}}, paper: Tabloid},
		{[]pdftest.Size{{W: 1224, H: 1584}}, Letter, "this page is 17 by 22 inches and prints at 42%", `put paper = "tabloid" in notes.toml`},
		{[]pdftest.Size{{W: 1224, H: 1584}, {W: 3456, H: 2592}}, Letter, "page 2 is 48 by 36 inches and prints at 18% of that size, " +
			"so 9-point text prints at 1.6 points (and 1 other page at less than half size)", "ask for it"},
	} {
		f := attachment(pdftest.Pages(c.sizes...))
		f.Paper = c.paper
		_, d := prepared(f)
		if c.message == "" && len(d) == 0 {
			continue
		}
		if len(d) != 1 || d[0].Code != diag.TooSmall || c.message == "" || !strings.HasPrefix(d[0].Message, c.message) || !strings.HasPrefix(d[0].Hint, c.hint) {
			t.Errorf("%v on %s: got %v", c.sizes, c.paper, d)
		}
	}
}

func TestPDFThatIsCutShortIsLeftOutWithAWarning(t *testing.T) {
	f, d := prepared(attachment(pdftest.Raw("<</Type/Catalog/Pages 2 0 R>>", "<</Type/Pages/Kids[3 0 R]/Count 1>>", "<</Type/Page/Contents 4 0 R>>",
		"<</Filter/FlateDecode/Length 12>>\nstream\nx\x01\x01\xff\x00\x00\xff0 0 m\nendstream")))
	if len(d) != 1 || d.HasErrors() || f.Sheets != nil || !strings.Contains(f.Problem, "notes.pdf: page 1 of the PDF is cut short") {
		t.Errorf("got %v and the problem %q", d, f.Problem)
	}
}

func TestResolutionSuitsTheSmallestText(t *testing.T) {
	letter, wall := pdf.Size{W: 612, H: 792}, pdf.Size{W: 2592, H: 3456}
	for _, c := range []struct {
		page  pdf.Size
		text  []float64
		isMap bool
		dpi   float64
	}{
		{letter, []float64{10}, false, 150},
		{letter, nil, true, 200},
		{letter, []float64{0.1, 2, 10}, true, 432},
		{wall, []float64{9}, true, 132},
		{pdf.Size{W: 14400, H: 72}, nil, false, 80},
	} {
		if got := math.Round(72 * resolution(c.page, c.text, c.isMap)); got != c.dpi {
			t.Errorf("%+v: got %g dpi", c, got)
		}
	}
}

func TestTooManyPagesGetNoPictures(t *testing.T) {
	f, d := prepared(attachment(pdftest.Pages(make([]pdftest.Size, MaxPagePictures+1)...)))
	if got := f.PagePictures(false, &d); got != nil || len(d) != 1 || d.HasErrors() || !strings.Contains(d[0].Message, "the limit is 500") {
		t.Errorf("got %d pictures and %v", len(got), d)
	}
}

func TestLoadingAPDFDrawsNothing(t *testing.T) {
	dir := t.TempDir()
	t.Setenv(cache.EnvVar, dir)
	f, _ := prepared(attachment(pdftest.Pages(pdftest.Size{W: 123, H: 456})))
	if entries, _ := os.ReadDir(dir); f.PDF == nil || len(entries) > 0 {
		t.Errorf("the cache holds %v", entries)
	}
}

func TestWorkOnDiskOutlivesTheProgramsMemory(t *testing.T) {
	t.Setenv(cache.EnvVar, t.TempDir())
	calls := 0
	for range 2 {
		recent.entries = nil
		got, err := rememberOnDisk("test", []File{{Data: []byte("photo")}}, func() (string, error) {
			calls++
			return fmt.Sprint("run ", calls), nil
		})
		if got != "run 1" || err != nil {
			t.Errorf("got %q and %v", got, err)
		}
	}
}

func TestPicturesBeyondALimitHaveItsCode(t *testing.T) {
	const svg = `<svg xmlns="http://www.w3.org/2000/svg">`
	for _, c := range []struct {
		file    File
		code    diag.Code
		message string
	}{
		// The header of a GIF of 20,100 by 10,000 pixels.
		{File{"a.gif", []byte("GIF89a\x84\x4e\x10\x27\x00\x00\x00")}, diag.TooLarge, "has 201 megapixels, and the limit is 200 megapixels"},
		{File{"a.svg", []byte(svg + strings.Repeat("<g>", 100))}, diag.TooDeep, "more than 100 deep"},
	} {
		if _, d := prepared(Figure{File: c.file}); len(d) != 1 || d[0].Code != c.code || !strings.Contains(d[0].Message, c.message) {
			t.Errorf("%s: got %v", c.file.Path, d)
		}
	}
}

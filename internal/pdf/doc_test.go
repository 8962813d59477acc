package pdf

import (
	"bytes"
	"errors"
	"slices"
	"strings"
	"testing"

	"iap/internal/testkit/pdftest"
)

func TestSizesAreAsShown(t *testing.T) {
	for entries, want := range map[string]Size{
		"":                             {400, 200},
		"/Rotate 90":                   {200, 400},
		"/Rotate -90":                  {200, 400},
		"/Rotate 540":                  {400, 200},
		"/CropBox[50 50 150 100]":      {100, 50},
		"/CropBox[300 100 900 900]":    {100, 100},
		"/CropBox[0 0 0 0]":            {400, 200},
		"/MediaBox[100 300 -100 0]":    {200, 300},
		"/UserUnit 2.5/Rotate 270":     {500, 1000},
		"/MediaBox[0 0 0 0]/Rotate 45": {612, 792},
	} {
		if got := open(t, sheet{page: entries}.bytes()).Sizes(); !slices.Equal(got, []Size{want}) {
			t.Errorf("%s: got %v, want %v", entries, got, want)
		}
	}
}

func TestOpenExplainsBadFiles(t *testing.T) {
	good := sheet{content: say("Map")}.bytes()
	catalog := "<</Type/Catalog/Pages 2 0 R>>"
	garbled := "x\x9c\xff\xff\xff\xff\xff\xff"
	for what, c := range map[string]struct {
		data []byte
		want error
	}{
		"empty":        {nil, errEmpty},
		"a web page":   {[]byte("<html>Please sign in</html>"), errNotPDF},
		"header only":  {[]byte("%PDF-1.7\n"), errDamaged},
		"cut short":    {good[:bytes.Index(good, []byte("4 0 obj"))], errDamaged},
		"password":     {pdftest.Rewrite(t, good, "--encrypt", "user", "owner", "256", "--"), errPassword},
		"no pages":     {pdftest.Raw(catalog, "<</Type/Pages/Kids[]/Count 0>>"), errNoPages},
		"lost page":    {pdftest.Raw(catalog, "<</Type/Pages/Kids[3 0 R 9 0 R]/Count 2>>", "<</Type/Page>>"), errDamaged},
		"lost list":    {pdftest.Raw(catalog, "<</Type/Pages/Kids[3 0 R 4 0 R]/Count 3>>", "<</Type/Page>>", "<</Type/Pages/Kids 9 0 R/Count 2>>"), errDamaged},
		"looped tree":  {pdftest.Raw(catalog, "<</Type/Pages/Kids[2 0 R]/Count 1>>"), errDamaged},
		"lost picture": {sheet{resources: "/XObject<</I 9 0 R>>", content: "/I Do"}.bytes(), errDamaged},
		"garbled picture": {sheet{resources: "/XObject<</I 5 0 R>>", content: "/I Do",
			extra: []string{rawStream("/Subtype/Image/Filter/FlateDecode", garbled)}}.bytes(), errDamaged},
		"garbled content": {pdftest.Raw(catalog, "<</Type/Pages/Kids[3 0 R]/Count 1>>", "<</Type/Page/Contents 4 0 R>>",
			rawStream("/Filter/FlateDecode", garbled)), errDamaged},
		"dynamic form": {sheet{catalog: "/NeedsRendering true"}.bytes(), errXFA},
	} {
		if _, err := Open(c.data); !errors.Is(err, c.want) {
			t.Errorf("%s: got %v, want %v", what, err, c.want)
		}
	}
}

func TestUnusualFilesWork(t *testing.T) {
	plain := sheet{content: say("Drop point 4"), page: "/Annots[<</Subtype/Widget/FT/Tx/V(Engine \\(31\\))/Rect[10 10 200 30]>>]"}.bytes()
	for what, data := range map[string][]byte{
		"PDF 2.0":         bytes.Replace(plain, []byte("%PDF-1.7"), []byte("%PDF-2.0"), 1),
		"object streams":  pdftest.Rewrite(t, plain, "--object-streams=generate"),
		"linearized":      pdftest.Rewrite(t, plain, "--linearize"),
		"owner AES-256":   pdftest.Rewrite(t, plain, "--object-streams=generate", "--encrypt", "", "owner", "256", "--extract=n", "--modify=none", "--"),
		"owner AES-128":   pdftest.Rewrite(t, plain, "--encrypt", "", "owner", "128", "--use-aes=y", "--"),
		"owner RC4":       pdftest.Rewrite(t, plain, "--allow-weak-crypto", "--encrypt", "", "owner", "40", "--"),
		"wrong index":     bytes.Replace(plain, []byte("1 0 obj"), []byte("% a comment that moves every object\n1 0 obj"), 1),
		"junk at the end": append(slices.Clone(plain), "\r\n<!-- served in 3 ms -->"...),
	} {
		t.Run(what, func(t *testing.T) {
			if got := words(t, stampAlone(t, open(t, data)))[0]; got != "Drop point 4 Engine (31)" {
				t.Errorf("got %q", got)
			}
		})
	}
}

func TestContentInSeveralStreams(t *testing.T) {
	doc := open(t, pdftest.Raw("<</Type/Catalog/Pages 2 0 R>>",
		"<</Type/Pages/Kids[3 0 R]/Count 1/MediaBox[0 0 400 200]/Resources<<"+helvetica+">>>>",
		"<</Type/Page/Parent 2 0 R/Contents[4 0 R 5 0 R]>>", rawStream("", "BT /H 12 Tf 40 100"), rawStream("", "Td (Helispot) Tj ET")))
	for use, data := range eachUse(t, doc) {
		if got := words(t, data)[0]; !strings.Contains(got, "Helispot") {
			t.Errorf("%s: got %q", use, got)
		}
	}
}

// Whatever is read can be used. This leaves out PDFium, which has its own fuzzing and is slow.
func FuzzOpen(f *testing.F) {
	f.Add(sheet{content: say("Map"), page: "/Rotate 90"}.bytes())
	f.Add(layered().bytes())
	f.Add(filledForm("true").bytes())
	f.Add(sheet{page: "/Annots[" + strings.Join(bareAnnotations, "") + "]"}.bytes())
	frame := sheet{}.bytes()
	f.Fuzz(func(t *testing.T, data []byte) {
		doc, _, err := read(data, outsideFile)
		if err != nil {
			return
		}
		if len(doc.Fields()) != len(doc.Sizes()) {
			t.Error("the fields are not listed by page")
		}
		pages := []Page{{From: doc, Number: 1}}
		for _, use := range []func() ([]byte, error){
			func() ([]byte, error) {
				return stampFile(frame, []Overlay{{Page: 1, From: doc, FromPage: 1, W: 90, H: 90}})
			},
			func() ([]byte, error) { return Assemble(Assembly{Pages: pages}) },
			func() ([]byte, error) { return Booklet("", pages, Size{612, 792}) },
		} {
			if out, err := use(); err != nil || !bytes.HasSuffix(out, []byte("%%EOF\n")) {
				t.Fatalf("no PDF was made: %v", err)
			}
		}
	})
}

package pdf

import (
	"bytes"
	"compress/zlib"
	"encoding/ascii85"
	"errors"
	"fmt"
	"image"
	"image/jpeg"
	"regexp"
	"slices"
	"strings"
	"testing"

	"iap/internal/testkit/pdftest"
)

// orders is the content of a page with 12 numbered lines, and ordersText is what it says.
var orders, ordersText = func() (content, text string) {
	for n := range 12 {
		line := fmt.Sprint("Engine ", n*n*37, " to DP-", n)
		content += fmt.Sprintf("BT /H 9 Tf 20 %d Td (%s) Tj ET\n", 180-14*n, line)
		text += " " + line
	}
	return content, text[1:]
}()

// withContent returns a PDF of one page whose content is the given stream object.
func withContent(object string) []byte {
	return pdftest.Raw("<</Type/Catalog/Pages 2 0 R>>", "<</Type/Pages/Kids[3 0 R]/Count 1/MediaBox[0 0 400 200]>>",
		"<</Type/Page/Parent 2 0 R/Contents 4 0 R/Resources<<"+helvetica+">>>>", object)
}

func withLength(entries, data string, length int) string {
	return fmt.Sprintf("<<%s/Length %d>>\nstream\n%s\nendstream", entries, length, data)
}

const flated = "/Filter/FlateDecode"

func TestWhatViewersShowPrintsWhole(t *testing.T) {
	packed := string(deflate([]byte(orders)))
	wrongSum := packed[:len(packed)-4] + "oops"
	var flushed, lettered bytes.Buffer
	z := zlib.NewWriter(&flushed)
	_, _ = z.Write([]byte(orders))
	_ = z.Flush()
	letters := ascii85.NewEncoder(&lettered)
	_, _ = letters.Write([]byte(wrongSum))
	_ = letters.Close()
	good := sheet{content: orders}.bytes()
	replace := func(pattern, with string) []byte { return regexp.MustCompile(pattern).ReplaceAll(good, []byte(with)) }
	emptyStamp := sheet{content: orders, page: "/Annots[<</Subtype/Stamp/Rect[0 0 9 9]/AP<</N 5 0 R>>>>]", extra: []string{rawStream("/BBox[0 0 9 9]", "")}}

	for what, data := range map[string][]byte{
		"short length":             withContent(withLength(flated, packed, len(packed)*3/4)),
		"short length, not packed": withContent(withLength("", orders, len(orders)/2)),
		"long length":              withContent(withLength("", orders, len(orders)+60)),
		"short length of a form": sheet{resources: "/XObject<</X 5 0 R>>", content: "/X Do",
			extra: []string{withLength("/Subtype/Form/BBox[0 0 400 200]"+flated, packed, 90)}}.bytes(),
		"wrong checksum":             withContent(rawStream(flated, wrongSum)),
		"wrong checksum, as letters": withContent(rawStream("/Filter[/ASCII85Decode/FlateDecode]", lettered.String()+"~>")),
		"no checksum":                withContent(rawStream(flated, packed[:len(packed)-4])),
		"flushed but not closed":     withContent(rawStream(flated, flushed.String())),
		"wrong start of the index":   replace(`startxref\n\d+`, "startxref\n300"),
		"no index":                   replace(`(?s)xref\n0.* n \n|startxref\n\d+`, ""),
		"index of zeros":             replace(`\d{10} 00000 n`, "0000000000 00000 n"),
		"no end":                     replace(`%%EOF\n`, ""),
		"mail headers in front":      slices.Concat([]byte("Content-Type: application/pdf\r\n\r\n"), good),
		"too high a count":           replace(`/Count 1`, "/Count 3"),
		"unused font that is lost":   sheet{content: "BT /Gone 1 Tf ET " + orders}.bytes(),
		"empty stream, encrypted":    pdftest.Rewrite(t, emptyStamp.bytes(), "--compress-streams=n", "--encrypt", "", "owner", "256", "--"),
	} {
		t.Run(what, func(t *testing.T) {
			doc := open(t, data)
			// A checksum that is wrong in the original stays wrong, so qpdf is not asked.
			stamped, err := stampFile(sheet{}.bytes(), []Overlay{{Page: 1, From: doc, FromPage: 1, W: 400, H: 200}})
			if err != nil {
				t.Fatal(err)
			}
			if got := words(t, stamped); len(doc.Sizes()) != 1 || got[0] != ordersText || len(doc.Warnings()) > 0 {
				t.Errorf("got %q, with warnings %q", got, doc.Warnings())
			}
		})
	}
}

func TestWhatWouldPrintInPartIsRefused(t *testing.T) {
	packed := string(deflate([]byte(orders)))
	var photo bytes.Buffer
	if err := jpeg.Encode(&photo, image.NewGray(image.Rect(0, 0, 400, 400)), nil); err != nil {
		t.Fatal(err)
	}
	picture := func(entries, data string) []byte {
		entries += "/Subtype/Image/Width 400/Height 400/BitsPerComponent 8/ColorSpace/DeviceGray"
		return sheet{resources: "/XObject<</I 5 0 R>>", content: "/I Do", extra: []string{rawStream(entries, data)}}.bytes()
	}
	noted := sheet{content: orders, page: "/Annots[5 0 R]", extra: []string{"<</Subtype/FreeText/Rect[0 0 90 20]/Contents(Road closed)>>"}}.bytes()
	for what, data := range map[string][]byte{
		"half of the content":        withContent(rawStream(flated, packed[:len(packed)/2])),
		"half of a picture":          picture(flated, packed[:len(packed)/2]),
		"half of a photo":            picture("/Filter/DCTDecode", photo.String()[:photo.Len()-200]),
		"a note that is overwritten": bytes.Replace(noted, []byte("5 0 obj\n<<"), make([]byte, 10), 1),
		"a download without a note":  noted[:bytes.Index(noted, []byte("5 0 obj"))],
	} {
		if _, err := Open(data); !errors.Is(err, ErrIncomplete) && !errors.Is(err, errDamaged) {
			t.Errorf("%s: got %v", what, err)
		}
	}
}

func TestAnIssuedPlanOpensWithAnAttachmentThatWasCutShort(t *testing.T) {
	packed := string(deflate([]byte(orders)))
	issued := sheet{resources: "/XObject<</Outside 5 0 R>>", content: "/Outside Do",
		extra: []string{rawStream("/Subtype/Form/BBox[0 0 400 200]"+flated, packed[:len(packed)-20])}}.bytes()
	if _, err := Open(issued); !errors.Is(err, ErrIncomplete) {
		t.Errorf("as an attachment: %v", err)
	}
	doc, err := OpenPrint(issued)
	if err != nil {
		t.Fatal(err)
	}
	packet, err := Assemble(Assembly{Pages: []Page{{From: doc, Number: 1}}})
	if err != nil || !strings.HasPrefix(words(t, packet)[0], "Engine 0 to DP-0") {
		t.Errorf("the packet lost the attachment: %v", err)
	}
}

func TestTextInALostFontPrintsWithAWarning(t *testing.T) {
	doc := open(t, sheet{content: "BT /Gone 12 Tf 40 100 Td (Helispot 2) Tj ET"}.bytes())
	if got := words(t, stampAlone(t, doc))[0]; got != "Helispot 2" {
		t.Errorf("got %q", got)
	}
	if got := doc.Warnings(); len(got) != 1 || !strings.Contains(got[0].Message, "a font is missing") {
		t.Errorf("warnings: %q", got)
	}
}

func TestFilesInsideAreNamed(t *testing.T) {
	const files = "/Names<</EmbeddedFiles<</Kids[<</Names[(<0>a)<</UF(North; south.pdf)>>(b)<</F(meta.xml)>>]>>]>>>>"
	for catalog, want := range map[string]string{
		"/Collection<</View/D>>" + files: `this PDF is a portfolio, so only its cover prints, without the files inside it: "North; south.pdf" and "meta.xml"`,
		files:                            `the files attached inside this PDF do not print: "North; south.pdf"`,
	} {
		if got := open(t, sheet{catalog: catalog}.bytes()).Warnings(); len(got) != 1 || got[0].Message != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

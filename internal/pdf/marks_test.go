package pdf

import (
	"fmt"
	"image"
	"strings"
	"testing"

	"iap/internal/testkit/pdftest"
)

func look(content string) string {
	return rawStream("/BBox[0 0 200 20]/Resources<<"+helvetica+">>", content)
}

func lookSaying(words string) string { return look("BT /H 10 Tf 2 5 Td (" + words + ") Tj ET") }

func filledForm(needAppearances string) sheet {
	var annots string
	for row, entries := range []string{
		"/FT/Tx/V(Engine 31)",
		"/Parent<</FT/Tx/V<FEFF004D007500F1006F007A>>>",
		"/FT/Tx/V(168.0500)/AP<</N 5 0 R>>",
		"/FT/Tx/V(Emptied)/AP<</N 6 0 R>>",
		"/FT/Ch/Ff 131072/V(d)/Opt[[(n)(Night)][(d)(Day shift)]]",
		"/FT/Tx/V(Secret)/F 2",
		"/FT/Tx/V(Swordfish)/Ff 8192",
		"/FT/Btn/Ff 65536/AP<</N 7 0 R>>",
	} {
		annots += fmt.Sprintf("<</Subtype/Widget/Rect[10 %d 210 %d]%s>>", 175-22*row, 195-22*row, entries)
	}
	return sheet{
		catalog: "/AcroForm<</DA(/Helv 0 Tf 0 g)/NeedAppearances " + needAppearances + ">>",
		page:    "/Annots[" + annots + "]",
		extra:   []string{lookSaying("Saved look"), look("/Tx BMC BT () Tj ET EMC"), lookSaying("Reset")},
	}
}

func TestFormValuesPrint(t *testing.T) {
	for stale, want := range map[string]string{
		"true":  "Engine 31 Muñoz 168.0500 Emptied Day shift *********",
		"false": "Engine 31 Muñoz Saved look Emptied Day shift *********",
	} {
		for use, data := range eachUse(t, open(t, filledForm(stale).bytes())) {
			if got := words(t, data)[0]; got != want {
				t.Errorf("%s with NeedAppearances %s: got %q, want %q", use, stale, got, want)
			}
		}
	}
}

func TestLongValuesStayWholeAndInside(t *testing.T) {
	value := strings.Repeat("Hold the line ", 12) + strings.Repeat("W", 60) + " END"
	for _, entries := range []string{"", "/Ff 4096", "/Ff 4096/Q 2", "/MK<</R 90>>", "/Ff 16777216/MaxLen 8"} {
		out := stampAlone(t, open(t, sheet{page: "/Annots[<</Subtype/Widget/FT/Tx/DA(/Helv 12 Tf)/Rect[100 80 300 130]/V(" + value + ")" + entries + ">>]"}.bytes()))
		if got := words(t, out)[0]; strings.ReplaceAll(got, " ", "") != strings.ReplaceAll(value, " ", "") {
			t.Errorf("%s: got %q", entries, got)
		}
		img := pdftest.Image(t, out, 1, 288)
		if ink := inked(img, img.Bounds()); ink.Empty() || !ink.In(image.Rect(400, 280, 1200, 480).Inset(2)) {
			t.Errorf("%s: the text is at %v, touching the edge of its box", entries, ink)
		}
	}
}

func TestANumberIsNotBrokenToFit(t *testing.T) {
	field := "<</Subtype/Widget/FT/Tx/Ff 4096/Q 1/DA(/Helv 10 Tf)/Rect[100 80 143 111]/V(154.2800 N)>>"
	if got := words(t, stampAlone(t, open(t, sheet{page: "/Annots[" + field + "]"}.bytes())))[0]; got != "154.2800 N" {
		t.Errorf("got %q", got)
	}
}

func TestCheckboxes(t *testing.T) {
	const states = "/AP<</N<</Yes 5 0 R>>>>"
	for entries, want := range map[string]bool{
		"/AS/Yes" + states:                    true,
		"/AS/Off" + states:                    false,
		"/V/Yes" + states:                     true,
		"/V/Yes":                              true,
		"/V/Off":                              false,
		"/Ff 32768/Parent<</V/No>>" + states:  false,
		"/Ff 32768/Parent<</V/Yes>>" + states: true,
		"/Ff 32768/AS/Off/Parent<</V/Yes>>":   false,
	} {
		doc := open(t, sheet{page: "/Annots[<</Subtype/Widget/FT/Btn/Rect[10 10 30 30]" + entries + ">>]", extra: []string{look("0 0 200 20 re f")}}.bytes())
		img := pdftest.Image(t, stampAlone(t, doc), 1, 72)
		if isChecked := !inked(img, img.Bounds()).Empty(); isChecked != want {
			t.Errorf("%s: checked is %v", entries, isChecked)
		}
	}
}

// Each covers 100 50 300 150, with no saved appearance.
var bareAnnotations = []string{
	"<</Subtype/Square/C[1 0 0]/BS<</W 4>>/Rect[100 50 300 150]>>",
	"<</Subtype/Circle/IC[0]/Rect[100 50 300 150]>>",
	"<</Subtype/Line/L[100 50 300 150]/Rect[100 50 300 150]>>",
	"<</Subtype/Polygon/Vertices[100 50 300 50 300 150]/Rect[100 50 300 150]>>",
	"<</Subtype/Ink/InkList[[100 50 200 150][200 50 300 150]]/Rect[100 50 300 150]>>",
	"<</Subtype/Highlight/C[1 1 0]/QuadPoints[100 150 300 150 100 50 300 50]/Rect[100 50 300 150]>>",
	"<</Subtype/FreeText/C[1 1 0]/Contents(Bridge out)/Rect[100 50 300 150]>>",
}

func TestAnnotationsPrint(t *testing.T) {
	saved := "<</Subtype/Stamp/AP<</N 5 0 R>>/Rect[100 50 300 150]>>"
	turned := rawStream("/BBox[5 5 25 15]/Matrix[0 1 -1 0 0 0]", "5 5 20 10 re f")
	for _, annot := range append([]string{saved}, bareAnnotations...) {
		t.Run(annot[11:15], func(t *testing.T) {
			doc := open(t, sheet{page: "/Annots[" + annot + "]", content: "q 9 0 0 9 0 0 cm", extra: []string{turned}}.bytes())
			wantInk(t, stampAlone(t, doc), 1, image.Rect(100, 50, 300, 150))
			if got := doc.Warnings(); len(got) > 0 {
				t.Errorf("warnings: %q", got)
			}
		})
	}
}

func TestWhatCannotPrintIsReported(t *testing.T) {
	for entries, want := range map[string]string{
		"/Subtype/Widget/FT/Tx/T(Leader)/V<FEFF674E>": `page 1: the form field "Leader" holds "李"`,
		"/Subtype/Text/Contents(Gate code 4411)":      `page 1: the sticky note "Gate code 4411"`,
		"/Subtype/FileAttachment/FS<</F(spot.txt)>>":  `page 1: the attached file "spot.txt"`,
		"/Subtype/Stamp": "page 1: a Stamp annotation",
	} {
		got := open(t, sheet{page: "/Annots[<</Rect[10 10 90 30]" + entries + ">>]"}.bytes()).Warnings()
		if len(got) != 1 || !strings.HasPrefix(got[0].Message, want) {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

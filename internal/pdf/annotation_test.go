package pdf

import (
	"image"
	"image/color"
	"testing"

	"iap/internal/testkit/pdftest"
)

func TestShapesOutsideTheirRectanglePrint(t *testing.T) {
	for entries, want := range map[string]image.Rectangle{
		"/Subtype/Ink/InkList[[100 50 300 150]]":                          image.Rect(100, 50, 300, 150),
		"/Subtype/StrikeOut/QuadPoints[100 110 300 110 100 90 300 90]":    image.Rect(100, 99, 300, 101),
		"/Subtype/Underline/QuadPoints[100 90 300 90 300 110 100 110]":    image.Rect(100, 109, 300, 111),
		"/Subtype/Line/L[100 100 300 100]/BS<</W 2>>/LE[/Circle/Diamond]": image.Rect(93, 93, 307, 107),
	} {
		for _, area := range []string{"/Rect[0 0 9 9]", "/Rect[0 0 0 0]"} {
			wantInk(t, stampAlone(t, open(t, sheet{page: "/Annots[<<" + entries + area + ">>]"}.bytes())), 1, want)
		}
	}
}

func TestCalloutKeepsItsLineAndItsBox(t *testing.T) {
	// Programs differ on whether the second margin is the bottom or the top.
	for _, margins := range []string{"0 120 200 0", "0 0 200 120"} {
		callout := "<</Subtype/FreeText/RC(<body><p>Snag &amp; wires</p></body>)/Rect[20 20 320 170]/RD[" + margins + "]/CL[310 30 200 155 120 155]/LE/OpenArrow>>"
		out := stampAlone(t, open(t, sheet{page: "/Annots[" + callout + "]"}.bytes()))
		img := pdftest.Image(t, out, 1, 72)
		tip := inked(img, image.Rect(305, 165, 315, 175))
		box := inked(img, image.Rect(0, 0, 110, 200))
		if got := words(t, out)[0]; got != "Snag & wires" || tip.Empty() || !box.In(image.Rect(19, 29, 110, 61)) {
			t.Errorf("%s: the text is %q, the line's tip is at %v and the box at %v", margins, got, tip, box)
		}
	}
}

func TestALinesCaptionPrints(t *testing.T) {
	line := "<</Subtype/Line/L[100 100 300 100]/Cap true/Contents(400 ft of hose)>>"
	if got := words(t, stampAlone(t, open(t, sheet{page: "/Annots[" + line + "]"}.bytes())))[0]; got != "400 ft of hose" {
		t.Errorf("got %q", got)
	}
}

func TestColorsDoNotBlendWithTheSheet(t *testing.T) {
	const red = "/B gs 1 0 0 rg 0 0 400 200 re f"
	state := func(mode string) string { return "/ExtGState<</B<</BM/" + mode + ">>>>" }
	whiteSheet := sheet{content: "1 g 0 0 400 200 re f"}.bytes()
	for what, s := range map[string]sheet{
		"in a group":  {page: "/Group<</S/Transparency/CS/DeviceRGB>>", resources: state("Difference"), content: red},
		"in no group": {resources: state("Screen"), content: red},
		"in a form": {resources: "/XObject<</X 5 0 R>>", content: "/X Do",
			extra: []string{rawStream("/Subtype/Form/BBox[0 0 400 200]/Resources<<"+state("Exclusion")+">>", red)}},
		"under a note": {page: "/Annots[<</Subtype/Square/Rect[0 0 9 9]>>]", resources: state("Overlay"), content: red},
	} {
		doc := open(t, s.bytes())
		stamped := checked(t)(stampFile(whiteSheet, []Overlay{{Page: 1, From: doc, FromPage: 1, W: 400, H: 200}}))
		drawn, err := doc.Draw(1, Window{W: 400, H: 200}, 1)
		if err != nil {
			t.Fatal(err)
		}
		for _, img := range []image.Image{pdftest.Image(t, stamped, 1, 72), drawn} {
			if got := color.RGBAModel.Convert(img.At(200, 100)); got != (color.RGBA{255, 0, 0, 255}) {
				t.Errorf("%s: red shows as %v", what, got)
			}
		}
	}
}

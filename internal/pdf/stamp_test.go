package pdf

import (
	"bytes"
	"image"
	"slices"
	"strings"
	"testing"

	"iap/internal/testkit/pdftest"
)

func TestStampKeepsThePrint(t *testing.T) {
	plan := printed(t, `<title>Cedar Flood</title><section><h1>Contents</h1><a href="#map">Map</a></section>
		<section id=map><h1>Operations map</h1><a href="https://example.org/">Site</a></section>`)[0]
	outside := open(t, sheet{content: say("Drop point 4"), page: "/Annots[" +
		"<</Subtype/Link/Rect[40 90 120 120]/A<</S/URI/URI(https://example.org/map)>>>>" +
		"<</Subtype/Link/Rect[0 0 20 20]/A<</S/URI/URI(javascript:print)>>>>]"}.bytes())
	overlays := []Overlay{{Page: 2, From: outside, FromPage: 1, X: 36, Y: 200, W: 540, H: 270}, {Page: 2, From: outside, FromPage: 1, X: 36, Y: 480, W: 540, H: 270}}
	out := checked(t)(stampFile(plan, overlays))

	if got, want := words(t, out), []string{"Contents Map", "Operations map Site Drop point 4 Drop point 4"}; !slices.Equal(got, want) {
		t.Errorf("text is %q, want %q", got, want)
	}
	if info := pdftest.Info(t, out); info.Title != "Cedar Flood" || !info.Tagged {
		t.Errorf("title or tags lost: %+v", info)
	}
	onMap := pdftest.Link{Page: 2, URI: "https://example.org/map"}
	want := []pdftest.Link{{Page: 1, Target: 2, Name: "map"}, {Page: 2, URI: "https://example.org/"}, onMap, onMap}
	if got := pdftest.Links(t, out); !slices.Equal(got, want) {
		t.Errorf("links are %v, want %v", got, want)
	}
	if got := pdftest.Outline(t, out); len(got) != 2 || got[1] != (pdftest.Bookmark{Title: "Operations map", Page: 2, Level: 1}) {
		t.Errorf("outline is %v", got)
	}
	if got, want := pdftest.Tags(t, out), pdftest.Tags(t, plan); got != want {
		t.Errorf("the tags are\n%s\nwant\n%s", got, want)
	}

	doc := open(t, plan)
	stamped, err := doc.Stamp(overlays)
	if err != nil {
		t.Fatal(err)
	}
	if !bytes.Equal(stamped.Bytes(), out) {
		t.Error("the same input gave other bytes")
	}
	cut := checked(t)(Assemble(Assembly{Pages: []Page{{From: stamped, Number: 2}, {From: doc, Number: 2}}}))
	if got := words(t, cut); !strings.Contains(got[0], "Drop point") || strings.Contains(got[1], "Drop point") {
		t.Errorf("only the stamped Doc should have the map: %q", got)
	}
}

// The outside page is inked in its own lower left quarter.
func TestStampFitsUpright(t *testing.T) {
	for entries, want := range map[string]image.Rectangle{
		"":                                  image.Rect(100, 95, 200, 145),
		"/UserUnit 3":                       image.Rect(100, 95, 200, 145),
		"/Rotate 90":                        image.Rect(162, 20, 200, 95),
		"/Rotate 180":                       image.Rect(200, 45, 300, 95),
		"/Rotate 270":                       image.Rect(200, 95, 238, 170),
		"/CropBox[100 50 300 150]":          image.Rect(100, 95, 200, 145),
		"/CropBox[100 0 300 200]/Rotate 90": image.Rect(125, 20, 200, 95),
	} {
		t.Run(entries, func(t *testing.T) {
			outside := open(t, sheet{page: entries, content: "0 0 200 100 re f"}.bytes())
			overlays := []Overlay{{Page: 1, From: outside, FromPage: 1, X: 100, Y: 20, W: 200, H: 150}}
			// The browser leaves its pages' coordinates flipped and scaled.
			wantInk(t, checked(t)(stampFile(sheet{content: ".24 0 0 -.24 0 200 cm 1 g 0 0 2000 2000 re f"}.bytes(), overlays)), 1, want)
			wantInk(t, checked(t)(stampFile(sheet{page: "/MediaBox[10 10 210 410]/Rotate 90"}.bytes(), overlays)), 1, want)
		})
	}
}

func TestStampRefusesBadOverlays(t *testing.T) {
	plan := sheet{}.bytes()
	doc := open(t, plan)
	for _, o := range []Overlay{
		{Page: 2, From: doc, FromPage: 1, W: 9, H: 9},
		{Page: 1, From: doc, FromPage: 0, W: 9, H: 9},
		{Page: 1, FromPage: 1, W: 9, H: 9},
		{Page: 1, From: doc, FromPage: 1},
	} {
		if _, err := stampFile(plan, []Overlay{o}); err == nil {
			t.Errorf("%+v was accepted", o)
		}
	}
}

func layered() sheet {
	return sheet{
		catalog:   "/OCProperties<</OCGs[5 0 R 6 0 R]/D<</OFF[6 0 R]/Order[[(Fire)5 0 R 6 0 R]]>>>>",
		resources: "/Properties<</A 5 0 R/B 6 0 R>>",
		content:   "/OC /A BDC " + say("Today") + "EMC /OC /B BDC 1 0 0 1 100 0 cm " + say("Yesterday") + "EMC",
		extra:     []string{"<</Type/OCG/Name(Today)>>", "<</Type/OCG/Name(Yesterday)>>"},
	}
}

func TestHiddenLayersStayHidden(t *testing.T) {
	allOff := layered()
	allOff.catalog = "/OCProperties<</OCGs[5 0 R 6 0 R]/D<</BaseState/OFF/ON[5 0 R]>>>>"
	for _, s := range []sheet{layered(), allOff} {
		uses := eachUse(t, open(t, s.bytes()))
		uses["cut from stamped"] = checked(t)(Assemble(Assembly{Pages: []Page{{From: open(t, uses["stamped"]), Number: 1}}}))
		for use, data := range uses {
			if got := words(t, data)[0]; got != "Today" {
				t.Errorf("%s shows %q", use, got)
			}
		}
	}
}

package pdf

import (
	"image"
	"slices"
	"strconv"
	"testing"

	"iap/internal/testkit/pdftest"
)

func TestBookletOrder(t *testing.T) {
	var pages []Page
	for n := 1; n <= 6; n++ {
		pages = append(pages, Page{From: open(t, sheet{page: "/MediaBox[0 0 612 792]", content: say(strconv.Itoa(n))}.bytes()), Number: 1})
	}
	for _, c := range []struct {
		pages []Page
		sides []string
	}{
		{pages[:4], []string{"4 1", "2 3"}},
		{PadBooklet(pages[:4], true), []string{"4 1", "2 3"}},
		{PadBooklet(pages[:1], true), []string{"1", ""}},
		{pages, []string{"1", "2", "6 3", "4 5"}},
		{PadBooklet(pages, true), []string{"6 1", "2", "3", "4 5"}},
	} {
		out := checked(t)(Booklet("Cedar Flood", c.pages, Size{612, 792}))
		if got := words(t, out); !slices.Equal(got, c.sides) {
			t.Errorf("sides are %q, want %q", got, c.sides)
		}
		if info := pdftest.Info(t, out); info.Title != "Cedar Flood" || info.Sizes[0] != (pdftest.Size{W: 792, H: 612}) {
			t.Errorf("got %+v", info)
		}
	}
}

// Each page is landscape and inked along its top, which must land on the left.
func TestBookletTurnsLandscapeOneWay(t *testing.T) {
	wide := open(t, sheet{content: "0 180 400 20 re f"}.bytes())
	rotated := open(t, sheet{page: "/MediaBox[0 0 400 800]/Rotate 90", content: "0 0 40 800 re f"}.bytes())
	out := checked(t)(Booklet("", []Page{{From: wide, Number: 1}, {From: rotated, Number: 1}}, Size{400, 600}))
	wantInk(t, out, 1, image.Rect(350, 0, 370, 400))
	wantInk(t, out, 2, image.Rect(50, 0, 70, 400))
}

func TestBookletRefusesBadRequests(t *testing.T) {
	doc := open(t, sheet{}.bytes())
	_, noPages := Booklet("", nil, Size{612, 792})
	_, noPaper := Booklet("", []Page{{From: doc, Number: 1}}, Size{})
	_, noSuchPage := Booklet("", []Page{{From: doc, Number: 2}}, Size{612, 792})
	if noPages == nil || noPaper == nil || noSuchPage == nil {
		t.Errorf("want three errors: %v, %v, %v", noPages, noPaper, noSuchPage)
	}
}

package pdf

import (
	"image"
	"slices"
	"testing"
)

// Each page is inked in its own lower left quarter.
func TestDrawShowsAWindowOfThePageUpright(t *testing.T) {
	for _, c := range []struct {
		entries  string
		part     Window
		perPoint float64
		size     image.Point
		ink      image.Rectangle
	}{
		{"", Window{0, 0, 400, 200}, 1, image.Pt(400, 200), image.Rect(0, 100, 200, 200)},
		{"", Window{150, 50, 100, 100}, 3, image.Pt(300, 300), image.Rect(0, 150, 150, 300)},
		{"/Rotate 90", Window{0, 0, 200, 400}, 1, image.Pt(200, 400), image.Rect(0, 0, 100, 200)},
		{"/CropBox[100 50 300 150]/UserUnit 2", Window{0, 0, 400, 200}, .5, image.Pt(200, 100), image.Rect(0, 50, 100, 100)},
	} {
		img, err := open(t, sheet{page: c.entries, content: "0 0 200 100 re f"}.bytes()).Draw(1, c.part, c.perPoint)
		if err != nil {
			t.Fatal(err)
		}
		if ink := inked(img, img.Bounds()); img.Bounds().Size() != c.size || ink != c.ink {
			t.Errorf("%+v: the picture is %v, inked at %v", c, img.Bounds(), ink)
		}
	}
}

func TestDrawPageIsToldTheSizesOfTheText(t *testing.T) {
	doc := open(t, sheet{content: say("Title") + ".25 0 0 .25 0 0 cm " + say("DP-4")}.bytes())
	var got []float64
	img, err := doc.DrawPage(1, func(sizes []float64) float64 {
		got = sizes
		return 2
	})
	if err != nil || !slices.Equal(got, []float64{3, 12}) || img.Bounds().Dx() != 800 {
		t.Errorf("got sizes %v and error %v", got, err)
	}
}

func TestDrawRefusesBadRequests(t *testing.T) {
	doc := open(t, sheet{}.bytes())
	_, noSuchPage := doc.Draw(2, Window{W: 9, H: 9}, 1)
	_, tooLarge := doc.Draw(1, Window{W: 400, H: 200}, 1000)
	if noSuchPage == nil || tooLarge == nil {
		t.Errorf("want two errors: %v, %v", noSuchPage, tooLarge)
	}
}

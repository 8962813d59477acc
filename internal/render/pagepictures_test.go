package render

import (
	"image"
	"strings"
	"testing"

	"iap/internal/diag"
	"iap/internal/testkit/pdftest"
	"iap/internal/testkit/plantest"
)

func pdfFile(name string, sizes ...pdftest.Size) string {
	return "-- " + name + " --\n" + string(pdftest.Pages(sizes...))
}

func TestEachPageOfAPDFIsAPicture(t *testing.T) {
	r := renderArchive(t, pdfFile("attachments/sds.pdf", pdftest.Size{W: 72, H: 144}, pdftest.Size{W: 144, H: 72}))
	for _, name := range []string{"attachment-sds.html", "offline.html"} {
		page := r.page(t, name)
		wantTexts(t, page, ".figure .sheet-number", "Page 1 of 2 | Page 2 of 2")
		wantTexts(t, page, ".figure .download", "Open the original: attachments/sds.pdf")
	}
	for i, img := range find(r.page(t, "attachment-sds.html"), ".sheet img") {
		config, _, err := image.DecodeConfig(strings.NewReader(r.files[attribute(img, "src")]))
		if want := 150 * (i + 1); err != nil || config.Width != want {
			t.Errorf("picture %d is %d pixels wide, want %d: %v", i+1, config.Width, want, err)
		}
	}
	if got := strings.Count(r.files["offline.html"], `src="data:image/png`); got != 2 {
		t.Errorf("the offline copy has %d pictures", got)
	}
}

func TestOfflineCopyPutsMapsFirstAndSaysWhatItLacks(t *testing.T) {
	small := pdftest.Size{W: 72, H: 72}
	p := plantest.Plan(t, pdfFile("attachments/sds.pdf", small, small)+pdfFile("maps/ops.pdf", small))
	p.LoadFigures()
	pages := New(p.Incident, &diag.List{}).Period(p, Options{})
	third := make([]byte, pictureRoom/3+1)
	sds, ops := p.Page("attachment-sds"), p.Page("map-ops")
	pages.pictures[sds] = []PagePicture{{Src: "a", data: third}, {Src: "b", data: third}}
	pages.pictures[ops] = []PagePicture{{Src: "c", data: third}}
	in := pages.newInliner(nil)
	pages.admitPictures(in)
	if got := string(pages.figureBody(pages.savedFigure(ops, in))); !strings.Contains(got, "Every page is below. The original, maps/ops.pdf, is only on the site.") {
		t.Errorf("the map's page is %s", got)
	}
	if got := string(pages.figureBody(pages.savedFigure(sds, in))); !strings.Contains(got, "lacks 1 of its pages") || strings.Count(got, "<img") != 1 {
		t.Errorf("the attachment's page is %s", got)
	}
}

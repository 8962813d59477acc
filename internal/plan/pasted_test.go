package plan_test

import (
	"bytes"
	"encoding/base64"
	"image"
	"image/png"
	"strings"
	"testing"

	"iap/internal/testkit/plantest"
)

const product = "\x01\r\r\n412 \r\r\nFNUS75 KZZZ 140955\r\r\n\r\r\nHOUR    6AM 9AM\r\r\nGust....    *22*\r\r\n\r\r\n\x1e$$\r\r\n\x03"

func TestAWeatherProductAsItComes(t *testing.T) {
	p := plantest.Plan(t, "-- weather.md --\n"+product+"\n-- attachments/Spot.TXT --\n"+product+"\n-- attachments/spot.toml --\ntitle = \"Spot forecast\"\n")
	for stem, title := range map[string]string{"weather": "Weather", "attachment-spot": "Spot forecast"} {
		page := p.Page(stem)
		if want := "412\nFNUS75 KZZZ 140955\nHOUR    6AM 9AM\nGust....    *22*\n$$"; page.Form.Prose["body"].Plain() != want || page.Title != title {
			t.Errorf("%s is %q:\n%s", stem, page.Title, page.Form.Prose["body"].Plain())
		}
	}
	if len(p.Diags) > 0 {
		t.Error(p.Diags)
	}
	if p := plantest.Plan(t, "-- weather.md --\nGusts to 2\x035 mph\n"); !p.Diags.HasErrors() {
		t.Error("a control character inside a number is let through")
	}
}

func TestATextAttachmentNeverStopsABuild(t *testing.T) {
	p := plantest.Plan(t, "-- attachments/a.txt --\nPK\x03\x04\n-- attachments/b.txt --\nText\n-- attachments/b.md --\nMarkdown\n"+
		"-- attachments/c.md.txt --\nText\n-- attachments/d.txt --\n"+strings.Repeat("x", 5<<20+1))
	if p.Diags.HasErrors() || len(p.Diags) != 3 || len(p.Pages) != 4 {
		t.Errorf("got %d pages\n%s", len(p.Pages), p.Diags)
	}
}

func TestARuleInAForecastGivesNoTitle(t *testing.T) {
	p := plantest.Plan(t, "-- river.md --\nThe river is rising.\n\nTonight\n-------\nRain.\n-- roads.md --\nClosures\n--------\nNone.\n")
	if got := p.Page("river").Title + ", " + p.Page("roads").Title; got != "River, Closures" {
		t.Errorf("the titles are %s", got)
	}
}

func TestAPictureThatGoogleDocsPasted(t *testing.T) {
	var file bytes.Buffer
	if err := png.Encode(&file, image.NewGray(image.Rect(0, 0, 3, 2))); err != nil {
		t.Fatal(err)
	}
	address := "data:image/png;base64," + base64.StdEncoding.EncodeToString(file.Bytes())
	p := plantest.Plan(t, "-- 208.md --\nSnags: ![][image1]\n\n![Ford]("+address+")\n\n![][image2]\n\n[image1]: <"+address+">\n\n[image2]: <data:image/png;base64,AAAA>\n")
	p.LoadFigures()
	page := p.First("208")
	refs := page.Refs()
	if len(refs) != 3 || refs[0].Href == "" || refs[1].Href != refs[0].Href || strings.Contains(page.Form.Prose["safety_message"].Plain(), "base64") {
		t.Errorf("got %+v in %q", refs, page.Form.Prose["safety_message"].Plain())
	}
	if len(p.Diags) != 1 || p.Diags[0].Code != "dead-link" || p.Diags[0].Line != 5 {
		t.Errorf("the damaged picture gets\n%s", p.Diags)
	}
}

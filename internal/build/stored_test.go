package build

import (
	"io/fs"
	"os"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"iap"
	"iap/internal/plan"
	"iap/internal/source/overlay"
	"iap/internal/source/snapshot"
)

// TestARevisionShowsWhatWasApproved stands in for a later release by reading everything differently:
// the revision's sources say other things, and the built-in definitions have changed.
func TestARevisionShowsWhatWasApproved(t *testing.T) {
	const point = `{"type":"Feature","properties":{"name":"Drop Point 4"},"geometry":{"type":"Point","coordinates":[-105,40]}}`
	f := newFolder(t, flood)
	f.save("maps/site.geojson", point)
	f.approve("op-01")
	want := f.pages(1, Share)

	for name, text := range map[string]string{
		"205.csv": "name,assignment,rx\nTAC 1,All,151.1000", "211.csv": "id,leader\nCrew 2,Z. Other", "202.md": "1. Leave.",
		"maps/site.geojson": strings.Replace(point, "Drop Point 4", "Helispot 9", 1), "new-page.md": "Not approved.",
		"period.toml": "start = 2026-08-14T07:00:00\nend = 2026-08-14T19:00:00\norder = ['205']",
	} {
		f.save("approved/rev-1/content/op-01/"+name, text)
	}
	f.save("approved/rev-1/content/incident.toml", "name = 'Other Fire'\ntimezone = 'UTC'")
	later := overlay.FS{Builtin: iap.Builtin, Own: fstest.MapFS{"layouts/forms/202.toml": {Data: []byte("title = 'Goals'")}}}
	got := f.pagesOf(Open(snapshot.New(f.files), later), 1, Share)
	for name, text := range want {
		if got[name] != text && name != "maps/site.geojson" {
			t.Errorf("%s has changed", name)
		}
	}
	if len(got) != len(want) || !strings.Contains(got["204-division-a.html"], "154.2800") || !strings.Contains(got["map-site.html"], "Drop Point 4") {
		t.Errorf("the revision has %d files, and had %d", len(got), len(want))
	}
}

func TestAWorkingCopyThatNowReadsDifferentlyShowsTheApprovalAndCanBeApprovedAgain(t *testing.T) {
	f := newFolder(t, flood)
	f.approve("op-01")
	definition, err := fs.ReadFile(iap.Builtin, "layouts/forms/202.toml")
	if err != nil {
		t.Fatal(err)
	}
	renamed := strings.Replace(string(definition), "Incident Objectives", "Incident Goals", 1)
	inc := Open(snapshot.New(f.files), overlay.FS{Builtin: iap.Builtin, Own: fstest.MapFS{"layouts/forms/202.toml": {Data: []byte(renamed)}}})
	if page := f.pagesOf(inc, 0, Full)["202.html"]; !strings.Contains(page, "Revision 1") || strings.Contains(page, "Incident Goals") {
		t.Error("the site does not show what was approved")
	}
	if !inc.NeedsApproval(inc.Periods[0]) {
		t.Error("the new reading cannot be approved")
	}
}

func TestAFirstReleaseRevisionHasThePagesThatItHad(t *testing.T) {
	const fixture, sources = "../../cmd/iap/testdata/format-1", "content/op-01/approved/rev-1/content/op-01/"
	// The first release left these files out with a warning. This one makes pages of them.
	added := fstest.MapFS{
		sources + "mir.toml":              {},
		sources + "208hm.toml":            {},
		sources + "attachments/tides.txt": {Data: []byte("HIGH 0412")},
		sources + "attachments/levees.md": {Data: []byte("Levees.")},
		sources + "213-smith.md":          {Data: []byte("A message, which was on the site.")},
	}
	inc := Open(snapshot.New(hiding{overlay.FS{Own: added, Builtin: os.DirFS(fixture)}, sources + "weather.md"}), iap.Builtin)
	period := inc.Periods[0]
	r := inc.History(period).Find(1)
	p, err := inc.Approved(period, r)
	if err != nil {
		t.Fatal(err)
	}
	var want, got []string
	for _, span := range r.Pages[2:] { // after the cover and the contents
		want = append(want, span.Stem)
	}
	want = append(want, "211", "213-smith")
	for _, page := range p.Pages {
		got = append(got, page.Stem)
	}
	if !slices.Equal(got, want) {
		t.Errorf("the pages are %v, want %v", got, want)
	}
	if weather := p.Page("weather"); weather == nil || weather.Section != plan.Attachments || weather.Figure == nil {
		t.Error("a page that can no longer be read is not cut from the PDF")
	}
}

// hiding leaves a file out of its folder's listing.
type hiding struct {
	overlay.FS
	hidden string
}

func (h hiding) ReadDir(dir string) ([]fs.DirEntry, error) {
	entries, err := h.FS.ReadDir(dir)
	return slices.DeleteFunc(entries, func(e fs.DirEntry) bool { return dir+"/"+e.Name() == h.hidden }), err
}

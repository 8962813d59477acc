package stored_test

import (
	"fmt"
	"io/fs"
	"reflect"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"iap"
	"iap/internal/diag"
	"iap/internal/figure"
	"iap/internal/figure/mapsheet"
	"iap/internal/form"
	"iap/internal/plan"
	"iap/internal/plan/diff"
	"iap/internal/plan/public"
	"iap/internal/plan/stored"
	"iap/internal/render"
	"iap/internal/source/overlay"
	"iap/internal/source/prose"
	"iap/internal/testkit/plantest"
)

func write(t *testing.T, p *plan.Plan) []byte {
	t.Helper()
	data, err := stored.Write(p)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func read(data []byte, from *plan.Plan) (*plan.Plan, error) {
	return stored.Read(data, from.Incident, from.Period, func(name string) ([]byte, error) { return fs.ReadFile(from.Incident.FS, name) })
}

// output returns all the files that a plan renders to, and which pages each packet holds.
func output(p *plan.Plan) map[string]string {
	files := map[string]string{}
	for _, file := range render.New(p.Incident, new(diag.List)).Period(p, render.Options{PDFs: true}).Files() {
		files[file.Path] = string(file.Data)
	}
	for _, a := range p.Assignments {
		for _, page := range p.Pages {
			files["packets"] += fmt.Sprintln(a.Page.Stem, page.Stem, p.InPacket(a, page))
		}
	}
	return files
}

func wantSameOutput(t *testing.T, what string, got, want *plan.Plan) {
	t.Helper()
	gotFiles, wantFiles := output(got), output(want)
	if len(gotFiles) != len(wantFiles) {
		t.Errorf("%s has %d files, want %d", what, len(gotFiles), len(wantFiles))
	}
	for name, wanted := range wantFiles {
		text := gotFiles[name]
		if text == wanted {
			continue
		}
		at := 0
		for at < min(len(text), len(wanted)) && text[at] == wanted[at] {
			at++
		}
		at = max(0, at-60)
		t.Errorf("%s of %s has\n%.200s\nwant\n%.200s", name, what, text[at:], wanted[at:])
	}
}

func readsBackTheSame(t *testing.T, p *plan.Plan) {
	t.Helper()
	p.LoadFigures()
	back, err := read(write(t, p), p)
	if err != nil {
		t.Fatal(err)
	}
	if changes := diff.Compare(back, p).Changes; len(changes) > 0 || !plan.PrintsSame(back, p) {
		t.Errorf("the stored plan differs: %+v", changes)
	}
	back.LoadFigures()
	wantSameOutput(t, "the stored plan", back, p)
	if got, want := public.KeepFromCrews(back), public.KeepFromCrews(p); !slices.Equal(got, want) {
		t.Errorf("the stored plan keeps from crews\n%v\nwant\n%v", got, want)
	}
	if got, want := public.Withhold(back), public.Withhold(p); !slices.Equal(got, want) {
		t.Errorf("the stored plan withholds\n%v\nwant\n%v", got, want)
	}
	wantSameOutput(t, "its public edition", back, p)
}

func TestTheExampleReadsBackTheSame(t *testing.T) {
	inc := plan.Open(iap.Example, iap.Builtin)
	readsBackTheSame(t, plantest.Resolved(inc, inc.Periods[len(inc.Periods)-1]))
}

func TestEveryFormOfEveryEditionReadsBackTheSame(t *testing.T) {
	for _, edition := range form.Editions(iap.Builtin) {
		t.Run(edition, func(t *testing.T) {
			archive := fmt.Sprintf("-- content/incident.toml --\nname = 'Test'\ntimezone = 'UTC'\nedition = %q\n", edition)
			n := 0
			for _, def := range plantest.Forms(plantest.Plan(t, archive).Incident.Forms) {
				name, content := plantest.Filled(def, func(plantest.Slot) string {
					n++
					return fmt.Sprint("word", n)
				})
				archive += "-- " + name + " --\n" + content + "\n"
			}
			p := plantest.Plan(t, archive)
			p.Diags = nil
			readsBackTheSame(t, p)
		})
	}
}

func TestProseReadsBackTheSame(t *testing.T) {
	const dot = "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mP8z8BQDwAEhQGAhKmMIQAAAABJRU5ErkJggg=="
	readsBackTheSame(t, plantest.Plan(t, `
-- 208.md --
See [the **forecast**](weather.md#wind), [nothing](gone.md) and <https://example.org>. Call ~~319-555-0101~~ 319-555-0102.

> [!PRIVATE]
> A resident is on oxygen.

![a dot](data:image/png;base64,`+dot+`)
-- weather.md --
+++
public = true
+++
# Forecast
## Wind
| Hour | Speed |
|---|---|
| 1200 | 15 |

TEMP....90      RH.....12
WIND....SW 10   GUST...25
-- 202.md --
+++
public = false
+++
1. Hold.
-- 237-smith.md --
+++
share = true
+++
`))
}

func TestPacketsAndMapsAreNotWorkedOutAgain(t *testing.T) {
	p := plantest.Plan(t, `
-- 204-division-a.md --
-- 204-division-b.md --
-- ridge.md --
+++
units = ["Division B"]
+++
Only for B.
-- maps/site.geojson --
{"type":"Feature","properties":{"name":"Drop Point 4"},"geometry":{"type":"Point","coordinates":[-105,40]}}
`)
	p.LoadFigures()
	// A later release might take the unit's name, and the map's data, to mean something else.
	data := strings.Replace(string(write(t, p)), `"units":[{"text":"Division B"`, `"units":[{"text":"Division A"`, 1)
	p.Incident.FS = overlay.FS{Builtin: p.Incident.FS, Own: fstest.MapFS{"content/op-01/maps/site.geojson": {Data: []byte("{}")}}}
	back, err := read([]byte(data), p)
	if err != nil {
		t.Fatal(err)
	}
	back.LoadFigures()
	ridge := back.Page("ridge")
	if ridge.Units[0].Text != "Division A" || back.InPacket(back.Assignments[0], ridge) || !back.InPacket(back.Assignments[1], ridge) {
		t.Error("the page has moved to another packet")
	}
	if got := back.Page("map-site").Figure.Map.SVG; got != p.Page("map-site").Figure.Map.SVG || !strings.Contains(got, "Drop Point 4") {
		t.Error("the map is not the one that was drawn")
	}
}

func TestDamageIsAnErrorAndNotAMissingPart(t *testing.T) {
	p := plantest.Plan(t, "-- 205.csv --\nname,rx\nTAC 1,154.28\n-- 208.md --\n# Snags\nSee [the 205](205.md).\n")
	data := string(write(t, p))
	for old, new := range map[string]string{
		`"format":1`: `"format":2`, `"id":"205"`: `"id":"999"`, `"rx":`: `"zz":`, `"channels":`: `"others":`, `"cover":`: `"back":`,
		`"kind":"link"`: `"kind":"markup"`, `"kind":"end heading"`: `"kind":"markup"`, `"kind":"boundary"`: `"kind":"new"`, `"pages":[`: `"pages":[{},`, `}`: ``,
	} {
		if _, err := read([]byte(strings.Replace(data, old, new, 1)), p); err == nil {
			t.Errorf("with %s in place of %s there is no error", new, old)
		}
	}
}

// TestEveryFieldIsAccountedFor fails when the model gains a field. If a page or an edition depends on
// it, store it. Then add its name here.
func TestEveryFieldIsAccountedFor(t *testing.T) {
	known := map[reflect.Type]string{
		reflect.TypeFor[plan.Page]():          "Stem Title Subject Section Typed Form Figure Files Units Packets Ignore Public InPlan Paper Continues Back Pictures Assets Shown Image",
		reflect.TypeFor[form.Form]():          "Def Stem Name Files Pos Final Public Units Ignore Values Tables Prose Parts Unplaced Readings",
		reflect.TypeFor[form.Table]():         "Block Rows OwnTotal Pos",
		reflect.TypeFor[form.Row]():           "Block Pos Cells shared Heading Anchor UsedBy",
		reflect.TypeFor[form.Value]():         "Text Pos Link Derived Partial parsed",
		reflect.TypeFor[prose.Ref]():          "Target Image Data Pos Href",
		reflect.TypeFor[figure.Figure]():      "Title File Layers Base World CRS Extent Paper Orientation MapSettings Pos ExtentPos Withhold Sheets PDF Picture Map Problem",
		reflect.TypeFor[figure.MapSettings](): "Parts Label Category LabelPos CategoryPos Credit Clock Lenient Approved Restricted",
		reflect.TypeFor[mapsheet.Sheet]():     "SVG More Place Points Listed Scale Warnings",
	}
	for model, names := range known {
		for field := range model.Fields() {
			if !slices.Contains(strings.Fields(names), field.Name) {
				t.Errorf("%s.%s is new", model, field.Name)
			}
		}
	}
}

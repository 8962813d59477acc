package render

import (
	"fmt"
	"strings"
	"testing"

	"iap"
	"iap/internal/geo"
	"iap/internal/plan"
	"iap/internal/testkit/plantest"
)

func TestWorksheetNumbersStandUnderTheirKinds(t *testing.T) {
	page := renderArchive(t, `
-- 215.csv --
unit,work,kind,required,have
Division A,Hold the road,Engine,5,2
,,Crew,7,1
Division B,Build line,Dozer,9,8
,,Engine,4,4
`).page(t, "215.html")
	heads := find(page, ".worksheet thead th")
	var got []string
	for _, row := range find(page, ".worksheet tbody tr") {
		for i, cell := range find(row, "td") {
			if attribute(cell, "class") == "numbers" {
				got = append(got, fmt.Sprintf("%s, %s: %s", textOf(find(row, "td")[0]), textOf(heads[i]), texts(cell, ".lines div")))
			}
		}
	}
	for _, want := range []string{"Engine: 5 | 2 | 3", "Crew: 7 | 1 | 6", "Dozer: 9 | 8 | 1", "Engine: 4 | 4 | 0"} {
		if len(got) != 4 || !strings.Contains(strings.Join(got, "\n")+"\n", ", "+want+"\n") {
			t.Errorf("no cell has %q:\n%s", want, strings.Join(got, "\n"))
		}
	}
}

func TestCellsStandUnderTheirHeadings(t *testing.T) {
	page := renderArchive(t, "-- 205.csv --\nname,rx,rx_tone,tx,tx_tone\nCMD 1,151.1375 N,110.9,159.4725 N,136.5\n").page(t, "205.html")
	heads := find(page, ".key-channels thead th")
	var got []string
	for i, cell := range find(page, ".key-channels tbody td") {
		if text := textOf(cell); text != "" {
			got = append(got, textOf(heads[i])[:7]+" "+text)
		}
	}
	if got := strings.Join(got, ", "); got != "Channel CMD 1, RX Freq 151.1375 N, RX Tone 110.9, TX Freq 159.4725 N, TX Tone 136.5" {
		t.Error(got)
	}
}

func TestATotalSaysWhatItLeavesOut(t *testing.T) {
	page := renderArchive(t, `
-- 204-division-a.toml --
resources = [{ id = "Crew 4", persons = 20 }, { id = "Engine 1", persons = 3 }, { id = "Dozer 7" }]
`).page(t, "204-division-a.html")
	wantTexts(t, page, ".key-resources tfoot th", "Total, leaving out 1 row with no plain number")
	wantTexts(t, page, ".key-resources tfoot .count", "23")
}

// Every form gets markup in each value that takes text. All of it must come back as text.
func TestTypedTextIsPrintedAndStaysText(t *testing.T) {
	library := plan.Open(plantest.FS(""), iap.Builtin).Forms
	for _, def := range plantest.Forms(library) {
		var typed []string
		name, content := plantest.Filled(def, func(s plantest.Slot) string {
			sample := s.Sample(0)
			if s.Field != nil && s.Field.Kind != "text" {
				return sample
			}
			typed = append(typed, sample+"<blink>&amp")
			return sample + "<blink>&amp"
		})
		r := renderArchive(t, "-- "+name+" --\n"+content)
		for file, text := range r.files {
			if strings.Contains(text, "<blink") {
				t.Errorf("%s: typed markup reaches %s", def.ID, file)
			}
		}
		file := "offline.html"
		if def.IsConfidential() {
			file = strings.TrimSuffix(name, ".toml") + ".html" // it is kept out of the file that crews carry
		}
		if len(typed) > 0 && !strings.Contains(r.files[file], "&lt;blink&gt;&amp;amp") {
			t.Errorf("%s: the typed text is missing", def.ID)
		}
	}
}

func TestLongTextIsWholeOnScreenAndOnPaper(t *testing.T) {
	var lines []string
	for n := range 300 {
		lines = append(lines, fmt.Sprintf("Task %d.", n))
	}
	r := renderArchive(t, "-- 204-division-a.md --\n## Work assignments\n\n- "+strings.Join(lines, "\n- ")+"\n")
	for _, name := range []string{"204-division-a.html", "print.html", "offline.html"} {
		// Only what is in .flow continues onto more sheets.
		wantTexts(t, r.page(t, name), ".flow .key-work_assignments li", strings.Join(lines, " | "))
	}
}

func TestPhonesAndPositionsAreLinks(t *testing.T) {
	for typed, want := range map[string]string{
		"509-555-0101":             `<a class="tel" href="tel:5095550101">509-555-0101</a>`,
		"Call (509) 555-0101 <now": `Call <a class="tel" href="tel:5095550101">(509) 555-0101</a> &lt;now`,
		"154.2800 from 0600-1800":  "154.2800 from 0600-1800",
		"Order WA-509-555-0101":    "Order WA-509-555-0101",
		"H-1 46.596, -120.548":     `H-1 <a class="geo" href="geo:46.59600,-120.54800">46.596, -120.548</a>`,
		"H-2 46.596°, 120.548°":    "H-2 46.596°, 120.548°",
		"Two\nlines":               "Two<br>lines",
	} {
		var b strings.Builder
		words(&b, typed, geo.AreaAround(geo.Point{Lat: 46.8, Lon: -121.1}))
		if b.String() != want {
			t.Errorf("%q gives %s", typed, &b)
		}
	}
}

func TestALevelChecksYesOnlyIfItIsOne(t *testing.T) {
	view := &formView{Pages: &Pages{plan: plantest.Plan(t, "")}}
	for typed, want := range map[string]bool{"II": true, "Level 3": true, "Level II Adult": true, "Yes": true, "Unknown": false, "No": false, "": false} {
		var b strings.Builder
		view.level(&b, typed)
		if got := strings.Contains(b.String(), ">X<"); got != want {
			t.Errorf("%q gives %s", typed, &b)
		}
	}
}

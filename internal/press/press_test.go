package press

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"iap/internal/diag"
	"iap/internal/pdf"
	"iap/internal/plan"
	"iap/internal/render"
	"iap/internal/testkit/pdftest"
	"iap/internal/testkit/plantest"
)

const branches = `
-- 203.csv --
position,name,unit,under
IC,Ida,,
Deputy IC,Dan,,
OSC,Oscar,,
OPBD,Bea,Branch I,
DIVS,Al,Division A,Branch I
DIVS,Bo,Division B,Branch I
AOBD,Ava,,
COML,Cal,,
MEDL,Meg,,
DOCL,Doc,,
FDUL,Fred,,
-- 204-division-a.md --
+++
resources = ["Engine 1", "Crew 2"]
+++
-- 204-division-b.md --
Patrol.
-- ridge.md --
+++
units = ["Division B"]
+++
Only for B.
-- 213-pumps.md --
Send pumps.
`

func TestBriefing(t *testing.T) {
	run := Briefing(plantest.Plan(t, branches), nil, new(diag.List))
	var got []string
	for _, h := range run {
		var names []string
		for _, holder := range h.For {
			name, _, _ := strings.Cut(holder, ",")
			names = append(names, name)
		}
		slices.Sort(names)
		got = append(got, fmt.Sprint(h.Name(), " ", h.Count, " ", names))
	}
	want := []string{"Full plan 8 [Ava Bea Cal Dan Doc Ida Meg Oscar]", "Packet: Division A 3 [Al Crew 2 Engine 1]", "Packet: Division B 1 [Bo]"}
	if !slices.Equal(got, want) {
		t.Errorf("the run is %q, want %q", got, want)
	}
}

func TestCopiesOverrideTheCounts(t *testing.T) {
	p := plantest.Plan(t, branches+`
-- period.toml --
start = 2026-08-14T06:00:00
end = 2026-08-14T18:00:00
copies = { "Div B" = 2, packets = 5, plan = 0, "Division Z" = 1 }
`)
	var d diag.List
	var counts []int
	for _, h := range Briefing(p, p.Period.Copies, &d) {
		counts = append(counts, h.Count)
	}
	if !slices.Equal(counts, []int{0, 5, 2}) || len(d) != 1 || d[0].Code != diag.UnknownUnit {
		t.Errorf("the counts are %v, with\n%s", counts, d)
	}
}

// printed returns a print with one sheet for each stem, which says that stem.
func printed(t *testing.T, stems ...string) *Print {
	t.Helper()
	var spans []plan.Span
	for i, stem := range stems {
		spans = append(spans, plan.Span{Stem: stem, First: i + 1, Count: 1})
	}
	print, err := Reopen(pdftest.Saying(stems...), spans)
	if err != nil {
		t.Fatal(err)
	}
	return print
}

func TestEverythingIsCutFromEarlierPrintsWithNoBrowser(t *testing.T) {
	p := plantest.Plan(t, branches)
	extras := []string{logStem, "213-pumps"}
	for _, a := range p.Assignments {
		cover, contents := render.PacketIDs(a)
		extras = append(extras, cover, contents)
	}
	set := &Set{Plan: p, Pages: render.New(p.Incident, new(diag.List)).Period(p, render.Options{PDFs: true}),
		Whole: printed(t, "index", "contents", "203", "204-division-a", "204-division-b", "ridge"), Extras: []*Print{printed(t, extras...)}}
	if err := set.PrintAll(t.Context(), nil); err != nil {
		t.Fatal(err)
	}
	files, err := set.Files()
	if err != nil {
		t.Fatal(err)
	}
	want := map[string]string{
		"iap.pdf":                "index contents 203 204-division-a 204-division-b ridge",
		"packets/division-a.pdf": "204-division-a--packet-cover 204-division-a--packet-contents 203 204-division-a 214--blank",
		"packets/division-b.pdf": "204-division-b--packet-cover 204-division-b--packet-contents 203 204-division-b ridge 214--blank",
		"213-pumps.pdf":          "213-pumps",
	}
	for _, file := range files {
		if got := strings.Join(strings.Fields(strings.Join(pdftest.Text(t, file.Bytes()), " ")), " "); got != want[file.Path] {
			t.Errorf("%s has %q, want %q", file.Path, got, want[file.Path])
		}
	}
	if len(files) != len(want) {
		t.Errorf("there are %d files, want %d", len(files), len(want))
	}
}

func TestImpose(t *testing.T) {
	stems := []string{"cover", "contents", "202", "204", "back"}
	print := printed(t, stems...)
	var parts Copy
	for _, stem := range stems {
		parts = append(parts, Part{Sheets: print.Sheets(stem), Front: stem == "204", Back: stem == "back"})
	}
	letter := pdf.Size{W: 612, H: 792}
	for _, c := range []struct {
		binding Binding
		// sides has each side's page in the print, or 0 for a blank side.
		sides            []int
		sheets, oversize int
	}{
		{Binding{Paper: letter}, []int{1, 2, 3, 4, 5}, 5, 0},
		{Binding{Paper: letter, Duplex: true}, []int{1, 2, 3, 0, 4, 5}, 3, 0},
		{Binding{Paper: letter, Booklet: true}, []int{1, 2, 3, 4}, 2, 0},
		{Binding{Paper: pdf.Size{W: 595, H: 842}}, []int{1, 2, 3, 4, 5}, 5, 5},
	} {
		stack, err := c.binding.Impose(parts)
		var sides []int
		for _, side := range stack.Sides {
			sides = append(sides, side.Number)
		}
		if err != nil || !slices.Equal(sides, c.sides) || stack.Sheets != c.sheets || stack.Oversize != c.oversize {
			t.Errorf("%+v gives the sides %v on %d sheets, %d oversize: %v", c.binding, sides, stack.Sheets, stack.Oversize, err)
		}
	}
}

package diff

import (
	"encoding/json"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"sync"
	"testing"

	"iap/internal/plan"
	"iap/internal/plan/check"
	"iap/internal/plan/resolve"
	"iap/internal/testkit/plantest"
)

const base = `
-- content/incident.toml --
name = "Test Fire"
timezone = "America/Denver"
-- period.toml --
start = 2026-08-14T06:00:00
end = 2026-08-14T18:00:00
-- 202.md --
1. Keep everyone safe.
2. Hold the fire south of the river road.
3. Protect the cabins.
-- 203.csv --
position,name,phone,unit
Incident Commander,R. Okafor,555-0101,
Operations Section Chief,M. Ruiz,555-0103,
Resources Unit Leader,P. Adair,,
Division Supervisor,K. Lind,555-0111,Division A
Division Supervisor,D. Mbeki,555-0112,Division B
-- 204-division-a.md --
+++
resources = ["Engine 31", "Crew 4"]
+++
Hold Mill Road.
-- 204-division-b.md --
+++
resources = ["Dozer 7"]
+++
Build line.
-- 205.csv --
name,function,assignment,rx,tx
CMD 1,Command,All,151.1375 N,159.4725 N
VFIRE22,Tactical,Division B,154.2650 N,154.2600 N
-- 206.toml --
hospitals = [
  { name = "Valley General", address = "12 Elm Street", ground = "40 min" },
  { name = "Mercy", address = "9 Oak Street", ground = "70 min" },
]
-- 207.toml --
-- 211.csv --
id,order,leader,persons
Engine 31,E-1,A. Voss,4
Crew 4,C-1,B. Tran,20
Dozer 7,E-2,C. Ion,2
-- weather.md --
# Weather

Hot and dry.
Wind from the west.

See [the forecast](https://wx.example/a). ![Sketch](sketch.svg)
-- sketch.svg --
<svg xmlns="http://www.w3.org/2000/svg" width="10" height="10"/>
-- maps/ops.geojson --
{"type": "Point", "coordinates": [-120.5, 46.5]}
-- maps/ops.toml --
title = "Operations"
`

// edited returns the base plan with each old text replaced by the new one after it.
func edited(t testing.TB, edits ...string) *plan.Plan {
	t.Helper()
	archive := base
	for pair := range slices.Chunk(edits, 2) {
		if !strings.Contains(archive, pair[0]) {
			t.Fatalf("the plan has no %q", pair[0])
		}
		archive = strings.Replace(archive, pair[0], pair[1], 1)
	}
	p := plantest.Plan(t, archive)
	if p.Diags.HasErrors() {
		t.Fatal(p.Diags)
	}
	return p
}

func wantSaid(t *testing.T, changes []Change, want ...string) {
	t.Helper()
	var got []string
	for _, c := range changes {
		got = append(got, c.Text)
	}
	if !slices.Equal(got, want) {
		t.Errorf("got:\n  %s\nwant:\n  %s", strings.Join(got, "\n  "), strings.Join(want, "\n  "))
	}
}

var moveEngine = []string{`"Engine 31", `, "", `["Dozer 7"]`, `["Dozer 7", "E-1"]`}

func TestSentences(t *testing.T) {
	before := edited(t)
	for _, test := range []struct {
		name        string
		edits, want []string
	}{
		{"frequency", []string{"154.2650", "154.2950"}, []string{"VFIRE22 RX 154.2650 → 154.2950"}},
		{"bandwidth", []string{"154.2650 N", "154.2650 W"}, []string{"VFIRE22 RX 154.2650 N → 154.2650 W"}},
		{"channel renamed", []string{"VFIRE22", "TAC 2"}, []string{"Channel name: VFIRE22 → TAC 2"}},
		{"channel list typed", []string{`["Dozer 7"]`, "[\"Dozer 7\"]\nchannels = [\"CMD 1\"]"}, []string{"Division B: Channel dropped: VFIRE22"}},
		{"move by order number", moveEngine, []string{"Engine 31 moved from Division A to Division B"}},
		{"taken off", []string{`"Engine 31", `, ""}, []string{"Engine 31 taken off Division A"}},
		{"assigned", []string{`"Dozer 7"]`, `"Dozer 7", "Tender 2"]`}, []string{"Tender 2 assigned to Division B"}},
		{"relief leader", []string{`"Crew 4"]`, `{ id = "Crew 4", leader = "F. Dubois" }]`}, []string{"Division A: Crew 4 leader: B. Tran → F. Dubois"}},
		{"roster", []string{"A. Voss", "Z. Hale"}, []string{"Engine 31 leader: A. Voss → Z. Hale"}},
		{"supervisor", []string{"K. Lind", "N. Cho"}, []string{"Division A Supervisor: K. Lind → N. Cho"}},
		{"new post", []string{"Resources Unit", "PIO,L. Haddad,555-0104,\nResources Unit"}, []string{"Public Information Officer added: L. Haddad; phone 555-0104"}},
		{"another post", []string{"Resources Unit Leader", "SITL"}, []string{"P. Adair position: Resources Unit Leader → SITL"}},
		{"hospital", []string{`  { name = "Mercy", address = "9 Oak Street", ground = "70 min" },` + "\n", ""}, []string{"Hospital dropped: Mercy"}},
		{"travel time", []string{"70 min", "55 min"}, []string{"Mercy ground travel time: 70 min → 55 min"}},
		{"reworded", []string{"south", "north"}, []string{"Objective 2 reworded: Hold the fire [-south-] {+north+} of the river road."}},
		{"inserted", []string{"2. Hold", "2. Open the highway.\n3. Hold", "3. Protect", "4. Protect"}, []string{"Objective 2 added: Open the highway."}},
		{"priority", []string{"1. Keep everyone safe.\n2. Hold the fire south of the river road.\n3. Protect the cabins.",
			"1. Protect the cabins.\n2. Keep everyone safe.\n3. Hold the fire south of the river road."}, []string{"Objective 3 is now 1: Protect the cabins."}},
		{"emphasis", []string{"Hot and", "**Hot** and"}, []string{"Weather: Text has the same words, set differently"}},
		{"link", []string{"wx.example/a", "wx.example/b"}, []string{
			"Weather: Text reworded: See the forecast [-(https://wx.example/a).-] {+(https://wx.example/b).+} [picture: Sketch sketch.svg]"}},
		{"picture", []string{`width="10"`, `width="20"`}, []string{"Weather: Picture sketch.svg replaced"}},
		{"map", []string{"46.5]", "46.6]"}, []string{"Map: Operations replaced"}},
		{"map's title", []string{`"Operations"`, `"Ops"`}, []string{"Map: Ops: Title: Operations → Ops"}},
		{"map's paper", []string{`"Operations"`, "\"Operations\"\npaper = \"tabloid\""}, []string{"Map: Operations: Paper: letter → tabloid"}},
		{"map's units", []string{`"Operations"`, "\"Operations\"\nunits = [\"Division A\"]"}, []string{"Map: Operations: In the packets of: all units → Division A"}},
		{"end", []string{"T18", "T20"}, []string{"Period end: 08/14/2026 1800 → 08/14/2026 2000"}},
		{"incident", []string{"Test Fire", "Test Complex"}, []string{"Incident name: Test Fire → Test Complex"}},
		{"paper", []string{"timezone", "paper = \"a4\"\ntimezone"}, []string{"Paper: letter → a4"}},
		{"order", []string{"start =", "order = [\"206\"]\nstart ="}, []string{"Order of pages: (blank) → 206"}},
		{"new 204", []string{`, "Crew 4"`, "", "-- 205.csv", "-- 204-division-c.toml --\nresources = [\"Crew 4\"]\n-- 205.csv"},
			[]string{"ICS 204 Division C added", "Crew 4 moved from Division A to Division C"}},
		{"adapted", []string{"-- 207.toml --", "-- 207.toml --\n-- layouts/adapt/204.toml --\nadapted_for = \"Test\"\n[[block]]\nkey = \"rehab\"\ntitle = \"Rehab\"\nkind = \"prose\"",
			"Build line.", "Build line.\n\n## Rehab\n\nAt noon."}, []string{"Division B: Rehab, line added: At noon.", "ICS 204 has a new layout"}},
		{"radio and medical first", []string{"K. Lind", "N. Cho", "70 min", "55 min", "154.2650", "154.2950"},
			[]string{"VFIRE22 RX 154.2650 → 154.2950", "Mercy ground travel time: 70 min → 55 min", "Division A Supervisor: K. Lind → N. Cho"}},

		{"nothing", nil, nil},
		{"rows reordered", []string{`"Engine 31", "Crew 4"`, `"Crew 4", "Engine 31"`, "Engine 31,E-1,A. Voss,4\n", "", "C. Ion,2\n", "C. Ion,2\nEngine 31,E-1,A. Voss,4\n"}, nil},
		{"other spellings", []string{"Operations Section Chief", "OSC", "154.2650 N", "154.265 n", `"Crew 4"]`, `"C-1"]`, ",Division A", ",A"}, nil},
		{"file renamed", []string{"204-division-a.md", "204-div-a.md", "weather.md", "wx.md"}, nil},
		{"another kind of file", []string{"205.csv --\nname,function,assignment,rx,tx", "205.tsv --\nname\tfunction\tassignment\trx\ttx",
			"CMD 1,Command,All,151.1375 N,", "CMD 1\tCommand\tAll\t151.1375 N\t", "VFIRE22,Tactical,Division B,154.2650 N,", "VFIRE22\tTactical\tDivision B\t154.2650 N\t"}, nil},
		{"line endings", []string{"46.5]}\n", "46.5]}\r\n", "Hot and dry.\n", "Hot and dry.\r\n"}, nil},
	} {
		t.Run(test.name, func(t *testing.T) { wantSaid(t, Compare(before, edited(t, test.edits...)).Changes, test.want...) })
	}
}

func TestARewrittenPassageIsGivenWhole(t *testing.T) {
	const was = "Hold the road from the bridge to the pit, and mop up to one hundred feet in."
	const now = "Scout a way down into the canyon with two squads, then report to the supervisor by noon."
	r := Compare(edited(t, "Build line.", was), edited(t, "Build line.", now))
	wantSaid(t, r.Changes, "Division B: Work Assignments reworded: [-"+was+"-] {+"+now+"+}")
}

func TestEach204HasAllThatChangedForItsUnit(t *testing.T) {
	r := Compare(edited(t), edited(t, slices.Concat(moveEngine, []string{"154.2650", "154.2950", "M. Ruiz", "X. Wu", "C. Ion", "U. Reyes"})...))
	wantSaid(t, r.On("204-division-a"), "Operations Section Chief: M. Ruiz → X. Wu", "Engine 31 moved from Division A to Division B", "Total persons: 24 → 20")
	wantSaid(t, r.On("204-division-b"), "VFIRE22 RX 154.2650 → 154.2950", "Operations Section Chief: M. Ruiz → X. Wu",
		"Dozer 7 leader: C. Ion → U. Reyes", "Engine 31 moved from Division A to Division B", "Total persons: 2 → 6")
	wantSaid(t, r.On("207"), "The chart is redrawn")
	if units := r.Changes[0].Units; !slices.Equal(units, []string{"Division B"}) {
		t.Errorf("the channel is on the 204s of %q", units)
	}
}

func TestANewPeriodAloneIsNoChange(t *testing.T) {
	plans := plantest.Plans(t, `
-- 208.toml --
prepared_at = "08/13/2026 2000"
status = "final"
safety_message = "Look up."
-- 214-ruiz.toml --
-- content/op-02/period.toml --
start = 2026-08-14T18:00:00
end = 2026-08-15T06:00:00
shift = "Night"
-- content/op-02/208.md --
Look up.
`)
	if r := Compare(plans[0], plans[1]); len(r.Changes)+len(r.Pages) > 0 {
		t.Errorf("got %+v", r)
	}
}

func TestApprovalIsNoChange(t *testing.T) {
	before := edited(t)
	after := before.Incident.Load(before.Period)
	after.Approval = &plan.Approval{Revision: 2, By: "Somebody Else"}
	resolve.Plan(after)
	after.Append(Corrections(after, nil))
	if r := Compare(before, after); len(r.Changes)+len(r.Pages) > 0 || r.To.String() != "op-01 revision 2" {
		t.Errorf("got %+v", r)
	}
}

// Approved revisions hold this, so it must never need changing.
func TestStoredFormat(t *testing.T) {
	const stored = `{"from": {"period": "op-01", "number": 1, "revision": 0}, "to": {"period": "op-01", "number": 1, "revision": 0},
	"changes": [%[1]s], "pages": [{"stem": "206", "was_stem": "206", "name": "ICS 206 Medical Plan", "in_plan": true, "changes": [%[1]s]}]}`
	const change = `{"topic": "medical", "kind": "changed", "text": "Mercy address: 9 Oak Street → 1 Ash Street",
	"spans": [{"text": "Mercy address: "}, {"text": "9 Oak Street", "mark": "removed"}, {"text": " → "}, {"text": "1 Ash Street", "mark": "added"}],
	"page": "206", "block": "hospitals", "where": "5. Hospitals", "item": "Mercy", "field": "address", "was": "9 Oak Street", "now": "1 Ash Street"}`
	var want Report
	if err := json.Unmarshal(fmt.Appendf(nil, stored, change), &want); err != nil {
		t.Fatal(err)
	}
	got := Compare(edited(t), edited(t, "9 Oak", "1 Ash"))
	got.Marks = Marks{}
	if !reflect.DeepEqual(*got, want) {
		t.Errorf("got %+v\nwant %+v", *got, want)
	}
}

// The race detector is what checks this.
func TestCompareWhileTheEarlierPlanIsPrepared(t *testing.T) {
	before, after := edited(t), edited(t, "46.5]", "46.6]", "Hot", "Warm", `width="10"`, `width="20"`)
	var others sync.WaitGroup
	others.Go(func() {
		before.LoadFigures()
		check.Plan(before, nil)
		check.Silence(before)
	})
	if r := Compare(before, after); len(r.Changes) != 3 {
		t.Errorf("got %s", r)
	}
	others.Wait()
}

package plan_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"iap/internal/plan"
	"iap/internal/plan/resolve"
	"iap/internal/testkit/plantest"
)

const twoShifts = `
-- 203.csv --
position,name,unit,under,shift
Branch Director,B. Bell,Branch I,,
DIVS,A. Ash,Division A,Branch 1,Day
DIVS,N. Nash,Division A,Branch 1,Night
DIVS,C. Cole,Division C,,
DIVS,S. Sage,Structure Group,,
-- 204-a-day.toml --
-- 204-division-a-night.toml --
-- 204-division-c.toml --
-- 204-structure.toml --
`

func stemsWhere(p *plan.Plan, has func(*plan.Assignment) bool) string {
	var stems []string
	for _, a := range p.Assignments {
		if has(a) {
			stems = append(stems, a.Packet())
		}
	}
	slices.Sort(stems)
	return strings.Join(stems, " ")
}

func TestAUnitsNameMeansTheSameEverywhere(t *testing.T) {
	for want, names := range map[string][]string{
		"a-day division-a-night": {"A", "Div A", "div. a", "Alpha", "Division Alpha", "Branch 1", "Br I", "branch-i"},
		"division-a-night":       {"Division A (Night)", "Div A night shift", "A - Night", "Night Division A", "Branch 1 (Night)"},
		"division-c":             {"C", "Charlie", "DIV-C", "Division C (Night)"},
		"structure":              {"Structure", "Structure Grp", "Group Structure"},
		"":                       {"B", "Branch 2", "Division I", "Br V"},
	} {
		for _, name := range names {
			p := plantest.Plan(t, twoShifts+fmt.Sprintf(`-- 205.toml --
channels = [{ name = "TAC 1", assignment = %[1]q }]
-- 215a.toml --
hazards = [{ area = %[1]q, hazards = "Snags" }]
-- notes.md --
+++
units = [%[1]q]
+++
Notes.
`, name))
			for place, has := range map[string]func(*plan.Assignment) bool{
				"the 205":  func(a *plan.Assignment) bool { return len(a.Channels) > 0 },
				"the 215A": func(a *plan.Assignment) bool { return len(a.Page.Form.Table("hazards").Rows) > 0 },
				"units":    func(a *plan.Assignment) bool { return p.InPacket(a, p.Page("notes")) },
				"a packet": func(a *plan.Assignment) bool { return slices.Contains(p.Directory.Unit(name).Packets(), a) },
			} {
				if got := stemsWhere(p, has); got != want {
					t.Errorf("in %s, %q means %q; want %q", place, name, got, want)
				}
			}
		}
	}
}

func TestAudiences(t *testing.T) {
	p := plantest.Plan(t, twoShifts+"-- 204-north-staging.toml --\n")
	for text, want := range map[string]string{
		"Operations":            "a-day division-a-night division-c north-staging structure",
		"Staging":               "north-staging",
		"Alpha, Charlie":        "a-day division-a-night division-c",
		"Div A (Night), C":      "division-a-night division-c",
		"All Divisions (Day)":   "a-day division-c",
		"Command Staff":         "",
		"All except Division C": "",
	} {
		if got := stemsWhere(p, p.Directory.Audience(text).Includes); got != want {
			t.Errorf("%q reaches %q; want %q", text, got, want)
		}
	}
}

func TestAShortNameThatFitsTwoUnitsMeansNeither(t *testing.T) {
	p := plantest.Plan(t, "-- 204-division-a.toml --\n-- 204-group-a.toml --\n")
	if unit := p.Directory.Unit("A"); !unit.Ambiguous() || len(unit.All()) > 0 {
		t.Errorf("A means %+v", unit)
	}
}

func TestResolvingLeavesWhatWasTypedAlone(t *testing.T) {
	p := plantest.Plan(t, `
-- 211.csv --
id,order,leader
Engine 31,E-1,O. Marsh
-- 204-division-a.md --
+++
resources = ["E-1"]
+++
See the [roster](211.csv).
`)
	page := p.Page("204-division-a")
	typed, printed := page.Typed.Table("resources").Rows[0], page.Form.Table("resources").Rows[0]
	if typed.Text("id") != "E-1" || typed.Text("leader") != "" || page.Typed.Prose["work_assignments"].Refs()[0].Href != "" {
		t.Errorf("the typed form was changed: %+v", typed.Cells)
	}
	if id := printed.Get("id"); id.Text != "Engine 31 (E-1)" || !id.Derived || printed.Text("leader") != "O. Marsh" {
		t.Errorf("the printed row is %+v", printed.Cells)
	}

	// The facts can be read again from the resolved forms.
	resolve.Facts(p)
	if r := p.Assignments[0].Resources[0].Of; r == nil || r.Name != "Engine 31" {
		t.Errorf("read again, the resource is %+v", r)
	}
}

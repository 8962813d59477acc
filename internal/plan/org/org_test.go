package org_test

import (
	"fmt"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"iap/internal/diag"
	"iap/internal/plan/org"
	"iap/internal/testkit/plantest"
	"iap/internal/testkit/seeded"
)

func build(t *testing.T, rows string) (*org.Org, diag.List) {
	p := plantest.Plan(t, "-- 203.csv --\nposition,name,unit,under,shift,phone\n"+rows)
	return p.Org, p.Diags
}

// place returns the way from the top to a person's post: "OSC > Branch I > Division A".
func place(person *org.Person) string {
	var way []string
	for post := person.Post; post != nil && (post.Above != nil || !post.Is(org.IC) || post == person.Post); post = post.Above {
		name := post.Title
		if post.Kind != "" && post.Unit != "" {
			name = post.UnitName()
		} else if post.Position != nil && !post.Second {
			name = post.Position.Code
		}
		way = append([]string{name}, way...)
	}
	return strings.Join(way, " > ")
}

func TestPlaces(t *testing.T) {
	const units = "Branch Director,Other,Branch I\nDivision Supervisor,Other,Division Z,Branch I\nDeputy OSC,Other\nSecurity Manager,Other,,Logistics\n"
	for row, want := range map[string]string{
		"Unified Command,X":                    "IC",
		"ICT3,X":                               "IC",
		"deputy incident commander,X":          "Deputy Incident Commander",
		"osc2 (T),X":                           "OSC",
		"DPSC,X":                               "PSC > Deputy Planning Section Chief",
		"Asst. Safety Officer,X":               "SOFR > Assistant Safety Officer",
		"Comms Unit Leader,X":                  "LSC > SVBD > COML",
		"Branch Director,X,Support Branch":     "LSC > SUBD",
		"DIVS,X,A":                             "OSC > Division A",
		"Group Supervisor,X,Rescue,branch-i":   "OSC > Branch I > Rescue Group",
		"Division B Supervisor,X,,Branch I":    "OSC > Branch I > Division B",
		"DIVS,X,Z":                             "OSC > Branch I > Division Z",
		"DIVS,X,Division C,Deputy OSC":         "OSC > Deputy Operations Section Chief > Division C",
		"Deputy,X,Branch I":                    "OSC > Branch I > Deputy",
		"Deputy Branch Director,X,Branch I":    "OSC > Branch I > Deputy Branch Director",
		"Safety Officer,X,,Division Z":         "OSC > Branch I > Division Z > Safety Officer",
		"Task Force Leader,X,TF 1,Division Z":  "OSC > Branch I > Division Z > TF 1",
		"Staging Area Manager,X,Fairground":    "OSC > Fairground Staging Area",
		"Air Tactical Group Supervisor,X":      "OSC > AOBD > ATGS",
		"Archaeologist,X,,Planning":            "PSC > Archaeologist",
		"Gate Guard,X,,security manager":       "LSC > Security Manager > Gate Guard",
		"Fire Behavior Analyst,X,,Planning":    "PSC > FBAN",
		"Fire Behavior Analyst,X,,Operations ": "OSC > Fire Behavior Analyst",
	} {
		o, d := build(t, row+"\n"+units)
		if got := place(o.People[0]); got != want || len(d) > 0 {
			t.Errorf("%s is at %q, want %q\n%s", row, got, want, d)
		}
	}
}

func TestWarnings(t *testing.T) {
	for _, c := range []struct{ rows, code, says string }{
		{"Saftey Officer,X", "unknown-position", `did you mean "Safety Officer"?`},
		{",X", "unknown-position", "has no position"},
		{"DIVS,X,Division A,Brnch I\nOPBD,Y,Branch I", "unknown-unit", `did you mean "Branch I"?`},
		{"OPBD,X,Branch I,Branch II\nOPBD,Y,Branch II,Branch I", "unknown-unit", "would be under itself"},
		{"DIVS,X,A,Operations\nDIVS,Y,A,Planning", "ambiguous", "203.csv:2"},
	} {
		if _, d := build(t, c.rows); len(d) != 1 || string(d[0].Code) != c.code || !strings.Contains(d.String(), c.says) {
			t.Errorf("%s gives:\n%s", c.rows, d)
		}
	}
}

func TestPeopleWhoShareAPost(t *testing.T) {
	o, _ := build(t, "OSC,Ames,,,Day\nOSC trainee,Bell,,,Days,555-0102\nOSC,Cole,,,Night shift,555-0103\n")
	people := o.Post("Ops Chief").People
	for _, c := range [][2]string{
		{people.Names(), "Ames (Day) / Bell (T) (Days) / Cole (Night shift)"},
		{people.Phones(), "– / 555-0102 / 555-0103"},
		{people.On("night").Phones(), "555-0103"},
		{people.On("Day").Qualified().Names(), "Ames (Day)"},
		{people.Agencies(), ""},
	} {
		if c[0] != c[1] {
			t.Errorf("got %q, want %q", c[0], c[1])
		}
	}
}

func TestNobodyIsLeftOutOfTheTree(t *testing.T) {
	positions := rapid.SampledFrom([]string{"", "IC", "OSC", "Deputy", "Deputy OSC", "Deputy DIVS", "DIVS", "OPBD", "STAM", "SOFR", "Cook", "Branch I Director"})
	names := rapid.SampledFrom([]string{"", "", "A", "Division A", "Branch I", "Branch II", "Cook", "Deputy", "Deputy OSC", "Planning", "Air Ops Branch"})
	seeded.Check(t, func(r *rapid.T) {
		rows, n := "", rapid.IntRange(1, 12).Draw(r, "rows")
		for i := range n {
			rows += fmt.Sprintf("%s,P%d,%s,%s\n", positions.Draw(r, "position"), i, names.Draw(r, "unit"), names.Draw(r, "under"))
		}
		o, _ := build(t, rows)
		for _, top := range append(o.Unplaced, o.Command) {
			top.Walk(func(post *org.Post) { n -= len(post.People) })
		}
		if n != 0 {
			r.Fatalf("%d people are missing from\n%s", n, rows)
		}
	})
}

func TestPositionsAsTeamsWriteThem(t *testing.T) {
	for code, titles := range map[string][]string{
		"IC":   {"ICCI", "ICT3", "Incident Commander Type 3", "Type 2 Incident Commander", "IC (Type 4)", "Incident Commander, Complex"},
		"OSC":  {"OSCC", "OPS3", "Ops Sec Chief", "Operations Section Chief - T2"},
		"PSC":  {"PSCC", "Planning Section Chief Complex", "Plans Section Chief"},
		"LSC":  {"LSCC", "Logs Chief"},
		"FSC":  {"FSCC", "Finance/Admin Chief", "Finance & Administration Section Chief"},
		"SOFR": {"SOFC", "SOF3", "Safety Officer Complex"},
		"PIO":  {"PIOC", "Public Info Officer Type 3"},
		"SITL": {"Sit Unit Leader", "Situation Unit Ldr"},
		"MEDL": {"Med Unit Leader"},
		"":     {"Medical Group", "Type 3", "Engine Boss", "Team Leader", "Complex"},
	} {
		for _, title := range titles {
			got := ""
			if position := org.Lookup(title); position != nil {
				got = position.Code
			}
			if got != code {
				t.Errorf("%q is %q, want %q", title, got, code)
			}
		}
	}
}

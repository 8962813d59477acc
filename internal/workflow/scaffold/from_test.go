package scaffold

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"iap"
	"iap/internal/plan"
	"iap/internal/testkit/plantest"
)

const lastYear = `
-- content/incident.toml --
name = "Old Flood"
number = "OLD-123"
marking = "EXERCISE"
timezone = "America/Chicago"
date_order = "dmy"
theme = "county"
-- period.toml --
start = 2026-08-14T06:00:00
end = 2026-08-14T18:00:00
back_page = "traffic"
-- themes/county/print/90-county.css --
h1 { color: navy }
-- layouts/forms/rehab.toml --
title = "Rehab Log"
[[block]]
key = "notes"
kind = "prose"
-- 203.csv --
position,name,phone
MEDL,M. Okoro,555-0102
-- 204-division-a.md --
Hold the levee.
-- 205.csv --
Old Flood radio plan by M. Okoro
Channel Name,RX,Remarks
VHF,,
TAC 1,154.28,Peña Peak
MED 1,155.34,Ask for Medic-7
-- 205.md --
+++
prepared_by = "M. Okoro"
+++
Use plain language.
-- 206.md --
+++
# Checked by M. Okoro
status = "final"
aid_stations = [{ name = "Base medic" }]
transport = [{ name = "Medic 7" }, { name = "County Ambulance", contact = "555-0150" }]
hospitals = [{ name = "Valley General", contact = "555-0160" }]
+++
Call (555) 0102 first.
-- 211.csv --
id,leader
Medic 7,P. Dunn
-- traffic.md --
+++
prepared_by = "M. Okoro"
units = ["Division A"]
+++
One way on Mill Road. ![Loop](loop.svg)
-- loop.svg --
<svg xmlns="http://www.w3.org/2000/svg"/>
-- meals.md --
Dinner on Aug 14 is at the school.
-- weather.md --
Rain.
-- approved/rev-1/approval.json --
{}
`

func TestStartingFromAnotherIncident(t *testing.T) {
	n, err := NewIncident(Settings{Name: "New Flood", Start: "13/04/2027"}, plan.Open(plantest.FS(lastYear), iap.Builtin), iap.Builtin, time.Now())
	if err != nil {
		t.Fatal(err)
	}
	p := built(t, n.files)
	inc := p.Incident
	if inc.Theme != "county" || inc.Forms.Def("rehab") == nil || inc.Clock.Zone.String() != "America/Chicago" || p.Period.When() != "13/04/2027 0600 to 1800" {
		t.Errorf("the incident is %+v", inc)
	}
	if len(p.Radio.Channels) != 2 || p.Form("206").Table("hospitals").Rows[0].Text("contact") != "555-0160" || !p.Page("traffic").Back {
		t.Errorf("the plan has %d channels and the pages %v", len(p.Radio.Channels), p.Pages)
	}
	var all strings.Builder
	for _, f := range n.Files() {
		fmt.Fprintf(&all, "%s\n%s\n", f.Path, f.Data)
	}
	for _, want := range []string{"90-county.css", "205.csv", "Peña Peak", "Use plain language", "County Ambulance", "loop.svg\n<svg"} {
		if !strings.Contains(all.String(), want) {
			t.Errorf("%q was not taken", want)
		}
	}
	for _, unwanted := range []string{"Okoro", "Dunn", "Medic 7", "Medic-7", "0102", "Old Flood", "OLD-123", "Aug 14", "Rain", "approved/", "\nstatus", "Hold the levee"} {
		if strings.Contains(all.String(), unwanted) {
			t.Errorf("%q was taken", unwanted)
		}
	}
	notes := fmt.Sprint(n.Review, n.LeftBehind)
	for _, want := range []string{"205.csv the channels", "traffic.md does this apply", `meals.md it names "Aug 14"`, `the remarks of MED 1, which names "Medic 7"`,
		`the emergency procedures, which name "555-0102"`, "weather.md", `"EXERCISE" was not taken`} {
		if !strings.Contains(notes, want) {
			t.Errorf("%q is not in %s", want, notes)
		}
	}
}

package org_test

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"iap/internal/testkit/plantest"
)

func TestA203LaidOutAsTheForm(t *testing.T) {
	for name, c := range map[string]struct{ sheet, want string }{
		"one list": {`Position,Name
Incident Commander,Ames
Deputy,Bell
Safety Officer,Cole
Assistant (T),Dunn
4. Agency/Organization Representatives:
Agency/Organization,Name
Elk County,Eng
LOGISTICS
Chief,
Deputy,Fay
Service Branch
Director,Gil
Camp Crew Boss,Ho
7. Operations Section:
Chief,Ito
Branch I,Jay
Deputy,Kim
Division A,Lee
Division/Group
Branch II
Branch Director,May
Night Structure Group,Ng
Air Operations Branch
Director,Oz`, `Ames: IC
Bell: Deputy Incident Commander
Cole: SOFR
Dunn: SOFR > Assistant Safety Officer
Eng: AREP
Fay: LSC > Deputy Logistics Section Chief
Gil: LSC > SVBD
Ho: LSC > SVBD > Camp Crew Boss
Ito: OSC
Jay: OSC > Branch I
Kim: OSC > Branch I > Deputy Branch Director
Lee: OSC > Branch I > Division A
May: OSC > Branch II
Ng: OSC > Branch II > Night Structure Group
Oz: OSC > AOBD`},

		"two panels": {`ORGANIZATION ASSIGNMENT LIST (ICS 203)
1. Incident Name: Elk,,2. Operational Period:
3. Incident Commander(s) and Command Staff:,,7. Operations Section:
IC/UCs,Ames,Chief,,Ito
,Bell,Deputy
Deputy,,Branch,I
4. Agency/Organization Representatives:,,Branch Director,,Jay
Agency/Organization,Name,Division/Group,A,Lee
Elk County,Eng,Division/Group,Rescue Group,Ng
5. Planning Section:,,Division/Group
Chief,Cole,8. Finance/Administration Section:
Technical Specialists,Dunn,Chief,Fay
9. Prepared by: Name: Roy,,Position/Title: RESL`, `Ames: IC
Bell: IC
Eng: AREP
Cole: PSC
Dunn: PSC > THSP
Ito: OSC
Jay: OSC > Branch I
Lee: OSC > Branch I > Division A
Ng: OSC > Branch I > Rescue Group
Fay: FSC`},

		"a column of sections": {"Section,Position,Name\nCommand,IC,Ames\nOperations,Chief,Ito\nOperations,Deputy,Kim\nGeneral Staff,PSC,Cole\nOperations,Division A,Lee",
			"Ames: IC\nIto: OSC\nKim: OSC > Deputy\nCole: PSC\nLee: OSC > Division A"},

		"reporting to people": {`Role,Full Name,Reports To
IC,Ames,
OSC,Ito,Ames
Branch I Director,Jay,Ito
Division A Supervisor,Lee,Jay
Runner,Oz,Ames`, `Ames: IC
Ito: OSC
Jay: OSC > Branch I
Lee: OSC > Branch I > Division A
Oz: Runner`},
	} {
		p := plantest.Plan(t, "-- 203.csv --\n"+c.sheet)
		var got []string
		for _, person := range p.Org.People {
			if person.Name != "" {
				got = append(got, person.Name+": "+place(person))
			}
		}
		if difference := cmp.Diff(strings.Split(c.want, "\n"), got); difference != "" || len(p.Diags) > 0 {
			t.Errorf("%s:\n%s%s", name, difference, p.Diags)
		}
	}
}

func TestAFlatListIsNotGuessedAt(t *testing.T) {
	for _, rows := range []string{"IC,Ames\nSafety Officer,Cole\nDeputy,X", "IC,Ames\nPolicy Group,X", "PSC,Cole\nChief,X"} {
		if o, d := build(t, rows); len(o.Unplaced) != 1 || len(d) != 1 {
			t.Errorf("%q leaves %d unplaced, with\n%s", rows, len(o.Unplaced), d)
		}
	}
}

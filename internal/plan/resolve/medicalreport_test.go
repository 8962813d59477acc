package resolve_test

import (
	"fmt"
	"strings"
	"testing"

	"iap/internal/plan"
	"iap/internal/testkit/plantest"
)

const reportChannels = `
-- 205.csv --
name,function,assignment,rx,rx_tone,tx,tx_tone
CMD 1,Command,All,151.1375 N,CSQ,159.4725 N,136.5
TAC 1,Tactical,Division A,154.2800 N,,154.2800 N,
AG 14,A/G,All,167.5000 N,,167.5000 N,
AIR 2,Air-to-Air,All,122.925,,122.925,
TAC 2,Tac,Division B,154.2650 N,,154.2650 N,
`

func reportLines(p *plan.Plan) string {
	var lines []string
	for _, row := range p.Form("mir").Table("channels").Rows {
		var cells []string
		for _, key := range []string{"function", "assignment", "name", "rx", "rx_tone", "tx", "tx_tone"} {
			cells = append(cells, row.Text(key))
		}
		lines = append(lines, strings.Join(strings.Fields(strings.Join(cells, " ")), " "))
	}
	return strings.Join(lines, "\n")
}

func TestMedicalReportChannels(t *testing.T) {
	var manyTactical string
	for n := 3; n <= 7; n++ {
		manyTactical += fmt.Sprintf("TAC %d,Tactical,,154.2%[1]d00 N,,,\n", n)
	}
	const command, air = "Command CMD 1 151.1375 N CSQ 159.4725 N 136.5\n", "Air-to-Ground AG 14 167.5000 N 167.5000 N\n"
	for name, test := range map[string]struct{ archive, want string }{
		"from the 205": {reportChannels + "-- mir.toml --",
			command + air + "Tactical Division A TAC 1 154.2800 N 154.2800 N\nTactical Division B TAC 2 154.2650 N 154.2650 N"},
		"one that is named": {reportChannels + "-- mir.toml --\nchannels = [{ function = \"Tactical\", name = \"TAC 2\" }]",
			command + air + "Tactical TAC 2 154.2650 N 154.2650 N"},
		"too many for the sheet": {reportChannels + manyTactical + "-- mir.toml --", command + air + "Tactical See your unit's 204"},
		"no 205":                 {"-- mir.toml --", "Command\nAir-to-Ground\nTactical"},
	} {
		if got := reportLines(plantest.Plan(t, test.archive)); got != test.want {
			t.Errorf("%s: got\n%s\nwant\n%s", name, got, test.want)
		}
	}
}

func TestMedicalReportIsTheBackPageUnlessAnotherIsNamed(t *testing.T) {
	const files = "-- mir.toml --\n-- 208.md --\nLook up.\n-- phones.md --\nCall.\n"
	const period = "-- period.toml --\nstart = 2026-08-14T06:00:00\nend = 2026-08-14T18:00:00\n"
	for backPage, want := range map[string]string{"": "208 phones mir(back)", `back_page = "phones.md"`: "mir 208 phones(back)"} {
		var got []string
		for _, page := range plantest.Plan(t, files+period+backPage).Pages {
			if page.Back {
				page.Stem += "(back)"
			}
			if page.InPlan {
				got = append(got, page.Stem)
			}
		}
		if strings.Join(got, " ") != want {
			t.Errorf("with %q the plan is %q", backPage, got)
		}
	}
}

func TestATeamsOlderOrderStillHoldsTheNewForms(t *testing.T) {
	p := plantest.Plan(t, "-- 208hm.md --\n-- layouts/editions/fema/edition.toml --\norder = [\"206\", \"208\", \"pages\"]\n")
	if !p.Page("208hm").InPlan {
		t.Error("the 208 HM is not in the plan")
	}
}

// These names were free for a team's own pages before they were forms.
func TestAnOlderPageWithANewFormsNameStillBuilds(t *testing.T) {
	p := plantest.Plan(t, "-- mir.md --\n# Our report\n\nSay this.\n-- 208hm.md --\n+++\ntitle = \"Hazmat\"\n+++\nStay upwind.\n")
	for stem, title := range map[string]string{"mir": "Our report", "208hm": "Hazmat"} {
		if page := p.Page(stem); p.Diags.HasErrors() || page.Section != plan.FreePages || page.Title != title || page.Back {
			t.Errorf("%s is %+v\n%s", stem, page, p.Diags)
		}
	}
}

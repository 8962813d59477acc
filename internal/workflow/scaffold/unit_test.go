package scaffold

import (
	"strings"
	"testing"

	"iap/internal/testkit/plantest"
)

const staffedForTwoShifts = `
-- 203.csv --
position,name,unit,shift
Branch Director,B. Bell,Branch I,
DIVS,A. Ash,Division A,Day
DIVS,N. Nash,Division A,Night
`

func TestAddReadsAUnitsNameAsThePlanDoes(t *testing.T) {
	for name, want := range map[string]string{
		"A": "Division A", "Div A": "Division A", "Branch 1": "Branch I",
		"Division A (Night)": "Division A (Night)", "a night": "Division A (Night)",
	} {
		added, err := Add(plantest.Plan(t, staffedForTwoShifts), "204", name)
		if err != nil {
			t.Fatal(err)
		}
		p := plantest.Plan(t, staffedForTwoShifts+"-- "+added.Path+" --\n"+string(added.Data))
		if a := p.Assignments[0]; a.Page.Subject != want || a.Post == nil {
			t.Errorf("add 204 %q is for %q", name, a.Page.Subject)
		}
		if _, err := Add(p, "204", strings.Replace(want, "Division", "Div.", 1)); err == nil {
			t.Errorf("%s was given a second 204", want)
		}
	}
}

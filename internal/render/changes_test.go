package render

import (
	"fmt"
	"strings"
	"testing"

	"iap/internal/plan"
	"iap/internal/plan/diff"
	"iap/internal/testkit/plantest"
)

const issuedPlan = `
-- 203.csv --
position,name,unit
OSC,M. Ruiz,
DIVS,K. Lind,Division A
-- 204-division-a.md --
+++
resources = [{ id = "Crew 4", leader = "B. Tran" }]
+++
- Hold Mill Road.
- Mop up **100 ft** in.
-- 205.csv --
name,function,assignment,rx
CMD 1,Command,All,151.1375 N
TAC 1,Tactical,Division A,154.2650 N
-- 206.md --
+++
prepared_at = "08/13/2026 2000"
hospitals = [{ name = "Mercy", ground = "70 min" }]
+++
Call dispatch.
`

// renderEdited renders issuedPlan with each old text replaced by the new one after it. The result is
// compared with the unedited plan, as the same period's revision or as the period before.
func renderEdited(t *testing.T, samePeriod bool, edits ...string) rendered {
	t.Helper()
	before := plantest.Plan(t, issuedPlan)
	before.Approval = &plan.Approval{Revision: 1}
	if !samePeriod {
		before.Period.Slug = "op-00"
	}
	after := plantest.Plan(t, strings.NewReplacer(edits...).Replace(issuedPlan))
	return renderPlan(after, Options{Changes: diff.CompareAll([]*plan.Plan{before}, after)})
}

func TestChangedValuesAreMarkedOnScreenOnly(t *testing.T) {
	r := renderEdited(t, false, "B. Tran\" }", `Z. Hale" }, "Engine 9"`, "100 ft", "200 ft", "K. Lind", "N. Cho", "154.2650", "154.2950")
	page := r.page(t, "204-division-a.html")
	wantTexts(t, page, ".head mark", "N. Cho")
	wantTexts(t, page, ".flow mark", "Z. Hale | Engine 9 | Mop up | 200 ft | in. | 154.2950 N")
	wantTexts(t, r.page(t, "203.html"), "mark", "N. Cho")
	if strings.Contains(r.files["print.html"], "mark>") {
		t.Error("the printed plan has marks")
	}

	// Earlier text is only inside one closed element.
	wantTexts(t, page, ".page-changes summary", "5 changes since Operational Period 1")
	wantTexts(t, page, ".corrected", "")
	text := r.files["204-division-a.html"]
	before, rest, _ := strings.Cut(text, "<details>")
	inside, after, _ := strings.Cut(rest, "</details>")
	for _, earlier := range []string{"B. Tran", "K. Lind", "154.2650"} {
		if !strings.Contains(inside, earlier) || strings.Contains(before+after, earlier) {
			t.Errorf("%q is not only in the closed line", earlier)
		}
	}
}

func TestOnlyAChannelOrMedicalCorrectionShowsUnasked(t *testing.T) {
	r := renderEdited(t, true, "154.2650", "154.2950", "70 min", "55 min", "2000", "2100", "Mill Road", "the creek")
	for name, want := range map[string]string{
		"204-division-a.html": "TAC 1 RX is now 154.2950 N (was 154.2650 N)",
		"205.html":            "TAC 1 RX is now 154.2950 N (was 154.2650 N)",
		"206.html":            "Mercy ground travel time is now 55 min (was 70 min)",
	} {
		wantTexts(t, r.page(t, name), ".corrected li", want)
		if strings.Contains(r.files[name], "<details open") {
			t.Errorf("%s opens its list of changes", name)
		}
	}
}

func TestANewChannelIsNamedBeforeTheOneItReplaces(t *testing.T) {
	r := renderEdited(t, true, "TAC 1,Tactical,Division A,154.2650 N", "TAC 2,Tactical,Division A,154.2950 N")
	wantTexts(t, r.page(t, "204-division-a.html"), ".corrected li",
		"Channel added: TAC 2; function Tactical; RX 154.2950 N | Channel dropped: TAC 1")
}

func TestManyCorrectionsDoNotFillTheScreen(t *testing.T) {
	r := renderEdited(t, true, "Call dispatch.", "Call dispatch.\n\n- A\n- B\n- C\n- D\n- E\n- F")
	page := r.page(t, "206.html")
	if got := texts(page, ".corrected li"); !strings.HasSuffix(got, "added: D | And 2 more, in the list of changes below") {
		t.Error(got)
	}
	wantTexts(t, page, "details ins", "A | B | C | D | E | F")
}

func TestAPageListsOnlySomeOfALongTablesChanges(t *testing.T) {
	var engines string
	for n := range mostInABlock + 3 {
		engines += fmt.Sprintf(`, "Engine %d"`, n)
	}
	r := renderEdited(t, false, `Tran" }`, `Tran" }`+engines, "Mill Road", "the creek")
	list := texts(r.page(t, "204-division-a.html"), "details li")
	if !strings.Contains(list, "Work Assignments reworded") || !strings.HasSuffix(list, "| And 3 more") {
		t.Error(list)
	}
	if got := len(find(r.page(t, "changes.html"), ".topic li")); got != mostInABlock+4 {
		t.Errorf("the page of changes lists %d", got)
	}
}

package resolve_test

import (
	"testing"

	"iap/internal/form"
	"iap/internal/testkit/plantest"
)

func TestAMemberIsNotAnotherResource(t *testing.T) {
	p := plantest.Plan(t, `-- 211.csv --
order,id,persons
E-24.1,A. Ng,1
E-24,Engine 9,3
E-24.2.1,B. Vu,1
C-2,Crew 2,
C-2.1,C. Li,1
C-2.2,D. Oz,1
O-7.1,E. Roy,1
-- 219.toml --
`)
	if total := p.Form("211").Table("resources").Total("persons"); total != (form.Total{Sum: 6, Counted: 4}) {
		t.Errorf("the head count is %+v", total)
	}
	if cards := p.Form("219").Table("cards").Entries(); len(cards) != 3 {
		t.Errorf("there are %d T-cards, want those of Engine 9, Crew 2 and E. Roy", len(cards))
	}
	if member := p.Directory.Resource("B. Vu").Of; member == nil || member.MemberOf.Name != "Engine 9" {
		t.Errorf("B. Vu is %+v", member)
	}
	if crew := p.Directory.Resource("Crew 2").Of; crew.Persons.Sum != 2 {
		t.Errorf("Crew 2 has %+v", crew.Persons)
	}
}

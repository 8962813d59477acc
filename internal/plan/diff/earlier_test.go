package diff

import (
	"fmt"
	"slices"
	"testing"

	"iap/internal/testkit/plantest"
)

// shiftPeriod returns the files of a twelve-hour period, in which a 204 and the 208 both have this text.
func shiftPeriod(number int, shift, text string) string {
	return fmt.Sprintf(`
-- content/op-0%[1]d/period.toml --
start = 2026-08-1%[1]dT06:00:00
end = 2026-08-1%[1]dT18:00:00
shift = %[2]q
-- content/op-0%[1]d/204-division-a.md --
%[3]s
-- content/op-0%[1]d/208.md --
%[3]s
`, number, shift, text)
}

func TestA204IsComparedWithItsOwnShift(t *testing.T) {
	plans := plantest.Plans(t, shiftPeriod(1, "Day", "Dig.")+shiftPeriod(2, "Night", "Patrol.")+shiftPeriod(3, "Days", "Mop."))
	day, night, today := plans[0], plans[1], plans[2]

	reports := CompareAll(append(plans[:0:0], night, day), today)
	if len(reports) != 2 || reports[0].Shift != "" || reports[1].Shift != "Days" {
		t.Fatalf("got %+v", reports)
	}
	wantSaid(t, reports[0].Changes, "Safety message reworded: [-Patrol.-] {+Mop.+}")
	wantSaid(t, reports[1].Changes, "Division A: Work Assignments reworded: [-Dig.-] {+Mop.+}")

	// The first night has no earlier night, so its 204s have no changes.
	reports = CompareAll(plans[:1], night)
	if len(reports) != 1 || reports[0].On("204-division-a") != nil {
		t.Errorf("got %+v", reports)
	}
}

func TestPeriodsWithoutShiftsAreComparedWhole(t *testing.T) {
	plans := plantest.Plans(t, shiftPeriod(1, "", "Dig.")+shiftPeriod(2, "", "Patrol.")+shiftPeriod(3, "", "Mop."))
	earlier := slices.Clone(plans[:2])
	slices.Reverse(earlier)
	if reports := CompareAll(earlier, plans[2]); len(reports) != 1 || len(reports[0].Changes) != 2 {
		t.Errorf("got %+v", reports)
	}
}

func TestANight204IsNoEarlierVersionOfADay204(t *testing.T) {
	plans := plantest.Plans(t, `
-- 204-division-a.toml --
shift = "Night"
work_assignments = "Patrol."
-- content/op-02/period.toml --
start = 2026-08-15T06:00:00
end = 2026-08-16T06:00:00
-- content/op-02/204-division-a.toml --
shift = "Day"
work_assignments = "Dig."
`)
	wantSaid(t, Compare(plans[0], plans[1]).Changes, "ICS 204 Division A (Day) added", "ICS 204 Division A (Night) dropped")
}

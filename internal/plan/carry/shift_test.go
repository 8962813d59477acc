package carry_test

import (
	"strings"
	"testing"

	"iap/internal/plan/carry"
	"iap/internal/workflow/scaffold"
)

func TestAUnitThatTheNightFoldedComesBackWithAWarning(t *testing.T) {
	in := newIncident(t, cleanDay+"-- 204-division-b.md --\nWalk the levee.\n")
	in.change("op-01", []change{{"203.csv", "", "DIVS,B. Lead,,Division B,\n"}, {"205.csv", "", "TAC 2,Tactical,Division B,154.28,154.28\n"}})
	in.next(scaffold.Options{})
	in.change("op-02", []change{{"203.csv", "DIVS,B. Lead,,Division B,\n", ""}, {"205.csv", "TAC 2,Tactical,Division B,154.28,154.28\n", ""}})
	in.remove("op-02/204-division-b.md")
	in.next(scaffold.Options{})
	if got := in.open().Checked(in.open().Periods[2]).Diags.String(); !strings.Contains(got, "Division B has no tactical channel") {
		t.Errorf("got:\n%s", got)
	}
}

func TestADayRowIsCorrectedFromTheLastDay(t *testing.T) {
	in := newIncident(t, cleanDay)
	in.next(scaffold.Options{})
	in.next(scaffold.Options{})
	in.replace("op-01/203.csv", "555-0005", "555-0199")
	// The night plan has no use for the day's supervisor, and that does not take them off the next day.
	in.replace("op-02/203.csv", "DIVS,Person 005x,555-0005,Division A,Day\n", "")
	before := in.notCarried(2)
	in.carry(2, carry.Options{})
	if len(before) != 1 || in.read("op-03/203.csv") != in.read("op-01/203.csv") {
		t.Errorf("after\n%sthe 203 is\n%s", before, in.read("op-03/203.csv"))
	}
}

func TestANightRowCorrectedTwoDaysAgoStaysCorrected(t *testing.T) {
	in := newIncident(t, cleanDay)
	in.next(scaffold.Options{Shift: "Night"})
	in.next(scaffold.Options{Shift: "Day"})
	in.replace("op-03/203.csv", "555-0006", "555-0199")
	in.next(scaffold.Options{Shift: "Day"})
	in.next(scaffold.Options{Shift: "Night"})
	if got := in.read("op-05/203.csv"); !strings.Contains(got, "555-0199") {
		t.Errorf("the 203 is\n%s", got)
	}
}

package scaffold

import (
	"fmt"
	"strings"
	"testing"
	"testing/fstest"

	"iap/internal/testkit/plantest"
)

const day203 = `position,name,phone,unit,shift
IC,R. Ito,555-0101,,
MEDL,M. Old,555-0102,,
DIVS,A. Day,555-0103,Division A,Day
DIVS,B. Day,555-0104,Division B,Day
DIVS,A. Night,555-0105,Division A,Night
`

// secondDay plans a night, lets change edit the files, and then starts the second day.
func secondDay(t *testing.T, change func(replace func(file string, oldNew ...string), fsys fstest.MapFS)) (files map[string]string, review string) {
	t.Helper()
	fsys := periods("day-night", "08-14 0600 08-14 1800 Day")
	for name, text := range map[string]string{"203.csv": day203, "204-division-a.md": "", "204-division-b.md": ""} {
		fsys["content/op-01/"+name] = &fstest.MapFile{Data: []byte(text)}
	}
	next(t, fsys, Options{})
	change(func(file string, oldNew ...string) {
		f := fsys["content/"+file]
		f.Data = []byte(strings.NewReplacer(oldNew...).Replace(string(f.Data)))
	}, fsys)
	c, files := next(t, fsys, Options{})
	return files, fmt.Sprintln(c.Review(built(t, fsys)))
}

func TestEachRowOfThe203ComesFromWhoKnowsBest(t *testing.T) {
	files, review := secondDay(t, func(replace func(string, ...string), _ fstest.MapFS) {
		replace("op-02/203.csv", "M. Old,555-0102", "M. New,555-0112", "555-0105", "555-0115", "555-0104", "555-0114")
		replace("op-01/203.csv", "A. Day,555-0103", "A. Relief,555-0113")
	})
	want := strings.NewReplacer("M. Old,555-0102", "M. New,555-0112", "555-0105", "555-0115", "555-0104", "555-0114",
		"A. Day,555-0103", "A. Relief,555-0113").Replace(day203)
	if files["203.csv"] != want {
		t.Errorf("the 203 is\n%s", files["203.csv"])
	}
	if strings.Contains(review, "the leader of") {
		t.Errorf("false alarm in %s", review)
	}
}

func TestUnitsThatDifferBetweenTheShiftsAreListed(t *testing.T) {
	files, review := secondDay(t, func(replace func(string, ...string), fsys fstest.MapFS) {
		replace("op-02/203.csv", "DIVS,B. Day,555-0104,Division B,Day\n", "", "R. Ito", "N. Cho")
		fsys["content/op-02/204-patrol.md"] = fsys["content/op-02/204-division-b.md"]
		delete(fsys, "content/op-02/204-division-b.md")
	})
	if want := strings.ReplaceAll(day203, "R. Ito", "N. Cho"); files["203.csv"] != want {
		t.Errorf("the 203 is\n%s", files["203.csv"])
	}
	for _, want := range []string{"Division B had no 204 in op-02", "Patrol had a 204 in op-02", "Incident Commander is N. Cho, as in op-02; op-01 had R. Ito"} {
		if !strings.Contains(review, want) {
			t.Errorf("%q is not in %s", want, review)
		}
	}
}

func TestReviewPointsToTheFilesThatHoldTheFacts(t *testing.T) {
	got := fmt.Sprint(carriedOver(plantest.Plan(t, `
-- 203.toml --
# The people are in the spreadsheet.
-- 203.csv --
position,name
IC,R. Ito
-- 205.csv --
name,rx
TAC 1,154.28
-- 206.md --
+++
hospitals = "hospitals.csv"
+++
Call it in.
-- hospitals.csv --
name
Valley General
`)))
	want := "[{203.csv who holds each position} {205.csv the channels and their assignments} {206.md the emergency procedures} {hospitals.csv the hospitals}]"
	got = strings.ReplaceAll(got, "content/op-01/", "")
	if got != want {
		t.Errorf("got %s", got)
	}
}

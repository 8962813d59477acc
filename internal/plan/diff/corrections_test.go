package diff

import (
	"slices"
	"strings"
	"testing"
)

var issued = map[string]int{"index": 1, "202": 3, "203": 4, "204-division-a": 5, "204-division-b": 7, "205": 8, "206": 9, "207": 10, "weather": 11, "map-ops": 12}

func TestCorrections(t *testing.T) {
	before := edited(t)
	for _, test := range []struct {
		name        string
		edits, want []string
	}{
		{"a channel, on each 204 that prints it", []string{"151.1375", "151.1450", "south", "north"}, []string{
			"Page 5, ICS 204 Division A, block 8 | CMD 1 RX | 151.1375 N | 151.1450 N",
			"Page 7, ICS 204 Division B, block 8 | CMD 1 RX | 151.1375 N | 151.1450 N",
			"Page 8, ICS 205 Incident Radio Communications Plan, block 4 | CMD 1 RX | 151.1375 N | 151.1450 N",
			"Page 3, ICS 202 Incident Objectives, block 3 | Objective 2 | … Hold the fire south of the river … | … Hold the fire north of the river …"}},
		{"a chief", []string{"M. Ruiz", "X. Wu"}, []string{
			"Page 4, ICS 203 Organization Assignment List | Operations Section Chief | M. Ruiz | X. Wu",
			"Page 5, ICS 204 Division A, block 4 | Operations Section Chief | M. Ruiz | X. Wu",
			"Page 7, ICS 204 Division B, block 4 | Operations Section Chief | M. Ruiz | X. Wu",
			"Page 10, ICS 207 Incident Organization Chart | Replace this page with the new one: a pen cannot make the change. |  | "}},
		{"a move", moveEngine, []string{
			"Page 5, ICS 204 Division A, block 5 | Engine 31 moved from Division A to Division B | Engine 31 | ",
			"Page 5, ICS 204 Division A, block 5 | Total persons | 24 | 20",
			"Page 7, ICS 204 Division B, block 5 | Engine 31 moved from Division A to Division B |  | Engine 31; leader A. Voss; persons 4",
			"Page 7, ICS 204 Division B, block 5 | Total persons | 2 | 6"}},
		{"pages come and go", []string{"-- weather.md --\n# Weather", "-- wind.md --\n# Wind forecast"}, []string{
			"Page 11, Weather | Take this page out, or strike it through. |  | ",
			"Wind forecast | Add this new page to the copy. |  | "}},
		{"too much for a pen, but for the radio", []string{"Build line.", strings.Repeat("Dig. ", 120), "154.2650", "154.2950"}, []string{
			"Page 7, ICS 204 Division B | Replace this page with the new one: there is too much to write in. |  | ",
			"Page 7, ICS 204 Division B, block 8 | VFIRE22 RX | 154.2650 N | 154.2950 N",
			"Page 8, ICS 205 Incident Radio Communications Plan, block 4 | VFIRE22 RX | 154.2650 N | 154.2950 N"}},
		{"the period", []string{"T18", "T20"}, []string{"Every page | Period end | 08/14/2026 1800 | 08/14/2026 2000"}},
		{"only what is not handed out", []string{"C. Ion,2", "C. Ion,2\nTender 9,E-3,Z. Finch,1", "Hot and", "*Hot* and"},
			[]string{" | Nothing to correct: no page says anything new. |  | "}},
	} {
		t.Run(test.name, func(t *testing.T) {
			after := edited(t, test.edits...)
			page := Corrections(after, []Since{{Revision: 2, Pages: issued, Report: Compare(before, after)}, {Revision: 1}})
			var got []string
			for _, row := range page.Form.Table("corrections").Rows {
				if row.IsHeading() {
					got = append(got, row.Heading.Text)
				} else {
					got = append(got, strings.Join([]string{row.Text("where"), row.Text("what"), row.Text("was"), row.Text("now")}, " | "))
				}
			}
			want := slices.Concat([]string{"In copies of revision 2"}, test.want, []string{"In copies of revision 1",
				"Every page | Replace the whole copy: that revision's record cannot be compared with this one. |  | "})
			if !slices.Equal(got, want) {
				t.Errorf("got:\n%s\nwant:\n%s", strings.Join(got, "\n"), strings.Join(want, "\n"))
			}
		})
	}
}

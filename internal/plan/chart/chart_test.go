package chart_test

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"testing"

	"iap/internal/figure"
	"iap/internal/plan/chart"
	"iap/internal/testkit/plantest"
)

func namesIn(boxes ...*chart.Box) (names []string) {
	for _, box := range boxes {
		names = slices.Concat(names, box.Names, namesIn(box.Below...))
	}
	return names
}

func TestEveryoneIsDrawnOnceAndLegibly(t *testing.T) {
	for _, c := range []struct {
		divisions int
		paper     figure.Paper
		oneSheet  bool
	}{{0, "", true}, {8, "", true}, {40, figure.Tabloid, true}, {400, figure.Tabloid, false}} {
		var staff strings.Builder
		var want []string
		add := func(position, unit, under string) {
			want = append(want, fmt.Sprint("A. Person", len(want)))
			fmt.Fprintf(&staff, "%s,%s,%s,%s\n", position, want[len(want)-1], unit, under)
		}
		for _, position := range []string{"IC", "SOFR", "OSC", "PSC", "LSC"} {
			add(position, "", "")
		}
		for n := range c.divisions {
			branch := fmt.Sprint("Branch ", n/5+1)
			if n%5 == 0 {
				add("Branch Director", branch, "")
			}
			add("DIVS", fmt.Sprint("Division ", n+1), branch)
		}
		page := plantest.Plan(t, "-- 207.toml --\n-- 203.csv --\nposition,name,unit,under\n"+staff.String()).First("207")
		if page.Paper != c.paper {
			t.Errorf("%d divisions are on %q paper, want %q", c.divisions, page.Paper, c.paper)
		}
		layout := chart.LayOut(chart.Read(page.Form.Table("chart")), cmp.Or(page.Paper, figure.Letter))
		var drawn []string
		for _, sheet := range layout.Sheets {
			drawn = slices.Concat(drawn, sheet.Command.Names, namesIn(sheet.Staff...))
			for _, group := range sheet.Groups {
				drawn = slices.Concat(drawn, group.Head.Names, namesIn(slices.Concat(group.Columns...)...))
			}
		}
		slices.Sort(drawn)
		slices.Sort(want)
		if !slices.Equal(drawn, want) || layout.Points < 8 || (len(layout.Sheets) == 1) != c.oneSheet {
			t.Errorf("%d divisions: %d of %d names, in %g points on %d sheets", c.divisions, len(drawn), len(want), layout.Points, len(layout.Sheets))
		}
	}
}

package check

import (
	"fmt"
	"slices"

	"iap/internal/diag"
	"iap/internal/plan"
	"iap/internal/plan/org"
)

// maxSpan is the most units that ICS lets one person direct.
const maxSpan = 7

func (c *checker) spanOfControl() {
	has := byPost(c.Plan)
	for _, top := range append([]*org.Post{c.Org.Command}, c.Org.Unplaced...) {
		top.Walk(func(post *org.Post) {
			n := directReports(post, has)
			if n <= maxSpan {
				return
			}
			who := "the " + post.Title
			if post.Unit != "" {
				who += " of " + post.UnitName()
			}
			c.warn(firstPos(post.Pos, c.Form("203").Pos), diag.SpanOfControl,
				fmt.Sprintf("%d branches, divisions or groups report to %s; the most for one person is %d", n, who, maxSpan),
				`add a Branch Director, and put some of them under that branch with under = "Branch II"`)
		})
	}
}

// directReports counts the units directly below a post on its busiest shift.
func directReports(post *org.Post, has map[*org.Post][]*plan.Assignment) int {
	always, busiest := 0, 0
	byShift := map[string]int{}
	for _, below := range post.Below {
		isUnit := below.Kind == org.Branch || below.Kind == org.Division || below.Kind == org.Group
		if !isUnit && (!below.Is(org.AirOperations) || len(below.People) == 0) {
			continue
		}
		shifts := shiftsOf(below, has[below])
		if len(shifts) == 0 {
			always++
		}
		for _, shift := range shifts {
			byShift[shift]++
			busiest = max(busiest, byShift[shift])
		}
	}
	return always + busiest
}

// shiftsOf returns the keys of the shifts that a unit works, by its leaders or else by its 204s.
// It returns none for a unit that works throughout.
func shiftsOf(post *org.Post, own []*plan.Assignment) []string {
	var led, assigned []string
	for _, person := range post.People {
		led = append(led, org.ShiftKey(person.Shift))
	}
	for _, a := range own {
		assigned = append(assigned, org.ShiftKey(a.Shift))
	}
	for _, shifts := range [][]string{led, assigned} {
		if len(shifts) > 0 && !slices.Contains(shifts, "") {
			slices.Sort(shifts)
			return slices.Compact(shifts)
		}
	}
	return nil
}

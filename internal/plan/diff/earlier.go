package diff

import (
	"slices"

	"iap/internal/plan"
	"iap/internal/plan/org"
)

// CompareAll returns the reports that a plan's site shows. earlier is newest first: any of the
// period's last revision, the period before, and the last period of the plan's own shift.
//
// Between periods, 204s are compared only within a shift. The night shift's orders were never
// the day shift's, so the difference between them is no change.
func CompareAll(earlier []*plan.Plan, after *plan.Plan) []*Report {
	var reports []*Report
	left := allPages
	for _, before := range earlier {
		if before.Period.Slug == after.Period.Slug {
			reports = append(reports, Compare(before, after))
			continue
		}
		wanted := left
		if !org.ShiftsOverlap(before.Period.Shift, after.Period.Shift) {
			wanted &^= unitOrders
		}
		if wanted != 0 {
			reports = append(reports, compare(before, after, wanted))
		}
		left &^= wanted
	}
	return reports
}

// scope says which of a plan's pages are compared.
type scope uint8

const (
	// unitOrders are the 204s and 204As.
	unitOrders scope = 1 << iota
	otherPages
	allPages = unitOrders | otherPages
)

func scopeOf(page *plan.Page) scope {
	if slices.Contains([]string{"204", "204a"}, page.ID()) {
		return unitOrders
	}
	return otherPages
}

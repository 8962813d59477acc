package check

import (
	"fmt"
	"time"

	"iap/internal/diag"
	"iap/internal/plan"
	"iap/internal/plan/org"
)

// Periods compares the times of an incident's periods. What `ignore` silences is left out.
func Periods(inc *plan.Incident) diag.List {
	var (
		d       diag.List
		last    *plan.Period // the one that ends latest so far
		byShift = map[string]*plan.Period{}
	)
	warn := func(p, other *plan.Period, code diag.Code, message, hint string) {
		if !ignores(inc.Ignore, code) && !ignores(p.Ignore, code) && !ignores(other.Ignore, code) {
			d.Warn(p.StartPos, code, message, hint)
		}
	}
	for _, p := range inc.Periods {
		if p.Start.IsZero() || !p.End.At.After(p.Start.At) {
			return d // that is an error already, and this period may be what fills a gap
		}
		shift := org.ShiftKey(p.Shift)
		same := byShift[shift]
		if same != nil && p.Start.At.Before(same.End.At) {
			warn(p, same, diag.PeriodOverlap, fmt.Sprintf("this period starts at %s, but %s runs until %s", p.Start, same.Dir(), same.End),
				`correct one of the times; if a day and a night period overlap for the handover, give each its shift, as in shift = "Night"`)
		}
		// A day by the wall clock, which may be 23 or 25 hours.
		if last != nil && !p.Start.At.Before(last.End.At.AddDate(0, 0, 1)) {
			warn(p, last, diag.PeriodGap, fmt.Sprintf("there is no plan from %s, when %s ends, until %s", last.End, last.Dir(), p.Start),
				`check the date; if the incident stood down, put ignore = ["period-gap"] in this file`)
		}
		if same == nil || p.End.At.After(same.End.At) {
			byShift[shift] = p
		}
		if last == nil || p.End.At.After(last.End.At) {
			last = p
		}
	}
	return d
}

// dayOf returns the calendar day that t is in, in a form that compares whatever the zone.
func dayOf(t time.Time) time.Time {
	year, month, day := t.Date()
	return time.Date(year, month, day, 0, 0, 0, 0, time.UTC)
}

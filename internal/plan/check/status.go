package check

import (
	"fmt"
	"strings"
	"time"

	"iap/internal/diag"
	"iap/internal/form"
	"iap/internal/plan"
	"iap/internal/value"
)

var statuses = []string{"assigned", "available", "out of service", "O/S Rest", "O/S Mech", "O/S Pers", "released"}

func (c *checker) statuses() {
	for _, r := range c.Roster.Resources {
		c.status(r.CheckIn().Status)
	}
	for _, m := range c.Roster.Moves {
		c.status(m.Change.Status)
	}
}

func (c *checker) status(v form.Value) {
	if plan.StatusOf(v.Text) == "" && value.HeadingKey(v.Text) != "" {
		c.warn(v.Pos, diag.BadStatus, fmt.Sprintf("%q is not a status, so the resource's availability is not checked", v.Text),
			diag.DidYouMean(v.Text, statuses, "the statuses are "+diag.Quoted(statuses)))
	}
}

// moveTimes warns where a 210 leaves the order of its changes in doubt.
func (c *checker) moveTimes() {
	type key struct {
		page     string
		resource *plan.Resource
	}
	above := map[key]*plan.Move{}
	for _, m := range c.Roster.Moves {
		// The decoder has warned of a time that has digits and cannot be read.
		if !strings.ContainsAny(m.Time.Text, "0123456789") && m.Time.Time(c.Incident.Clock).IsZero() {
			c.warn(m.Time.Pos, diag.BadTime, "this change has no time, so it applies just after the row above it", `give it a time, such as "1430"`)
		}
		k := key{m.Link.Stem, m.Resource}
		if earlier := above[k]; earlier != nil && m.Resource != nil && m.At.At.Before(earlier.At.At) && c.mayPrecedePeriod(earlier) {
			c.warn(earlier.Time.Pos, diag.BadTime, fmt.Sprintf("this time is taken as %s, so it applies after the change at %s", earlier.At, m.Time.Pos),
				"give its date too")
		}
		above[k] = m
	}
}

// mayPrecedePeriod reports whether a time with no date, taken as the last hours of a 24-hour period, could as well be just before it.
func (c *checker) mayPrecedePeriod(m *plan.Move) bool {
	typed := m.Time.Time(c.Incident.Clock)
	early := c.Period.Start.At.Sub(m.At.At.AddDate(0, 0, -1))
	return !typed.IsZero() && !typed.HasDate && 0 <= early && early <= 3*time.Hour
}

// standing returns the status and place against which the plan is checked. Once the plan is underway,
// what happens during the shift does not count: a crew that is released at 1500 did belong on its 204.
func (c *checker) standing(r *plan.Resource) plan.Standing {
	if c.underway {
		return r.StandingAt(c.Period.Start.At)
	}
	return r.Standing()
}

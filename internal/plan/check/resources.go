package check

import (
	"fmt"
	"slices"

	"iap/internal/diag"
	"iap/internal/plan"
	"iap/internal/plan/org"
	"iap/internal/value"
)

// isPlaceholder reports whether a row holds a place for a resource that is yet to be named.
func isPlaceholder(name string) bool {
	switch value.HeadingKey(name) {
	case "", "na", "none", "tobedetermined", "tobeassigned":
		return true
	}
	return hasWord(name, "tbd", "tba", "unfilled", "pending")
}

// booking is a 204's row.
type booking struct {
	on  *plan.Assignment
	use plan.Use[*plan.Resource]
}

// doubleAssigned warns on each of the 204s. One that silences the code is left out of the
// comparison, so that a pair is settled in either file.
func (c *checker) doubleAssigned() {
	type key struct {
		resource    *plan.Resource
		name, shift string
	}
	first, warned := make(map[key]booking, len(c.Roster.Resources)), map[key]bool{}
	for _, a := range c.Assignments {
		if ignores(a.Page.Ignore, diag.DoubleAssigned) {
			continue
		}
		shift := org.ShiftKey(c.ShiftOf(a))
		for _, use := range a.Resources {
			k, this := key{resource: use.Of, shift: shift}, booking{a, use}
			if use.Of == nil {
				if k.name = value.NameKey(use.Name.Text); use.Ambiguous || isPlaceholder(use.Name.Text) {
					continue
				}
			}
			switch other, taken := first[k]; {
			case !taken:
				first[k] = this
			case other.on != a:
				if c.booked(this, other); !warned[k] {
					c.booked(other, this)
				}
				warned[k] = true
			case use.Row.Text("leader") == other.use.Row.Text("leader"):
				c.warn(use.Name.Pos, diag.DoubleAssigned, fmt.Sprintf("%q is on this 204 twice, here and at %s", use.Name.Text, other.use.Name.Pos),
					"remove one row, or its people are counted twice")
			}
		}
	}
}

func (c *checker) booked(this, other booking) {
	c.warn(this.use.Name.Pos, diag.DoubleAssigned, fmt.Sprintf("%q is assigned to %s here, and to %s at %s",
		this.use.Row.Text("id"), this.on.Page.Subject, other.on.Page.Subject, other.use.Name.Pos),
		`take it off one 204; if the two share it, put ignore = ["double-assigned"] in either`)
}

func (c *checker) roster() {
	if !c.canCompare("211", "resources") {
		return
	}
	for _, a := range c.Assignments {
		for _, use := range a.Resources {
			switch r := use.Of; {
			case r == nil && !use.Ambiguous && !isPlaceholder(use.Name.Text):
				c.notCheckedIn(use.Name.Text, use.Name.Pos)
			case r == nil:
			case r.Status == plan.OutOfService || r.Status == plan.Released:
				status := r.Row.Get("status")
				if changed := r.Row.Get("now"); changed.Text != "" {
					status = changed // by a 210
				}
				c.warn(use.Name.Pos, diag.Unavailable, fmt.Sprintf("%q is %s, according to %s", use.Row.Text("id"), r.Status, status.Pos),
					"assign another resource, or correct its status there")
			default:
				c.lastDay(use)
			}
		}
	}
}

func (c *checker) notCheckedIn(name string, at diag.Pos) {
	hint := "add it to the 211 when it checks in, or name it as the 211 does"
	if c.suggestions < maxSuggestions {
		// A resource that already has an assignment is seldom the one that was meant.
		var free []string
		for _, r := range c.Roster.Resources {
			if len(r.Assignments) == 0 {
				free = append(free, r.Name, r.Row.Text("order"))
			}
		}
		if len(nearest(name, free)) == 0 {
			free = slices.Concat(c.Roster.Index.Names(), c.Roster.Orders.Names())
		}
		hint = c.suggest(name, free, "the 211", hint)
	}
	c.warn(at, diag.NotCheckedIn, fmt.Sprintf("%q is not on the 211", name), hint)
}

// lastDay lets a resource finish a period that starts on its last work day, as a night shift does.
func (c *checker) lastDay(use plan.Use[*plan.Resource]) {
	typed, start := use.Of.Row.Get("last_day"), c.Period.Start
	last, problem := c.Incident.Clock.Parse(typed.Text)
	if problem != nil || !last.HasDate || start.IsZero() || !dayOf(last.Day()).Before(dayOf(start.At)) {
		return
	}
	c.warn(use.Name.Pos, diag.PastLastDay, fmt.Sprintf("the last work day of %q was %s, according to %s, and this period starts on %s",
		use.Row.Text("id"), last.Date(), typed.Pos, start.Date()), "assign another resource, or if it has been extended, change last_day in the 211")
}

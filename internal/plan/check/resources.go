package check

import (
	"fmt"

	"iap/internal/diag"
	"iap/internal/plan"
	"iap/internal/plan/org"
	"iap/internal/value"
)

// isUnnamed reports whether a row holds a place for a resource that is yet to be named.
func isUnnamed(name string) bool { return value.HeadingKey(name) == "" || value.IsPlaceholder(name) }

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
	first := make(map[key]booking, len(c.Roster.Resources))
	warned := map[key]bool{}
	for _, a := range c.Assignments {
		if ignores(a.Page.Ignore, diag.DoubleAssigned) {
			continue
		}
		shift := org.ShiftKey(c.ShiftOf(a))
		for _, use := range a.Resources {
			k := key{resource: use.Of, shift: shift}
			if use.Of == nil {
				if use.Ambiguous() || isUnnamed(use.Name.Text) {
					continue
				}
				k.name = value.NameKey(use.Name.Text)
			}
			this := booking{a, use}
			switch other, taken := first[k]; {
			case !taken:
				first[k] = this
			case other.on != a:
				c.booked(this, other)
				if !warned[k] {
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
			if use.Of == nil {
				c.unknownResource(use)
				continue
			}
			typed := c.standing(use.Of).Status
			switch status := plan.StatusOf(typed.Text); status {
			case plan.OutOfService, plan.Released:
				c.warn(use.Name.Pos, diag.Unavailable, fmt.Sprintf("%q is %s, according to %s", use.Row.Text("id"), status, typed.Pos),
					"assign another resource, or correct its status there")
			case plan.Expected:
				c.warn(use.Name.Pos, diag.NotCheckedIn, fmt.Sprintf("%q has not checked in yet, according to %s", use.Row.Text("id"), typed.Pos),
					"change its status there when it arrives, or assign another resource")
			default:
				c.lastDay(use)
			}
		}
	}
}

// mentionedResources checks the names on the 210s, 221s and other forms that track resources.
func (c *checker) mentionedResources() {
	for _, use := range c.Roster.Mentions {
		if use.Of == nil && len(c.Roster.Resources) > 0 {
			c.unknownResource(use)
		}
	}
}

func (c *checker) unknownResource(use plan.Use[*plan.Resource]) {
	ambiguous(c, use.Name, use.Match, func(r *plan.Resource) diag.Pos { return r.Row.Pos })
	name := use.Name.Text
	if use.Ambiguous() || isUnnamed(name) {
		return
	}
	hint := "add it to the 211 when it checks in, or name it as the 211 does"
	if c.suggestions < maxSuggestions {
		// A resource that already has an assignment is seldom the one that was meant.
		var likely []string
		for _, r := range c.Roster.Resources {
			if len(r.Assignments) == 0 {
				likely = append(likely, r.Name, r.Order)
			}
		}
		if len(diag.NearMisses(name, likely, value.NameKey)) == 0 {
			likely = c.Directory.ResourceNames()
		}
		hint = c.suggest(name, likely, "the 211", hint)
	}
	c.warn(use.Name.Pos, diag.NotCheckedIn, fmt.Sprintf("%q is not on the 211", name), hint)
}

// lastDay lets a resource finish a period that starts on its last work day, as a night shift does.
func (c *checker) lastDay(use plan.Use[*plan.Resource]) {
	last, start := use.Of.LastDay, c.Period.Start
	if last.IsZero() || start.IsZero() || !dayOf(last.Day()).Before(dayOf(start.At)) {
		return
	}
	c.warn(use.Name.Pos, diag.PastLastDay, fmt.Sprintf("the last work day of %q was %s, according to %s, and this period starts on %s",
		use.Row.Text("id"), last.Date(), use.Of.Row.Get("last_day").Pos, start.Date()), "assign another resource, or if it has been extended, change last_day in the 211")
}

func (c *checker) shortfalls() {
	for _, a := range c.Assignments {
		for _, s := range a.Shortfalls {
			c.warn(firstPos(a.Page.Form.Table("resources").Pos, a.UnitPos), diag.ShortOf215,
				fmt.Sprintf("%s has %d of the %d %q that the 215 requires at %s", a.Page.Subject, s.Have, s.Required, s.Row.Text("kind"), s.Row.Get("required").Pos),
				fmt.Sprintf("assign %d more, or change the 215; kinds are read from the 211's Kind column and from names", s.Required-s.Have))
		}
	}
}

package check

import (
	"fmt"
	"slices"
	"strings"

	"iap/internal/diag"
	"iap/internal/plan"
	"iap/internal/plan/org"
)

// gap is a 204 that the 203 calls for and the plan lacks.
type gap struct {
	post  *org.Post
	shift string
	at    diag.Pos
}

func (g gap) subject() string {
	if g.shift != "" {
		return g.post.UnitName() + " (" + g.shift + ")"
	}
	return g.post.UnitName()
}

func (g gap) message() string { return g.subject() + " is in the 203 but has no 204" }

// gaps lists the missing 204s in the 203's order. Air groups have the 220 in place of a 204.
func gaps(p *plan.Plan) []gap {
	var found []gap
	has := byPost(p)
	for _, post := range p.Org.UnitPosts() {
		if branch := post.Branch(); post.Kind != org.Division && post.Kind != org.Group || branch != nil && branch.Is(org.AirOperations) {
			continue
		}
		offShift := len(post.People) > 0 && len(post.People.On(p.Period.Shift)) == 0 && shiftIsStaffed(p)
		if len(has[post]) == 0 && !offShift {
			found = append(found, gap{post: post, at: post.Pos})
		} else if hasOnlyOtherShifts(p, post, has[post]) {
			found = append(found, gap{post, p.Period.Shift, placeOfLeader(post, p.Period.Shift)})
		} else if p.Period.Shift == "" {
			found = append(found, uncoveredShifts(post, has[post])...)
		}
	}
	return found
}

// hasOnlyOtherShifts reports whether a unit works the period's shift, but each of its 204s is for another.
func hasOnlyOtherShifts(p *plan.Plan, post *org.Post, own []*plan.Assignment) bool {
	shift := p.Period.Shift
	// A period's shift may be a label, such as "24-hour", that covers both the day and the night.
	isOneShift := shiftIsStaffed(p) || org.SameShift(shift, "Day") || org.SameShift(shift, "Night")
	covers := func(a *plan.Assignment) bool { return org.ShiftsOverlap(a.Shift, shift) }
	return isOneShift && len(own) > 0 && len(post.People.On(shift)) > 0 && !slices.ContainsFunc(own, covers)
}

func placeOfLeader(post *org.Post, shift string) diag.Pos {
	return post.People.On(shift)[0].Row.Get("shift").Pos
}

// otherShifts204s warns of a 204 that would be taken for the orders of a shift that has none.
func (c *checker) otherShifts204s() {
	has := byPost(c.Plan)
	for _, a := range c.Assignments {
		if a.Post != nil && hasOnlyOtherShifts(c.Plan, a.Post, has[a.Post]) {
			c.warn(a.Page.Form.Get("shift").Pos, diag.UnknownShift,
				fmt.Sprintf("this 204 is for the %s shift and prints that shift's people, but this period is %s, and %s has a leader for it at %s",
					a.Shift, c.Period.Shift, a.Unit, placeOfLeader(a.Post, c.Period.Shift)),
				fmt.Sprintf("if these are this period's orders, change the shift to %s, in the file's name too; if not, add a 204 for %s", c.Period.Shift, c.Period.Shift))
		}
	}
}

// shiftIsStaffed reports whether the 203 uses the period's shift, so that it can be read as leaving others out.
func shiftIsStaffed(p *plan.Plan) bool {
	return slices.ContainsFunc(p.Org.People, func(person *org.Person) bool {
		return person.Shift != "" && org.SameShift(person.Shift, p.Period.Shift)
	})
}

// uncoveredShifts finds the shifts that have a supervisor but none of the unit's 204s.
func uncoveredShifts(post *org.Post, own []*plan.Assignment) []gap {
	var found []gap
	for _, person := range post.People {
		covers := func(a *plan.Assignment) bool { return a.Shift == "" || org.SameShift(a.Shift, person.Shift) }
		noted := func(g gap) bool { return org.SameShift(g.shift, person.Shift) }
		if person.Shift != "" && !slices.ContainsFunc(own, covers) && !slices.ContainsFunc(found, noted) {
			found = append(found, gap{post, person.Shift, person.Row.Get("shift").Pos})
		}
	}
	return found
}

func (c *checker) missing204s() {
	for _, g := range gaps(c.Plan) {
		c.warn(g.at, diag.Missing204, g.message(), fmt.Sprintf("`iap add 204 %q --period %d` makes one to fill in",
			strings.TrimSpace(g.post.UnitName()+" "+g.shift), c.Period.Number))
	}
}

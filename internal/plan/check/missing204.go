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
		} else if p.Period.Shift == "" {
			found = append(found, uncoveredShifts(post, has[post])...)
		}
	}
	return found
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

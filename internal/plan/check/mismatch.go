package check

import (
	"fmt"
	"slices"

	"iap/internal/diag"
	"iap/internal/form"
	"iap/internal/plan"
	"iap/internal/plan/org"
	"iap/internal/plan/resolve"
	"iap/internal/value"
)

// assignmentMismatches warns where the 211 or a 210 puts a resource in one unit, and the 204s put it in another or in none.
func (c *checker) assignmentMismatches(earlier []*plan.Plan) {
	places := map[string][]plan.UnitMatch{}
	for _, r := range c.Roster.Resources {
		standing := c.standing(r)
		place, status := standing.Place, plan.StatusOf(standing.Status.Text)
		if place.Text == "" || r.MemberOf != nil && len(r.Assignments) == 0 || status == plan.Expected || status == plan.Released || status == plan.OutOfService {
			continue
		}
		units, known := places[place.Text]
		if !known {
			units = c.workingUnits(place.Text)
			places[place.Text] = units
		}
		if len(units) == 0 || slices.ContainsFunc(r.Assignments, func(a *plan.Assignment) bool { return worksIn(a, units) }) || resolve.IsOverhead(c.Plan, r) {
			continue
		}
		if len(r.Assignments) > 0 {
			c.onAnother204(r, place, units)
		} else if (status == plan.Assigned || standing.Status.Text == "") && !c.isAccountedFor(r, earlier) {
			c.onNo204(r, place, units)
		}
	}
}

// workingUnits returns the units that a resource's place names. Staging is where a resource waits, and is not its work.
func (c *checker) workingUnits(place string) []plan.UnitMatch {
	return slices.DeleteFunc(c.Directory.Audience(place).Units, func(unit plan.UnitMatch) bool {
		return org.KindOf(unit.Of.Name) == org.StagingArea
	})
}

// worksIn reports whether a 204 is that of one of the units, of a team under one, or of the division over one.
func worksIn(a *plan.Assignment, units []plan.UnitMatch) bool {
	return slices.ContainsFunc(units, func(unit plan.UnitMatch) bool {
		return unit.Includes(a) || a.Post != nil && unit.Of.Post.Within(a.Post) && org.ShiftsOverlap(unit.Shift, a.Shift)
	})
}

func (c *checker) onAnother204(r *plan.Resource, place form.Value, units []plan.UnitMatch) {
	for _, a := range r.Assignments {
		// A place for another shift says nothing of where the resource is on this one.
		if !slices.ContainsFunc(units, func(unit plan.UnitMatch) bool { return unit.Shift == "" || len(unit.All()) > 0 }) {
			continue
		}
		use := a.Resources[slices.IndexFunc(a.Resources, func(use plan.Use[*plan.Resource]) bool { return use.Of == r })]
		c.warn(use.Name.Pos, diag.AssignmentMismatch,
			fmt.Sprintf("%q is in %s here, but %s puts it in %s", r.Name, a.Page.Subject, place.Pos, place.Text),
			"move it to the right 204, or record its new place on the 211 or a 210")
	}
}

func (c *checker) onNo204(r *plan.Resource, place form.Value, units []plan.UnitMatch) {
	// A unit with no 204 for this shift has no list to be missing from.
	lists := units[0].All()
	if len(lists) == 0 || slices.ContainsFunc(lists, func(a *plan.Assignment) bool { return hasUnreadInput(a.Page.Form) }) {
		return
	}
	c.warn(place.Pos, diag.AssignmentMismatch,
		fmt.Sprintf("%q is assigned to %s here, but is not on that unit's 204, %s, or on any other", r.Name, place.Text, lists[0].Page.Form.Pos.Path()),
		fmt.Sprintf("add it to the 204, or change its assignment or status here; if it works another shift, say so, as in %q", units[0].Of.Name+" (Night)"))
}

// isAccountedFor reports whether a resource that no 204 lists needs none to: it is a unit itself,
// it is part of a strike team that is listed, or it works the other shift.
func (c *checker) isAccountedFor(r *plan.Resource, earlier []*plan.Plan) bool {
	if len(c.Directory.Unit(r.Name).Own()) > 0 {
		return true
	}
	if team := c.Directory.Resource(r.Row.Text("team")).Of; team != nil && len(team.Assignments) > 0 {
		return true
	}
	return slices.ContainsFunc(earlier, func(before *plan.Plan) bool {
		was := before.Directory.Resource(r.Name).Of
		return was != nil && slices.ContainsFunc(was.Assignments, func(a *plan.Assignment) bool {
			return !org.ShiftsOverlap(before.ShiftOf(a), c.Period.Shift)
		})
	})
}

// teamLeaders compares the two leaders of a team that is both a unit of the 203 and a resource of the 211.
func (c *checker) teamLeaders() {
	for _, post := range c.Org.UnitPosts() {
		r := c.Directory.Resource(post.UnitName()).Of
		leaders := post.People.On(c.Period.Shift)
		if r == nil || r.Leader == "" || value.IsPlaceholder(r.Leader) || len(leaders) == 0 || leaders[0].Name == "" {
			continue
		}
		i := slices.IndexFunc(post.People, func(p *org.Person) bool { return value.SamePerson(p.Name, r.Leader) })
		if i < 0 {
			c.disagree("the leader of "+r.Name, leaders[0].Row.Get("name"), r.Row.Get("leader"))
		} else if listed := post.People[i]; phonesDiffer(listed.Phone, r.Contact) {
			c.disagree("the phone number of "+r.Leader, listed.Row.Get("phone"), r.Row.Get("contact"))
		}
	}
}

// disagree warns at both of two values, where neither has the better claim to be right.
func (c *checker) disagree(what string, a, b form.Value) {
	for _, pair := range [][2]form.Value{{a, b}, {b, a}} {
		here, there := pair[0], pair[1]
		c.warn(here.Pos, diag.StaleValue, fmt.Sprintf("%s is %s here, but %s at %s", what, here.Text, there.Text, there.Pos), "correct one of the two")
	}
}

package check

import (
	"fmt"
	"slices"

	"iap/internal/diag"
	"iap/internal/form"
	"iap/internal/plan"
	"iap/internal/plan/org"
)

// byPost returns each unit's 204s.
func byPost(p *plan.Plan) map[*org.Post][]*plan.Assignment {
	found := map[*org.Post][]*plan.Assignment{}
	for _, a := range p.Assignments {
		found[a.Post] = append(found[a.Post], a)
	}
	return found
}

func (c *checker) unknownUnits() {
	if !c.canCompare("203", "staff") {
		return
	}
	var all, free []string
	has := byPost(c.Plan)
	for _, post := range c.Org.UnitPosts() {
		all = append(all, post.UnitName())
		if len(has[post]) == 0 {
			free = append(free, post.UnitName())
		}
	}
	for _, a := range has[nil] {
		f := a.Page.Form
		if hasUnreadInput(f) && f.Get("unit").Text == "" {
			continue // the unit may be named in what could not be read
		}
		if len(a.Candidates) > 0 {
			ambiguous(c, form.Value{Text: a.Unit, Pos: a.UnitPos}, plan.Match[*plan.Unit]{Candidates: a.Candidates}, placeOfUnit)
			continue
		}
		if a.Unit == "" {
			c.warn(a.UnitPos, diag.UnknownUnit, "this 204 does not say which unit it is for",
				`add a line such as unit = "Division A", or name the file 204-division-a.md`)
			continue
		}
		hint := "add a row to the 203 for whoever leads it, with this as its unit"
		if len(all) > 0 {
			hint += "; the 203 has " + diag.Quoted(all)
		}
		c.warn(a.UnitPos, diag.UnknownUnit, fmt.Sprintf("unit %q is not in the 203", a.Unit), c.suggest(a.Unit, free, "the 203", hint))
	}
	c.packetUnits(all)
}

// packetUnits checks each page's `units`. A misspelled one would keep the page out of a crew's packet.
func (c *checker) packetUnits(known []string) {
	for _, a := range c.Assignments {
		if a.Post == nil {
			known = append(known, a.Unit)
		}
	}
	for _, page := range c.All() {
		for _, unit := range page.Units {
			for _, name := range c.Directory.Audience(unit.Text).Unknown {
				match := c.Directory.Unit(name).Match
				ambiguous(c, form.Value{Text: name, Pos: unit.Pos}, match, placeOfUnit)
				if match.Unknown() {
					c.warn(unit.Pos, diag.UnknownUnit, fmt.Sprintf("there is no unit %q, so this page may be missing from a packet", name),
						c.suggest(name, known, "the plan", "name a branch, division or group as the 203 does, or remove it from units"))
				}
			}
		}
	}
}

// unknownShifts warns of a 204's shift that the 203 does not have, where that leaves a chief's line empty.
func (c *checker) unknownShifts() {
	var staffed org.Shifts
	for _, person := range c.Org.People {
		staffed = staffed.With(person.Shift)
	}
	for _, a := range c.Assignments {
		hasNobody := func(post *org.Post) bool {
			return post != nil && len(post.People) > 0 && len(post.People.On(a.Shift)) == 0
		}
		chiefs := []*org.Post{c.Org.Post(org.Operations), a.Post.Branch(), a.Post}
		if staffed.Find(a.Shift) == "" && slices.ContainsFunc(chiefs, hasNobody) {
			c.warn(a.Page.Form.Get("shift").Pos, diag.UnknownShift, fmt.Sprintf("nobody in the 203 has the shift %q, so this 204 lacks some of its chiefs", a.Shift),
				diag.DidYouMean(a.Shift, staffed, "the 203 has "+diag.Quoted(staffed)))
		}
	}
}

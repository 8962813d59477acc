package scaffold

import (
	"cmp"
	"slices"
	"strings"

	"iap/internal/diag"
	"iap/internal/plan"
	"iap/internal/plan/org"
)

// shiftDifferences lists where the latest period and the last of the same shift disagree, since the new
// period takes something from each.
func (c *Copy) shiftDifferences(p *plan.Plan) []Note {
	if c.shiftFrom == nil {
		return nil
	}
	return slices.Concat(c.replacedPeople(p), c.unitDifferences(p))
}

// replacedPeople lists the posts that this shift last had someone else in.
func (c *Copy) replacedPeople(p *plan.Plan) []Note {
	var notes []Note
	compare := func(title string, here, before *org.Post) {
		now, was := peopleOn(here, p.Period.Shift), peopleOn(before, p.Period.Shift)
		if was == "" || now == was {
			return
		}
		at := diag.At(p.Period.Dir())
		if here != nil {
			at = cmp.Or(here.Pos, at)
		}
		notes = append(notes, noteAt(at, "%s is %s, as in %s; %s had %s. If the post changes with the shift, type each person's shift in the 203",
			title, cmp.Or(now, "not named"), c.From.Folder, c.ShiftFrom.Folder, was))
	}
	for _, code := range append([]string{org.IC}, org.Staff...) {
		before := c.shiftFrom.Org.Post(code)
		compare(before.Title, p.Org.Post(code), before)
	}
	for _, before := range c.shiftFrom.Org.UnitPosts() {
		var here *org.Post
		if unit := p.Directory.Unit(before.UnitName()).Of; unit != nil {
			here = unit.Post
		}
		compare("the leader of "+before.UnitName(), here, before)
	}
	return notes
}

// peopleOn names those who hold a post on a shift.
func peopleOn(post *org.Post, shift string) string {
	if post == nil {
		return ""
	}
	var names []string
	for _, person := range post.People {
		if org.ShiftsOverlap(person.Shift, shift) {
			names = append(names, person.Name)
		}
	}
	return strings.Join(names, " / ")
}

// unitDifferences lists each unit that has a 204 in only one of the new period and the latest.
func (c *Copy) unitDifferences(p *plan.Plan) []Note {
	var notes []Note
	for _, a := range p.Assignments {
		if len(c.from.Directory.Unit(a.Unit).Own()) == 0 {
			notes = append(notes, Note{a.Page.Files[0],
				a.Unit + " had no 204 in " + c.From.Folder + "; check that it still works this shift, and that the 205 still has its channels"})
		}
	}
	for _, a := range c.from.Assignments {
		note := Note{p.Period.Dir(), a.Unit + " had a 204 in " + c.From.Folder + ", and has none on this shift"}
		if len(p.Directory.Unit(a.Unit).Own()) == 0 && !slices.Contains(notes, note) {
			notes = append(notes, note)
		}
	}
	return notes
}

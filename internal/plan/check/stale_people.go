package check

import (
	"fmt"
	"slices"

	"iap/internal/diag"
	"iap/internal/form"
	"iap/internal/plan"
	"iap/internal/plan/names"
	"iap/internal/plan/org"
	"iap/internal/value"
)

// gonePerson is someone whom an earlier 203 had, and this plan does not.
type gonePerson struct {
	*org.Person
	in string
}

func (c *checker) gonePeople(history []*plan.Plan) *names.Finder[gonePerson] {
	var gone names.Finder[gonePerson]
	if !c.canCompare("203", "staff") || hasUnreadInput(c.Form("203")) {
		return &gone
	}
	for _, before := range history {
		if !org.ShiftsOverlap(before.Period.Shift, c.Period.Shift) {
			continue // The other shift's staff have not been replaced: they are off duty.
		}
		for _, person := range before.Org.People {
			// A surname alone is too often a road or a creek.
			isFullName := len(value.Words(person.Name)) > 1 && !value.IsPlaceholder(person.Name)
			if isFullName && !c.hasPerson(person.Name) {
				gone.Add(person.Name, gonePerson{person, c.nameOfEarlier(before)})
			}
		}
	}
	return &gone
}

// hasPerson reports whether someone is on the 203, or leads a resource, under any spelling of the name.
func (c *checker) hasPerson(name string) bool {
	return len(c.Directory.People(name)) > 0 ||
		slices.ContainsFunc(c.Org.People, func(p *org.Person) bool { return value.SamePerson(p.Name, name) }) ||
		slices.ContainsFunc(c.Roster.Resources, func(r *plan.Resource) bool { return value.SamePerson(r.Leader, name) })
}

// stalePeople reads only prose. A field or a cell more often says who prepared or reported something.
func (c *checker) stalePeople(p passage, gone *names.Finder[gonePerson]) {
	if p.block == nil || p.block.Kind != form.ProseBlock {
		return
	}
	for _, found := range gone.FindIn(p.text) {
		person, at := found.Items[0], span{found.Start, found.End}
		if !isWrittenAs(p.textOf(at), person.Name) || p.isPast(at) || p.isCredit(at) {
			continue
		}
		c.warn(p.placeOf(at), diag.StaleValue,
			fmt.Sprintf("this page names %s, who was %s in %s, but %s no longer has that name",
				person.Name, value.Joined(" ", person.Post.UnitName(), person.Post.Title), person.in, c.Form("203").Table("staff").Pos.Path()),
			"name whoever has taken over, or give only the position")
	}
}

package resolve

import (
	"slices"
	"strings"

	"iap/internal/plan"
	"iap/internal/plan/org"
	"iap/internal/value"
)

// unitIndex finds the 204s that a name means: a unit's own, or all of a branch's.
type unitIndex map[string][]*plan.Assignment

func indexUnits(p *plan.Plan) unitIndex {
	index := unitIndex{}
	for _, a := range p.Assignments {
		names := []string{a.Unit, a.Page.Subject, shortName(a.Unit)}
		if branch := a.Post.Branch(); branch != nil {
			names = append(names, branch.UnitName())
		}
		for _, name := range names {
			if key := value.NameKey(name); key != "" && !slices.Contains(index[key], a) {
				index[key] = append(index[key], a)
			}
		}
	}
	return index
}

// shortName returns "A" for Division A and "Structure" for the Structure Group, as a column headed
// Division/Group has them.
func shortName(unit string) string {
	return strings.TrimSuffix(strings.TrimPrefix(unit, "Division "), " Group")
}

// find returns a name's 204s. With a shift, it leaves out those of other shifts.
func (x unitIndex) find(name, shift string) []*plan.Assignment {
	return slices.DeleteFunc(slices.Clone(x[value.NameKey(name)]), func(a *plan.Assignment) bool {
		return shift != "" && a.Shift != "" && !org.SameShift(a.Shift, shift)
	})
}

// own returns the 204 of the very unit that a name means, or nil.
func (x unitIndex) own(name, shift string) *plan.Assignment {
	for _, a := range x.find(name, shift) {
		if sameUnit(name, a.Unit) || value.NameKey(name) == value.NameKey(a.Page.Subject) {
			return a
		}
	}
	return nil
}

func sameUnit(typed, unit string) bool {
	key := value.NameKey(typed)
	return key == value.NameKey(unit) || key == value.NameKey(shortName(unit))
}

// postOf returns the 203's unit of a name, or nil.
func postOf(p *plan.Plan, name string) *org.Post {
	for _, name := range []string{name, "Division " + name, name + " Group"} {
		if post := p.Org.Units.One(name); post != nil {
			return post
		}
	}
	return nil
}

package plan

import (
	"cmp"
	"slices"
	"strings"

	"iap/internal/plan/org"
)

// Unit is a branch, division, group, staging area or team. The 203 has it, or a 204, or both.
type Unit struct {
	Name string
	// Post is nil if the 203 lacks the unit.
	Post *org.Post
	// Assignments are its own 204s, one for each shift.
	Assignments []*Assignment
}

// UnitMatch is what a unit's name means: a unit and, if the name says so, only one of its shifts.
type UnitMatch struct {
	Match[*Unit]
	Shift string

	// only is set if the name was that of one 204's file.
	only      *Assignment
	directory *Directory
}

func (d *Directory) addUnit(name string, post *org.Post) *Unit {
	unit := &Unit{Name: name, Post: post}
	d.units.Add(name, unit)
	if post != nil && post.Unit != name {
		d.units.Add(post.Unit, unit)
	}
	return unit
}

// AddAssignments adds the 204s, once each has been matched with its unit of the 203.
func (d *Directory) AddAssignments(assignments []*Assignment) {
	d.assignments = append(d.assignments, assignments...)
	for _, a := range assignments {
		unit := d.unitFor(a)
		unit.Assignments = append(unit.Assignments, a)
		d.unitOf[a] = unit
		d.shifts = d.shifts.With(a.Shift)
		d.files.Add(a.Page.Stem, a)
		d.files.Add(a.Packet(), a)
	}
}

func (d *Directory) unitFor(a *Assignment) *Unit {
	for _, unit := range d.units.Find(a.Unit) {
		if unit.Post == a.Post {
			return unit
		}
	}
	return d.addUnit(a.Unit, a.Post)
}

// Shifts returns the shifts that the plan knows. Day and Night are always among them.
func (d *Directory) Shifts() org.Shifts { return d.shifts }

// Unit returns the unit that a name means: "Division A", "Div A", "A", "Division A (Night)", or a 204's file.
func (d *Directory) Unit(name string) UnitMatch {
	m := UnitMatch{Match: MatchOf(org.FindUnit(&d.units, name)), directory: d}
	if !m.Unknown() {
		return m
	}
	if a := d.files.One(name); a != nil {
		m.Of = d.unitOf[a]
		m.Shift = a.Shift
		m.only = a
	} else if rest, shift, found := d.shifts.Cut(name); found {
		m.Match = MatchOf(org.FindUnit(&d.units, rest))
		m.Shift = shift
	}
	return m
}

// UnitAndShift reads the name that a 204 is given, such as "Div A Night". It returns the unit as the plan
// spells it, or as typed if the plan lacks it. typedShift is the 204's `shift`, if it has one.
func (d *Directory) UnitAndShift(name, typedShift string) (unit, shift string) {
	unit, shift = name, typedShift
	rest, inName, found := d.shifts.With(typedShift).Cut(name)
	if found && org.ShiftsOverlap(typedShift, inName) && len(org.FindUnit(&d.units, name)) == 0 {
		// A "Night Patrol" that the 203 lacks is a unit of that name.
		words := strings.Fields(rest)
		isUnit := !d.Unit(rest).Unknown() || len(words) > 1 && org.IsDesignator(words[len(words)-1])
		if isUnit || strings.HasSuffix(name, ")") || typedShift != "" && strings.HasPrefix(name, rest) {
			unit, shift = rest, cmp.Or(typedShift, inName)
		}
	}
	if known := org.FindUnit(&d.units, unit); len(known) == 1 {
		unit = known[0].Name
	}
	return unit, shift
}

// On narrows the match to a shift, unless its name gave one.
func (m UnitMatch) On(shift string) UnitMatch {
	m.Shift = cmp.Or(m.Shift, shift)
	return m
}

// worksShift reports whether a 204 covers a shift. One with no shift of its own has the period's.
func (d *Directory) worksShift(a *Assignment, shift string) bool {
	return org.ShiftsOverlap(cmp.Or(a.Shift, d.periodShift), shift)
}

// Includes reports whether a 204 is the unit's own, or is that of a unit under it.
func (m UnitMatch) Includes(a *Assignment) bool {
	if m.Of == nil || m.only != nil {
		return a == m.only
	}
	isBelow := m.Of.Post != nil && a.Post.Within(m.Of.Post)
	return (isBelow || slices.Contains(m.Of.Assignments, a)) && m.directory.worksShift(a, m.Shift)
}

// All returns the 204s that the match includes, in the plan's order.
func (m UnitMatch) All() []*Assignment {
	return slices.DeleteFunc(slices.Clone(m.directory.assignments), func(a *Assignment) bool { return !m.Includes(a) })
}

// Own returns the unit's own 204s.
func (m UnitMatch) Own() []*Assignment {
	if m.Of == nil {
		return nil
	}
	return slices.DeleteFunc(slices.Clone(m.Of.Assignments), func(a *Assignment) bool { return !m.Includes(a) })
}

// First returns the first of the unit's own 204s, or nil.
func (m UnitMatch) First() *Assignment {
	if own := m.Own(); len(own) > 0 {
		return own[0]
	}
	return nil
}

// Packets returns the 204s whose packets the name asks for: all of a branch's, or another unit's own.
// A division's packet is not its teams' packets too, unless it has none itself.
func (m UnitMatch) Packets() []*Assignment {
	own := m.Own()
	if len(own) == 0 || m.Of.Post != nil && m.Of.Post.Branch() == m.Of.Post {
		return m.All()
	}
	return own
}

// Package org turns the 203's flat table into the organization: who leads what, and under whom.
package org

import (
	"slices"
	"strings"

	"iap/internal/diag"
	"iap/internal/form"
)

// Org is an incident's organization for one period.
type Org struct {
	// Command is the top of the tree. Every standard position has a post, held or not.
	Command *Post
	// Unplaced holds the positions that are not standard and name nothing above them.
	Unplaced []*Post
	People   []*Person

	standard map[string]*Post
}

// Post is one box of the organization chart.
type Post struct {
	Position *Position // nil if it is not a standard one
	Title    string
	// Second marks a deputy or an assistant to the post above.
	Second bool
	// Unit is the unit that the post leads, as typed. Kind is empty if it leads none.
	Unit         string
	Kind         UnitKind
	People       People
	Above        *Post
	Below        []*Post
	Pos          diag.Pos
	unknownAbove string // what it is said to be under, if the 203 lacks that
}

// Person is a row of the 203.
type Person struct {
	Name, Agency, Phone, Shift string
	Trainee                    bool
	Post                       *Post
	Row                        *form.Row
}

// People are those who share a post.
type People []*Person

// Post returns the post of a standard position, by title or abbreviation. It is empty if there is none.
func (o *Org) Post(title string) *Post {
	if p := Lookup(title); p != nil && o.standard[p.Code] != nil {
		return o.standard[p.Code]
	}
	return &Post{Title: title}
}

// Walk visits the post and all below it, in the 203's order.
func (p *Post) Walk(visit func(*Post)) {
	visit(p)
	for _, below := range p.Below {
		below.Walk(visit)
	}
}

// UnitPosts lists the units in the 203's order.
func (o *Org) UnitPosts() []*Post {
	var units []*Post
	for _, top := range append([]*Post{o.Command}, o.Unplaced...) {
		top.Walk(func(p *Post) {
			if p.Kind != "" && p.Unit != "" {
				units = append(units, p)
			}
		})
	}
	return units
}

// Is reports whether the post is the standard position with this code, and not its deputy.
func (p *Post) Is(code string) bool { return p.Position != nil && p.Position.Code == code && !p.Second }

// Branch returns the branch that the post is in, or nil.
func (p *Post) Branch() *Post {
	for ; p != nil; p = p.Above {
		if p.Kind == Branch || p.Is(AirOperations) {
			return p
		}
	}
	return nil
}

// Within reports whether the post is other, or is somewhere below it.
func (p *Post) Within(other *Post) bool {
	for p != nil && p != other {
		p = p.Above
	}
	return p != nil
}

// UnitName returns the unit's name with its kind: "Division A" for a division typed as "A".
func (p *Post) UnitName() string {
	switch {
	case p.Unit == "" && p.Is(AirOperations):
		return "Air Operations Branch"
	case p.Unit == "" || p.Kind == OtherUnit || KindOf(p.Unit) != OtherUnit:
		return p.Unit
	case p.Kind == Group || p.Kind == StagingArea:
		return p.Unit + " " + string(p.Kind)
	}
	return string(p.Kind) + " " + p.Unit
}

// On returns the people of a shift, and those who have none. With no shift it returns all.
func (people People) On(shift string) People {
	return slices.DeleteFunc(slices.Clone(people), func(p *Person) bool {
		return !ShiftsOverlap(p.Shift, shift)
	})
}

// Qualified leaves out the trainees, unless there is nobody else.
func (people People) Qualified() People {
	if rest := slices.DeleteFunc(slices.Clone(people), func(p *Person) bool { return p.Trainee }); len(rest) > 0 {
		return rest
	}
	return people
}

// String returns the name as forms print it, with the trainee's mark and the shift.
func (p *Person) String() string {
	name := p.Name
	if p.Trainee && !strings.HasSuffix(name, "(T)") {
		name += " (T)"
	}
	if p.Shift != "" {
		name += " (" + p.Shift + ")"
	}
	return strings.TrimSpace(name)
}

// Names returns "first / second".
func (people People) Names() string { return people.join((*Person).String) }

// Phones returns the numbers in the order of the names.
func (people People) Phones() string { return people.join(func(p *Person) string { return p.Phone }) }

// Agencies returns the agencies in the order of the names.
func (people People) Agencies() string {
	return people.join(func(p *Person) string { return p.Agency })
}

// join keeps a place for a missing value, so that nobody is given another's number.
func (people People) join(part func(*Person) string) string {
	parts := make([]string, len(people))
	found := false
	for i, p := range people {
		parts[i] = part(p)
		if parts[i] == "" {
			parts[i] = "–"
		} else {
			found = true
		}
	}
	if !found {
		return ""
	}
	return strings.Join(parts, " / ")
}

// staffColumns are the 203's columns that have a place of their own on the form.
var staffColumns = []string{"position", "name", "agency", "phone", "unit", "under", "shift", "trainee"}

// Added returns the values of any columns that a team has added to the 203, with their titles.
func (people People) Added() string {
	return people.join(func(p *Person) string {
		var parts []string
		for i, column := range p.Row.Block.Columns {
			text := p.Row.Cells[i].Text
			unclearTrainee := column.Key == "trainee" && text != form.Yes && text != form.No
			if text != "" && (unclearTrainee || !slices.Contains(staffColumns, column.Key)) {
				parts = append(parts, column.Name()+": "+text)
			}
		}
		return strings.Join(parts, ", ")
	})
}

// Value returns text about the people as a looked-up value, which points to the first one's cell in the 203.
func (people People) Value(column, text string) form.Value {
	v := form.Derived(text)
	if len(people) > 0 {
		v.Pos = people[0].Row.Get(column).Pos
	}
	return v
}

// DivisionOrGroup returns the division or group that a team is under. It is nil for any other kind of post.
func (p *Post) DivisionOrGroup() *Post {
	if p == nil || p.Kind != OtherUnit {
		return nil
	}
	for p != nil && p.Kind != Division && p.Kind != Group {
		p = p.Above
	}
	return p
}

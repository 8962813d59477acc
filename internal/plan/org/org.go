// Package org turns the 203's flat table into the organization: who leads what, and under whom.
package org

import (
	"slices"
	"strings"

	"iap/internal/diag"
	"iap/internal/form"
	"iap/internal/plan/names"
	"iap/internal/value"
)

// Org is an incident's organization for one period.
type Org struct {
	// Command is the top of the tree. Every standard position has a post, held or not.
	Command *Post
	// Unplaced holds the positions that are not standard and name nothing above them.
	Unplaced []*Post
	People   []*Person
	// Units finds branches, divisions, groups and staging areas by name.
	Units names.Index[*Post]

	standard map[string]*Post
}

// UnitKind says what a unit is.
type UnitKind string

// The kinds of unit, as the 204 names them.
const (
	Branch      UnitKind = "Branch"
	Division    UnitKind = "Division"
	Group       UnitKind = "Group"
	StagingArea UnitKind = "Staging Area"
	OtherUnit   UnitKind = "Unit"
)

// Post is one box of the organization chart.
type Post struct {
	Position *Position // nil if it is not a standard one
	Title    string
	// Second marks a deputy or an assistant to the post above.
	Second bool
	// Unit is the unit that the post leads, as typed. Kind is empty if it leads none.
	Unit     string
	Kind     UnitKind
	People   People
	Above    *Post
	Below    []*Post
	Pos      diag.Pos
	standing string // what it is under, where that could not be found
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

// KindOf returns the kind of unit that a name says it is.
func KindOf(name string) UnitKind {
	for word := range strings.FieldsFuncSeq(strings.ToLower(name), func(r rune) bool { return strings.ContainsRune(" -_./", r) }) {
		switch word {
		case "branch", "br":
			return Branch
		case "division", "div":
			return Division
		case "group", "grp":
			return Group
		case "staging":
			return StagingArea
		}
	}
	return OtherUnit
}

// SameShift reports whether two shifts are the same. "Night" is "Nights" and "Night shift".
func SameShift(a, b string) bool { return ShiftKey(a) == ShiftKey(b) }

// ShiftKey returns the key by which shifts match.
func ShiftKey(shift string) string {
	return strings.TrimSuffix(strings.TrimSuffix(value.NameKey(shift), "shift"), "s")
}

// On returns the people of a shift, and those who have none. With no shift it returns all.
func (people People) On(shift string) People {
	return slices.DeleteFunc(slices.Clone(people), func(p *Person) bool {
		return shift != "" && p.Shift != "" && !SameShift(p.Shift, shift)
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
	parts, found := make([]string, len(people)), false
	for i, p := range people {
		if parts[i] = part(p); parts[i] == "" {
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

// Called returns the people with a name.
func (o *Org) Called(name string) People {
	key := value.HeadingKey(name)
	return slices.DeleteFunc(slices.Clone(o.People), func(p *Person) bool { return value.HeadingKey(p.Name) != key })
}

// staffColumns are the 203's columns that have a place of their own on the form.
var staffColumns = []string{"position", "name", "agency", "phone", "unit", "under", "shift", "trainee"}

// Added returns the values of any columns that a team has added to the 203, with their titles.
func (people People) Added() string {
	return people.join(func(p *Person) string {
		var parts []string
		for i, column := range p.Row.Block.Columns {
			text := p.Row.Cells[i].Text
			if unread := column.Key == "trainee" && text != form.Yes && text != form.No; text != "" && (unread || !slices.Contains(staffColumns, column.Key)) {
				parts = append(parts, column.Name()+": "+text)
			}
		}
		return strings.Join(parts, ", ")
	})
}

package plan

import (
	"cmp"
	"slices"
	"strings"

	"iap/internal/diag"
	"iap/internal/form"
	"iap/internal/plan/org"
)

// Assignment is a 204 and what it names.
type Assignment struct {
	Page *Page
	Unit string
	// UnitPos is where the unit is typed, or else the file.
	UnitPos diag.Pos
	Shift   string
	// Post is nil if the 203 lacks the unit.
	Post *org.Post
	// Candidates are the units of the 203 that an ambiguous Unit could mean.
	Candidates []*Unit
	Resources  []Use[*Resource]
	Channels   []Use[*Channel]
	// Shortfalls are the kinds of resource of which it has fewer than the 215 requires.
	Shortfalls []Shortfall
}

// Use is a place where a form names something, and what the name means.
type Use[T comparable] struct {
	Row *form.Row
	// Name is the name as typed.
	Name form.Value
	Match[T]
}

// Shortfall compares a 204 with a row of the 215.
type Shortfall struct {
	Row            *form.Row
	Have, Required int
}

// Area is an Incident Area of a 215A, with the phrases in it that name no unit.
type Area struct {
	Name    form.Value
	Unknown []string
}

// Packet returns the name of the unit's packet: its 204's stem, less the number.
func (a *Assignment) Packet() string { return strings.TrimPrefix(a.Page.Stem, "204-") }

// ShiftOf returns a 204's shift, or else the period's.
func (p *Plan) ShiftOf(a *Assignment) string { return cmp.Or(a.Shift, p.Period.Shift) }

// Subjects returns each 204's unit as its page names it: "Division A (Night)".
func (p *Plan) Subjects() []string {
	var subjects []string
	for _, a := range p.Assignments {
		subjects = append(subjects, a.Page.Subject)
	}
	return subjects
}

// InPacket reports whether a unit's packet holds a page.
func (p *Plan) InPacket(a *Assignment, page *Page) bool {
	switch {
	case !page.InPlan:
		return false
	case page.ID() == "204":
		return page == a.Page
	case page.Packets != nil:
		return slices.Contains(page.Packets, a.Page.Stem)
	}
	return len(page.Units) == 0 || slices.ContainsFunc(page.Units, func(name form.Value) bool {
		return p.Directory.Audience(name.Text).Includes(a)
	})
}

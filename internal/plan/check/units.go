package check

import (
	"fmt"
	"slices"
	"strings"

	"iap/internal/diag"
	"iap/internal/plan"
	"iap/internal/plan/org"
)

// maxSpan is the most units that ICS lets one person direct.
const maxSpan = 7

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
		if all = append(all, post.UnitName()); len(has[post]) == 0 {
			free = append(free, post.UnitName())
		}
	}
	for _, a := range has[nil] {
		f := a.Page.Form
		if len(c.Org.Units.Find(a.Unit)) > 0 || unread(f) && f.Get("unit").Text == "" {
			continue // ambiguous, or perhaps named in what could not be read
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

// packetUnits checks each page's `units`. A misspelt one would keep the page out of a crew's packet.
func (c *checker) packetUnits(known []string) {
	for _, a := range c.Assignments {
		if a.Post == nil {
			known = append(known, a.Unit)
		}
	}
	for _, page := range c.All() {
		for _, unit := range page.Units {
			if strings.EqualFold(unit.Text, "all") || len(c.Org.Units.Find(unit.Text)) > 0 || len(c.Named(unit.Text)) > 0 {
				continue
			}
			c.warn(unit.Pos, diag.UnknownUnit, fmt.Sprintf("there is no unit %q, so no packet gets this page on its account", unit.Text),
				c.suggest(unit.Text, known, "the plan", "name a branch, division or group as the 203 does, or remove it from units"))
		}
	}
}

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

func (c *checker) spanOfControl() {
	has := byPost(c.Plan)
	for _, top := range append([]*org.Post{c.Org.Command}, c.Org.Unplaced...) {
		top.Walk(func(post *org.Post) {
			n := span(post, has)
			if n <= maxSpan {
				return
			}
			who := "the " + post.Title
			if post.Unit != "" {
				who += " of " + post.UnitName()
			}
			c.warn(firstPos(post.Pos, c.Form("203").Pos), diag.SpanOfControl,
				fmt.Sprintf("%d branches, divisions or groups report to %s; the most for one person is %d", n, who, maxSpan),
				`add a Branch Director, and put some of them under that branch with under = "Branch II"`)
		})
	}
}

// span counts the units directly below a post on its busiest shift.
func span(post *org.Post, has map[*org.Post][]*plan.Assignment) int {
	always, most := 0, 0
	byShift := map[string]int{}
	for _, below := range post.Below {
		isUnit := below.Kind == org.Branch || below.Kind == org.Division || below.Kind == org.Group
		if !isUnit && (!below.Is(org.AirOperations) || len(below.People) == 0) {
			continue
		}
		shifts := shiftsOf(below, has[below])
		if len(shifts) == 0 {
			always++
		}
		for _, shift := range shifts {
			byShift[shift]++
			most = max(most, byShift[shift])
		}
	}
	return always + most
}

// shiftsOf returns the keys of the shifts that a unit works, by its leaders or else by its 204s.
// It returns none for a unit that works throughout.
func shiftsOf(post *org.Post, own []*plan.Assignment) []string {
	var led, assigned []string
	for _, person := range post.People {
		led = append(led, org.ShiftKey(person.Shift))
	}
	for _, a := range own {
		assigned = append(assigned, org.ShiftKey(a.Shift))
	}
	for _, shifts := range [][]string{led, assigned} {
		if len(shifts) > 0 && !slices.Contains(shifts, "") {
			slices.Sort(shifts)
			return slices.Compact(shifts)
		}
	}
	return nil
}

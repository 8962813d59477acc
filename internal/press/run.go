package press

import (
	"cmp"
	"fmt"
	"slices"

	"iap/internal/diag"
	"iap/internal/plan"
	"iap/internal/plan/org"
	"iap/internal/value"
)

// Handout is the copies of the full plan, or of one unit's packet, in a print run.
type Handout struct {
	// Unit is nil for the full plan.
	Unit  *plan.Assignment
	Count int
	// For are the people and resources who should each get one.
	For []string
}

// Name says what the handout is.
func (h Handout) Name() string {
	if h.Unit == nil {
		return "Full plan"
	}
	return "Packet: " + h.Unit.Page.Subject
}

// Copy returns one copy of a handout.
func (s *Set) Copy(h Handout) Copy {
	if h.Unit == nil {
		return s.FullPlan()
	}
	return s.Packet(h.Unit)
}

// planHolders are the positions below the general staff that work from the whole plan.
var planHolders = []string{org.BranchDirector, org.AirOperations, "SUBD", "SVBD", "COML", "MEDL", "DOCL"}

// Briefing returns who gets what: a plan for each of the command and general staff
// and of planHolders, and a packet for each supervisor and resource, unless copies says how many.
func Briefing(p *plan.Plan, copies []plan.Copies, d *diag.List) []Handout {
	full := Handout{For: holders(p.Org.Command, "")}
	for _, code := range org.Staff {
		full.For = append(full.For, holders(p.Org.Post(code), "")...)
	}
	p.Org.Command.Walk(func(post *org.Post) {
		if slices.ContainsFunc(planHolders, post.Is) {
			full.For = append(full.For, holders(post, "")...)
		}
	})
	run := []Handout{full}
	for _, a := range p.Assignments {
		packet := Handout{Unit: a}
		if a.Post != nil {
			packet.For = holders(a.Post, a.Shift)
		}
		if len(packet.For) == 0 {
			packet.For = []string{"Supervisor"}
		}
		for _, resource := range a.Resources {
			packet.For = append(packet.For, cmp.Or(resource.Row.Text("id"), resource.Row.Text("leader"), "Resource"))
		}
		run = append(run, packet)
	}
	for i := range run {
		run[i].Count = max(1, len(run[i].For))
	}
	setCounts(p, run, copies, d)
	return run
}

// holders names the people of a post, and their deputies.
func holders(post *org.Post, shift string) []string {
	var names []string
	for _, held := range append([]*org.Post{post}, post.Below...) {
		if held == post || held.Second {
			for _, person := range held.People.On(shift) {
				names = append(names, fmt.Sprintf("%s, %s", person, held.Title))
			}
		}
	}
	return names
}

// setCounts applies `copies`. The count for one unit wins over that for all packets, in whichever order they are typed.
func setCounts(p *plan.Plan, run []Handout, copies []plan.Copies, d *diag.List) {
	for _, c := range copies {
		if slices.Contains([]string{"packet", "packets"}, value.HeadingKey(c.Of.Text)) {
			for i := range run[1:] {
				run[i+1].Count = c.Count
			}
		}
	}
	for _, c := range copies {
		switch value.HeadingKey(c.Of.Text) {
		case "packet", "packets":
		case "plan", "fullplan", "full", "iap":
			run[0].Count = c.Count
		default:
			units := p.Directory.Unit(c.Of.Text).Packets()
			for _, a := range units {
				run[1+slices.Index(p.Assignments, a)].Count = c.Count
			}
			if len(units) == 0 {
				known := append([]string{"plan", "packets"}, p.Subjects()...)
				d.Warn(c.Of.Pos, diag.UnknownUnit, fmt.Sprintf("copies names %q, which has no 204, so this count is not used", c.Of.Text),
					diag.DidYouMean(c.Of.Text, known, "it can name "+diag.Quoted(known)))
			}
		}
	}
}

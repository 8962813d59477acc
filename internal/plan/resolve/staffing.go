package resolve

import (
	"slices"
	"time"

	"iap/internal/diag"
	"iap/internal/form"
	"iap/internal/plan"
	"iap/internal/plan/org"
	"iap/internal/value"
)

// staffing works out, on the first 211, whom the Resources Unit still needs, by the steps of the
// Resource Unit Leader's job aid.
func staffing(p *plan.Plan) {
	lists := p.PagesOf("211")
	if len(lists) == 0 {
		return
	}
	typed := func(key string) form.Value {
		for _, page := range lists {
			if v := page.Form.Get(key); v.Text != "" {
				return v
			}
		}
		return form.Value{}
	}
	count := func(key string, otherwise int) int {
		if n, ok := typed(key).Count(); ok {
			return n
		}
		return otherwise
	}
	shifts, doubled, hours := 1, "", "One shift a day"
	if answer := typed("around_the_clock").Text; answer == form.Yes || answer == "" && aroundTheClock(p) {
		shifts, doubled, hours = 2, ", times 2 for 24-hour operations", "24-hour operations"
	}
	line := func(position, basis string, required, assigned int) {
		row := lists[0].Form.Table("staffing").Add(lists[0].Form.Pos)
		for key, v := range map[string]form.Value{"position": form.Derived(position), "basis": form.Derived(basis),
			"required": number(required), "assigned": number(assigned), "needed": number(max(0, required-assigned))} {
			row.Set(key, v)
		}
	}
	staff := holders(p)
	divisions := count("divisions", unitsOfKind(p, org.Division, org.Group))
	locations := count("check_in_locations", divisions+facilities(p, lists))
	// Somebody is filling in this worksheet, so there is at least one leader.
	line("Resources Unit Leaders", hours, shifts, max(1, staff["RESL"]))
	line("Check-in Recorders", "One at each of "+diag.Plural(locations, "check-in location")+doubled,
		locations*shifts, count("check_in_recorders", staff["SCKN"]))
	line("Status Recorders", diag.Plural(statusRecorders(divisions), "recorder")+" for "+diag.Plural(divisions, "division")+" (groups included)"+doubled,
		statusRecorders(divisions)*shifts, count("status_recorders", staff["STSR"]))
	if assigned := staff["volunteercoordinator"]; assigned > 0 || typed("volunteers").Text == form.Yes {
		line("Volunteer Coordinators", hours, shifts, assigned)
	}
}

// statusRecorders follows the job aid's table: one for 2 divisions, two for 5, and three for 10 or more.
func statusRecorders(divisions int) (n int) {
	for _, from := range []int{2, 5, 10} {
		if divisions >= from {
			n++
		}
	}
	return n
}

// aroundTheClock goes by the incident's rhythm. With none, it looks for a period that runs through the night.
func aroundTheClock(p *plan.Plan) bool {
	if p.Incident.Rhythm != "" {
		return p.Incident.Rhythm != plan.Days
	}
	start, end := p.Period.Start.At, p.Period.End.At
	return end.After(time.Date(start.Year(), start.Month(), start.Day()+1, 0, 0, 0, 0, start.Location())) ||
		slices.ContainsFunc(p.Org.People, func(person *org.Person) bool { return org.SameShift(person.Shift, "night") })
}

// holders counts the qualified people of each position, by its code or else its title's key.
func holders(p *plan.Plan) map[string]int {
	count := map[string]int{}
	for _, person := range p.Org.People {
		if person.Name == "" || person.Trainee {
			continue
		}
		title := person.Row.Text("position")
		if position := org.Lookup(title); position != nil {
			count[position.Code]++
		} else {
			count[value.HeadingKey(title)]++
		}
	}
	return count
}

func unitsOfKind(p *plan.Plan, kinds ...org.UnitKind) int {
	return len(slices.DeleteFunc(p.Org.UnitPosts(), func(post *org.Post) bool { return !slices.Contains(kinds, post.Kind) }))
}

// facilities counts the check-in locations other than divisions and groups. There is always an ICP.
func facilities(p *plan.Plan, lists []*plan.Page) int {
	places := map[string]bool{"icp": true}
	staging := 0
	p.Org.Command.Walk(func(post *org.Post) {
		if post.Kind == org.StagingArea {
			staging++
		}
	})
	if len(p.Org.Post("HEBM").People) > 0 {
		places["helibase"] = true
	}
	for _, page := range lists {
		field, text := page.Form.Def.Field("location"), page.Form.Get("location").Text
		if field == nil || text == "" {
			continue
		}
		chosen, _ := field.Chosen(text)
		for i, option := range field.Options {
			if chosen[i] && org.KindOf(option) == org.StagingArea {
				staging = max(staging, 1)
			} else if chosen[i] {
				places[value.HeadingKey(option)] = true
			}
		}
		if !slices.Contains(chosen, true) && org.KindOf(text) == org.OtherUnit {
			places[value.HeadingKey(text)] = true
		}
	}
	return len(places) + staging
}

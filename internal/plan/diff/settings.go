package diff

import (
	"fmt"
	"slices"
	"strings"

	"iap/internal/form"
	"iap/internal/plan"
)

// setting is a named value, then and now.
type setting struct{ name, was, now string }

// settings compares incident.toml and period.toml.
func (c *comparison) settings(r *Report) {
	of := func(name string, get func(*plan.Plan) string) setting {
		return setting{name, get(c.before), get(c.after)}
	}
	onEveryPage := []setting{
		of("incident name", func(p *plan.Plan) string { return p.Incident.Name }),
		of("incident number", func(p *plan.Plan) string { return p.Incident.Number }),
		of("marking", func(p *plan.Plan) string { return p.Incident.Marking }),
	}
	if c.samePeriod {
		onEveryPage = append(onEveryPage,
			of("period number", func(p *plan.Plan) string { return fmt.Sprint(p.Period.Number) }),
			of("period start", func(p *plan.Plan) string { return p.Period.Start.String() }),
			of("period end", func(p *plan.Plan) string { return p.Period.End.String() }),
			of("shift", func(p *plan.Plan) string { return p.Period.Shift }))
	}
	if changes := changed(Period, onEveryPage); len(changes) > 0 {
		r.Changes = append(r.Changes, changes...)
		r.Pages = append(r.Pages, Page{Stem: EveryPage, WasStem: EveryPage, Name: "Every page", InPlan: true, Changes: changes})
	}
	if c.after.Public {
		return // The other settings do not print, and may name what the public edition withholds.
	}
	r.Changes = slices.Concat(r.Changes, changed(Period, []setting{
		of("incident location", func(p *plan.Plan) string { return p.Incident.Location }),
		of("time zone", func(p *plan.Plan) string { return p.Incident.Clock.Zone.String() }),
	}), changed(Settings, []setting{
		of("edition", func(p *plan.Plan) string { return p.Incident.Edition }),
		of("paper", func(p *plan.Plan) string { return string(p.Incident.Paper) }),
		of("theme", func(p *plan.Plan) string { return p.Incident.Theme }),
		of("URL", func(p *plan.Plan) string { return p.Incident.URL }),
		of("rhythm", func(p *plan.Plan) string { return string(p.Incident.Rhythm) }),
		of("dates typed day first", func(p *plan.Plan) string { return yesNo(p.Incident.Clock.DayFirst) }),
		of("warnings ignored", func(p *plan.Plan) string { return listOf(slices.Concat(p.Incident.Ignore, p.Period.Ignore)) }),
		of("order of pages", func(p *plan.Plan) string { return strings.Join(texts(p.Period.Order), ", ") }),
		of("back page", func(p *plan.Plan) string { return p.Period.BackPage.Text }),
		of("copies to print", copies),
	}))
}

func changed(topic Topic, settings []setting) []Change {
	var changes []Change
	for _, s := range settings {
		if s.was != s.now {
			c := valueChange("", s.name, s.was, s.now)
			c.Topic = topic
			changes = append(changes, c)
		}
	}
	return changes
}

func copies(p *plan.Plan) string {
	var parts []string
	for _, c := range p.Period.Copies {
		parts = append(parts, fmt.Sprint(c.Of.Text, " ", c.Count))
	}
	slices.Sort(parts)
	return strings.Join(parts, ", ")
}

func texts(values []form.Value) []string {
	var list []string
	for _, v := range values {
		list = append(list, v.Text)
	}
	return list
}

// listOf joins values in sorted order, so that reordering them is no change.
func listOf(values []form.Value) string {
	list := texts(values)
	slices.Sort(list)
	return strings.Join(list, ", ")
}

func yesNo(b bool) string {
	if b {
		return "yes"
	}
	return "no"
}

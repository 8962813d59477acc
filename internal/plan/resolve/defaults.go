package resolve

import (
	"fmt"
	"slices"
	"strings"

	"iap/internal/form"
	"iap/internal/plan"
	"iap/internal/plan/org"
	"iap/internal/value"
)

// Defaults gives a form's tables their standing rows, and fills each empty field that says with
// `from` where its value comes from.
func Defaults(p *plan.Plan, f *form.Form) {
	if f == nil {
		return
	}
	standingRows(f)
	preparers := p.Org.Post(f.Def.Preparer).People.On(f.Get("shift").Text).Qualified()
	if onShift := preparers.On(p.Period.Shift); len(onShift) > 0 {
		preparers = onShift
	}
	f.Fill("prepared_by", form.Derived(preparers.Names()))
	for _, field := range f.Def.AllFields() {
		if field.From == "" || f.Get(field.Key).Text != "" {
			continue
		}
		f.Fill(field.Key, form.Derived(lookup(p, f, field.From)))
	}
}

// lookup returns the value at a path such as period.start.date. docs/adaptation.md lists the paths, and a
// wrong one was reported when the definitions loaded.
func lookup(p *plan.Plan, f *form.Form, from string) string {
	path := append(strings.Split(from, "."), "", "", "")
	switch path[0] {
	case "incident":
		inc := p.Incident
		return map[string]string{"name": inc.Name, "number": inc.Number, "location": inc.Location, "timezone": inc.Clock.Zone.String()}[path[1]]
	case "period":
		return periodValue(p.Period, path[1], path[2])
	case "self":
		return timePart(p, f.Get(path[1]), path[2])
	case "form":
		return timePart(p, p.Form(path[1]).Get(path[2]), path[3])
	case "staff":
		return peopleValue(p.Org.Post(path[1]).People, path[2])
	case "preparer":
		return preparerTitle(p, f)
	case "approver":
		if p.Approval != nil && f.Def.Approver == org.IC {
			return p.Approval.By
		}
		return p.Org.Post(f.Def.Approver).People.Qualified().Names()
	case "plan":
		return checklistValue(p, f.Def, path[1])
	}
	return ""
}

func periodValue(period *plan.Period, key, part string) string {
	switch key {
	case "start":
		return partOf(period.Start, part)
	case "end":
		return partOf(period.End, part)
	case "number":
		return fmt.Sprint(period.Number)
	case "shift":
		return period.Shift
	}
	return ""
}

func partOf(t value.Time, part string) string {
	switch part {
	case "date":
		return t.Date()
	case "time":
		return t.Clock()
	}
	return t.String()
}

// timePart returns the date or the time of a value. One that is not a time goes whole with the date.
func timePart(p *plan.Plan, v form.Value, part string) string {
	if t := v.Time(p.Incident.Clock); part != "" && !t.IsZero() {
		return partOf(t, part)
	}
	if part == "time" {
		return ""
	}
	return v.Text
}

func peopleValue(people org.People, key string) string {
	switch key {
	case "phone":
		return people.Phones()
	case "agency":
		return people.Agencies()
	case "name":
		return people.Names()
	}
	return ""
}

// preparerTitle returns the preparer's own position: someone who stands in does not get the usual one's.
func preparerTitle(p *plan.Plan, f *form.Form) string {
	name := f.Get("prepared_by")
	if name.Derived {
		return p.Org.Post(f.Def.Preparer).Title
	}
	if people := p.Directory.People(name.Text); len(people) == 1 {
		return people[0].Post.Title
	}
	return ""
}

// checklistValue says whether the plan holds a form, maps or weather. For "others" it lists the
// pages that the checklist has no box for.
func checklistValue(p *plan.Plan, checklist *form.Def, item string) string {
	if item != "others" {
		if slices.ContainsFunc(p.Pages, func(page *plan.Page) bool { return page.InPlan && isItem(page, item) }) {
			return form.Yes
		}
		return ""
	}
	var others []string
	for _, page := range p.Pages {
		hasBox := slices.ContainsFunc(checklist.AllFields(), func(field *form.Field) bool {
			boxFor, isBox := strings.CutPrefix(field.From, "plan.")
			return isBox && !field.Spare && isItem(page, boxFor)
		})
		name := page.Title
		if page.Section == plan.Forms && page.Label() != "" {
			name = page.Label()
		}
		if page.InPlan && !hasBox && page.ID() != checklist.ID && !slices.Contains(others, name) {
			others = append(others, name)
		}
	}
	return strings.Join(others, "\n")
}

func isItem(page *plan.Page, item string) bool {
	return page.ID() == item || item == "maps" && page.Section == plan.Maps || item == "weather" && page.IsWeather()
}

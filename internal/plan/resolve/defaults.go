package resolve

import (
	"fmt"
	"slices"
	"strings"

	"iap/internal/diag"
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
		text, ok := lookup(p, f, strings.Split(field.From, "."))
		if !ok {
			p.Diags.Error(field.Pos, diag.BadDefinition, fmt.Sprintf("%s cannot come from %q", field.Key, field.From),
				"from can be, for example, incident.name, period.start.date, staff.OSC.name, form.202.prepared_at or plan.205")
		}
		f.Fill(field.Key, form.Derived(text))
	}
}

// lookup returns the value at a path such as period.start.date. docs/adaptation.md lists them.
func lookup(p *plan.Plan, f *form.Form, path []string) (text string, ok bool) {
	path = append(path, "", "", "")
	switch path[0] {
	case "incident":
		text, ok = map[string]string{"name": p.Incident.Name, "number": p.Incident.Number, "location": p.Incident.Location,
			"timezone": p.Incident.Clock.Zone.String()}[path[1]]
		return text, ok
	case "period":
		return periodValue(p.Period, path[1], path[2])
	case "self":
		return timePart(p, f.Get(path[1]).Text, path[2]), f.Def.Field(path[1]) != nil
	case "form":
		def := p.Incident.Forms.Def(path[1])
		return timePart(p, p.Form(path[1]).Get(path[2]).Text, path[3]), def != nil && def.Field(path[2]) != nil
	case "staff":
		text, ok = peopleValue(p.Org.Post(path[1]).People, path[2])
		return text, ok && org.Lookup(path[1]) != nil
	case "preparer":
		return preparerTitle(p, f), path[1] == "title"
	case "approver":
		if p.Approval != nil && f.Def.Approver == org.IC {
			return p.Approval.By, path[1] == "name"
		}
		return p.Org.Post(f.Def.Approver).People.Qualified().Names(), path[1] == "name"
	case "211":
		// The form's own resolver has filled in what the roster has.
		return "", p.Incident.Forms.Def("211").Block("resources").Column(path[1]) >= 0
	case "plan":
		return checklistValue(p, f.Def, path[1])
	}
	return "", false
}

func periodValue(period *plan.Period, key, part string) (string, bool) {
	switch key {
	case "start":
		return partOf(period.Start, part), true
	case "end":
		return partOf(period.End, part), true
	case "number":
		return fmt.Sprint(period.Number), true
	}
	return period.Shift, key == "shift"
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
func timePart(p *plan.Plan, text, part string) string {
	if t, problem := p.Incident.Clock.Parse(text); part != "" && problem == nil {
		return partOf(t, part)
	}
	if part == "time" {
		return ""
	}
	return text
}

func peopleValue(people org.People, key string) (string, bool) {
	switch key {
	case "phone":
		return people.Phones(), true
	case "agency":
		return people.Agencies(), true
	}
	return people.Names(), key == "name"
}

// preparerTitle returns the preparer's own position: someone who stands in does not get the usual one's.
func preparerTitle(p *plan.Plan, f *form.Form) string {
	name := f.Get("prepared_by")
	if name.Derived {
		return p.Org.Post(f.Def.Preparer).Title
	}
	if people := p.Org.Called(name.Text); len(people) == 1 && name.Text != "" {
		return people[0].Post.Title
	}
	return ""
}

// checklistValue says whether the plan holds a form, maps or weather. For "others" it lists the
// pages that the checklist has no box for.
func checklistValue(p *plan.Plan, checklist *form.Def, item string) (string, bool) {
	if item != "others" {
		if slices.ContainsFunc(p.Pages, func(page *plan.Page) bool { return page.InPlan && isItem(page, item) }) {
			return form.Yes, true
		}
		return "", item == "maps" || item == "weather" || p.Incident.Forms.Def(item) != nil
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
	return strings.Join(others, "\n"), true
}

func isItem(page *plan.Page, item string) bool {
	return page.ID() == item || item == "maps" && page.Section == plan.Maps || item == "weather" && page.IsWeather()
}

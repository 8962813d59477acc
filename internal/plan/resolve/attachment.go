package resolve

import (
	"cmp"
	"slices"

	"iap/internal/form"
	"iap/internal/plan"
)

// attachments puts each 204A right after its unit's 204, and in that unit's packet alone.
// It must run after the pages have been arranged.
func attachments(p *plan.Plan) {
	for _, page := range slices.Backward(p.PagesOf("204a")) {
		f := page.Form
		name := cmp.Or(f.Get("unit").Text, plan.Words(f.Name))
		a := continued(p, f, name)
		if a == nil {
			f.Fill("unit", form.Derived(name))
			continue
		}
		page.Continues = a
		page.Subject = a.Page.Subject
		page.InPlan = a.Page.InPlan
		page.Units = append(slices.Clone(page.Units), form.Value{Text: a.Page.Stem, Pos: f.Pos})
		f.Fill("unit", form.Value{Text: a.Page.Subject, Link: a.Page.Link("")})
		if f.Get("team").Text == "" && a.Post != nil {
			f.Fill("leader", form.Derived(a.Post.People.On(a.Shift).Names()))
		}
		p.Pages = slices.DeleteFunc(p.Pages, func(other *plan.Page) bool { return other == page })
		p.Pages = slices.Insert(p.Pages, slices.Index(p.Pages, a.Page)+1, page)
	}
}

// continued returns the 204 that a 204A continues, or nil. Of several, it is the one whose file has the same name.
func continued(p *plan.Plan, f *form.Form, unit string) *plan.Assignment {
	found := p.Directory.Unit(unit).Packets()
	if len(found) == 1 {
		return found[0]
	}
	if i := slices.IndexFunc(found, func(a *plan.Assignment) bool { return a.Page.Form.Name == f.Name }); i >= 0 {
		return found[i]
	}
	return nil
}

package resolve

import (
	"cmp"
	"fmt"
	"slices"

	"iap/internal/diag"
	"iap/internal/form"
	"iap/internal/plan"
)

// attachments puts each 204A straight after its unit's 204, and in that unit's packet alone.
// It follows Arrange.
func attachments(p *plan.Plan) {
	for _, page := range slices.Backward(p.PagesOf("204a")) {
		a := attachedTo(p, page.Form)
		if a == nil {
			continue
		}
		page.Subject = a.Page.Subject
		page.Units = append(slices.Clone(page.Units), form.Value{Text: a.Page.Stem, Pos: page.Form.Pos})
		page.Form.Fill("unit", form.Value{Text: a.Page.Subject, Link: a.Page.Link("")})
		if page.Form.Get("team").Text == "" && a.Post != nil {
			page.Form.Fill("leader", form.Derived(a.Post.People.On(a.Shift).Names()))
		}
		p.Pages = slices.DeleteFunc(p.Pages, func(other *plan.Page) bool { return other == page })
		page.InPlan, p.Pages = a.Page.InPlan, slices.Insert(p.Pages, slices.Index(p.Pages, a.Page)+1, page)
	}
}

// attachedTo returns the 204 that a 204A continues: that of the unit typed, or else of its file's name.
func attachedTo(p *plan.Plan, f *form.Form) *plan.Assignment {
	unit := f.Get("unit")
	name := cmp.Or(unit.Text, plan.Words(f.Name))
	found := p.Named(name)
	if len(found) == 1 {
		return found[0]
	}
	if i := slices.IndexFunc(found, func(a *plan.Assignment) bool { return a.Page.Form.Name == f.Name }); i >= 0 {
		return found[i]
	}
	// With no files it is a blank form, which is for no unit.
	if len(f.Files) > 0 {
		var units []string
		for _, a := range p.Assignments {
			units = append(units, a.Page.Subject)
		}
		p.Diags.Warn(cmp.Or(unit.Pos, f.Pos), diag.UnknownUnit, fmt.Sprintf("%q does not name one 204, so this 204A is in no unit's packet", name),
			diag.DidYouMean(name, units, "name the file like its 204, as in 204a-division-a.md, or add a line such as unit = \"Division A\""))
		f.Fill("unit", form.Derived(name))
	}
	return nil
}

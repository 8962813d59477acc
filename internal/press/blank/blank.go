// Package blank makes empty forms, to be filled in by hand.
package blank

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"iap/internal/browser"
	"iap/internal/diag"
	"iap/internal/form"
	"iap/internal/pdf"
	"iap/internal/plan"
	"iap/internal/plan/resolve"
	"iap/internal/press"
	"iap/internal/render"
)

// generalForm is the number of the form that a free page prints on.
const generalForm = "200"

// Numbers lists the forms that can be printed blank.
func Numbers(forms *form.Library) []string {
	return append([]string{generalForm}, slices.DeleteFunc(slices.Clone(forms.IDs()), func(id string) bool {
		return id == form.CoverID || id == form.CorrectionsID || id == form.PageID
	})...)
}

// Find returns the form that a name such as "214" or "ICS 213-RR" means, or nil.
func Find(forms *form.Library, name string) *form.Def {
	id := strings.NewReplacer("-", "", " ", "", "_", "").Replace(strings.ToLower(name))
	id = strings.TrimPrefix(id, "ics")
	if id == generalForm || id == form.PageID {
		return forms.Def(form.PageID)
	}
	numbers := Numbers(forms)
	if i := slices.IndexFunc(numbers, func(number string) bool { return strings.ReplaceAll(number, "-", "") == id }); i >= 0 {
		return forms.Def(numbers[i])
	}
	return nil
}

// Document returns the forms for the browser to print. Mistakes in their definitions and templates go to d.
func Document(inc *plan.Incident, defs []*form.Def, d *diag.List) render.Document {
	var plans []*plan.Plan
	for i, def := range defs {
		p := emptyPlan(inc, def, fmt.Sprint(def.ID, "--", i))
		plans = append(plans, p)
		*d = append(*d, slices.DeleteFunc(p.Diags, func(problem diag.Diagnostic) bool { return problem.Code != diag.BadDefinition })...)
	}
	return render.New(inc, d).BlankDocument(plans, d)
}

// emptyPlan resolves a plan of one empty form, which gives the form its standing rows, such as the
// 203's positions. Of the values that were looked up it keeps only the incident's name and number.
func emptyPlan(inc *plan.Incident, def *form.Def, stem string) *plan.Plan {
	nowhere := *inc
	nowhere.Location = ""
	f := form.New(def, stem)
	p := &plan.Plan{Incident: &nowhere, Period: &plan.Period{}, Pages: []*plan.Page{plan.FormPage(f)},
		Cover: plan.FormPage(form.New(inc.Forms.Def(form.CoverID), form.CoverID))}
	resolve.Plan(p)
	maps.DeleteFunc(f.Values, func(key string, _ form.Value) bool {
		field := def.Field(key)
		return field == nil || field.From != "incident.name" && field.From != "incident.number"
	})
	for _, table := range f.Tables {
		if table.Block.Optional {
			table.Rows = nil
		}
	}
	return p
}

// PDF prints the forms. It returns nil if d has errors.
func PDF(ctx context.Context, b *browser.Browser, inc *plan.Incident, defs []*form.Def, d *diag.List) (data []byte, pages int, err error) {
	doc := Document(inc, defs, d)
	if d.HasErrors() {
		return nil, 0, nil
	}
	printed, err := press.Document(ctx, b, &plan.Plan{Period: &plan.Period{File: "layouts"}, Cover: &plan.Page{}}, doc, nil)
	if err != nil {
		return nil, 0, err
	}
	*d = append(*d, printed.Diags...)
	assembly := pdf.Assembly{Title: "Blank forms"}
	if len(defs) == 1 {
		assembly.Title = defs[0].Heading()
	}
	for _, span := range printed.Spans {
		assembly.Pages = append(assembly.Pages, printed.Sheets(span.Stem)...)
	}
	data, err = pdf.Assemble(assembly)
	return data, len(assembly.Pages), err
}

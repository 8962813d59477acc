package build

import (
	"slices"

	"iap/internal/figure"
	"iap/internal/pdf"
	"iap/internal/plan"
	"iap/internal/plan/resolve"
	"iap/internal/render"
	"iap/internal/revision"
)

// A revision of the first release stores no resolved plan, so its sources are read again. This release
// reads more kinds of file than that one did, but the revision's record says which pages the plan had.

// firstForms are the forms that the first release had.
var firstForms = []string{"201", "202", "203", "204", "204a", "205", "205a", "206", "207", "208", "209", "210", "211", "213", "213rr", "214",
	"215", "215a", "217a", "218", "219", "220", "221", "225", "230", "232", "233", "234", "236", "237", "238", "261"}

// rereadSources returns the plan of such a revision, with the pages that it had and no others.
func rereadSources(frozen *plan.Incident, r *revision.Revision) *plan.Plan {
	issuedAt := plan.PageNumbers(r.Pages)
	wasForm := func(page *plan.Page) bool {
		isTeamsOwn := r.Checksums["layouts/forms/"+page.ID()+".toml"] != ""
		return page.Section == plan.Forms && (slices.Contains(firstForms, page.ID()) || isTeamsOwn)
	}
	p := frozen.Load(frozen.Periods[0])
	// This comes before resolving, or the 202 would list the new pages among its attachments.
	p.Pages = slices.DeleteFunc(p.Pages, func(page *plan.Page) bool { return issuedAt[page.Stem] == 0 && !wasForm(page) })
	p.Approval = r.Approval(frozen)
	resolve.Plan(p)
	addCorrections(p, r)

	var issued, others []*plan.Page
	for _, span := range r.Pages {
		page := p.Page(span.Stem)
		if page == nil && span.Stem != p.Cover.Stem && span.Stem != render.ContentsID {
			page = pageFromPDF(p, r, span)
		}
		if page != nil {
			page.InPlan = true
			issued = append(issued, page)
		}
	}
	for _, page := range p.Pages {
		if issuedAt[page.Stem] == 0 && wasForm(page) {
			page.InPlan = false
			others = append(others, page)
		}
	}
	p.Pages = append(issued, others...)
	return p
}

// pageFromPDF stands in for a page that this release no longer makes of the sources, so that no packet
// lacks it. It returns nil if the PDF is damaged, which Damage reports.
func pageFromPDF(p *plan.Plan, r *revision.Revision, span plan.Span) *plan.Page {
	issued, err := reopen(r, revision.PlanFile, r.Pages)
	if err != nil {
		return nil
	}
	title := plan.Words(span.Stem)
	data, err := pdf.Assemble(pdf.Assembly{Title: title, Pages: issued.Sheets(span.Stem), DropLinks: true})
	if err != nil {
		return nil
	}
	return &plan.Page{Stem: span.Stem, Title: title, Section: plan.Attachments,
		Figure: &figure.Figure{Title: title, Paper: p.Incident.Paper, File: figure.File{Path: span.Stem + ".pdf", Data: data}}}
}

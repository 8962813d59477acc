package render

import (
	"html/template"

	"iap/internal/diag"
	"iap/internal/plan"
)

// BlankDocument returns empty forms with lines to write on. Each plan holds one form and belongs to no period.
func (r *Renderer) BlankDocument(plans []*plan.Plan, d *diag.List) Document {
	s := &Pages{Renderer: r, bodies: map[*plan.Page]template.HTML{}, context: Context{Incident: r.incidentData(false)}}
	var pages []PaperPage
	for _, p := range plans {
		s.plan = p
		pages = append(pages, s.ownPages(p.Pages, true)...)
	}
	doc := s.forBrowser(s.document(pages, 0, ""))
	*d = append(*d, s.Diags...)
	return doc
}

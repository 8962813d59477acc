package render

import (
	"html/template"

	"iap/internal/figure/picture"
	"iap/internal/form"
	"iap/internal/plan/org"
	"iap/internal/source/prose"
)

// coverData gathers what is shown on the plan's cover and on each packet's cover.
func (s *Pages) coverData() Cover {
	p, f := s.plan, s.plan.Cover.Form
	cover := Cover{Context: s.context, Image: p.Cover.Shown[f.Get("image").Text], Unplaced: unplaced(f),
		Message:    s.newFormView(p.Cover).prose("message", 2),
		Commanders: p.Org.Post(org.IC).People.Qualified().Names(),
		PreparedBy: f.Get("prepared_by").Text, PreparedAt: f.Get("prepared_at").Text}
	if url := s.context.Incident.URL; url != "" {
		cover.Links = append(cover.Links, newLink("This plan online", url))
	}
	for _, row := range f.Table("links").Entries() {
		// A link typed as a plain string lands in the label column, but is the address.
		label, url := row.Text("label"), row.Text("url")
		if url == "" {
			label, url = "", label
		}
		cover.Links = append(cover.Links, newLink(label, url))
	}
	if page := p.First(form.CorrectionsID); page != nil {
		entry := s.entry(page)
		cover.Corrections = &entry
	}
	return cover
}

func newLink(label, url string) Link {
	link := Link{Label: label, URL: url}
	if prose.External(url) {
		link.Href = template.URL(url)
	}
	// An address too long for a QR code still prints as text.
	if svg, err := picture.QR(url); err == nil {
		link.QR = template.HTML(svg)
	}
	return link
}

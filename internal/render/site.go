package render

import (
	"fmt"
	"html/template"
	"slices"
	"strings"

	"iap/internal/diag"
	"iap/internal/form"
	"iap/internal/plan"
	"iap/internal/plan/diff"
	"iap/internal/plan/public"
)

// Options says how a period's pages are to be written.
type Options struct {
	// PDFs says that the PDFs will be beside the pages, so that they may be linked.
	PDFs bool
	// Share, if set, is the revision's folder on a published share. That folder has its own assets.
	Share string
	// PDFPrefix, if set, starts the name of each PDF.
	PDFPrefix string
	// Taken lists the paths that no PDF can have, because an old one there is locked.
	Taken []string
	// OnRequest is for a caller that asks for one File at a time. It puts off all that cannot go wrong
	// with the built-in templates.
	OnRequest bool
	// Changes says what changed since the last approved revision, and since the period before, where there are such.
	Changes []*diff.Report
}

// Pages is one period, rendered.
type Pages struct {
	*Renderer
	Options
	// Diags are the templates' mistakes.
	Diags diag.List

	plan    *plan.Plan
	context Context
	cover   Cover
	// bodies holds each page's content, which the screen and the paper share.
	bodies map[*plan.Page]template.HTML
	// screens holds each page's content for the screen, by its stem, once it has been made.
	screens map[string]screenPage
	// pictures holds the pictures of each PDF's pages, once they have been drawn.
	pictures map[*plan.Page][]PagePicture
	// printed is print.html, once it has been made.
	printed []byte
}

// Period renders the content of a plan's pages.
func (r *Renderer) Period(p *plan.Plan, opt Options) *Pages {
	s := r.newPages(p, opt)
	for _, page := range p.Pages {
		switch {
		case page.Form == nil && opt.OnRequest:
			s.pagePictures(page) // A PDF may turn out not to draw.
		case page.Form != nil && (!opt.OnRequest || namesTemplates(page.Form.Def)):
			s.body(page)
		}
	}
	return s
}

// namesTemplates reports whether a definition chooses a template, which may be one that does not suit it.
func namesTemplates(def *form.Def) bool {
	return def.Template != "" || slices.ContainsFunc(def.Blocks, func(b *form.Block) bool { return b.View != "" })
}

// body returns the content of the cover, or of a form of the plan.
func (s *Pages) body(page *plan.Page) template.HTML {
	body, made := s.bodies[page]
	if !made {
		body = s.newFormView(page).html()
		s.bodies[page] = body
	}
	return body
}

// newPages renders only the cover.
func (r *Renderer) newPages(p *plan.Plan, opt Options) *Pages {
	s := &Pages{Renderer: r, Options: opt, plan: p, bodies: map[*plan.Page]template.HTML{},
		context: Context{Incident: r.incidentData(p.Public), Period: PeriodData(p.Period, p.Approval)}}
	s.screens = map[string]screenPage{}
	s.pictures = map[*plan.Page][]PagePicture{}
	s.context.Period.HasErrors = p.Diags.HasErrors() || p.Incident.Diags.HasErrors()
	s.cover = s.coverData()
	s.bodies[p.Cover] = s.run(p.Cover.Form.Def.Template, s.cover, 16384)
	return s
}

func (r *Renderer) incidentData(posted bool) Incident {
	inc := r.incident
	if posted {
		// The address leads to the full edition.
		return Incident{Name: public.Text(inc.Name), Number: inc.Number, Marking: public.Text(inc.Marking), Public: true}
	}
	return Incident{Name: inc.Name, Number: inc.Number, Marking: inc.Marking, URL: inc.URL, Location: inc.Location}
}

// PeriodData returns a period as templates see it. approval is nil for a draft.
func PeriodData(period *plan.Period, approval *plan.Approval) Period {
	data := Period{Slug: period.Slug, Title: period.Title(), Number: period.Number, Shift: period.Shift, When: period.When(), State: "DRAFT",
		Start: Time{period.Start.Date(), period.Start.Clock(), period.Start.Weekday(), period.Start.At.Unix()},
		End:   Time{period.End.Date(), period.End.Clock(), period.End.Weekday(), period.End.At.Unix()}}
	if approval != nil {
		data.Approval = &Approval{Revision: approval.Revision, By: approval.By, Approvers: approval.Approvers, At: approval.At.String()}
		data.State = fmt.Sprintf("Revision %d, approved by %s, %s", approval.Revision, shortBy(approval), approval.At)
	}
	return data
}

func (s *Pages) run(name string, data any, size int) template.HTML {
	var out strings.Builder
	out.Grow(size)
	s.executeTo(&out, name, data, &s.Diags)
	return template.HTML(out.String())
}

func (s *Pages) entry(page *plan.Page) Entry {
	e := Entry{Stem: page.Stem, Href: page.Stem + ".html", Label: page.Label(), Title: page.Title, Subject: page.Subject,
		Name: page.Name(), Form: page.ID(), Section: string(page.Section)}
	if s.PDFs {
		e.PDF = s.PDFOf(page)
	}
	return e
}

// PlanPDF returns the name of the whole plan's PDF.
func (s *Pages) PlanPDF() string {
	if s.PDFPrefix != "" {
		return s.PDFPrefix + ".pdf"
	}
	return FreeName("iap.pdf", s.Taken)
}

// PDFOf returns the path of a page's own PDF, or of a 204's packet. It is "" if the page has neither.
func (s *Pages) PDFOf(page *plan.Page) string {
	prefix := s.PDFPrefix
	if prefix != "" {
		prefix += "-"
	}
	if i := slices.IndexFunc(s.plan.Assignments, func(a *plan.Assignment) bool { return a.Page == page }); i >= 0 {
		return FreeName("packets/"+prefix+s.plan.Assignments[i].Packet()+".pdf", s.Taken)
	}
	if !page.InPlan || page.ID() == form.CorrectionsID || page.Figure.IsDrawn() {
		return FreeName(prefix+page.Stem+".pdf", s.Taken)
	}
	return ""
}

// FreeName returns a PDF's path, or if that is taken, one beside it: iap-new.pdf for iap.pdf.
func FreeName(path string, taken []string) string {
	for slices.Contains(taken, path) {
		path = strings.TrimSuffix(path, ".pdf") + "-new.pdf"
	}
	return path
}

// assetRoot leads from the period's folder to the folder that holds assets/.
func (s *Pages) assetRoot() string {
	if s.Share != "" {
		return ""
	}
	return "../"
}

// Summary returns the period as the incident's page lists it.
func (s *Pages) Summary() Summary {
	summary := Summary{Period: s.context.Period, Built: true, Medical: s.medicalHref()}
	if s.PDFs {
		summary.PDF = s.PlanPDF()
	}
	return summary
}

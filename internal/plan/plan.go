package plan

import (
	"slices"

	"iap/internal/diag"
	"iap/internal/figure"
	"iap/internal/form"
	"iap/internal/plan/org"
	"iap/internal/value"
)

// Plan is one operational period's Incident Action Plan.
type Plan struct {
	Incident *Incident
	Period   *Period
	// Cover is always there. It has a Figure if the team supplies its own.
	Cover *Page
	// Pages are the plan's, in order, and then the forms that are only on the site.
	Pages []*Page
	// Approval is nil for a draft.
	Approval *Approval
	// Public marks the edition that may be posted.
	Public bool
	Diags  diag.List

	// The rest is set by package resolve.

	Org         *org.Org
	Radio       Radio
	Roster      Roster
	Assignments []*Assignment
	// Areas are the Incident Areas of the 215As.
	Areas     []Area
	Directory *Directory
}

// Approval says who approved a plan, and when.
type Approval struct {
	Revision int
	// By names all who approved, as a sentence would. Approvers lists them if there are several.
	By        string
	Approvers []string
	At        value.Time
}

// Section is the part of the plan that a page is in.
type Section string

// The sections, by the names that `order` uses.
const (
	Forms       Section = "forms"
	FreePages   Section = "pages"
	Maps        Section = "maps"
	Attachments Section = "attachments"
)

// Page is an entry in the contents: a form, a free page, a map or an attachment.
// It is one HTML page, and one or more sheets of paper.
type Page struct {
	// Stem names its HTML file.
	Stem  string
	Title string
	// Subject tells one of a repeating form from another: a 204's unit.
	Subject string
	Section Section
	// Typed is the form exactly as it was typed, and is never changed. It is nil for a page that the program makes.
	Typed *form.Form
	// A page has a Form or a Figure. Form is a copy of Typed, with what the plan looks up filled in.
	// A free page's Form is the general form.
	Form   *form.Form
	Figure *figure.Figure
	Files  []string
	Units  []form.Value
	// Packets, if not nil, has the stem of each 204 that Units named when the plan was approved.
	Packets []string
	Ignore  []form.Value
	Public  bool
	// InPlan is false for a form that is on the site with a PDF of its own.
	InPlan bool
	// Paper, if set, is the paper that the form's data needs, in place of its definition's.
	Paper figure.Paper
	// Continues is the 204 that a 204A belongs to.
	Continues *Assignment
	// Back marks the plan's back page.
	Back bool
	// Pictures are the images that the form's fields and prose name, by the name as typed.
	Pictures map[string]figure.File

	// The rest is set by LoadFigures.

	// Assets are the files that the page loads or offers.
	Assets []Asset
	// Shown gives the path in the site of each of Pictures, and Image that of a Figure's picture.
	Shown map[string]string
	Image string
}

// Asset is a file of the site, beside a period's pages.
type Asset struct {
	Path string
	Data []byte
	// Original marks a source file, byte for byte.
	Original bool
}

// ID returns the page's form number, or "" for a figure.
func (p *Page) ID() string {
	if p.Form == nil {
		return ""
	}
	return p.Form.Def.ID
}

// Label returns what stands before the title in the contents: "ICS 204" or "Map".
func (p *Page) Label() string {
	switch p.Section {
	case Forms:
		return p.Form.Def.Label
	case Maps:
		return "Map"
	case Attachments:
		return "Attachment"
	}
	return ""
}

// Name returns the page's title with its subject: "Assignment List: Division A".
func (p *Page) Name() string {
	if p.Subject != "" {
		return p.Title + ": " + p.Subject
	}
	return p.Title
}

// Link returns a link to the page, or to a place in it.
func (p *Page) Link(anchor string) *form.Link {
	label := p.Subject
	if label == "" {
		label = p.Title
	}
	return &form.Link{Label: label, Stem: p.Stem, Anchor: anchor}
}

// IsWeather reports whether the page is a forecast, going by its name.
func (p *Page) IsWeather() bool {
	name := p.Stem + " " + p.Title
	isForecast := value.HasWord(name, "forecast") && !value.HasWord(name, "behavior", "behaviour")
	return p.Section != Forms && (isForecast || value.HasWord(name, "weather", "wx", "tide", "tides", "currents"))
}

// All returns the cover and then the pages.
func (p *Plan) All() []*Page { return append([]*Page{p.Cover}, p.Pages...) }

// PagesOf returns the pages of one form.
func (p *Plan) PagesOf(id string) []*Page {
	return slices.DeleteFunc(slices.Clone(p.Pages), func(page *Page) bool { return page.ID() != id })
}

// First returns the first page of a form, or nil.
func (p *Plan) First(id string) *Page {
	if i := slices.IndexFunc(p.Pages, func(page *Page) bool { return page.ID() == id }); i >= 0 {
		return p.Pages[i]
	}
	return nil
}

// Form returns the first of a form, or nil. A nil form reads as an empty one.
func (p *Plan) Form(id string) *form.Form {
	if page := p.First(id); page != nil {
		return page.Form
	}
	return nil
}

// Page returns the page with a stem, or nil.
func (p *Plan) Page(stem string) *Page {
	if i := slices.IndexFunc(p.Pages, func(page *Page) bool { return page.Stem == stem }); i >= 0 {
		return p.Pages[i]
	}
	return nil
}

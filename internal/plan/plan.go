package plan

import (
	"cmp"
	"slices"
	"strings"

	"iap/internal/diag"
	"iap/internal/figure"
	"iap/internal/form"
	"iap/internal/plan/names"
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
}

// Approval says who approved a plan, and when.
type Approval struct {
	Revision int
	By       string
	At       value.Time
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
	// A page has a Form or a Figure. A free page's Form is the general form.
	Form   *form.Form
	Figure *figure.Figure
	Files  []string
	Units  []form.Value
	Ignore []form.Value
	Public bool
	// InPlan is false for a form that is on the site with a PDF of its own.
	InPlan bool
	// Paper, if set, is the paper that the form's data needs, in place of its definition's.
	Paper figure.Paper
	// Back marks the plan's back page.
	Back bool
	// Pictures are the images that the form's fields and prose name, by the name as typed.
	Pictures map[string]figure.File

	// The rest is set by Prepare.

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

// Channel is a row of the 205.
type Channel struct {
	Name string
	Row  *form.Row
	// Users are the 204s that list it.
	Users []*Assignment
}

// Radio is the 205's channels.
type Radio struct {
	Channels []*Channel
	Index    names.Index[*Channel]
}

// Status is a resource's state on the 211.
type Status string

// A resource whose status is not typed has none.
const (
	Assigned     Status = "assigned"
	Available    Status = "available"
	OutOfService Status = "out of service"
	Released     Status = "released"
)

// Resource is a row of the 211.
type Resource struct {
	Name   string
	Status Status
	Row    *form.Row
	// Assignments are the 204s that list it.
	Assignments []*Assignment
}

// Roster is the 211's resources.
type Roster struct {
	Resources []*Resource
	// Index finds a resource by its name, and Orders by its order number.
	Index, Orders names.Index[*Resource]
}

// Assignment is a 204 and what it names.
type Assignment struct {
	Page *Page
	Unit string
	// UnitPos is where the unit is typed, or else the file.
	UnitPos diag.Pos
	Shift   string
	// Post is nil if the 203 lacks the unit.
	Post      *org.Post
	Resources []Use[*Resource]
	Channels  []Use[*Channel]
}

// Use is a 204's row and what it names. Of is nil if the name is unknown or ambiguous.
type Use[T any] struct {
	Row *form.Row
	// Name is the name as typed.
	Name      form.Value
	Of        T
	Ambiguous bool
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
	words := strings.FieldsFunc(strings.ToLower(p.Stem+" "+p.Title), func(r rune) bool { return r < 'a' || r > 'z' })
	return p.Section != Forms && slices.ContainsFunc(words, func(word string) bool {
		return slices.Contains([]string{"weather", "wx", "tide", "tides", "currents"}, word) ||
			word == "forecast" && !slices.Contains(words, "behavior") && !slices.Contains(words, "behaviour")
	})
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

// Named returns the 204s that a name means: a unit's, a branch's, or one by its file's stem.
func (p *Plan) Named(name string) []*Assignment {
	key, post := value.NameKey(name), p.Org.Units.One(name)
	return slices.DeleteFunc(slices.Clone(p.Assignments), func(a *Assignment) bool {
		inUnit := post != nil && (a.Post == post || a.Post.Branch() == post)
		return !inUnit && !slices.ContainsFunc([]string{a.Unit, a.Page.Subject, a.Page.Stem, a.Packet()},
			func(own string) bool { return value.NameKey(own) == key })
	})
}

// Packet returns the name of the unit's packet: its 204's stem, less the number.
func (a *Assignment) Packet() string { return strings.TrimPrefix(a.Page.Stem, "204-") }

// InPacket reports whether a unit's packet holds a page.
func (p *Plan) InPacket(a *Assignment, page *Page) bool {
	switch {
	case !page.InPlan:
		return false
	case page.ID() == "204":
		return page == a.Page
	}
	return len(page.Units) == 0 || slices.ContainsFunc(page.Units, func(unit form.Value) bool {
		return strings.EqualFold(unit.Text, "all") || slices.Contains(p.Named(unit.Text), a)
	})
}

// ShiftOf returns a 204's shift, or else the period's.
func (p *Plan) ShiftOf(a *Assignment) string { return cmp.Or(a.Shift, p.Period.Shift) }

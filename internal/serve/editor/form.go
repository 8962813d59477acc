package editor

import (
	"cmp"
	"path"
	"slices"
	"strings"

	"iap/internal/diag"
	"iap/internal/form"
	"iap/internal/form/amend"
	"iap/internal/plan"
)

// formView is the screen of one page of the plan.
type formView struct {
	Stem, Label, Title, Help string
	// Paper is the address of the printed page.
	Paper    string
	Status   *control
	Problems []problem
	Blocks   []*blockView
	// Texts are the page's files, when they are open as text. Back then leads to the form, if that can be shown.
	Texts    []*control
	Back     string
	Settings []*control
	Offers   map[string][]option

	More, Others                     []link
	Deletable, SettingsOpen, HasGrid bool
	// Wide gives more of the screen to a form that prints on its side.
	Wide bool
}

// blockView is one block. A Band is only a heading. Given sums up a block in which nothing is typed.
type blockView struct {
	Key, Heading, Note, Help string
	Band                     bool
	Given                    *link
	Table                    *tableView
	Prose                    *control
	Fields                   []*control
	Problems                 []problem

	name string
}

// IsShort reports whether the block needs only half of the width.
func (v *blockView) IsShort() bool {
	return v.Table == nil && v.Prose == nil && len(v.Fields) == 1 && !v.Fields[0].Wide
}

// findPage returns the page that an address names, by its stem or by one of its files.
func findPage(p *plan.Plan, name string) *plan.Page {
	if name == "cover" || name == "index" {
		return p.Cover
	}
	page := cmp.Or(p.Page(name), p.Page(strings.TrimSuffix(name, ".md")))
	for _, other := range p.Pages {
		named := func(file string) bool {
			base := path.Base(file)
			return strings.EqualFold(base, name) || strings.EqualFold(strings.TrimSuffix(base, path.Ext(base)), name)
		}
		if page == nil && slices.ContainsFunc(other.Files, named) {
			page = other
		}
	}
	if page == nil || page.ID() == form.CorrectionsID {
		return nil
	}
	return page
}

func (r *request) page(p *plan.Plan, name string) (*plan.Page, error) {
	if page := findPage(p, name); page != nil {
		return page, nil
	}
	return nil, notFound("%s has no page %q. If it was deleted, History can restore it.", r.period.Title(), name)
}

func showForm(r *request) error {
	compiled := r.compile()
	p := compiled.Checked()
	page, err := r.page(p, r.PathValue("page"))
	if err != nil {
		return err
	}
	r.isRecord = isRecord(page)
	b := &formBuilder{request: r, page: page, offers: r.newOffers(p), view: r.newFormView(p, page)}
	problems := diagsIn(compiled.Diags, page.Files...)
	isBroken := false
	if page.Form != nil {
		b.content = amend.Read(r.target(r.inc.FS, page))
		isBroken = b.content.Broken
	} else {
		isBroken = slices.ContainsFunc(problems, func(d diag.Diagnostic) bool { return d.Code == diag.TOMLSyntax })
	}
	switch {
	case r.URL.Query().Has("text"):
		problems = b.addTexts(problems)
		if !isBroken && !slices.ContainsFunc(page.Files, form.IsPlainText) {
			b.view.Back = r.addressOf(page)
		}
	case isBroken, slices.ContainsFunc(page.Files, form.IsPlainText):
		// The text has an address of its own, so that it does not turn back into the form in the middle of typing.
		return r.redirect(r.addressOf(page) + "?text")
	case page.Form == nil:
		problems = b.addFigure(problems)
	default:
		problems = b.addForm(problems)
	}
	for _, d := range problems {
		b.view.Problems = append(b.view.Problems, b.looseProblem(d))
	}
	b.view.Problems = shortened(b.view.Problems)
	b.view.Offers = b.offers.Lists
	if r.isLocked() {
		b.view.lock()
	}
	return r.render("form.html", nameOf(page), b.view)
}

func (r *request) newFormView(p *plan.Plan, page *plan.Page) *formView {
	v := &formView{Stem: page.Stem, Label: page.Label(), Title: page.Name(), Deletable: len(page.Files) > 0,
		Paper: r.paperAddress(page.Stem + ".html")}
	if page == p.Cover {
		v.Label, v.Title = "", "Cover"
	}
	if slices.ContainsFunc(page.Files, isText) {
		v.More = append(v.More, link{Href: r.addressOf(page) + "?text", Text: "Edit the file as text"})
	}
	v.More = append(v.More, link{Href: v.Paper, Text: "See the printed page at full size", NewTab: true}, link{Href: r.address("do/history"), Text: "Earlier versions"})
	for _, other := range p.All() {
		entry := link{Href: r.addressOf(other), Text: other.Name(), Detail: other.Label(), Current: other == page}
		if other == p.Cover {
			entry.Text, entry.Detail = "Cover", ""
		}
		if other.ID() != form.CorrectionsID {
			v.Others = append(v.Others, entry)
		}
	}
	return v
}

// lock disables every control. A disabled fieldset would be simpler, but the keyboard could not scroll its tables.
func (v *formView) lock() {
	controls := slices.Concat(v.Texts, v.Settings)
	for _, block := range v.Blocks {
		controls = append(controls, block.Fields...)
		if block.Prose != nil {
			controls = append(controls, block.Prose)
		}
		if block.Table != nil {
			for _, row := range block.Table.Rows {
				controls = append(controls, row.Cells...)
			}
		}
	}
	for _, c := range controls {
		c.Locked = true
	}
}

// formBuilder makes a form's screen from its definition, its files and its resolved plan.
type formBuilder struct {
	*request
	page    *plan.Page
	content *amend.Content
	offers  offers
	slots   []slot
	view    *formView
}

// addForm returns the problems that found no place beside a value or in a block.
func (b *formBuilder) addForm(problems diag.List) diag.List {
	def := b.page.Form.Def
	b.view.Help = def.Help
	b.view.Wide = def.Landscape
	status := b.content.Fields["status"]
	b.view.Status = &control{ID: "f-status", Key: "status", Name: "Final", Text: status, Checkbox: "final", Checked: strings.EqualFold(status, "final")}
	if def.Field("status") != nil {
		b.view.Status = nil // A team's own field has taken the key.
	}
	b.addSettings()
	for _, place := range []form.Place{form.Head, form.Body, form.Foot} {
		for _, block := range def.Blocks {
			if block.Place == place || block.Place == form.Hidden && place == form.Body {
				b.addBlock(block)
			}
		}
	}
	b.movePreparedAt()
	var rest diag.List
	for _, d := range b.place(problems, b.slots) {
		i := slices.IndexFunc(b.view.Blocks, func(v *blockView) bool {
			return v.name != "" && d.Column == 0 && strings.Contains(strings.ToLower(d.Message), strings.ToLower(v.name))
		})
		if i < 0 {
			rest = append(rest, d)
			continue
		}
		// The hint would say how to type the block in a file.
		b.view.Blocks[i].Problems = append(b.view.Blocks[i].Problems, problem{Severity: d.Severity, Code: d.Code, Text: sentence(d.Message)})
	}
	b.view.SettingsOpen = slices.ContainsFunc(b.view.Settings, func(c *control) bool { return c.Invalid })
	return rest
}

// movePreparedAt puts the time of preparation, which is a setting, beside the preparer's name.
func (b *formBuilder) movePreparedAt() {
	has := func(key string) func(*control) bool { return func(c *control) bool { return c.Key == key } }
	at := slices.IndexFunc(b.view.Settings, has("prepared_at"))
	for _, block := range b.view.Blocks {
		if at >= 0 && slices.ContainsFunc(block.Fields, has("prepared_by")) {
			block.Fields = append(block.Fields, b.view.Settings[at])
			b.view.Settings = slices.Delete(b.view.Settings, at, at+1)
			return
		}
	}
}

// looseProblem links to a line that may be on another page of a long table.
func (b *formBuilder) looseProblem(d diag.Diagnostic) problem {
	p := b.withAction(newProblem(d), d)
	if place := b.placeOf(d.File, d.Line); place != nil && d.Line > 1 {
		p.Where, p.Href = path.Base(d.Where()), place.Href
	}
	return p
}

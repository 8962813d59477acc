package render

import (
	"fmt"
	"html/template"
	"slices"

	"iap/internal/diag"
	"iap/internal/diff"
	"iap/internal/form"
	"iap/internal/plan"
)

// Changes is the data of changes.html, and of page-changes.html for one page.
type Changes struct {
	Context
	// Reports are since the period's revision before and since the period before, where there are such.
	Reports []ChangeReport
}

// ChangeReport is what changed since one earlier plan.
type ChangeReport struct {
	// ID is its anchor in changes.html. Since is "revision 1" or "Operational Period 2", and Count "3 changes".
	ID, Since, Count string
	// Open is set on a page if the changes should show without a click.
	Open   bool
	Groups []ChangeGroup
}

// ChangeGroup is the changes of one topic. On a page there is one group, with no Title.
type ChangeGroup struct {
	Title   string
	Urgent  bool
	Changes []Change
}

// Change is one sentence. A span's Mark is "added", "removed" or empty.
type Change struct {
	Spans  []diff.Span
	Urgent bool
	// Href leads to where it prints, on the page called Page. Units' 204s print it too.
	Href, Page string
	Units      []Link
}

// pageChanges returns what changed on one page.
func (s *Site) pageChanges(page *plan.Page) template.HTML {
	data := Changes{Context: s.context}
	for _, r := range s.Changes {
		changes := r.On(page.Stem)
		if len(changes) == 0 {
			continue
		}
		var group ChangeGroup
		for _, c := range changes {
			group.Changes, group.Urgent = append(group.Changes, newChange(c)), group.Urgent || c.Topic.Urgent()
		}
		report := newChangeReport(r, len(changes))
		// A long list would push the form itself off a phone's screen.
		report.Groups, report.Open = []ChangeGroup{group}, group.Urgent || len(changes) <= 8 && page.ID() == "204"
		data.Reports = append(data.Reports, report)
	}
	if data.Reports == nil {
		return ""
	}
	return s.run("page-changes.html", data, 2048)
}

// changesBody returns the content of the period's "What changed" page.
func (s *Site) changesBody() template.HTML {
	pages, units := map[string]*plan.Page{}, map[string]string{}
	for _, page := range s.plan.All() {
		pages[page.Stem] = page
	}
	for _, a := range s.plan.Assignments {
		units[a.Page.Subject] = plan.Href(a.Page.Link("channels"))
	}
	data := Changes{Context: s.context}
	for _, r := range s.Changes {
		report := newChangeReport(r, len(r.Changes))
		for _, topic := range r.Groups() {
			group := ChangeGroup{Title: topic.Topic.Title(), Urgent: topic.Topic.Urgent()}
			for _, c := range topic.Changes {
				change := newChange(c)
				change.linkTo(pages[c.Page], c.Block)
				for _, unit := range c.Units {
					change.Units = append(change.Units, Link{Label: unit, Href: template.URL(units[unit])})
				}
				group.Changes = append(group.Changes, change)
			}
			report.Groups = append(report.Groups, group)
		}
		data.Reports = append(data.Reports, report)
	}
	return s.run("changes.html", data, 8192)
}

func newChangeReport(r *diff.Report, count int) ChangeReport {
	report := ChangeReport{ID: "since-period", Since: fmt.Sprint("Operational Period ", r.From.Number), Count: diag.Plural(count, "change")}
	if r.From.Period == r.To.Period {
		report.ID, report.Since = "since-revision", fmt.Sprint("revision ", r.From.Revision)
	}
	return report
}

func newChange(c diff.Change) Change {
	if len(c.Spans) == 0 {
		c.Spans = []diff.Span{{Text: c.Text}}
	}
	return Change{Spans: c.Spans, Urgent: c.Topic.Urgent()}
}

// linkTo leads a change to its page, which is nil if it is gone, and to its block if that always prints.
func (c *Change) linkTo(page *plan.Page, block string) {
	if page == nil {
		return
	}
	link := page.Link("")
	if page.Form != nil && page.Form.Def.Template == "" && slices.ContainsFunc(page.Form.Def.Blocks, func(b *form.Block) bool {
		return b.Key == block && b.Place == form.Body && !b.Spare && !b.Optional
	}) {
		link.Anchor = block
	}
	if c.Href, c.Page = plan.Href(link), page.Label(); page.Section != plan.Forms || c.Page == "" {
		c.Page = "Open"
	}
}

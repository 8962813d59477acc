package render

import (
	"fmt"
	"html"
	"html/template"
	"slices"
	"strings"

	"iap/internal/diag"
	"iap/internal/form"
	"iap/internal/plan"
	"iap/internal/plan/diff"
)

// Changes is the data of changes.html, and of page-changes.html for one page.
type Changes struct {
	Context
	// Reports has one for each earlier plan that this one is compared with. On a page, it has
	// only those in which the page changed.
	Reports []ChangeReport
}

// Count returns the number of changes in all the reports, as in "3 changes".
func (c Changes) Count() string {
	total := 0
	for _, report := range c.Reports {
		total += report.count
	}
	return diag.Plural(total, "change")
}

// ChangeReport is what changed since one earlier plan.
type ChangeReport struct {
	// ID is its anchor in changes.html. Since is "revision 1" or "Operational Period 2", and Count "3 changes".
	ID, Since, Count string
	// Shift is set if the report compares only the 204s of that shift.
	Shift  string
	Groups []ChangeGroup
	// Corrections are set on a page, in the report since the last revision. They are the changes to
	// a channel or the medical plan, each with its new value first. Open is true if there are any.
	Corrections []template.HTML
	Open        bool

	count int
}

// ChangeGroup is the changes of one topic. On a page there is one group, with no Title.
type ChangeGroup struct {
	Title  string
	Urgent bool
	// Items is an <li> for each change. Like a table's rows, they are too many to leave to a template.
	Items template.HTML
}

// changesBody returns the content of the period's "What changed" page.
func (s *Pages) changesBody() template.HTML {
	links := s.newChangeLinks()
	data, size := Changes{Context: s.context}, 2048
	for _, r := range s.Changes {
		report := newChangeReport(r, len(r.Changes))
		for _, topic := range r.Groups() {
			var items strings.Builder
			items.Grow(roomFor(topic.Changes))
			for i := range topic.Changes {
				links.item(&items, topic.Changes, i)
			}
			size += items.Len()
			report.Groups = append(report.Groups, ChangeGroup{topic.Topic.Title(), topic.Topic.Urgent(), template.HTML(items.String())})
		}
		data.Reports = append(data.Reports, report)
	}
	return s.run("changes.html", data, size)
}

func newChangeReport(r *diff.Report, count int) ChangeReport {
	report := ChangeReport{ID: "since-period", Since: fmt.Sprint("Operational Period ", r.From.Number),
		Count: diag.Plural(count, "change"), count: count, Shift: r.Shift}
	switch {
	case r.From.Period == r.To.Period:
		report.ID = "since-revision"
		report.Since = fmt.Sprint("revision ", r.From.Revision)
	case r.Shift != "":
		report.ID = "since-shift"
	}
	return report
}

// roomFor guesses the length of a list's markup.
func roomFor(changes []diff.Change) int {
	size := 0
	for i := range changes {
		size += len(changes[i].Text) + 80
	}
	return size
}

// sentence writes a change, with its removed and added words marked.
func sentence(b *strings.Builder, c *diff.Change) {
	if len(c.Spans) == 0 {
		b.WriteString(html.EscapeString(c.Text))
	}
	for _, span := range c.Spans {
		var open, shut string
		switch span.Mark {
		case diff.Added:
			open, shut = "<ins>", "</ins>"
		case diff.Removed:
			open, shut = "<del>", "</del>"
		}
		b.WriteString(open)
		b.WriteString(html.EscapeString(span.Text))
		b.WriteString(shut)
	}
}

// changeLinks leads changes to where they print.
type changeLinks struct {
	pages map[string]*plan.Page
	// units has the channels of each unit's 204.
	units map[string]*form.Link
}

func (s *Pages) newChangeLinks() changeLinks {
	links := changeLinks{map[string]*plan.Page{}, map[string]*form.Link{}}
	for _, page := range s.plan.All() {
		links.pages[page.Stem] = page
	}
	for _, a := range s.plan.Assignments {
		links.units[a.Page.Subject] = a.Page.Link("channels")
	}
	return links
}

// item writes one change. Of several in a row in the same block, only the first has the link to it.
func (links changeLinks) item(b *strings.Builder, changes []diff.Change, index int) {
	c := &changes[index]
	b.WriteString("<li>")
	sentence(b, c)
	if index == 0 || changes[index-1].Page != c.Page || changes[index-1].Block != c.Block {
		b.WriteString(seeLink(links.pages[c.Page], c.Block))
	}
	if len(c.Units) > 0 {
		b.WriteString(`<span class="units">On the 204 of `)
		for i, unit := range c.Units {
			if i > 0 {
				b.WriteString(", ")
			}
			if link := links.units[unit]; link != nil {
				writeLink(b, link, unit)
			} else {
				plainText(b, unit)
			}
		}
		b.WriteString("</span>")
	}
	b.WriteString("</li>\n")
}

// seeLink leads to a page, which is nil if it is gone, and to its block if that always prints.
func seeLink(page *plan.Page, block string) string {
	if page == nil {
		return ""
	}
	link, label := page.Link(""), page.Label()
	if page.Form != nil && page.Form.Def.Template == "" && slices.ContainsFunc(page.Form.Def.Blocks, func(b *form.Block) bool {
		return b.Key == block && b.Place == form.Body && !b.Spare && !b.Optional
	}) {
		link.Anchor = block
	}
	if page.Section != plan.Forms || label == "" {
		label = "Open"
	}
	return ` <a class="see" href="` + html.EscapeString(plan.Href(link)) + `">` + html.EscapeString(label) + "</a>"
}

package render

import (
	"fmt"
	"html"
	"html/template"
	"slices"
	"strings"

	"iap/internal/form"
	"iap/internal/plan"
	"iap/internal/plan/diff"
)

// mostInABlock is how many changes to one block a page lists. The rest are marked in place, and are
// on the page of changes. A roster may have thousands.
const mostInABlock = 12

// mostCorrections is how many lines of corrections stand above a form. More would push the orders,
// or the emergency procedure, off a phone's first screen.
const mostCorrections = 5

// pageChanges returns what changed on one page.
func (s *Pages) pageChanges(page *plan.Page) template.HTML {
	data, size := Changes{Context: s.context}, 2048
	for _, r := range s.Changes {
		changes := r.On(page.Stem)
		if len(changes) == 0 {
			continue
		}
		report := newChangeReport(r, len(changes))
		report.Groups = []ChangeGroup{listChanges(changes)}
		if r.From.Period == r.To.Period {
			report.Corrections = urgentCorrections(page, changes)
			report.Open = len(report.Corrections) > 0
		}
		size += len(report.Groups[0].Items)
		data.Reports = append(data.Reports, report)
	}
	if data.Reports == nil {
		return ""
	}
	return s.run("page-changes.html", data, size)
}

// listChanges writes a page's changes. Radio and medical changes are never left out.
func listChanges(changes []diff.Change) ChangeGroup {
	var group ChangeGroup
	var items strings.Builder
	listed, leftOut := map[string]int{}, 0
	for i := range changes {
		c := &changes[i]
		listed[c.Block]++
		switch {
		case c.Topic.Urgent():
			group.Urgent = true
			items.WriteString(`<li class="urgent">`)
		case listed[c.Block] > mostInABlock:
			leftOut++
			continue
		default:
			items.WriteString("<li>")
		}
		sentence(&items, c)
		items.WriteString("</li>\n")
	}
	if leftOut > 0 {
		fmt.Fprintf(&items, "<li>And %d more</li>\n", leftOut)
	}
	group.Items = template.HTML(items.String())
	return group
}

// urgentCorrections returns the changes to a channel or to the medical plan. A crew may be relying
// on the old value right now, so these show without being asked for. What was dropped comes last.
func urgentCorrections(page *plan.Page, changes []diff.Change) []template.HTML {
	var corrected, dropped []template.HTML
	for _, c := range changes {
		switch {
		case !isUrgentCorrection(page, c):
		case c.Kind == diff.Removed:
			dropped = append(dropped, template.HTML(html.EscapeString(c.Text)))
		default:
			corrected = append(corrected, newValueFirst(c))
		}
	}
	all := append(corrected, dropped...)
	if len(all) > mostCorrections {
		shown := mostCorrections - 1
		all = append(all[:shown], template.HTML(fmt.Sprintf("<strong>And %d more, in the list of changes below</strong>", len(all)-shown)))
	}
	return all
}

func isUrgentCorrection(page *plan.Page, c diff.Change) bool {
	if page.Form == nil || c.Kind == diff.Restyled {
		return false
	}
	// The head and foot only say who prepared the form and when.
	block := page.Form.Def.Block(c.Block)
	if block == nil || block.Place != form.Body {
		return false
	}
	isChannel := c.Block == "channels" || slices.ContainsFunc(slices.Concat(block.Columns, block.Fields),
		func(f *form.Field) bool { return f.Kind == form.Frequency })
	return c.Topic == diff.Medical || c.Topic == diff.Radio && isChannel
}

// newValueFirst says "VFIRE22 RX is now 154.2950 N (was 154.2650 N)".
func newValueFirst(c diff.Change) template.HTML {
	if c.Kind != diff.Changed && c.Kind != diff.Reworded {
		return template.HTML("<strong>" + html.EscapeString(c.Text) + "</strong>")
	}
	orBlank := func(text string) string {
		if text == "" {
			return "blank"
		}
		return html.EscapeString(text)
	}
	was, now := c.Excerpts()
	return template.HTML(html.EscapeString(c.Subject()) + " is now <strong>" + orBlank(now) +
		`</strong> <span class="was">(was ` + orBlank(was) + ")</span>")
}

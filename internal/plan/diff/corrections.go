package diff

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"iap/internal/diag"
	"iap/internal/form"
	"iap/internal/plan"
	"iap/internal/source/prose"
	"iap/internal/value"
)

// Beyond this much, a page is quicker and safer to replace than to correct with a pen.
const (
	mostEdits      = 8
	mostCharacters = 500
)

// Corrections returns the sheet that says what to change in copies of earlier revisions. since is newest first.
func Corrections(p *plan.Plan, since []Since) *plan.Page {
	f := form.New(p.Incident.Forms.Def(form.CorrectionsID), form.CorrectionsID)
	f.Pos = diag.At(p.Period.File)
	revision := "this revision"
	if p.Approval != nil {
		revision = fmt.Sprint("revision ", p.Approval.Revision)
	}
	f.Prose["instructions"] = prose.Paragraphs(f.Pos,
		"To bring a copy or a briefing packet up to "+revision+", find its revision number at the top of any page, "+
			"and make the changes listed for it. Page numbers are that copy's own, and give the page on which the form begins.",
		"Then write “Corrected to "+revision+"” on its cover. A copy of "+revision+" needs none of these changes.")
	for _, s := range since {
		sheet{f.Table("corrections"), s}.write()
	}
	return plan.FormPage(f)
}

// sheet writes the corrections to one earlier revision.
type sheet struct {
	table *form.Table
	Since
}

func (s sheet) write() {
	s.table.Add(diag.Pos{}).Heading = form.Derived(fmt.Sprint("In copies of revision ", s.Revision))
	if s.Report == nil {
		s.row(Page{}, "Every page", "Replace the whole copy: that revision's record cannot be compared with this one.", "", "")
		return
	}
	rows, pages := len(s.table.Rows), slices.Clone(s.Report.Pages)
	slices.SortStableFunc(pages, func(a, b Page) int { return slices.Compare(s.rank(a), s.rank(b)) })
	for _, page := range pages {
		s.page(page)
	}
	if len(s.table.Rows) == rows {
		s.table.Add(diag.Pos{}).Set("what", form.Derived("Nothing to correct: no page says anything new."))
	}
}

// rank puts pages with a radio or medical change first, and otherwise keeps the copy's order. New pages come last.
func (s sheet) rank(page Page) []int {
	urgency, number := 1, cmp.Or(s.Pages[page.WasStem], math.MaxInt)
	if slices.ContainsFunc(page.Changes, func(c Change) bool { return c.Topic.Urgent() }) {
		urgency = 0
	}
	if page.Stem == EveryPage {
		number = 0
	}
	return []int{urgency, number}
}

func (s sheet) page(page Page) {
	number, inCopy := s.Pages[page.WasStem]
	where := fmt.Sprintf("Page %d, %s", number, page.Name)
	changes := slices.DeleteFunc(slices.Clone(page.Changes), func(c Change) bool { return c.Kind == Restyled })
	switch {
	case page.Stem == EveryPage:
		where = page.Name
		page.Stem = ""
	case !inCopy && page.InPlan:
		s.row(page, page.Name, "Add this new page to the copy.", "", "")
		return
	case !inCopy:
		return
	case !page.InPlan:
		s.row(page, where, "Take this page out, or strike it through.", "", "")
		return
	case needsReplacing(changes):
		s.row(page, where, "Replace this page with the new one: "+reason(changes), "", "")
		// Radio and medical changes are still listed, to be written in until the new page arrives.
		changes = slices.DeleteFunc(changes, func(c Change) bool { return !c.Topic.Urgent() || c.Kind == Replaced })
	}
	for _, c := range changes {
		was, now := c.Excerpts()
		s.row(page, value.Joined(", ", where, blockOf(c)), subject(c), was, now)
	}
}

func (s sheet) row(page Page, where, what, was, now string) {
	row := s.table.Add(diag.Pos{})
	for key, text := range map[string]string{"where": where, "what": what, "was": was, "now": now} {
		row.Set(key, form.Derived(text))
	}
	if page.Stem != "" && page.InPlan {
		row.SetLink("where", &form.Link{Label: page.Name, Stem: page.Stem})
	}
}

func needsReplacing(changes []Change) bool {
	characters := 0
	for _, c := range changes {
		_, now := c.Excerpts()
		characters += len(now)
		if c.Kind == Replaced {
			return true
		}
	}
	return len(changes) > mostEdits || characters > mostCharacters
}

func reason(changes []Change) string {
	switch {
	case slices.ContainsFunc(changes, func(c Change) bool { return c.Kind == Replaced }):
		return "a pen cannot make the change."
	case len(changes) > mostEdits:
		return fmt.Sprintf("it has %d changes.", len(changes))
	}
	return "there is too much to write in."
}

// blockOf returns "block 5" for a change in "5. Resources Assigned".
func blockOf(c Change) string {
	if number, _, ok := strings.Cut(c.Where, ". "); ok {
		return "block " + number
	}
	return c.Where
}

// subject says what a correction is about, without the values that stand beside it.
func subject(c Change) string {
	switch {
	case strings.HasPrefix(c.Text, c.Item+" moved from "):
		return c.Text
	case c.Kind == Added:
		return "Add " + cmp.Or(c.Field, c.Item)
	case c.Kind == Removed:
		return "Drop " + cmp.Or(c.Field, c.Item)
	}
	return c.Subject()
}

// Excerpts returns the earlier and the later value. It cuts a rewording down to what differs, with a
// few words on each side to find it by.
func (c Change) Excerpts() (was, now string) {
	if c.Kind != Reworded {
		return c.Was, c.Now
	}
	const context = 3
	a, b := strings.Fields(c.Was), strings.Fields(c.Now)
	head, tail, shorter := 0, 0, min(len(a), len(b))
	for head < shorter && a[head] == b[head] {
		head++
	}
	for head+tail < shorter && a[len(a)-1-tail] == b[len(b)-1-tail] {
		tail++
	}
	head, tail = max(0, head-context), max(0, tail-context)
	cut := func(words []string) string {
		text := strings.Join(words[head:len(words)-tail], " ")
		if head > 0 {
			text = "… " + text
		}
		if tail > 0 {
			text += " …"
		}
		return text
	}
	return cut(a), cut(b)
}

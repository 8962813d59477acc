// Package check goes through a resolved plan as its assembler would before a briefing, and warns
// of what is missing or does not agree from one form to the next. It changes no value.
package check

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"iap/internal/diag"
	"iap/internal/form"
	"iap/internal/plan"
)

// Plan appends warnings to p.Diags. history holds the plans that came before p, newest first: its own
// period's revision, and the periods that it may have been copied from. They are only read.
func Plan(p *plan.Plan, history []*plan.Plan) {
	earlier := slices.DeleteFunc(slices.Clone(history), func(before *plan.Plan) bool { return before.Period.Slug == p.Period.Slug })
	c := &checker{Plan: p, earlier: earlier, underway: p.Incident.IsUnderway(p.Period)}
	c.missingForms()
	c.incomplete()
	c.aviation()
	c.daylight()
	c.unknownUnits()
	c.unknownShifts()
	c.otherShifts204s()
	c.unknownAreas()
	c.strayAttachments()
	c.confidentialAttachments()
	c.missing204s()
	c.spanOfControl()
	c.channels()
	c.unknownAudiences()
	c.availableChannels()
	c.frequencyClashes()
	c.sameNames()
	c.doubleAssigned()
	c.roster()
	c.assignmentMismatches(earlier)
	c.teamLeaders()
	c.staleValues(history)
	c.mentionedResources()
	c.statuses()
	c.farPositions()
	c.moveTimes()
	c.shortfalls()
	c.carriedOver(earlier)
	c.staleDates(earlier)
}

type checker struct {
	*plan.Plan
	underway bool
	// earlier holds the plans of the periods before.
	earlier []*plan.Plan
	// suggestions counts the searches for a near miss, each of which reads every name.
	suggestions int
}

func (c *checker) warn(at diag.Pos, code diag.Code, message, hint string) {
	c.Diags.Warn(at, code, message, hint)
}

// hasUnreadInput reports whether an error kept some of a form's input out. What such a form
// seems to lack is most likely in that input, so a warning about it would only be noise.
func hasUnreadInput(f *form.Form) bool { return f != nil && len(f.Unplaced) > 0 }

// canCompare reports whether a form's table is there for other forms to be checked against.
func (c *checker) canCompare(id, table string) bool {
	pages := c.PagesOf(id)
	return len(pages) > 0 && !slices.ContainsFunc(pages, func(page *plan.Page) bool {
		return hasUnreadInput(page.Form) && len(page.Form.Table(table).Rows) == 0
	})
}

// words returns the runs of letters in text, in lower case.
func words(text string) []string {
	return strings.FieldsFunc(strings.ToLower(text), func(r rune) bool { return !unicode.IsLetter(r) })
}

// ambiguous warns of a name that fits more than one thing. place gives the position of each.
func ambiguous[T comparable](c *checker, name form.Value, m plan.Match[T], place func(T) diag.Pos) {
	if m.Ambiguous() {
		c.warn(name.Pos, diag.Ambiguous, fmt.Sprintf("%q could mean the one at %s or the one at %s, so nothing is filled in",
			name.Text, place(m.Candidates[0]), place(m.Candidates[1])), "type the name exactly as it is there, or give the two different names")
	}
}

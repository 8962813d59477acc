// Package check goes through a resolved plan as its assembler would before a briefing, and warns
// of what is missing or does not agree from one form to the next. It changes no value.
package check

import (
	"slices"
	"strings"
	"unicode"

	"iap/internal/diag"
	"iap/internal/form"
	"iap/internal/plan"
)

// Plan appends warnings to p.Diags. earlier holds the plans that p may have been copied from,
// which it only reads.
func Plan(p *plan.Plan, earlier []*plan.Plan) {
	c := &checker{Plan: p}
	c.missingForms()
	c.incomplete()
	c.aviation()
	c.unknownUnits()
	c.missing204s()
	c.spanOfControl()
	c.channels()
	c.frequencyClashes()
	c.doubleAssigned()
	c.roster()
	c.carriedOver(earlier)
	c.staleDates(earlier)
}

type checker struct {
	*plan.Plan
	// suggestions counts the searches for a near miss, each of which reads every name.
	suggestions int
}

func (c *checker) warn(at diag.Pos, code diag.Code, message, hint string) {
	c.Diags.Warn(at, code, message, hint)
}

// unread reports whether an error kept some of a form's input out. What such a form
// lacks is most likely in that input, so a warning about it would only be noise.
func unread(f *form.Form) bool { return f != nil && len(f.Unplaced) > 0 }

// canCompare reports whether a form's table is there for other forms to be checked against.
func (c *checker) canCompare(id, table string) bool {
	pages := c.PagesOf(id)
	return len(pages) > 0 && !slices.ContainsFunc(pages, func(page *plan.Page) bool {
		return unread(page.Form) && len(page.Form.Table(table).Rows) == 0
	})
}

// words returns the runs of letters in text, in lower case.
func words(text string) []string {
	return strings.FieldsFunc(strings.ToLower(text), func(r rune) bool { return !unicode.IsLetter(r) })
}

func hasWord(text string, wanted ...string) bool {
	return slices.ContainsFunc(words(text), func(word string) bool { return slices.Contains(wanted, word) })
}

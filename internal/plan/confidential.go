package plan

import (
	"cmp"
	"slices"
	"strings"

	"iap/internal/form"
)

// KeptFromCrews reports whether the page is a confidential form that does not say share = true.
func (p *Page) KeptFromCrews() bool { return p.Form.KeptFromCrews() }

// QuotesConfidential reports whether a row of the corrections sheet is about a confidential form. That form may
// be shared now, but the row also says what it said before.
func (p *Plan) QuotesConfidential(row *form.Row) bool {
	where := row.Text("where")
	if _, name, numbered := strings.Cut(where, ", "); numbered && strings.HasPrefix(where, "Page ") {
		where = name
	}
	return slices.ContainsFunc(p.Incident.Forms.IDs(), func(id string) bool {
		def := p.Incident.Forms.Def(id)
		rest, isNamed := strings.CutPrefix(where, cmp.Or(def.Label, def.Title))
		return def.IsConfidential() && isNamed && (rest == "" || strings.ContainsAny(rest[:1], " ,:"))
	})
}

// ForCrews returns the plan as its offline copy, its search and its page of changes have it: without the
// pages that are kept from crews. The result shares all else with p, which is not changed.
func (p *Plan) ForCrews() *Plan {
	isHidden := func(page *Page) bool {
		return page.KeptFromCrews() ||
			page.ID() == form.CorrectionsID && slices.ContainsFunc(page.Form.Table("corrections").Rows, p.QuotesConfidential)
	}
	if !slices.ContainsFunc(p.Pages, isHidden) {
		return p
	}
	own := *p
	own.Pages = slices.DeleteFunc(slices.Clone(p.Pages), isHidden)
	// A change of the order is listed, and a file's name can say who was hurt.
	period := *p.Period
	period.Order = slices.DeleteFunc(slices.Clone(period.Order), func(name form.Value) bool {
		return slices.ContainsFunc(p.PagesNamed(name.Text), (*Page).KeptFromCrews)
	})
	own.Period = &period
	return &own
}

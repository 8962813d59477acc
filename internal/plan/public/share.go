package public

import (
	"cmp"
	"slices"
	"strings"

	"iap/internal/diag"
	"iap/internal/form"
	"iap/internal/plan"
	"iap/internal/plan/resolve"
	"iap/internal/source/prose"
)

// KeepFromCrews takes the confidential forms out of a plan that is going onto the share, and lists them.
func KeepFromCrews(p *plan.Plan) []Withheld {
	list := dropConfidentialCorrections(p)
	gone := map[string]bool{}
	inPlan := false
	for _, page := range p.Pages {
		if !page.KeptFromCrews() {
			continue
		}
		gone[page.Stem] = true
		inPlan = inPlan || page.InPlan
		what := "the whole " + cmp.Or(page.Label(), page.Title) + ", which is confidential; share = true in its file would publish it"
		if page.InPlan {
			what += "; the share's PDF has other page numbers than the approved one"
		}
		list = append(list, Withheld{File: placeOf(p, page).Path(), What: what, InPlan: page.InPlan})
	}
	if len(gone) == 0 {
		return list
	}
	*p = *p.ForCrews()
	for _, page := range p.All() {
		if page.Form == nil {
			continue
		}
		unlink(page.Form, gone)
		if inPlan {
			clearChecklist(page.Form)
			resolve.Defaults(p, page.Form)
		}
	}
	return list
}

func dropConfidentialCorrections(p *plan.Plan) []Withheld {
	table := p.Form(form.CorrectionsID).Table("corrections")
	var rows []*form.Row
	for _, row := range table.Rows {
		if !p.QuotesConfidential(row) {
			rows = append(rows, row)
			continue
		}
		const note = "A confidential form has changed. The Planning Section has the correction."
		if len(rows) == 0 || rows[len(rows)-1].Text("what") != note {
			rows = append(rows, table.NewRow(diag.Pos{}))
			rows[len(rows)-1].Set("what", form.Derived(note))
		}
	}
	if slices.Equal(rows, table.Rows) {
		return nil
	}
	table.Rows = rows
	return []Withheld{{File: p.Period.File, What: "the corrections to a confidential form", InPlan: true}}
}

// unlink leaves only the label of each link to a page that is gone.
func unlink(f *form.Form, gone map[string]bool) {
	for _, text := range f.Prose {
		if text == nil {
			continue
		}
		text.DropRefs(func(ref *prose.Ref) (string, bool) {
			stem, _, _ := strings.Cut(ref.Href, ".html")
			return "", !ref.Image && gone[stem]
		})
	}
}

// clearChecklist empties the 202's list of what the plan holds, so that it can be filled in for the pages that are left.
func clearChecklist(f *form.Form) {
	for key, v := range f.Values {
		if field := f.Def.Field(key); field != nil && v.Derived && strings.HasPrefix(field.From, "plan.") {
			delete(f.Values, key)
		}
	}
}

package plan

import (
	"fmt"
	"path"
	"slices"
	"strings"

	"iap/internal/diag"
	"iap/internal/source"
)

// PagesNamed returns the pages that a name means: a section, a form's number, a file or its stem.
func (p *Plan) PagesNamed(name string) []*Page {
	name = strings.TrimSuffix(strings.ReplaceAll(strings.TrimSpace(name), `\`, "/"), "/")
	slug := source.Slug(name)
	if def, rest := p.Incident.Forms.Match(name); def != nil {
		slug = def.Stem(rest)
	}
	tests := []func(*Page) bool{
		func(page *Page) bool {
			return string(page.Section) == slug && page.Section != Forms || page.ID() == slug
		},
		func(page *Page) bool { return page.Stem == slug },
		func(page *Page) bool { return p.isFrom(name, page.Files[:min(1, len(page.Files))]) },
		func(page *Page) bool { return p.isFrom(name, page.Files) },
	}
	for _, test := range tests {
		if found := slices.DeleteFunc(slices.Clone(p.Pages), func(page *Page) bool { return !test(page) }); len(found) > 0 {
			return found
		}
	}
	return nil
}

func (p *Plan) isFrom(name string, files []string) bool {
	return slices.ContainsFunc(files, func(file string) bool {
		rel := strings.TrimPrefix(file, p.Period.Dir()+"/")
		return slices.ContainsFunc([]string{rel, strings.TrimSuffix(rel, path.Ext(rel)), path.Base(rel), stemOf(rel)},
			func(own string) bool { return strings.EqualFold(own, name) })
	})
}

// Arrange puts the pages in order: those that period.toml names, then the rest in the edition's
// order, then the back page. The forms that neither names follow, outside the plan.
func (p *Plan) Arrange() {
	var ordered, back []*Page
	take := func(pages []*Page) {
		for _, page := range pages {
			if !page.InPlan && !page.Back {
				page.InPlan = true
				ordered = append(ordered, page)
			}
		}
	}
	for _, name := range p.Period.Order {
		pages := p.PagesNamed(name.Text)
		take(pages)
		if pages == nil && !slices.Contains([]string{"cover", "contents", "pages", "maps", "attachments"}, source.Slug(name.Text)) {
			p.Diags.Warn(name.Pos, diag.UnknownPage, fmt.Sprintf("order names %q, which this period does not have", name.Text),
				diag.DidYouMean(name.Text, p.stems(), "the period has "+diag.Quoted(p.stems())))
		}
	}
	for _, name := range append(p.Incident.Forms.Order(), string(FreePages), string(Maps), string(Attachments)) {
		take(slices.DeleteFunc(slices.Clone(p.Pages), func(page *Page) bool { return page.ID() != name && string(page.Section) != name }))
	}
	for _, page := range p.Pages {
		if page.Back {
			page.InPlan = true
			back = append(back, page)
		}
	}
	p.Pages = slices.Concat(ordered, back, slices.DeleteFunc(p.Pages, func(page *Page) bool { return page.InPlan }))
}

// Append adds a page at the end of the plan, before the back page, so that the others keep their numbers.
func (p *Plan) Append(page *Page) {
	at := slices.IndexFunc(p.Pages, func(other *Page) bool { return other.Back || !other.InPlan })
	page.InPlan = true
	if at < 0 {
		at = len(p.Pages)
	}
	p.Pages = slices.Insert(p.Pages, at, page)
}

func (p *Plan) stems() []string {
	var stems []string
	for _, page := range p.Pages {
		stems = append(stems, page.Stem)
	}
	return stems
}

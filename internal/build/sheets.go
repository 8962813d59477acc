package build

import (
	"iap/internal/disk"
	"iap/internal/form"
	"iap/internal/plan"
)

// Rows chooses the rows of a table that a preview shows.
type Rows func(*form.Table) []*form.Row

// Sheets renders the edition's page with this stem as it prints, for a preview. It returns nil if there is no such page.
func (c *Compiled) Sheets(stem string, rows Rows) []byte {
	for _, page := range c.plan.All() {
		if page.Stem == stem {
			return c.renderer().Sheets(c.plan, withRows(page, rows))
		}
	}
	return nil
}

// withRows returns a copy of a page that has only some of its rows. The cover has no long table.
func withRows(page *plan.Page, rows Rows) *plan.Page {
	if page.Form == nil || page.ID() == form.CoverID {
		return page
	}
	short := *page
	short.Form = page.Form.Copy()
	for key, table := range short.Form.Tables {
		table.Rows = rows(page.Form.Tables[key])
	}
	return &short
}

// Assets returns the theme's files, which Sheets links to.
func (inc *Incident) Assets() []disk.File { return inc.renderer.Assets() }

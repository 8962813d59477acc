// Package carry follows corrections from one period into the period that was copied from it.
//
// `iap next` records the facts that it copied. Comparing that record with both periods as they are now
// tells a correction made afterward in the earlier one from a change made on purpose in the later one.
package carry

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"iap/internal/diag"
	"iap/internal/form"
	"iap/internal/form/amend"
	"iap/internal/plan"
	"iap/internal/plan/org"
)

// followed lists the forms whose facts hold from one period to the next.
var followed = []string{"203", "205", "206", "211"}

// Fact is a table's row, a field, a prose block, or where the status changes have left one resource.
type Fact struct {
	Form  string `json:"form"`
	Page  string `json:"page"`
	Block string `json:"block"`
	// Cells has the text that prints, by column. A field or a prose block has the one cell "text".
	Cells map[string]string `json:"cells"`

	// The rest says where the fact is in a loaded plan. A fact from a record has none of it.
	page  *plan.Page
	pos   diag.Pos
	row   *form.Row
	index int
}

const textCell = "text"

// Facts are in the order typed.
type Facts []*Fact

// FactsOf returns the facts of a resolved plan.
func FactsOf(p *plan.Plan) Facts {
	var facts Facts
	for _, id := range followed {
		for _, page := range p.PagesOf(id) {
			facts = append(facts, pageFacts(page)...)
		}
	}
	return append(facts, statusFacts(p)...)
}

// typedForm returns a page's form as it was typed. A stored revision has only the form that printed.
func typedForm(page *plan.Page) *form.Form { return cmp.Or(page.Typed, page.Form) }

func pageFacts(page *plan.Page) Facts {
	f := typedForm(page)
	var facts Facts
	add := func(block string, at diag.Pos, cells map[string]string) *Fact {
		fact := &Fact{Form: f.Def.ID, Page: page.Stem, Block: block, Cells: cells, page: page, pos: at}
		facts = append(facts, fact)
		return fact
	}
	for _, b := range f.Def.Typed(form.TableBlock) {
		for i, row := range f.Table(b.Key).Rows {
			if cells := cellsOf(row); len(cells) > 0 {
				fact := add(b.Key, row.Pos, cells)
				fact.row, fact.index = row, i
			}
		}
	}
	if f.Def.ID == "211" {
		return facts // Its fields describe one period's check-in.
	}
	for _, b := range f.Def.Typed(form.ProseBlock) {
		if text := f.Prose[b.Key]; !text.Empty() {
			add(b.Key, text.Pos, map[string]string{textCell: text.Plain()})
		}
	}
	for _, field := range f.Def.AllFields() {
		isSigning := strings.HasPrefix(field.Key, "prepared_") || strings.HasPrefix(field.Key, "approved_")
		if v := f.Get(field.Key); v.Typed() && !isSigning {
			add(field.Key, v.Pos, map[string]string{textCell: v.Text})
		}
	}
	return facts
}

func cellsOf(row *form.Row) map[string]string {
	if row.IsHeading() {
		return map[string]string{amend.Heading: row.Heading.Text}
	}
	cells := map[string]string{}
	for i, column := range row.Block.Columns {
		if row.Cells[i].Typed() {
			cells[column.Key] = row.Cells[i].Text
		}
	}
	return cells
}

// cell returns a cell's text. A nil fact has only empty cells.
func (f *Fact) cell(key string) string {
	if f == nil {
		return ""
	}
	return f.Cells[key]
}

// cellPos returns where a cell is typed, or else where the fact is.
func (f *Fact) cellPos(key string) diag.Pos {
	if f.row == nil {
		return f.pos
	}
	return f.row.Origin(key)
}

func (f *Fact) equal(other *Fact) bool { return maps.Equal(f.Cells, other.Cells) }

func (facts Facts) where(keep func(*Fact) bool) Facts {
	return slices.DeleteFunc(slices.Clone(facts), func(f *Fact) bool { return !keep(f) })
}

func (facts Facts) inBlock(id, block string) Facts {
	return facts.where(func(f *Fact) bool { return f.Form == id && f.Block == block })
}

// worksShift reports whether a fact is a row of the 203 that names the shift.
func (f *Fact) worksShift(shift string) bool {
	return f.Form == "203" && f.cell("shift") != "" && org.SameShift(f.cell("shift"), shift)
}

func (facts Facts) ofShift(shift string) Facts {
	return facts.where(func(f *Fact) bool { return f.worksShift(shift) })
}

// hasUnread reports whether a mistake kept some of a form from being read. What such a form seems to lack
// is most likely in that part.
func hasUnread(p *plan.Plan, id string) bool {
	return slices.ContainsFunc(p.PagesOf(id), func(page *plan.Page) bool { return len(typedForm(page).Unplaced) > 0 })
}

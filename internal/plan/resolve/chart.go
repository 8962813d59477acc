package resolve

import (
	"slices"
	"strings"

	"iap/internal/diag"
	"iap/internal/figure"
	"iap/internal/form"
	"iap/internal/plan"
	"iap/internal/plan/chart"
	"iap/internal/plan/org"
	"iap/internal/value"
)

// largePaper returns the paper of twice the size.
func largePaper(usual figure.Paper) figure.Paper {
	if usual == figure.A4 {
		return figure.A3
	}
	return figure.Tabloid
}

// organizationChart writes the 207's boxes, and moves it to large paper if they need that.
func organizationChart(p *plan.Plan) {
	page := p.First("207")
	if page == nil {
		return
	}
	o := charted(p, page.Form.Table("staff"))
	table := page.Form.Table("chart")
	if len(o.People) == 0 {
		return
	}
	d := drawing{table, p.Directory, page.Form.Table("staff").Block}
	d.box(o.Command, chart.Command, 1)
	for _, post := range o.Command.Below {
		part := chart.Staff
		if post.Kind != "" || !post.Second && strings.Contains(post.Title, "Section") {
			part = chart.Section
		}
		d.tree(post, part, 2)
	}
	for _, post := range o.Unplaced {
		d.tree(post, chart.Other, 2)
	}
	if page.Form.Def.Paper == "" && len(chart.LayOut(chart.Read(table), p.Incident.Paper).Sheets) > 1 {
		page.Paper = largePaper(p.Incident.Paper)
	}
}

// charted returns the 203's organization, with the 207's own rows in place of those for the same posts.
func charted(p *plan.Plan, typed *form.Table) *org.Org {
	if len(typed.Rows) == 0 {
		return p.Org
	}
	samePost := func(a, b *form.Row) bool {
		return samePosition(a.Text("position"), b.Text("position")) && value.NameKey(a.Text("unit")) == value.NameKey(b.Text("unit"))
	}
	merged := &form.Table{Block: typed.Block}
	rest := slices.Clone(typed.Rows)
	for _, listed := range p.Form("203").Table("staff").Entries() {
		if !slices.ContainsFunc(typed.Rows, func(row *form.Row) bool { return samePost(row, listed) }) {
			merged.Rows = append(merged.Rows, listed)
		}
		rest = slices.DeleteFunc(rest, func(row *form.Row) bool {
			if samePost(row, listed) {
				row.Fill("under", listed.Get("under"))
				merged.Rows = append(merged.Rows, row)
			}
			return samePost(row, listed)
		})
	}
	merged.Rows = append(merged.Rows, rest...)
	var problems diag.List
	o := org.Build(merged, &problems)
	for _, problem := range problems {
		if !slices.Contains(p.Diags, problem) {
			p.Diags = append(p.Diags, problem)
		}
	}
	return o
}

type drawing struct {
	table     *form.Table
	directory *plan.Directory
	// typed is the 207's own staff, whose agencies print nowhere else.
	typed *form.Block
}

// tree draws a post and those below it. One that the 203 lacks is left out, unless it is a section
// or the air branch and has people under it.
func (d drawing) tree(post *org.Post, part chart.Part, level int) {
	inUse := false
	post.Walk(func(p *org.Post) { inUse = inUse || p.Pos.File != nil })
	if post.Pos.File != nil || inUse && (level == 2 || post.Is(org.AirOperations)) {
		d.box(post, part, level)
		level++
	}
	for _, below := range post.Below {
		d.tree(below, part, level)
	}
}

func (d drawing) box(post *org.Post, part chart.Part, level int) {
	var names []string
	for _, person := range post.People {
		if person.Row.Block == d.typed || post.Is(org.AgencyRep) || post.Is(org.IC) && len(post.People) > 1 {
			names = append(names, value.Joined(", ", person.String(), person.Agency))
		} else if name := person.String(); name != "" {
			names = append(names, name)
		}
	}
	row := d.table.Add(post.Pos)
	title := post.Title
	if post.Is(org.IC) && len(names) > 1 {
		title += "s"
	}
	row.Fill("position", form.Derived(post.Label(title)))
	row.Fill("name", form.Derived(strings.Join(names, "\n")))
	row.Fill("part", form.Derived(string(part)))
	row.Fill("level", number(level))
	row.Fill("unit", form.Derived(post.UnitName()))
	if a := d.directory.Unit(post.UnitName()).First(); a != nil {
		row.SetLink("unit", a.Page.Link(""))
	}
}

package resolve

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"iap/internal/form"
	"iap/internal/plan"
	"iap/internal/plan/org"
	"iap/internal/value"
)

// KindsOnASheet is how many kinds of resource the 215 has room for on Letter or A4.
const KindsOnASheet = 12

// band is the rows of the 215 that print as one: a unit's piece of work, with a row for each kind.
type band struct {
	unit, shift string
	rows        []*form.Row
}

// text returns what the band's rows say in a column, each thing once.
func (b *band) text(key string) string {
	var lines []string
	for _, row := range b.rows {
		if text := row.Text(key); text != "" && !slices.Contains(lines, text) {
			lines = append(lines, text)
		}
	}
	return strings.Join(lines, "\n")
}

// takes reports whether a row of the same unit is more of this piece of work.
func (b *band) takes(row *form.Row) bool {
	work := row.Text("work")
	kind := readKind(row.Text("kind")).key()
	return (work == "" || work == b.text("work") || b.text("work") == "") &&
		!slices.ContainsFunc(b.rows, func(other *form.Row) bool {
			return other.Text("kind") != "" && readKind(other.Text("kind")).key() == kind
		})
}

// bandsOf groups the 215's rows. One with no unit or branch goes with the row above.
func bandsOf(table *form.Table) []*band {
	var (
		bands []*band
		above = &band{}
	)
	latest := map[string]*band{}
	for _, row := range table.Entries() {
		unit, shift := row.Text("unit"), row.Text("shift")
		if branch := row.Text("branch"); unit == "" && branch != "" && branch != above.text("branch") {
			unit = branch
		} else if unit == "" {
			unit, shift = above.unit, cmp.Or(shift, above.shift)
		}
		key := value.NameKey(unit) + "\n" + org.ShiftKey(shift)
		if latest[key] == nil || !latest[key].takes(row) {
			latest[key] = &band{unit: unit, shift: shift}
			bands = append(bands, latest[key])
		}
		above = latest[key]
		above.rows = append(above.rows, row)
	}
	return bands
}

// worksheet works out the 215's needs and totals, and checks the 204s against it. The first row of
// each band gets an anchor, by which the view tells them apart.
func worksheet(p *plan.Plan) {
	page := p.First("215")
	if page == nil {
		return
	}
	table := page.Form.Table("assignments")
	if len(table.Rows) == 0 && len(page.Form.Unplaced) == 0 {
		startFrom204s(p, table)
	}
	bands := bandsOf(table)
	compareWith204s(p, bands)
	table.Rows = nil
	for i, b := range bands {
		first := b.rows[0]
		first.Anchor = "work-" + strconv.Itoa(i+1)
		unit := p.Directory.Unit(b.unit).On(b.shift)
		if b.text("branch") == "" {
			first.Fill("unit", form.Derived(b.unit))
			first.Fill("branch", form.Derived(branchAbove(unit.Of)))
		}
		if a := unit.First(); a != nil {
			first.SetLink("unit", a.Page.Link(""))
		}
		table.Rows = append(table.Rows, b.rows...)
	}
	totals := page.Form.Table("totals")
	addUp(table.Rows, totals)
	if len(totals.Rows) > KindsOnASheet && page.Form.Def.Paper == "" {
		page.Paper = largePaper(p.Incident.Paper)
	}
}

// branchAbove returns the name of the branch that a unit is in, or "".
func branchAbove(unit *plan.Unit) string {
	if unit == nil || unit.Post.Branch() == nil || unit.Post.Branch() == unit.Post {
		return ""
	}
	return unit.Post.Branch().UnitName()
}

// startFrom204s gives an empty 215 each unit's work and what it has, with Req. left to be written in.
func startFrom204s(p *plan.Plan, table *form.Table) {
	for _, a := range p.Assignments {
		add := func() *form.Row {
			row := table.Add(a.UnitPos)
			row.Fill("unit", form.Derived(a.Unit))
			row.Fill("shift", form.Derived(a.Shift))
			return row
		}
		if work := a.Page.Form.Prose["work_assignments"]; work.Empty() {
			add()
		} else {
			add().Fill("work", form.Derived(strings.TrimSpace(work.Plain())))
		}
		have := map[string]*tally{}
		for _, use := range a.Resources {
			if use.Of == nil || use.Of.Row.Text("kind") == "" {
				continue
			}
			name := kindInWords(use.Of.Row.Text("kind"))
			key := readKind(name).key()
			if have[key] == nil {
				have[key] = &tally{row: add()}
				have[key].row.Fill("kind", form.Derived(name))
			}
			have[key].count.Add(form.TotalOf(1))
			have[key].row.Set("have", have[key].count.InWords())
		}
	}
}

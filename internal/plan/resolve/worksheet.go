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
	work, kind := row.Text("work"), readKind(row.Text("kind")).key()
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
func worksheet(p *plan.Plan, units unitIndex) {
	page := p.First("215")
	if page == nil {
		return
	}
	table := page.Form.Table("assignments")
	if len(table.Rows) == 0 && len(page.Form.Unplaced) == 0 {
		startFrom204s(p, table)
	}
	bands := bandsOf(table)
	compareWith204s(p, units, bands)
	table.Rows = nil
	for i, b := range bands {
		first := b.rows[0]
		first.Anchor = "work-" + strconv.Itoa(i+1)
		if b.text("branch") == "" {
			first.Fill("unit", form.Derived(b.unit))
			if post := postOf(p, b.unit); post.Branch() != nil && post.Branch() != post {
				first.Fill("branch", form.Derived(post.Branch().UnitName()))
			}
		}
		if a := units.own(b.unit, b.shift); a != nil {
			first.SetLink("unit", a.Page.Link(""))
		}
		table.Rows = append(table.Rows, b.rows...)
	}
	totals := page.Form.Table("totals")
	if addUp(table.Rows, totals); len(totals.Rows) > KindsOnASheet && page.Form.Def.Paper == "" {
		page.Paper = largePaper(p.Incident.Paper)
	}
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
			have[key].count.add("1")
			have[key].row.Set("have", have[key].count.value())
		}
	}
}

// amount is a number on the 215. It has a second part after a slash, for strike teams or personnel.
type amount struct {
	parts   [2]int
	slashed bool
}

// readAmount reads "3", "2/8" or, for a surplus, "(1)". An empty cell is none.
func readAmount(text string) (a amount, ok bool) {
	first, second, slashed := strings.Cut(text, "/")
	for i, part := range []string{first, second} {
		part, sign := strings.TrimSpace(part), 1
		if digits := strings.Trim(part, "()-"); part == "("+digits+")" || part == "-"+digits {
			part, sign = digits, -1
		}
		n, ok := value.ParseCount(part)
		if !ok && part != "" {
			return amount{}, false
		}
		a.parts[i] = sign * n
	}
	a.slashed = slashed
	return a, true
}

func (a amount) plus(b amount, sign int) amount {
	return amount{[2]int{a.parts[0] + sign*b.parts[0], a.parts[1] + sign*b.parts[1]}, a.slashed || b.slashed}
}

func (a amount) String() string {
	part := func(n int) string {
		if n < 0 {
			return "(" + strconv.Itoa(-n) + ")"
		}
		return strconv.Itoa(n)
	}
	if a.slashed {
		return part(a.parts[0]) + "/" + part(a.parts[1])
	}
	return part(a.parts[0])
}

// addUp fills each row's need, and a row of totals for each kind.
func addUp(rows []*form.Row, totals *form.Table) {
	byKind, columns := map[string]*form.Row{}, map[*form.Row][]*form.Row{}
	for _, row := range rows {
		if row.Text("kind")+row.Text("required")+row.Text("have")+row.Text("need") == "" {
			continue
		}
		required, knowsRequired := readAmount(row.Text("required"))
		if have, ok := readAmount(row.Text("have")); ok && knowsRequired && row.Text("required") != "" {
			row.Fill("need", form.Derived(required.plus(have, -1).String()))
		}
		name := cmp.Or(row.Text("kind"), notGiven)
		key := readKind(name).key()
		if byKind[key] == nil {
			byKind[key] = totals.Add(row.Pos)
			byKind[key].Fill("kind", form.Derived(name))
		}
		respell(row, "kind", byKind[key].Text("kind"))
		columns[byKind[key]] = append(columns[byKind[key]], row)
	}
	for total, column := range columns {
		for _, key := range []string{"required", "have", "need"} {
			total.Fill(key, form.Derived(columnTotal(column, key)))
		}
	}
}

func columnTotal(rows []*form.Row, key string) string {
	var total amount
	mark, filled := "", false
	for _, row := range rows {
		a, ok := readAmount(row.Text(key))
		if !ok || key == "need" && row.Text("need") == "" && row.Text("required") != "" {
			mark = Partial
		}
		total, filled = total.plus(a, 1), filled || row.Text(key) != ""
	}
	if !filled && mark == "" {
		return ""
	}
	return total.String() + mark
}

// Work is what the 215 plans for a unit.
type Work struct {
	Unit, Branch, Shift                          string
	Work, Overhead, Equipment, Location, Arrival string
	Resources                                    []Requirement
}

// Requirement is how many of a kind a unit requires. Count is 0 if Required is no plain number.
type Requirement struct {
	Kind, Required string
	Count          int
}

// Planned returns a unit's rows of a resolved plan's 215. The name may end with a shift.
func Planned(p *plan.Plan, unit string) (Work, bool) {
	all := &band{}
	for _, b := range bandsOf(p.Form("215").Table("assignments")) {
		if b.unit != "" && (sameUnit(b.unit, unit) || sameUnit(unit, b.unit) || sameUnit(unit, b.unit+" "+b.shift)) {
			if all.rows == nil {
				all.unit, all.shift = b.unit, b.shift
			}
			if org.SameShift(all.shift, b.shift) {
				all.rows = append(all.rows, b.rows...)
			}
		}
	}
	work := Work{Unit: all.unit, Branch: all.text("branch"), Shift: all.shift, Work: all.text("work"), Overhead: all.text("overhead"),
		Equipment: all.text("equipment"), Location: all.text("location"), Arrival: all.text("arrival")}
	for _, row := range all.rows {
		if row.Text("required") != "" {
			count, _ := value.ParseCount(row.Text("required"))
			work.Resources = append(work.Resources, Requirement{row.Text("kind"), row.Text("required"), count})
		}
	}
	return work, all.rows != nil
}

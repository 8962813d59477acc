package resolve

import (
	"cmp"

	"iap/internal/form"
	"iap/internal/plan"
	"iap/internal/value"
)

// tally is the count behind one row of the 209's resource commitment summary.
type tally struct {
	row            *form.Row
	count, persons form.Total
}

// tallies finds or adds a table's rows by a key.
type tallies struct {
	table *form.Table
	byKey map[string]*tally
	list  []*tally
}

func newTallies(table *form.Table, key func(*form.Row) string) *tallies {
	t := &tallies{table: table, byKey: map[string]*tally{}}
	for _, row := range table.Entries() {
		t.list = append(t.list, &tally{row: row})
		t.byKey[key(row)] = t.list[len(t.list)-1]
	}
	return t
}

func (t *tallies) of(key string, from *form.Row) *tally {
	if t.byKey[key] == nil {
		t.byKey[key] = &tally{row: t.table.Add(from.Pos)}
		t.list = append(t.list, t.byKey[key])
	}
	return t.byKey[key]
}

// settle fills a cell with its count, and returns what the cell then adds to a total.
func settle(row *form.Row, key string, counted form.Total) form.Total {
	if typed := row.Get(key); typed.Text != "" {
		counted = typed.AsTotal()
	}
	row.Fill(key, counted.Marked())
	return counted
}

const notGiven = "Not given"

// commitment counts the resources on the incident by agency and kind, for the 209's blocks 48 to 52.
func commitment(p *plan.Plan, f *form.Form) {
	agencyOf := func(row *form.Row) string { return cmp.Or(row.Text("agency"), notGiven) }
	kindName := func(row *form.Row) string { return cmp.Or(kindInWords(row.Text("kind")), notGiven) }
	agencyKey := func(row *form.Row) string { return value.NameKey(agencyOf(row)) }
	kindKey := func(row *form.Row) string { return readKind(kindName(row)).key() }
	cellKey := func(row *form.Row) string { return agencyKey(row) + "\n" + kindKey(row) }
	cells := newTallies(f.Table("resources"), cellKey)
	agencies := newTallies(f.Table("agencies"), agencyKey)
	kinds := newTallies(f.Table("totals"), kindKey)
	agency := func(row *form.Row) *tally {
		t := agencies.of(agencyKey(row), row)
		t.row.Fill("agency", form.Derived(agencyOf(row)))
		return t
	}

	// An agency's count is its single people, and its persons those who come with a resource.
	for _, r := range p.Roster.Resources {
		if r.Status == plan.Released || r.Status == plan.Expected || r.MemberOf != nil {
			continue
		}
		own := agency(r.Row)
		if readKind(r.Row.Text("kind")).card == personnelCard {
			own.count.Add(cmp.Or(r.Row.Get("persons").AsTotal(), form.TotalOf(1)))
			continue
		}
		cell := cells.of(cellKey(r.Row), r.Row)
		cell.row.Fill("kind", form.Derived(kindName(r.Row)))
		cell.row.Fill("agency", own.row.Get("agency"))
		cell.count.Add(form.TotalOf(1))
		cell.persons.Add(r.Persons)
	}
	for _, cell := range cells.list {
		own := agency(cell.row)
		column := kinds.of(kindKey(cell.row), cell.row)
		column.row.Fill("kind", form.Derived(kindName(cell.row)))
		// The view finds a cell's line and column by these two, so they are spelled one way.
		respell(cell.row, "agency", own.row.Text("agency"))
		respell(cell.row, "kind", column.row.Text("kind"))
		persons := settle(cell.row, "persons", cell.persons)
		column.count.Add(settle(cell.row, "count", cell.count))
		column.persons.Add(persons)
		own.persons.Add(persons)
	}
	for _, column := range kinds.list {
		settle(column.row, "count", column.count)
		settle(column.row, "persons", column.persons)
	}
	var additional, everyone form.Total
	for _, own := range agencies.list {
		single := settle(own.row, "additional", own.count)
		own.persons.Add(single)
		additional.Add(single)
		everyone.Add(settle(own.row, "total", own.persons))
	}
	f.Fill("total_additional", additional.Marked())
	f.Fill("total_personnel", everyone.Marked())
}

func respell(row *form.Row, key, text string) {
	v := row.Get(key)
	v.Derived = !v.Typed()
	v.Text = text
	row.Set(key, v)
}

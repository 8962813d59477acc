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
	count, persons sum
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
func settle(row *form.Row, key string, counted sum) sum {
	if typed := row.Text(key); typed != "" {
		counted = sum{}
		counted.add(typed)
	}
	row.Fill(key, counted.marked())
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
	cells, agencies, kinds := newTallies(f.Table("resources"), cellKey), newTallies(f.Table("agencies"), agencyKey), newTallies(f.Table("totals"), kindKey)
	agency := func(row *form.Row) *tally {
		t := agencies.of(agencyKey(row), row)
		t.row.Fill("agency", form.Derived(agencyOf(row)))
		return t
	}

	// An agency's count is its single people, and its persons those who come with a resource.
	for _, r := range p.Roster.Resources {
		if r.Status == plan.Released {
			continue
		}
		own := agency(r.Row)
		if readKind(r.Row.Text("kind")).card == personnelCard {
			own.count.add(cmp.Or(r.Row.Text("persons"), "1"))
			continue
		}
		cell := cells.of(cellKey(r.Row), r.Row)
		cell.row.Fill("kind", form.Derived(kindName(r.Row)))
		cell.row.Fill("agency", own.row.Get("agency"))
		cell.count.add("1")
		cell.persons.add(cmp.Or(r.Row.Text("persons"), notGiven))
	}
	for _, cell := range cells.list {
		own, column := agency(cell.row), kinds.of(kindKey(cell.row), cell.row)
		column.row.Fill("kind", form.Derived(kindName(cell.row)))
		// The view finds a cell's line and column by these two, so they are spelt one way.
		respell(cell.row, "agency", own.row.Text("agency"))
		respell(cell.row, "kind", column.row.Text("kind"))
		persons := settle(cell.row, "persons", cell.persons)
		column.count.include(settle(cell.row, "count", cell.count))
		column.persons.include(persons)
		own.persons.include(persons)
	}
	for _, column := range kinds.list {
		settle(column.row, "count", column.count)
		settle(column.row, "persons", column.persons)
	}
	var additional, everyone sum
	for _, own := range agencies.list {
		single := settle(own.row, "additional", own.count)
		own.persons.include(single)
		additional.include(single)
		everyone.include(settle(own.row, "total", own.persons))
	}
	f.Fill("total_additional", additional.marked())
	f.Fill("total_personnel", everyone.marked())
}

func respell(row *form.Row, key, text string) {
	v := row.Get(key)
	v.Text, v.Derived = text, !v.Typed()
	row.Set(key, v)
}

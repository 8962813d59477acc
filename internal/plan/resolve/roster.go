package resolve

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"iap/internal/form"
	"iap/internal/plan"
	"iap/internal/value"
)

// checkInLists lets a link lead to each row of a 211, and notes on it what the 210s and 221s have changed.
// The 211's own cells stay as typed: its `now` and `now_at` cells say what is new.
func checkInLists(p *plan.Plan) {
	for _, page := range p.PagesOf("211") {
		for i, row := range page.Form.Table("resources").Entries() {
			row.Anchor = "resource-" + strconv.Itoa(i+1)
		}
	}
	for _, m := range p.Roster.Moves {
		if m.Row != nil {
			m.Row.Anchor = m.Link.Anchor
		}
	}
	for _, r := range p.Roster.Resources {
		before := r.CheckIn()
		for _, m := range r.Moves {
			if m.Row != nil {
				m.Row.Fill("from", form.Derived(value.Joined(", ", before.Place.Text, before.Status.Text)))
			}
			after := before.After(m.Change)
			if after.Status.Text != before.Status.Text {
				r.Row.Set("now", changeNote(r.CheckIn().Status, after.Status, m))
			}
			if after.Place.Text != before.Place.Text {
				r.Row.Set("now_at", changeNote(r.CheckIn().Place, after.Place, m))
			}
			before = after
		}
	}
}

// changeNote returns a new value as a link to the move that gave it. It is empty if the value is back to the 211's.
func changeNote(checkIn, now form.Value, m *plan.Move) form.Value {
	if strings.EqualFold(now.Text, checkIn.Text) {
		return form.Value{}
	}
	return form.Value{Text: "Now " + now.Text, Pos: now.Pos, Link: m.Link, Derived: true}
}

// mentioned returns the resource that a form other than a 204 names, or nil, and records the mention for the checks.
func mentioned(p *plan.Plan, row *form.Row, name form.Value) *plan.Resource {
	use := plan.Use[*plan.Resource]{Row: row, Name: name, Match: p.Directory.Resource(name.Text)}
	p.Roster.Mentions = append(p.Roster.Mentions, use)
	return use.Of
}

// rosterRow is a row of a form that lists every resource. Its resource is nil if the 211 lacks it.
type rosterRow struct {
	*form.Row
	resource *plan.Resource
}

// rosterRows gives a form's table a row for each resource, in the 211's order, filled from the 211.
// A typed row is that of the resource that it names. One that names none comes last.
func rosterRows(p *plan.Plan, f *form.Form, key string) []rosterRow {
	table := f.Table(key)
	typed := map[*plan.Resource][]*form.Row{}
	for _, row := range table.Rows {
		r := mentioned(p, row, row.Get("id"))
		typed[r] = append(typed[r], row)
	}
	var all []rosterRow
	for _, r := range p.Roster.Resources {
		rows := typed[r]
		if rows == nil && r.MemberOf == nil && listsEverything(f) {
			rows = []*form.Row{table.NewRow(r.Row.Pos)}
		}
		for _, row := range rows {
			name := row.Get("id")
			row.Set("id", form.Value{Text: cmp.Or(r.Name, name.Text), Pos: name.Pos, Derived: name.Text == ""})
			fillRow(row, r.Row, "211")
			all = append(all, rosterRow{row, r})
		}
	}
	for _, row := range typed[nil] {
		all = append(all, rosterRow{Row: row})
	}
	table.Rows = make([]*form.Row, len(all))
	for i, row := range all {
		table.Rows[i] = row.Row
	}
	return all
}

// whereabouts returns a resource's places and its status. The 204s overrule a move from before the
// period, because they were written after it.
func whereabouts(p *plan.Plan, r *plan.Resource) (places []string, status string) {
	now := r.Standing()
	movedInPeriod := slices.ContainsFunc(r.Moves, func(m *plan.Move) bool {
		return m.Change.Place.Text != "" && !m.At.At.Before(p.Period.Start.At)
	})
	switch {
	case r.Status == plan.Released:
		return []string{"Released"}, now.Status.Text
	case !movedInPeriod && len(r.Assignments) > 0:
		for _, a := range r.Assignments {
			if !slices.Contains(places, a.Page.Subject) {
				places = append(places, a.Page.Subject)
			}
		}
		return places, cmp.Or(now.Status.Text, string(plan.Assigned))
	}
	return []string{placeName(p, now.Place.Text)}, now.Status.Text
}

// placeName spells a unit as its 204 or the 203 does, so that "Div A" and "Division A" are one place.
func placeName(p *plan.Plan, typed string) string {
	unit := p.Directory.Unit(typed)
	switch own := unit.Own(); {
	case len(own) == 1:
		return own[0].Page.Subject
	case unit.Of != nil && unit.Shift == "":
		return unit.Of.Name
	}
	return typed
}

package resolve

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"iap/internal/diag"
	"iap/internal/form"
	"iap/internal/plan"
	"iap/internal/value"
)

func roster(p *plan.Plan) {
	for _, page := range p.PagesOf("211") {
		for i, row := range page.Form.Table("resources").Entries() {
			r := &plan.Resource{Name: row.Text("id"), Status: status(row.Get("status"), &p.Diags), Row: row}
			row.Anchor = "resource-" + strconv.Itoa(i+1)
			p.Roster.Resources = append(p.Roster.Resources, r)
			p.Roster.Index.Add(r.Name, r)
			p.Roster.Orders.Add(row.Text("order"), r)
		}
	}
}

var statuses = []string{"assigned", "available", "out of service", "O/S Rest", "O/S Mech", "O/S Pers", "released"}

// StatusOf returns the status that text starts with, or "".
func StatusOf(text string) plan.Status {
	key := value.HeadingKey(text)
	starts := func(prefix string) bool { return strings.HasPrefix(key, prefix) }
	switch {
	case starts("assigned"):
		return plan.Assigned
	case starts("available"), key == "avail":
		return plan.Available
	case starts("unavail"), starts("notavail"), starts("outofservice"), starts("oos"), key == "os", starts("osrest"), starts("osmech"), starts("ospers"), starts("osetr"):
		return plan.OutOfService
	case hasAny(wordsOf(text), "pending", "planned", "requested", "tentative"):
		return ""
	case starts("released"), starts("demob"):
		return plan.Released
	}
	return ""
}

func status(v form.Value, d *diag.List) plan.Status {
	s := StatusOf(v.Text)
	if s == "" && value.HeadingKey(v.Text) != "" {
		d.Warn(v.Pos, diag.BadStatus, fmt.Sprintf("%q is not a status, so the resource's availability is not checked", v.Text),
			diag.DidYouMean(v.Text, statuses, "the statuses are "+diag.Quoted(statuses)))
	}
	return s
}

// findResource returns the resource with this name, or else with this order number.
func findResource(p *plan.Plan, name form.Value) (r *plan.Resource, ambiguous bool) {
	where := func(r *plan.Resource) diag.Pos { return r.Row.Pos }
	// An exact order number beats a name that only nearly matches: "E-1" is not the engine "E1".
	if byOrder := p.Roster.Orders.One(name.Text); byOrder != nil && byOrder.Row.Text("order") == name.Text {
		if byName := p.Roster.Index.One(name.Text); byName == nil || byName.Name != name.Text {
			return byOrder, false
		}
	}
	if r, ambiguous = find(&p.Roster.Index, name, where, &p.Diags); r != nil || ambiguous {
		return r, ambiguous
	}
	return find(&p.Roster.Orders, name, where, &p.Diags)
}

// checkedIn returns the resource that a form other than a 204 names. Where there is a 211, it
// warns of one that is not on it.
func checkedIn(p *plan.Plan, name form.Value) *plan.Resource {
	r, ambiguous := findResource(p, name)
	if r == nil && !ambiguous && name.Text != "" && len(p.Roster.Resources) > 0 {
		hint := "add it to the 211, or name it as the 211 does"
		// A search for a near miss reads every name, which is too slow for each row of a long list.
		if len(p.Diags) < 50 {
			hint = diag.DidYouMean(name.Text, p.Roster.Index.Names(), hint)
		}
		p.Diags.Warn(name.Pos, diag.NotCheckedIn, fmt.Sprintf("%q is not on the 211", name.Text), hint)
	}
	return r
}

// rosterRows gives a form's table a row for each resource, in the 211's order, filled from the 211.
// A typed row is that of the resource that it names. One that names none comes last, with a nil resource.
func rosterRows(p *plan.Plan, f *form.Form, key string) []plan.Use[*plan.Resource] {
	table, typed := f.Table(key), map[*plan.Resource][]*form.Row{}
	for _, row := range table.Rows {
		r := checkedIn(p, row.Get("id"))
		typed[r] = append(typed[r], row)
	}
	var uses []plan.Use[*plan.Resource]
	for _, r := range p.Roster.Resources {
		rows := typed[r]
		if rows == nil && unlistedToo(f) {
			rows = []*form.Row{table.NewRow(r.Row.Pos)}
		}
		for _, row := range rows {
			name := row.Get("id")
			row.Set("id", form.Value{Text: cmp.Or(r.Name, name.Text), Pos: name.Pos, Derived: name.Text == ""})
			fillRow(row, r.Row, "211.")
			uses = append(uses, plan.Use[*plan.Resource]{Row: row, Name: name, Of: r})
		}
	}
	for _, row := range typed[nil] {
		uses = append(uses, plan.Use[*plan.Resource]{Row: row, Name: row.Get("id")})
	}
	table.Rows = make([]*form.Row, len(uses))
	for i, use := range uses {
		table.Rows[i] = use.Row
	}
	return uses
}

// resources fills a 204's resources from the 211.
func resources(p *plan.Plan, a *plan.Assignment) {
	for i, row := range a.Page.Form.Table("resources").Entries() {
		use := plan.Use[*plan.Resource]{Row: row, Name: row.Get("id")}
		row.Anchor = "resource-" + strconv.Itoa(i+1)
		use.Of, use.Ambiguous = findResource(p, use.Name)
		if a.Resources = append(a.Resources, use); use.Of == nil {
			continue
		}
		r, name, leader, contact := use.Of, use.Name, row.Text("leader"), row.Get("contact")
		r.Assignments = append(r.Assignments, a)
		if name.Text != r.Name && r.Name != "" {
			if name.Text = r.Name; value.NameKey(use.Name.Text) != value.NameKey(r.Name) {
				name.Text += " (" + r.Row.Text("order") + ")"
			}
			row.Set("id", name)
		}
		fillRow(row, r.Row, "211.")
		// The roster's number is its own leader's. A relief leader would not answer it.
		if listed := r.Row.Text("leader"); leader != "" && listed != "" && value.HeadingKey(leader) != value.HeadingKey(listed) {
			row.Set("contact", contact)
		}
	}
}

package resolve

import (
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

func status(v form.Value, d *diag.List) plan.Status {
	key := value.HeadingKey(v.Text)
	starts := func(prefix string) bool { return strings.HasPrefix(key, prefix) }
	switch {
	case key == "":
		return ""
	case starts("assigned"):
		return plan.Assigned
	case starts("available"), key == "avail":
		return plan.Available
	case starts("outofservice"), starts("oos"), key == "os", starts("osrest"), starts("osmech"), starts("ospers"):
		return plan.OutOfService
	case starts("released"), starts("demob"):
		return plan.Released
	}
	d.Warn(v.Pos, "bad-status", fmt.Sprintf("%q is not a status, so the resource's availability is not checked", v.Text),
		diag.DidYouMean(v.Text, statuses, "the statuses are "+diag.Quoted(statuses)))
	return ""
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

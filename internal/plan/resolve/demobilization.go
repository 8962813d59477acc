package resolve

import (
	"cmp"
	"strings"

	"iap/internal/form"
	"iap/internal/plan"
)

// demobilization fills each 221 from the 211, and the 238 from the 211, the 210s and the 221s.
func (t tracker) demobilization() {
	checkOuts := map[*plan.Resource]*plan.Page{}
	for _, page := range t.PagesOf("221") {
		if r := checkOut(t.Plan, page); r != nil {
			checkOuts[r] = page
		}
	}
	f := t.Form("238")
	if f == nil {
		return
	}
	for _, use := range rosterRows(t.Plan, f, "resources") {
		r := use.Of
		if r == nil {
			continue
		}
		places, _ := t.whereabouts(r)
		use.Row.Fill("assignment", form.Derived(strings.Join(places, "\n")))
		if page := checkOuts[r]; page != nil {
			use.Row.Fill("sent_home", page.Form.Get("released_at"))
			use.Row.SetLink("id", page.Link(""))
		}
		for _, m := range t.moves[r] {
			if r.Status == plan.Released && StatusOf(m.status) == plan.Released && m.row.Text("time") != "" {
				use.Row.Fill("sent_home", form.Derived(m.at.String()))
			}
		}
	}
}

// checkOut fills a 221, and returns the resource that it releases, or nil.
func checkOut(p *plan.Plan, page *plan.Page) *plan.Resource {
	f := page.Form
	name := f.Get("resource")
	if name.Text == "" {
		name = form.Value{Text: plan.Words(f.Name), Pos: f.Pos, Derived: true}
	}
	r := checkedIn(p, name)
	if r != nil {
		name.Text = cmp.Or(r.Name, name.Text)
		for _, field := range f.Def.AllFields() {
			if column, ok := strings.CutPrefix(field.From, "211."); ok {
				f.Fill(field.Key, r.Row.Get(column))
			}
		}
	}
	f.Values["resource"], page.Subject = name, name.Text
	for _, section := range []string{"logistics", "finance", "other", "planning"} {
		for _, row := range f.Table(section).Entries() {
			// The form says "Documentation Leader" for the Documentation Unit Leader.
			title := strings.Replace(strings.Replace(row.Text("unit"), " Unit Leader", " Leader", 1), " Leader", " Unit Leader", 1)
			row.Fill("name", form.Derived(p.Org.Post(title).People.Qualified().Names()))
		}
	}
	return r
}

package resolve

import (
	"cmp"
	"strings"

	"iap/internal/form"
	"iap/internal/plan"
)

// demobilization fills each 221 from the 211, and the 238 from the 211, the 210s and the 221s.
func demobilization(p *plan.Plan) {
	checkOuts := map[*plan.Resource]*plan.Page{}
	for _, page := range p.PagesOf("221") {
		if r := checkOut(p, page); r != nil {
			checkOuts[r] = page
		}
	}
	f := p.Form("238")
	if f == nil {
		return
	}
	for _, row := range rosterRows(p, f, "resources") {
		r := row.resource
		if r == nil {
			continue
		}
		places, _ := whereabouts(p, r)
		row.Fill("assignment", form.Derived(strings.Join(places, "\n")))
		if page := checkOuts[r]; page != nil {
			row.Fill("sent_home", page.Form.Get("released_at"))
			row.SetLink("id", page.Link(""))
		}
		for _, m := range r.Moves {
			if r.Status == plan.Released && plan.StatusOf(m.Change.Status.Text) == plan.Released && m.Time.Text != "" {
				row.Fill("sent_home", form.Derived(m.At.String()))
			}
		}
	}
}

// checkedOut returns the name of the resource that a 221 is for: the one typed, or else its file's.
func checkedOut(f *form.Form) form.Value {
	if name := f.Get("resource"); name.Text != "" {
		return name
	}
	return form.Value{Text: plan.Words(f.Name), Pos: f.Pos, Derived: true}
}

// checkOut fills a 221, and returns the resource that it is for, or nil.
func checkOut(p *plan.Plan, page *plan.Page) *plan.Resource {
	f := page.Form
	name := checkedOut(f)
	r := mentioned(p, nil, name)
	if r != nil {
		name.Text = cmp.Or(r.Name, name.Text)
		for _, field := range f.Def.AllFields() {
			if column, ok := strings.CutPrefix(field.From, "211."); ok {
				f.Fill(field.Key, r.Row.Get(column))
			}
		}
	}
	f.Values["resource"] = name
	page.Subject = name.Text
	for _, section := range []string{"logistics", "finance", "other", "planning"} {
		for _, row := range f.Table(section).Entries() {
			// The form says "Documentation Leader" for the Documentation Unit Leader.
			title := row.Text("unit")
			if !strings.Contains(title, " Unit Leader") {
				title = strings.Replace(title, " Leader", " Unit Leader", 1)
			}
			row.Fill("name", form.Derived(p.Org.Post(title).People.Qualified().Names()))
		}
	}
	return r
}

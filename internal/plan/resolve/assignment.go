package resolve

import (
	"fmt"
	"slices"
	"strconv"

	"iap/internal/diag"
	"iap/internal/form"
	"iap/internal/plan"
	"iap/internal/plan/org"
	"iap/internal/value"
)

// assignmentLists fills in the 204s, and puts their pages in the 203's order.
func assignmentLists(p *plan.Plan) {
	next := 0
	for i, page := range p.Pages {
		if page.ID() == "204" {
			p.Pages[i] = p.Assignments[next].Page
			next++
		}
	}
	for _, a := range p.Assignments {
		nameUnit(a)
		fillPersonnel(p, a)
		fillResources(a)
		fillChannels(p, a)
		anchorRows(a.Page.Form)
	}
	refuseDuplicates(p)
}

func refuseDuplicates(p *plan.Plan) {
	first := map[[2]string]*plan.Assignment{}
	for _, a := range p.Assignments {
		key := [2]string{value.NameKey(a.Unit), org.ShiftKey(p.ShiftOf(a))}
		if first[key] == nil {
			first[key] = a
			continue
		}
		message := fmt.Sprintf("%s has two 204s: this one and %s", a.Page.Subject, first[key].UnitPos.Path())
		p.Diags.Error(a.UnitPos, diag.Duplicate, message, `keep one of them, or give each its shift, as in shift = "Night"`)
		a.Page.Form.Unplaced = append(a.Page.Form.Unplaced, form.Unplaced{Pos: a.UnitPos, Text: message})
	}
}

var unitFields = map[org.UnitKind]string{
	org.Branch: "branch", org.Division: "division", org.Group: "group", org.StagingArea: "staging_area",
}

// nameUnit fills the page's subject and the 204's block 3.
func nameUnit(a *plan.Assignment) {
	f := a.Page.Form
	a.Page.Subject = a.Unit
	if a.Shift != "" {
		a.Page.Subject += " (" + a.Shift + ")"
	}
	// A shift in the file's name counts as typed, so that the form's line for it prints.
	if f.Get("shift").Text != a.Shift {
		f.Values["shift"] = form.Value{Text: a.Shift, Pos: a.UnitPos}
	}

	kind := org.KindOf(a.Unit)
	if a.Post != nil && a.Post.Kind != "" {
		kind = a.Post.Kind
	}
	if branch := a.Post.Branch(); branch != nil {
		f.Fill("branch", form.Derived(branch.UnitName()))
	}
	if above := a.Post.DivisionOrGroup(); above != nil {
		f.Fill(unitFields[above.Kind], form.Derived(above.UnitName()))
	}
	if key := unitFields[kind]; key != "" && f.Get(key).Text == "" || key == "branch" {
		f.Fill(key, form.Derived(a.Unit))
	} else if value.NameKey(f.Get(key).Text) != value.NameKey(a.Unit) {
		// The author named the unit, so it prints although the form has no line for it.
		f.Values["other_unit"] = form.Value{Text: a.Unit, Pos: a.UnitPos}
	}
	if above := a.Post.DivisionOrGroup(); above != nil {
		f.Fill("division_group", form.Derived(above.UnitName()+", "+a.Unit))
	} else if kind != org.Branch {
		f.Fill("division_group", form.Derived(a.Unit))
	}
}

// chief is a line of the 204's Operations Personnel. Its post is nil if the 203 has none for it.
type chief struct {
	title string
	post  *org.Post
}

// chiefsOf returns a unit's chain of command, from the top.
func chiefsOf(p *plan.Plan, a *plan.Assignment) []chief {
	const supervisor = "Division/Group Supervisor"
	chiefs := []chief{{"Operations Section Chief", p.Org.Post(org.Operations)}, {"Branch Director", a.Post.Branch()}}
	if above := a.Post.DivisionOrGroup(); above != nil {
		chiefs = append(chiefs, chief{supervisor, above})
	}
	switch {
	case a.Post == a.Post.Branch():
		return append(chiefs, chief{title: supervisor})
	case a.Post.Kind == org.Division || a.Post.Kind == org.Group:
		return append(chiefs, chief{supervisor, a.Post})
	}
	return append(chiefs, chief{a.Post.Title, a.Post})
}

// fillPersonnel fills the 204's chiefs from the 203. A typed row stands in for the one of its position.
func fillPersonnel(p *plan.Plan, a *plan.Assignment) {
	table := a.Page.Form.Table("personnel")
	typed := table.Rows
	table.Rows = nil
	for _, line := range chiefsOf(p, a) {
		row := table.NewRow(a.UnitPos)
		if i := slices.IndexFunc(typed, func(r *form.Row) bool { return samePosition(r.Text("position"), line.title) }); i >= 0 {
			row = typed[i]
			typed = slices.Delete(typed, i, i+1)
		}
		row.Set("position", form.Derived(line.title))
		table.Rows = append(table.Rows, row)
		if line.post != nil {
			fillPeople(p, row, "contact", line.post.People.On(a.Shift))
		}
	}
	for _, row := range typed {
		fillPeople(p, row, "contact", p.Org.Post(row.Text("position")).People.On(a.Shift))
		table.Rows = append(table.Rows, row)
	}
}

func samePosition(a, b string) bool {
	return value.HeadingKey(a) == value.HeadingKey(b) || org.Lookup(a) != nil && org.Lookup(a) == org.Lookup(b)
}

// fillPeople fills a row's name, and its phone number under phoneKey. A typed name takes only that person's own number.
func fillPeople(p *plan.Plan, row *form.Row, phoneKey string, people org.People) {
	if name := row.Text("name"); name != "" {
		people = p.Directory.People(name)
		if len(people) > 1 {
			people = nil
		}
	}
	row.Fill("name", people.Value("name", people.Names()))
	row.Fill(phoneKey, people.Value("phone", people.Phones()))
}

// fillResources fills a 204's resources from the 211.
func fillResources(a *plan.Assignment) {
	for i, use := range a.Resources {
		use.Row.Anchor = "resource-" + strconv.Itoa(i+1)
		r := use.Of
		if r == nil {
			continue
		}
		if r.Name != "" && use.Name.Text != r.Name {
			name := form.Value{Text: r.Name, Pos: use.Name.Pos, Derived: true}
			if value.NameKey(use.Name.Text) != value.NameKey(r.Name) {
				name.Text += " (" + r.Order + ")"
			}
			use.Row.Set("id", name)
		}
		leader := use.Row.Text("leader")
		typedContact := use.Row.Get("contact")
		fillRow(use.Row, r.Row, "211")
		// The roster's number is its own leader's. A relief leader would not answer it.
		if leader != "" && r.Leader != "" && value.HeadingKey(leader) != value.HeadingKey(r.Leader) {
			use.Row.Set("contact", typedContact)
		}
	}
}

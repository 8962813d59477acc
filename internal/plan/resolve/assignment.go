package resolve

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"iap/internal/diag"
	"iap/internal/form"
	"iap/internal/plan"
	"iap/internal/plan/org"
	"iap/internal/value"
)

func assignments(p *plan.Plan) unitIndex {
	for _, page := range p.PagesOf("204") {
		p.Assignments = append(p.Assignments, identify(p, page))
	}
	sortByOrganization(p)
	refuseDuplicates(p)
	units := indexUnits(p)
	var audiences []audience
	for _, channel := range p.Radio.Channels {
		audiences = append(audiences, audienceOf(p, units, channel.Row.Text("assignment")))
	}
	for _, a := range p.Assignments {
		unitBlock(a)
		personnel(p, a)
		unknownShift(p, a)
		resources(p, a)
		channels(p, a, audiences)
		anchorRows(a.Page.Form)
	}
	unreadAudiences(p, units, audiences)
	anchorRows(p.Form("206"))
	linkChannelsBack(p, audiences)
	return units
}

// identify finds the unit and shift that a 204 is for.
func identify(p *plan.Plan, page *plan.Page) *plan.Assignment {
	f := page.Form
	unit, shift := f.Get("unit"), f.Get("shift").Text
	if unit.Text == "" {
		unit = form.Value{Text: plan.Words(f.Name), Pos: f.Pos}
		// 204-division-a-night.md is Division A's, for the night shift.
		if i := strings.LastIndex(unit.Text, " "); i > 0 && len(p.Org.Units.Find(unit.Text)) == 0 {
			last := unit.Text[i+1:]
			if shift != "" && org.SameShift(last, shift) || shift == "" && (last == "Day" || last == "Night") && p.Org.Units.One(unit.Text[:i]) != nil {
				unit.Text = unit.Text[:i]
				if shift == "" {
					shift, f.Values["shift"] = last, form.Value{Text: last, Pos: f.Pos}
				}
			}
		}
	}
	a := &plan.Assignment{Page: page, Unit: unit.Text, UnitPos: unit.Pos, Shift: shift}
	a.Post, _ = find(&p.Org.Units, unit, func(post *org.Post) diag.Pos { return post.Pos }, &p.Diags)
	if a.Post == nil && f.Get("unit").Text == "" {
		// 204-a.md and 204-structure.md leave the kind of unit unsaid.
		for _, name := range []string{"Division " + unit.Text, unit.Text + " Group"} {
			if post := p.Org.Units.One(name); post != nil && a.Post == nil {
				a.Post = post
			}
		}
	}
	if standard := p.Org.Post(unit.Text); a.Post == nil && len(standard.People) > 0 && org.KindOf(standard.Title) != org.OtherUnit {
		a.Post = standard // such as the Air Operations Branch
	} else if a.Post != nil {
		a.Unit = a.Post.UnitName()
	}
	if page.Subject = a.Unit; shift != "" {
		page.Subject += " (" + shift + ")"
	}
	return a
}

// sortByOrganization puts the 204s in the 203's order, and those that it lacks after them.
func sortByOrganization(p *plan.Plan) {
	rank := map[*org.Post]int{}
	for i, post := range p.Org.UnitPosts() {
		rank[post] = i - len(p.Org.People) - 1
	}
	slices.SortStableFunc(p.Assignments, func(a, b *plan.Assignment) int { return rank[a.Post] - rank[b.Post] })
	next := 0
	for i, page := range p.Pages {
		if page.ID() == "204" {
			p.Pages[i] = p.Assignments[next].Page
			next++
		}
	}
}

func refuseDuplicates(p *plan.Plan) {
	byUnit := map[string][]*plan.Assignment{}
	for _, a := range p.Assignments {
		key := value.NameKey(a.Unit)
		for _, other := range byUnit[key] {
			if org.SameShift(p.ShiftOf(a), p.ShiftOf(other)) {
				message := fmt.Sprintf("%s has two 204s: this one and %s", a.Page.Subject, other.UnitPos.Path())
				p.Diags.Error(a.UnitPos, diag.Duplicate, message, `keep one of them, or give each its shift, as in shift = "Night"`)
				a.Page.Form.Unplaced = append(a.Page.Form.Unplaced, form.Unplaced{Pos: a.UnitPos, Text: message})
				break
			}
		}
		byUnit[key] = append(byUnit[key], a)
	}
}

var unitFields = map[org.UnitKind]string{
	org.Branch: "branch", org.Division: "division", org.Group: "group", org.StagingArea: "staging_area",
}

// unitBlock fills the 204's block 3.
func unitBlock(a *plan.Assignment) {
	f, kind := a.Page.Form, org.KindOf(a.Unit)
	if a.Post != nil && a.Post.Kind != "" {
		kind = a.Post.Kind
	}
	if branch := a.Post.Branch(); branch != nil {
		f.Fill("branch", form.Derived(branch.UnitName()))
	}
	if key := unitFields[kind]; key != "" && f.Get(key).Text == "" || key == "branch" {
		f.Fill(key, form.Derived(a.Unit))
	} else if value.NameKey(f.Get(key).Text) != value.NameKey(a.Unit) {
		// The author named the unit, so it prints although the form has no line for it.
		f.Values["other_unit"] = form.Value{Text: a.Unit, Pos: a.UnitPos}
	}
	if kind != org.Branch {
		f.Fill("division_group", form.Derived(a.Unit))
	}
}

// personnel fills the 204's chiefs from the 203. A typed row stands in for the one of its position.
func personnel(p *plan.Plan, a *plan.Assignment) {
	table := a.Page.Form.Table("personnel")
	typed, supervisor := table.Rows, "Division/Group Supervisor"
	own := a.Post
	if own == a.Post.Branch() {
		own = nil
	} else if own.Kind != org.Division && own.Kind != org.Group {
		supervisor = own.Title
	}
	table.Rows = nil
	for _, line := range []struct {
		title string
		post  *org.Post
	}{{"Operations Section Chief", p.Org.Post(org.Operations)}, {"Branch Director", a.Post.Branch()}, {supervisor, own}} {
		row := table.NewRow(a.UnitPos)
		if i := slices.IndexFunc(typed, func(r *form.Row) bool { return samePosition(r.Text("position"), line.title) }); i >= 0 {
			row = typed[i]
			typed = slices.Delete(typed, i, i+1)
		}
		row.Set("position", form.Derived(line.title))
		if table.Rows = append(table.Rows, row); line.post != nil {
			fillPeople(p, row, line.post.People.On(a.Shift))
		}
	}
	for _, row := range typed {
		fillPeople(p, row, p.Org.Post(row.Text("position")).People.On(a.Shift))
		table.Rows = append(table.Rows, row)
	}
}

// unknownShift warns of a shift that the 203 does not have, where that leaves a chief's line empty.
func unknownShift(p *plan.Plan, a *plan.Assignment) {
	emptied := func(post *org.Post) bool {
		return post != nil && len(post.People) > 0 && len(post.People.On(a.Shift)) == 0
	}
	if !slices.ContainsFunc([]*org.Post{p.Org.Post(org.Operations), a.Post.Branch(), a.Post}, emptied) {
		return
	}
	var shifts []string
	for _, person := range p.Org.People {
		if org.SameShift(person.Shift, a.Shift) {
			return
		}
		if person.Shift != "" && !slices.Contains(shifts, person.Shift) {
			shifts = append(shifts, person.Shift)
		}
	}
	p.Diags.Warn(a.Page.Form.Get("shift").Pos, diag.UnknownShift, fmt.Sprintf("nobody in the 203 has the shift %q, so this 204 lacks some of its chiefs", a.Shift),
		diag.DidYouMean(a.Shift, shifts, "the 203 has "+diag.Quoted(shifts)))
}

func samePosition(a, b string) bool {
	return value.HeadingKey(a) == value.HeadingKey(b) || org.Lookup(a) != nil && org.Lookup(a) == org.Lookup(b)
}

// fillPeople fills a row's name and contact. A typed name takes only that person's own number.
func fillPeople(p *plan.Plan, row *form.Row, people org.People) {
	if name := row.Text("name"); name != "" {
		if people = p.Org.Called(name); len(people) > 1 {
			people = nil
		}
	}
	row.Fill("name", form.Derived(people.Names()))
	row.Fill("contact", form.Derived(people.Phones()))
}

// anchorRows lets a search land on any row of a form.
func anchorRows(f *form.Form) {
	if f == nil {
		return
	}
	for key, table := range f.Tables {
		for i, row := range table.Entries() {
			if row.Anchor == "" {
				row.Anchor = key + "-" + strconv.Itoa(i+1)
			}
		}
	}
}

package resolve

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"iap/internal/form"
	"iap/internal/plan"
	"iap/internal/plan/org"
)

// list writes the organization into the 203's printed blocks.
type list struct {
	plan    *plan.Plan
	form    *form.Form
	byPost  map[*org.Post][]*plan.Assignment
	anchors int
}

// organizationList lays the 203's flat table out as the form's blocks.
func organizationList(p *plan.Plan) {
	l := &list{plan: p, form: p.Form("203"), byPost: map[*org.Post][]*plan.Assignment{}}
	if l.form == nil {
		return
	}
	for _, a := range p.Assignments {
		l.byPost[a.Post] = append(l.byPost[a.Post], a)
	}
	l.post(l.form.Table("command"), p.Org.Command, true)
	for _, post := range p.Org.Command.Below {
		sections := map[string]string{org.Operations: "operations", org.Planning: "planning", org.Logistics: "logistics", org.Finance: "finance"}
		switch {
		case post.Is(org.AgencyRep):
			l.representatives(post)
		case post.Position != nil && !post.Second && sections[post.Position.Code] != "":
			table := l.form.Table(sections[post.Position.Code])
			l.post(table, post, true)
			l.below(table, post)
		default:
			l.branchOut(l.form.Table("command"), post)
		}
	}
	other := l.form.Table("other")
	for _, post := range p.Org.Unplaced {
		other.Pos = post.Pos // so that this spare block prints
		l.branchOut(other, post)
	}
}

func (l *list) representatives(post *org.Post) {
	table := l.form.Table("agencies")
	for _, person := range post.People {
		row := table.Add(person.Row.Pos)
		l.people(row, org.People{person})
		row.Fill("unit", person.Row.Get("unit"))
	}
	l.below(l.form.Table("command"), post)
}

func (l *list) branchOut(table *form.Table, post *org.Post) {
	isBranch := post.Kind == org.Branch || post.Is(org.AirOperations) || post.Is("SUBD") || post.Is("SVBD")
	if isBranch {
		name := cmp.Or(post.UnitName(), strings.TrimSuffix(post.Title, " Director"))
		table.Add(post.Pos).Heading = form.Value{Text: name, Derived: true, Link: l.link(post)}
	}
	l.post(table, post, post.Kind == org.Branch)
	l.below(table, post)
}

func (l *list) below(table *form.Table, post *org.Post) {
	isOperations := post.Is(org.Operations)
	has := func(kinds ...org.UnitKind) bool {
		return slices.ContainsFunc(post.Below, func(p *org.Post) bool { return slices.Contains(kinds, p.Kind) })
	}
	needsStaging := isOperations && !has(org.StagingArea)
	for _, below := range post.Below {
		if needsStaging && !below.Second {
			table.Add(post.Pos).Set("position", form.Derived("Staging Area"))
			needsStaging = false
		}
		if isOperations && below.Is(org.AirOperations) && !has(org.Branch, org.Division, org.Group) {
			blankBranches(table)
		}
		l.branchOut(table, below)
	}
}

// blankBranches gives a 203 with no units the printed form's lines to write them on.
func blankBranches(table *form.Table) {
	for range 3 {
		table.Add(table.Pos).Heading = form.Derived("Branch")
		for _, label := range append([]string{"Branch Director", "Deputy"}, slices.Repeat([]string{"Division/Group"}, 4)...) {
			table.Add(table.Pos).Set("position", form.Derived(label))
		}
	}
}

// post writes a post's row, if it is held or the printed form always has it.
func (l *list) post(table *form.Table, post *org.Post, withDeputy bool) {
	label := post.Title
	switch {
	case post.Second && strings.HasPrefix(post.Title, "Deputy"):
		label = "Deputy"
	case post.Second:
	case post.Is(org.Supervisor):
		label = "Division/Group"
	case post.Is(org.StagingManager):
		label = "Staging Area"
	case post.Position != nil && post.Position.Label != "":
		label = post.Position.Label
	case post.Pos.File == nil:
		return
	}
	row := table.Add(post.Pos)
	row.Set("position", form.Derived(post.Label(label)))
	if post.Kind != org.Branch && !post.Is(org.AirOperations) {
		row.Set("unit", form.Value{Text: post.UnitName(), Derived: true, Link: l.link(post)})
	}
	l.people(row, post.People)
	if uses := l.byPost[post]; len(uses) > 1 {
		for _, a := range uses {
			row.UsedBy = append(row.UsedBy, a.Page.Link(""))
		}
	}
	if withDeputy && !slices.ContainsFunc(post.Below, func(p *org.Post) bool { return p.Second && strings.HasPrefix(p.Title, "Deputy") }) {
		table.Add(post.Pos).Set("position", form.Derived("Deputy"))
	}
}

func (l *list) people(row *form.Row, people org.People) {
	if len(people) == 0 {
		return
	}
	l.anchors++
	row.Anchor = "post-" + strconv.Itoa(l.anchors)
	row.Set("name", form.Derived(people.Names()))
	row.Set("agency", form.Derived(people.Agencies()))
	row.Set("phone", form.Derived(people.Phones()))
	row.Set("more", form.Derived(people.Added()))
}

func (l *list) link(post *org.Post) *form.Link {
	if uses := l.byPost[post]; len(uses) > 0 {
		return uses[0].Page.Link("")
	}
	return nil
}

package editor

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"iap/internal/diag"
	"iap/internal/form"
	"iap/internal/plan"
	"iap/internal/plan/org"
	"iap/internal/plan/resolve"
)

// resourcesKey is the table of resources, on a 204 and on the 211.
const resourcesKey = "resources"

type rackView struct {
	// Columns starts with the unassigned resources.
	Columns              []*rackColumn
	HasRoster            bool
	Roster, Organization string
}

// rackColumn has no Stem if its unit has no 204 yet.
type rackColumn struct {
	ID, Stem, Unit       string
	Title, Href, Summary string
	Cards                []card

	persons form.Total
}

type card struct{ ID, Name, Detail, Flag, Color string }

// cardColors are those of the ICS 219 cards.
var cardColors = map[string]string{"Crew/Team": "green", "Engine": "rose", "Helicopter": "blue", "Personnel": "white",
	"Fixed-Wing": "orange", "Equipment": "yellow", "Miscellaneous Equipment/Task Force": "tan"}

func showRack(r *request) error {
	p := r.compile().Checked()
	view := rackView{HasRoster: len(p.Roster.Resources) > 0, Roster: r.addressOrBoard(p, "211"), Organization: r.addressOrBoard(p, "203")}
	ids := map[string]bool{}
	unassigned := &rackColumn{ID: "unassigned", Title: "Unassigned"}
	for _, resource := range p.Roster.Resources {
		if len(resource.Assignments) == 0 && resource.Status != plan.Released {
			unassigned.add(ids, resource.Name, resource.Row, resource)
		}
	}
	view.Columns = append(view.Columns, unassigned)
	for _, a := range p.Assignments {
		column := &rackColumn{ID: "unit-" + digest(a.Page.Subject), Stem: a.Page.Stem, Unit: a.Page.Subject, Title: a.Page.Subject, Href: r.addressOf(a.Page)}
		for _, use := range a.Resources {
			column.add(ids, use.Name.Text, use.Row, use.Of)
		}
		view.Columns = append(view.Columns, column)
	}
	for _, post := range p.Org.UnitPosts() {
		has204 := slices.ContainsFunc(p.Assignments, func(a *plan.Assignment) bool { return a.Post == post })
		if name := post.UnitName(); !has204 && post.Kind != org.Branch {
			view.Columns = append(view.Columns, &rackColumn{ID: "unit-" + digest(name), Unit: name, Title: name, Summary: "Its first card starts its 204"})
		}
	}
	for _, column := range view.Columns {
		persons := ""
		if column.persons.Counted > 0 {
			persons = diag.Plural(column.persons.Sum, "person")
		}
		if persons != "" && column.persons.LeftOut > 0 {
			persons = "at least " + persons
		}
		column.Summary = cmp.Or(column.Summary, joined(diag.Plural(len(column.Cards), "resource"), persons))
	}
	return r.render("rack.html", "T-card rack", view)
}

func (r *request) addressOrBoard(p *plan.Plan, id string) string {
	if page := p.First(id); page != nil {
		return r.addressOf(page)
	}
	return r.address("")
}

// add puts a card in the column. resource is nil for a name that the 211 lacks.
func (c *rackColumn) add(ids map[string]bool, name string, row *form.Row, resource *plan.Resource) {
	if name == "" {
		return
	}
	persons := row.Get("persons")
	c.persons.Add(persons.AsRequiredTotal())
	added := card{ID: "card-" + freeID(ids, name), Name: name, Detail: row.Text("leader"), Color: "purple"}
	if count, ok := persons.Count(); ok {
		added.Detail = joined(added.Detail, diag.Plural(count, "person"))
	}
	switch {
	case resource == nil:
		added.Flag = "Not on the 211"
	case resource.Status == plan.OutOfService, resource.Status == plan.Released:
		added.Flag = strings.TrimSuffix(sentence(string(resource.Status)), ".")
	case len(resource.Assignments) > 1:
		added.Flag = fmt.Sprintf("On %d 204s", len(resource.Assignments))
	}
	if resource != nil {
		added.Color = cmp.Or(cardColors[resolve.CardOf(resource.Row)], added.Color)
	}
	c.Cards = append(c.Cards, added)
}

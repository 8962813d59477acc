package resolve

import (
	"cmp"
	"strconv"
	"strings"

	"iap/internal/form"
	"iap/internal/plan"
	"iap/internal/value"
)

// cards makes the 219's T-cards from the roster.
func cards(p *plan.Plan) {
	page := p.First("219")
	if page == nil {
		return
	}
	for i, row := range rosterRows(p, page.Form, "cards") {
		row.Anchor = "card-" + strconv.Itoa(i+1)
		k := kindOf(row.Row)
		if r := row.resource; r != nil {
			if !row.Get("kind").Typed() {
				k = kindOf(r.Row)
			}
			row.Fill("kind", form.Derived(value.Joined(" / ", r.Row.Text("category"), r.Row.Text("kind"), r.Row.Text("type"))))
			places, status := whereabouts(p, r)
			row.Fill("location", form.Derived(strings.Join(places, "\n")))
			row.Fill("status", form.Derived(status))
			cardHistory(p, page, row)
		}
		if people := p.Directory.People(row.Text("id")); len(people) > 0 && k.card == personnelCard {
			row.Fill("position", form.Derived(people[len(people)-1].Post.Title))
		}
		row.Fill("card", form.Derived(cmp.Or(k.card, genericCard)))
	}
}

// cardHistory writes the back of a card.
func cardHistory(p *plan.Plan, page *plan.Page, card rosterRow) {
	standing := card.resource.CheckIn()
	for _, m := range card.resource.Moves {
		standing = standing.After(m.Change)
		row := page.Form.Table("moves").Add(m.Time.Pos)
		row.Set("id", form.Value{Text: card.Text("id"), Derived: true, Link: page.Link(card.Anchor)})
		row.Fill("location", form.Derived(placeName(p, standing.Place.Text)))
		row.Fill("time", m.Time)
		row.Fill("status", form.Derived(standing.Status.Text))
	}
}

// CardOf returns the kind of T-card for a row of the 211, as the 219's definition names it.
func CardOf(row *form.Row) string { return cmp.Or(kindOf(row).card, genericCard) }

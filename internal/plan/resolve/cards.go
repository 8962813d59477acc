package resolve

import (
	"cmp"
	"strconv"
	"strings"

	"iap/internal/form"
	"iap/internal/plan/org"
	"iap/internal/value"
)

// cards makes the 219's T-cards from the roster.
func (t tracker) cards() {
	f := t.Form("219")
	if f == nil {
		return
	}
	posts := map[string]*org.Post{}
	for _, person := range t.Org.People {
		posts[value.HeadingKey(person.Name)] = person.Post
	}
	for i, use := range rosterRows(t.Plan, f, "cards") {
		row, r, k := use.Row, use.Of, kindOf(use.Row)
		row.Anchor = "card-" + strconv.Itoa(i+1)
		if r != nil {
			if !row.Get("kind").Typed() {
				k = kindOf(r.Row)
			}
			row.Fill("kind", form.Derived(joined(" / ", r.Row.Text("category"), r.Row.Text("kind"), r.Row.Text("type"))))
			places, status := t.whereabouts(r)
			row.Fill("location", form.Derived(strings.Join(places, "\n")))
			row.Fill("status", form.Derived(status))
			t.history(f.Table("moves"), row, t.moves[r])
		}
		if post := posts[value.HeadingKey(row.Text("id"))]; post != nil && k.card == personnelCard {
			row.Fill("position", form.Derived(post.Title))
		}
		row.Fill("card", form.Derived(cmp.Or(k.card, genericCard)))
	}
}

// history writes the back of a card.
func (t tracker) history(table *form.Table, card *form.Row, moves []move) {
	for _, m := range moves {
		row := table.Add(m.row.Pos)
		row.Set("id", form.Value{Text: card.Text("id"), Derived: true, Link: t.First("219").Link(card.Anchor)})
		row.Fill("location", form.Derived(t.placeName(m.place)))
		row.Fill("time", m.row.Get("time"))
		row.Fill("status", form.Derived(m.status))
	}
}

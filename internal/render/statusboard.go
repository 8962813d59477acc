package render

import (
	"cmp"
	"slices"
	"strings"

	"iap/internal/form"
	"iap/internal/plan"
	"iap/internal/value"
)

// StatusBoard is the 219's cards as they stand in the rack: a column for each unit or place.
type StatusBoard struct {
	Units []StatusUnit
	// Counts gives the number of resources in each status.
	Counts []StatusCount
}

// StatusUnit is a column of a StatusBoard. Href leads to the unit's 204.
type StatusUnit struct {
	Name, Href string
	Cards      []StatusCard
}

// StatusCard is a resource on a StatusBoard. Class gives its color, and State is its status as a class.
type StatusCard struct {
	Name, Href, Class, Detail, Status, State string
}

// StatusCount is how many resources have a status.
type StatusCount struct {
	Status, State string
	Count         int
}

func stateClass(status plan.Status) string {
	return strings.ReplaceAll(cmp.Or(string(status), "unknown"), " ", "-")
}

func (v *formView) statusBoard(rows []*form.Row) StatusBoard {
	const nowhere, released = "No assignment", "Released"
	var board StatusBoard
	columns, counts := map[string]int{}, map[plan.Status]int{}
	column := func(name string) *StatusUnit {
		key := value.NameKey(name)
		if _, ok := columns[key]; !ok {
			columns[key] = len(board.Units)
			board.Units = append(board.Units, StatusUnit{Name: name})
		}
		return &board.Units[columns[key]]
	}
	for _, a := range v.plan.Assignments {
		column(a.Page.Subject).Href = plan.Href(a.Page.Link(""))
	}
	for _, row := range rows {
		status := plan.StatusOf(row.Text("status"))
		counts[status]++
		card := v.statusCard(row, status)
		for place := range strings.SplitSeq(cmp.Or(row.Text("location"), nowhere), "\n") {
			unit := column(place)
			unit.Cards = append(unit.Cards, card)
		}
	}
	last := map[string]int{nowhere: 1, released: 2}
	slices.SortStableFunc(board.Units, func(a, b StatusUnit) int { return last[a.Name] - last[b.Name] })
	for _, status := range []plan.Status{plan.Assigned, plan.Available, plan.CheckedIn, plan.Expected, plan.OutOfService, plan.Leaving, plan.Released, ""} {
		if counts[status] > 0 {
			board.Counts = append(board.Counts, StatusCount{cmp.Or(string(status), "with no status"), stateClass(status), counts[status]})
		}
	}
	return board
}

func (v *formView) statusCard(row *form.Row, status plan.Status) StatusCard {
	style, _ := styleOf(row)
	details := []string{cmp.Or(row.Text("position"), row.Text("kind"), style.name), row.Text("order"), row.Text("leader"), row.Text("persons")}
	if details[3] == "1" {
		details[3] += " person"
	} else if details[3] != "" {
		details[3] += " people"
	}
	return StatusCard{Name: cmp.Or(row.Text("id"), "No name"), Href: "#" + plan.ElementID(v.page.Stem, row.Anchor), Class: style.class(),
		Detail: strings.Join(slices.DeleteFunc(details, func(s string) bool { return s == "" }), " · "),
		Status: row.Text("status"), State: stateClass(status)}
}

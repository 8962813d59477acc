package editor

import (
	"errors"
	"fmt"
	"slices"

	"iap/internal/form/amend"
	"iap/internal/plan"
	"iap/internal/serve/editor/history"
)

// cardMove is one card's move. from and to are nil for the unassigned column.
type cardMove struct {
	*request
	plan         *plan.Plan
	name, before string
	from, to     *plan.Page
	cells        map[string]string
}

var errCardGone = errors.New("someone else has just moved that card; look at the rack again")

func moveCard(r *request) (outcome, error) {
	m := &cardMove{request: r, name: r.field("resource"), before: r.field("before")}
	to := r.field("to")
	if unit := r.field("unit"); to == "" && unit != "" {
		stem, err := r.add("204", unit)
		if err != nil {
			return outcome{}, err
		}
		to = stem
	}
	m.plan = r.compile().Checked()
	m.from = m.assignment(r.field("from"))
	m.to = m.assignment(to)
	if (m.from == nil) != (r.field("from") == "") || (m.to == nil) != (to == "") {
		return outcome{}, errors.New("that unit's 204 is gone; look at the rack again")
	}
	if m.from == nil && m.to == nil {
		return outcome{}, nil
	}
	what := m.name + " is unassigned"
	if m.to != nil {
		what = m.name + " is in " + m.to.Subject
	}
	if err := r.change("T-cards: "+what, r.address("assignments"), m.changes); err != nil {
		return outcome{}, err
	}
	switch report := m.cells["report"]; {
	case m.to == nil && len(m.cells) > 1:
		what += ". What was typed beside it on the 204 is kept in History"
	case m.to != m.from && report != "":
		what += ". It still reports as before: “" + report + "”"
	}
	return outcome{Note: what + "."}, nil
}

func (m *cardMove) assignment(stem string) *plan.Page {
	if page := m.plan.Page(stem); page != nil && page.ID() == "204" {
		return page
	}
	return nil
}

func indexOfResource(rows []amend.Row, name string) int {
	return slices.IndexFunc(rows, func(row amend.Row) bool { return name != "" && row.Cells["id"] == name })
}

// changes adds the row to its new 204 before taking it off the old one, so that a crash in between loses nothing.
func (m *cardMove) changes() ([]history.Change, error) {
	if m.from == m.to {
		return m.reorder()
	}
	taken, err := m.takeOff()
	if err != nil {
		return nil, err
	}
	put, err := m.putOn()
	if err != nil {
		return nil, err
	}
	return slices.Concat(put, taken, m.rosterChange()), nil
}

// landing returns the number of the row that the card goes before.
func (m *cardMove) landing(rows []amend.Row) int {
	if at := indexOfResource(rows, m.before); at >= 0 {
		return at
	}
	return len(rows)
}

func (m *cardMove) reorder() ([]history.Change, error) {
	files, err := m.readForm(m.from)
	if err != nil {
		return nil, err
	}
	rows := files.rows(resourcesKey)
	from, to := indexOfResource(rows, m.name), m.landing(rows)
	if from < 0 {
		return nil, errCardGone
	}
	if to > from {
		to--
	}
	return files.amend(amend.Op{Kind: amend.MoveRow, Key: resourcesKey, Row: from, To: to})
}

// takeOff also notes the card's cells, which go with it.
func (m *cardMove) takeOff() ([]history.Change, error) {
	m.cells = map[string]string{"id": m.name}
	if m.from == nil {
		if m.isAssigned() {
			return nil, errCardGone
		}
		return nil, nil
	}
	files, err := m.readForm(m.from)
	if err != nil {
		return nil, err
	}
	rows := files.rows(resourcesKey)
	at := indexOfResource(rows, m.name)
	if at < 0 {
		return nil, errCardGone
	}
	m.cells = rows[at].Cells
	return files.amend(amend.Op{Kind: amend.DeleteRow, Key: resourcesKey, Row: at})
}

func (m *cardMove) putOn() ([]history.Change, error) {
	if m.to == nil {
		return nil, nil
	}
	files, err := m.readForm(m.to)
	if err != nil {
		return nil, err
	}
	rows := files.rows(resourcesKey)
	if indexOfResource(rows, m.name) >= 0 {
		return nil, fmt.Errorf("%s is already in %s; to take it out of this unit, move it to Unassigned", m.name, m.to.Subject)
	}
	return files.amend(amend.Op{Kind: amend.InsertRows, Key: resourcesKey, Row: m.landing(rows), Rows: []amend.Row{{Cells: m.cells}}})
}

// isAssigned looks again, now that the store is locked, so that two people cannot both assign one card.
func (m *cardMove) isAssigned() bool {
	if err := m.reread(); err != nil {
		return true
	}
	resource := m.compile().Checked().Directory.Resource(m.name).Of
	return resource == nil || len(resource.Assignments) > 0
}

// rosterChange keeps the 211's Assignment true, if it names the unit that the card leaves.
// Where that cannot be done, the plan's own check says that the two disagree.
func (m *cardMove) rosterChange() []history.Change {
	resource := m.plan.Directory.Resource(m.name).Of
	if resource == nil || m.from == nil {
		return nil
	}
	typed := resource.Row.Get("assignment")
	namesOldUnit := slices.ContainsFunc(m.plan.Directory.Unit(typed.Text).Own(), func(a *plan.Assignment) bool { return a.Page == m.from })
	roster := slices.IndexFunc(m.plan.Pages, func(page *plan.Page) bool {
		return page.ID() == "211" && slices.Contains(page.Files, resource.Row.Pos.Path())
	})
	if !namesOldUnit || roster < 0 {
		return nil
	}
	unit := ""
	if m.to != nil {
		unit = m.to.Subject
	}
	files, err := m.readForm(m.plan.Pages[roster])
	if err != nil {
		return nil
	}
	row := slices.IndexFunc(files.rows(resourcesKey), func(row amend.Row) bool {
		return row.Cells["id"] == resource.Name && row.Cells["order"] == resource.Order && row.Cells["assignment"] == typed.Text
	})
	changes, _ := files.amend(amend.Op{Kind: amend.SetCells, Key: resourcesKey, Row: row, Cells: map[string]string{"assignment": unit}})
	return changes
}

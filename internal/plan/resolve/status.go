package resolve

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"time"

	"iap/internal/form"
	"iap/internal/plan"
	"iap/internal/value"
)

// CarriedStem names the 210 that `iap next` writes. Each row's `from` is the status that the 211 then had.
const CarriedStem = "210-carried"

// readMoves reads every 210 and 221, and gives each resource its moves in time order. Rows of one time keep their order.
func readMoves(p *plan.Plan) {
	for _, page := range p.PagesOf("210") {
		at := p.Period.Start
		for i, row := range page.Form.Table("changes").Entries() {
			m := &plan.Move{Row: row, Name: row.Get("id"), Change: changeIn(row), Time: row.Get("time"), Link: page.Link("change-" + strconv.Itoa(i+1))}
			if t := m.Time.Time(p.Incident.Clock); !t.IsZero() {
				at = dated(p, t)
			}
			m.At = at
			m.Resource = mentioned(p, row, m.Name)
			if page.Stem == CarriedStem && m.Resource != nil && isOvertaken(m) {
				m.Resource = nil
			}
			p.Roster.Moves = append(p.Roster.Moves, m)
		}
	}
	for _, page := range p.PagesOf("221") {
		readRelease(p, page)
	}
	inOrder := slices.Clone(p.Roster.Moves)
	slices.SortStableFunc(inOrder, func(a, b *plan.Move) int { return a.At.At.Compare(b.At.At) })
	for _, m := range inOrder {
		if r := m.Resource; r != nil {
			r.Moves = append(r.Moves, m)
			if status := m.Change.Status.Text; status != "" {
				r.Status = plan.StatusOf(status)
			}
		}
	}
}

// readRelease takes a 221 that has its actual time of release as a change of status.
func readRelease(p *plan.Plan, page *plan.Page) {
	released := page.Form.Get("released_at")
	at := released.Time(p.Incident.Clock)
	if at.IsZero() {
		return
	}
	name := checkedOut(page.Form)
	p.Roster.Moves = append(p.Roster.Moves, &plan.Move{
		Resource: p.Directory.Resource(name.Text).Of, Name: name, Time: released, At: dated(p, at), Link: page.Link(""),
		Change: plan.Standing{Status: form.Value{Text: "Released", Pos: released.Pos}},
	})
}

// changeIn reads a row of a 210. Its To cell may hold a place, a status or both.
func changeIn(row *form.Row) plan.Standing {
	to := row.Get("to")
	place, status := splitPlace(to.Text)
	change := plan.Standing{Place: form.Value{Text: place, Pos: to.Pos}, Status: form.Value{Text: status, Pos: to.Pos}}
	return change.After(plan.Standing{Status: row.Get("status")})
}

// isOvertaken reports whether the 211 has been given a new status since a change was carried over.
func isOvertaken(m *plan.Move) bool {
	then := ""
	if from := m.Row.Get("from"); from.Typed() {
		then = from.Text
	}
	return value.HeadingKey(then) != value.HeadingKey(m.Resource.CheckIn().Status.Text)
}

// splitPlace takes apart "Division A, assigned" or "Base (O/S Mech)".
func splitPlace(text string) (place, status string) {
	// "Demob" alone is a place: the Demobilization Unit.
	// A letter alone is a division, and not one of e-ISuite's statuses.
	isStatus := func(words string) bool { return len(value.HeadingKey(words)) > 1 && plan.StatusOf(words) != "" }
	if isStatus(text) && !strings.HasPrefix(strings.ToLower(text), "demob") {
		return "", text
	}
	for i, r := range text {
		if !strings.ContainsRune(",;(/-–", r) {
			continue
		}
		if rest := strings.Trim(text[i:], " ,;()/-–"); isStatus(rest) {
			return strings.TrimSpace(text[:i]), rest
		}
	}
	return text, ""
}

// dated puts a time of day on the date that has it within the period, or else nearest to it.
// On a night shift, 0130 comes after 2300.
func dated(p *plan.Plan, t value.Time) value.Time {
	if t.HasDate {
		return t
	}
	start, end := p.Period.Start.At, p.Period.End.At
	onDay := func(days int) time.Time {
		return time.Date(start.Year(), start.Month(), start.Day()+days, t.At.Hour(), t.At.Minute(), 0, 0, start.Location())
	}
	distance := func(at time.Time) time.Duration { return max(start.Sub(at), at.Sub(end), 0) }
	nearest := slices.MinFunc([]time.Time{onDay(0), onDay(1), onDay(-1)}, func(a, b time.Time) int {
		return cmp.Compare(distance(a), distance(b))
	})
	return p.Incident.Clock.At(nearest)
}

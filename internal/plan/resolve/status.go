package resolve

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"iap/internal/diag"
	"iap/internal/form"
	"iap/internal/plan"
	"iap/internal/value"
)

// move is a row of a 210, and the state in which it leaves its resource.
type move struct {
	row      *form.Row
	resource *plan.Resource
	at       value.Time
	link     *form.Link
	// status and place are the row's own, or else as they were.
	status, place string
}

// statusChanges applies the 210s to the roster, and returns each resource's moves in time order.
// The 211's own cells stay as typed, and its `now` and `now_at` cells say what has changed.
func statusChanges(p *plan.Plan) map[*plan.Resource][]move {
	byResource := map[*plan.Resource][]move{}
	for _, m := range readMoves(p) {
		status(m.row.Get("status"), &p.Diags) // warns of one that is none
		r := m.resource
		m.row.Anchor = m.link.Anchor
		if r == nil {
			continue
		}
		before := move{status: r.Row.Text("status"), place: r.Row.Text("assignment")}
		if earlier := byResource[r]; len(earlier) > 0 {
			before = earlier[len(earlier)-1]
		}
		m.row.Fill("from", form.Derived(joined(", ", before.place, before.status)))
		m.status, m.place = cmp.Or(m.status, before.status), cmp.Or(m.place, before.place)
		byResource[r] = append(byResource[r], m)
		r.Status = StatusOf(m.status)
		if m.status != before.status {
			noteChange(r.Row, "status", "now", m.status, m)
		}
		if m.place != before.place {
			noteChange(r.Row, "assignment", "now_at", m.place, m)
		}
	}
	return byResource
}

// noteChange writes a new value under the one that the 211 has, as a link to the row that changed it.
func noteChange(row *form.Row, typedKey, key, text string, m move) {
	if strings.EqualFold(text, row.Text(typedKey)) {
		row.Set(key, form.Value{})
		return
	}
	row.Set(key, form.Value{Text: "Now " + text, Pos: m.row.Get("status").Pos, Link: m.link, Derived: true})
}

// readMoves returns the rows of every 210 in time order. Rows of one time keep their order.
func readMoves(p *plan.Plan) []move {
	var moves []move
	for _, page := range p.PagesOf("210") {
		at, doubtful := p.Period.Start, map[*plan.Resource]move{}
		for i, row := range page.Form.Table("changes").Entries() {
			switch t, problem := p.Incident.Clock.Parse(row.Text("time")); {
			case problem == nil && !t.IsZero():
				at = dated(p, t)
			case !strings.ContainsAny(row.Text("time"), "0123456789"): // the decoder has reported the others
				p.Diags.Warn(row.Get("time").Pos, diag.BadTime, "this change has no time, so it applies just after the row above it",
					`give it a time, such as "1430"`)
			}
			m := move{row: row, resource: checkedIn(p, row.Get("id")), at: at, link: page.Link("change-" + strconv.Itoa(i+1))}
			m.place, m.status = splitPlace(row.Text("to"))
			m.status = cmp.Or(row.Text("status"), m.status)
			if page.Stem == CarriedStem && m.resource != nil && overtaken(m) {
				m.resource = nil
			}
			if above, ok := doubtful[m.resource]; ok && m.at.At.Before(above.at.At) {
				p.Diags.Warn(above.row.Get("time").Pos, diag.BadTime, fmt.Sprintf("this time is taken as %s, so it applies after the change at %s", above.at, row.Pos),
					"give its date too")
			}
			if delete(doubtful, m.resource); m.resource != nil && mayPrecede(p, m) {
				doubtful[m.resource] = m
			}
			moves = append(moves, m)
		}
	}
	slices.SortStableFunc(moves, func(a, b move) int { return a.at.At.Compare(b.at.At) })
	return moves
}

// CarriedStem names the 210 that `iap next` writes. Each row's `from` is the status that the 211 then had.
const CarriedStem = "210-carried"

// overtaken reports whether the 211 has been given a new status since a change was carried over.
func overtaken(m move) bool {
	then := ""
	if from := m.row.Get("from"); from.Typed() {
		then = from.Text
	}
	return value.HeadingKey(then) != value.HeadingKey(m.resource.Row.Text("status"))
}

// mayPrecede reports whether a time with no date, taken as the last hours of a 24-hour period, could as well be just before it.
func mayPrecede(p *plan.Plan, m move) bool {
	t, problem := p.Incident.Clock.Parse(m.row.Text("time"))
	early := p.Period.Start.At.Sub(m.at.At.AddDate(0, 0, -1))
	return problem == nil && !t.IsZero() && !t.HasDate && 0 <= early && early <= 3*time.Hour
}

// splitPlace takes apart "Division A, assigned" or "Base (O/S Mech)".
func splitPlace(text string) (place, status string) {
	if StatusOf(text) != "" && !strings.HasPrefix(strings.ToLower(text), "demob") {
		return "", text
	}
	for i, r := range text {
		if rest := strings.Trim(text[i:], " ,;()/-–"); strings.ContainsRune(",;(/-–", r) && StatusOf(rest) != "" {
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
	on := func(days int) time.Time {
		return time.Date(start.Year(), start.Month(), start.Day()+days, t.At.Hour(), t.At.Minute(), 0, 0, start.Location())
	}
	outside := func(at time.Time) time.Duration { return max(start.Sub(at), at.Sub(end), 0) }
	return p.Incident.Clock.At(slices.MinFunc([]time.Time{on(0), on(1), on(-1)}, func(a, b time.Time) int {
		return cmp.Compare(outside(a), outside(b))
	}))
}

// StatusChange is the state in which a period's 210s leave a resource.
type StatusChange struct {
	// Time has its date, so that it means the same in another period.
	Resource, Status, To, Time string
	// From is its status on the 211.
	From string
}

// LastChanges returns the last change to each resource of a resolved plan, in the 211's order.
// The 211 does not have them, so a period that starts from its copy needs them too.
func LastChanges(p *plan.Plan) []StatusChange {
	quiet := *p // its warnings have been given once
	quiet.Diags = nil
	last := map[*plan.Resource]StatusChange{}
	for _, m := range readMoves(&quiet) {
		if before := last[m.resource]; m.resource != nil {
			last[m.resource] = StatusChange{m.row.Text("id"), cmp.Or(m.status, before.Status), cmp.Or(m.place, before.To), m.at.String(), m.resource.Row.Text("status")}
		}
	}
	var changes []StatusChange
	for _, r := range p.Roster.Resources {
		if change, ok := last[r]; ok {
			changes = append(changes, change)
		}
	}
	return changes
}

// tracker knows where each resource is.
type tracker struct {
	*plan.Plan
	moves map[*plan.Resource][]move
	units unitIndex
}

// whereabouts returns a resource's places and its status. The 204s overrule a move from before the
// period, as they were written after it.
func (t tracker) whereabouts(r *plan.Resource) (places []string, status string) {
	now := move{status: r.Row.Text("status"), place: r.Row.Text("assignment")}
	moved := false
	for _, m := range t.moves[r] {
		place, _ := splitPlace(m.row.Text("to"))
		now, moved = m, moved || place != "" && !m.at.At.Before(t.Period.Start.At)
	}
	switch {
	case r.Status == plan.Released:
		return []string{"Released"}, now.status
	case !moved && len(r.Assignments) > 0:
		for _, a := range r.Assignments {
			if !slices.Contains(places, a.Page.Subject) {
				places = append(places, a.Page.Subject)
			}
		}
		return places, cmp.Or(now.status, string(plan.Assigned))
	}
	return []string{t.placeName(now.place)}, now.status
}

// placeName spells a unit as its 204 or the 203 does, so that "Div A" and "Division A" are one place.
func (t tracker) placeName(typed string) string {
	if a := t.units.own(typed, ""); a != nil && len(t.units.find(a.Unit, "")) == 1 {
		return a.Page.Subject
	}
	if post := postOf(t.Plan, typed); post != nil {
		return post.UnitName()
	}
	return typed
}

package plan

import (
	"slices"
	"strings"
	"time"

	"iap/internal/form"
	"iap/internal/value"
)

// Roster is the 211's resources, and what other forms say of them.
type Roster struct {
	Resources []*Resource
	// Moves are the rows of the 210s in the order typed, and then the releases on the 221s.
	Moves []*Move
	// Mentions are the places where a form other than a 204 names a resource.
	Mentions []Use[*Resource]
}

// Resource is a row of the 211.
type Resource struct {
	Name, Order     string
	Leader, Contact string
	// Persons is its head count, which is left out if the 211 has no plain number for it.
	Persons form.Total
	// LastDay is its last work day. It is zero if the 211 gives no date.
	LastDay value.Time
	// Status is as the last of its Moves leaves it, or else as on the 211.
	Status Status
	// Moves are its changes of status or place, in time order.
	Moves []*Move
	// Assignments are the 204s that list it.
	Assignments []*Assignment
	// MemberOf is set for a person or vehicle within another resource, as E-24.1 is within E-24.
	// A form can name a member, but it is not counted or listed as a resource of its own.
	MemberOf *Resource
	Members  []*Resource
	Row      *form.Row
}

// FindMembers links each member to the resource that it is in.
func (r *Roster) FindMembers() {
	rows := make([]*form.Row, len(r.Resources))
	for i, resource := range r.Resources {
		rows[i] = resource.Row
	}
	wholes := form.Members(rows)
	if len(wholes) == 0 {
		return
	}
	byRow := make(map[*form.Row]*Resource, len(rows))
	for _, resource := range r.Resources {
		byRow[resource.Row] = resource
	}
	for _, member := range r.Resources {
		if whole := byRow[wholes[member.Row]]; whole != nil {
			member.MemberOf = whole
			whole.Members = append(whole.Members, member)
		}
	}
	for _, whole := range r.Resources {
		if len(whole.Members) > 0 && whole.Persons.Sum == 0 {
			whole.Persons = form.Total{}
			for _, member := range whole.Members {
				whole.Persons.Add(member.Persons)
			}
		}
	}
}

// NewResource reads a row of the 211.
func NewResource(row *form.Row, clock value.Clock) *Resource {
	r := &Resource{
		Name: row.Text("id"), Order: row.Text("order"), Leader: row.Text("leader"), Contact: row.Text("contact"),
		Persons: row.Get("persons").AsRequiredTotal(), Status: StatusOf(row.Text("status")), Row: row,
	}
	if lastDay := row.Get("last_day").Time(clock); lastDay.HasDate {
		r.LastDay = lastDay
	}
	return r
}

// Standing is a resource's status and place, each as it was typed and where.
type Standing struct {
	Status, Place form.Value
}

// After returns the standing that a change leaves. What the change does not give stays as it was.
func (s Standing) After(change Standing) Standing {
	if change.Status.Text != "" {
		s.Status = change.Status
	}
	if change.Place.Text != "" {
		s.Place = change.Place
	}
	return s
}

// CheckIn returns the resource's standing on the 211.
func (r *Resource) CheckIn() Standing {
	return Standing{Status: r.Row.Get("status"), Place: r.Row.Get("assignment")}
}

// Standing returns the resource's standing after all its moves.
func (r *Resource) Standing() Standing { return r.standingAfter(r.Moves) }

// StandingAt returns the resource's standing after the moves up to a time, and those at that time.
func (r *Resource) StandingAt(t time.Time) Standing {
	later := slices.IndexFunc(r.Moves, func(m *Move) bool { return m.At.At.After(t) })
	if later < 0 {
		return r.Standing()
	}
	return r.standingAfter(r.Moves[:later])
}

func (r *Resource) standingAfter(moves []*Move) Standing {
	standing := r.CheckIn()
	for _, m := range moves {
		standing = standing.After(m.Change)
	}
	return standing
}

// Move is a change of a resource's status or place: a row of a 210, or a 221 with its time of release.
type Move struct {
	// Resource is nil if the 211 lacks it.
	Resource *Resource
	// Name is the resource as typed.
	Name   form.Value
	Change Standing
	// Time is as typed. At always has a date, and for a row with no time is that of the row above.
	Time form.Value
	At   value.Time
	Link *form.Link
	// Row is nil for a 221.
	Row *form.Row
}

// Status is a resource's state.
type Status string

// A resource whose status is not typed, or is not understood, has none.
const (
	Assigned     Status = "assigned"
	Available    Status = "available"
	OutOfService Status = "out of service"
	Released     Status = "released"
	// These three come from a check-in program, which does not say whether a resource is assigned.
	Expected  Status = "not here yet"
	CheckedIn Status = "checked in"
	Leaving   Status = "pending demobilization"
)

// statusLetters are e-ISuite's. A resource that is reassigned (R) has gone to another incident.
var statusLetters = map[string]Status{"f": Expected, "c": CheckedIn, "p": Leaving, "d": Released, "r": Released}

// StatusOf returns the status that text starts with, or "".
func StatusOf(text string) Status {
	key := value.HeadingKey(text)
	starts := func(prefixes ...string) bool {
		return slices.ContainsFunc(prefixes, func(prefix string) bool { return strings.HasPrefix(key, prefix) })
	}
	switch {
	case key == "":
		return ""
	case len(key) == 1:
		return statusLetters[key]
	case key == "filled", starts("ffilled", "nothereyet"):
		return Expected
	case starts("checkedin", "ccheckedin"):
		return CheckedIn
	case starts("pendingdemob", "ppending", "demobpending"):
		return Leaving
	case starts("ddemob", "rreassigned", "reassignedelsewhere"):
		return Released
	case starts("assigned"):
		return Assigned
	case starts("available"), key == "avail":
		return Available
	case starts("unavail", "notavail", "outofservice", "oos", "osrest", "osmech", "ospers", "osetr"), key == "os":
		return OutOfService
	case value.HasWord(text, "pending", "planned", "requested", "tentative"):
		return ""
	case starts("released", "demob"):
		return Released
	}
	return ""
}

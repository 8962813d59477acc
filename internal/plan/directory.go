package plan

import (
	"slices"
	"strings"

	"iap/internal/plan/names"
	"iap/internal/plan/org"
	"iap/internal/value"
)

// Directory answers "who or what does this name mean?" for a plan's units, audiences, people, channels
// and resources. Every form and command asks it, so that a name means the same thing everywhere.
// Once a plan is resolved it does not change, and is safe for concurrent use.
type Directory struct {
	periodShift string
	shifts      org.Shifts
	org         *org.Org
	assignments []*Assignment

	units  names.Index[*Unit]
	unitOf map[*Assignment]*Unit
	// files finds a 204 by its file's name, which need not be its unit's.
	files     names.Index[*Assignment]
	people    map[string]org.People
	channels  names.Index[*Channel]
	resources names.Index[*Resource]
	orders    names.Index[*Resource]
}

// Match is what a name means. Of is the zero value if the name is unknown or ambiguous.
type Match[T comparable] struct {
	Of T
	// Candidates are all that an ambiguous name could mean.
	Candidates []T
}

// MatchOf returns the match for all that a name may mean.
func MatchOf[T comparable](found []T) Match[T] {
	switch len(found) {
	case 0:
		return Match[T]{}
	case 1:
		return Match[T]{Of: found[0]}
	}
	return Match[T]{Candidates: found}
}

// Ambiguous reports whether the name fits more than one thing.
func (m Match[T]) Ambiguous() bool { return len(m.Candidates) > 0 }

// Unknown reports whether the name fits nothing.
func (m Match[T]) Unknown() bool {
	var none T
	return m.Of == none && !m.Ambiguous()
}

// NewDirectory indexes the plan's organization, channels and resources, and such 204s as it has so far.
func NewDirectory(p *Plan) *Directory {
	d := &Directory{
		periodShift: p.Period.Shift,
		shifts:      org.Shifts{"Day", "Night"}.With(p.Period.Shift),
		org:         p.Org,
		unitOf:      map[*Assignment]*Unit{},
		people:      map[string]org.People{},
	}
	for _, post := range p.Org.UnitPosts() {
		d.addUnit(post.UnitName(), post)
	}
	for _, person := range p.Org.People {
		key := value.HeadingKey(person.Name)
		d.people[key] = append(d.people[key], person)
		d.shifts = d.shifts.With(person.Shift)
	}
	for _, channel := range p.Radio.Channels {
		// One channel is often programmed into several zones. That does not make its name ambiguous.
		isRepeat := slices.ContainsFunc(d.channels.Find(channel.Name), func(other *Channel) bool { return channel.PrintsLike(other.Tuning) })
		if !isRepeat {
			d.channels.Add(channel.Name, channel)
		}
	}
	for _, r := range p.Roster.Resources {
		d.orders.Add(r.Order, r)
		if r.MemberOf == nil {
			d.resources.Add(r.Name, r)
		}
	}
	// A member may have the name of the resource that it is in. That does not make the name ambiguous.
	for _, r := range p.Roster.Resources {
		if r.MemberOf != nil && len(d.resources.Find(r.Name)) == 0 {
			d.resources.Add(r.Name, r)
		}
	}
	d.AddAssignments(p.Assignments)
	return d
}

// People returns the people of the 203 who have this name. One person may hold several posts.
func (d *Directory) People(name string) org.People {
	if key := value.HeadingKey(name); key != "" {
		return d.people[key]
	}
	return nil
}

// Channel returns the channel of the 205 that has this name.
func (d *Directory) Channel(name string) Match[*Channel] { return MatchOf(d.channels.Find(name)) }

// Resource returns the resource of the 211 that has this name, or else this order number.
func (d *Directory) Resource(name string) Match[*Resource] {
	byName := MatchOf(d.resources.Find(name))
	if byName.Of != nil && byName.Of.Name == name {
		return byName
	}
	if byName.Unknown() {
		// A 204 prints a resource that was named by its order number as "Engine 31 (E-1)".
		if own, order, found := strings.Cut(name, " ("); found {
			if r := d.orders.One(strings.TrimSuffix(order, ")")); r != nil && value.NameKey(r.Name) == value.NameKey(own) {
				return Match[*Resource]{Of: r}
			}
		}
	}
	byOrder := MatchOf(d.orders.Find(name))
	// An exact order number beats a name that only nearly matches: "E-1" is not the engine "E1".
	if byName.Unknown() || byOrder.Of != nil && byOrder.Of.Order == name {
		return byOrder
	}
	return byName
}

// ChannelNames lists the channels, for suggestions.
func (d *Directory) ChannelNames() []string { return d.channels.Names() }

// ResourceNames lists the resources' names and order numbers, for suggestions.
func (d *Directory) ResourceNames() []string {
	return slices.Concat(d.resources.Names(), d.orders.Names())
}

package org

import (
	"fmt"
	"slices"
	"strings"

	"iap/internal/diag"
	"iap/internal/form"
	"iap/internal/plan/names"
	"iap/internal/value"
)

// builder places the 203's rows.
type builder struct {
	*Org
	diags *diag.List
	// units finds branches, divisions, groups and staging areas by name.
	units names.Index[*Post]
	// made finds the posts that are not standard, by what makes each distinct.
	made map[string]*Post
	// under holds each such post's typed `under`, until every post exists.
	under   []*placement
	placing map[*Post]*placement
	// titled finds the first post of each title that is neither standard nor a unit's.
	titled map[string]*Post
}

type placement struct {
	post  *Post
	under form.Value
}

// Build returns the organization that the 203's staff table describes.
func Build(staff *form.Table, d *diag.List) *Org {
	b := &builder{Org: &Org{standard: map[string]*Post{}}, diags: d, made: map[string]*Post{},
		placing: map[*Post]*placement{}, titled: map[string]*Post{}}
	for _, p := range Positions {
		if !p.leadsUnit() {
			post := &Post{Position: p, Title: p.Title}
			b.standard[p.Code] = post
			post.attach(b.standard[p.Above])
		}
	}
	b.Command = b.standard[IC]

	lines := spellOut(staff.Entries())
	titles, units := make([]title, len(lines)), make([]*Post, len(lines))
	for i, l := range lines {
		// Units first, so that any other row can name one that is typed further down.
		titles[i] = rowTitle(l.spelledOut)
		if titles[i].position.leadsUnit() {
			units[i] = b.leadersUnit(titles[i], l.spelledOut)
		}
	}
	for i, l := range lines {
		b.seat(l, titles[i], b.postFor(titles[i], l.spelledOut, units[i]))
	}
	for _, p := range b.under {
		b.place(p)
	}
	b.Command.Walk(func(p *Post) {
		slices.SortStableFunc(p.Below, func(x, y *Post) int { return x.rank() - y.rank() })
	})
	return b.Org
}

func rowTitle(row *form.Row) title {
	t := parseTitle(row.Text("position"))
	if t.position == nil {
		t = t.withUnit(row.Text("unit"))
	}
	// The Branch Director of the "Support Branch" holds a standard position, not an operations branch.
	if named := Lookup(row.Text("unit")); t.position.leadsUnit() && named != nil && !named.leadsUnit() &&
		KindOf(named.Title) == KindOf(row.Text("unit")) && KindOf(named.Title) != OtherUnit {
		t.position = named
	}
	return t
}

// rank puts deputies first, then standard posts, with operations units where the 203 has them.
func (p *Post) rank() int {
	switch {
	case p.Second:
		return 0
	case p.Above.Is(Operations) && p.Kind == "" && !p.Is(AirOperations), p.Kind == StagingArea:
		return 1
	case p.Kind == Branch:
		return 3
	case p.Is(AirOperations):
		return 4
	case p.Above.Is(Logistics) && p.Position == nil:
		return 1
	}
	return 2
}

func (p *Post) attach(above *Post) {
	if above != nil {
		p.Above = above
		above.Below = append(above.Below, p)
	}
}

func (b *builder) seat(l line, t title, post *Post) {
	row := l.spelledOut
	person := &Person{Name: row.Text("name"), Agency: row.Text("agency"), Phone: row.Text("phone"), Shift: row.Text("shift"),
		Trainee: t.trainee || row.Text("trainee") == form.Yes || strings.HasSuffix(row.Text("name"), "(T)"), Post: post, Row: l.typed}
	if post.Pos.File == nil {
		post.Pos = row.Get("position").Pos
	}
	if post.Unit == "" && !post.Second {
		post.Unit = row.Text("unit")
	}
	b.People = append(b.People, person)
	if person.Name != "" || person.Phone != "" || person.Agency != "" {
		post.People = append(post.People, person)
	}
}

// unit returns the post that leads the row's unit, making it on first sight.
func (b *builder) unit(t title, row *form.Row) *Post {
	name := row.Get("unit")
	if name.Text == "" && t.unit != "" {
		name = form.Value{Text: t.unit, Pos: row.Get("position").Pos}
	}
	post := &Post{Position: t.position, Title: t.text, Unit: name.Text, Kind: KindOf(name.Text), Pos: name.Pos}
	if t.position != nil {
		post.Title = t.position.Title
		if post.Kind == OtherUnit {
			post.Kind = KindOf(t.text)
		}
		if post.Kind == OtherUnit {
			post.Kind = map[string]UnitKind{StagingManager: StagingArea, BranchDirector: Branch, Supervisor: Division}[t.position.Code]
		}
	}
	key := "unit " + value.NameKey(post.UnitName())
	if name.Text == "" {
		key = fmt.Sprint("unnamed ", post.Kind, row.Text("under"))
		if post.Kind != StagingArea {
			key += row.Pos.String() + fmt.Sprint(row.Pos.Col)
		}
	}
	if known := b.made[key]; known != nil {
		b.addUnder(known, row.Get("under"))
		return known
	}
	b.made[key] = post
	b.units.Add(post.Unit, post)
	if post.UnitName() != post.Unit {
		b.units.Add(post.UnitName(), post)
	}
	b.await(post, row.Get("under"))
	return post
}

// await notes a post that is to be placed once every post exists.
func (b *builder) await(post *Post, under form.Value) {
	b.placing[post] = &placement{post, under}
	b.under = append(b.under, b.placing[post])
}

// addUnder lets any row of a unit say what the unit is under. Rows that disagree get a warning.
func (b *builder) addUnder(post *Post, under form.Value) {
	if under.Text == "" || value.NameKey(under.Text) == value.NameKey(post.Unit) {
		return
	}
	p := b.placing[post]
	if p.under.Text == "" {
		p.under = under
	} else if value.NameKey(p.under.Text) != value.NameKey(under.Text) {
		b.diags.Warn(under.Pos, diag.Ambiguous, fmt.Sprintf("%s is under %q here, but under %q at %s, where it prints",
			post.UnitName(), under.Text, p.under.Text, p.under.Pos), "give the unit's rows the same `under`")
	}
}

// leadersUnit returns the unit of a leader or a deputy. It is nil for a deputy whose row names no unit.
func (b *builder) leadersUnit(t title, row *form.Row) *Post {
	if t.second != "" && row.Text("unit") == "" {
		return nil
	}
	return b.unit(t, row)
}

// postFor returns a row's post. led is the unit that its title makes it the leader or deputy of.
func (b *builder) postFor(t title, row *form.Row, led *Post) *Post {
	unit, under := row.Get("unit"), row.Get("under")
	switch {
	case t.second != "" && t.position == nil: // a bare "Deputy": of whatever it names
		if under.Text == "" {
			under = unit
		}
		return b.extra(&Post{Title: t.second, Second: true}, under)
	case t.second != "" && t.position.leadsUnit():
		if led == nil {
			return b.extra(&Post{Title: t.text, Second: true}, under)
		}
		return b.second(t, led)
	case t.second != "":
		return b.second(t, b.standard[t.position.Code])
	case led != nil:
		return led
	case t.position != nil && b.fits(b.standard[t.position.Code], unit.Text, under.Text):
		return b.standard[t.position.Code]
	case unit.Text != "" && t.position == nil && b.find(unit.Text) == nil,
		unit.Text != "" && b.units.One(unit.Text) != nil && b.units.One(unit.Text).Title == t.text:
		return b.unit(t, row)
	case under.Text == "" || b.units.One(unit.Text) != nil:
		under = unit
	}
	return b.extra(&Post{Title: t.text}, under)
}

// fits reports whether a standard position's row leaves it in its usual place. A Safety Officer
// under Division A is that division's, not the incident's.
func (b *builder) fits(post *Post, unit, under string) bool {
	if b.units.One(unit) != nil {
		return false
	}
	return under == "" || post.Within(b.findAbove(under)) || post.Position.Label != "" && len(FindUnit(&b.units, under)) != 1
}

// second returns the post's "Deputy" or "Assistant", or nil.
func (p *Post) second(kind string) *Post {
	if i := slices.IndexFunc(p.Below, func(below *Post) bool { return below.Second && below.Title == kind+" "+p.Title }); i >= 0 {
		return p.Below[i]
	}
	return nil
}

func (b *builder) second(t title, principal *Post) *Post {
	if post := principal.second(t.second); post != nil {
		return post
	}
	post := &Post{Position: t.position, Title: t.second + " " + principal.Title, Second: true}
	post.attach(principal)
	return post
}

// extra returns the post for a title that has no standard place, making it on first sight.
func (b *builder) extra(post *Post, under form.Value) *Post {
	key := value.HeadingKey(post.Title) + " under " + value.NameKey(under.Text)
	if b.made[key] == nil {
		b.made[key] = post
		b.await(post, under)
		if title := value.HeadingKey(post.Title); title != "" && b.titled[title] == nil {
			b.titled[title] = post
		}
	}
	return b.made[key]
}

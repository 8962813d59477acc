package resolve

import (
	"slices"

	"iap/internal/diag"
	"iap/internal/form"
	"iap/internal/plan"
	"iap/internal/plan/org"
)

// Facts reads the organization, channels, resources and assignments from a plan's forms, and builds its
// directory. It changes no form and reports nothing, so it also serves forms that were resolved earlier.
func Facts(p *plan.Plan) { readFacts(p, new(diag.List)) }

func readFacts(p *plan.Plan, d *diag.List) {
	p.Org = org.Build(p.Form("203").Table("staff"), d)
	p.Radio = plan.Radio{}
	for _, row := range p.Form("205").Table("channels").Entries() {
		p.Radio.Channels = append(p.Radio.Channels, plan.NewChannel(row))
	}
	p.Roster = plan.Roster{}
	for _, page := range p.PagesOf("211") {
		for _, row := range page.Form.Table("resources").Entries() {
			p.Roster.Resources = append(p.Roster.Resources, plan.NewResource(row, p.Incident.Clock))
		}
	}
	p.Roster.FindMembers()
	p.Assignments = nil
	p.Directory = plan.NewDirectory(p)
	readMoves(p)

	for _, page := range p.PagesOf("204") {
		p.Assignments = append(p.Assignments, identify(p, page))
	}
	sortByOrganization(p)
	p.Directory.AddAssignments(p.Assignments)
	for _, channel := range p.Radio.Channels {
		channel.Audience = p.Directory.Audience(channel.Row.Text("assignment"))
	}
	for _, a := range p.Assignments {
		readResources(p, a)
		readChannels(p, a)
	}
}

// identify finds the unit and shift that a 204 is for.
func identify(p *plan.Plan, page *plan.Page) *plan.Assignment {
	f := page.Form
	a := &plan.Assignment{Page: page, Unit: f.Get("unit").Text, UnitPos: f.Get("unit").Pos, Shift: f.Get("shift").Text}
	if a.Unit == "" {
		a.Unit = plan.Words(f.Name)
		a.UnitPos = f.Pos
	}
	a.Unit, a.Shift = p.Directory.UnitAndShift(a.Unit, a.Shift)
	unit := p.Directory.Unit(a.Unit)
	a.Candidates = unit.Candidates
	standard := p.Org.Post(a.Unit)
	switch {
	case unit.Of != nil:
		a.Post = unit.Of.Post
	case len(standard.People) > 0 && org.KindOf(standard.Title) != org.OtherUnit:
		a.Post = standard // such as the Air Operations Branch
	}
	return a
}

// sortByOrganization puts the 204s in the 203's order, and those that it lacks after them.
func sortByOrganization(p *plan.Plan) {
	posts := p.Org.UnitPosts()
	// A unit's rank is negative, so that any other post's zero comes last.
	rank := map[*org.Post]int{}
	for i, post := range posts {
		rank[post] = i - len(posts)
	}
	slices.SortStableFunc(p.Assignments, func(a, b *plan.Assignment) int { return rank[a.Post] - rank[b.Post] })
}

func readResources(p *plan.Plan, a *plan.Assignment) {
	for _, row := range a.Page.Form.Table("resources").Entries() {
		name := row.Get("id")
		use := plan.Use[*plan.Resource]{Row: row, Name: name, Match: p.Directory.Resource(name.Text)}
		a.Resources = append(a.Resources, use)
		if use.Of != nil {
			use.Of.Assignments = append(use.Of.Assignments, a)
		}
	}
}

// readChannels takes the channels that a 204 lists. One that lists none has those that the 205
// assigns to it, and a team also has those of its division or group.
func readChannels(p *plan.Plan, a *plan.Assignment) {
	table := a.Page.Form.Table("channels")
	for _, row := range table.Entries() {
		name := row.Get("name")
		a.Channels = append(a.Channels, plan.Use[*plan.Channel]{Row: row, Name: name, Match: p.Directory.Channel(name.Text)})
	}
	if !table.WasTyped() && len(table.Rows) == 0 {
		for _, channel := range p.Radio.Channels {
			if channel.Audience.Includes(a) || isUsedAbove(p, channel, a) {
				match := plan.Match[*plan.Channel]{Of: channel}
				a.Channels = append(a.Channels, plan.Use[*plan.Channel]{Row: table.NewRow(a.UnitPos), Name: form.Derived(channel.Name), Match: match})
			}
		}
	}
	for _, use := range a.Channels {
		if use.Of != nil && !slices.Contains(use.Of.Users, a) {
			use.Of.Users = append(use.Of.Users, a)
		}
	}
}

// isUsedAbove reports whether a team's division or group has the channel. The 204s are read in the
// 203's order, so those above the team have been read already.
func isUsedAbove(p *plan.Plan, channel *plan.Channel, team *plan.Assignment) bool {
	above := team.Post.DivisionOrGroup()
	return above != nil && slices.ContainsFunc(channel.Users, func(user *plan.Assignment) bool {
		return user.Post == above && org.ShiftsOverlap(p.ShiftOf(user), p.ShiftOf(team))
	})
}

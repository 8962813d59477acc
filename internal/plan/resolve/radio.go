package resolve

import (
	"fmt"
	"slices"
	"strconv"

	"iap/internal/diag"
	"iap/internal/form"
	"iap/internal/plan"
	"iap/internal/value"
)

func radio(p *plan.Plan) {
	for i, row := range p.Form("205").Table("channels").Entries() {
		channel := &plan.Channel{Name: row.Text("name"), Row: row}
		row.Anchor = "channel-" + strconv.Itoa(i+1)
		p.Radio.Channels = append(p.Radio.Channels, channel)
		// One channel is often programmed into several zones. That is no ambiguity.
		if !slices.ContainsFunc(p.Radio.Index.Find(channel.Name), func(other *plan.Channel) bool { return sameSettings(row, other.Row) }) {
			p.Radio.Index.Add(channel.Name, channel)
		}
	}
}

func sameSettings(a, b *form.Row) bool {
	return !slices.ContainsFunc([]string{"rx", "rx_tone", "tx", "tx_tone", "mode"},
		func(key string) bool { return a.Text(key) != b.Text(key) })
}

// channels fills a 204's channels from the 205. audiences has one for each of those.
func channels(p *plan.Plan, a *plan.Assignment, audiences []audience) {
	table := a.Page.Form.Table("channels")
	if table.Pos.File == nil {
		keys := keysOf(a)
		for i, who := range audiences {
			if channel := p.Radio.Channels[i]; who.includes(a, keys) {
				sameName(p, a, channel)
				a.Channels = append(a.Channels, plan.Use[*plan.Channel]{Row: table.Add(a.UnitPos), Name: form.Derived(channel.Name), Of: channel})
			}
		}
	} else {
		for _, row := range table.Entries() {
			use := plan.Use[*plan.Channel]{Row: row, Name: row.Get("name")}
			use.Of, use.Ambiguous = find(&p.Radio.Index, use.Name, func(c *plan.Channel) diag.Pos { return c.Row.Pos }, &p.Diags)
			a.Channels = append(a.Channels, use)
		}
	}
	for _, use := range a.Channels {
		if channel := use.Of; channel != nil {
			name := use.Name
			name.Text, name.Link = channel.Name, p.First("205").Link(channel.Row.Anchor)
			use.Row.Set("name", name)
			fillRow(use.Row, channel.Row, "205.")
			if !slices.Contains(channel.Users, a) {
				channel.Users = append(channel.Users, a)
				channel.Row.UsedBy = append(channel.Row.UsedBy, a.Page.Link("channels"))
			}
		}
	}
}

// sameName warns of a channel that the unit already has under this name, on another frequency.
func sameName(p *plan.Plan, a *plan.Assignment, channel *plan.Channel) {
	hertz := func(c *plan.Channel) int64 { return value.ParseFrequency(c.Row.Text("rx")).Hz }
	for _, use := range a.Channels {
		if channel.Name != "" && use.Of.Name == channel.Name && hertz(use.Of) != hertz(channel) {
			p.Diags.Warn(channel.Row.Get("name").Pos, "ambiguous",
				fmt.Sprintf("%q is also at %s with another frequency, and a 204 prints both", channel.Name, use.Of.Row.Pos),
				"give the two different names, or delete one")
			return
		}
	}
}

// linkChannelsBack makes a channel's Assignment cell a link, where just one 204 lists the channel.
func linkChannelsBack(p *plan.Plan, audiences []audience) {
	for i, channel := range p.Radio.Channels {
		if who := audiences[i]; len(channel.Users) == 1 && !who.all && who.includes(channel.Users[0], keysOf(channel.Users[0])) {
			channel.Row.SetLink("assignment", channel.Row.UsedBy[0])
		}
	}
}

package resolve

import (
	"strconv"

	"iap/internal/plan"
)

// anchorChannels lets a 204 link to each row of the 205.
func anchorChannels(p *plan.Plan) {
	for i, channel := range p.Radio.Channels {
		channel.Row.Anchor = "channel-" + strconv.Itoa(i+1)
	}
}

// fillChannels fills a 204's channels from the 205.
func fillChannels(p *plan.Plan, a *plan.Assignment) {
	table := a.Page.Form.Table("channels")
	for _, use := range a.Channels {
		if !table.WasTyped() {
			table.Rows = append(table.Rows, use.Row)
		}
		if channel := use.Of; channel != nil {
			name := use.Name
			name.Text = channel.Name
			name.Link = p.First("205").Link(channel.Row.Anchor)
			use.Row.Set("name", name)
			fillRow(use.Row, channel.Row, "205")
		}
	}
}

// linkChannelsBack leads from each channel to the 204s that list it. Where there is just one, and the
// Assignment cell names it, that cell is the link.
func linkChannelsBack(p *plan.Plan) {
	for _, channel := range p.Radio.Channels {
		for _, a := range channel.Users {
			channel.Row.UsedBy = append(channel.Row.UsedBy, a.Page.Link("channels"))
		}
		if len(channel.Users) == 1 && !channel.Audience.Everyone() && channel.Audience.Includes(channel.Users[0]) {
			channel.Row.SetLink("assignment", channel.Row.UsedBy[0])
		}
	}
}

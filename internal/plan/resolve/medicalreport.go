package resolve

import (
	"cmp"
	"regexp"
	"slices"

	"iap/internal/form"
	"iap/internal/plan"
	"iap/internal/value"
)

// mostTactical is how many tactical channels fit on the Medical Incident Report, which must stay one sheet.
const mostTactical = 6

// medicalReport fills the Medical Incident Report's channels from the 205. A line that names a channel
// gets that one. An empty line becomes a line for each channel with its function.
func medicalReport(p *plan.Plan) {
	table := p.Form(form.MedicalReportID).Table("channels")
	var rows []*form.Row
	for _, row := range table.Rows {
		if slices.ContainsFunc(row.Cells[1:], form.Value.Typed) {
			if channel := p.Directory.Channel(row.Text("name")).Of; channel != nil {
				fillRow(row, channel.Row, "205")
			}
			rows = append(rows, row)
			continue
		}
		rows = append(rows, channelLines(p, table, row)...)
	}
	table.Rows = rows
}

// channelLines returns the lines that stand in for an empty one.
func channelLines(p *plan.Plan, table *form.Table, empty *form.Row) []*form.Row {
	function := empty.Text("function")
	var channels []*plan.Channel
	for _, channel := range p.Radio.Channels {
		// One channel may be programmed into several zones.
		listed := slices.ContainsFunc(channels, func(c *plan.Channel) bool {
			return c.Name == channel.Name && c.PrintsLike(channel.Tuning) && c.Row.Text("assignment") == channel.Row.Text("assignment")
		})
		if hasFunction(channel, function) && !listed {
			channels = append(channels, channel)
		}
	}
	if function == "Tactical" && len(channels) > mostTactical {
		empty.Fill("name", form.Derived("See your unit's 204"))
		return []*form.Row{empty}
	}
	if len(channels) == 0 {
		return []*form.Row{empty}
	}
	var rows []*form.Row
	for _, channel := range channels {
		row := table.NewRow(empty.Pos)
		row.Fill("function", form.Derived(function))
		row.Fill("name", form.Value{Text: channel.Name, Link: p.First("205").Link(channel.Row.Anchor)})
		if !channel.Audience.Everyone() {
			row.Fill("assignment", form.Derived(channel.Row.Text("assignment")))
		}
		fillRow(row, channel.Row, "205")
		rows = append(rows, row)
	}
	return rows
}

func hasFunction(channel *plan.Channel, function string) bool {
	switch function {
	case "Command":
		return channel.Function == plan.Command
	case "Tactical":
		return channel.Function == plan.Tactical
	case "Air-to-Ground":
		// The name says what a channel is for only where the Function column does not.
		return airToGround.MatchString(cmp.Or(channel.Row.Text("function"), channel.Name))
	}
	return value.HeadingKey(channel.Row.Text("function")) == value.HeadingKey(function)
}

var airToGround = regexp.MustCompile(`(?i)\b(air\W*(to|2)?\W*(ground|gnd|grd)|a\W*(to|2)?\W*g)(\b|\d)`)

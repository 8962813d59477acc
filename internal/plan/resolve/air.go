package resolve

import (
	"slices"
	"strings"
	"time"

	"iap/internal/form"
	"iap/internal/geo"
	"iap/internal/plan"
	"iap/internal/value"
)

// airOperations fills the 220: daylight from the incident's location, staff from the 203 and frequencies from the 205.
func airOperations(p *plan.Plan) {
	f := p.Form("220")
	if f == nil {
		return
	}
	daylight(p, f)
	for _, row := range f.Table("personnel").Entries() {
		fillPeople(p, row, "phone", p.Org.Post(row.Text("position")).People)
	}
	for _, row := range f.Table("frequencies").Entries() {
		if row.Text("am") == "" && row.Text("fm") == "" {
			airChannels(p, row)
		}
	}
}

// pointOf reads a position, which may have words around it.
func pointOf(text string) (geo.Point, bool) {
	if found := geo.FindInField(text); len(found) == 1 {
		return found[0].Point, true
	}
	return geo.Point{}, false
}

func daylight(p *plan.Plan, f *form.Form) {
	at, ok := pointOf(p.Incident.Location)
	if !ok || p.Period.Start.IsZero() {
		return
	}
	year, month, day := p.Period.Start.At.Date()
	sun := geo.Sun(at, year, month, day, p.Period.Start.At.Location())
	for key, event := range map[string]time.Time{"sunrise": sun.Rise, "sunset": sun.Set} {
		text := p.Incident.Clock.At(event).Clock()
		switch {
		case sun.AlwaysUp:
			text = "None (sun up all day)"
		case sun.AlwaysDown:
			text = "None (sun down all day)"
		case event.IsZero():
			text = "None on this date"
		}
		f.Fill(key, form.Derived(text))
	}
}

// airFunctions are the 205's functions for a line of the 220, beside the line's own words.
var airFunctions = map[string][]string{
	"airairfixedwing":                 {"airair", "airtoair", "airtoairfixedwing", "airtactics"},
	"airairrotarywingflightfollowing": {"flightfollowing", "airairrotarywing", "airtoairrotarywing", "airtoairrotor"},
	"airground":                       {"airtoground", "ag", "a2g"},
	"command":                         {"cmd", "commandnet"},
	"deckcoordinator":                 {"deck"},
	"takeofflandingcoordinator":       {"tolc", "takeofflanding", "takeoffandlanding"},
	"airguard":                        {"guard"},
}

// airChannels fills a line of the 220 with the 205's channels of that function.
func airChannels(p *plan.Plan, row *form.Row) {
	use := value.HeadingKey(row.Text("use"))
	lines := map[string][]string{}
	for _, channel := range p.Radio.Channels {
		function := value.HeadingKey(channel.Row.Text("function"))
		if function == "" || function != use && !slices.Contains(airFunctions[use], function) {
			continue
		}
		band := "fm"
		if channel.RX.Hz >= 108e6 && channel.RX.Hz < 137e6 {
			band = "am"
		}
		if line := channelInFull(channel); !slices.Contains(lines[band], line) {
			lines[band] = append(lines[band], line)
		}
	}
	for band, list := range lines {
		row.Fill(band, form.Derived(strings.Join(list, "\n")))
	}
}

// channelInFull returns all that a pilot needs to tune a channel.
func channelInFull(channel *plan.Channel) string {
	side := func(frequency value.Frequency, tone value.Tone) string {
		if tone.Text != "" {
			return frequency.Text + " (" + tone.Text + ")"
		}
		return frequency.Text
	}
	rx := side(channel.RX, channel.RXTone)
	tx := side(channel.TX, channel.TXTone)
	switch {
	case rx == tx:
		return value.Joined(" ", channel.Name, rx)
	case tx == "":
		return value.Joined(" ", channel.Name, "RX", rx)
	default:
		return value.Joined("\n", channel.Name, "RX "+rx, "TX "+tx)
	}
}

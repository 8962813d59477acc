package resolve

import (
	"slices"
	"strings"
	"time"

	"iap/internal/diag"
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
		people := p.Org.Post(row.Text("position")).People
		if name := row.Text("name"); name != "" {
			// A typed name takes only that person's own number.
			if people = p.Org.Called(name); len(people) > 1 {
				people = nil
			}
		}
		row.Fill("name", form.Derived(people.Names()))
		row.Fill("phone", form.Derived(people.Phones()))
	}
	for _, row := range f.Table("frequencies").Entries() {
		if row.Text("am")+row.Text("fm") == "" {
			airChannels(p, row)
		}
	}
}

// pointOf reads a position, which may have words around it.
func pointOf(text string) (geo.Point, bool) {
	if at, err := geo.Parse(text); err == nil {
		return at, true
	}
	if found := geo.Find(text); len(found) == 1 {
		return found[0].Point, true
	}
	return geo.Point{}, false
}

func daylight(p *plan.Plan, f *form.Form) {
	if f.Get("sunrise").Text != "" && f.Get("sunset").Text != "" || p.Period.Start.IsZero() {
		return
	}
	at, ok := pointOf(p.Incident.Location)
	if !ok {
		p.Diags.Warn(f.Pos, diag.Incomplete, "the 220 has no sunrise and sunset, as the incident has no position to work them out from",
			`add a line such as location = "46.596, -120.548" to incident.toml, or type sunrise and sunset here`)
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
	use, lines := value.HeadingKey(row.Text("use")), map[string][]string{}
	for _, channel := range p.Radio.Channels {
		function := value.HeadingKey(channel.Row.Text("function"))
		if function == "" || function != use && !slices.Contains(airFunctions[use], function) {
			continue
		}
		band := "fm"
		if hz := value.ParseFrequency(channel.Row.Text("rx")).Hz; hz >= 108e6 && hz < 137e6 {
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
	side := func(key string) string {
		if tone := channel.Row.Text(key + "_tone"); tone != "" {
			return channel.Row.Text(key) + " (" + tone + ")"
		}
		return channel.Row.Text(key)
	}
	switch rx, tx := side("rx"), side("tx"); {
	case rx == tx:
		return joined(" ", channel.Name, rx)
	case tx == "":
		return joined(" ", channel.Name, "RX", rx)
	default:
		return joined("\n", channel.Name, "RX "+rx, "TX "+tx)
	}
}

// airAmbulances lists the 206's air transport again, in an edition that has a block for it which would otherwise look empty.
func airAmbulances(f *form.Form) {
	if f == nil || f.Def.Block("air_ambulances") == nil || f.Def.Block("air_ambulances").Spare {
		return
	}
	table := f.Table("air_ambulances")
	for _, row := range f.Table("transport").Entries() {
		listed := slices.ContainsFunc(table.Rows, func(r *form.Row) bool { return value.NameKey(r.Text("name")) == value.NameKey(row.Text("name")) })
		if !listed && hasAny(wordsOf(row.Text("mode")), "air", "both", "helicopter") {
			air := table.Add(row.Pos)
			air.Fill("name", row.Get("name"))
			air.Fill("contact", row.Get("contact"))
			air.Fill("capability", row.Get("level"))
		}
	}
}

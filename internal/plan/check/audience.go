package check

import (
	"fmt"
	"slices"
	"strings"

	"iap/internal/diag"
	"iap/internal/form"
	"iap/internal/plan"
	"iap/internal/plan/org"
	"iap/internal/value"
)

// unknownAudiences warns of a part of a channel's Assignment that seems meant for a 204 but leads to none.
func (c *checker) unknownAudiences() {
	var units []string
	someUnitLacksOne := false
	for _, a := range c.Assignments {
		if a.Page.Form.Table("channels").WasTyped() {
			continue // it chooses its own channels
		}
		units = append(units, a.Unit)
		hasOwn := slices.ContainsFunc(a.Channels, func(use plan.Use[*plan.Channel]) bool { return !use.Of.Audience.Everyone() })
		someUnitLacksOne = someUnitLacksOne || !hasOwn
	}
	if len(units) == 0 {
		return
	}
	for _, channel := range c.Radio.Channels {
		cell := channel.Row.Get("assignment")
		for _, name := range channel.Audience.Unknown {
			unit := c.Directory.Unit(name)
			ambiguous(c, form.Value{Text: name, Pos: cell.Pos}, unit.Match, placeOfUnit)
			if unit.Ambiguous() || channel.Audience.Everyone() || !seemsUnit(name, channel, units, someUnitLacksOne) && !c.namesResources(name, channel) {
				continue
			}
			c.warn(cell.Pos, diag.UnknownUnit, fmt.Sprintf("%q is not a unit of this plan, so %s %s", name, channel.Name, consequence(channel)),
				diag.DidYouMean(misspelledUnit(name, units), units,
					`write "All", or name each unit in full, and put any other words under Remarks; the 204s are for `+diag.Quoted(units)))
		}
	}
}

// namesResources reports whether a tactical channel is assigned to resources, such as "Engines" or "Crew 4".
// Those read their channels from a 204, and this one is on none.
func (c *checker) namesResources(name string, channel *plan.Channel) bool {
	if channel.Function != plan.Tactical || len(channel.Users) > 0 {
		return false
	}
	r := c.Directory.Resource(name).Of
	return r != nil && len(r.Assignments) > 0 || value.HasWord(name, "engines", "crews", "dozers", "tenders", "boats", "teams", "searchers")
}

func consequence(channel *plan.Channel) string {
	if len(channel.Users) == 0 {
		return "is on no 204"
	}
	return "may be missing from a 204"
}

func placeOfUnit(unit *plan.Unit) diag.Pos {
	if unit.Post != nil {
		return unit.Post.Pos
	}
	return unit.Assignments[0].UnitPos
}

// seemsUnit tells a failed try at a unit's name from a channel's other users, such as "Logistics" or "Sheriff".
// A plain name such as "Division Q" may be a unit of another period, so it counts only if some unit has no channel of its own.
func seemsUnit(name string, channel *plan.Channel, units []string, someUnitLacksOne bool) bool {
	words := value.Words(name)
	switch {
	case value.IsDitto(name):
		return true
	case org.KindOf(name) == org.StagingArea:
		return channel.Function == plan.Tactical
	case len(words) == 0, org.Lookup(name) != nil:
		return false
	case len(words) == 1 && org.IsDesignator(words[0]):
		return someUnitLacksOne && channel.Function != plan.Command
	case startsWithKind(name, units):
		return someUnitLacksOne || len(words) != 2 || !org.IsDesignator(words[1])
	case words[0] == "all":
		return !value.HasWord(name, "air", "aircraft", "aviation", "helicopters", "staff", "overhead", "chiefs", "logistics", "support")
	}
	return misspelledUnit(name, units) != ""
}

// startsWithKind reports whether a name starts as units' names do: with "Division", or with "Team" if there is a Team 1.
func startsWithKind(name string, units []string) bool {
	noun := org.Noun(value.Words(name)[0])
	return org.KindOf(noun) != org.OtherUnit || slices.ContainsFunc(units, func(unit string) bool {
		words := value.Words(unit)
		return len(words) == 2 && org.IsDesignator(words[1]) && org.Noun(words[0]) == noun
	})
}

// misspelledUnit returns the unit that a name misspells, or "".
func misspelledUnit(name string, units []string) string {
	const shortestName = 5 // any shorter word is close to too many others
	words := value.Words(name)
	// "Division Q" is another unit, and not a misspelling of Division A.
	if len(name) < shortestName || len(words) == 0 || startsWithKind(name, units) && org.IsDesignator(words[len(words)-1]) {
		return ""
	}
	for _, unit := range units {
		if diag.Nearest(name, []string{strings.TrimSuffix(unit, " Group")}) != "" && org.KindOf(unit) == org.Group {
			return unit
		}
	}
	return diag.Nearest(name, units)
}

// unknownAreas warns of a phrase in a 215A's Incident Area that seems to be a unit's name but is nobody's.
func (c *checker) unknownAreas() {
	var units []string
	for _, a := range c.Assignments {
		units = append(units, a.Unit)
	}
	if len(units) == 0 {
		return
	}
	for _, area := range c.Areas {
		for _, phrase := range area.Unknown {
			unit := c.Directory.Unit(phrase)
			ambiguous(c, form.Value{Text: phrase, Pos: area.Name.Pos}, unit.Match, placeOfUnit)
			words := strings.Fields(phrase)
			kind := org.KindOf(phrase)
			namesKind := len(words) > 1 && !strings.EqualFold(words[0], "all") && kind != org.OtherUnit && kind != org.StagingArea
			if unit.Unknown() && (namesKind || misspelledUnit(phrase, units) != "") {
				c.warn(area.Name.Pos, diag.UnknownUnit, fmt.Sprintf("%q is not a unit of this plan, so these hazards may be missing from a 204", phrase),
					diag.DidYouMean(phrase, units, "the 204s are for "+diag.Quoted(units)))
			}
		}
	}
}

// strayAttachments warns of a 204A that continues no 204.
func (c *checker) strayAttachments() {
	for _, page := range c.PagesOf("204a") {
		if page.Continues != nil {
			continue
		}
		unit := page.Form.Get("unit")
		c.warn(firstPos(unit.Pos, page.Form.Pos), diag.UnknownUnit, fmt.Sprintf("%q does not name exactly one 204, so this 204A is not attached to any", unit.Text),
			diag.DidYouMean(unit.Text, c.Subjects(), `name the file like its 204, as in 204a-division-a.md, or add a line such as unit = "Division A"`))
	}
}

package resolve

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"iap/internal/diag"
	"iap/internal/plan"
	"iap/internal/plan/org"
	"iap/internal/value"
)

// audience is who a cell such as a channel's Assignment names.
type audience struct {
	all bool
	// nouns are kinds of unit, as in "All Divisions" or "All Teams". keys are those of names.
	nouns, keys []string
	// unread are the cell's parts that name no unit of the plan.
	unread []string
}

var (
	listSeparator = regexp.MustCompile(`(?i)\s*([,;/&+\n]|\band\b)\s*`)
	exception     = regexp.MustCompile(`(?i)\b(except|but|not|excluding)\b`)
	kindPrefix    = regexp.MustCompile(`(?i)^(div(ision)?|branch|group)(e?s)?\b\.?\s*`)
	// designated is a kind of unit and its letter or number: "Div A", "Teams 1", "Branch IV".
	designated = regexp.MustCompile(`(?i)^(?:(.*\S) +)?([a-z]{1,2}|[ivx]+|\d+[a-z]?)$`)
	everyone   = []string{"all", "allunits", "allresources", "allpersonnel", "allops", "alloperations", "allincident",
		"allincidentpersonnel", "everyone", "allareas", "incidentwide", "entireincident", "wholeincident",
		"allagencies", "allresponders", "alllinepersonnel", "alllineresources", "allfieldunits", "allfieldpersonnel"}
	abbreviatedNouns = map[string]string{"div": "division", "grp": "group", "br": "branch", "branche": "branch"}
)

// nounOf returns "division" for "Divs", and "team" for "Teams".
func nounOf(word string) string {
	word = singular(value.HeadingKey(word))
	if full := abbreviatedNouns[word]; full != "" {
		return full
	}
	return word
}

// audienceOf reads "All", "Division A", "Div A, B and C" or "Branch I / Structure Group".
// One with an exception in it names nobody, rather than the wrong people.
func audienceOf(p *plan.Plan, units unitIndex, text string) (who audience) {
	isUnit := func(name string) bool {
		if len(p.Org.Units.Find(name)) > 0 {
			return true
		}
		key := value.NameKey(name)
		return slices.ContainsFunc(units[key], func(a *plan.Assignment) bool { return slices.Contains(keysOf(a), key) })
	}
	if exception.MatchString(text) && !isUnit(text) {
		return audience{unread: []string{text}}
	}
	kind, afterAll := "", false
	for _, part := range partsOf(text, isUnit) {
		words, names := strings.Fields(part), readings(kind, part)
		noun := nounOf(words[len(words)-1])
		switch i := slices.IndexFunc(names, isUnit); {
		case i >= 0:
			who.keys = append(who.keys, value.NameKey(names[i]))
		case slices.Contains(everyone, value.HeadingKey(part)):
			who.all = true
		case (len(words) == 2 && strings.EqualFold(words[0], "all") || len(words) == 1 && afterAll) && isNoun(p, noun):
			who.nouns, afterAll = append(who.nouns, noun), true
		case kind != "" && len(words) == 1 && designated.MatchString(part):
			who.unread = append(who.unread, kind+" "+part)
		default:
			who.unread = append(who.unread, part)
		}
		if len(words) > 1 {
			kind = strings.Join(words[:len(words)-1], " ")
		}
	}
	return who
}

// partsOf splits a list, but not within a unit's name such as "Search and Rescue Group".
func partsOf(text string, isUnit func(string) bool) (parts []string) {
	if text = strings.TrimSpace(text); text != "" && isUnit(text) {
		return []string{text}
	}
	const mostInAName = 3
	gaps := append(listSeparator.FindAllStringIndex(text, -1), []int{len(text), len(text)})
	for from := 0; len(gaps) > 0; {
		n := min(len(gaps), mostInAName)
		for n > 1 && !isUnit(text[from:gaps[n-1][0]]) {
			n--
		}
		if part := strings.TrimSpace(text[from:gaps[n-1][0]]); part != "" {
			parts = append(parts, part)
		}
		from, gaps = gaps[n-1][1], gaps[n:]
	}
	return parts
}

// readings returns the names that a part of a list may mean. kind is that of the part before, as "Div" is in "Div A, B".
func readings(kind, part string) []string {
	names := []string{part}
	if kind != "" {
		names = []string{kind + " " + part, nounOf(kind) + " " + part, part}
	}
	for _, name := range names {
		m := designated.FindStringSubmatch(name)
		if m == nil || m[1] == "" {
			continue
		}
		names = append(names, nounOf(m[1])+" "+m[2])
		// A division can be the letter I or V, so only a branch's number may be written either way.
		for roman, arabic := range romans {
			if nounOf(m[1]) == "branch" && (strings.EqualFold(m[2], roman) || m[2] == arabic) {
				names = append(names, "Branch "+roman, "Branch "+arabic)
			}
		}
	}
	return names
}

// keysOf returns the names by which a 204 can be meant: its unit's, that with its shift, and its branch's.
func keysOf(a *plan.Assignment) []string {
	keys := []string{value.NameKey(a.Unit), value.NameKey(a.Page.Subject)}
	if a.Post != nil {
		keys = append(keys, value.NameKey(a.Post.Unit))
	}
	if branch := a.Post.Branch(); branch != nil {
		keys = append(keys, value.NameKey(branch.UnitName()))
	}
	return slices.DeleteFunc(keys, func(key string) bool { return key == "" })
}

func isA(a *plan.Assignment, noun string) bool {
	return noun == "branch" && a.Post.Branch() != nil || slices.ContainsFunc(wordsOf(a.Unit), func(word string) bool { return nounOf(word) == noun })
}

func isNoun(p *plan.Plan, noun string) bool {
	return noun == "division" || noun == "group" || noun == "branch" ||
		slices.ContainsFunc(p.Assignments, func(a *plan.Assignment) bool { return isA(a, noun) })
}

// includes reports whether the cell names the unit, its branch, its kind or everyone. keys are the unit's.
func (who audience) includes(a *plan.Assignment, keys []string) bool {
	return who.all || slices.ContainsFunc(who.nouns, func(noun string) bool { return isA(a, noun) }) ||
		slices.ContainsFunc(keys, func(key string) bool { return slices.Contains(who.keys, key) })
}

// unreadAudiences warns of a part of an Assignment cell that seems meant for a 204 but leads to none.
func unreadAudiences(p *plan.Plan, index unitIndex, audiences []audience) {
	var units []string
	lacking := false
	for _, a := range p.Assignments {
		if keys := keysOf(a); a.Page.Form.Table("channels").Pos.File == nil {
			units = append(units, a.Unit)
			lacking = lacking || !slices.ContainsFunc(audiences, func(who audience) bool { return !who.all && who.includes(a, keys) })
		}
	}
	for i, who := range audiences {
		for _, name := range who.unread {
			if near, meant := seemsUnit(name, index, units, lacking); meant && len(units) > 0 && !who.all {
				channel := p.Radio.Channels[i]
				p.Diags.Warn(channel.Row.Get("assignment").Pos, diag.UnknownUnit, fmt.Sprintf("%q names no unit of this plan, so no 204 gets %s by it", name, channel.Name),
					diag.DidYouMean(near, units, `write "All", or name each unit in full, and put any other words under Remarks; the 204s are for `+diag.Quoted(units)))
			}
		}
	}
}

// seemsUnit judges words that name no unit. A plain name such as "Division Q" may be a unit of another
// period, so it counts only if some unit is lacking a channel of its own.
func seemsUnit(name string, index unitIndex, units []string, lacking bool) (near string, meant bool) {
	if a := index.own(name, ""); a != nil {
		return a.Unit, true
	}
	words := wordsOf(name)
	if len(words) < 2 || org.Lookup(name) != nil {
		return "", false
	}
	ofAKind := kindPrefix.MatchString(name) || slices.ContainsFunc(units, func(unit string) bool {
		m := designated.FindStringSubmatch(unit)
		return m != nil && nounOf(m[1]) == nounOf(words[0])
	})
	switch {
	case ofAKind:
		return "", lacking || len(words) > 2 || !designated.MatchString(name)
	case words[0] == "all":
		return "", !hasAny(words, "air", "aircraft", "aviation", "helicopters", "staff", "overhead", "chiefs", "logistics", "support")
	}
	near = diag.Nearest(name, units)
	return near, near != ""
}

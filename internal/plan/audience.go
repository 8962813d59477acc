package plan

import (
	"regexp"
	"slices"
	"strings"

	"iap/internal/plan/org"
	"iap/internal/value"
)

// Audience is who a cell such as a channel's Assignment names: "All", "Div A, B and C" or "Branch I / Staging".
type Audience struct {
	Units []UnitMatch
	// Unknown are the parts of the cell that name nobody in the plan, or that could mean two units.
	Unknown []string

	crowds    []crowd
	directory *Directory
}

// crowd is every unit of some sort, perhaps on one shift only. With no noun and no post it is everyone.
type crowd struct {
	// noun is a kind of unit, as in "All Divisions" or "All Teams".
	noun string
	// under is a post that the units report to.
	under *org.Post
	shift string
}

// Everyone reports whether the audience is the whole incident, or all of Operations.
func (who Audience) Everyone() bool {
	return slices.ContainsFunc(who.crowds, func(c crowd) bool { return c.noun == "" && (c.under == nil || c.under.Is(org.Operations)) })
}

// Includes reports whether the audience has a 204's unit in it.
func (who Audience) Includes(a *Assignment) bool {
	return slices.ContainsFunc(who.Units, func(unit UnitMatch) bool { return unit.Includes(a) }) ||
		slices.ContainsFunc(who.crowds, func(c crowd) bool { return c.includes(a) && who.directory.worksShift(a, c.shift) })
}

func (c crowd) includes(a *Assignment) bool {
	switch {
	case c.under != nil:
		// A unit that the 203 lacks is under Operations, as any unit is by default.
		return a.Post.Within(c.under) || a.Post == nil && c.under.Is(org.Operations)
	case c.noun != "":
		return isA(a, c.noun)
	}
	return true
}

// isA reports whether a 204 is for a unit of a kind, or for a unit under one.
func isA(a *Assignment, noun string) bool {
	hasNoun := func(name string) bool {
		return slices.ContainsFunc(value.Words(name), func(word string) bool { return org.Noun(word) == noun })
	}
	for post := a.Post; post != nil; post = post.Above {
		if hasNoun(post.UnitName()) || post.Kind == org.StagingArea && noun == stagingNoun {
			return true
		}
	}
	return hasNoun(a.Unit)
}

const stagingNoun = "staging"

var (
	listSeparator = regexp.MustCompile(`(?i)\s*([,;/&+\n]|\band\b)\s*`)
	exception     = regexp.MustCompile(`(?i)\b(except|but|not|excluding)\b`)

	everyone = []string{"all", "allunits", "allresources", "allpersonnel", "allops", "alloperations", "allincident",
		"allincidentpersonnel", "everyone", "allareas", "incidentwide", "entireincident", "wholeincident",
		"allagencies", "allresponders", "alllinepersonnel", "alllineresources", "allfieldunits", "allfieldpersonnel"}
	allOperations = []string{"operations", "ops", "operationssection", "opssection", "line", "fireline", "linepersonnel",
		"lineresources", "fieldunits", "fieldoperations", "fieldops"}
	allStaging = []string{"staging", "stagingarea", "stagingareas", "allstaging", "allstagingareas", "stg"}
)

// BeforeException returns the part of a cell before a word such as "except".
func BeforeException(text string) string {
	if at := exception.FindStringIndex(text); at != nil {
		return text[:at[0]]
	}
	return text
}

// Audience reads a list of units. One with an exception in it, such as "All except Division B", names
// nobody: that gets a warning, where a wrong guess would get none.
func (d *Directory) Audience(text string) Audience {
	who := Audience{directory: d}
	text = strings.TrimSpace(text)
	if text == "" || d.addUnitTo(&who, text) {
		return who
	}
	if exception.MatchString(text) {
		who.Unknown = []string{text}
		return who
	}
	// kind is the "Div" that "B" inherits in "Div A, B".
	kind := ""
	for _, part := range d.splitList(text) {
		name, _, _ := d.shifts.Cut(part)
		words := strings.Fields(name)
		switch {
		case kind != "" && d.addUnitTo(&who, kind+" "+part):
		case kind != "" && !strings.EqualFold(kind, "all") && len(words) == 1 && org.IsDesignator(name):
			who.Unknown = append(who.Unknown, kind+" "+part)
		case d.addUnitTo(&who, part):
		case d.addCrowdTo(&who, part):
		default:
			who.Unknown = append(who.Unknown, part)
		}
		if len(words) > 1 {
			kind = strings.Join(words[:len(words)-1], " ")
		}
	}
	return who
}

// addUnitTo adds the unit that a name means, and reports whether there is one.
func (d *Directory) addUnitTo(who *Audience, name string) bool {
	unit := d.Unit(name)
	if unit.Of != nil {
		who.Units = append(who.Units, unit)
	}
	return unit.Of != nil
}

// addCrowdTo adds the crowd that a phrase means, and reports whether there is one.
func (d *Directory) addCrowdTo(who *Audience, phrase string) bool {
	c, found := d.crowd(phrase)
	if found {
		who.crowds = append(who.crowds, c)
	}
	return found
}

func (d *Directory) crowd(phrase string) (crowd, bool) {
	if shift := d.shifts.Find(phrase); shift != "" {
		return crowd{shift: shift}, true
	}
	phrase, shift, _ := d.shifts.Cut(phrase)
	key := value.HeadingKey(phrase)
	words := value.Words(phrase)
	if len(words) == 2 && words[0] == "all" {
		words = words[1:]
	}
	switch position := org.Lookup(phrase); {
	case slices.Contains(everyone, key):
		return crowd{shift: shift}, true
	case slices.Contains(allOperations, key):
		return crowd{under: d.org.Post(org.Operations), shift: shift}, true
	case position != nil && position.Code == org.AirOperations:
		return crowd{under: d.org.Post(org.AirOperations), shift: shift}, true
	case slices.Contains(allStaging, key):
		return crowd{noun: stagingNoun, shift: shift}, d.hasStaging()
	case len(words) == 1 && d.isKindOfUnit(org.Noun(words[0])):
		return crowd{noun: org.Noun(words[0]), shift: shift}, true
	}
	return crowd{}, false
}

func (d *Directory) hasStaging() bool {
	found := slices.ContainsFunc(d.assignments, func(a *Assignment) bool { return isA(a, stagingNoun) })
	d.org.Command.Walk(func(post *org.Post) { found = found || post.Kind == org.StagingArea })
	return found
}

// isKindOfUnit reports whether a noun is one of ICS's kinds, or one that a 204 uses as "Team 1" does "team".
func (d *Directory) isKindOfUnit(noun string) bool {
	return org.KindOf(noun) != org.OtherUnit || slices.ContainsFunc(d.assignments, func(a *Assignment) bool {
		words := value.Words(a.Unit)
		for len(words) > 1 && org.IsDesignator(words[len(words)-1]) {
			words = words[:len(words)-1]
		}
		return len(words) > 0 && org.Noun(words[len(words)-1]) == noun
	})
}

// splitList splits at commas and the like, but not within a unit's name such as "Search and Rescue Group".
func (d *Directory) splitList(text string) []string {
	const maxPartsInAName = 3
	var parts []string
	gaps := append(listSeparator.FindAllStringIndex(text, -1), []int{len(text), len(text)})
	for from := 0; len(gaps) > 0; {
		n := min(len(gaps), maxPartsInAName)
		for n > 1 && d.Unit(text[from:gaps[n-1][0]]).Of == nil {
			n--
		}
		if part := strings.TrimSpace(text[from:gaps[n-1][0]]); part != "" {
			parts = append(parts, part)
		}
		from = gaps[n-1][1]
		gaps = gaps[n:]
	}
	return parts
}

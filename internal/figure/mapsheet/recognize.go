package mapsheet

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"iap/internal/figure/geodata"
)

// stage says whether a thing exists yet. It is empty if the data does not say.
type stage string

const (
	completed stage = "completed"
	planned   stage = "planned"
)

// meaning is what a feature's words say that it is.
type meaning struct {
	kind   *kind
	stage  stage
	status geodata.Status
}

// isTentative reports whether a crew must not count on the feature.
func (m meaning) isTentative() bool { return m.stage == planned || m.status != "" }

var (
	punctuation = regexp.MustCompile(`[^\pL\pN]+`)
	// In "H-2 (meadow)" and "ICP - High School", what follows the mark only says more.
	aside = regexp.MustCompile(`(?: [-–—] |[(:,]).*`)
	// "Road to ICP" and "Old Mill Helispot" may not be the thing that they name.
	otherThing = regexp.MustCompile(`\b(?:to|from|for|near|of|at|by|no|not|old|former)\b`)
	// A line is often named for its ends, as in "Escape route to SZ-1".
	ends = regexp.MustCompile(` (?:to|from) .*`)

	plannedWords   = regexp.MustCompile(`\b(?:planned|proposed|possible|potential|unscouted|incomplete|unfinished|not (?:yet )?(?:completed?|built)|to be (?:built|cut))\b`)
	completedWords = regexp.MustCompile(`\b(?:completed?|finished)\b`)
	closedWords    = regexp.MustCompile(`\b(?:closed|do ?n[o ]?t (?:use|land)|dnu|no ?go|not (?:in use|usable|safe|viable)|no longer|unusable|unsafe|abandoned|decommissioned|` +
		`deactivated|discontinued|inactive|out of service|compromised|obsolete|cancell?ed|deleted)\b`)
	oldWord = regexp.MustCompile(`(?:^| )(?:old|former)(?: |$)`)
)

// Programs put everything in these folders and categories, so they say nothing.
var meaninglessGroups = []string{
	"markers", "lines and polygons", "waypoints", "tracks", "point", "line", "polygon", "feature", "marker", "shape",
	"user", "waypoint", "wpt", "track", "route", "placemark", "linestring", "multipolygon", "none", "default",
	"node", "way", "relation", "poi", "pin", "flag", "place", "location",
}

func plain(text string) string {
	return strings.TrimSpace(punctuation.ReplaceAllString(strings.ToLower(text), " "))
}

// meaningful returns a category or a folder's name, or "" if it says nothing.
func meaningful(group string) string {
	if slices.Contains(meaninglessGroups, strings.ToLower(group)) {
		return ""
	}
	return group
}

// recognize finds what a feature is. Its category alone decides the kind. Only without one do its icon,
// its name and its folder count.
func recognize(f geodata.Feature, s shape) meaning {
	category := plain(meaningful(f.Category))
	m := meaning{status: f.Status}
	if category != "" {
		m.kind, m.stage = byCategory(category, s)
	} else {
		m.kind = byName(f, s)
	}
	if m.kind != nil && m.stage == "" {
		m.stage = cmp.Or(stageIn(f.Name, category != ""), stageIn(f.Folder, category != ""))
	}
	if m.kind == nil && f.Ground != "" {
		m.kind = groundKind(f.Ground, s)
	}
	switch {
	case m.kind != nil && m.kind.warns, m.kind == nil && m.status != geodata.Closed:
	case m.status == geodata.Closed, saysClosed(f, m.kind):
		return meaning{kind: closedKinds[s]}
	}
	if m.kind != nil && (m.kind.warns || m.kind.color == magenta) {
		m.stage = "" // "Planned" in the name of a hazard, or of a proposed line, changes nothing.
	}
	return m
}

// stageIn reads the stage in a name. Beside a category, a name can only make a feature less trusted.
func stageIn(name string, hasCategory bool) stage {
	switch words := plain(name); {
	case plannedWords.MatchString(words):
		return planned
	case hasCategory:
	case completedWords.MatchString(words):
		return completed
	case strings.Contains(words, "contingency"):
		return planned
	}
	return ""
}

func groundKind(ground geodata.Ground, s shape) *kind {
	switch {
	case s == lineShape:
		return groundLines[ground]
	case s == areaShape && ground == geodata.Water:
		return lake
	}
	return nil
}

func byCategory(category string, s shape) (*kind, stage) {
	find := func(words string) *kind {
		for _, m := range matchers() {
			if m.kind.shape == s && m.whole.MatchString(words) {
				return m.kind
			}
		}
		return nil
	}
	if k := find(category); k != nil {
		return k, ""
	}
	switch {
	case plannedWords.MatchString(category):
		return find(plain(plannedWords.ReplaceAllString(category, ""))), planned
	case completedWords.MatchString(category):
		return find(plain(completedWords.ReplaceAllString(category, ""))), completed
	}
	return nil, ""
}

func byName(f geodata.Feature, s shape) *kind {
	clues := []string{f.Icon, f.Name}
	if singular, ok := strings.CutSuffix(strings.ToLower(f.Folder), "s"); ok {
		clues = append(clues, singular) // such as "Drop Points"
	}
	for _, clue := range clues {
		// The words for a state are read separately, so "H-3 closed" is first of all a helispot.
		clue = plain(aside.ReplaceAllString(clue, ""))
		if !strings.HasSuffix(clue, "road closed") {
			clue = plain(closedWords.ReplaceAllString(clue, ""))
		}
		if s == lineShape {
			clue = ends.ReplaceAllString(clue, "")
		}
		clue = cmp.Or(trimOld(clue), clue)
		if clue == "" || otherThing.MatchString(clue) && clue != "point of origin" {
			continue
		}
		for _, m := range matchers() {
			if m.kind.shape == s && !m.kind.byCategory && m.ending.MatchString(clue) {
				return m.kind
			}
		}
	}
	return nil
}

// trimOld returns "helispot 2" for "old helispot 2" or "helispot 2 old". It returns "" if the name does
// not call a place old, as "Old Mill Camp" does not.
func trimOld(name string) string {
	at := oldWord.FindStringIndex(name)
	switch {
	case at == nil:
		return ""
	case at[1] == len(name):
		return name[:at[0]]
	}
	rest := name[at[1]:]
	if slices.ContainsFunc(matchers(), func(m matcher) bool {
		return !m.kind.warns && !m.kind.byCategory && m.ending.MatchString(rest) && m.old.MatchString(rest)
	}) {
		return rest
	}
	return ""
}

// saysClosed reports whether a feature's name or folder says that it is not to be used.
func saysClosed(f geodata.Feature, k *kind) bool {
	name, folder := plain(f.Name), plain(f.Folder)
	if closedWords.MatchString(name) || closedWords.MatchString(folder) {
		return true
	}
	if k.quiet {
		return false // An old road is still a road.
	}
	isOld := func(text string) bool { return text == "old" || trimOld(text) != "" }
	return isOld(name) || isOld(plain(aside.ReplaceAllString(f.Name, ""))) || isOld(plain(aside.FindString(f.Name))) || isOld(strings.TrimSuffix(folder, "s"))
}

package mapsheet

import (
	"regexp"
	"slices"
	"strings"

	"iap/internal/figure/geodata"
)

// shape is how a thing is drawn, in the order of the legend.
type shape int

const (
	pointShape shape = iota
	lineShape
	areaShape
)

// kind is something that has a usual symbol.
type kind struct {
	name  string
	shape shape
	words *regexp.Regexp
	color string
	// symbol is SVG about the origin, in currentColor: a point's symbol, or the mark repeated along a line.
	symbol string
	// pitch is the distance between a line's marks, and width that of its stroke.
	pitch, width float64
	// onLine marks a symbol that is turned to the line it divides.
	onLine bool
}

const (
	blue  = "#0047ab"
	red   = "#d0021b"
	black = "#000000"

	outlined = ` fill="#fff" stroke="currentColor" stroke-width="1.3"/>`
	solid    = ` fill="currentColor" stroke="#fff" stroke-width="1.6" paint-order="stroke"/>`
	ring     = `<circle r="6.2"` + outlined
	square   = `<path d="M-6-6H6V6H-6z"`
)

func letters(text string, size float64, fill string) string {
	var c canvas
	c.text(0, size*0.36, font{size, true}, centered+` fill="`+fill+`"`, text)
	return c.String()
}

func haloed(d string, width float64) string {
	return `<path d="` + d + `" stroke-linecap="round" ` + stroke("#fff", width+1.8) + `/><path d="` + d + `" ` + stroke("currentColor", width) + `/>`
}

// named matches a name that ends in one of the words, perhaps with a number, a letter or a direction after it:
// "North Staging" and "Camp 2", but not "Camp Creek Bridge".
func named(words string) *regexp.Regexp {
	return regexp.MustCompile(`(?:^| )(?:` + words + `)(?: ?\d+[a-z]?| [a-z]| north| south| east| west)?$`)
}

// kinds is in the order of the legend; the first that matches wins.
var kinds = []*kind{
	{name: "Incident Command Post", words: named(`icp|command post|command center|^cp$`), color: blue,
		symbol: square + outlined + `<path d="M6-6V6H-6z" fill="currentColor"/>`},
	{name: "Staging area", words: named(`staging(?: area)?`), color: blue, symbol: ring + letters("S", 9, "currentColor")},
	{name: "Helibase", words: named(`heli ?base`), color: blue, symbol: ring + letters("H", 9, "currentColor")},
	{name: "Base", words: named(`^base|incident base|base camp`), color: blue, symbol: ring + letters("B", 9, "currentColor")},
	{name: "Camp", words: named(`camp`), color: blue, symbol: ring + letters("C", 9, "currentColor")},
	{name: "Helispot", words: named(`heli ?spot|helipad|heliport|landing zone|lz|^h ?\d+`), color: blue,
		symbol: `<circle r="6.2"` + solid + letters("H", 8.5, "#fff")},
	{name: "Drop point", words: named(`drop ?point|dp`), color: blue,
		symbol: `<rect x="-6.8" y="-4.8" width="13.6" height="9.6" rx="2.5"` + solid + letters("DP", 7, "#fff")},
	{name: "Aid station", words: named(`aid station|first ?aid(?: station)?|medical(?: unit| station)?`), color: blue,
		symbol: square + outlined + `<path d="M-4 0H4M0-4V4" ` + stroke("currentColor", 2.8) + `/>`},
	{name: "Hospital", words: named(`hospital|medical center`), color: blue,
		symbol: square + solid + `<path d="M-4 0H4M0-4V4" ` + stroke("#fff", 2.8) + `/>`},
	{name: "Division break", words: named(`div(?:ision)? break(?: \w+ \w+)?|^division$|^div(?:ision)? [a-z]{1,2} [a-z]{1,2}(?: break)?$|^[a-z] [a-z] break`), color: black,
		symbol: haloed("M-6-7Q1 0-6 7M6-7Q-1 0 6 7", 1.8), onLine: true},
	{name: "Branch break", words: named(`branch break|^branch$`), color: black, symbol: haloed("M-6-7H-2.2V7H-6M6-7H2.2V7H6", 1.7), onLine: true},
	{name: "Water source", words: named(`water(?: source| supply)|dip ?site|draft site|hydrant`), color: blue, symbol: ring + letters("W", 8, "currentColor")},
	{name: "Safety zone", words: named(`safety zone`), color: black, symbol: `<path d="M0-8L8 0 0 8-8 0z"` + outlined + letters("SZ", 6, "currentColor")},
	{name: "Hazard", words: named(`hazard|danger`), color: red, symbol: `<path d="M0-7.5L7.2 5.5H-7.2z"` + outlined + `<path d="M0-3V1.3M0 2.4V4" ` + stroke("currentColor", 1.5) + `/>`},
	{name: "Spot fire", words: named(`spot fire|hot ?spot`), color: red, symbol: `<circle r="4.6"` + outlined + `<circle r="2.2" fill="currentColor"/>`},
	{name: "Repeater", words: named(`repeater`), color: blue, symbol: ring + letters("R", 9, "currentColor")},
	{name: "Search planning point", words: named(`ipp|lkp|pls|point last seen|last known (?:point|position)`), color: red,
		symbol: `<circle r="4.6"` + outlined + `<path d="M-7.5 0H7.5M0-7.5V7.5" ` + stroke("currentColor", 1.1) + `/>`},

	{name: "Uncontained fire edge", shape: lineShape, words: named(`uncont(?:ained|rolled)(?: fire)?(?: edge| line)?`), color: red,
		symbol: "M0 0V4.5", pitch: 4.5, width: 1.8},
	{name: "Contained line", shape: lineShape, words: named(`(?:^contained|^controlled)(?: fire)?(?: edge| line)?|^completed line`), color: black, width: 2.8},
	{name: "Dozer line", shape: lineShape, words: named(`dozer ?line`), color: black, symbol: "M-2.8-2.8L2.8 2.8M-2.8 2.8L2.8-2.8", pitch: 6},
	{name: "Hand line", shape: lineShape, words: named(`hand ?line`), color: black, symbol: "M-1.8-3.2V3.2M1.8-3.2V3.2", pitch: 13, width: 1.1},
	{name: "Fire perimeter", shape: lineShape, words: named(`fire perimeter|fire edge`), color: red, width: 2.2},

	{name: "Fire perimeter", shape: areaShape, words: named(`(?:wild)?fire(?: daily| final)? perimeter|^(?:spot |main )?fire|heat perimeter`), color: red, width: 2.2},
	{name: "Perimeter", shape: areaShape, words: named(`^perimeter`), color: red, width: 2.2},
}

var (
	punctuation = regexp.MustCompile(`[^\pL\pN]+`)
	// In "H-2 (meadow)" and "ICP - High School", what follows the mark only says more.
	aside = regexp.MustCompile(`(?: [-–—] |[(:,]).*`)
	// "Road to ICP" and "Old helispot" are not the thing that they name.
	otherThing = regexp.MustCompile(`\b(?:to|from|for|near|of|at|by|no|not|old|former|closed|unimproved)\b`)
	planned    = regexp.MustCompile(`(?i)\b(?:planned|proposed|contingency)\b`)
)

// recognize finds a feature's kind from its category, its symbol's name, its name, or a folder such as "Drop Points".
func recognize(f geodata.Feature, s shape) *kind {
	clues := []string{f.Category, f.Icon, f.Name}
	if singular, ok := strings.CutSuffix(strings.ToLower(f.Folder), "s"); ok {
		clues = append(clues, singular)
	}
	for _, clue := range clues {
		clue = strings.TrimSpace(punctuation.ReplaceAllString(strings.ToLower(aside.ReplaceAllString(clue, "")), " "))
		if clue == "" || otherThing.MatchString(clue) {
			continue
		}
		if i := slices.IndexFunc(kinds, func(k *kind) bool { return k.shape == s && k.words.MatchString(clue) }); i >= 0 {
			return kinds[i]
		}
	}
	return nil
}

package mapsheet

import (
	"regexp"
	"slices"
	"sync"
)

// shape is how a thing is drawn.
type shape int

const (
	pointShape shape = iota
	lineShape
	areaShape
)

// kind is something that has a standard symbol. It looks the same on every sheet, whatever style its file asks for.
type kind struct {
	name  string
	shape shape
	// words is a regular expression for the kind's names, in lower case and without punctuation.
	words string
	// byCategory marks a kind whose words are too common to trust in a feature's name.
	byCategory bool
	color      string
	// symbol is a point's SVG around the origin, in currentColor.
	symbol string
	line   lineStyle
	// tint and hatch fill an area. hatch holds the angles of the lines.
	tint  string
	hatch []float64

	// onLine marks a symbol that is turned to the line it divides.
	onLine bool
	// built marks fire line, which is black when completed, and magenta and broken when planned.
	built bool
	// warns marks a danger or a limit. Its symbol stays even if its name says "closed" or "old".
	warns bool
	// ownWords prints the data's own category with each label, since agencies word these differently.
	ownWords bool
	// quiet marks the land itself, which is drawn thin and pale under everything else.
	quiet bool
}

// lineStyle is a stroke, and a mark that repeats along it.
type lineStyle struct {
	width float64
	dash  []float64
	// core is the color of a narrower stroke on top, which makes a double line.
	core string
	// mark is an SVG path around the origin, with x along the line. pitch is the distance between marks.
	mark  string
	pitch float64
	// markFill is the mark's fill, if it has one. A letter stands upright in a gap of the stroke.
	markFill string
	isLetter bool
}

const (
	black   = "#000000"
	white   = "#ffffff"
	gray    = "#555555"
	blue    = "#0047ab"
	red     = "#d0021b"
	purple  = "#6a1b9a"
	magenta = "#d000b0"
	green   = "#1b7a2b"
	orange  = "#d96b00"
	yellow  = "#ffe135"
)

// kinds is in the order of importance. The first that matches wins.
var kinds = slices.Concat(pointKinds, lineKinds, areaKinds)

// A matcher holds a kind's words, compiled.
type matcher struct {
	kind *kind
	// whole matches a category. ending matches a name that ends in the words, perhaps with a number, a letter or a
	// direction after them: "North Staging" and "Camp 2", but not "Camp Creek Bridge". old matches "Old helispot".
	whole, ending, old *regexp.Regexp
}

// matchers are compiled on first use, so that a plan with no drawn map does not pay for them.
var matchers = sync.OnceValue(func() []matcher {
	var all []matcher
	for _, k := range kinds {
		if k.words == "" {
			continue
		}
		all = append(all, matcher{
			kind:   k,
			whole:  regexp.MustCompile(`^(?:` + k.words + `)s?$`),
			ending: regexp.MustCompile(`(?:^| )(?:` + k.words + `)(?: ?\d+[a-z]?| [a-z]| north| south| east| west)?$`),
			old:    regexp.MustCompile(`^(?:` + k.words + `)(?:\d|\b)`),
		})
	}
	return all
})

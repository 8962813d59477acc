package org

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"iap/internal/plan/names"
	"iap/internal/value"
)

// UnitKind says what a unit is.
type UnitKind string

// The kinds of unit, as the 204 names them.
const (
	Branch      UnitKind = "Branch"
	Division    UnitKind = "Division"
	Group       UnitKind = "Group"
	StagingArea UnitKind = "Staging Area"
	OtherUnit   UnitKind = "Unit"
)

// KindOf returns the kind of unit that a name says it is.
func KindOf(name string) UnitKind {
	isGap := func(r rune) bool { return strings.ContainsRune(" -_./", r) }
	for word := range strings.FieldsFuncSeq(strings.ToLower(name), isGap) {
		switch word {
		case "branch", "br":
			return Branch
		case "division", "div":
			return Division
		case "group", "grp":
			return Group
		case "staging":
			return StagingArea
		}
	}
	return OtherUnit
}

// FindUnit returns the units that a name may mean, however it is written: "A", "Div A" and "Alpha" are
// Division A, and "Branch 1" is Branch I. The name as typed wins; more than one result is ambiguous.
func FindUnit[T comparable](units *names.Index[T], name string) []T {
	found := units.Find(name)
	if len(found) > 0 || len(units.Names()) == 0 {
		return found
	}
	for _, spelling := range otherSpellings(name) {
		for _, unit := range units.Find(spelling) {
			if !slices.Contains(found, unit) {
				found = append(found, unit)
			}
		}
	}
	return found
}

// SameUnit reports whether either name is a way to write the other.
func SameUnit(a, b string) bool {
	means := func(name, other string) bool {
		spellings := append(otherSpellings(name), name)
		return slices.ContainsFunc(spellings, func(spelling string) bool { return value.NameKey(spelling) == value.NameKey(other) })
	}
	return a != "" && b != "" && (means(a, b) || means(b, a))
}

var wordGaps = strings.NewReplacer("-", " ", "_", " ", ".", " ", "#", " ")

func otherSpellings(name string) []string {
	words := strings.Fields(wordGaps.Replace(name))
	if len(words) == 0 {
		return nil
	}
	var spellings []string
	if KindOf(name) == OtherUnit {
		// A column that is headed Division/Group leaves the kind unsaid.
		for _, own := range designators("division", name) {
			spellings = append(spellings, "Division "+own, own+" Group", "Group "+own)
		}
	}
	last := len(words) - 1
	if last == 0 {
		return spellings
	}
	kind := Noun(strings.Join(words[:last], " "))
	for _, own := range designators(kind, words[last]) {
		spellings = append(spellings, kind+" "+own)
	}
	// The kind may stand on either side: "Alpha Division", "Group Structure".
	if kind := Noun(words[last]); KindOf(kind) != OtherUnit {
		for _, own := range designators(kind, strings.Join(words[:last], " ")) {
			spellings = append(spellings, kind+" "+own)
		}
	}
	if kind := Noun(words[0]); KindOf(kind) != OtherUnit {
		spellings = append(spellings, strings.Join(words[1:], " ")+" "+kind)
	}
	return spellings
}

var (
	radioAlphabet = strings.Fields(`alpha bravo charlie delta echo foxtrot golf hotel india juliet kilo lima mike
		november oscar papa quebec romeo sierra tango uniform victor whiskey xray yankee zulu`)
	radioSpellings = map[string]string{"alfa": "alpha", "juliett": "juliet", "whisky": "whiskey", "fox": "foxtrot"}
	romanNumerals  = strings.Fields("i ii iii iv v vi vii viii ix x xi xii xiii xiv xv xvi xvii xviii xix xx")
	numberWords    = strings.Fields("one two three four five six seven eight nine ten")
)

// designators returns the ways to write a unit's letter or number, starting with the one typed.
func designators(kind, typed string) []string {
	ways := []string{typed}
	key := value.HeadingKey(typed)
	if usual, ok := radioSpellings[key]; ok {
		key = usual
	}
	for _, word := range radioAlphabet {
		if key == word || key == word[:1] {
			ways = append(ways, word, word[:1])
		}
	}
	for i, roman := range romanNumerals {
		digits := strconv.Itoa(i + 1)
		// A division can be the letter I, V or X, so only a branch's number may be a Roman one.
		isRoman := kind == "branch" && key == roman
		isWord := i < len(numberWords) && key == numberWords[i]
		if key != digits && !isRoman && !isWord {
			continue
		}
		ways = append(ways, digits)
		if kind == "branch" {
			ways = append(ways, roman)
		}
	}
	return ways
}

var designator = regexp.MustCompile(`(?i)^([a-z]{1,2}|[ivx]+|\d+[a-z]?)$`)

// IsDesignator reports whether a word is no more than a unit's letter or number: "A", "Alpha", "IV", "12".
func IsDesignator(word string) bool {
	return designator.MatchString(word) || slices.Contains(radioAlphabet, value.HeadingKey(word))
}

var abbreviatedNouns = map[string]string{"div": "division", "grp": "group", "br": "branch", "branche": "branch"}

// Noun returns a kind of unit in its one spelling: "division" for "Divs", and "team" for "Teams".
func Noun(word string) string {
	word = value.Singular(value.HeadingKey(word))
	if full := abbreviatedNouns[word]; full != "" {
		return full
	}
	return word
}

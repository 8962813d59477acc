package value

import (
	"slices"
	"strings"
)

// Level is what a hospital's trauma center cell says.
type Level struct {
	// Yes means that the hospital is plainly a trauma center.
	Yes bool
	// Bare means that the text is only a number, such as "II", which prints after "Level:".
	Bare bool
	// Unclear means that the text names a level, but the hospital may not have it: "Level III pending".
	Unclear bool
}

// ParseLevel reads text such as "II", "Level II Adult" or "Adult I / Peds II".
func ParseLevel(text string) Level {
	words := Words(text)
	if len(words) == 0 || oneOf(words[0], "n", "no", "not", "non", "none") {
		return Level{}
	}
	saysYes := oneOf(words[0], "y", "yes", "x")
	first := slices.IndexFunc(words, isRank)
	if first < 0 && !saysYes {
		return Level{}
	}
	if strings.Contains(text, "?") || slices.ContainsFunc(words, castsDoubt) {
		return Level{Unclear: true}
	}
	if saysYes {
		return Level{Yes: true}
	}
	// In "45 min to Level I" the level is another hospital's.
	if slices.ContainsFunc(words[:first], func(word string) bool { return !describesCenter(word) }) {
		return Level{Unclear: true}
	}
	// In "2 hours" the number is not a level.
	if first == 0 && len(words) > 1 && isDigit(words[0][0]) && !describesCenter(words[1]) && !isRank(words[1]) {
		return Level{}
	}
	return Level{Yes: true, Bare: len(words) == 1 && words[0][0] != 'l'}
}

// isRank reports whether a word is a level from 1 to 5, such as "iii", "3" or "l3".
func isRank(word string) bool {
	for _, label := range []string{"level", "lvl", "l"} {
		word = strings.TrimPrefix(word, label)
	}
	return oneOf(word, "i", "ii", "iii", "iv", "v", "1", "2", "3", "4", "5", "one", "two", "three", "four", "five")
}

func describesCenter(word string) bool {
	return oneOf(word, "level", "levels", "lvl", "lev", "lv", "l", "trauma", "center", "centre", "tc", "adult", "adults", "pediatric",
		"pediatrics", "paediatric", "peds", "ped", "and", "acs", "state", "verified", "designated", "regional", "burn")
}

func castsDoubt(word string) bool {
	return oneOf(word, "pending", "pursuing", "pursuit", "seeking", "applied", "planned", "former", "formerly", "lapsed", "expired",
		"suspended", "closed", "nearest", "unconfirmed", "tbd")
}

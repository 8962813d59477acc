package check

import (
	"fmt"
	"slices"

	"github.com/agnivade/levenshtein"

	"iap/internal/diag"
	"iap/internal/value"
)

// maxSuggestions keeps the check quick when a whole roster fails to match.
const maxSuggestions = 40

// suggest returns a hint for a name that the holder, such as "the 205", lacks. Where several are
// equally near, as "TAC 1" and "TAC 2" are to "TAC 9", it lists them rather than pick one.
func (c *checker) suggest(typed string, names []string, holder, fallback string) string {
	if c.suggestions++; c.suggestions > maxSuggestions {
		return fallback
	}
	switch near := nearest(typed, names); len(near) {
	case 0:
		return fallback
	case 1:
		return fmt.Sprintf("did you mean %q?", near[0])
	default:
		return holder + " has " + diag.Quoted(near)
	}
}

// nearest returns the names that typed most likely misspells.
func nearest(typed string, names []string) []string {
	key := value.NameKey(typed)
	// Two characters in the wrong order are one slip, so they beat one wrong character.
	best, letters := 2*min(3, len(key)/4+1), sorted(key)
	var near []string
	for _, name := range names {
		other := value.NameKey(name)
		if max(len(other)-len(key), len(key)-len(other)) > 3 || len(key) > 200 {
			continue
		}
		cost := 2 * levenshtein.ComputeDistance(key, other)
		if cost == 4 && sorted(other) == letters {
			cost = 1
		}
		if cost < best {
			best, near = cost, nil
		}
		if cost == best && !slices.Contains(near, name) {
			near = append(near, name)
		}
	}
	return near
}

func sorted(s string) string { return string(slices.Sorted(slices.Values([]rune(s)))) }

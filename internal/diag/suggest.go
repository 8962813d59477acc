package diag

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/agnivade/levenshtein"
)

// NearMisses returns the candidates that typed most likely misspells: more than one if they are equally near.
// Texts are compared by their keys.
func NearMisses(typed string, candidates []string, keyOf func(string) string) []string {
	const maxLength = 200 // the comparison's time grows with the square of this
	key := keyOf(typed)
	maxSlips := min(3, len(key)/4+1)
	// A wrong letter costs 2. Two letters in the wrong order are a likelier slip, and cost 1.
	lowestCost := 2 * maxSlips
	var nearest []string
	for _, candidate := range candidates {
		other := keyOf(candidate)
		if max(len(other)-len(key), len(key)-len(other)) > maxSlips || len(key) > maxLength {
			continue
		}
		cost := 2 * levenshtein.ComputeDistance(key, other)
		if cost == 4 && sortedLetters(other) == sortedLetters(key) {
			cost = 1
		}
		if cost < lowestCost {
			lowestCost = cost
			nearest = nil
		}
		if cost == lowestCost && !slices.Contains(nearest, candidate) {
			nearest = append(nearest, candidate)
		}
	}
	return nearest
}

func sortedLetters(s string) string { return string(slices.Sorted(slices.Values([]rune(s)))) }

// Nearest returns the first of the NearMisses, ignoring case, or "".
func Nearest(typed string, candidates []string) string {
	if near := NearMisses(typed, candidates, strings.ToLower); len(near) > 0 {
		return near[0]
	}
	return ""
}

// DidYouMean returns a hint that names the nearest candidate, or else the fallback.
func DidYouMean(typed string, candidates []string, fallback string) string {
	if near := Nearest(typed, candidates); near != "" {
		return fmt.Sprintf("did you mean %q?", near)
	}
	return fallback
}

// Quoted lists names for a hint: "a", "b" and "c". A long list is cut short.
func Quoted(names []string) string {
	const most = 16
	var parts []string
	for _, name := range names[:min(len(names), most)] {
		parts = append(parts, strconv.Quote(name))
	}
	if len(names) > most {
		parts = append(parts, fmt.Sprintf("%d more", len(names)-most))
	}
	if len(parts) < 2 {
		return strings.Join(parts, "")
	}
	return strings.Join(parts[:len(parts)-1], ", ") + " and " + parts[len(parts)-1]
}

// Plural returns "1 page" or "2 pages".
func Plural(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

package diag

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/agnivade/levenshtein"
)

// Nearest returns the candidate that typed most likely misspells, or "".
func Nearest(typed string, candidates []string) string {
	typed = strings.ToLower(typed)
	best, bound := "", min(3, len(typed)/4+1)+1
	for _, c := range candidates {
		if gap := len(c) - len(typed); gap >= bound || -gap >= bound {
			continue
		}
		if d := levenshtein.ComputeDistance(typed, strings.ToLower(c)); d < bound {
			best, bound = c, d
		}
	}
	return best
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

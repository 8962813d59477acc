package check

import (
	"fmt"

	"iap/internal/diag"
	"iap/internal/value"
)

// maxSuggestions keeps the check quick when a whole roster fails to match.
const maxSuggestions = 40

// nearest returns the names that typed most likely misspells. After maxSuggestions searches it finds none.
func (c *checker) nearest(typed string, names []string) []string {
	c.suggestions++
	if c.suggestions > maxSuggestions {
		return nil
	}
	return diag.NearMisses(typed, names, value.NameKey)
}

// suggest returns a hint for a name that the holder, such as "the 205", lacks. Where several are
// equally near, as "TAC 1" and "TAC 2" are to "TAC 9", it lists them rather than pick one.
func (c *checker) suggest(typed string, names []string, holder, fallback string) string {
	switch near := c.nearest(typed, names); len(near) {
	case 0:
		return fallback
	case 1:
		return fmt.Sprintf("did you mean %q?", near[0])
	default:
		return holder + " has " + diag.Quoted(near)
	}
}

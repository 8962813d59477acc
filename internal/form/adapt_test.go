package form_test

import (
	"io/fs"
	"strings"
	"testing"

	"iap"
	"iap/internal/blank"
	"iap/internal/diag"
	"iap/internal/form"
	"iap/internal/plan"
	"iap/internal/plantest"
)

func inOrder(t *testing.T, text string, parts ...string) {
	t.Helper()
	rest := text
	for _, part := range parts {
		var found bool
		if _, rest, found = strings.Cut(rest, part); !found {
			t.Fatalf("%q is missing or out of order in:\n%s", part, text)
		}
	}
}

func TestLetteredBlocks(t *testing.T) {
	text := printed(t, `-- layouts/adapt/202.toml --
adapted_for = "Lake County"
block = [
  { key = "last", title = "Last", kind = "prose" },
  { key = "first", title = "First", kind = "prose", after = "period" },
  { key = "second", title = "Second", kind = "prose", after = "2" },
  { key = "fourth", title = "Fourth", kind = "prose", number = "4C" },
]

// Package seeded runs property tests on the same cases every time, so that a failure is always
// the fault of the change at hand. Set RAPID_SEED to explore others.
package seeded

import (
	"flag"
	"testing"

	"pgregory.net/rapid"
)

// Check is rapid.Check with a fixed seed. rapid takes its seed only from a flag, so t must not be parallel.
func Check(t *testing.T, property func(*rapid.T)) {
	t.Helper()
	if seed := flag.Lookup("rapid.seed").Value; seed.String() == "0" {
		if err := seed.Set("204"); err != nil {
			t.Fatal(err)
		}
	}
	rapid.Check(t, property)
}

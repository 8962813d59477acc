package diag

import "slices"

// Code names a kind of problem. People type it in `ignore` and scripts read it from JSON, so it never changes.
// Each is declared in a codes_*.go file with its meaning, and has a row in docs/checks.md.
type Code string

// Warnings lists the codes that `ignore` can name.
func Warnings() []Code {
	return slices.Concat(planWarnings, cycleWarnings, textWarnings, tablesWarnings, mapsWarnings, paperWarnings, importWarnings)
}

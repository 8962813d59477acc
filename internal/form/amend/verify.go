package amend

import (
	"fmt"
	"maps"
	"slices"

	"iap/internal/diag"
)

// copy returns the content's values, to be changed into what an Op should leave.
func (c *Content) copy() *Content {
	return &Content{Fields: maps.Clone(c.Fields), Lists: maps.Clone(c.Lists), Columns: c.Columns,
		Prose: maps.Clone(c.Prose), Tables: maps.Clone(c.Tables)}
}

// verify refuses a changed file unless the form reads as wanted, and all of it can still be placed.
func (a *amending) verify(name string, got, want *Content) error {
	const hint = "word it another way, or make the change in the file itself"
	if problem, ok := newError(a.Diags, got.Diags); ok {
		return &Refusal{Pos: diag.At(name), Message: "this was not saved, because the file would then have an error: " + problem.Message, Hint: hint}
	}
	if key := difference(got, want); key != "" {
		return &Refusal{Pos: diag.At(name), Message: fmt.Sprintf("this was not saved, because %s would not read back as it should", key), Hint: hint}
	}
	return nil
}

// newError returns an error of a kind that a change has made more of.
func newError(before, after diag.List) (diag.Diagnostic, bool) {
	counts := map[diag.Code]int{}
	for _, d := range before {
		if d.Severity == diag.Error {
			counts[d.Code]++
		}
	}
	for _, d := range after {
		if d.Severity != diag.Error {
			continue
		}
		if counts[d.Code] == 0 {
			return d, true
		}
		counts[d.Code]--
	}
	return diag.Diagnostic{}, false
}

// difference returns the key of a value that differs, or "".
func difference(a, b *Content) string {
	sameText := func(x, y string) bool { return x == y }
	keys := slices.Concat(
		differing(a.Fields, b.Fields, sameText),
		differing(a.Prose, b.Prose, sameText),
		differing(a.Lists, b.Lists, slices.Equal),
		differing(a.Tables, b.Tables, func(x, y *Table) bool { return slices.EqualFunc(x.Rows, y.Rows, Row.Equal) }),
	)
	if !maps.Equal(a.Columns, b.Columns) {
		keys = append(keys, columnsKey)
	}
	if len(keys) == 0 {
		return ""
	}
	return slices.Min(keys)
}

func differing[V any](a, b map[string]V, equal func(V, V) bool) []string {
	var keys []string
	for _, side := range []map[string]V{a, b} {
		for key := range side {
			if !equal(a[key], b[key]) {
				keys = append(keys, key)
			}
		}
	}
	return keys
}

// Equal reports whether two rows have the same text.
func (r Row) Equal(other Row) bool {
	return r.Heading == other.Heading && maps.Equal(r.Cells, other.Cells)
}

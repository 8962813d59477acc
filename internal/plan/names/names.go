// Package names finds units, channels and resources by the names that people type.
package names

import (
	"slices"

	"iap/internal/value"
)

// Index finds things by name. Its zero value is empty and ready.
type Index[T comparable] struct {
	byKey map[string][]entry[T]
	names []string
}

type entry[T any] struct {
	name string
	item T
}

// mostNamesakes keeps a search quick among many rows of one name, which is ambiguous however many they are.
const mostNamesakes = 8

// Add files item under a name. An item may have several.
func (x *Index[T]) Add(name string, item T) {
	key := value.NameKey(name)
	if key == "" {
		return
	}
	if x.byKey == nil {
		x.byKey = map[string][]entry[T]{}
	}
	namesakes := 0
	for _, e := range x.byKey[key] {
		if e.name == name {
			namesakes++
		}
	}
	if namesakes < mostNamesakes {
		x.byKey[key] = append(x.byKey[key], entry[T]{name, item})
		x.names = append(x.names, name)
	}
}

// Find returns what the name may mean. An exact match wins; more than one result is ambiguous.
func (x *Index[T]) Find(name string) []T {
	var exact, loose []T
	for _, e := range x.byKey[value.NameKey(name)] {
		if e.name == name && !slices.Contains(exact, e.item) {
			exact = append(exact, e.item)
		}
		if !slices.Contains(loose, e.item) {
			loose = append(loose, e.item)
		}
	}
	if len(exact) > 0 {
		return exact
	}
	return loose
}

// One returns what the name means, or the zero T if it is unknown or ambiguous.
func (x *Index[T]) One(name string) (item T) {
	if found := x.Find(name); len(found) == 1 {
		return found[0]
	}
	return item
}

// Names lists every name, for suggestions.
func (x *Index[T]) Names() []string { return x.names }

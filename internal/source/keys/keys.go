// Package keys reads a TOML table of settings into variables, with a diagnostic for each mistake.
package keys

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"iap/internal/diag"
	"iap/internal/source/toml"
	"iap/internal/value"
)

// Setter reads one value.
type Setter func(n *toml.Node, d *diag.List)

// Table says where each key's value goes.
type Table map[string]Setter

// Read applies each entry of n, in file order. An unknown key is an error.
func (t Table) Read(n *toml.Node, d *diag.List) {
	if n == nil {
		return
	}
	if n.Kind != toml.Table {
		d.Error(n.Pos, diag.BadValue, "a table of keys belongs here", `write it as { key = "value" }`)
		return
	}
	seen := map[string]diag.Pos{}
	for _, entry := range n.Items {
		key := Normal(entry.Key)
		first, twice := seen[key]
		switch {
		case t[key] == nil:
			Unknown(entry, slices.Sorted(maps.Keys(t)), d)
		case twice:
			d.Error(entry.KeyPos, diag.Duplicate, fmt.Sprintf("%s is given both here and in %s", key, first), "keep one of the two")
		default:
			seen[key] = entry.KeyPos
			t[key](entry, d)
		}
	}
}

// Normal returns a key in its one spelling: "Date-Order" is date_order.
func Normal(key string) string {
	return strings.Map(func(r rune) rune {
		if r == '-' || r == ' ' {
			return '_'
		}
		return unicode.ToLower(r)
	}, key)
}

// Unknown reports a key that is not one of those known.
func Unknown(entry *toml.Node, known []string, d *diag.List) {
	d.Error(entry.KeyPos, diag.UnknownKey, fmt.Sprintf("there is no key %q here", entry.Key),
		diag.DidYouMean(entry.Key, known, "the keys here are "+diag.Quoted(known)))
}

// Scalar reports whether n is a single value, and records an error if it is not.
func Scalar(n *toml.Node, d *diag.List) bool {
	if n.Kind != toml.Array && n.Kind != toml.Table {
		return true
	}
	d.Error(n.Pos, diag.BadValue, "a single value belongs here, not a list or table", `write it in quotes, as in key = "value"`)
	return false
}

// Node keeps the value with its position, for the caller to interpret.
func Node(to **toml.Node) Setter {
	return func(n *toml.Node, d *diag.List) {
		if Scalar(n, d) {
			*to = n
		}
	}
}

// Text reads any single value as text.
func Text(to *string) Setter {
	return func(n *toml.Node, d *diag.List) {
		if Scalar(n, d) {
			*to = strings.TrimSpace(n.Text)
		}
	}
}

// OneOf reads one of the options, in any case.
func OneOf[T ~string](to *T, options ...T) Setter {
	return func(n *toml.Node, d *diag.List) {
		if !Scalar(n, d) {
			return
		}
		var names []string
		for _, option := range options {
			if strings.EqualFold(strings.TrimSpace(n.Text), string(option)) {
				*to = option
				return
			}
			names = append(names, string(option))
		}
		d.Error(n.Pos, diag.BadValue, fmt.Sprintf("%s cannot be %q", n.Key, n.Text),
			diag.DidYouMean(n.Text, names, "the choices are "+diag.Quoted(names)))
	}
}

// Bool reads yes or no in any of their spellings.
func Bool(to *bool) Setter {
	return func(n *toml.Node, d *diag.List) {
		if !Scalar(n, d) {
			return
		}
		answer, ok := value.ParseAnswer(n.Text)
		if !ok {
			d.Error(n.Pos, diag.BadValue, fmt.Sprintf("%s cannot be %q", n.Key, n.Text), "write true or false")
		}
		*to = answer == value.Yes
	}
}

// Int reads a whole number from low to high.
func Int(to *int, low, high int) Setter {
	return func(n *toml.Node, d *diag.List) {
		if !Scalar(n, d) {
			return
		}
		number, err := strconv.Atoi(strings.TrimSpace(n.Text))
		if err != nil || number < low || number > high {
			d.Error(n.Pos, diag.BadValue, fmt.Sprintf("%s cannot be %q", n.Key, n.Text),
				fmt.Sprintf("write a whole number from %d to %d", low, high))
			return
		}
		*to = number
	}
}

// Items returns the items of a list. A single value counts as a list of one.
func Items(n *toml.Node) []*toml.Node {
	if n.Kind == toml.Array {
		return n.Items
	}
	return []*toml.Node{n}
}

// Nodes keeps a list of single values with their positions.
func Nodes(to *[]*toml.Node) Setter {
	return func(n *toml.Node, d *diag.List) {
		*to = slices.DeleteFunc(slices.Clone(Items(n)), func(item *toml.Node) bool { return !Scalar(item, d) })
	}
}

// List reads a list of texts.
func List(to *[]string) Setter {
	return func(n *toml.Node, d *diag.List) {
		var nodes []*toml.Node
		Nodes(&nodes)(n, d)
		*to = []string{}
		for _, item := range nodes {
			*to = append(*to, strings.TrimSpace(item.Text))
		}
	}
}

// Each calls read for every item of a list.
func Each(read Setter) Setter {
	return func(n *toml.Node, d *diag.List) {
		for _, item := range Items(n) {
			read(item, d)
		}
	}
}

// Skip accepts a key that is read elsewhere.
func Skip(*toml.Node, *diag.List) {}

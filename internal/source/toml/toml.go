// Package toml reads TOML and front matter, keeping the place and the spelling of each value.
package toml

import (
	"errors"
	"strings"
	"unicode/utf8"

	burntsushi "github.com/BurntSushi/toml"

	"iap/internal/diag"
)

// Kind is the type of a TOML value.
type Kind uint8

// Integers and floats are both Number; dates, times and date-times are all DateTime.
const (
	String Kind = iota
	Number
	Bool
	DateTime
	Array
	Table
)

// Node is a TOML value and its place in the file.
type Node struct {
	Kind   Kind
	origin origin
	// Text is a string's value, or any other single value as typed: 168.0500 keeps its zeros.
	Text string
	// Pos spans the whole value, with its quotes or brackets; for a table with a header, from there to its last value.
	// The Line of a multi-line string is the one on which Text starts.
	Pos diag.Pos
	// Key and KeyPos are set on the entries of a table.
	Key    string
	KeyPos diag.Pos
	// Items are an array's values or a table's entries, in file order.
	Items []*Node
}

// origin is how a table or an array came to be, which decides what may be added to it.
type origin uint8

const (
	inline  origin = iota // written out after an "=", and complete
	implied               // named on the way to another table
	headed                // has a [header] or [[header]]
)

// IsInline reports whether the value is written out whole, and not built up by [headers] or dotted keys.
func (n *Node) IsInline() bool { return n.origin == inline }

// Get returns a table's entry, or nil. n may be nil.
func (n *Node) Get(key string) *Node {
	if n == nil || n.Kind != Table {
		return nil
	}
	for _, item := range n.Items {
		if item.Key == key {
			return item
		}
	}
	return nil
}

// Parse parses text, which starts on firstLine of file, into a table. It returns nil after a syntax error.
//
// The library keeps neither positions nor the spelling of numbers, and it stops at the first mistake. So the
// outline reads the text: it records both, bounds nesting, and explains common mistakes. The library is asked
// as well only for the rare TOML whose finer rules the outline does not know. FuzzTOML holds the two to agreeing.
func Parse(file *diag.File, text string, firstLine int, d *diag.List) *Node {
	o := outline{file: file, text: text, base: file.LineStart(firstLine), line: max(firstLine, 1), d: d}
	root := o.document()
	if o.errors > 0 {
		return nil
	}
	if !o.unusual && !hasOddBytes(text) {
		return root
	}
	var unused burntsushi.Primitive
	_, err := burntsushi.Decode(text, &unused)
	if err == nil {
		return root
	}
	at, message := diag.Pos{File: file, Line: root.Pos.Line}, err.Error()
	if parse, ok := errors.AsType[burntsushi.ParseError](err); ok {
		before := text[:max(0, min(parse.Position.Start, len(text)))]
		at = file.At(int(at.Line)+strings.Count(before, "\n"), len(before)-strings.LastIndexByte(before, '\n')-1, parse.Position.Len)
		message = parse.Message
	}
	d.Error(at, diag.TOMLSyntax, "this line cannot be read: "+message, settingHint)
	return nil
}

// hasOddBytes reports whether text has a control character or is not UTF-8. TOML allows few of either.
func hasOddBytes(text string) bool {
	for i := range len(text) {
		if c := text[i]; c < ' ' && c != '\n' && c != '\t' || c == 0x7f {
			return true
		}
	}
	return !utf8.ValidString(text)
}

// decodeValue asks the library for the value of one literal.
func decodeValue(literal string) (any, bool) {
	var document map[string]any
	_, err := burntsushi.Decode("v = "+literal, &document)
	return document["v"], err == nil
}

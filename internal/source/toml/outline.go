package toml

import (
	"fmt"
	"strings"

	"iap/internal/diag"
	"iap/internal/source"
)

// outline walks a TOML document's structure. A method that meets a mistake reports it and returns nil or false;
// the document, or a list that spans lines, then carries on from a later line.
type outline struct {
	file            *diag.File
	text            string
	d               *diag.List
	base            int // offset of text in the file
	at              int // offset in text
	line, lineStart int
	depth           int // of keys and lists, against source.MaxDepth
	open            int // lists and inline tables not yet closed
	errors          int
	// unusual is set by dotted keys, quoted keys and rows that span lines, which the library must rule on.
	unusual bool

	spare   []Node                     // nodes are allocated in blocks
	indexes map[*Node]map[string]*Node // entries of tables that are too long to search
}

func (o *outline) peek() byte {
	if o.at < len(o.text) {
		return o.text[o.at]
	}
	return '\n' // the end of the text ends its last line
}

func (o *outline) done() bool { return o.at >= len(o.text) }

func (o *outline) restOfLine() string {
	line, _, _ := strings.Cut(o.text[o.at:], "\n")
	return line
}

// here is the position of the next length bytes.
func (o *outline) here(length int) diag.Pos {
	return o.file.At(o.line, o.at-o.lineStart, length)
}

// since gives a position the span from start to the current place.
func (o *outline) since(start int, at diag.Pos) diag.Pos {
	return at.Spanning(o.base+start, o.base+o.at)
}

func (o *outline) skipSpace() {
	for c := o.peek(); c == ' ' || c == '\t' || c == '\r'; c = o.peek() {
		o.at++
	}
}

func (o *outline) skipLine() {
	o.at += len(o.restOfLine())
	if !o.done() {
		o.at++
		o.line++
		o.lineStart = o.at
	}
}

// skipBlank passes spaces, comments and line ends.
func (o *outline) skipBlank() {
	o.skipSpace()
	for !o.done() && (o.peek() == '\n' || o.peek() == '#') {
		o.skipLine()
		o.skipSpace()
	}
}

func (o *outline) node(kind Kind, at diag.Pos) *Node {
	if len(o.spare) == 0 {
		o.spare = make([]Node, min(32, 2+(len(o.text)-o.at)/16))
	}
	n := &o.spare[0]
	o.spare = o.spare[1:]
	n.Kind, n.Pos = kind, at
	return n
}

func (o *outline) document() *Node {
	root := o.node(Table, diag.Pos{File: o.file, Line: int32(o.line)})
	table, depth := root, 0
	o.skipBlank()
	for !o.done() {
		ok := false
		if o.peek() == '[' {
			o.depth = 0
			table = o.header(root)
			if table == nil {
				table = o.node(Table, root.Pos) // its settings are still worth checking
			} else {
				ok = o.endOfLine(nil)
			}
			depth = o.depth
		} else {
			o.depth = depth
			entry := o.entry(table)
			table.Pos.End = int32(o.base + o.at)
			ok = entry != nil && o.endOfLine(entry)
		}
		for !ok && !o.done() {
			o.skipLine()
			ok = startsStatement(o.restOfLine())
		}
		o.skipBlank()
	}
	return root
}

func (o *outline) endOfLine(entry *Node) bool {
	o.skipSpace()
	if o.peek() == '\n' || o.peek() == '#' {
		return true
	}
	o.explainLeftover(entry)
	return false
}

// header reads [name] or [[name]], and returns the table that the following settings go in.
func (o *outline) header(root *Node) *Node {
	at := o.here(len(strings.TrimSpace(o.restOfLine())))
	closer := "]"
	if strings.HasPrefix(o.text[o.at:], "[[") {
		closer = "]]"
	}
	start := o.at
	o.at += len(closer)
	parent, key, keyPos := o.path(root, true)
	if parent == nil {
		return nil
	}
	if !strings.HasPrefix(o.text[o.at:], closer) {
		o.fail(at, "this table's name does not end with "+closer, "write it as one word in matching brackets, like [[resources]]")
		return nil
	}
	o.at += len(closer)
	at = o.since(start, at)
	n := o.find(parent, key)
	switch {
	case n == nil:
		n = o.node(Table, at)
		if closer == "]]" {
			n.Kind = Array
		}
		o.add(parent, n, key, keyPos)
	case closer == "]" && n.origin == implied:
		n.Pos = at
	case closer == "]]" && n.Kind == Array && n.origin == headed:
	default:
		o.explainDuplicate(n, keyPos)
		return nil
	}
	n.origin = headed
	if n.Kind == Table {
		return n
	}
	row := o.node(Table, at)
	row.origin = headed
	n.Items = append(n.Items, row)
	return row
}

// path reads a key that may be dotted, and returns its last part and the table that holds that part.
func (o *outline) path(table *Node, inHeader bool) (parent *Node, key string, at diag.Pos) {
	for {
		o.skipSpace()
		start := o.at
		if c := o.peek(); c == '"' || c == '\'' {
			o.unusual = true
			quoted := o.quoted()
			if quoted == nil {
				return nil, "", at
			}
			key, at = quoted.Text, quoted.Pos
		} else {
			for isBareKey(o.peek()) {
				o.at++
			}
			key = o.text[start:o.at]
			at = o.file.At(o.line, start-o.lineStart, o.at-start)
		}
		if o.at == start {
			o.explainKey(start)
			return nil, "", at
		}
		at = o.since(start, at)
		if !o.deeper() {
			return nil, "", at
		}
		o.skipSpace()
		if o.peek() != '.' {
			return table, key, at
		}
		o.at++
		o.unusual = true
		next := o.find(table, key)
		switch {
		case next == nil:
			next = o.node(Table, at)
			next.origin = implied
			o.add(table, next, key, at)
		case next.origin == inline || next.Kind == Array && !inHeader:
			o.explainDuplicate(next, at)
			return nil, "", at
		case next.Kind == Array:
			next = next.Items[len(next.Items)-1]
		}
		table = next
	}
}

func isBareKey(c byte) bool {
	return 'a' <= c && c <= 'z' || 'A' <= c && c <= 'Z' || '0' <= c && c <= '9' || c == '_' || c == '-'
}

// deeper goes one level down. It reports false, and stops the reading, past the limit.
func (o *outline) deeper() bool {
	o.depth++
	if o.depth <= source.MaxDepth {
		return true
	}
	o.d.Error(o.here(1), diag.TooDeep, fmt.Sprintf("lists and tables are nested more than %d deep here", source.MaxDepth),
		"check that each [ and { is closed")
	o.errors++
	o.at = len(o.text)
	return false
}

// longTable is the most entries that are searched one by one. A longer table gets an index.
const longTable = 32

func (o *outline) find(table *Node, key string) *Node {
	if len(table.Items) > longTable {
		return o.indexes[table][key]
	}
	return table.Get(key)
}

func (o *outline) add(table, n *Node, key string, at diag.Pos) {
	n.Key, n.KeyPos = key, at
	if table.Items == nil {
		table.Items = make([]*Node, 0, 6)
	}
	table.Items = append(table.Items, n)
	if len(table.Items) <= longTable {
		return
	}
	if o.indexes == nil {
		o.indexes = map[*Node]map[string]*Node{}
	}
	if o.indexes[table] == nil {
		o.indexes[table] = map[string]*Node{}
	}
	index := o.indexes[table]
	for _, item := range table.Items[len(index):] {
		index[item.Key] = item
	}
}

// entry reads "key = value" into table.
func (o *outline) entry(table *Node) *Node {
	start, depth := o.at, o.depth
	parent, key, at := o.path(table, false)
	if parent == nil {
		return nil
	}
	if o.peek() != '=' {
		o.explainKey(start)
		return nil
	}
	o.at++
	o.skipSpace()
	n := o.value(key)
	o.depth = depth
	if n == nil {
		return nil
	}
	if first := o.find(parent, key); first != nil {
		o.explainDuplicate(first, at)
	} else {
		o.add(parent, n, key, at)
	}
	return n
}

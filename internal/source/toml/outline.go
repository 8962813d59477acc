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
	if o.at += len(o.restOfLine()); !o.done() {
		o.at++
		o.line, o.lineStart = o.line+1, o.at
	}
}

// skipBlank passes spaces, comments and line ends.
func (o *outline) skipBlank() {
	for o.skipSpace(); !o.done() && (o.peek() == '\n' || o.peek() == '#'); o.skipSpace() {
		o.skipLine()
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
	for o.skipBlank(); !o.done(); o.skipBlank() {
		ok := false
		if o.peek() == '[' {
			o.depth = 0
			if table = o.header(root); table == nil {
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
	}
	return root
}

func (o *outline) endOfLine(entry *Node) bool {
	if o.skipSpace(); o.peek() == '\n' || o.peek() == '#' {
		return true
	}
	o.explainLeftover(entry)
	return false
}

// header reads [name] or [[name]], and returns the table that the following settings go in.
func (o *outline) header(root *Node) *Node {
	at, closer := o.here(len(strings.TrimSpace(o.restOfLine()))), "]"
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
			key, at = o.text[start:o.at], o.file.At(o.line, start-o.lineStart, o.at-start)
		}
		if o.at == start {
			o.explainKey(start)
			return nil, "", at
		}
		at = o.since(start, at)
		if !o.deeper() {
			return nil, "", at
		}
		if o.skipSpace(); o.peek() != '.' {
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
	return 'a' <= c|0x20 && c|0x20 <= 'z' || '0' <= c && c <= '9' || c == '_' || c == '-'
}

func (o *outline) deeper() bool {
	if o.depth++; o.depth <= source.MaxDepth {
		return true
	}
	o.d.Error(o.here(1), diag.TooDeep, fmt.Sprintf("lists and tables are nested more than %d deep here", source.MaxDepth),
		"check that each [ and { is closed")
	o.errors++
	o.at = len(o.text)
	return false
}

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
	if table.Items = append(table.Items, n); len(table.Items) <= longTable {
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
	if o.depth = depth; n == nil {
		return nil
	}
	if first := o.find(parent, key); first != nil {
		o.explainDuplicate(first, at)
	} else {
		o.add(parent, n, key, at)
	}
	return n
}

// value reads any value. key is its key, or "" in a list.
func (o *outline) value(key string) *Node {
	start := o.at
	var n *Node
	switch o.peek() {
	case '"', '\'':
		n = o.quoted()
	case '[':
		n = o.list()
	case '{':
		n = o.inlineTable()
	default:
		n = o.bare(key)
	}
	if n != nil {
		n.Pos = o.since(start, n.Pos)
	}
	return n
}

func (o *outline) list() *Node {
	n := o.node(Array, o.here(1))
	o.at++
	if !o.deeper() {
		return nil
	}
	o.open++
	depth, errors := o.depth, o.errors
	defer func() { o.open, o.depth = o.open-1, depth-1 }()
	for {
		if o.skipBlank(); o.peek() == ']' {
			o.at++
			return n
		}
		if o.done() || o.line > int(n.Pos.Line) && o.peek() != '{' && startsStatement(o.restOfLine()) && !o.startsList() {
			if o.errors == errors { // otherwise the "]" may have been on a line that was skipped
				o.fail(n.Pos, "this list has no closing ]", "put ] after its last item")
			}
			o.backToPreviousLine()
			return nil
		}
		o.depth = depth
		if item := o.value(""); item != nil {
			n.Items = append(n.Items, item)
			if o.afterItem(item, ']') {
				continue
			}
		}
		if o.line == int(n.Pos.Line) {
			return nil
		}
		o.skipLine()
	}
}

// startsList tells a list within a list, such as [1], from a [header].
func (o *outline) startsList() bool {
	if o.peek() != '[' {
		return false
	}
	_, ok := decodeValue(o.restOfLine())
	return ok || strings.Count(o.restOfLine(), "]") > strings.Count(o.restOfLine(), "[")
}

// backToPreviousLine leaves the current line to be read again, after the caller has skipped the broken one.
func (o *outline) backToPreviousLine() {
	if !o.done() && o.lineStart > 0 && strings.TrimSpace(o.text[o.lineStart:o.at]) == "" {
		o.at, o.line = o.lineStart-1, o.line-1
		o.lineStart = strings.LastIndexByte(o.text[:o.at], '\n') + 1
	}
}

func (o *outline) inlineTable() *Node {
	n := o.node(Table, o.here(1))
	o.at++
	o.open++
	defer func() { o.open-- }()
	for {
		o.skipBlank()
		c := o.peek()
		if c == '}' {
			o.at++
			if o.line == int(n.Pos.Line) {
				n.Pos.Len = int32(o.at-o.lineStart) - n.Pos.Col + 1
			} else {
				o.unusual = true
			}
			return n
		}
		if o.done() || c == '{' || c == ']' || c == '[' {
			o.fail(n.Pos, "this row has no closing }", "put } after its last value, then a comma")
			o.backToPreviousLine()
			return nil
		}
		if entry := o.entry(n); entry == nil || !o.afterItem(entry, '}') {
			if o.line > int(n.Pos.Line) {
				o.at = len(o.text) // there is no telling where a row that spans lines ends
			}
			return nil
		}
	}
}

// afterItem passes the comma after an item. It reports false if the rest of the line cannot be read.
func (o *outline) afterItem(item *Node, closer byte) bool {
	end := o.here(1)
	o.skipBlank()
	c := o.peek()
	switch {
	case c == ',':
		o.at++
	case c == closer || o.done():
	case o.line == int(end.Line) && (closer == ']' || c != ']'):
		o.explainLeftover(item)
		return false
	case closer == '}' && (c == '{' || c == ']' || c == '['), closer == ']' && startsStatement(o.restOfLine()):
		// The caller reports the missing bracket.
	default:
		o.fail(end, "a comma or a "+string(closer)+" is missing at the end of this line", "put a comma after every item but the last")
	}
	return true
}

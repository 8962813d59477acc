package toml

import "strings"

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
	defer func() {
		o.open--
		o.depth = depth - 1
	}()
	for {
		o.skipBlank()
		if o.peek() == ']' {
			o.at++
			return n
		}
		reachedNextSetting := o.line > int(n.Pos.Line) && o.peek() != '{' && startsStatement(o.restOfLine()) && !o.startsList()
		if o.done() || reachedNextSetting {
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
		o.at = o.lineStart - 1
		o.line--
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

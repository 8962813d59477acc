package edit

import (
	"slices"
	"strings"

	"iap/internal/source/toml"
)

// SetList gives a top-level key a list of texts. Items that stay the same keep their bytes and comments.
func (f *File) SetList(key string, items []string) error {
	list, err := f.Get(key)
	if err != nil {
		return err
	}
	var now, quoted []string
	for _, item := range items {
		now = append(now, Clean(item))
		quoted = append(quoted, f.quote(Clean(item)))
	}
	if list == nil || list.Kind != toml.Array || !list.IsInline() || len(list.Items) == 0 {
		return f.SetLiteral(key, "["+strings.Join(quoted, ", ")+"]", "")
	}
	var was []string
	for _, item := range list.Items {
		was = append(was, item.Text)
	}
	before, after := sameEnds(was, now)
	wasEnd, nowEnd := len(was)-after, len(now)-after
	shared := min(wasEnd, nowEnd)
	// Working from the end keeps the spans of earlier items valid.
	if nowEnd > wasEnd {
		neighbor := list.Items[max(shared-1, 0)]
		f.apply(f.itemsBeside(spanOf(neighbor.Pos), shared > 0, f.encodeAll(quoted[shared:nowEnd]))...)
	}
	for _, item := range slices.Backward(list.Items[shared:wasEnd]) {
		f.apply(f.removeItem(spanOf(item.Pos))...)
	}
	for i := shared - 1; i >= before; i-- {
		if now[i] != was[i] {
			f.Replace(list.Items[i].Pos, f.literal(now[i], f.typed(list.Items[i]), false))
		}
	}
	_, err = f.parse()
	return err
}

func (f *File) encodeAll(texts []string) [][]byte {
	var all [][]byte
	for _, text := range texts {
		all = append(all, f.encode(text))
	}
	return all
}

// comma returns the offset of the comma that follows a list's item, if one does.
func (f *File) comma(item span) (int, bool) {
	at := item.end
	for {
		switch f.text[at] {
		case ' ', '\t', '\n':
			at++
		case '#':
			at = f.endOfLine(at)
		default:
			return at, f.text[at] == ','
		}
	}
}

// hasOwnLines reports whether a list's item shares its lines with nothing but its comma and a comment.
func (f *File) hasOwnLines(item span) bool {
	end := f.endOfLine(item.end)
	if at, ok := f.comma(item); ok && at > end {
		return false
	}
	rest := strings.TrimLeft(f.text[item.end:end], " \t,")
	return f.startsLine(item.start) && (rest == "" || rest[0] == '#')
}

// ensureComma adds a comma after a list's item that has none.
func (f *File) ensureComma(item span) []splice {
	if _, ok := f.comma(item); ok {
		return nil
	}
	return []splice{f.insert(item.end, ",")}
}

// itemsBeside adds items to a list, laid out as their neighbor is.
func (f *File) itemsBeside(neighbor span, after bool, items [][]byte) []splice {
	var data []byte
	if f.hasOwnLines(neighbor) {
		for i, item := range items {
			if i > 0 {
				data = append(data, f.encode("\n")...)
			}
			data = append(data, slices.Concat(f.encode(f.indent(neighbor.start)), item, f.encode(","))...)
		}
		return f.itemLinesBeside(neighbor, after, data)
	}
	for _, item := range items {
		if after {
			data = append(append(data, f.encode(", ")...), item...)
		} else {
			data = append(append(data, item...), f.encode(", ")...)
		}
	}
	if after {
		return []splice{{span{neighbor.end, neighbor.end}, data}}
	}
	return []splice{{span{neighbor.start, neighbor.start}, data}}
}

func (f *File) itemLinesBeside(neighbor span, after bool, lines []byte) []splice {
	if after {
		return append(f.ensureComma(neighbor), f.linesBeside(neighbor, true, lines))
	}
	return []splice{f.linesBeside(neighbor, false, lines)}
}

// removeItem takes an item and one comma out of a list.
func (f *File) removeItem(item span) []splice {
	comma, hasComma := f.comma(item)
	if hasComma && comma != f.skipSpaces(item.end) {
		return []splice{remove(item), remove(span{comma, comma + 1})}
	}
	whole := item
	if hasComma {
		whole.end = comma + 1
	}
	before := strings.TrimRight(f.text[:item.start], " \t")
	switch {
	case f.hasOwnLines(item):
		return []splice{f.removeKeepingComment(whole)}
	case hasComma:
		whole.end = f.skipSpaces(whole.end)
	case strings.HasSuffix(before, ","):
		whole.start = len(before) - 1
	}
	return []splice{remove(whole)}
}

// moveItem moves a list's item next to another. If both have their own lines, its comment goes with it.
func (f *File) moveItem(item, neighbor span, after bool) []splice {
	if !f.hasOwnLines(item) || !f.hasOwnLines(neighbor) {
		return append(f.itemsBeside(neighbor, after, [][]byte{f.stored(item)}), f.removeItem(item)...)
	}
	lines := f.lines(item)
	moved := f.stored(lines)
	if _, ok := f.comma(item); !ok {
		moved = slices.Concat(f.stored(span{lines.start, item.end}), f.encode(","), f.stored(span{item.end, lines.end}))
	}
	return append(f.itemLinesBeside(neighbor, after, moved), f.removeLines(item))
}

package pdf

import (
	"encoding/binary"
	"fmt"
	"slices"
)

// A plan has a tag for every cell of every table. Written one by one, as the browser writes them,
// they are three quarters of its size and most of the time that it takes to open. So they are
// packed into object streams, which are compressed, and which pdfcpu parses only when asked.

// packSize is the number of tags in one object stream. A viewer unpacks a whole stream to read one.
const packSize = 500

// A tag is a structure element, written out.
type tag struct {
	number int
	text   []byte
	// pack is the number of the object stream that holds it.
	pack int
}

func isTag(n *node) bool {
	return n.stream == nil && as[dict](n).name("Type") == "StructElem"
}

// setAside writes a tag apart from the file.
func (w *writer) setAside(n *node) {
	start := len(w.out)
	w.value(as[dict](n))
	w.tags = append(w.tags, tag{number: w.numbers[n], text: slices.Clone(w.out[start:])})
	w.out = w.out[:start]
}

// packTags writes the tags that were set aside.
func (w *writer) packTags() {
	for tags := range slices.Chunk(w.tags, packSize) {
		var index, body []byte
		for _, t := range tags {
			index = fmt.Appendf(index, "%d %d ", t.number, len(body))
			body = append(body, t.text...)
			body = append(body, '\n')
		}
		pack := newStream(dict{"Type": name("ObjStm"), "N": len(tags), "First": len(index)}, append(index, body...))
		w.add(pack)
		for i := range tags {
			tags[i].pack = w.numbers[pack]
		}
	}
}

// indexStream writes the index as a stream, which is the only form that can point into a pack.
func (w *writer) indexStream(trailer dict) {
	// An entry says where its object is: nowhere, at an offset in the file, or at a place in a pack.
	const free, inFile, inPack = 0, 1, 2
	entry := func(kind byte, where, place int) []byte {
		e := binary.BigEndian.AppendUint32([]byte{kind}, uint32(where))
		return binary.BigEndian.AppendUint16(e, uint16(place))
	}
	entries := [][]byte{entry(free, 0, 0xffff)}
	for _, offset := range w.offsets {
		entries = append(entries, entry(inFile, offset, 0))
	}
	for i, t := range w.tags {
		entries[t.number] = entry(inPack, t.pack, i%packSize)
	}
	// The index is an object too, and lists itself.
	entries = append(entries, entry(inFile, w.written+len(w.out), 0))
	keys := trailer.with(dict{"Type": name("XRef"), "Size": len(entries), "W": array{1, 4, 2}})
	w.add(newStream(keys, slices.Concat(entries...)))
}

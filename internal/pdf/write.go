package pdf

import (
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"fmt"
	"hash/crc32"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/pdfcpu/pdfcpu/pkg/pdfcpu/types"
)

// A writer writes the nodes that it is given and those that they refer to, each once.
type writer struct {
	// pieces is the file so far, up to out. A large stream is a piece of its own, and is not copied.
	pieces  [][]byte
	written int // bytes in pieces
	out     []byte
	numbers map[*node]int
	queue   []*node // by object number, from 1
	offsets []int   // of the nodes written so far
	// keeps holds the nodes of a source's page tree that belong in this file.
	keeps map[*node]bool
	// instead holds values to write in place of some nodes' own.
	instead map[*node]dict
	// tags are the structure elements that wait to be packed.
	tags []tag
}

func newWriter() *writer {
	return &writer{out: []byte("%PDF-1.7\n%\xe2\xe3\xcf\xd3\n"), numbers: map[*node]int{}}
}

// number returns n's object number, and queues n if it is new.
func (w *writer) number(n *node) int {
	if w.numbers[n] == 0 {
		w.queue = append(w.queue, n)
		w.numbers[n] = len(w.queue)
	}
	return w.numbers[n]
}

// add writes n and all that it needs.
func (w *writer) add(n *node) {
	w.number(n)
	for len(w.offsets) < len(w.queue) {
		n := w.queue[len(w.offsets)]
		w.offsets = append(w.offsets, w.written+len(w.out))
		if isTag(n) {
			w.setAside(n)
			continue
		}
		w.out = append(strconv.AppendInt(w.out, int64(len(w.offsets)), 10), " 0 obj\n"...)
		if d, ok := w.instead[n]; ok {
			w.value(d)
		} else if n.stream != nil {
			w.value(as[dict](n).with(dict{"Length": len(n.stream.raw)}))
			w.out = append(w.out, "\nstream\n"...)
			w.streamData(n.stream.raw)
			w.out = append(w.out, "\nendstream"...)
		} else {
			// An object may not be a bare reference.
			w.value(as[any](n))
		}
		w.out = append(w.out, "\nendobj\n"...)
	}
}

func (w *writer) streamData(data []byte) {
	const worthSharing = 512
	if len(data) < worthSharing {
		w.out = append(w.out, data...)
		return
	}
	w.pieces = append(w.pieces, slices.Clip(w.out), data)
	w.written += len(w.out) + len(data)
	w.out = w.out[len(w.out):]
}

// id returns the file's identifier, which depends only on its content.
func (w *writer) id() str {
	// A checksum of each piece is much quicker than hashing a large map again for every packet.
	var sums []byte
	for _, piece := range w.pieces {
		sums = binary.BigEndian.AppendUint32(sums, crc32.ChecksumIEEE(piece))
	}
	sum := sha256.Sum256(append(sums, w.out...))
	return str(sum[:16])
}

// finish writes the catalog and the index, and returns the file in pieces.
func (w *writer) finish(catalog, info *node) [][]byte {
	trailer := dict{"Root": catalog}
	w.add(catalog)
	if info != nil {
		trailer["Info"] = info
		w.add(info)
	}
	w.packTags()
	id := w.id()
	trailer["ID"] = array{id, id}

	start := w.written + len(w.out)
	if len(w.tags) > 0 {
		w.indexStream(trailer)
	} else {
		w.indexTable(trailer)
	}
	return append(w.pieces, fmt.Appendf(w.out, "\nstartxref\n%d\n%%%%EOF\n", start))
}

// indexTable writes the index in its oldest form, which every copier reads.
func (w *writer) indexTable(trailer dict) {
	trailer["Size"] = len(w.offsets) + 1
	w.out = fmt.Appendf(w.out, "xref\n0 %d\n0000000000 65535 f \n", len(w.offsets)+1)
	for _, offset := range w.offsets {
		w.out = fmt.Appendf(w.out, "%010d 00000 n \n", offset)
	}
	w.out = append(w.out, "trailer\n"...)
	w.value(trailer)
}

func (w *writer) value(v any) {
	switch v := v.(type) {
	case bool:
		w.out = strconv.AppendBool(w.out, v)
	case int:
		w.out = strconv.AppendInt(w.out, int64(v), 10)
	case float64:
		w.out = appendNumber(w.out, v)
	case name:
		w.out = append(append(w.out, '/'), types.EncodeName(string(v))...)
	case str:
		w.out = appendString(w.out, string(v))
	case array:
		w.out = append(w.out, '[')
		for i, item := range v {
			if i > 0 {
				w.out = append(w.out, ' ')
			}
			w.value(item)
		}
		w.out = append(w.out, ']')
	case dict:
		w.out = append(w.out, "<<"...)
		for _, key := range slices.Sorted(maps.Keys(v)) {
			if v[key] != nil {
				w.out = append(append(append(w.out, '/'), types.EncodeName(key)...), ' ')
				w.value(v[key])
			}
		}
		w.out = append(w.out, ">>"...)
	case *node:
		if v == nil || v.inTree && !w.keeps[v] {
			w.value(nil)
			return
		}
		w.out = append(strconv.AppendInt(w.out, int64(w.number(v)), 10), " 0 R"...)
	default:
		w.out = append(w.out, "null"...)
	}
}

// appendNumber writes a plain decimal, because PDF has no exponents.
func appendNumber(out []byte, n float64) []byte {
	if n == 0 || math.IsNaN(n) || math.IsInf(n, 0) {
		return append(out, '0')
	}
	out = strconv.AppendFloat(out, n, 'f', 12, 64)
	for out[len(out)-1] == '0' {
		out = out[:len(out)-1]
	}
	if out[len(out)-1] == '.' && math.Abs(n) < math.MaxInt32 {
		out = out[:len(out)-1]
	}
	return out
}

func appendString(out []byte, s string) []byte {
	if strings.ContainsFunc(s, func(r rune) bool { return r < ' ' || r > '~' || r == '(' || r == ')' || r == '\\' }) {
		return append(hex.AppendEncode(append(out, '<'), []byte(s)), '>')
	}
	return append(append(append(out, '('), s...), ')')
}

package pdf

import (
	"encoding/hex"
	"maps"
	"math"

	"github.com/pdfcpu/pdfcpu/pkg/pdfcpu/types"
)

// A value in a PDF is nil, a bool, an int, a float64, or one of these.
type (
	name  string
	str   string // the bytes of a string object
	array []any
	dict  map[string]any
)

// A node is an indirect object. Nodes refer to each other by pointer and never
// change after Open, so any number of new files can share them without a copy.
type node struct {
	value  any
	stream *stream // if set, value is the stream's dictionary
	// inTree marks a source's catalog and page tree, so that a stray reference
	// cannot pull a whole document into another.
	inTree bool
}

// maxDepth bounds every walk up or down a chain, which a damaged file may loop.
const maxDepth = 64

// as follows references and returns v as a T, or the zero T.
func as[T any](v any) T {
	for range maxDepth {
		n, ok := v.(*node)
		if !ok || n == nil {
			break
		}
		v = n.value
	}
	t, _ := v.(T)
	return t
}

// streamAt returns v if it is a stream, and otherwise nil.
func streamAt(v any) *node {
	if n, ok := v.(*node); ok && n != nil && n.stream != nil {
		return n
	}
	return nil
}

func (d dict) dict(key string) dict   { return as[dict](d[key]) }
func (d dict) array(key string) array { return as[array](d[key]) }
func (d dict) name(key string) name   { return as[name](d[key]) }
func (d dict) int(key string) int     { return int(number(d[key])) }

// with returns a copy of d with the entries of more.
func (d dict) with(more dict) dict {
	out := make(dict, len(d)+len(more))
	maps.Copy(out, d)
	maps.Copy(out, more)
	return out
}

// only returns a copy of d's entries under keys.
func (d dict) only(keys ...string) dict {
	out := dict{}
	for _, key := range keys {
		if v := d[key]; v != nil {
			out[key] = v
		}
	}
	return out
}

func number(v any) float64 {
	switch v := as[any](v).(type) {
	case int:
		return float64(v)
	case float64:
		if !math.IsInf(v, 0) && !math.IsNaN(v) {
			return v
		}
	}
	return 0
}

func numbers(v any) []float64 {
	var out []float64
	for _, item := range as[array](v) {
		out = append(out, number(item))
	}
	return out
}

// list returns an array's items, or any other value as a list of one.
func list(v any) array {
	switch a := as[any](v).(type) {
	case nil:
		return nil
	case array:
		return a
	}
	return array{v}
}

// text decodes a text string or text stream.
func text(v any) string {
	raw := []byte(as[str](v))
	if n := streamAt(v); n != nil {
		raw, _ = n.stream.decode() // a stream that cannot be read counts as empty
	}
	s, err := types.HexLiteralToString(types.HexLiteral(hex.EncodeToString(raw)))
	if err != nil {
		return string(raw)
	}
	return s
}

func newText(s string) str { return str(types.EncodeUTF16String(s)) }

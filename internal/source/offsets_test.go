package source

import (
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"pgregory.net/rapid"

	"iap/internal/diag"
	"iap/internal/testkit/seeded"
)

func TestASpanLeadsToItsBytes(t *testing.T) {
	pieces := rapid.SampledFrom([]string{"a", " ", "é", "e\u0301", "\u200b", "\r\n", "\r", "\r\r\n", "\n", "\v", "😀", "\u0958", "\u1100\u1161", "\u0f73"})
	seeded.Check(t, func(t *rapid.T) {
		draw := func(label string) string { return strings.Join(rapid.SliceOf(pieces).Draw(t, label), "") }
		before, value, after := "\ufeffx"+draw("before"), "<"+draw("value")+">", draw("after")
		encoding := rapid.SampledFrom([]Encoding{UTF8, UTF16LE, UTF16BE, UTF32LE, UTF32BE}).Draw(t, "encoding")
		data, _ := encoding.Encode(before + value + after + "\x1a")
		text, file := Text("a.md", data, new(diag.List))
		start, end := diag.Pos{File: file}.Spanning(strings.Index(text, "<"), strings.Index(text, ">")+1).Bytes()
		if got := encoding.Decode(data[start:end]); got != value {
			t.Fatalf("the span holds %q, want %q", got, value)
		}
	})
}

// Approved revisions store checksums of decoded text, so even a damaged file must always decode alike.
func TestWideEncodingsDecodeAsTheLibraryDoes(t *testing.T) {
	libraries := map[Encoding]encoding.Encoding{
		UTF16LE: unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), UTF16BE: unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
		UTF32LE: utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM), UTF32BE: utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM),
	}
	seeded.Check(t, func(t *rapid.T) {
		data := rapid.SliceOf(rapid.SampledFrom([]byte{0, 1, 'a', 0xd8, 0xdc, 0xdf, 0xff})).Draw(t, "data")
		for encoding, library := range libraries {
			want, err := library.NewDecoder().Bytes(data)
			if got := encoding.Decode(data); err != nil || got != string(want) {
				t.Fatalf("encoding %d gives %q, want %q (%v)", encoding, got, want, err)
			}
		}
	})
}

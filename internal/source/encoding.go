package source

import (
	"bytes"
	"encoding/binary"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

// Encoding is how a text file stores its characters.
type Encoding uint8

// The encodings that are read.
const (
	UTF8 Encoding = iota
	// Mixed is UTF-8 to which another program has added some Windows-1252.
	Mixed
	Windows1252
	UTF16LE
	UTF16BE
	UTF32LE
	UTF32BE
)

// EncodingOf works out a file's encoding from its bytes.
func EncodingOf(data []byte) Encoding {
	if wide, ok := wideEncoding(data); ok {
		return wide
	}
	if utf8.Valid(data) {
		return UTF8
	}
	good, bad := 0, 0
	for rest := data; len(rest) > 0; {
		r, size := utf8.DecodeRune(rest)
		if r == utf8.RuneError && size == 1 {
			bad++
		} else if size > 2 || size == 2 && r <= 0xff {
			good++ // Other pairs occur by chance: É’ in Windows-1252 is valid UTF-8.
		}
		rest = rest[size:]
	}
	if good*4 >= bad || bytes.HasPrefix(data, []byte("\ufeff")) {
		return Mixed
	}
	return Windows1252
}

// wideEncoding recognizes UTF-16 and UTF-32 by a byte-order mark, and UTF-16 also by its zero bytes.
func wideEncoding(data []byte) (Encoding, bool) {
	start := string(data[:min(4, len(data))])
	switch {
	case start == "\xff\xfe\x00\x00":
		return UTF32LE, true
	case start == "\x00\x00\xfe\xff":
		return UTF32BE, true
	case strings.HasPrefix(start, "\xff\xfe"):
		return UTF16LE, true
	case strings.HasPrefix(start, "\xfe\xff"):
		return UTF16BE, true
	}
	sample := data[:min(1024, len(data))]
	if bytes.IndexByte(sample, 0) < 0 {
		return UTF8, false
	}
	var zeros [2]int
	for i, c := range sample {
		if c == 0 {
			zeros[i%2]++
		}
	}
	switch {
	case zeros[1]*4 > len(sample) && zeros[0]*8 < zeros[1]:
		return UTF16LE, true
	case zeros[0]*4 > len(sample) && zeros[1]*8 < zeros[0]:
		return UTF16BE, true
	}
	return UTF8, false
}

// Decode returns data as UTF-8 and changes nothing else: a byte-order mark and line ends stay.
func (e Encoding) Decode(data []byte) string {
	if e == UTF8 {
		return string(data)
	}
	var b strings.Builder
	b.Grow(len(data))
	for len(data) > 0 {
		r, size := e.decodeRune(data)
		b.WriteRune(r)
		data = data[size:]
	}
	return b.String()
}

// decodeRune returns the first character of data and its size. A damaged one is utf8.RuneError.
func (e Encoding) decodeRune(data []byte) (r rune, size int) {
	switch e {
	case UTF16LE, UTF16BE:
		return e.decodeUTF16(data)
	case UTF32LE, UTF32BE:
		if len(data) < 4 {
			return utf8.RuneError, len(data)
		}
		r = rune(e.byteOrder().Uint32(data))
		if !utf8.ValidRune(r) {
			r = utf8.RuneError
		}
		return r, 4
	}
	r, size = utf8.DecodeRune(data)
	if e == Windows1252 || size == 1 {
		return charmap.Windows1252.DecodeByte(data[0]), 1
	}
	return r, size
}

func (e Encoding) decodeUTF16(data []byte) (r rune, size int) {
	if len(data) < 2 {
		return utf8.RuneError, len(data)
	}
	first := rune(e.byteOrder().Uint16(data))
	if !utf16.IsSurrogate(first) {
		return first, 2
	}
	if len(data) >= 4 {
		second := rune(e.byteOrder().Uint16(data[2:]))
		if 0xdc00 <= second && second <= 0xdfff {
			return utf16.DecodeRune(first, second), 4
		}
	}
	return utf8.RuneError, 2
}

type byteOrder interface {
	binary.ByteOrder
	binary.AppendByteOrder
}

func (e Encoding) byteOrder() byteOrder {
	if e == UTF16BE || e == UTF32BE {
		return binary.BigEndian
	}
	return binary.LittleEndian
}

// Encode returns text in the encoding. It reports false if the encoding lacks one of the characters.
func (e Encoding) Encode(text string) ([]byte, bool) {
	var data []byte
	switch e {
	case Windows1252:
		encoded, err := charmap.Windows1252.NewEncoder().Bytes([]byte(text))
		return encoded, err == nil
	case UTF16LE, UTF16BE:
		for _, unit := range utf16.Encode([]rune(text)) {
			data = e.byteOrder().AppendUint16(data, unit)
		}
	case UTF32LE, UTF32BE:
		for _, r := range text {
			data = e.byteOrder().AppendUint32(data, uint32(r))
		}
	default:
		data = []byte(text)
	}
	return data, true
}

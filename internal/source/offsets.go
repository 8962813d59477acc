package source

import (
	"sort"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// Offsets finds the bytes on disk behind each part of a file's decoded text.
type Offsets struct {
	chars []char
	// first is where text would start in a file that has none: after its byte-order mark.
	first int
}

// char is a character of the decoded text and the bytes that it came from.
type char struct {
	r          rune
	offset     int32 // in the decoded text
	start, end int32 // in the file
}

// OffsetsOf repeats the steps of Decode, one character at a time. It is slower than Decode, so it is
// used only when a file is about to be changed.
func OffsetsOf(data []byte) *Offsets {
	stored := storedChars(data)
	o := &Offsets{chars: composed(visible(stored))}
	if len(stored) > 0 && stored[0].r == '\ufeff' {
		o.first = int(stored[0].end)
	}
	offset := 0
	for i := range o.chars {
		o.chars[i].offset = int32(offset)
		offset += utf8.RuneLen(o.chars[i].r)
	}
	return o
}

// Stored converts a span of the decoded text to a span of the file. Invisible characters at either end,
// such as a byte-order mark, are outside the span.
func (o *Offsets) Stored(start, end int) (int, int) {
	from, to := o.index(start), o.index(end)
	switch {
	case from < to:
		return int(o.chars[from].start), int(o.chars[to-1].end)
	case from == 0:
		return o.first, o.first
	}
	at := int(o.chars[from-1].end)
	return at, at
}

// index returns the number of characters before an offset in the decoded text.
func (o *Offsets) index(offset int) int {
	return sort.Search(len(o.chars), func(i int) bool { return int(o.chars[i].offset) >= offset })
}

func storedChars(data []byte) []char {
	encoding := EncodingOf(data)
	chars := make([]char, 0, len(data))
	for at := 0; at < len(data); {
		r, size := encoding.decodeRune(data[at:])
		chars = append(chars, char{r: r, start: int32(at), end: int32(at + size)})
		at += size
	}
	if last := len(chars) - 1; last >= 0 && chars[last].r == endOfFile {
		return chars[:last]
	}
	return chars
}

// visible makes each line end one "\n", and drops or replaces invisible characters.
func visible(stored []char) []char {
	is := func(i int, r rune) bool { return i < len(stored) && stored[i].r == r }
	chars := make([]char, 0, len(stored))
	for i := 0; i < len(stored); i++ {
		c := stored[i]
		switch {
		case c.r == '\r':
			if is(i+1, '\r') && is(i+2, '\n') {
				i += 2
			} else if is(i+1, '\n') {
				i++
			}
			c.r, c.end = '\n', stored[i].end
		case c.r >= ' ' && c.r <= '~', c.r == '\n':
		default:
			replacement := invisibles.Replace(string(c.r))
			if replacement == "" {
				continue
			}
			c.r, _ = utf8.DecodeRuneInString(replacement)
		}
		chars = append(chars, c)
	}
	return chars
}

// composed puts the characters in NFC. A character that this makes has the bytes of all that it was made from.
func composed(chars []char) []char {
	var b strings.Builder
	for _, c := range chars {
		b.WriteRune(c.r)
	}
	text := b.String()
	if norm.NFC.IsNormalString(text) {
		return chars
	}
	result := make([]char, 0, len(chars))
	var letters norm.Iter
	letters.InitString(norm.NFC, text)
	var after []byte
	for from := 0; !letters.Done(); {
		after = append(after, letters.Next()...)
		before := text[from:letters.Pos()]
		if before == "" {
			continue // One character can become several letters.
		}
		count := utf8.RuneCountInString(before)
		stored := chars[:count]
		for _, r := range string(after) {
			if len(stored) > 1 && stored[0].r == r {
				result = append(result, stored[0])
				stored = stored[1:]
			} else {
				result = append(result, char{r: r, start: stored[0].start, end: stored[len(stored)-1].end})
			}
		}
		chars = chars[count:]
		from = letters.Pos()
		after = after[:0]
	}
	return result
}

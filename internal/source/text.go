package source

import (
	"bytes"
	"fmt"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	utf16 "golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/unicode/norm"

	"iap/internal/diag"
)

// Decode returns data as UTF-8 in NFC with "\n" line ends, whatever encoding and line ends it was saved with.
func Decode(data []byte) string {
	text := strings.TrimSuffix(toUTF8(data), "\x1a") // DOS's end-of-file mark
	if strings.IndexByte(text, '\r') >= 0 {
		text = lineEnds.Replace(text)
	}
	if isPlain(text) {
		return text
	}
	return norm.NFC.String(invisibles.Replace(text))
}

var (
	lineEnds = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n")
	// These come with text pasted from Word or the web, and nobody can see them to take them out.
	invisibles = strings.NewReplacer("\ufeff", "", "\u200b", "", "\u2060", "", "\v", " ", "\f", " ", "\u0085", " ")
)

// isPlain reports whether text is printable ASCII, which needs no further look.
func isPlain(text string) bool {
	for i := range len(text) {
		if c := text[i]; c-' ' > '~'-' ' && c != '\n' && c != '\t' {
			return false
		}
	}
	return true
}

func toUTF8(data []byte) string {
	if wide := wideEncoding(data); wide != nil {
		if decoded, err := wide.NewDecoder().Bytes(data); err == nil {
			return string(decoded)
		}
	}
	if utf8.Valid(data) {
		return string(data)
	}
	// Either Windows-1252 throughout, or UTF-8 to which another program has added some.
	good, bad := 0, 0
	for rest := data; len(rest) > 0; {
		r, size := utf8.DecodeRune(rest)
		if r == utf8.RuneError && size == 1 {
			bad++
		} else if size > 2 || size == 2 && r <= 0xff {
			good++ // other pairs occur by chance: É’ in Windows-1252 is valid UTF-8
		}
		rest = rest[size:]
	}
	mixed := good*4 >= bad || bytes.HasPrefix(data, []byte("\ufeff"))
	var b strings.Builder
	for len(data) > 0 {
		r, size := utf8.DecodeRune(data)
		if !mixed || size == 1 {
			r, size = charmap.Windows1252.DecodeByte(data[0]), 1
		}
		b.WriteRune(r)
		data = data[size:]
	}
	return b.String()
}

// wideEncoding recognises UTF-16 and UTF-32 by a byte-order mark, and UTF-16 also by its zero bytes.
func wideEncoding(data []byte) encoding.Encoding {
	switch start := string(data[:min(4, len(data))]); {
	case start == "\xff\xfe\x00\x00", start == "\x00\x00\xfe\xff":
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case strings.HasPrefix(start, "\xff\xfe"), strings.HasPrefix(start, "\xfe\xff"):
		return utf16.UTF16(utf16.LittleEndian, utf16.UseBOM)
	}
	sample := data[:min(1024, len(data))]
	if bytes.IndexByte(sample, 0) < 0 {
		return nil
	}
	var zeros [2]int
	for i, c := range sample {
		if c == 0 {
			zeros[i%2]++
		}
	}
	switch {
	case zeros[1]*4 > len(sample) && zeros[0]*8 < zeros[1]:
		return utf16.UTF16(utf16.LittleEndian, utf16.IgnoreBOM)
	case zeros[0]*4 > len(sample) && zeros[1]*8 < zeros[0]:
		return utf16.UTF16(utf16.BigEndian, utf16.IgnoreBOM)
	}
	return nil
}

// Text decodes a file as Decode does, and reports what must not print. In the text that it returns, control
// characters are spaces and conflict markers are empty lines. A file that is not text at all gives "".
func Text(path string, data []byte, d *diag.List) (text string, file *diag.File) {
	text = Decode(data)
	plain := isPlain(text)
	if kind := binaryKind(data, text, plain); kind != "" {
		d.Error(diag.At(path), diag.NotText, "this is "+kind+", not plain text",
			"renaming a file does not convert it: open it in its own program and use Save As, choosing plain text or CSV")
		return "", &diag.File{Path: path}
	}
	file = quotable(path, text)
	if !plain {
		checkCodePage(file, data, text, d)
		text = withoutControls(file, text, d)
	}
	if strings.Contains(text, "<<<<<<<") || strings.Contains(text, ">>>>>>>") {
		text = withoutConflicts(file, text, d)
	}
	return text, file
}

// quotable splits text into lines only when a diagnostic first asks for one.
func quotable(path, text string) *diag.File {
	lines := sync.OnceValue(func() []string { return strings.Split(text, "\n") })
	return &diag.File{Path: path, Line: func(n int) string {
		if n < 1 || n > len(lines()) {
			return ""
		}
		return lines()[n-1]
	}}
}

// binaryKind says what a file is if it is not text.
func binaryKind(data []byte, text string, plain bool) string {
	for _, known := range [...]struct{ start, kind string }{
		{"PK\x03\x04", "a Word, Excel or zip file"}, {"\xd0\xcf\x11\xe0", "a Word or Excel file"}, {"%PDF-", "a PDF"},
		{`{\rtf`, "a WordPad or TextEdit (RTF) file"}, {"\x89PNG", "a picture"}, {"\xff\xd8\xff", "a picture"},
	} {
		if len(data) >= len(known.start) && string(data[:len(known.start)]) == known.start {
			return known.kind
		}
	}
	if plain {
		return ""
	}
	// Zeros after the text are what a power cut leaves; the text before them is still worth having.
	sample := text[:min(4096, len(text))]
	if trimmed := strings.TrimRight(sample, "\x00"); trimmed != "" {
		sample = trimmed
	}
	controls := 0
	for _, r := range sample {
		if IsControl(r) {
			controls++
		}
	}
	if controls > 8 && controls*20 > len(sample) {
		return "binary data"
	}
	return ""
}

// IsControl reports whether a character must not print. That includes the overrides that would print a frequency's digits backwards.
func IsControl(r rune) bool {
	return unicode.IsControl(r) && r != '\n' && r != '\t' || r == '\u202d' || r == '\u202e'
}

// MaxAlike bounds the reports of one kind from one file.
const MaxAlike = 20

func withoutControls(file *diag.File, text string, d *diag.List) string {
	line, start, reported, count := 1, 0, 0, 0
	for i, r := range text {
		if r == '\n' {
			line, start = line+1, i+1
		}
		if reported == line || count == MaxAlike || !IsControl(r) && r != utf8.RuneError {
			continue
		}
		at := file.At(line, i-start, utf8.RuneLen(r))
		if r == utf8.RuneError {
			d.Warn(at, diag.DamagedCharacter, "a character here was lost when the file was saved", "type it again, and save the file as UTF-8")
		} else {
			d.Error(at, diag.ControlCharacter, fmt.Sprintf("there is an invisible control character here (U+%04X)", r),
				"delete it, or type this part of the line again")
			reported = line
		}
		count++
	}
	return strings.Map(func(r rune) rune {
		if IsControl(r) {
			return ' '
		}
		return r
	}, text)
}

func withoutConflicts(file *diag.File, text string, d *diag.List) string {
	lines := strings.Split(text, "\n")
	inside, count := false, 0
	for i, line := range lines {
		// A spreadsheet program pads the marker's row with separators.
		marker, _, _ := strings.Cut(strings.TrimRight(line, ",;\t"), " ")
		switch {
		case marker == "<<<<<<<" || marker == ">>>>>>>":
			if count++; count <= 2*MaxAlike && (marker == "<<<<<<<" || !inside) {
				d.Error(file.At(i+1, 0, len(marker)), diag.MergeConflict, "two people's changes conflict here, and git has kept both",
					"keep the right lines, then delete the others and the <<<<<<<, ======= and >>>>>>> lines")
			}
			inside, lines[i] = marker == "<<<<<<<", ""
		case inside && (marker == "=======" || marker == "|||||||"):
			lines[i] = ""
		}
	}
	return strings.Join(lines, "\n")
}

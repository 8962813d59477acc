package source

import (
	"fmt"
	"regexp"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"iap/internal/diag"
)

// Decode returns data as UTF-8 in NFC with "\n" line ends, whatever encoding and line ends it was saved with.
func Decode(data []byte) string {
	encoding := EncodingOf(data)
	text := strings.TrimSuffix(encoding.Decode(data), string(endOfFile))
	if encoding >= UTF16LE {
		text = strings.TrimPrefix(text, "\ufeff") // Without its mark, the text may well be plain.
	}
	if strings.IndexByte(text, '\r') >= 0 {
		text = lineEnds.Replace(text)
	}
	if isPlain(text) {
		return text
	}
	return norm.NFC.String(invisibles.Replace(text))
}

// endOfFile is the mark with which DOS ends a file.
const endOfFile = '\x1a'

var (
	lineEnds = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n")
	// These come with text pasted from Word or the web, and nobody can see them to take them out.
	invisibles = strings.NewReplacer("\ufeff", "", "\u200b", "", "\u2060", "", "\v", " ", "\f", " ", "\u0085", " ")
)

// isPlain reports whether text is printable ASCII, which needs no cleaning.
func isPlain(text string) bool {
	for i := range len(text) {
		if c := text[i]; (c < ' ' || c > '~') && c != '\n' && c != '\t' {
			return false
		}
	}
	return true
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
	file = diag.TextFile(path, text)
	if text != string(data) {
		offsets := sync.OnceValue(func() *Offsets { return OffsetsOf(data) })
		file.Stored = func(start, end int) (int, int) { return offsets().Stored(start, end) }
	}
	if !plain {
		checkCodePage(file, data, text, d)
		text = withoutControls(file, withoutFraming(text), d)
	}
	if strings.Contains(text, "<<<<<<<") || strings.Contains(text, ">>>>>>>") {
		text = withoutConflicts(file, text, d)
	}
	// A step that moved any text reported an error, and such a file is never changed by its spans.
	file.Text = text
	return text, file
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

// MaxAlike is the most problems of one kind that are reported for one file.
const MaxAlike = 20

// framing matches the bytes with which a weather product starts, ends and parts its records. They
// stand at the start or the end of a line.
var framing = regexp.MustCompile(`(?m)^[\x01-\x04\x1e]+|[\x01-\x04\x1e]+ *$`)

// withoutFraming makes them spaces, so that everything else keeps its offset.
func withoutFraming(text string) string {
	if !strings.ContainsAny(text, "\x01\x02\x03\x04\x1e") {
		return text
	}
	return framing.ReplaceAllStringFunc(text, func(bytes string) string { return strings.Repeat(" ", len(bytes)) })
}

func withoutControls(file *diag.File, text string, d *diag.List) string {
	line, start := 1, 0
	reportedLine, count := 0, 0
	for i, r := range text {
		if r == '\n' {
			line++
			start = i + 1
		}
		if reportedLine == line || count == MaxAlike || !IsControl(r) && r != utf8.RuneError {
			continue
		}
		at := file.At(line, i-start, utf8.RuneLen(r))
		if r == utf8.RuneError {
			d.Warn(at, diag.DamagedCharacter, "a character here was lost when the file was saved", "type it again, and save the file as UTF-8")
		} else {
			d.Error(at, diag.ControlCharacter, fmt.Sprintf("there is an invisible control character here (U+%04X)", r),
				"delete it, or type this part of the line again")
			reportedLine = line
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
			count++
			if count <= 2*MaxAlike && (marker == "<<<<<<<" || !inside) {
				d.Error(file.At(i+1, 0, len(marker)), diag.MergeConflict, "two people's changes conflict here, and git has kept both",
					"keep the right lines, then delete the others and the <<<<<<<, ======= and >>>>>>> lines")
			}
			inside = marker == "<<<<<<<"
			lines[i] = ""
		case inside && (marker == "=======" || marker == "|||||||"):
			lines[i] = ""
		}
	}
	return strings.Join(lines, "\n")
}

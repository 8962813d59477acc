// Package edit changes a value in a Markdown, TOML, CSV or TSV file and leaves every other byte alone:
// comments, order, quoting, encoding, byte-order mark, separator and line ends. It knows nothing of forms;
// package amend decides which file to change and checks the result.
package edit

import (
	"cmp"
	"path"
	"regexp"
	"slices"
	"strings"

	"iap/internal/diag"
	"iap/internal/source"
)

// Refusal says why a change was not made, and what to do instead.
type Refusal struct {
	Pos           diag.Pos
	Message, Hint string
}

func (r *Refusal) Error() string {
	if r.Pos.File == nil {
		return r.Message + "; " + r.Hint
	}
	return r.Pos.String() + ": " + r.Message + "; " + r.Hint
}

// File is a text file that is being changed in memory. Each change makes earlier positions in it stale.
type File struct {
	// Converted reports that the file is now UTF-8, because its own encoding could not hold the new text.
	Converted bool

	name     string
	data     []byte
	encoding source.Encoding
	lineEnd  string
	// text is data as source.Decode reads it. All offsets in this package are in text.
	text string
}

var firstLineEnd = regexp.MustCompile(`\r\r\n|\r\n|\r|\n`)

// Open starts to change a file. A new file has no data.
func Open(name string, data []byte) (*File, error) {
	if strings.HasPrefix(strings.ToLower(path.Ext(name)), ".xls") {
		return nil, InWorkbook(diag.At(name))
	}
	f := &File{name: name}
	f.load(data)
	f.lineEnd = cmp.Or(firstLineEnd.FindString(f.encoding.Decode(data)), "\n")
	return f, nil
}

// InWorkbook refuses a change to a workbook, naming the cell or row at which to make it by hand.
// Rewriting a workbook would lose whatever the library does not understand in it.
func InWorkbook(at diag.Pos) *Refusal {
	return &Refusal{at, "this table is in an Excel workbook, which only Excel can change safely",
		"open " + path.Base(at.Path()) + " and change " + at.InSheet() + ", or save the table as CSV"}
}

// Bytes returns the file with the changes so far.
func (f *File) Bytes() []byte { return f.data }

func (f *File) load(data []byte) {
	f.data = data
	f.encoding = source.EncodingOf(data)
	f.text = source.Decode(data)
}

// Clean returns typed text as it would be read from a file, less the characters that a file may not have.
func Clean(text string) string {
	text = strings.Map(func(r rune) rune {
		if source.IsControl(r) && r != '\r' {
			return ' '
		}
		return r
	}, text)
	return source.Decode([]byte(text))
}

// span is a part of the text.
type span struct{ start, end int }

func spanOf(at diag.Pos) span { return span{int(at.Start), int(at.End)} }

// splice replaces a span with bytes that are already in the file's encoding.
type splice struct {
	span
	data []byte
}

func remove(s span) splice { return splice{span: s} }

func (f *File) replace(s span, text string) splice { return splice{s, f.encode(text)} }

func (f *File) insert(at int, text string) splice { return f.replace(span{at, at}, text) }

// encode returns text with the file's encoding and line ends. If the encoding lacks one of the characters,
// the file becomes UTF-8 first: losing a letter of someone's name would be worse.
func (f *File) encode(text string) []byte {
	text = strings.ReplaceAll(text, "\n", f.lineEnd)
	if data, ok := f.encoding.Encode(text); ok {
		return data
	}
	f.convert(f.data)
	return []byte(text)
}

// convert loads data, which is in the file's encoding, as UTF-8. Excel needs the byte-order mark.
func (f *File) convert(data []byte) {
	f.load([]byte("\ufeff" + strings.TrimPrefix(f.encoding.Decode(data), "\ufeff")))
	f.Converted = true
}

// stored returns the bytes behind a span.
func (f *File) stored(s span) []byte {
	start, end := f.offsets()(s.start, s.end)
	return f.data[start:end]
}

func (f *File) offsets() func(start, end int) (int, int) {
	if f.text == string(f.data) {
		return func(start, end int) (int, int) { return start, end }
	}
	return source.OffsetsOf(f.data).Stored
}

// apply makes splices that do not overlap.
func (f *File) apply(splices ...splice) {
	slices.SortStableFunc(splices, func(a, b splice) int { return cmp.Or(a.start-b.start, a.end-b.end) })
	stored := f.offsets()
	var data []byte
	copied := 0
	for _, s := range splices {
		start, end := stored(s.start, s.end)
		data = append(data, f.data[copied:max(start, copied)]...)
		data = append(data, s.data...)
		copied = max(end, copied)
	}
	data = append(data, f.data[copied:]...)
	// An encoding without a byte-order mark is told from the bytes, so a change can make it look like another.
	if now := source.EncodingOf(data); now != f.encoding && now.Decode(data) != f.encoding.Decode(data) {
		f.convert(data)
		return
	}
	f.load(data)
}

// Replace puts text in place of the span at at. Lines that are the same at its start and end keep their bytes.
func (f *File) Replace(at diag.Pos, text string) {
	s := spanOf(at)
	was := slices.Collect(strings.Lines(f.text[s.start:s.end]))
	now := slices.Collect(strings.Lines(text))
	before, after := sameEnds(was, now)
	s.start += len(strings.Join(was[:before], ""))
	s.end -= len(strings.Join(was[len(was)-after:], ""))
	f.apply(f.replace(s, strings.Join(now[before:len(now)-after], "")))
}

// sameEnds counts the items that two lists share at their start, and then at their end.
func sameEnds(a, b []string) (before, after int) {
	shorter := min(len(a), len(b))
	for before < shorter && a[before] == b[before] {
		before++
	}
	for before+after < shorter && a[len(a)-1-after] == b[len(b)-1-after] {
		after++
	}
	return before, after
}

package edit

import (
	"slices"
	"strings"
)

func (f *File) startOfLine(at int) int { return strings.LastIndexByte(f.text[:at], '\n') + 1 }

func (f *File) endOfLine(at int) int {
	line, _, _ := strings.Cut(f.text[at:], "\n")
	return at + len(line)
}

// lines widens a span to whole lines, without the last line's end.
func (f *File) lines(s span) span { return span{f.startOfLine(s.start), f.endOfLine(s.end)} }

// indent returns the spaces that start the line at an offset.
func (f *File) indent(at int) string {
	start := f.startOfLine(at)
	return f.text[start:f.skipSpaces(start)]
}

func (f *File) skipSpaces(at int) int { return len(f.text) - len(strings.TrimLeft(f.text[at:], " \t")) }

func (f *File) startsLine(at int) bool { return f.skipSpaces(f.startOfLine(at)) >= at }

// linesBeside adds lines, given without their last line end, before or after the lines of a span.
// A file that has no line end at its end still has none.
func (f *File) linesBeside(s span, after bool, data []byte) splice {
	s = f.lines(s)
	switch {
	case !after:
		return splice{span{s.start, s.start}, slices.Concat(data, f.encode("\n"))}
	case s.end == len(f.text):
		return splice{span{s.end, s.end}, slices.Concat(f.encode("\n"), data)}
	}
	return splice{span{s.end + 1, s.end + 1}, slices.Concat(data, f.encode("\n"))}
}

// removeLines removes the lines of a span.
func (f *File) removeLines(s span) splice {
	s = f.lines(s)
	if s.end < len(f.text) {
		return remove(span{s.start, s.end + 1})
	}
	return remove(span{max(s.start-1, 0), s.end})
}

// removeKeepingComment removes TOML that has its lines to itself. A comment beside it stays.
func (f *File) removeKeepingComment(s span) splice {
	if next := f.skipSpaces(s.end); strings.HasPrefix(f.text[next:], "#") {
		return remove(span{s.start, next})
	}
	return f.removeLines(s)
}

// Append adds lines at the end of the file, after an empty line.
func (f *File) Append(text string) {
	gap := "\n\n"
	switch {
	case f.text == "", strings.HasSuffix(f.text, "\n\n"):
		gap = ""
	case strings.HasSuffix(f.text, "\n"):
		gap = "\n"
	}
	f.apply(f.insert(len(f.text), gap+text+"\n"))
}

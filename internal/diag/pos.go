package diag

import (
	"strconv"
	"strings"
	"sync"
)

// File is an input that a diagnostic can quote and that a value can be traced to.
type File struct {
	// Path is slash-separated and relative to the incident's folder.
	Path string
	// Line returns line n (for a spreadsheet, row n), counted from 1. It is nil for a binary file.
	Line func(n int) string
	// Text is a text file as it was read: UTF-8 with "\n" line ends.
	Text string
	// Stored converts a span of Text to a span of the bytes on disk. It is nil if they are the same.
	Stored func(start, end int) (int, int)
	// Sheet is the name of the sheet that was read, if the file is a workbook.
	Sheet string
}

// TextFile returns a File that quotes from text, whose lines end in "\n".
func TextFile(path, text string) *File {
	// Most files have no problem to quote, so the text is split only on first use.
	lines := sync.OnceValue(func() []string { return strings.Split(text, "\n") })
	return &File{Path: path, Text: text, Line: func(n int) string {
		if n < 1 || n > len(lines()) {
			return ""
		}
		return lines()[n-1]
	}}
}

// LineStart returns the offset in Text of line n, counted from 1, or the end of Text if there is no such line.
func (f *File) LineStart(n int) int {
	offset := 0
	for ; n > 1; n-- {
		length := strings.IndexByte(f.Text[offset:], '\n')
		if length < 0 {
			return len(f.Text)
		}
		offset += length + 1
	}
	return offset
}

// Pos is a place in a file, and the origin of whatever was typed there.
type Pos struct {
	File *File
	// Line, Col and Len say what a diagnostic underlines. Line and Col count from 1; Col and Len are
	// in bytes. Zero means unknown.
	Line, Col, Len int32
	// Column is a spreadsheet cell's column, counted from 1. Line is then its row.
	Column int32
	// Start and End are the offsets in File.Text of a whole value, row or block, with its quotes.
	// They are equal for an empty cell. Bytes gives the same span in the file on disk.
	Start, End int32
}

// At returns the position of a whole file or folder.
func At(path string) Pos { return Pos{File: &File{Path: path}} }

// At returns the position of length bytes that start offset bytes into a line.
func (f *File) At(line, offset, length int) Pos {
	return Pos{File: f, Line: int32(line), Col: int32(offset + 1), Len: int32(length)}
}

// Spanning returns the position with its Start and End set.
func (p Pos) Spanning(start, end int) Pos {
	p.Start, p.End = int32(start), int32(end)
	return p
}

// Path returns the path of the position's file, if it has one.
func (p Pos) Path() string {
	if p.File == nil {
		return ""
	}
	return p.File.Path
}

// Bytes returns the span in a text file's bytes on disk, whatever its encoding and line ends.
func (p Pos) Bytes() (start, end int) {
	if p.File == nil || p.File.Stored == nil {
		return int(p.Start), int(p.End)
	}
	return p.File.Stored(int(p.Start), int(p.End))
}

// Cell returns a spreadsheet cell's name, such as "D7", or "" if the position is not a cell.
func (p Pos) Cell() string {
	if p.Column == 0 {
		return ""
	}
	letters := ""
	for n := p.Column; n > 0; n = (n - 1) / 26 {
		letters = string('A'+(n-1)%26) + letters
	}
	return letters + strconv.Itoa(int(p.Line))
}

// InSheet names a place in a spreadsheet for a person: `cell D7 of the sheet "Radio"`, or "row 7".
func (p Pos) InSheet() string {
	place := "the table"
	switch {
	case p.Column > 0:
		place = "cell " + p.Cell()
	case p.Line > 0:
		place = "row " + strconv.Itoa(int(p.Line))
	}
	if p.File != nil && p.File.Sheet != "" {
		place += " of the sheet " + strconv.Quote(p.File.Sheet)
	}
	return place
}

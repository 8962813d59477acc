// Package table reads a form's table from a CSV file, a TSV file or an Excel workbook, as people lay them out.
package table

import (
	"fmt"
	"hash/crc32"
	"path"
	"regexp"
	"slices"
	"strings"

	"iap/internal/diag"
	"iap/internal/source"
)

// Kind is what a column holds, where that changes how it is read.
type Kind uint8

// A number or a date in any but a Text column is read as a workbook stores it, never as its cell's format rounds it.
const (
	Text Kind = iota
	Frequency
	Coordinates
	Tone
	Time
)

// Column is a column that the caller wants. It matches by its key or by any of its headings.
type Column struct {
	Key      string
	Headings []string
	Kind     Kind
}

// Table is a table that the caller wants, and what else its form has.
type Table struct {
	// Stem is the form's, and Key the table's.
	Stem, Key string
	Columns   []Column
	// Others are the form's other tables, and Labels the titles of its blocks of fields and prose.
	Others []Table
	Labels []string
}

// Reader reads the spreadsheets of one period.
type Reader struct {
	// Exported, if set, reports whether a sheet is named as those of an exported workbook are.
	// Such a workbook has every table of the plan, so most of its sheets are rightly unread.
	Exported func(sheetName string) bool

	// Layouts lists each header that has been read.
	Layouts []Layout

	taken  []tabID
	passed []passedTab
}

// Cell is a cell's text, without surrounding spaces.
type Cell struct {
	Text string
	Pos  diag.Pos
	// Date marks a date that Excel shows in each computer's own order. Text spells out its month.
	Date bool
}

// Row is a row that is not empty. Pos.Line is its number in a spreadsheet program.
type Row struct {
	Pos diag.Pos
	// Cells are parallel to the columns asked for.
	Cells []Cell
	// Lone means that only the leftmost of the table's several columns is filled, and not with a bare number: it may be a subheading.
	Lone bool
}

// Is reports whether a file is named as a spreadsheet that Read can read.
func Is(name string) bool {
	ext := strings.ToLower(path.Ext(name))
	return ext == ".csv" || ext == ".tsv" || ext == ".xlsx"
}

func isWorkbook(name string) bool { return strings.HasPrefix(strings.ToLower(path.Ext(name)), ".xls") }

// Limit returns the most bytes that a spreadsheet may have. A workbook may hold pictures besides its text.
func Limit(name string) int64 {
	if isWorkbook(name) {
		return source.MaxUnpacked
	}
	return source.MaxText
}

// Read finds the table in a file. After an error it returns the rows that it could read.
func (r *Reader) Read(name string, data []byte, want Table, d *diag.List) []Row {
	m := newMatcher(want)
	m.ext = strings.ToLower(path.Ext(name))
	var g *grid
	if isWorkbook(name) {
		g = r.readWorkbook(name, data, m, d)
	} else {
		g = readDelimited(name, data, m, d)
	}
	if g == nil || len(g.records) == 0 {
		return nil
	}
	rows := readTable(g, m, d)
	r.Layouts = append(r.Layouts, g.layouts...)
	return rows
}

// AsTyped returns all that can be read of a spreadsheet as plain text, for a draft to show what it could not place.
func AsTyped(name string, data []byte) string {
	var ignored diag.List
	if !isWorkbook(name) {
		text, _ := source.Text(name, data, &ignored)
		return strings.TrimSpace(text)
	}
	var lines []string
	withWorkbook(name, data, &ignored, func(w *workbook) error {
		for _, tab := range w.tabs {
			g, err := w.load(tab, source.MaxRows)
			if err != nil {
				return err
			}
			if len(w.tabs) > 1 && len(g.records) > 0 {
				lines = append(lines, tab.name+":")
			}
			for _, r := range g.records {
				lines = append(lines, r.text)
			}
		}
		return nil
	})
	return strings.Join(lines, "\n")
}

// Name returns the name of a table's sheet in a workbook of many tables, within what Excel allows.
func Name(stem, table string) string {
	const most = 31
	name := source.Slug(stem) + " " + strings.ReplaceAll(source.Slug(table), "-", " ")
	if len(name) <= most {
		return name
	}
	return fmt.Sprintf("%s~%04x", strings.ToValidUTF8(name[:most-5], ""), crc32.ChecksumIEEE([]byte(name))&0xffff)
}

var shortened = regexp.MustCompile(`~[0-9a-f]{4}$`)

// IsShortened reports whether a sheet's name is one that Name has cut short.
func IsShortened(sheetName string) bool { return shortened.MatchString(sheetName) }

// grid is one sheet's filled rows, whatever kind of file they came from.
type grid struct {
	file      *diag.File
	records   []record
	separator byte // 0 in a workbook
	layouts   []Layout
}

type record struct {
	number int32
	start  int32 // of text, in a text file
	hidden bool
	text   string // what a diagnostic quotes
	fields []field
	blanks []field // the empty fields that follow, in a text file
}

type field struct {
	text      string
	col, size int32 // the field's place in its record's text, as in diag.Pos
	column    int32 // counted from 1
	extra     *extra
}

// extra is what a workbook knows about a cell besides the text that it shows.
type extra struct {
	exact      string // the number, unrounded
	date       string // the date, with its month spelt out
	local      bool   // Excel shows the date in each computer's own order
	unanswered bool   // a formula with no result
}

func newGrid(name string) *grid {
	g := &grid{}
	g.file = &diag.File{Path: name, Line: func(n int) string {
		if i, found := g.search(n); found {
			return strings.ReplaceAll(g.records[i].text, "\n", " ")
		}
		return ""
	}}
	return g
}

// search returns the index of the first record whose number is at least n.
func (g *grid) search(n int) (int, bool) {
	return slices.BinarySearchFunc(g.records, n, func(r record, n int) int { return int(r.number) - n })
}

func (g *grid) pos(r *record, f field) diag.Pos {
	at := g.rowPos(r)
	at.Col, at.Len, at.Column = f.col, f.size, f.column
	if g.separator != 0 && f.col > 0 {
		at.Start = r.start + f.col - 1
		at.End = at.Start + f.size
	}
	return at
}

// at returns field i, which is empty if the record has none there.
func (r *record) at(i int) field {
	if i < 0 || i >= len(r.fields) {
		return field{}
	}
	return r.fields[i]
}

func (r *record) filled() int {
	n := 0
	for i := range r.fields {
		if r.fields[i].text != "" {
			n++
		}
	}
	return n
}

func tooManyRows(name string, d *diag.List) {
	d.Error(diag.At(name), diag.TooLarge, fmt.Sprintf("this spreadsheet has more than %d filled rows, which is the limit", source.MaxRows),
		"check that it is the right file, and delete the rows that the plan does not need")
}

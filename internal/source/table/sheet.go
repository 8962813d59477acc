// Package table reads a form's tables from a CSV file, a TSV file or an Excel workbook, as people lay them out.
//
// A file becomes a grid of records (delimited.go, workbook.go). The rows of headings are found (header.go) and
// matched to the form's columns (match.go). Each column is then given the fields that feed it (feed.go), and the
// records become rows (table.go).
package table

import (
	"fmt"
	"hash/crc32"
	"path"
	"regexp"
	"strings"

	"iap/internal/diag"
	"iap/internal/source"
	"iap/internal/value"
)

// Kind is what a column holds, where that changes how it is read.
type Kind uint8

// The kinds of column.
const (
	Text Kind = iota
	Frequency
	Coordinates
	Tone
	Time
	Count
	Contact
	Answer // yes or no
)

// Column is a column that the caller wants. It matches by its key or by any of its headings.
type Column struct {
	Key string
	// Headings starts with the one that the form prints.
	Headings []string
	Kind     Kind
	// Options are the labels of its checkboxes, if it has any. A spreadsheet may give each a column of its own.
	Options []string
	// Total means that the form adds the column up.
	Total bool
}

// Table is a table that the caller wants, and what else its form has.
type Table struct {
	// Stem and FormTitle are the form's. Key and Title are the table's.
	Stem, FormTitle, Key, Title string
	// Columns starts with the one that names a row.
	Columns []Column
	// Others are the form's other tables.
	Others []Table
	// Blocks are the form's blocks of fields and prose.
	Blocks []Block
	// Sections are the titles under which the form prints the table's rows, as the 203 does.
	Sections []string
	// Given is the form's `columns` setting: the key of the column that each heading stands for, or "" to leave it out.
	Given map[string]string
	Clock value.Clock
}

// Block is a part of a form that is not a table.
type Block struct {
	Key    string
	Titles []string
	Prose  bool
	// Fields are those that an author can type.
	Fields []Column
}

// Reader reads the spreadsheets of one period.
type Reader struct {
	// Exported, if set, reports whether `iap export xlsx` gives a sheet this name.
	// An exported workbook has every table of the plan, so its unread sheets get no warning.
	Exported func(sheetName string) bool

	// Layouts lists each header that has been read.
	Layouts []Layout

	taken  []tabID
	passed []passedTab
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
func (r *Reader) Read(name string, data []byte, want Table, d *diag.List) Reading {
	m := newMatcher(want)
	m.ext = strings.ToLower(path.Ext(name))
	var g *grid
	if isWorkbook(name) {
		g = r.readWorkbook(name, data, m, d)
	} else {
		g = readDelimited(name, data, m, d)
	}
	if g == nil || len(g.records) == 0 {
		return Reading{File: name, Table: want.Key, Keys: m.keys()}
	}
	reading := readSheet(g, m, d)
	r.Layouts = append(r.Layouts, g.layouts...)
	return reading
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

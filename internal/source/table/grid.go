package table

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"iap/internal/diag"
	"iap/internal/source"
	"iap/internal/value"
)

// grid is one sheet's filled rows, whatever kind of file they came from.
type grid struct {
	file      *diag.File
	records   []record
	separator byte // 0 in a workbook
	layouts   []Layout
	// emptied holds a workbook's rows in which everything is struck out or hidden.
	emptied []record
	// hasUnknownRule marks a sheet that may strike out cells by a rule that cannot be worked out here.
	hasUnknownRule bool
	// isWholeForm marks a sheet that holds more than one of its form's tables.
	isWholeForm bool
}

type record struct {
	number int32
	start  int32 // of text, in a text file
	hidden bool
	text   string // what a diagnostic quotes
	fields []field
	blanks []field // the empty fields that follow, in a text file
	// removed is the text that a workbook strikes out or hides. It is not in fields.
	removed []removal
	// dropped marks a row that is left out because its name is struck out.
	dropped bool
}

type field struct {
	text      string
	col, size int32 // the field's place in its record's text, as in diag.Pos
	column    int32 // counted from 1
	merged    bool  // it is the lower part of a cell that starts in a row above
	extra     *extra
}

// extra is what a workbook knows about a cell besides the text that it shows.
type extra struct {
	exact      string // the number, unrounded
	date       string // the date, with its month spelled out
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

// textFor returns what a column of the kind reads in the field. Frequencies, tones, positions and dates
// are read as a workbook stores them, so that a cell's format cannot round them.
func (f field) textFor(kind Kind) string {
	if f.extra == nil {
		return f.text
	}
	switch kind {
	case Time:
		return cmp.Or(f.extra.date, f.text)
	case Frequency, Tone, Coordinates:
		return cmp.Or(f.extra.exact, f.text)
	}
	return f.text
}

// first returns the index of the record's first filled field.
func (r *record) first() int {
	return slices.IndexFunc(r.fields, func(f field) bool { return f.text != "" })
}

// letter returns a spreadsheet program's name for field j.
func letter(j int) string {
	name, err := excelize.ColumnNumberToName(j + 1)
	if err != nil {
		return strconv.Itoa(j + 1)
	}
	return name
}

// quote quotes typed text on one line, cut short if it is long.
func quote(text string) string { return fmt.Sprintf("%.80q", value.OneLine(text)) }

func startsWithDigit(s string) bool { return s != "" && '0' <= s[0] && s[0] <= '9' }

// listed joins names as a sentence does: "A, B and C".
func listed(names []string) string {
	last := len(names) - 1
	if last < 1 {
		return strings.Join(names, "")
	}
	return strings.Join(names[:last], ", ") + " and " + names[last]
}

package table

import (
	"encoding/xml"
	"errors"
	"io"
	"math"
	"strconv"
	"strings"
	"time"
	"unicode"

	"github.com/xuri/excelize/v2"

	"iap/internal/source"
)

// maxArea bounds the cells held for one sheet, empty ones between filled ones included.
const maxArea = 5_000_000

// storedRow and storedCell are a worksheet's XML.
type storedRow struct {
	Number int          `xml:"r,attr"`
	Hidden bool         `xml:"hidden,attr"`
	Cells  []storedCell `xml:"c"`
}

type storedCell struct {
	Name    string    `xml:"r,attr"`
	Type    string    `xml:"t,attr"`
	Style   int       `xml:"s,attr"`
	Formula *string   `xml:"f"`
	Value   *string   `xml:"v"`
	Inline  *struct{} `xml:"is"`
	column  int
}

// load reads a sheet's filled rows, up to most.
//
// excelize's streaming reader gives only text, and ends quietly at damaged XML; its other methods lay out the
// whole sheet, which one stray cell can make enormous. So types, formulas and merges come from the XML itself.
func (w *workbook) load(t tab, most int) (*grid, error) {
	part, err := w.openPart(t.part)
	if err != nil {
		return nil, err
	}
	defer func() { _ = part.Close() }()
	shown, err := w.file.Rows(t.name)
	if err != nil {
		return nil, err
	}
	defer func() { _ = shown.Close() }()
	l := loader{workbook: w, tab: t, grid: newGrid(w.name), shown: shown}
	l.grid.file.Sheet = t.name
	for decoder := xml.NewDecoder(part); len(l.records) < most && err == nil; {
		var token xml.Token
		if token, err = decoder.Token(); err == nil {
			err = l.element(decoder, token)
		}
	}
	if err != nil && !errors.Is(err, io.EOF) {
		return nil, err
	}
	for i := range l.records {
		l.records[i].join()
	}
	return l.grid, nil
}

type loader struct {
	*workbook
	*grid
	tab          tab
	shown        *excelize.Rows
	row, reached int // the rows that the XML and shown are at
	area         int
}

func (l *loader) element(decoder *xml.Decoder, token xml.Token) error {
	start, _ := token.(xml.StartElement)
	switch start.Name.Local {
	case "row":
		var row storedRow
		if err := decoder.DecodeElement(&row, &start); err != nil {
			return err
		}
		return l.addRow(row)
	case "mergeCell":
		var merge struct {
			Range string `xml:"ref,attr"`
		}
		if err := decoder.DecodeElement(&merge, &start); err != nil {
			return err
		}
		return l.fillDown(merge.Range)
	}
	return nil
}

func (l *loader) spend(cells int) error {
	if l.area += cells; l.area > maxArea {
		return errTooLarge
	}
	return nil
}

func (l *loader) addRow(row storedRow) error {
	if row.Number == 0 {
		row.Number = l.row + 1
	}
	if row.Number <= l.row || row.Number > excelize.TotalRows {
		return errors.New("its rows are out of order")
	}
	l.row = row.Number
	column, width := 0, 0
	filled := row.Cells[:0]
	for _, c := range row.Cells {
		if column++; c.Name != "" {
			var err error
			if column, _, err = excelize.CellNameToCoordinates(c.Name); err != nil {
				return err
			}
		}
		if c.Value != nil || c.Formula != nil || c.Inline != nil {
			c.column, width = column, max(width, column)
			filled = append(filled, c)
		}
	}
	if err := l.spend(width); err != nil || width == 0 {
		return err
	}
	var texts []string
	for ; l.reached < l.row && l.shown.Next(); l.reached++ {
		var err error
		if texts, err = l.shown.Columns(); err != nil {
			return err
		}
	}
	texts = append(texts, make([]string, max(0, width-len(texts)))...)
	r, used := record{number: int32(l.row), hidden: row.Hidden, fields: make([]field, width)}, 0
	for _, c := range filled {
		if r.fields[c.column-1] = l.field(c, texts[c.column-1]); r.fields[c.column-1].text != "" {
			used = max(used, c.column)
		}
	}
	if r.fields = r.fields[:used]; used > 0 {
		l.records = append(l.records, r)
	}
	return nil
}

// field reads one cell, which excelize shows as shown.
func (l *loader) field(c storedCell, shown string) field {
	stored := ""
	if c.Value != nil {
		stored = strings.TrimSpace(*c.Value)
	}
	if c.Formula != nil && (c.Value == nil || stored == "" && c.Type != "str" || stored == "0" && l.stale) {
		var err error
		if stored, shown, err = l.calculate(c); err != nil {
			return field{text: "=" + clean(*c.Formula), extra: &extra{unanswered: true}}
		}
		if c.Type = "n"; strings.HasPrefix(stored, "0") && !strings.HasPrefix(stored, "0.") {
			c.Type = "str"
		}
	}
	if c.Type == "d" {
		return field{text: clean(stored), extra: &extra{local: true}} // ISO 8601
	}
	number, err := strconv.ParseFloat(stored, 64)
	if err != nil || c.Type != "" && c.Type != "n" {
		return field{text: clean(shown)}
	}
	// Excel works to 15 digits: 147.44999999999999 is 147.45. The conversion cannot fail.
	number, _ = strconv.ParseFloat(strconv.FormatFloat(number, 'g', 15, 64), 64)
	exact := strconv.FormatFloat(number, 'f', -1, 64)
	f := l.format(c.Style)
	switch shown = clean(shown); {
	case f.general || shown == "":
		return field{text: exact}
	case f.date && number >= 1 && number < 1e6:
		date := l.date(number, f.clock)
		if f.local {
			shown = date
		}
		return field{text: shown, extra: &extra{exact: exact, date: date, local: f.local}}
	case f.date || f.clock:
		return field{text: shown, extra: &extra{exact: exact}}
	}
	return f.number(number, exact, shown)
}

// calculate works out a formula in a workbook that a script wrote and Excel has never saved.
func (l *loader) calculate(c storedCell) (stored, shown string, err error) {
	name, err := excelize.CoordinatesToCellName(c.column, l.row)
	if err == nil {
		stored, err = l.workbook.file.CalcCellValue(l.tab.name, name, excelize.Options{RawCellValue: true})
	}
	if err == nil {
		shown, err = l.workbook.file.CalcCellValue(l.tab.name, name, excelize.Options{})
	}
	return stored, shown, err
}

// date spells a date so that it reads the same whether the day or the month comes first.
func (w *workbook) date(days float64, withClock bool) string {
	epoch := time.Date(1899, 12, 30, 0, 0, 0, 0, time.UTC)
	if w.date1904 {
		epoch = time.Date(1904, 1, 1, 0, 0, 0, 0, time.UTC)
	}
	at := time.Unix(epoch.Unix()+int64(math.Round(days*86400)), 0).UTC()
	if withClock {
		return at.Format("2 Jan 2006 1504")
	}
	return at.Format("2 Jan 2006")
}

// fillDown gives a cell that is merged down several rows to each of them that has anything else in it.
func (l *loader) fillDown(merged string) error {
	from, to, _ := strings.Cut(merged, ":")
	column, top, err := excelize.CellNameToCoordinates(from)
	_, bottom, err2 := excelize.CellNameToCoordinates(to)
	first, found := l.search(top)
	if valid := err == nil && err2 == nil; !valid || !found {
		return nil
	}
	f := l.records[first].at(column - 1)
	for i := first + 1; f.text != "" && i < len(l.records) && int(l.records[i].number) <= bottom; i++ {
		r := &l.records[i]
		missing := max(0, column-len(r.fields))
		if err := l.spend(1 + missing); err != nil {
			return err
		}
		r.fields = append(r.fields, make([]field, missing)...)
		r.fields[column-1] = f
	}
	return nil
}

// clean gives a cell's text the treatment that a text file's gets.
func clean(text string) string {
	return strings.TrimSpace(strings.Map(func(r rune) rune {
		if unicode.IsControl(r) && r != '\n' && r != '\t' || r == '\u202d' || r == '\u202e' {
			return ' '
		}
		return r
	}, source.Decode([]byte(text))))
}

// join makes the text that a diagnostic quotes for a workbook's row.
func (r *record) join() {
	var b strings.Builder
	for i := range r.fields {
		if i > 0 {
			b.WriteString(" | ")
		}
		f := &r.fields[i]
		f.col, f.size = int32(b.Len()+1), int32(len(f.text))
		f.column = int32(i + 1)
		b.WriteString(f.text)
	}
	r.text = b.String()
}

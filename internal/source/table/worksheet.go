package table

import (
	"encoding/xml"
	"errors"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"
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
	Name    string        `xml:"r,attr"`
	Type    string        `xml:"t,attr"`
	Style   int           `xml:"s,attr"`
	Formula *string       `xml:"f"`
	Value   *string       `xml:"v"`
	Inline  *storedString `xml:"is"`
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
	decoder := xml.NewDecoder(part)
	for len(l.records) < most {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			break
		}
		if err == nil {
			err = l.element(decoder, token)
		}
		if err != nil {
			return nil, err
		}
	}
	l.finish()
	return l.grid, nil
}

type loader struct {
	*workbook
	*grid
	tab           tab
	shown         *excelize.Rows
	row, reached  int // the rows that the XML and shown are at
	area          int
	hidesZeros    bool
	hiddenColumns []bool // by field
}

// finish removes the hidden columns, and sets aside the rows that then have nothing to show.
func (l *loader) finish() {
	kept := l.records[:0]
	for _, r := range l.records {
		for j, f := range r.fields {
			if f.text != "" && l.isHidden(j) {
				r.remove(j, hiddenColumn)
			}
		}
		for len(r.fields) > 0 && r.fields[len(r.fields)-1].text == "" {
			r.fields = r.fields[:len(r.fields)-1]
		}
		r.join()
		// The lower part of a merged cell is not a row by itself.
		if slices.ContainsFunc(r.fields, func(f field) bool { return f.text != "" && !f.merged }) {
			kept = append(kept, r)
		} else {
			l.emptied = append(l.emptied, r)
		}
	}
	l.records = kept
}

func (l *loader) isHidden(j int) bool { return j < len(l.hiddenColumns) && l.hiddenColumns[j] }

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
		return l.merge(merge.Range)
	case "sheetView":
		shows := attribute(start, "showZeros")
		l.hidesZeros = shows == "0" || shows == "false"
	case "col":
		return l.noteColumns(start)
	case "conditionalFormatting":
		var rules storedRules
		if err := decoder.DecodeElement(&rules, &start); err != nil {
			return err
		}
		return l.applyRules(rules)
	}
	return nil
}

func attribute(start xml.StartElement, name string) string {
	for _, a := range start.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

// noteColumns reads a range of columns that share a width. They are hidden if they are marked so, or have no width.
func (l *loader) noteColumns(start xml.StartElement) error {
	hidden, _ := strconv.ParseBool(attribute(start, "hidden")) // false if it is not there
	width, err := strconv.ParseFloat(attribute(start, "width"), 64)
	if !hidden && (err != nil || width > 0) {
		return nil
	}
	from, _ := strconv.Atoi(attribute(start, "min"))
	to, _ := strconv.Atoi(attribute(start, "max"))
	from = max(from, 1)
	to = min(to, excelize.MaxColumns)
	if l.hiddenColumns == nil {
		l.hiddenColumns = make([]bool, excelize.MaxColumns)
	}
	for column := from; column <= to; column++ {
		l.hiddenColumns[column-1] = true
	}
	return l.spend(max(0, to-from))
}

// spend counts cells against the limit.
func (l *loader) spend(cells int) error {
	l.area += cells
	if l.area > maxArea {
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
	var column, width int
	filled := row.Cells[:0]
	for _, c := range row.Cells {
		column++
		if c.Name != "" {
			var err error
			if column, _, err = excelize.CellNameToCoordinates(c.Name); err != nil {
				return err
			}
		}
		if c.Value != nil || c.Formula != nil || c.Inline != nil {
			c.column = column
			width = max(width, column)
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
	r := record{number: int32(l.row), hidden: row.Hidden, fields: make([]field, width)}
	for _, c := range filled {
		l.addCell(&r, c, texts[c.column-1])
	}
	if r.first() >= 0 || len(r.removed) > 0 {
		l.records = append(l.records, r)
	}
	return nil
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

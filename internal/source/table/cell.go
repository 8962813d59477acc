package table

import (
	"math"
	"strconv"
	"strings"
	"time"
	"unicode"

	"github.com/xuri/excelize/v2"

	"iap/internal/source"
)

// addCell puts a cell in its record, without the text that it strikes out or hides. excelize shows it as shown.
func (l *loader) addCell(r *record, c storedCell, shown string) {
	j := c.column - 1
	f, visible := l.field(c, shown)
	r.fields[j] = f
	struck := l.format(c.Style).struck
	switch runs := l.runsOf(c); {
	case f.text == "":
	case !visible:
		r.remove(j, hiddenCell)
	case len(runs) > 0:
		r.keepLiveRuns(j, runs, struck)
	case struck:
		r.remove(j, struckOut)
	}
}

// field reads one cell. It reports false if the cell's format hides what the cell holds.
func (l *loader) field(c storedCell, shown string) (f field, visible bool) {
	stored := ""
	if c.Value != nil {
		stored = strings.TrimSpace(*c.Value)
	}
	if c.Formula != nil && (c.Value == nil || stored == "" && c.Type != "str" || stored == "0" && l.stale) {
		var err error
		if stored, shown, err = l.calculate(c); err != nil {
			return field{text: "=" + clean(*c.Formula), extra: &extra{unanswered: true}}, true
		}
		c.Type = "n"
		if len(stored) > 1 && stored[0] == '0' && stored[1] != '.' {
			c.Type = "str" // such as 0600
		}
	}
	if c.Type == "d" {
		return field{text: clean(stored), extra: &extra{local: true}}, true // ISO 8601
	}
	format := l.format(c.Style)
	number, err := strconv.ParseFloat(stored, 64)
	if err != nil || c.Type != "" && c.Type != "n" {
		if format.hidesText() && c.Type != "str" {
			shown = "hidden" // excelize has already hidden the text itself
		}
		return field{text: clean(shown)}, !format.hidesText()
	}
	if number == 0 {
		if text, ok := format.zero(l.hidesZeros); ok {
			return field{text: clean(text)}, true
		}
	}
	return l.numberField(number, clean(shown), format), !format.hides(number)
}

func (l *loader) numberField(number float64, shown string, f format) field {
	// Excel works to 15 digits: 147.44999999999999 is 147.45. The conversion cannot fail.
	number, _ = strconv.ParseFloat(strconv.FormatFloat(number, 'g', 15, 64), 64)
	exact := strconv.FormatFloat(number, 'f', -1, 64)
	switch {
	case f.general || shown == "":
		return field{text: exact}
	case f.date && number >= 1 && number < 3e6:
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

// clean gives a cell's text the treatment that a text file's gets.
func clean(text string) string {
	return strings.TrimSpace(strings.Map(func(r rune) rune {
		if unicode.IsControl(r) && r != '\n' && r != '\t' || r == '\u202d' || r == '\u202e' {
			return ' '
		}
		return r
	}, source.Decode([]byte(text))))
}

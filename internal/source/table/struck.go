package table

import (
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"regexp"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"
)

// storedString is a cell's text in a workbook's XML. It has runs only if its font changes partway through.
type storedString struct {
	Runs []run `xml:"r"`
}

// run is a stretch of text in one font. With no Font, it is in its cell's.
type run struct {
	Text string `xml:"t"`
	Font *struct {
		Strike    *storedValue `xml:"strike"`
		Alignment *storedValue `xml:"vertAlign"`
	} `xml:"rPr"`
}

type storedValue struct {
	Value string `xml:"val,attr"`
}

// readRichStrings keeps the runs of the workbook's shared strings, which excelize's streaming reader drops.
func (w *workbook) readRichStrings() error {
	part, err := w.openPart("xl/sharedStrings.xml")
	if err != nil {
		return nil // a workbook need not have any
	}
	data, err := io.ReadAll(part)
	if err := errors.Join(err, part.Close()); err != nil || !bytes.Contains(data, []byte("rPr")) {
		return err
	}
	var shared struct {
		Strings []storedString `xml:"si"`
	}
	if err := xml.Unmarshal(data, &shared); err != nil {
		return err
	}
	w.richStrings = map[int][]run{}
	for i, s := range shared.Strings {
		if len(s.Runs) > 0 {
			w.richStrings[i] = s.Runs
		}
	}
	return nil
}

func (w *workbook) runsOf(c storedCell) []run {
	if c.Inline != nil {
		return c.Inline.Runs
	}
	if c.Type != "s" || c.Value == nil || w.richStrings == nil {
		return nil
	}
	i, _ := strconv.Atoi(strings.TrimSpace(*c.Value)) // as excelize reads it
	return w.richStrings[i]
}

// raised keeps a footnote's number apart from the number before it: 154.280 with a raised 1 is not 154.2801.
var raised = strings.NewReplacer("0", "⁰", "1", "¹", "2", "²", "3", "³", "4", "⁴", "5", "⁵", "6", "⁶", "7", "⁷", "8", "⁸", "9", "⁹")

// keepLiveRuns leaves field j with only the runs that are not struck out.
func (r *record) keepLiveRuns(j int, runs []run, cellIsStruck bool) {
	var live, struck strings.Builder
	changed := false
	for _, run := range runs {
		text := strings.ReplaceAll(run.Text, "_x000D_", "") // Excel's code for half of a Windows line break
		isStruck := cellIsStruck
		if font := run.Font; font != nil {
			isStruck = font.Strike != nil && font.Strike.Value != "0" && font.Strike.Value != "false"
			if font.Alignment != nil && font.Alignment.Value == "superscript" {
				text = raised.Replace(text)
				changed = true
			}
		}
		if isStruck {
			struck.WriteString(text)
			changed = true
		} else {
			live.WriteString(text)
		}
	}
	if !changed {
		return
	}
	r.fields[j] = field{text: clean(strings.ReplaceAll(live.String(), "  ", " "))}
	if text := clean(struck.String()); text != "" {
		r.removed = append(r.removed, removal{field: j, text: text, why: struckOut})
	}
}

// storedRules is a worksheet's conditional formatting for some areas.
type storedRules struct {
	Areas string `xml:"sqref,attr"`
	Rules []struct {
		Type    string `xml:"type,attr"`
		Style   *int   `xml:"dxfId,attr"`
		Formula string `xml:"formula"`
	} `xml:"cfRule"`
}

// rowRule matches the usual rule for striking out a row by one of its cells: $H2="Demob", $H2<>"" or $H2=TRUE.
var rowRule = regexp.MustCompile(`^\$([A-Z]+)(\d+) *(=|<>) *(?:"([^"]*)"|(TRUE))$`)

// applyRules strikes out the cells that conditional formatting does.
func (l *loader) applyRules(stored storedRules) error {
	for _, rule := range stored.Rules {
		if rule.Style == nil {
			continue
		}
		style, err := l.workbook.file.GetConditionalStyle(*rule.Style)
		if err != nil || style.Font == nil || !style.Font.Strike {
			continue
		}
		m := rowRule.FindStringSubmatch(strings.TrimSpace(rule.Formula))
		for text := range strings.FieldsSeq(stored.Areas) {
			cells, valid := parseArea(text)
			if m == nil || !valid || rule.Type != "expression" || !strings.HasPrefix(strings.TrimLeft(stored.Areas, "ABCDEFGHIJKLMNOPQRSTUVWXYZ")+":", m[2]+":") {
				l.hasUnknownRule = true
				break
			}
			column, _ := excelize.ColumnNameToNumber(m[1]) // a column that cannot exist is empty
			holds := func(r *record) bool { return strings.EqualFold(r.at(column-1).text, m[4]+m[5]) == (m[3] == "=") }
			if err := l.strikeWhere(cells, holds); err != nil {
				return err
			}
		}
	}
	return nil
}

func (l *loader) strikeWhere(cells area, holds func(*record) bool) error {
	first, _ := l.search(cells.top)
	for i := first; i < len(l.records) && int(l.records[i].number) <= cells.bottom; i++ {
		r := &l.records[i]
		if err := l.spend(1); err != nil {
			return err
		}
		if !holds(r) {
			continue
		}
		for j := cells.left - 1; j < min(cells.right, len(r.fields)); j++ {
			if r.fields[j].text != "" {
				r.remove(j, struckOut)
			}
		}
	}
	return nil
}

package export

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"

	"iap/internal/form"
	"iap/internal/plan"
	"iap/internal/source/table"
)

// tab is one sheet of the workbook.
type tab struct {
	name string
	// rows start with the headings. A cell is a string or an int.
	rows [][]any
	// filled marks a sheet that is for people to look at. The program never reads it back.
	filled bool
}

// Workbook returns a resolved plan's tables as an Excel workbook, and the number of its sheets.
//
// Each table has a sheet of what was typed, which reads back in as it is. Looked-up values would
// come back as typed ones, and then no longer follow their source, so they are on sheets of their own.
func Workbook(p *plan.Plan) (data []byte, sheets int, err error) {
	tabs := append(typedTabs(p), filledTabs(p)...)
	if len(tabs) == 0 {
		return nil, 0, fmt.Errorf("%s has no tables to export", p.Period.Folder)
	}
	book := excelize.NewFile()
	defer func() { err = errors.Join(err, book.Close()) }()
	styles, err := newStyles(book)
	if err != nil {
		return nil, 0, err
	}
	if err := book.SetSheetName(book.GetSheetName(0), tabs[0].name); err != nil {
		return nil, 0, err
	}
	for _, t := range tabs {
		if err := t.write(book, styles); err != nil {
			return nil, 0, fmt.Errorf("sheet %q: %w", t.name, err)
		}
	}
	out, err := book.WriteToBuffer()
	if err != nil {
		return nil, 0, err
	}
	return out.Bytes(), len(tabs), nil
}

// typedTabs returns the tables as they were typed. A form's main table has its sheet even when it is
// empty, so that the workbook can always stand in for that form's spreadsheet.
func typedTabs(p *plan.Plan) []tab {
	var tabs []tab
	for _, page := range p.All() {
		if page.Typed == nil {
			continue
		}
		for _, b := range page.Typed.Def.Typed(form.TableBlock) {
			table := page.Typed.Tables[b.Key]
			if table.Pos.File == nil && (b != page.Typed.Def.SheetTable() || page == p.Cover) {
				continue
			}
			keys := slices.DeleteFunc(printedKeys(b, table.Rows), func(key string) bool { return !b.Columns[b.Column(key)].Typeable() })
			t := tab{name: page.Form.SheetName(b), rows: [][]any{each(keys, func(key string) any { return key })}}
			for _, r := range table.Rows {
				t.rows = append(t.rows, cellsOf(r, keys))
			}
			tabs = append(tabs, t)
		}
	}
	return tabs
}

// filledTabs has a sheet for each table that takes values from another form. All the 204s share one.
func filledTabs(p *plan.Plan) []tab {
	var tabs []tab
	done := map[string]bool{"203": true} // the 203's printed blocks only rearrange its own table
	for _, first := range p.Pages {
		if first.Form == nil || done[first.ID()] {
			continue
		}
		done[first.ID()] = true
		for _, b := range first.Form.Def.Blocks {
			if t, ok := filledTab(p.PagesOf(first.ID()), b); ok {
				tabs = append(tabs, t)
			}
		}
	}
	return tabs
}

func filledTab(pages []*plan.Page, b *form.Block) (tab, bool) {
	var all []*form.Row
	for _, page := range pages {
		all = append(all, page.Form.Table(b.Key).Rows...)
	}
	isDerived := func(v form.Value) bool { return v.Derived && v.Text != "" }
	if !slices.ContainsFunc(all, func(r *form.Row) bool { return slices.ContainsFunc(r.Cells, isDerived) }) {
		return tab{}, false
	}
	keys := printedKeys(b, all)
	t := tab{name: table.Name("filled-"+pages[0].ID(), b.Key), filled: true}
	t.rows = append(t.rows, append([]any{"page"}, each(keys, func(key string) any { return key })...))
	for _, page := range pages {
		for _, r := range page.Form.Table(b.Key).Rows {
			t.rows = append(t.rows, append([]any{page.Name()}, cellsOf(r, keys)...))
		}
	}
	return t, true
}

// printedKeys returns the columns in the form's order. It leaves out empty columns that belong to other editions.
func printedKeys(b *form.Block, rows []*form.Row) []string {
	keys := slices.DeleteFunc(slices.Clone(b.Order), func(key string) bool { return b.Column(key) < 0 })
	for i, column := range b.Columns {
		filled := func(r *form.Row) bool { return r.Cells[i].Text != "" }
		if !slices.Contains(keys, column.Key) && (!column.Adopted || slices.ContainsFunc(rows, filled)) {
			keys = append(keys, column.Key)
		}
	}
	return keys
}

// cellsOf returns a row's values. A subheading stands alone in the first column, as the reader expects.
func cellsOf(r *form.Row, keys []string) []any {
	if r.IsHeading() {
		return []any{r.Heading.Text}
	}
	return each(keys, func(key string) any {
		text := r.Text(key)
		if n, err := strconv.Atoi(text); err == nil && strconv.Itoa(n) == text && len(text) < 10 && r.Block.Columns[r.Block.Column(key)].Kind == form.Count {
			return n // so that Excel can add it up
		}
		return text
	})
}

type styles struct{ head, text, count int }

func newStyles(book *excelize.File) (s styles, err error) {
	const textFormat = 49 // "@", in which Excel reads nothing typed as a formula, a date or a number
	top := &excelize.Alignment{Vertical: "top", WrapText: true}
	var errs [3]error
	s.head, errs[0] = book.NewStyle(&excelize.Style{NumFmt: textFormat, Font: &excelize.Font{Bold: true},
		Fill: excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{"DDE2E8"}}})
	s.text, errs[1] = book.NewStyle(&excelize.Style{NumFmt: textFormat, Alignment: top})
	s.count, errs[2] = book.NewStyle(&excelize.Style{Alignment: top})
	return s, errors.Join(errs[:]...)
}

func (t tab) write(book *excelize.File, s styles) error {
	if _, err := book.NewSheet(t.name); err != nil {
		return err
	}
	if t.filled {
		if err := book.SetSheetProps(t.name, &excelize.SheetPropsOptions{TabColorRGB: new("7D8996")}); err != nil {
			return err
		}
	}
	for i := range t.rows[0] {
		column, err := excelize.ColumnNumberToName(i + 1)
		if err := errors.Join(err, book.SetColStyle(t.name, column, s.text), book.SetColWidth(t.name, column, column, t.width(i))); err != nil {
			return err
		}
	}
	for i, cells := range t.rows {
		for j, cell := range cells {
			if err := t.writeCell(book, s, j+1, i+1, cell); err != nil {
				return err
			}
		}
	}
	return book.SetPanes(t.name, &excelize.Panes{Freeze: true, YSplit: 1, TopLeftCell: "A2", ActivePane: "bottomLeft"})
}

func (t tab) writeCell(book *excelize.File, s styles, column, row int, cell any) error {
	name, err := excelize.CoordinatesToCellName(column, row)
	text, isText := cell.(string)
	if isText {
		// A workbook reads "_x000A_" as a character's code unless its first underscore is itself written as a code.
		text = strings.ReplaceAll(text, "_x", "_x005F_x")
		cell = text
	}
	style := s.text
	switch {
	case err != nil || cell == "":
		return err
	case len(text) > excelize.TotalCellChars && len(utf16.Encode([]rune(text))) > excelize.TotalCellChars:
		return fmt.Errorf("cell %s would have more than the %d characters that Excel allows; shorten it, or export JSON", name, excelize.TotalCellChars)
	case row == 1:
		style = s.head
	case !isText:
		style = s.count
	}
	return errors.Join(book.SetCellValue(t.name, name, cell), book.SetCellStyle(t.name, name, name, style))
}

// width returns a column's width in characters.
func (t tab) width(column int) float64 {
	longest := 6
	for _, cells := range t.rows {
		if column < len(cells) {
			line, _, _ := strings.Cut(fmt.Sprint(cells[column]), "\n")
			longest = max(longest, utf8.RuneCountInString(line))
		}
	}
	return float64(min(longest, 50) + 2)
}

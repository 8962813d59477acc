package editor

import (
	"cmp"
	"fmt"
	"maps"
	"net/url"
	"path"
	"slices"
	"strings"

	"iap/internal/diag"
	"iap/internal/form"
	"iap/internal/form/amend"
	"iap/internal/plan"
)

const (
	// A table of more than manyColumns has its usual columns first.
	manyColumns = 12
	// A heading over several columns is repeated on each, unless it is longer than longestGroup.
	longestGroup = 30
	// newRowID is replaced by grid.js in each blank row that it adds.
	newRowID = "NEW-ROW"
)

type tableView struct {
	Key, Name string
	Columns   []columnView
	Rows      []*rowView
	// Blank and BlankHeading are the patterns for new rows.
	Blank, BlankHeading *rowView
	// ReadOnly says why the table cannot be edited. Drop and Convert are the addresses that replace its file.
	ReadOnly, Drop, Convert string
	Pager                   *pager
	// Sources are the pages that its gray values come from.
	Sources           []link
	HasSources, Inert bool
	// Width is in rem, as are the columns'.
	Width int
}

type columnView struct {
	Name, Help string
	Width      int
}

type rowView struct {
	ID, ElementID string
	// Seed is the first cell of a row that is not typed here, but looked up.
	Seed  string
	Cells []*control
	// Width counts the table's columns. Span counts those that a subheading covers.
	Width, Span int
	HasSources  bool
	Source      *link
	Problems    []problem
}

// tableRow pairs a typed row with the row that prints. Either may be nil.
type tableRow struct {
	id      string
	typed   *amend.Row
	printed *form.Row
}

func (row tableRow) seed() string {
	if row.typed != nil {
		return ""
	}
	return row.printed.Cells[0].Text
}

// pairRows returns a table's rows in printed order, if every typed row prints. Otherwise the typed rows come first.
func pairRows(typed []amend.Row, ids []string, printed *form.Table) []tableRow {
	type place struct {
		file        string
		line, start int32
	}
	placeOf := func(at diag.Pos) place { return place{at.Path(), at.Line, at.Start} }
	rows := make([]tableRow, len(typed))
	unpaired := map[place]int{}
	taken := map[string]bool{}
	for i := range typed {
		rows[i] = tableRow{id: ids[i], typed: &typed[i]}
		unpaired[placeOf(typed[i].Pos)] = i
		taken[ids[i]] = true
	}
	var inPrintedOrder, lookedUp []tableRow
	for _, row := range printed.Rows {
		if i, ok := unpaired[placeOf(row.Pos)]; ok {
			delete(unpaired, placeOf(row.Pos))
			rows[i].printed = row
			inPrintedOrder = append(inPrintedOrder, rows[i])
		} else if !row.IsHeading() && row.Cells[0].Text != "" {
			extra := tableRow{id: freeID(taken, "looked up", row.Cells[0].Text), printed: row}
			inPrintedOrder = append(inPrintedOrder, extra)
			lookedUp = append(lookedUp, extra)
		}
	}
	if len(lookedUp) > 0 && len(unpaired) == 0 {
		return inPrintedOrder
	}
	return append(rows, lookedUp...)
}

func (r *request) rowsOf(page *plan.Page, content *amend.Content, key string) []tableRow {
	return pairRows(content.Tables[key].Rows, r.ws.rows.of(r.formKey(page), content)[key], page.Form.Table(key))
}

func (b *formBuilder) table(block *form.Block) *tableView {
	typed := b.content.Tables[block.Key]
	query := url.Values{"page": {b.page.Stem}, "table": {block.Key}}.Encode()
	v := &tableView{Key: block.Key, Name: block.Name(), Drop: b.address("do/upload?" + query), Convert: b.address("do/convert?" + query)}
	if typed.ReadOnly != "" {
		v.ReadOnly = fmt.Sprintf("This table cannot be edited here, because %s. Change %s in the program that made it, and this page follows.",
			typed.ReadOnly, path.Base(typed.File))
	}
	v.Inert = v.ReadOnly != "" || b.isLocked()
	rows := b.rowsOf(b.page, b.content, block.Key)
	columns := columnsOf(block, rows)
	rows, v.Pager = b.window(rows)
	sources := map[string]link{}
	for _, row := range rows {
		view := b.row(v, block, columns, row)
		if view.Source != nil {
			address, _, _ := strings.Cut(view.Source.Href, "?")
			sources[address] = link{Href: address, Text: view.Source.Text}
		}
		v.Rows = append(v.Rows, view)
	}
	for _, address := range slices.Sorted(maps.Keys(sources)) {
		v.Sources = append(v.Sources, sources[address])
	}
	v.Blank = b.row(v, block, columns, tableRow{id: newRowID, typed: &amend.Row{}})
	if block.Subheadings {
		v.BlankHeading = b.headingRow(block, tableRow{id: newRowID + "h", typed: &amend.Row{}}, len(columns))
	}
	// A table that can look values up always has the column of links, so that its blank rows fit it.
	v.HasSources = len(sources) > 0 || lookedUpIn(block) != "" || block.Key == "personnel"
	for _, row := range append(slices.Clone(v.Rows), v.Blank, cmp.Or(v.BlankHeading, v.Blank)) {
		row.HasSources = v.HasSources
		row.Width = len(columns)
		if v.HasSources {
			row.Width++
		}
	}
	for _, f := range columns {
		column := columnView{Name: f.Name(), Help: helpOf(f), Width: widthOf(f, f == columns[0], rows)}
		if group := block.GroupTitle(f); group != "" && len(group) <= longestGroup {
			column.Name = group + ": " + column.Name
		}
		v.Columns = append(v.Columns, column)
		v.Width += column.Width
	}
	return v
}

// columnsOf returns the columns to show. The one that names a row is first, so that it stays in view.
func columnsOf(block *form.Block, rows []tableRow) []*form.Field {
	columns := slices.DeleteFunc(slices.Clone(block.Columns), func(f *form.Field) bool {
		isTyped := func(row tableRow) bool { return row.typed != nil && row.typed.Cells[f.Key] != "" }
		isPrinted := func(row tableRow) bool { return row.printed != nil && row.printed.Text(f.Key) != "" }
		return f.Kind == form.Signature || f.Adopted && !slices.ContainsFunc(rows, isTyped) || f.Fixed && !slices.ContainsFunc(rows, isPrinted)
	})
	rank := func(f *form.Field) int {
		at := slices.Index(block.Order, f.Key)
		if at < 0 {
			at = len(block.Order)
		}
		switch {
		case f == block.Columns[0]:
			return -1
		case len(block.Columns) > manyColumns && f.Example == "":
			return at + len(block.Columns) + 1
		}
		return at
	}
	slices.SortStableFunc(columns, func(a, b *form.Field) int { return rank(a) - rank(b) })
	return columns
}

var kindWidths = map[form.Kind]int{form.Count: 5, form.Check: 4, form.YesNo: 5, form.Level: 5, form.Tone: 5, form.Frequency: 6, form.Contact: 8, form.Time: 9}

func widthOf(f *form.Field, isFirst bool, rows []tableRow) int {
	hasSentence := func(row tableRow) bool { return row.typed != nil && len(row.typed.Cells[f.Key]) > 50 }
	switch {
	case !isFirst && slices.ContainsFunc(rows, hasSentence):
		return 18
	case kindWidths[f.Kind] > 0:
		return kindWidths[f.Kind]
	case f.Key == "position":
		return 12
	case isFirst:
		return 8
	case f.Width > 0 && f.Width <= 6 && !f.Upright:
		return 3
	case f.Width >= 25:
		return 11
	}
	return 7
}

func (b *formBuilder) row(table *tableView, block *form.Block, columns []*form.Field, row tableRow) *rowView {
	if row.typed != nil && row.typed.Heading != "" && table.ReadOnly == "" {
		return b.headingRow(block, row, len(columns))
	}
	v := &rowView{ID: row.id, ElementID: "r-" + block.Key + "-" + row.id, Seed: row.seed()}
	typed := cmp.Or(row.typed, &amend.Row{})
	for _, f := range columns {
		c := newControl(v.ElementID+"-"+f.Key, f, typed.Cells[f.Key])
		c.Column = f.Key
		if row.printed != nil {
			printed := row.printed.Get(f.Key)
			c.lookUp(printed)
			if c.LookedUp != "" && v.Source == nil {
				v.Source = b.sourceOf(f, printed)
			}
		}
		if table.ReadOnly != "" {
			c.Fixed = true
			c.LookedUp = cmp.Or(c.Text, c.LookedUp)
		}
		b.offers.attach(c, b.page.Form.Def, block, f)
		b.slots = append(b.slots, slot{pos: typed.CellPos[f.Key], control: c, list: &v.Problems}, slot{pos: typed.CellPos[f.Key], list: &v.Problems})
		v.Cells = append(v.Cells, c)
	}
	for i, c := range v.Cells {
		isLookedUp := columns[i].From != "" || block.Key == "personnel" && i > 0
		c.Override = isLookedUp && v.Source != nil && c.Text != "" && !c.Fixed && c.Checkbox == "" && c.Options == nil
	}
	v.Cells[0].Focus = b.isSought(typed.Pos)
	b.slots = append(b.slots, slot{pos: typed.Pos, list: &v.Problems})
	return v
}

func (b *formBuilder) headingRow(block *form.Block, row tableRow, span int) *rowView {
	v := &rowView{ID: row.id, ElementID: "r-" + block.Key + "-" + row.id, Span: span}
	v.Cells = []*control{{ID: v.ElementID + "-heading", Column: amend.Heading, Name: "Subheading", Text: row.typed.Heading}}
	return v
}

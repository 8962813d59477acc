package render

import (
	"fmt"
	"html"
	"slices"
	"strings"

	"iap/internal/diag"
	"iap/internal/form"
	"iap/internal/plan"
)

// column is a printed column of a table.
type column struct {
	*form.Field
	index int
	// with are the columns that print in this one's cell.
	with []column
	// open is the opening tag of a cell that has a value, and shut the closing tag of any cell.
	open, shut string
}

// shownColumns returns the columns as printed: the definition's, and then any spare column that has a value.
func shownColumns(t *form.Table) []column {
	block := t.Block
	keys := slices.Clone(block.Order)
	for _, c := range block.Columns {
		if !slices.Contains(keys, c.Key) {
			keys = append(keys, c.Key)
		}
	}
	hasValue := func(c column) bool {
		return slices.ContainsFunc(t.Rows, func(r *form.Row) bool { return c.Shows(r.Cells[c.index]) })
	}
	var shown []column
	for _, key := range keys {
		i := block.Column(key)
		if i < 0 || block.Columns[i].With != "" {
			continue
		}
		c := column{Field: block.Columns[i], index: i}
		for j, other := range block.Columns {
			if extra := (column{Field: other, index: j}); other.With == key && (other.Always() || hasValue(extra)) {
				c.with = append(c.with, extra)
			}
		}
		if c.Always() || hasValue(c) || slices.ContainsFunc(c.with, hasValue) {
			c.open = cellTag(c.Field, shortLabel(block, c.Field))
			c.shut = "</td>"
			shown = append(shown, c)
		}
	}
	return shown
}

// cellTag returns a cell's opening tag. A card on a phone shows the label over the cell.
func cellTag(c *form.Field, label string) string {
	tag := "<td"
	if c.Kind != form.Text {
		tag += ` class="` + string(c.Kind) + `"`
	}
	if label != "" {
		tag += ` data-label="` + html.EscapeString(label) + `"`
	}
	return tag + ">"
}

// A table is long from this many rows. The theme's 31-long.css has rules for this many columns.
const (
	longRows    = 21
	longColumns = 24
)

// shortened returns the columns of a long table, and a style that holds their labels. Its cells
// have no label or closing tag of their own, since those would be half of a roster's size.
func shortened(block *form.Block, columns []column) (_ []column, style string) {
	columns = slices.Clone(columns)
	for i := range columns {
		c := &columns[i]
		style += fmt.Sprintf("--heading-%d:%s;", i+1, cssString(shortLabel(block, c.Field)))
		c.shut = ""
		switch {
		case c.Key == "position" || c.Key == "mode": // Themes find these two columns by their labels.
		case c.Kind == form.Contact && block.Column("position") < 0: // Its class matters only in a list of positions.
			c.open = "<td>"
		default:
			c.open = cellTag(c.Field, "")
		}
	}
	return columns, style
}

// shortLabel returns what a card on a phone calls the column.
func shortLabel(block *form.Block, c *form.Field) string {
	_, label := form.SplitNumber(c.Name())
	if group := block.GroupTitle(c); group != "" && len(group) < 20 {
		label = group + ", " + label
	}
	if len(label) > 26 {
		return c.KeyInWords()
	}
	return label
}

func (v *formView) table(b *strings.Builder, t *form.Table) {
	compared := t.Rows
	t = t.AsPrinted()
	columns := shownColumns(t)
	b.Grow(len(t.Rows)*(len(columns)*8+160) + 1024)
	body := columns
	if len(t.Rows) >= longRows && len(columns) <= longColumns {
		var style string
		body, style = shortened(t.Block, columns)
		fmt.Fprintf(b, `<table class="entries columns-%d long" style="%s">`, len(columns), html.EscapeString(style))
	} else {
		fmt.Fprintf(b, `<table class="entries columns-%d">`, len(columns))
	}
	tableHead(b, t.Block, columns)
	b.WriteString("<tbody>")
	for i, row := range t.Rows {
		v.row(b, row, compared[i], body)
	}
	empty := t.NewRow(diag.Pos{})
	for range v.emptyRows(t) {
		b.WriteString(`<tr class="blank">`)
		v.cells(b, empty, empty, columns)
		b.WriteString("</tr>")
	}
	b.WriteString("</tbody>")
	totals(b, t, columns)
	// The paper script copies this row to fill the rest of the block with lines.
	b.WriteString(`<template><tr class="blank">`)
	v.cells(b, empty, empty, columns)
	b.WriteString("</tr></template></table>")
}

// emptyRows returns how many blank lines an empty table gets. The paper script adds more to a block that grows.
func (v *formView) emptyRows(t *form.Table) int {
	switch {
	case len(t.Rows) > 0:
		return 0
	case v.blank && t.Block.Grow == 0:
		return 3
	}
	return 1
}

// row writes a row as it prints. compared is the plan's own row, which the marks of change point into.
func (v *formView) row(b *strings.Builder, row, compared *form.Row, columns []column) {
	if row.IsHeading() {
		fmt.Fprintf(b, `<tr class="heading"><th colspan="%d">`, len(columns))
		v.value(b, &form.Field{Kind: form.Text}, row.Heading)
		b.WriteString("</th></tr>")
		return
	}
	if row.Anchor == "" {
		b.WriteString("<tr>")
	} else {
		b.WriteString(`<tr id="`)
		b.WriteString(plan.ElementID(v.page.Stem, row.Anchor))
		b.WriteString(`">`)
	}
	v.cells(b, row, compared, columns)
	b.WriteString("</tr>")
}

func (v *formView) cells(b *strings.Builder, row, compared *form.Row, columns []column) {
	for i, c := range columns {
		val := row.Cells[c.index]
		usedBy := i == len(columns)-1 && len(row.UsedBy) > 0
		if val.Text == "" && len(c.with) == 0 && !usedBy && !c.Kind.HasBoxes() {
			b.WriteString("<td>")
			b.WriteString(c.shut)
			continue
		}
		b.WriteString(c.open)
		v.markedValue(b, c.Field, val, v.cellChanged(&compared.Cells[c.index]))
		for _, extra := range c.with {
			if more := row.Cells[extra.index]; more.Text != "" {
				v.extraValue(b, extra.Field, more, v.cellChanged(&compared.Cells[extra.index]))
			}
		}
		if usedBy {
			b.WriteString(`<span class="used-by screen-only">`)
			for _, link := range row.UsedBy {
				b.WriteByte(' ')
				writeLink(b, link, link.Label)
			}
			b.WriteString("</span>")
		}
		b.WriteString(c.shut)
	}
}

// extraValue writes a value that prints in another column's cell.
func (v *formView) extraValue(b *strings.Builder, field *form.Field, val form.Value, changed bool) {
	b.WriteString(` <span class="with ` + field.Key + `">`)
	if field.Kind.HasBoxes() {
		// Checkboxes would mean nothing without their column's heading, so the value is put in words.
		plainText(b, withColon(field.Name())+" ")
		field = &form.Field{Kind: form.Text}
	}
	v.markedValue(b, field, val, changed)
	b.WriteString("</span>")
}

// totals adds up the columns that ask for it, and says what a sum leaves out.
func totals(b *strings.Builder, t *form.Table, columns []column) {
	first := slices.IndexFunc(columns, func(c column) bool { return c.Total })
	if first < 1 || len(t.Rows) == 0 {
		return
	}
	var cells strings.Builder
	var leastComplete form.Total
	for _, c := range columns[first:] {
		var total form.Total
		if c.Total {
			total = t.Total(c.Key)
		}
		if total.Counted == 0 {
			cells.WriteString("<td></td>")
			continue
		}
		if total.LeftOut > leastComplete.LeftOut {
			leastComplete = total
		}
		fmt.Fprintf(&cells, "%s%d</td>", c.open, total.Sum)
	}
	if !strings.Contains(cells.String(), "data-label") {
		return
	}
	label := "Total" + leastComplete.Caveat()
	fmt.Fprintf(b, `<tfoot><tr><th scope="row" colspan="%d">%s</th>%s</tr></tfoot>`, first, label, cells.String())
}

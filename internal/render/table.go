package render

import (
	"cmp"
	"fmt"
	"html"
	"regexp"
	"slices"
	"strconv"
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
	// open is the opening tag of a cell that has a value.
	open string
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
			c.open = `<td data-label="` + html.EscapeString(shortLabel(block, c.Field)) + `">`
			if c.Kind != form.Text {
				c.open = `<td class="` + string(c.Kind) + `"` + c.open[3:]
			}
			shown = append(shown, c)
		}
	}
	return shown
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
	b.Grow(len(t.Rows)*len(columns)*32 + 1024)
	fmt.Fprintf(b, `<table class="entries columns-%d">`, len(columns))
	tableHead(b, t.Block, columns)
	b.WriteString("<tbody>")
	for i, row := range t.Rows {
		v.row(b, row, compared[i], columns)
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

func tableHead(b *strings.Builder, block *form.Block, columns []column) {
	total, grouped := 0, false
	for _, c := range columns {
		total += cmp.Or(c.Width, 15)
		grouped = grouped || c.Group != ""
	}
	b.WriteString("<colgroup>")
	for _, c := range columns {
		b.WriteString("<col")
		if c.index == 0 {
			b.WriteString(` class="key"`) // This cell repeats on the next sheet if its row is cut.
		}
		b.WriteString(` style="--width:` + strconv.FormatFloat(float64(cmp.Or(c.Width, 15))*100/float64(total), 'f', 1, 64) + `%">`)
	}
	b.WriteString("</colgroup>")
	if block.Bare {
		return
	}
	var second strings.Builder
	b.WriteString("<thead><tr>")
	for i, c := range columns {
		switch {
		case !grouped:
			columnHead(b, c, "")
		case c.Group == "":
			columnHead(b, c, ` rowspan="2"`)
		default:
			if i == 0 || columns[i-1].Group != c.Group {
				span := 1
				for i+span < len(columns) && columns[i+span].Group == c.Group {
					span++
				}
				fmt.Fprintf(b, `<th class="group" colspan="%d">%s</th>`, span, html.EscapeString(block.GroupTitle(c.Field)))
			}
			columnHead(&second, c, "")
		}
	}
	if grouped {
		b.WriteString("</tr><tr>" + second.String())
	}
	b.WriteString("</tr></thead>")
}

func columnHead(b *strings.Builder, c column, attributes string) {
	var classes []string
	if c.Upright {
		classes = append(classes, "upright")
	}
	if number, _ := form.SplitNumber(c.Name()); number != "" {
		classes = append(classes, "numbered")
	}
	if classes != nil {
		attributes += ` class="` + strings.Join(classes, " ") + `"`
	}
	b.WriteString(`<th scope="col"` + attributes + "><span")
	if c.Title == "" && !c.Spare {
		b.WriteString(` class="screen-only"`)
	}
	b.WriteString(">" + slashAfterWord.ReplaceAllString(html.EscapeString(c.Name()), "$0<wbr>") + "</span></th>")
}

// slashAfterWord finds where a column heading may wrap: in "Tone/NAC", but not in "O/S".
// Without the hint, a browser breaks in the middle of a word.
var slashAfterWord = regexp.MustCompile(`\S\S/`)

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
			b.WriteString("<td></td>")
			continue
		}
		b.WriteString(c.open)
		v.markedValue(b, c.Field, val, v.cellChanged(&compared.Cells[c.index]))
		for _, extra := range c.with {
			if more := row.Cells[extra.index]; more.Text != "" {
				b.WriteString(` <span class="with ` + extra.Key + `">`)
				v.markedValue(b, extra.Field, more, v.cellChanged(&compared.Cells[extra.index]))
				b.WriteString("</span>")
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
		b.WriteString("</td>")
	}
}

// totals adds up the columns that ask for it, and says what a sum leaves out.
func totals(b *strings.Builder, t *form.Table, columns []column) {
	first := slices.IndexFunc(columns, func(c column) bool { return c.Total })
	if first < 1 || len(t.Rows) == 0 {
		return
	}
	var cells strings.Builder
	label, mostLeft := "Total", 0
	for _, c := range columns[first:] {
		sum, left := 0, len(t.Entries())
		if c.Total {
			sum, left = t.Total(c.Key)
		}
		if left == len(t.Entries()) {
			cells.WriteString("<td></td>")
			continue
		}
		mostLeft = max(mostLeft, left)
		fmt.Fprintf(&cells, "%s%d</td>", c.open, sum)
	}
	if !strings.Contains(cells.String(), "data-label") {
		return
	}
	if mostLeft > 0 {
		label += ", leaving out " + diag.Plural(mostLeft, "row") + " with no plain number"
	}
	fmt.Fprintf(b, `<tfoot><tr><th scope="row" colspan="%d">%s</th>%s</tr></tfoot>`, first, label, cells.String())
}

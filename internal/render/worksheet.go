package render

import (
	"cmp"
	"html/template"
	"slices"
	"strings"

	"iap/internal/form"
	"iap/internal/plan"
	"iap/internal/plan/resolve"
	"iap/internal/value"
)

// Matrix is the data of the views whose columns are kinds of resource: the 215's and the 209's.
type Matrix struct {
	// There is more than one table if the kinds do not fit across the sheet.
	Tables []MatrixTable
	// Partial says that a total is marked as leaving something out.
	Partial bool
	Others  template.HTML
}

// MatrixTable is a Matrix for some of the kinds.
type MatrixTable struct {
	// Before and After are the columns on either side of the kinds.
	Before, Kinds, After []MatrixColumn
	// Legend is the heading over the kinds. Lines names the numbers in each kind's cell.
	Legend string
	Lines  []string
	Rows   []MatrixRow
	Totals []MatrixRow
	// Blank is a row to write in.
	Blank MatrixRow
}

// MatrixColumn is a column's heading. Width is in percent, and Key marks the column that names a row.
type MatrixColumn struct {
	Title        string
	Width        float64
	Upright, Key bool
}

// MatrixRow is a line of a MatrixTable. Only a total has a Title.
type MatrixRow struct {
	ID, Title     string
	Before, After []MatrixCell
	Kinds         []MatrixNumbers
}

// MatrixCell is a cell of text. Label is its column's short name.
type MatrixCell struct {
	Label string
	HTML  template.HTML
}

// MatrixNumbers is a kind's cell: a number for each of Lines.
type MatrixNumbers struct {
	Label   string
	Numbers []MatrixCell
	Empty   bool
}

var worksheetLines = []string{"required", "have", "need"}

// kindChunks splits the kinds, which are the rows of totals, into groups that each fit across a sheet.
// With no kinds, it returns empty columns to write in.
func kindChunks(totals *form.Table, most int) [][]*form.Row {
	if len(totals.Rows) == 0 {
		return [][]*form.Row{slices.Repeat([]*form.Row{{Block: &form.Block{}}}, most)}
	}
	sheets := (len(totals.Rows) + most - 1) / most
	return slices.Collect(slices.Chunk(totals.Rows, (len(totals.Rows)+sheets-1)/sheets))
}

func isPartial(tables ...*form.Table) bool {
	return slices.ContainsFunc(tables, func(t *form.Table) bool {
		return slices.ContainsFunc(t.Rows, func(row *form.Row) bool {
			return slices.ContainsFunc(row.Cells, func(v form.Value) bool { return v.Partial })
		})
	})
}

// numbers returns a kind's cell, with a line for each key. Values from several rows are joined by " + ".
func (v *formView) numbers(kind string, block *form.Block, rows []*form.Row, keys ...string) MatrixNumbers {
	cell := MatrixNumbers{Label: kind, Empty: true}
	for _, key := range keys {
		var texts []string
		for _, row := range rows {
			if text := row.Text(key); text != "" {
				texts = append(texts, text)
				cell.Empty = false
			}
		}
		var b strings.Builder
		plainText(&b, strings.Join(texts, " + "))
		cell.Numbers = append(cell.Numbers, MatrixCell{columnTitle(block, key), template.HTML(b.String())})
	}
	return cell
}

func columnTitle(b *form.Block, key string) string {
	if i := b.Column(key); i >= 0 {
		return b.Columns[i].Name()
	}
	return ""
}

// merged returns the cells of rows that print as one row. A value that the rows share prints once.
func (v *formView) merged(block *form.Block, rows []*form.Row, columns []column) []MatrixCell {
	cells := make([]MatrixCell, len(columns))
	for i, c := range columns {
		var b strings.Builder
		for _, own := range append([]column{c}, c.with...) {
			var said []string
			for _, row := range rows {
				val := row.Cells[own.index]
				if key := value.NameKey(val.Text); val.Text != "" && !slices.Contains(said, key) {
					b.WriteString("<div>")
					v.value(&b, own.Field, val)
					b.WriteString("</div>")
					said = append(said, key)
				}
			}
		}
		cells[i] = MatrixCell{shortLabel(block, c.Field), template.HTML(b.String())}
	}
	return cells
}

// worksheet lays the 215 out with a line for each work assignment. A row with an anchor starts a new line.
func (v *formView) worksheet(b *form.Block) any {
	table, totals := v.form.Table(b.Key), v.form.Table("totals")
	var bands [][]*form.Row
	for _, row := range table.Entries() {
		if row.Anchor != "" || bands == nil {
			bands = append(bands, nil)
		}
		bands[len(bands)-1] = append(bands[len(bands)-1], row)
	}
	isNumber := func(c column) bool { return c.Key == "kind" || slices.Contains(worksheetLines, c.Key) }
	columns := shownColumns(table)
	at := max(1, slices.IndexFunc(columns, isNumber))
	before, after := columns[:at], slices.DeleteFunc(slices.Clone(columns[at:]), isNumber)

	width, _ := v.paper().Size(true)
	most := resolve.KindsOnASheet + max(0, int(width-850)/24)
	data := Matrix{Partial: isPartial(totals), Others: v.addedFields(b)}
	for _, kinds := range kindChunks(totals, most) {
		t := worksheetHead(b, before, after, kinds, width)
		line := func(rows []*form.Row) MatrixRow {
			row := MatrixRow{Before: v.merged(b, rows, before), After: v.merged(b, rows, after)}
			for _, kind := range kinds {
				own := slices.DeleteFunc(slices.Clone(rows), func(r *form.Row) bool { return r.Text("kind") != kind.Text("kind") })
				row.Kinds = append(row.Kinds, v.numbers(kind.Text("kind"), b, own, worksheetLines...))
			}
			return row
		}
		t.Blank = line(nil)
		for _, band := range bands {
			row := line(band)
			if data.Tables == nil {
				row.ID = plan.ElementID(v.page.Stem, band[0].Anchor)
			} else if !slices.ContainsFunc(row.Kinds, func(n MatrixNumbers) bool { return !n.Empty }) {
				continue
			}
			t.Rows = append(t.Rows, row)
		}
		for _, key := range worksheetLines {
			row := MatrixRow{Title: columnTitle(totals.Block, key)}
			for _, kind := range kinds {
				row.Kinds = append(row.Kinds, v.numbers(kind.Text("kind"), b, []*form.Row{kind}, key))
			}
			t.Totals = append(t.Totals, row)
		}
		data.Tables = append(data.Tables, t)
	}
	return data
}

// worksheetHead gives each kind a narrow column, and shares the rest of a sheet's width among the text.
func worksheetHead(b *form.Block, before, after []column, kinds []*form.Row, sheetWidth float64) MatrixTable {
	const kindPoints, legendPoints = 23, 30
	t := MatrixTable{Legend: columnTitle(b, "kind")}
	for _, key := range worksheetLines {
		t.Lines = append(t.Lines, columnTitle(b, key))
	}
	percent := 100 / (sheetWidth - 68)
	for _, kind := range kinds {
		t.Kinds = append(t.Kinds, MatrixColumn{Title: kind.Text("kind"), Width: kindPoints * percent, Upright: true})
	}
	shares := 0
	for _, c := range slices.Concat(before, after) {
		shares += cmp.Or(c.Width, 10)
	}
	share := (100 - float64(len(kinds)*kindPoints+legendPoints)*percent) / float64(shares)
	heads := func(columns []column) (list []MatrixColumn) {
		for _, c := range columns {
			list = append(list, MatrixColumn{c.Name(), share * float64(cmp.Or(c.Width, 10)), c.Upright, c.index == 0})
		}
		return list
	}
	t.Before, t.After = heads(before), heads(after)
	return t
}

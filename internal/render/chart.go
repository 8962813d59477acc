package render

import (
	"cmp"
	"html/template"
	"strings"

	"iap/internal/figure"
	"iap/internal/form"
	"iap/internal/plan"
	"iap/internal/plan/chart"
)

// Chart is the data of views/chart.html: the 207's boxes.
type Chart struct {
	// Points is the size of its type on paper.
	Points float64
	Sheets []ChartSheet
	// Others are any fields that an adaptation adds to the block.
	Others template.HTML
}

// ChartSheet is as much of a Chart as fits one sheet. Width counts its columns.
type ChartSheet struct {
	Command ChartBox
	Staff   []ChartBox
	Groups  []ChartGroup
	Width   int
}

// ChartGroup is a section's chief and the columns below. An Apart group has no line to the command box.
type ChartGroup struct {
	Head    ChartBox
	Columns [][]ChartBox
	Width   int
	Apart   bool
}

// ChartBox is a position. Href leads to its unit's 204, and Continued marks a box that is repeated from the sheet before.
type ChartBox struct {
	Unit, Href, Title string
	Names             []string
	Continued         bool
	Below             []ChartBox
}

func (v *formView) paper() figure.Paper {
	return cmp.Or(v.page.Paper, figure.Paper(v.form.Def.Paper), v.incident.Paper)
}

// addedFields returns the fields of a block whose view draws only its table.
func (v *formView) addedFields(b *form.Block) template.HTML {
	var out strings.Builder
	v.fields(&out, b)
	return template.HTML(out.String())
}

func (v *formView) chart(b *form.Block) any {
	layout := chart.LayOut(chart.Read(v.form.Table(b.Key)), v.paper())
	data := Chart{Points: layout.Points, Others: v.addedFields(b)}
	for _, s := range layout.Sheets {
		sheet := ChartSheet{Command: chartBox(s.Command), Staff: chartBoxes(s.Staff), Width: s.Width()}
		for _, g := range s.Groups {
			group := ChartGroup{Head: chartBox(g.Head), Width: g.Width(), Apart: g.Apart}
			group.Head.Below = nil
			for _, column := range g.Columns {
				group.Columns = append(group.Columns, chartBoxes(column))
			}
			sheet.Groups = append(sheet.Groups, group)
		}
		data.Sheets = append(data.Sheets, sheet)
	}
	return data
}

func chartBox(b *chart.Box) ChartBox {
	box := ChartBox{Unit: b.Unit, Title: b.Role(), Names: b.Names, Continued: b.Continued, Below: chartBoxes(b.Below)}
	if b.Link != nil {
		box.Href = plan.Href(b.Link)
	}
	return box
}

func chartBoxes(boxes []*chart.Box) []ChartBox {
	var list []ChartBox
	for _, b := range boxes {
		list = append(list, chartBox(b))
	}
	return list
}

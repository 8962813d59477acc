package check

import (
	"iap/internal/diag"
	"iap/internal/form"
	"iap/internal/geo"
)

// farPositions warns of each typed position that cannot be near the incident. Most often its longitude has lost its sign.
func (c *checker) farPositions() {
	for _, page := range c.All() {
		f := page.Typed
		if f == nil {
			continue
		}
		for _, field := range f.Def.AllFields() {
			c.farPositionsInValue(field, f.Get(field.Key))
		}
		for _, b := range f.Def.Blocks {
			for _, row := range f.Table(b.Key).Rows {
				for i, cell := range row.Cells {
					c.farPositionsInValue(b.Columns[i], cell)
				}
			}
			for _, line := range f.Prose[b.Key].Lines() {
				c.warnOfFar(line.Text, line.Pos, geo.Find(line.Text))
			}
		}
	}
}

func (c *checker) farPositionsInValue(field *form.Field, v form.Value) {
	switch {
	case v.Text == "":
	case field.Kind == form.Frequency: // "151.1375 N" is no position, but is slow to rule out.
	case field.Kind == form.Coordinates:
		c.warnOfFar(v.Text, v.Pos, geo.FindInField(v.Text))
	default:
		c.warnOfFar(v.Text, v.Pos, geo.Find(v.Text))
	}
}

func (c *checker) warnOfFar(text string, at diag.Pos, found []geo.Match) {
	for _, m := range found {
		typed := text[m.Start:m.End]
		if c.Incident.Area.Far(m.Point) {
			c.Incident.WarnOfFar(typed, m.Point, narrow(at, typed), &c.Diags)
		}
	}
}

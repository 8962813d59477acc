package render

import (
	"html/template"
	"slices"
	"strings"

	"iap/internal/form"
)

// commitment lays out the 209's resources with a line for each agency and a column for each kind.
func (v *formView) commitment(b *form.Block) any {
	const mostKinds = 14
	agencies, totals := v.form.Table("agencies"), v.form.Table("totals")
	byCell, byAgency := map[[2]string][]*form.Row{}, map[string][]*form.Row{}
	for _, row := range v.form.Table(b.Key).Entries() {
		at := [2]string{row.Text("agency"), row.Text("kind")}
		byCell[at] = append(byCell[at], row)
		byAgency[at[0]] = append(byAgency[at[0]], row)
	}
	added := slices.DeleteFunc(shownColumns(v.form.Table(b.Key)), func(c column) bool {
		return slices.Contains([]string{"agency", "kind", "count", "persons"}, c.Key)
	})
	sums := slices.DeleteFunc(shownColumns(agencies), func(c column) bool { return c.Key == "agency" })

	data := Matrix{Others: v.addedFields(b),
		Partial: isPartial(totals, agencies) || v.form.Get("total_personnel").Partial}
	chunks := kindChunks(totals, mostKinds)
	for i, kinds := range chunks {
		sums, added := sums, added
		if i < len(chunks)-1 {
			sums, added = nil, nil // An agency's totals print only once, or a reader might add them up.
		}
		t := commitmentHead(b, kinds, slices.Concat(sums, added))
		line := func(agency []*form.Row, name string) MatrixRow {
			row := MatrixRow{Before: []MatrixCell{{"Agency", template.HTML(template.HTMLEscapeString(name))}},
				After: slices.Concat(v.merged(agencies.Block, agency, sums), v.merged(b, byAgency[name], added))}
			for _, kind := range kinds {
				row.Kinds = append(row.Kinds, v.numbers(kind.Text("kind"), b, byCell[[2]string{name, kind.Text("kind")}], "count", "persons"))
			}
			return row
		}
		t.Blank = line(nil, "")
		for _, agency := range agencies.Entries() {
			t.Rows = append(t.Rows, line([]*form.Row{agency}, agency.Text("agency")))
		}
		total := line(nil, "")
		total.Title = strings.TrimPrefix(totals.Block.Number+". "+totals.Block.Title, ". ")
		for i, kind := range kinds {
			total.Kinds[i] = v.numbers(kind.Text("kind"), b, []*form.Row{kind}, "count", "persons")
		}
		for i, c := range sums {
			key := map[string]string{"additional": "total_additional", "total": "total_personnel"}[c.Key]
			total.After[i].HTML = template.HTML(template.HTMLEscapeString(v.form.Get(key).Text))
		}
		t.Totals = []MatrixRow{total}
		data.Tables = append(data.Tables, t)
	}
	return data
}

func commitmentHead(b *form.Block, kinds []*form.Row, after []column) MatrixTable {
	t := MatrixTable{Legend: columnTitle(b, "kind"), Before: []MatrixColumn{{Title: columnTitle(b, "agency"), Width: 21, Key: true}}}
	for _, kind := range kinds {
		t.Kinds = append(t.Kinds, MatrixColumn{Title: kind.Text("kind"), Width: 63 / float64(len(kinds)), Upright: true})
	}
	for _, c := range after {
		t.After = append(t.After, MatrixColumn{Title: c.Name(), Width: 8, Upright: true})
	}
	return t
}

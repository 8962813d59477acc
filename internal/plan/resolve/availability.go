package resolve

import (
	"iap/internal/form"
	"iap/internal/plan"
)

// fillFrom217A fills each row of the 205 that names a channel of a 217A. It returns what each row's name means there.
func fillFrom217A(p *plan.Plan) map[*form.Row]plan.Match[*form.Row] {
	available := p.AvailableChannels()
	if len(available.Names()) == 0 {
		return nil
	}
	matches := map[*form.Row]plan.Match[*form.Row]{}
	for _, row := range p.Form("205").Table("channels").Rows {
		// A spreadsheet's row with only a name in it was read as a subheading.
		if row.IsHeading() && len(available.Find(row.Heading.Text)) > 0 {
			row.Set("name", row.Heading)
			row.Heading = form.Value{}
		}
		matches[row] = plan.MatchOf(available.Find(row.Text("name")))
		if listed := matches[row].Of; listed != nil {
			for _, column := range row.Block.Columns {
				row.Fill(column.Key, listed.Get(column.Key))
			}
		}
	}
	return matches
}

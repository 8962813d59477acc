package resolve

import (
	"fmt"

	"iap/internal/diag"
	"iap/internal/form"
	"iap/internal/plan"
	"iap/internal/plan/names"
	"iap/internal/value"
)

// availableChannels fills each row of the 205 that names a channel of a 217A.
func availableChannels(p *plan.Plan) {
	var index names.Index[*form.Row]
	for _, page := range p.PagesOf("217a") {
		for _, row := range page.Form.Table("channels").Entries() {
			// Two agencies' worksheets often list one channel alike. That is no ambiguity.
			if same := index.One(row.Text("name")); same == nil || !sameSettings(row, same) {
				index.Add(row.Text("name"), row)
			}
		}
	}
	if len(index.Names()) == 0 {
		return
	}
	for _, row := range p.Form("205").Table("channels").Rows {
		// A spreadsheet's row with only a name in it was read as a subheading.
		if row.IsHeading() && len(index.Find(row.Heading.Text)) > 0 {
			row.Set("name", row.Heading)
			row.Heading = form.Value{}
		}
		name := row.Get("name")
		switch listed, ambiguous := find(&index, name, func(r *form.Row) diag.Pos { return r.Pos }, &p.Diags); {
		case listed != nil:
			takeChannel(row, listed, &p.Diags)
		case !ambiguous && name.Text != "" && row.Text("rx")+row.Text("tx")+row.Text("mode") == "":
			p.Diags.Warn(name.Pos, diag.UnknownChannel, fmt.Sprintf("channel %q has no frequency here, and is not in the 217A", name.Text),
				diag.DidYouMean(name.Text, index.Names(), "type its frequencies, or for a talkgroup its mode, or add it to the 217A"))
		}
	}
}

func takeChannel(row, listed *form.Row, d *diag.List) {
	rx := row.Get("rx")
	if rx.Text != "" && row.Text("tx") == "" && listed.Text("tx") != "" && value.ParseFrequency(rx.Text).Hz != value.ParseFrequency(listed.Text("rx")).Hz {
		d.Warn(rx.Pos, diag.FrequencyClash, fmt.Sprintf("%s receives on %s here but on %s at %s, whose TX frequency it takes",
			row.Text("name"), rx.Text, listed.Text("rx"), listed.Pos), "type its TX frequency too, or leave both to the 217A")
	}
	for _, column := range row.Block.Columns {
		row.Fill(column.Key, listed.Get(column.Key))
	}
}

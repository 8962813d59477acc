package resolve

import (
	"cmp"
	"slices"
	"strings"

	"iap/internal/form"
	"iap/internal/plan"
	"iap/internal/plan/org"
	"iap/internal/value"
)

// statusSummary fills the 209.
func statusSummary(p *plan.Plan) {
	f := p.Form("209")
	if f == nil {
		return
	}
	if at, ok := pointOf(cmp.Or(f.Get("location").Text, typedPosition(f), p.Incident.Location)); ok {
		for key, text := range map[string]string{"latitude": at.Latitude(), "longitude": at.Longitude(), "usng": at.USNG(), "utm": at.UTM()} {
			f.Fill(key, form.Derived(text))
		}
	}
	var commanders []string
	for _, person := range p.Org.Command.People {
		commanders = append(commanders, value.Joined(", ", person.String(), person.Agency))
	}
	f.Fill("commanders", form.Derived(strings.Join(commanders, "\n")))
	if f.Get("approved_by").Text == "" && len(commanders) > 0 {
		f.Fill("approved_title", form.Derived(p.Org.Post(org.IC).Title))
	}
	for zone, of := range map[string]string{"time_zone": "started_at", "submitted_zone": "submitted_at"} {
		if t := f.Get(of).Time(p.Incident.Clock); !t.IsZero() {
			f.Fill(zone, form.Derived(dated(p, t).At.Format("MST")))
		}
	}
	totalAffected(f.Table("public_status"))
	totalAffected(f.Table("responder_status"))
	commitment(p, f)
}

// typedPosition returns block 22 if it was typed, so that blocks 23 and 26 agree with it.
func typedPosition(f *form.Form) string {
	return value.Joined(", ", f.Get("latitude").Text, f.Get("longitude").Text)
}

// totalAffected adds up a status summary into its last standing line, and keeps that line last.
func totalAffected(table *form.Table) {
	last := len(table.Block.Rows) - 1
	if last < 0 {
		return
	}
	total := table.Rows[last]
	lines := slices.Delete(table.Rows, last, last+1)
	for _, key := range []string{"period", "total"} {
		var sum form.Total
		for _, row := range lines {
			sum.Add(row.Get(key).AsTotal())
		}
		total.Fill(key, sum.InWords())
	}
	table.Rows = append(lines, total)
}

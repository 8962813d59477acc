package resolve

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"iap/internal/diag"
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
		commanders = append(commanders, joined(", ", person.String(), person.Agency))
	}
	f.Fill("commanders", form.Derived(strings.Join(commanders, "\n")))
	if f.Get("approved_by").Text == "" && len(commanders) > 0 {
		f.Fill("approved_title", form.Derived(p.Org.Post(org.IC).Title))
	}
	for zone, of := range map[string]string{"time_zone": "started_at", "submitted_zone": "submitted_at"} {
		if t, problem := p.Incident.Clock.Parse(f.Get(of).Text); problem == nil && !t.IsZero() {
			f.Fill(zone, form.Derived(dated(p, t).At.Format("MST")))
		}
	}
	totalAffected(f.Table("public_status"))
	totalAffected(f.Table("responder_status"))
	commitment(p, f)
}

// typedPosition returns block 22 if it was typed, so that blocks 23 and 26 agree with it.
func typedPosition(f *form.Form) string {
	return joined(", ", f.Get("latitude").Text, f.Get("longitude").Text)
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
		var s sum
		for _, row := range lines {
			s.add(row.Text(key))
		}
		total.Fill(key, s.value())
	}
	table.Rows = append(lines, total)
}

// sum adds up cells. One that is neither empty nor a plain number is left out, and the sum says so.
type sum struct{ total, counted, left int }

func (s *sum) add(text string) {
	if n, ok := value.ParseCount(text); ok {
		s.total, s.counted = s.total+n, s.counted+1
	} else if text != "" {
		s.left++
	}
}

func (s *sum) include(other sum) {
	s.total, s.counted, s.left = s.total+other.total, s.counted+other.counted, s.left+other.left
}

func (s sum) value() form.Value {
	switch {
	case s.left > 0:
		return form.Derived(strconv.Itoa(s.total) + ", leaving out " + diag.Plural(s.left, "row") + " with no plain number")
	case s.counted == 0:
		return form.Value{}
	}
	return number(s.total)
}

// Partial follows a total that leaves out a cell with no plain number, where there is no room to say so.
const Partial = "*"

func (s sum) marked() form.Value {
	if s.left == 0 || s.counted == 0 {
		return sum{total: s.total, counted: s.counted}.value()
	}
	return form.Derived(strconv.Itoa(s.total) + Partial)
}

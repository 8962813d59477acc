package scaffold

import (
	"fmt"
	"slices"
	"strings"

	"iap/internal/plan"
	"iap/internal/plan/resolve"
	"iap/internal/source/edit"
)

// mostRows is the largest requirement that gets a row for each resource.
const mostRows = 30

// startFromWorksheet fills a 204 in from its unit's rows of the 215, and reports whether there are any.
func (t *template) startFromWorksheet(p *plan.Plan, name string) bool {
	work, ok := resolve.Planned(p, name)
	if !ok {
		return false
	}
	if work.Shift != "" {
		t.values["shift"] = work.Shift
	}
	if p.Directory.Unit(work.Unit).Unknown() && work.Shift != "" {
		// With no 203 to go by, the 215 has the unit's name as the plan writes it.
		t.values["unit"] = work.Unit
	}
	if unit := p.Directory.Unit(work.Unit).Of; unit == nil || unit.Post.Branch() == nil {
		t.values["branch"] = work.Branch
	}
	report := strings.Trim(work.Location+", "+work.Arrival, ", ")
	var rows []row
	for _, need := range work.Resources {
		id, count := strings.TrimSpace(need.Kind+" TBD"), need.Count
		if count > mostRows || count == 0 && need.Required != "0" {
			id = fmt.Sprintf("%s (%s required)", id, need.Required)
			count = 1
		}
		rows = append(rows, slices.Repeat([]row{{{"id", edit.Quote(id)}, {"report", edit.Quote(report)}}}, count)...)
	}
	var instructions []string
	add := func(label, text string) {
		if text != "" {
			instructions = append(instructions, label+": "+text)
		}
	}
	if len(rows) == 0 {
		add("Report to", report)
	}
	add("Overhead", work.Overhead)
	add("Special equipment and supplies", work.Equipment)
	t.rows = map[string][]row{"resources": rows}
	t.prose = map[string]string{"work_assignments": work.Work, "special_instructions": strings.Join(instructions, "\n\n")}
	return true
}

// Package resolve fills in what one form takes from another, so that each fact is typed once.
// A value typed in place always wins.
package resolve

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"iap/internal/diag"
	"iap/internal/form"
	"iap/internal/plan"
	"iap/internal/plan/names"
	"iap/internal/plan/org"
)

// Plan resolves a loaded plan. Its Approval, if any, must be set first.
func Plan(p *plan.Plan) {
	p.Org = org.Build(p.Form("203").Table("staff"), &p.Diags)
	for _, page := range p.Pages {
		standingRows(page.Form)
	}
	availableChannels(p)
	radio(p)
	roster(p)
	moves := statusChanges(p)
	units := assignments(p)
	organizationList(p)

	communicationsList(p, units)
	organizationChart(p, units)
	statusSummary(p)
	staffing(p)
	worksheet(p, units)
	safetyAnalysis(p, units)
	airOperations(p)
	airAmbulances(p.Form("206"))
	tracker := tracker{p, moves, units}
	tracker.cards()
	tracker.demobilization()

	p.Arrange()
	attachments(p)
	p.LinkProse()
	for _, page := range p.All() {
		Defaults(p, page.Form)
	}
}

// find returns what a typed name means. An ambiguous name means nothing, and gets a warning.
func find[T comparable](index *names.Index[T], name form.Value, where func(T) diag.Pos, d *diag.List) (item T, ambiguous bool) {
	found := index.Find(name.Text)
	switch len(found) {
	case 0:
		return item, false
	case 1:
		return found[0], false
	}
	d.Warn(name.Pos, diag.Ambiguous, fmt.Sprintf("%q could mean the one at %s or the one at %s, so nothing is filled in",
		name.Text, where(found[0]), where(found[1])), "type the name exactly as it is there, or give the two different names")
	return item, true
}

// unlistedToo reports whether a derived list is to have more than the rows typed in it.
func unlistedToo(f *form.Form) bool { return f.Get("only_listed").Text != form.Yes }

// number returns a count that was worked out.
func number(n int) form.Value { return form.Derived(strconv.Itoa(n)) }

// joined joins the parts that are not empty.
func joined(separator string, parts ...string) string {
	return strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), separator)
}

// fillRow gives a row's empty cells the values of another's. Each column says with `from`
// which of the other's it takes: "211.leader".
func fillRow(row, from *form.Row, prefix string) {
	for i, column := range row.Block.Columns {
		if len(column.From) > len(prefix) && column.From[:len(prefix)] == prefix && row.Cells[i].Text == "" {
			v := from.Get(column.From[len(prefix):])
			row.Cells[i] = form.Value{Text: v.Text, Pos: v.Pos, Derived: true}
		}
	}
}

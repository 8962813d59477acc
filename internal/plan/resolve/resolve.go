// Package resolve fills in what one form takes from another, so that each fact is typed once.
// A value typed in place always wins. Where a name leads nowhere, resolve records that in the
// plan, and package check says so.
package resolve

import (
	"strconv"
	"strings"

	"iap/internal/form"
	"iap/internal/plan"
)

// Plan resolves a loaded plan. Its Approval, if any, must be set first.
func Plan(p *plan.Plan) {
	for _, page := range p.Pages {
		standingRows(page.Form)
	}
	available := fillFrom217A(p)
	readFacts(p, &p.Diags)
	for _, channel := range p.Radio.Channels {
		channel.Available = available[channel.Row]
	}

	anchorChannels(p)
	checkInLists(p)
	assignmentLists(p)
	linkChannelsBack(p)
	organizationList(p)
	communicationsList(p)
	organizationChart(p)
	statusSummary(p)
	staffing(p)
	worksheet(p)
	safetyAnalysis(p)
	airOperations(p)
	medicalPlan(p)
	medicalReport(p)
	cards(p)
	demobilization(p)

	p.Arrange()
	attachments(p)
	p.LinkProse()
	for _, page := range p.All() {
		Defaults(p, page.Form)
	}
}

// listsEverything reports whether a derived list is to have more than the rows typed in it.
func listsEverything(f *form.Form) bool { return f.Get("only_listed").Text != form.Yes }

// number returns a count that was worked out.
func number(n int) form.Value { return form.Derived(strconv.Itoa(n)) }

// fillRow gives a row's empty cells the values of a row of another form. Each column says with `from`
// which cell it takes: "211.leader".
func fillRow(row, source *form.Row, sourceForm string) {
	prefix := sourceForm + "."
	for i, column := range row.Block.Columns {
		if key, ok := strings.CutPrefix(column.From, prefix); ok && row.Cells[i].Text == "" {
			cell := source.Get(key)
			cell.Link = nil
			cell.Derived = true
			row.SetCell(i, cell)
		}
	}
}

// anchorRows lets a search land on any row of a form.
func anchorRows(f *form.Form) {
	for key, table := range f.Tables {
		for i, row := range table.Entries() {
			if row.Anchor == "" {
				row.Anchor = key + "-" + strconv.Itoa(i+1)
			}
		}
	}
}

package render

import (
	"html/template"
	"slices"
	"strings"

	"iap/internal/form"
	"iap/internal/plan"
	"iap/internal/plan/org"
)

// Glance is the data of glance.html: what a reader needs first, which the site puts under a form's title.
// It repeats only what the page itself prints, so it cannot show what an edition withholds.
type Glance struct {
	Context
	// Position, Name and Contact are those of whoever leads a 204's unit.
	Position      string
	Name, Contact template.HTML
	// Channels are a 204's command and tactical channels.
	Channels []GlanceChannel
	// Report is set on the medical plan, if there is a Medical Incident Report.
	Report *Entry
}

// GlanceChannel is a channel in a Glance. Simplex means that it transmits and receives alike.
type GlanceChannel struct {
	Function, Name, Zone, Number template.HTML
	RX, RXTone, TX, TXTone       template.HTML
	Simplex                      bool
}

// withGlance returns a form's body for the screen.
func (s *Pages) withGlance(page *plan.Page, body template.HTML) template.HTML {
	data := Glance{Context: s.context}
	if i := slices.IndexFunc(s.plan.Assignments, func(a *plan.Assignment) bool { return a.Page == page }); i >= 0 {
		s.glanceAtUnit(&data, s.plan.Assignments[i])
	} else if report := s.plan.First(form.MedicalReportID); report != nil && page.ID() == "206" {
		data.Report = new(s.entry(report))
	} else {
		return body
	}
	const titleEnd = "</h1>"
	return template.HTML(strings.Replace(string(body), titleEnd, titleEnd+string(s.run("glance.html", data, 1024)), 1))
}

func (s *Pages) glanceAtUnit(data *Glance, a *plan.Assignment) {
	v := &formView{Pages: s, page: a.Page, form: a.Page.Form}
	if row := leaderRow(a); row != nil && v.printsTable("personnel") {
		data.Position = row.Text("position")
		data.Name = v.cellHTML(row, "name")
		data.Contact = v.cellHTML(row, "contact")
	}
	if !v.printsTable("channels") {
		return
	}
	for _, row := range firstChannels(a) {
		data.Channels = append(data.Channels, GlanceChannel{
			Function: v.cellHTML(row, "function"), Name: v.cellHTML(row, "name"), Zone: v.cellHTML(row, "zone"), Number: v.cellHTML(row, "channel"),
			RX: v.cellHTML(row, "rx"), RXTone: v.cellHTML(row, "rx_tone"), TX: v.cellHTML(row, "tx"), TXTone: v.cellHTML(row, "tx_tone"),
			Simplex: row.Text("rx") == row.Text("tx") && row.Text("rx_tone") == row.Text("tx_tone"),
		})
	}
}

func (v *formView) printsTable(key string) bool {
	block := v.form.Def.Block(key)
	return block != nil && v.form.Prints(block)
}

// leaderRow returns the row of a 204's personnel for whoever leads its unit. The rows always begin
// with the Operations Section Chief, the Branch Director, and the unit's own supervisor.
func leaderRow(a *plan.Assignment) *form.Row {
	rows, index := a.Page.Form.Table("personnel").Entries(), 2
	if org.KindOf(a.Unit) == org.Branch {
		index = 1
	}
	if index >= len(rows) {
		return nil
	}
	return rows[index]
}

// firstChannels returns a 204's command channels and then its tactical ones. If either kind cannot
// be told from the rest, the channels with no function follow, since it may be one of them.
func firstChannels(a *plan.Assignment) []*form.Row {
	var command, tactical, unknown []*form.Row
	for _, row := range a.Page.Form.Table("channels").Entries() {
		switch plan.NewChannel(row).Function {
		case plan.Command:
			command = append(command, row)
		case plan.Tactical:
			tactical = append(tactical, row)
		default:
			if row.Text("function") == "" {
				unknown = append(unknown, row)
			}
		}
	}
	if command != nil && tactical != nil {
		unknown = nil
	}
	return slices.Concat(command, tactical, unknown)
}

// cellHTML returns a cell as its table prints it, without any link to another page.
func (v *formView) cellHTML(row *form.Row, key string) template.HTML {
	i := row.Block.Column(key)
	if i < 0 {
		return ""
	}
	var b strings.Builder
	cell := row.Cells[i]
	cell.Link = nil
	v.markedValue(&b, row.Block.Columns[i], cell, v.cellChanged(&row.Cells[i]))
	return template.HTML(b.String())
}

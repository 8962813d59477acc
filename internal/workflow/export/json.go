// Package export writes a plan for other programs: as JSON, as a workbook, and for the CHIRP radio programmer.
package export

import (
	"bytes"
	"cmp"
	"encoding/json"
	"html"
	"slices"
	"strings"
	"time"

	"iap/internal/form"
	"iap/internal/plan"
	"iap/internal/plan/org"
	"iap/internal/source/prose"
)

// Other programs read these types. Add to them, but never rename or remove. docs/export.md describes them.
type (
	document struct {
		Format       int          `json:"format"`
		Incident     incident     `json:"incident"`
		Period       period       `json:"period"`
		Approval     *approval    `json:"approval"`
		Organization []person     `json:"organization"`
		Channels     []channel    `json:"channels"`
		Resources    []resource   `json:"resources"`
		Assignments  []assignment `json:"assignments"`
		Pages        []page       `json:"pages"`
	}
	incident struct {
		Name     string `json:"name"`
		Number   string `json:"number"`
		Timezone string `json:"timezone"`
		Location string `json:"location"`
		URL      string `json:"url"`
		Marking  string `json:"marking"`
		Edition  string `json:"edition"`
	}
	period struct {
		Folder string    `json:"folder"`
		Number int       `json:"number"`
		Shift  string    `json:"shift"`
		Start  time.Time `json:"start"`
		End    time.Time `json:"end"`
	}
	approval struct {
		Revision int       `json:"revision"`
		By       string    `json:"by"`
		At       time.Time `json:"at"`
	}
	person struct {
		Position string `json:"position"`
		Unit     string `json:"unit"`
		Under    string `json:"under"`
		Name     string `json:"name"`
		Agency   string `json:"agency"`
		Phone    string `json:"phone"`
		Shift    string `json:"shift"`
		Trainee  bool   `json:"trainee"`
	}
	channel struct {
		Name  string            `json:"name"`
		RXHz  int64             `json:"rx_hz,omitempty"`
		TXHz  int64             `json:"tx_hz,omitempty"`
		Units []string          `json:"units"`
		Cells map[string]string `json:"cells"`
	}
	resource struct {
		Name    string            `json:"name"`
		Status  plan.Status       `json:"status"`
		Units   []string          `json:"units"`
		Cells   map[string]string `json:"cells"`
		Members []resource        `json:"members,omitempty"`
	}
	assignment struct {
		Unit      string              `json:"unit"`
		Shift     string              `json:"shift"`
		Page      string              `json:"page"`
		Personnel []map[string]string `json:"personnel"`
		Resources []map[string]string `json:"resources"`
		Channels  []map[string]string `json:"channels"`
	}
	page struct {
		Stem    string       `json:"stem"`
		Section plan.Section `json:"section"`
		Form    string       `json:"form,omitempty"`
		Title   string       `json:"title"`
		Subject string       `json:"subject,omitempty"`
		InPlan  bool         `json:"in_plan"`
		Public  bool         `json:"public"`
		Final   bool         `json:"final"`
		Units   []string     `json:"units,omitempty"`
		Files   []string     `json:"files"`

		Fields  map[string]string `json:"fields,omitempty"`
		Derived []string          `json:"derived,omitempty"`
		Tables  map[string][]row  `json:"tables,omitempty"`
		Prose   map[string]text   `json:"prose,omitempty"`
	}
	row struct {
		Heading string            `json:"heading,omitempty"`
		Cells   map[string]string `json:"cells,omitempty"`
		Derived []string          `json:"derived,omitempty"`
	}
	text struct {
		Text string `json:"text"`
		HTML string `json:"html"`
	}
)

// JSON returns a resolved plan as JSON, including the values that one form looks up from another.
func JSON(p *plan.Plan) ([]byte, error) {
	inc := p.Incident
	zone := inc.Clock.Zone
	doc := document{
		Format:       plan.Format,
		Incident:     incident{inc.Name, inc.Number, zone.String(), inc.Location, inc.URL, inc.Marking, inc.Edition},
		Period:       period{p.Period.Folder, p.Period.Number, p.Period.Shift, p.Period.Start.At.In(zone), p.Period.End.At.In(zone)},
		Organization: each(p.Org.People, newPerson),
		Channels:     each(p.Radio.Channels, newChannel),
		Resources:    each(slices.DeleteFunc(slices.Clone(p.Roster.Resources), isMember), newResource),
		Assignments:  each(p.Assignments, newAssignment),
		Pages:        each(p.All(), newPage),
	}
	if a := p.Approval; a != nil {
		doc.Approval = &approval{a.Revision, a.By, a.At.At.In(zone)}
	}
	var out bytes.Buffer
	encoder := json.NewEncoder(&out)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	err := encoder.Encode(doc)
	return out.Bytes(), err
}

// each converts a list. The result is never nil, so that an empty one is [] and not null.
func each[T, U any](items []T, convert func(T) U) []U {
	converted := make([]U, len(items))
	for i, item := range items {
		converted[i] = convert(item)
	}
	return converted
}

func newPerson(p *org.Person) person {
	out := person{Position: p.Post.Title, Unit: p.Post.UnitName(), Name: p.Name, Agency: p.Agency, Phone: p.Phone, Shift: p.Shift, Trainee: p.Trainee}
	if above := p.Post.Above; above != nil {
		out.Under = cmp.Or(above.UnitName(), above.Title)
	}
	return out
}

func unitOf(a *plan.Assignment) string { return a.Page.Subject }

func newChannel(c *plan.Channel) channel {
	return channel{c.Name, c.RX.Hz, c.TX.Hz, each(c.Users, unitOf), cells(c.Row)}
}

func newResource(r *plan.Resource) resource {
	return resource{r.Name, r.Status, each(r.Assignments, unitOf), cells(r.Row), each(r.Members, newResource)}
}

func isMember(r *plan.Resource) bool { return r.MemberOf != nil }

func newAssignment(a *plan.Assignment) assignment {
	rows := func(key string) []map[string]string { return each(a.Page.Form.Table(key).Entries(), cells) }
	return assignment{a.Unit, a.Shift, a.Page.Stem, rows("personnel"), rows("resources"), rows("channels")}
}

func newPage(p *plan.Page) page {
	out := page{Stem: p.Stem, Section: p.Section, Form: p.ID(), Title: p.Title, Subject: p.Subject, InPlan: p.InPlan, Public: p.Public,
		Units: each(p.Units, func(v form.Value) string { return v.Text }), Files: append([]string{}, p.Files...)}
	f := p.Form
	if f == nil {
		return out
	}
	out.Final = f.Final
	out.Fields = map[string]string{}
	out.Tables = map[string][]row{}
	out.Prose = map[string]text{}
	for _, field := range f.Def.AllFields() {
		if v := f.Get(field.Key); v.Text != "" {
			out.Fields[field.Key] = v.Text
			if v.Derived {
				out.Derived = append(out.Derived, field.Key)
			}
		}
	}
	for key, table := range f.Tables {
		if len(table.Rows) > 0 || !table.Block.Spare {
			out.Tables[key] = each(table.Rows, newRow)
		}
	}
	for key, t := range f.Prose {
		if !t.Empty() {
			out.Prose[key] = newText(p.Stem, t)
		}
	}
	return out
}

func cells(r *form.Row) map[string]string {
	filled := map[string]string{}
	for i, v := range r.Cells {
		if v.Text != "" {
			filled[r.Block.Columns[i].Key] = v.Text
		}
	}
	return filled
}

func newRow(r *form.Row) row {
	out := row{Heading: r.Heading.Text, Cells: cells(r)}
	for i, v := range r.Cells {
		if v.Derived && v.Text != "" {
			out.Derived = append(out.Derived, r.Block.Columns[i].Key)
		}
	}
	return out
}

func newText(stem string, t *prose.Text) text {
	return text{
		Text: strings.Join(each(t.Passages(), prose.Passage.String), "\n"),
		HTML: t.HTML(prose.Style{
			Level: 3,
			ID:    func(anchor string) string { return plan.ElementID(stem, anchor) },
			Words: func(b *strings.Builder, s string) { b.WriteString(html.EscapeString(s)) },
		}),
	}
}

package render

import (
	"cmp"
	"encoding/json"
	"slices"
	"strings"

	"iap/internal/form"
	"iap/internal/plan/org"
)

// searched is a table whose rows "Find my assignment" finds.
type searched struct {
	// An empty block means all of the form's printed tables.
	form, block string
	// columns are a row's name, and then what is shown under it. All are searched.
	columns []string
	// skip leaves out a row that is better found elsewhere.
	skip func(*form.Row) bool
}

// searchedTables are in the order in which equally good matches are offered: assignments first.
var searchedTables = []searched{
	{form: "204", block: "resources", columns: []string{"id", "leader"}},
	{form: "204", block: "personnel", columns: []string{"name", "position"}, skip: isOnEvery204},
	{form: "203", columns: []string{"name", "position", "unit", "agency"}},
	{form: "205", block: "channels", columns: []string{"name", "function", "assignment", "rx"}},
	{form: "204", block: "contacts", columns: []string{"name"}},
	{form: "206", columns: []string{"name", "location"}},
	{form: "211", block: "resources", columns: []string{"id", "leader", "order", "status"}},
	{form: "205a", block: "contacts", columns: []string{"name", "position"}, skip: func(row *form.Row) bool { return row.Get("name").Derived }},
}

// isOnEvery204 reports whether a row only repeats a chief or a director from the 203.
func isOnEvery204(row *form.Row) bool {
	position := org.Lookup(row.Text("position"))
	return row.Get("name").Derived && position != nil && (position.Code == org.Operations || position.Code == org.BranchDirector)
}

// searchData is what search.js holds. Rows are tab-separated text, the smallest form that is quick to write and to read.
type searchData struct {
	Pages  []searchPage  `json:"pages"`
	Tables []searchTable `json:"tables"`
}

type searchPage struct {
	Stem    string `json:"stem"`
	Label   string `json:"label,omitempty"`
	Title   string `json:"title"`
	Subject string `json:"subject,omitempty"`
	// Group is the id of the page's folded group, if it is in one. A script lists the page there.
	Group string `json:"group,omitempty"`
}

type searchTable struct {
	Stem string `json:"stem"`
	// Each of Rows is an anchor, a name and details, separated by tabs.
	Rows []string `json:"rows"`
}

// searchJSON returns the data of search.js. It reads only what the plan's pages print, so that what a
// public edition withholds cannot come back through the search.
func (s *Pages) searchJSON(listing Listing) []byte {
	data := searchData{Pages: []searchPage{}, Tables: []searchTable{}}
	for _, group := range slices.Concat(listing.PlanGroups, listing.OtherGroups) {
		for _, e := range group.Entries {
			page := searchPage{Stem: e.Stem, Label: e.Label, Title: e.Title, Subject: e.Subject}
			if group.Folded {
				page.Group = group.ID
			}
			data.Pages = append(data.Pages, page)
		}
	}
	orders := s.orderNumbers()
	for _, spec := range searchedTables {
		for _, page := range s.plan.PagesOf(spec.form) {
			if rows := spec.rows(page.Form, orders); len(rows) > 0 {
				data.Tables = append(data.Tables, searchTable{page.Stem, rows})
			}
		}
	}
	return toJSON(data)
}

// orderNumbers gives each row of a 204 the order number that a 211 on the site prints for it.
func (s *Pages) orderNumbers() map[*form.Row]string {
	printed := make(map[*form.Row]bool, len(s.plan.Roster.Resources))
	for _, page := range s.plan.PagesOf("211") {
		for _, row := range page.Form.Table("resources").Rows {
			printed[row] = true
		}
	}
	orders := make(map[*form.Row]string, len(printed))
	for _, a := range s.plan.Assignments {
		for _, use := range a.Resources {
			if use.Of != nil && printed[use.Of.Row] {
				orders[use.Row] = use.Of.Row.Text("order")
			}
		}
	}
	return orders
}

func (spec searched) rows(f *form.Form, orders map[*form.Row]string) []string {
	var rows []string
	for _, block := range f.Def.Blocks {
		if block.Kind != form.TableBlock || block.Place == form.Hidden || block.Key != cmp.Or(spec.block, block.Key) {
			continue
		}
		for _, row := range f.Table(block.Key).Entries() {
			if spec.skip != nil && spec.skip(row) {
				continue
			}
			if line := spec.line(row, orders[row]); line != "" {
				rows = append(rows, line)
			}
		}
	}
	return rows
}

// line returns "" for a row that names nobody, such as a vacant post.
func (spec searched) line(row *form.Row, order string) string {
	if row.Text(spec.columns[0]) == "" && row.Text("leader") == "" {
		return ""
	}
	var b strings.Builder
	b.Grow(64)
	b.WriteString(cmp.Or(row.Anchor, row.Block.Key))
	add := func(text string) {
		if text != "" {
			b.WriteByte('\t')
			b.WriteString(strings.ReplaceAll(text, "\t", " "))
		}
	}
	for _, key := range spec.columns {
		add(row.Text(key))
	}
	add(order)
	return b.String()
}

func toJSON(data any) []byte {
	encoded, _ := json.Marshal(data) // Strings and numbers always encode.
	return encoded
}

// globalScript returns JSON as a classic script, which is all that a page can load over file://.
func globalScript(name string, encoded []byte) []byte {
	return slices.Concat([]byte("window."+name+" = "), encoded, []byte(";\n"))
}

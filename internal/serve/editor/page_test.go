package editor

import (
	"encoding/json"
	"net/http"
	"strings"

	"golang.org/x/net/html"
)

// openPage is a screen as the person saw it when it loaded.
type openPage struct {
	client
	address string
	root    *html.Node
}

func (c client) open(address string) openPage {
	c.Helper()
	root, err := html.Parse(strings.NewReader(c.get(address)))
	must(c, err)
	return openPage{c, address, root}
}

func attribute(n *html.Node, name string) string {
	for _, a := range n.Attr {
		if a.Key == name {
			return a.Val
		}
	}
	return ""
}

func having(root *html.Node, name string) (found []*html.Node) {
	for n := range root.Descendants() {
		if attribute(n, name) != "" {
			found = append(found, n)
		}
	}
	return found
}

func textOf(root *html.Node) string {
	var text strings.Builder
	for n := range root.Descendants() {
		if n.Type == html.TextNode {
			text.WriteString(n.Data)
		}
	}
	return text.String()
}

func (p openPage) byID(id string) *html.Node {
	p.Helper()
	for _, n := range having(p.root, "id") {
		if attribute(n, "id") == id {
			return n
		}
	}
	p.Fatalf("%s has no #%s", p.address, id)
	return nil
}

// field describes typing in a field, as controls.js does.
func (p openPage) field(key, text string) operation {
	p.Helper()
	return operation{Op: "set", Key: key, Text: text, Was: []string{attribute(p.byID("f-"+key), "data-was")}}
}

// row returns a table's row by its first cell, typed or looked up. The name NEW-ROW gives a blank one.
func (p openPage) row(table, name string) *rowRef {
	p.Helper()
	for _, tr := range having(p.byID("table-"+table), "data-row") {
		ref := &rowRef{ID: attribute(tr, "data-row"), Seed: attribute(tr, "data-seed"), Cells: map[string]string{}}
		cells := having(tr, "data-column")
		for _, cell := range having(tr, "data-was") {
			ref.Cells[attribute(cell, "data-column")] = attribute(cell, "data-was")
		}
		if name == ref.ID || name == ref.Seed || name == attribute(cells[0], "data-was") {
			return ref
		}
	}
	p.Fatalf("%s has no row %q", table, name)
	return nil
}

func (p openPage) cell(table, name, column, text string) operation {
	p.Helper()
	row := p.row(table, name)
	return operation{Op: "set", Key: table, Row: row, Column: column, Text: text, Was: []string{row.Cells[column]}}
}

func (p openPage) try(ops ...operation) (answer saveAnswer) {
	p.Helper()
	body, err := json.Marshal(ops)
	must(p, err)
	status, text := p.send("POST", p.address, string(body))
	if status != http.StatusOK {
		p.Fatalf("%d %s", status, text)
	}
	must(p, json.Unmarshal([]byte(text), &answer))
	return answer
}

func (p openPage) save(ops ...operation) {
	p.Helper()
	answer := p.try(ops...)
	for _, result := range answer.Results {
		if result.Problem != nil {
			p.Errorf("not saved: %+v", result.Problem)
		}
	}
	if answer.Trouble != "" {
		p.Errorf("not saved: %s", answer.Trouble)
	}
}

func (p openPage) wantConflict(op operation, theirs string) {
	p.Helper()
	if problem := p.try(op).Results[0].Problem; problem == nil || !problem.Conflict || !strings.Contains(problem.Theirs, theirs) {
		p.Errorf("got %+v, want a conflict with %q", problem, theirs)
	}
}

package render

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"golang.org/x/net/html"

	"iap/internal/diag"
	"iap/internal/plan"
	"iap/internal/testkit/plantest"
)

// rendered is a period's files by their paths, and the mistakes in its templates.
type rendered struct {
	files map[string]string
	diags diag.List
}

func renderPlan(p *plan.Plan, opt Options) rendered {
	r := rendered{files: map[string]string{}}
	p.LoadFigures()
	pages := New(p.Incident, &r.diags).Period(p, opt)
	for _, file := range pages.Files() {
		r.files[file.Path] = string(file.Data)
	}
	r.diags = append(r.diags, pages.Diags...)
	return r
}

// renderArchive renders the last period of an archive.
func renderArchive(t *testing.T, archive string) rendered {
	t.Helper()
	return renderPlan(plantest.Plan(t, archive), Options{})
}

// page parses one of the files as a browser would.
func (r rendered) page(t *testing.T, name string) *html.Node {
	t.Helper()
	if r.diags.HasErrors() || r.files[name] == "" {
		t.Fatalf("there is no %s\n%s", name, r.diags)
	}
	root, err := html.Parse(strings.NewReader(r.files[name]))
	if err != nil {
		t.Fatal(err)
	}
	return root
}

func attribute(n *html.Node, name string) string {
	for _, a := range n.Attr {
		if a.Key == name {
			return a.Val
		}
	}
	return ""
}

// find returns the elements that a selector finds. It knows tags, .classes, and spaces between them.
func find(root *html.Node, selector string) []*html.Node {
	found := []*html.Node{root}
	for step := range strings.FieldsSeq(selector) {
		tag, class, _ := strings.Cut(step, ".")
		var next []*html.Node
		for _, parent := range found {
			for n := range parent.Descendants() {
				hasClass := class == "" || slices.Contains(strings.Fields(attribute(n, "class")), class)
				if n.Type == html.ElementNode && (tag == "" || n.Data == tag) && hasClass {
					next = append(next, n)
				}
			}
		}
		found = next
	}
	return found
}

func textOf(n *html.Node) string {
	var b strings.Builder
	for d := range n.Descendants() {
		if d.Type == html.TextNode {
			b.WriteString(d.Data)
		}
	}
	return strings.Join(strings.Fields(b.String()), " ")
}

// texts returns the text of each element that a selector finds, joined by " | ".
func texts(root *html.Node, selector string) string {
	var all []string
	for _, n := range find(root, selector) {
		all = append(all, textOf(n))
	}
	return strings.Join(all, " | ")
}

func wantTexts(t *testing.T, root *html.Node, selector, want string) {
	t.Helper()
	if got := texts(root, selector); got != want {
		t.Errorf("%s\ngot  %s\nwant %s", selector, got, want)
	}
}

func TestTemplateMistakesAreReportedAtTheirLine(t *testing.T) {
	for name, template := range map[string]string{
		"a syntax error":   "<article>\n<h1>{{if .Heading}</h1>\n</article>",
		"an unknown field": "<article>\n<h1>{{.Headline}}</h1>\n</article>",
	} {
		r := renderArchive(t, "-- 208.md --\nLook up.\n-- layouts/html/form.html --\n"+template)
		if len(r.diags) == 0 {
			t.Fatalf("%s is not reported", name)
		}
		if d := r.diags[0]; d.Code != diag.BadTemplate || d.Where() != "layouts/html/form.html:2" && !strings.HasPrefix(d.Where(), "layouts/html/form.html:2:") {
			t.Errorf("%s: got %s", name, d)
		}
	}
}

func TestATeamsTemplateAndThemeAreUsed(t *testing.T) {
	p := plantest.Plan(t, `
-- 208.md --
Look up.
-- layouts/html/form.html --
<article><h1>{{.Heading}} for {{.Incident.Name}}</h1>{{.Blocks.safety_message.Content}}</article>
-- themes/default/screen/90-county.css --
:root { --bar: #14452f; }
`)
	r := renderPlan(p, Options{Share: "rev-1"})
	wantTexts(t, r.page(t, "208.html"), "article", "Safety Message/Plan (ICS 208) for Test FireLook up.")
	if style := r.files["assets/screen.css"]; !strings.HasSuffix(strings.TrimSpace(style), "--bar: #14452f; }") || !strings.Contains(style, ".period-bar") {
		t.Error("the team's rules do not follow the built-in ones")
	}
}

func TestEveryLinkLeadsSomewhere(t *testing.T) {
	r := renderArchive(t, `
-- 203.csv --
position,name,unit
DIVS,Al Ash,Division A
-- 204-division-a.md --
+++
resources = ["Crew 4"]
+++
See the [medical plan](206.md).
-- 205.csv --
name,assignment,rx
TAC 1,Division A,154.2800
-- 206.md --
Call dispatch.
-- 211.csv --
id,leader
Crew 4,B. Tran
`)
	link := regexp.MustCompile(` href="([^":#]*)(?:#([^"]+))?"`)
	for name, text := range r.files {
		for _, m := range link.FindAllStringSubmatch(text, -1) {
			file, id := m[1], m[2]
			if file == "" {
				file = name
			}
			if strings.HasPrefix(file, "../") || !strings.HasSuffix(name, ".html") {
				continue
			}
			if r.files[file] == "" || id != "" && !strings.Contains(r.files[file], ` id="`+id+`"`) {
				t.Errorf("%s has a dead link:%s", name, m[0])
			}
		}
	}
}

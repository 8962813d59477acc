package resolve_test

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"iap/internal/diag"
	"iap/internal/form"
	"iap/internal/plan"
	"iap/internal/plan/check"
	"iap/internal/testkit/plantest"
)

// TestResolve resolves each incident in testdata. A file "want STEM TABLE COLUMN..." there has a
// table's rows, "want STEM fields KEY..." a form's values, and "want problems" its diagnostics.
func TestResolve(t *testing.T) {
	names, _ := filepath.Glob("testdata/*.txtar")
	if len(names) == 0 {
		t.Fatal("there are no cases")
	}
	for _, name := range names {
		t.Run(filepath.Base(name), func(t *testing.T) {
			data, err := os.ReadFile(name)
			if err != nil {
				t.Fatal(err)
			}
			var input txtar.Archive
			wants := map[string]string{"problems": ""}
			for _, file := range txtar.Parse(data).Files {
				if query, ok := strings.CutPrefix(file.Name, "want "); ok {
					wants[query] = string(file.Data)
				} else {
					input.Files = append(input.Files, file)
				}
			}
			p := plantest.Plan(t, string(txtar.Format(&input)))
			check.Plan(p, nil)
			for query, want := range wants {
				if got := answer(t, p, strings.Fields(query)); got != want {
					t.Errorf("%s:\n%swant:\n%s", query, got, want)
				}
			}
		})
	}
}

// aboutAWholePlan reports whether a warning says only that the case is a fragment of a plan.
func aboutAWholePlan(d diag.Diagnostic) bool {
	return slices.Contains([]diag.Code{diag.MissingForm, diag.Missing204, diag.Incomplete, diag.NoChannel, diag.Aviation}, d.Code)
}

func answer(t *testing.T, p *plan.Plan, query []string) string {
	var b strings.Builder
	if query[0] == "problems" {
		for _, d := range p.Diags.Sorted() {
			if !aboutAWholePlan(d) {
				fmt.Fprintf(&b, "%s:%d %s\n", filepath.Base(d.File), d.Line, d.Code)
			}
		}
		return b.String()
	}
	line := func(get func(string) form.Value) {
		var cells []string
		for _, key := range query[2:] {
			cells = append(cells, strings.ReplaceAll(get(key).Text, "\n", "; "))
		}
		b.WriteString(strings.Join(cells, "|") + "\n")
	}
	for _, page := range p.Pages {
		switch {
		case page.Stem != query[0]:
			continue
		case query[1] == "fields":
			line(page.Form.Get)
		default:
			for _, row := range page.Form.Table(query[1]).Entries() {
				line(row.Get)
			}
		}
		return b.String()
	}
	t.Fatalf("there is no page %s", query[0])
	return ""
}

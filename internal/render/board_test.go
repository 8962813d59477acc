package render

import (
	"strings"
	"testing"

	"iap/internal/plan/check"
	"iap/internal/testkit/plantest"
)

func TestBoardPage(t *testing.T) {
	plans := plantest.Plans(t, `
-- 202.md --
+++
prepared_by = "<b>Relief</b>"
+++
Hold the fire.
-- 205.csv --
name,assignment,rx
TAC 1,All,1542.8
-- content/op-02/period.toml --
start = "8/20/26 0600"
end = "8/20/26 1800"
-- layouts/html/cover.html --
{{a mistake that the board does not depend on
`)
	page, err := BoardPage(plans[0].Incident, []check.Assembly{check.Board(plans[0]), check.Board(plans[1])})
	rest := string(page)
	for _, want := range []string{"Operational Period 2", "[period-gap]", "Operational Period 1", `href="op-01/202.html"`, "&lt;b&gt;Relief", "op-01/205.csv:2"} {
		_, after, found := strings.Cut(rest, want)
		if !found || err != nil {
			t.Fatalf("%q is missing or out of order (%v):\n%s", want, err, page)
		}
		rest = after
	}
}

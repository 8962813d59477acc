package resolve_test

import (
	"slices"
	"testing"

	"iap"
	"iap/internal/form"
	"iap/internal/plan"
	"iap/internal/plan/resolve"
)

// A resolved row shares its cells with the typed one, so a write that goes around SetCell would change both.
func TestResolvingLeavesTypedCellsAlone(t *testing.T) {
	inc := plan.Open(iap.Example, iap.Builtin)
	p := inc.Load(inc.Periods[len(inc.Periods)-1])
	typed := map[*form.Row][]form.Value{}
	for _, page := range p.Pages {
		if page.Typed == nil {
			continue
		}
		for _, table := range page.Typed.Tables {
			for _, row := range table.Rows {
				typed[row] = slices.Clone(row.Cells)
			}
		}
	}
	if len(typed) == 0 {
		t.Fatal("the example has no rows")
	}
	resolve.Plan(p)
	for row, cells := range typed {
		if !slices.Equal(row.Cells, cells) {
			t.Errorf("resolving changed the typed row at %s", row.Pos)
		}
	}
}

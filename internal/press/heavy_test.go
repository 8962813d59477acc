package press

import (
	"strings"
	"testing"

	"iap/internal/testkit/pdftest"
	"iap/internal/testkit/plantest"
)

func TestHeavyPacketsNameTheFileToLimit(t *testing.T) {
	pages := func(n int) string { return string(pdftest.Pages(make([]pdftest.Size, n)...)) }
	// The map is the larger file, but only one packet holds it.
	p := plantest.Plan(t, "-- 204-division-a.md --\n-- 204-division-b.md --\n-- attachments/sds.pdf --\n"+pages(8)+
		"-- maps/ops.toml --\nunits = [\"Division B\"]\n-- maps/ops.pdf --\n"+pages(10))
	p.LoadFigures()
	if got := heavyWarning(p, heavyPackets); got != nil {
		t.Errorf("at the limit: %s", got)
	}
	got := heavyWarning(p, heavyPackets+1).String()
	for _, want := range []string{"attachments/sds.pdf: warning: the 2 packets take 200 MB", "to each of 2 [heavy-packets]", `put units = ["Division A"] in sds.toml`} {
		if !strings.Contains(got, want) {
			t.Errorf("got %s, want %q in it", got, want)
		}
	}
}

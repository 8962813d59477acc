package render

import (
	"strings"
	"testing"
)

func TestGlanceAtAUnit(t *testing.T) {
	r := renderArchive(t, `
-- 203.csv --
position,name,unit,under,phone
OSC,M. Ruiz,,,
Branch Director,B. Brandt,Branch I,,555-0101
DIVS,K. Lind,Division A,Branch I,555-0102
Staging Area Manager,S. Stone,North Staging,,
-- 204-division-a.md --
-- 204-branch-i.md --
-- 204-north-staging.md --
-- 205.csv --
name,function,assignment,rx,tx
AIR 1,Air-to-Ground,All,167.5000 N,167.5000 N
TAC 1,Tactical,Division A,154.2800 N,154.2800 N
GREEN,,All,155.1600 N,155.1600 N
CMD 1,Command,All,151.1375 N,159.4725 N
`)
	for name, want := range map[string]string{
		"204-division-a.html": "K. Lind | CMD 1 | TAC 1",
		// With no tactical channel, the one that has no function may be it.
		"204-branch-i.html":      "B. Brandt | CMD 1 | GREEN",
		"204-north-staging.html": "S. Stone | CMD 1 | GREEN",
	} {
		wantTexts(t, r.page(t, name), ".glance b", want)
	}
	wantTexts(t, r.page(t, "204-division-a.html"), ".glance span", "RX 151.1375 N | TX 159.4725 N | RX/TX 154.2800 N")
	if strings.Contains(r.files["print.html"], "glance") {
		t.Error("the printed plan has the glance")
	}
}

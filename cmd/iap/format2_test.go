package main

import (
	"archive/zip"
	"bytes"
	"fmt"
	"os"
	"strings"
	"testing"

	"iap/internal/testkit/pdftest"
)

// TestFormat2OpensWhole reads what the second release stored of a fictional incident: a withdrawn revision,
// one that two commanders approved, each with its resolved plan, the record of `iap next`, and their share.
// If this fails, fix the program and not the fixture.
func TestFormat2OpensWhole(t *testing.T) {
	t.Parallel()
	p := project{t, t.ArtifactDir()}
	written, err := zip.OpenReader("testdata/format-2/incident.zip")
	p.check(err)
	defer func() { p.check(written.Close()) }()
	p.check(os.CopyFS(p.dir, written))

	p.has("the check", p.iap("check"), "0 errors", "[not-carried]", "154.2650")
	p.has("the diff", p.iap("diff", "op-01/rev-1", "op-01/rev-2"), "TAC 2 RX 154.2950 → 154.2650")
	p.has("publishing", p.iap("publish", "share"), "1 revision already there")
	p.has("the share", string(p.read("share/index.html")), "WITHDRAWN", "withdrawn by P. Adair", "name is misspelled", "op-01/rev-2/index.html")

	p.iap("publish", "anew", "--browser", "no-such-browser")
	for page, words := range map[string][]string{
		"index":          {"Heron Creek Fire", "Revision 2, approved by R. Okafor and José Reyes"},
		"202":            {"Adapted for Heron County"},
		"204-division-a": {"Engine 31", "DP 1 at 0700", "A. Voss", "154.2800", `href="206.html"`},
		"204-division-b": {"Dozer 7", "154.2650"},
		"208":            {"falling snags", "on oxygen", "Use spotters"},
		"211":            {"Crew 4"},
		"map-points":     {"Drop points", "<svg"},
		"corrections":    {"In copies of revision 1", "154.2950"},
	} {
		p.has(page, string(p.read("anew/op-01/rev-2/"+page+".html")), words...)
	}
	if !bytes.Equal(p.read("anew/op-01/rev-2/heron-creek-fire-op-01-rev-2.pdf"), p.read("content/op-01/approved/rev-2/iap.pdf")) {
		t.Error("the share's PDF is not the plan as issued")
	}
	if bytes.Contains(p.read("anew/op-01/rev-2/offline.html"), []byte("without rest")) {
		t.Error("the rating is on the share")
	}
	for unit, hasMap := range map[string]bool{"a": true, "b": false} {
		text := fmt.Sprint(pdftest.Text(t, p.read("anew/op-01/rev-2/packets/heron-creek-fire-op-01-rev-2-division-"+unit+".pdf")))
		p.has("a packet", text, "briefing packet", "County contents", "General Message", "Activity Log")
		if strings.Contains(text, "Drop points") != hasMap {
			t.Errorf("whether Division %s's packet has the map is not %t", unit, hasMap)
		}
	}

	p.iap("build", "--public", "--no-pdf", "--period", "1")
	if page := string(p.read("site-public/op-01/208.html")); !strings.Contains(page, "falling snags") || strings.Contains(page, "oxygen") {
		t.Error("the public edition of the 208 does not withhold exactly its private passage")
	}
}

package render

import (
	"bytes"
	"compress/gzip"
	"encoding/base64"
	"fmt"
	"io"
	"regexp"
	"strings"
	"testing"
)

// roster returns a 211 with this many engines.
func roster(engines int) string {
	var b strings.Builder
	b.WriteString("-- 211.csv --\nid,leader,persons,contact\n")
	for n := range engines {
		fmt.Fprintf(&b, "Engine %d,Leader %[1]d,4,509-555-0101\n", n)
	}
	return b.String()
}

func TestALongTableLabelsItsColumnsOnce(t *testing.T) {
	r := renderArchive(t, roster(longRows))
	page := r.page(t, "211.html")
	style := attribute(find(page, "table.long")[0], "style")
	for i, cell := range find(find(page, ".long tbody tr")[longRows-1], "td") {
		want := map[string]string{"Leader 20": "Leader's Name", "509-555-0101": "Contact"}[textOf(cell)]
		if want != "" && !strings.Contains(style, fmt.Sprintf("--heading-%d:%q;", i+1, want)) {
			t.Errorf("column %d is not labeled %q in %s", i+1, want, style)
		}
	}
	wantTexts(t, page, ".long tfoot .count", "84")
	if strings.Contains(renderArchive(t, roster(longRows-1)).files["211.html"], "--heading-") {
		t.Error("a short table must label each cell")
	}
}

func TestALargeOfflineCopyIsPacked(t *testing.T) {
	const plan = `
-- 205.csv --
name,assignment,rx
TAC <1>,All,154.2800 N
-- 206.md --
Call dispatch.
-- 208.toml --
site_safety_plan_required = false
`
	if strings.Contains(renderArchive(t, plan+roster(100)).files["offline.html"], "iapUnpack") {
		t.Error("a small period is packed")
	}
	r := renderArchive(t, plan+roster(4000))
	saved := r.files["offline.html"]
	if len(saved) > len(r.files["211.html"])/2 {
		t.Errorf("the copy has %d bytes", len(saved))
	}

	// With no script, the medical plan is whole and the plan's other pages are text.
	wantTexts(t, r.page(t, "offline.html"), ".key-emergency_procedures .prose", "Call dispatch.")
	for _, want := range []string{"\n||||TAC &lt;1&gt;|All|154.2800 N|", "[ ] Yes [X] No"} {
		if !strings.Contains(saved, want) {
			t.Errorf("the text has no %q", want)
		}
	}

	packed, err := base64.StdEncoding.DecodeString(regexp.MustCompile(`iapUnpack\("([^"]*)`).FindStringSubmatch(saved)[1])
	if err != nil {
		t.Fatal(err)
	}
	reader, err := gzip.NewReader(bytes.NewReader(packed))
	if err != nil {
		t.Fatal(err)
	}
	text, err := io.ReadAll(reader)
	parts := strings.Split(string(text), packSeparator)
	if err != nil || len(parts) != 1+strings.Count(saved, " data-packed>") || !strings.Contains(string(text), "<td>Leader 3999") {
		t.Errorf("the pack has %d parts (%v)", len(parts), err)
	}
}

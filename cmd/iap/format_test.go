package main

import (
	"archive/zip"
	"bytes"
	"encoding/json"
	"fmt"
	"io/fs"
	"os"
	"strings"
	"testing"

	"iap/internal/testkit/pdftest"
)

// TestFormat1OpensWhole reads what format 1 stored: an incident with two approved revisions, and in
// written.zip its share and its JSON. If this fails, fix the program and not the fixture.
func TestFormat1OpensWhole(t *testing.T) {
	t.Parallel()
	p := project{t, t.ArtifactDir()}
	written, err := zip.OpenReader("testdata/format-1/written.zip")
	p.check(err)
	defer func() { p.check(written.Close()) }()
	p.check(os.CopyFS(p.dir, os.DirFS("testdata/format-1")))
	p.check(os.CopyFS(p.dir, written))

	p.iap("export", "json", "--out", "now.json")
	stdout := func(args ...string) []byte {
		out, err := p.command(args...).Output()
		p.check(err)
		return out
	}
	keepsKeys(t, p.read("export.json"), p.read("now.json"))
	keepsKeys(t, p.read("check.json"), stdout("check", "--json"))
	keepsKeys(t, p.read("diff.json"), stdout("diff", "op-01/rev-1", "op-01/rev-2", "--json"))
	p.has("the diff", p.iap("diff", "op-01/rev-1"), "TAC 2 RX 154.2650 → 154.2950", "Dozer 8")

	p.has("the build", p.iap("build"), "Revision 2, approved by R. Okafor")
	p.has("the plan", fmt.Sprint(pdftest.Text(t, p.read("site/op-01/iap.pdf"))), "This is a fictional exercise.",
		"County contents: Heron Creek Fire", "revision 2 by R. Okafor", "Adapted for Heron County", "P-4471", "A. Voss", "303-555-0171",
		"154.2950", "12 Elm Street", "falling snags", "West wind", "Drop points", "General Message", "In copies of revision 1")
	p.has("the theme", string(p.read("site/assets/screen.css")), "#14452f")
	p.iap("print", "--out", "plan.pdf")
	if !bytes.Equal(p.read("plan.pdf"), p.read("content/op-01/approved/rev-2/iap.pdf")) {
		t.Error("the print is not the plan as issued")
	}

	p.has("publishing", p.iap("publish", "share"), "2 revisions already there")
	p.write("content/op-01/208.md", "Watch for rolling rocks.\n")
	p.iap("approve", "--by", "R. Okafor", "--accept-warnings")
	p.has("the corrections", fmt.Sprint(pdftest.Text(t, p.read("content/op-01/approved/rev-3/corrections.pdf"))), "revision 2", "rocks", "revision 1", "154.2650")
	p.iap("publish", "share")
	p.has("the share", string(p.read("share/op-01/index.html")), "url=rev-3/")
	p.check(fs.WalkDir(written, "share/op-01", func(name string, e fs.DirEntry, err error) error {
		if err != nil || e.IsDir() || !strings.Contains(name, "/rev-") {
			return err
		}
		was, err := fs.ReadFile(written, name)
		if !bytes.Equal(was, p.read(name)) {
			t.Errorf("%s was changed", name)
		}
		return err
	}))
}

// has checks that a text has each of the words, however it is spaced.
func (p project) has(what, text string, wants ...string) {
	p.Helper()
	text = strings.Join(strings.Fields(text), " ")
	for _, want := range wants {
		if !strings.Contains(text, want) {
			p.Errorf("%s lacks %q", what, want)
		}
	}
}

// keepsKeys fails if JSON has lost a key that it once had, or changed its type.
func keepsKeys(t *testing.T, was, now []byte) {
	t.Helper()
	var walk func(keys map[string]bool, at string, value any)
	walk = func(keys map[string]bool, at string, value any) {
		keys[fmt.Sprintf("%s (%T)", at, value)] = true
		switch value := value.(type) {
		case map[string]any:
			for key, inner := range value {
				walk(keys, at+"."+key, inner)
			}
		case []any:
			for _, inner := range value {
				walk(keys, at+"[]", inner)
			}
		}
	}
	keysOf := func(data []byte) map[string]bool {
		var value any
		must(t, json.Unmarshal(data, &value))
		keys := map[string]bool{}
		walk(keys, "", value)
		return keys
	}
	kept := keysOf(now)
	for key := range keysOf(was) {
		if !kept[key] {
			t.Errorf("the JSON no longer has %s", key)
		}
	}
}

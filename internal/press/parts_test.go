package press

import (
	"fmt"
	"reflect"
	"strings"
	"testing"

	"iap/internal/browser"
	"iap/internal/diag"
	"iap/internal/render"
	"iap/internal/testkit/pdftest"
	"iap/internal/testkit/plantest"
)

func TestPrintingInPartsChangesNoPageOrLink(t *testing.T) {
	var roster strings.Builder
	roster.WriteString("-- 211.csv --\nid,leader\n")
	for n := range 70 {
		fmt.Fprintf(&roster, "Engine %d,Leader %d\n", n, n)
	}
	p := plantest.Plan(t, branches+roster.String())
	pages := render.New(p.Incident, new(diag.List)).Period(p, render.Options{PDFs: true})
	b := browser.New("")
	t.Cleanup(b.Close)

	type content struct {
		Text  []string
		Sizes []pdftest.Size
		Links []pdftest.Link
	}
	printAll := func() (byPath map[string]content, extras []byte) {
		set := &Set{Plan: p, Pages: pages}
		if err := set.PrintAll(t.Context(), b); err != nil {
			t.Fatal(err)
		}
		files, err := set.Files()
		if err != nil {
			t.Fatal(err)
		}
		byPath = map[string]content{}
		for _, file := range files {
			data := file.Bytes()
			byPath[file.Path] = content{pdftest.Text(t, data), pdftest.Info(t, data).Sizes, pdftest.MergedLinks(t, data)}
		}
		return byPath, set.Extras[0].Doc.Bytes()
	}
	whole, _ := printAll()
	usual := partSheets
	t.Cleanup(func() { partSheets = usual })
	partSheets = 3
	inParts, extras := printAll()

	if producer := pdftest.Info(t, extras).Fields["Producer"]; producer != "iap" {
		t.Errorf("the extras were made by %q, so they were not joined from parts", producer)
	}
	if len(whole["211.pdf"].Text) <= partSheets || len(whole["packets/division-a.pdf"].Links) == 0 {
		t.Fatal("the roster must be longer than a part, and the packets must have links")
	}
	for path, want := range whole {
		if got := inParts[path]; !reflect.DeepEqual(got, want) {
			t.Errorf("printed in parts, %s is\n%v\nwant\n%v", path, got, want)
		}
	}
}

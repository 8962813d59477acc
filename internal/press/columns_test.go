package press_test

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	"iap/internal/browser"
	"iap/internal/diag"
	"iap/internal/press"
	"iap/internal/render"
	"iap/internal/testkit/pdftest"
	"iap/internal/testkit/plantest"
)

// grid returns a forecast in which each value names its own row and hour. Every third cell is empty.
func grid(rows, hours int) (text string, values int) {
	var b strings.Builder
	b.WriteString("Hour        ")
	for hour := range hours {
		fmt.Fprintf(&b, "h%02d     ", hour)
	}
	for row := range rows {
		fmt.Fprintf(&b, "\nRow %02d......", row)
		for hour := range hours {
			if (row+hour)%3 == 0 {
				b.WriteString("        ")
				continue
			}
			fmt.Fprintf(&b, "r%02dh%02d  ", row, hour)
			values++
		}
	}
	return b.String() + "\n", values
}

func TestWideColumnsKeepTheirLabelsAndHeads(t *testing.T) {
	split, inSplit := grid(70, 30)
	turned, inTurned := grid(3, 15)
	p := plantest.Plan(t, "-- 208.md --\n"+split+"-- attachments/wide.txt --\n"+turned)
	b := browser.New("")
	t.Cleanup(b.Close)
	doc := render.New(p.Incident, &diag.List{}).Period(p, render.Options{}).FormsDocument(p.Pages, false)
	printed, err := press.Document(t.Context(), b, p, doc, nil)
	if err != nil || len(printed.Diags) > 0 {
		t.Fatal(err, printed)
	}
	file := printed.Doc.Bytes()
	if sizes := pdftest.Info(t, file).Sizes; sizes[0].W > sizes[0].H || sizes[len(sizes)-1].W < sizes[len(sizes)-1].H {
		t.Errorf("only the free page should be on its side: %v", sizes)
	}
	value := regexp.MustCompile(`r(\d\d)(h\d\d)`)
	found := 0
	for _, page := range pdftest.Text(t, file) {
		heads := ""
		for line := range strings.Lines(page) {
			if strings.Contains(line, "Hour") {
				heads = line
			}
			for _, m := range value.FindAllStringSubmatchIndex(line, -1) {
				found++
				row, hour := line[m[2]:m[3]], line[m[4]:m[5]]
				// pdftotext places words only to within a few characters.
				if off := strings.Index(heads, hour) - m[0]; !strings.Contains(heads, hour) || max(off, -off) > 3 || !strings.Contains(line, "Row "+row) {
					t.Fatalf("a value has lost its label or its column:\n%s%s", heads, line)
				}
			}
		}
	}
	if found != inSplit+inTurned {
		t.Errorf("%d of %d values are on paper", found, inSplit+inTurned)
	}
}

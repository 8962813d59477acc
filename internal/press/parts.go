package press

import (
	"encoding/json"
	"fmt"

	"iap/internal/browser"
	"iap/internal/pdf"
	"iap/internal/plan"
)

// partSheets is the most sheets that the browser prints at a time, where it has the choice. Tests lower it.
var partSheets = 100

func isLong(spans []plan.Span) bool { return layout{Pages: spans}.total() > partSheets }

// partScripts returns the script that sets up each part of a long document, and nil for a short one.
func partScripts(report json.RawMessage) []string {
	var sheets layout
	if json.Unmarshal(report, &sheets) != nil || sheets.Parts < 2 {
		return nil
	}
	var scripts []string
	for n := range sheets.Parts {
		scripts = append(scripts, fmt.Sprintf("window.iapShowPart(%d)", n))
	}
	return scripts
}

// openResult returns what the browser printed as one document.
func openResult(result browser.Result) (*pdf.Doc, error) {
	if result.Parts == nil {
		return pdf.OpenPrint(result.PDF)
	}
	// A packet's contents link into the plan, which is another print.
	joined := pdf.Assembly{KeepLooseLinks: true}
	for _, data := range result.Parts {
		part, err := pdf.OpenPrint(data)
		if err != nil {
			return nil, err
		}
		for n := range part.Sizes() {
			joined.Pages = append(joined.Pages, pdf.Page{From: part, Number: n + 1})
		}
	}
	data, err := pdf.Assemble(joined)
	if err != nil {
		return nil, err
	}
	return pdf.OpenPrint(data)
}

// Package press makes a period's PDFs: it prints the plan once, stamps the outside PDFs in, and
// cuts the packets and single forms from the result.
package press

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"slices"

	"iap/internal/browser"
	"iap/internal/diag"
	"iap/internal/pdf"
	"iap/internal/plan"
	"iap/internal/render"
	"iap/internal/source/overlay"
)

// Print is a printed document, and where its pages fell.
type Print struct {
	Doc   *pdf.Doc
	Spans []plan.Span
	// Diags warn of what did not fit its sheet.
	Diags diag.List
}

// layout is what the theme's paper script reports, as window.iapReady.
type layout struct {
	Pages   []plan.Span `json:"pages"`
	Figures []struct {
		Stem       string
		Sheet      int
		PDFPage    int
		X, Y, W, H float64
	} `json:"figures"`
	// Overflows are the stems of the pages on which something sticks out.
	Overflows []string `json:"overflows"`
	// Parts is how many parts it is to be printed in. A team's copy of an older theme does not say.
	Parts int `json:"parts"`
}

func (l layout) total() int {
	if len(l.Pages) == 0 {
		return 0
	}
	last := l.Pages[len(l.Pages)-1]
	return last.First + last.Count - 1
}

const ownLook = "if the incident has its own themes or layouts folder, try without it"

// Document prints pages of a plan. laidOut, if not nil, is told where they fall before the slow part begins.
func Document(ctx context.Context, b *browser.Browser, p *plan.Plan, doc render.Document, laidOut func([]plan.Span)) (*Print, error) {
	if b == nil {
		return nil, errors.New("there is no browser to print with")
	}
	// Tags and bookmarks would not survive being joined.
	if !doc.Tagged {
		doc = doc.InPartsOf(partSheets)
	}
	var sheets layout
	result, err := b.Print(ctx, browser.Job{Files: doc.Files, Page: doc.Page, Tagged: doc.Tagged, Parts: partScripts, OnReport: func(report json.RawMessage) {
		if json.Unmarshal(report, &sheets) == nil && laidOut != nil {
			laidOut(sheets.Pages)
		}
	}})
	if err != nil {
		return nil, err
	}
	printed, err := openResult(result)
	if err != nil {
		return nil, fmt.Errorf("the browser made a PDF that cannot be read: %w", err)
	}
	if got := len(printed.Sizes()); got != sheets.total() {
		return nil, fmt.Errorf("the browser printed %d pages where %d were laid out, so the page numbers would be wrong; %s", got, sheets.total(), ownLook)
	}
	print := &Print{Spans: sheets.Pages}
	for _, stem := range sheets.Overflows {
		at := diag.At(p.Period.File)
		if page := pageOf(p, stem); page != nil && len(page.Files) > 0 {
			at = diag.At(page.Files[0])
		}
		hint := "look at it in the PDF before you copy it; shortening its longest entry or heading may make it fit"
		if hasOwnLook(p) {
			hint += "; " + ownLook
		}
		print.Diags.Warn(at, diag.Overflow, "part of "+stem+" does not fit its sheet", hint)
	}
	print.Doc, err = stamp(printed, p, sheets)
	return print, err
}

// hasOwnLook reports whether the incident has templates or a theme that could be the cause of a bad layout.
func hasOwnLook(p *plan.Plan) bool {
	return p.Incident != nil && len(overlay.Files(p.Incident.FS, "layouts"))+len(overlay.Files(p.Incident.FS, "themes")) > 0
}

func pageOf(p *plan.Plan, stem string) *plan.Page {
	if stem == p.Cover.Stem {
		return p.Cover
	}
	return p.Page(stem)
}

func stamp(printed *pdf.Doc, p *plan.Plan, sheets layout) (*pdf.Doc, error) {
	var overlays []pdf.Overlay
	for _, box := range sheets.Figures {
		if page := pageOf(p, box.Stem); page != nil && page.Figure != nil && page.Figure.PDF != nil {
			overlays = append(overlays, pdf.Overlay{Page: box.Sheet, From: page.Figure.PDF, FromPage: box.PDFPage, X: box.X, Y: box.Y, W: box.W, H: box.H})
		}
	}
	return printed.Stamp(overlays)
}

// Sheets returns the sheets of the page with a stem, if the print has it.
func (p *Print) Sheets(stem string) []pdf.Page {
	i := slices.IndexFunc(p.Spans, func(span plan.Span) bool { return span.Stem == stem })
	if i < 0 {
		return nil
	}
	sheets := make([]pdf.Page, p.Spans[i].Count)
	for n := range sheets {
		sheets[n] = pdf.Page{From: p.Doc, Number: p.Spans[i].First + n}
	}
	return sheets
}

// Reopen returns a print that was stored.
func Reopen(data []byte, spans []plan.Span) (*Print, error) {
	doc, err := pdf.OpenToCut(data)
	return &Print{Doc: doc, Spans: spans}, err
}

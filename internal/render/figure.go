package render

import (
	"html/template"
	"strings"

	"iap/internal/figure"
	"iap/internal/plan"
)

func (s *Pages) figureData(page *plan.Page) Figure {
	fig := page.Figure
	data := Figure{Context: s.context, Entry: s.entry(page), IsMap: page.Section == plan.Maps, Image: page.Image,
		SVG: template.HTML(fig.Map.SVG + strings.Join(fig.Map.More, "")), Problem: fig.Problem, Sheets: len(fig.Sheets)}
	for _, asset := range page.Assets {
		if asset.Original {
			data.Originals = append(data.Originals, asset.Path)
		}
	}
	if fig.File.Path != "" {
		data.Credit = fig.Credit.String() // A drawn sheet has it in its own collar.
	}
	if fig.IsDrawn() {
		data.SheetPDF = data.Entry.PDF
	}
	if fig.PDF != nil {
		data.PDF = data.Originals[0]
	}
	if len(fig.Sheets) > 0 {
		data.W, data.H = fig.Sheets[0].W, fig.Sheets[0].H
	}
	for _, point := range fig.Map.Points {
		data.Points = append(data.Points, Point{Name: point.Name, Kind: point.Kind, LatLong: point.At.String(),
			USNG: point.At.USNG(), Notes: point.Description, Href: template.URL("geo:" + point.At.Decimal())})
	}
	return data
}

// figureSheets returns a frame for each sheet of a map or attachment. An outside PDF's pages are
// stamped into theirs after printing.
func (s *Pages) figureSheets(page *plan.Page) []PaperPage {
	data := s.figureData(page)
	var pages []PaperPage
	add := func(template string, size string) {
		pages = append(pages, PaperPage{Stem: page.Stem, Size: size, Numbering: "plan", HTML: s.run(template, data, len(data.SVG)+2048)})
	}
	drawings := append([]string{page.Figure.Map.SVG}, page.Figure.Map.More...)
	for i, sheet := range page.Figure.Sheets {
		if page.Figure.IsDrawn() {
			data.SVG = template.HTML(drawings[i])
		}
		data.Sheet = i + 1
		data.W, data.H = sheet.W, sheet.H
		data.Sized = sheet.Sized
		data.Percent = sheet.Percent(page.Figure.Paper)
		data.TooSmall = sheet.Sized && data.Percent < figure.SmallestPercent
		add("figure-sheet.html", sizeName(page.Figure.Paper, sheet.Landscape))
	}
	if data.Problem != "" {
		add("figure-sheet.html", s.portrait())
	}
	if len(data.Points) > 0 && !page.Figure.Map.Listed {
		add("figure-points.html", s.portrait())
	}
	return pages
}

package press

import (
	"iap/internal/pdf"
	"iap/internal/plan"
)

// mapSheets returns the sheets of a drawn map, the first of them georeferenced. It returns nil if
// no print in the set has the map as it is drawn today.
func (s *Set) mapSheets(page *plan.Page) []pdf.Page {
	for _, sheets := range [][]pdf.Page{s.Whole.Sheets(page.Stem), s.extraSheets(page.Stem)} {
		if len(sheets) == 0 {
			continue
		}
		if placed, ok := sheets[0].Georeferenced(page.Figure.Map.Place); ok {
			sheets[0] = placed
			return sheets
		}
	}
	return nil
}

// needsOwnPrint reports whether a page's own PDF cannot be cut from what the set has, or from the plan once that is printed.
func (s *Set) needsOwnPrint(page *plan.Page) bool {
	if page.InPlan {
		// A plan that an earlier release issued may have framed its maps differently.
		return s.Whole != nil && page.Figure.IsDrawn() && s.mapSheets(page) == nil
	}
	return s.extraSheets(page.Stem) == nil
}

// alone returns a page as a copy of its own.
func (s *Set) alone(page *plan.Page) Copy {
	part := s.part(page)
	if page.Figure.IsDrawn() {
		if sheets := s.mapSheets(page); sheets != nil {
			part.Sheets = sheets
		}
	}
	return Copy{part}
}

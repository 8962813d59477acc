package press

import (
	"slices"
	"strings"

	"iap/internal/pdf"
	"iap/internal/plan"
	"iap/internal/render"
)

// Copy is what one person is handed: the full plan, or a unit's packet.
type Copy []Part

// Part is a page of a copy, on its sheets.
type Part struct {
	// ID is where links to it lead. Replaces names the full plan's page that it stands in for in a packet.
	ID, Replaces string
	Title        string
	Sheets       []pdf.Page
	// Front starts it on a front side when both sides are printed. Back makes it the outside back page.
	Front, Back bool
}

// FullPlan returns the whole plan as a copy.
func (s *Set) FullPlan() Copy {
	var parts Copy
	for _, span := range s.Whole.Spans {
		part := Part{ID: span.Stem, Sheets: s.Whole.Sheets(span.Stem)}
		if page := s.Plan.Page(span.Stem); page != nil {
			part = s.part(page)
		}
		parts = append(parts, part)
	}
	return parts
}

func (s *Set) part(page *plan.Page) Part {
	sheets := s.extraSheets(page.Stem)
	if page.InPlan {
		sheets = s.Whole.Sheets(page.Stem)
	}
	return Part{ID: page.Stem, Title: strings.TrimSpace(page.Label() + " " + page.Name()), Sheets: sheets,
		Front: page.ID() == "204", Back: page.Back}
}

// Packet returns a unit's packet, after PrintAll.
func (s *Set) Packet(a *plan.Assignment) Copy {
	cover, contents := render.PacketIDs(a)
	parts := Copy{
		{ID: cover, Replaces: s.Plan.Cover.Stem, Title: "Cover", Sheets: s.extraSheets(cover)},
		{ID: contents, Replaces: render.ContentsID, Title: "Contents", Sheets: s.extraSheets(contents)},
	}
	for _, page := range s.Plan.Pages {
		if s.Plan.InPacket(a, page) {
			parts = append(parts, s.part(page))
		}
	}
	// The log is torn off and handed back, so it has a sheet of its own.
	log := Part{ID: logStem, Title: "ICS 214 Activity Log", Sheets: s.extraSheets(logStem), Front: true}
	at := len(parts)
	if parts[at-1].Back {
		at--
	}
	return slices.Insert(parts, at, log)
}

// assembly gives the copy bookmarks, and makes its Contents and Next links lead to its own pages.
func (c Copy) assembly() pdf.Assembly {
	a := pdf.Assembly{Aliases: map[string]string{}}
	for i, part := range c {
		if len(part.Sheets) == 0 {
			continue
		}
		a.Bookmarks = append(a.Bookmarks, pdf.Bookmark{Title: part.Title, Page: len(a.Pages) + 1})
		a.Pages = append(a.Pages, part.Sheets...)
		if part.Replaces != "" {
			a.Aliases[part.Replaces] = part.ID
		}
		if i > 0 {
			a.Aliases["after-"+c[i-1].ID] = part.ID
		}
	}
	return a
}

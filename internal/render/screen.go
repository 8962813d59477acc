package render

import (
	"html/template"
	"slices"
	"strings"

	"iap/internal/disk"
	"iap/internal/plan"
)

// screenPage is a page's content, without its frame.
type screenPage struct {
	Entry
	// page is nil for the period's own page, and for the page of changes.
	page          *plan.Page
	changes, body template.HTML
}

// screenPages returns the period's pages for the screen, its search data and its offline copy.
func (s *Pages) screenPages() []disk.File {
	listing := s.listing()
	pages := s.screenContent(listing)
	nav := newNavigation(s.run("nav.html", listing, 4096))
	head := s.run("head.html", listing.Frame, 1024)
	bar := s.run("bar.html", listing.Frame, 2048)

	var files []disk.File
	for i, p := range pages {
		screen := Screen{Frame: listing.Frame, Title: strings.TrimSpace(p.Label + " " + p.Name),
			Head: head, Bar: bar, Nav: nav.at(p.Href), Changes: p.changes, Body: p.body}
		if p.page != nil {
			screen.Page = p.Entry
			screen.Previous = &pages[i-1].Entry
		}
		if i < len(s.plan.Pages) {
			screen.Next = &pages[i+1].Entry
		}
		size := len(screen.Head) + len(screen.Bar) + len(screen.Nav) + len(p.changes) + len(p.body) + 2048
		files = append(files, disk.File{Path: p.Href, Data: s.execute("page.html", screen, size, &s.Diags)})
	}
	// The search and the offline copy travel, so even the Planning Section's own leave out confidential forms.
	crews := s
	if p := s.plan.ForCrews(); p != s.plan {
		own := *s
		own.plan = p
		crews = &own
		listing = crews.listing()
		pages = crews.screenContent(listing)
	}
	search := crews.searchJSON(listing)
	files = append(files, disk.File{Path: "search.js", Data: globalScript("iapSearch", search)})
	if !s.SkipJoined {
		files = append(files, disk.File{Path: "offline.html", Data: crews.offline(listing, pages, search)})
	}
	return files
}

// screenContent returns the period's own page, then the plan's pages, then the page of changes.
func (s *Pages) screenContent(listing Listing) []screenPage {
	own := func(stem, name string, body template.HTML) screenPage {
		return screenPage{Entry: Entry{Stem: stem, Href: stem + ".html", Name: name}, body: body}
	}
	pages := []screenPage{own("index", "Cover and contents", s.periodBody(listing))}
	// plan.Pages has the same order: the plan's pages, and then the other forms.
	for i, entry := range slices.Concat(listing.Plan, listing.Others) {
		page := s.plan.Pages[i]
		var body template.HTML
		if page.Form == nil {
			body = s.figureBody(s.screenFigure(page))
		} else {
			body = s.withGlance(page, s.bodies[page])
		}
		pages = append(pages, screenPage{entry, page, s.pageChanges(page), body})
	}
	if listing.HasChanges {
		pages = append(pages, own("changes", "What changed", s.changesBody()))
	}
	return pages
}

func (s *Pages) periodBody(listing Listing) template.HTML {
	return s.run("period.html", listing, len(listing.Cover)+len(s.plan.Pages)*256+2048)
}

func (s *Pages) figureBody(figure ScreenFigure) template.HTML {
	return s.run("figure.html", figure, len(figure.SVG)+2048)
}

func (s *Pages) frame() Frame {
	frame := Frame{Context: s.context, Root: "../", Assets: s.assetRoot() + "assets/", Folder: s.Share, HasChanges: true}
	if s.Share != "" {
		frame.Root = "../../"
	}
	if s.PDFs {
		frame.PDF = s.PlanPDF()
	}
	if page := s.plan.First("206"); page != nil {
		entry := s.entry(page)
		frame.Medical = &entry
	}
	return frame
}

func (s *Pages) listing() Listing {
	listing := Listing{Frame: s.frame(), Cover: s.bodies[s.plan.Cover], SaveAs: s.saveAs()}
	if s.plan.Cover.Figure != nil {
		listing.OwnCover = s.figureData(s.plan.Cover).PDF
	}
	for _, page := range s.plan.Pages {
		if page.InPlan {
			listing.Plan = append(listing.Plan, s.entry(page))
		} else {
			listing.Others = append(listing.Others, s.entry(page))
		}
	}
	listing.PlanGroups, listing.OtherGroups = groupEntries(listing.Plan), groupEntries(listing.Others)
	return listing
}

// medicalHref returns the medical plan's file, or "".
func (s *Pages) medicalHref() string {
	if medical := s.frame().Medical; medical != nil {
		return medical.Href
	}
	return ""
}

package render

import (
	"html/template"
	"slices"
	"strings"
	"sync"

	"iap/internal/plan"
)

// screenPage is a page's content, without its frame.
type screenPage struct {
	Entry
	// page is nil for the period's own page, and for the page of changes.
	page          *plan.Page
	changes, body template.HTML
}

// screenFiles returns the period's pages for the screen.
func (s *Pages) screenFiles() []lazyFile {
	listing := s.listing()
	pages := s.screenPages(listing)
	nav := newNavigation(s.run("nav.html", listing, 4096))
	head := s.run("head.html", listing.Frame, 1024)
	bar := s.run("bar.html", listing.Frame, 2048)

	framed := func(i int) []byte {
		p := s.withContent(pages[i], listing)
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
		return s.execute("page.html", screen, size, &s.Diags)
	}
	var files []lazyFile
	for i, p := range pages {
		files = append(files, lazyFile{p.Href, func() []byte { return framed(i) }})
	}
	return files
}

// travelingFiles returns the search data and the offline copy. They get passed on, so even the
// Planning Section's own leave out confidential forms.
func (s *Pages) travelingFiles() []lazyFile {
	crews := s
	if p := s.plan.ForCrews(); p != s.plan {
		own := *s
		own.plan = p
		own.screens = map[string]screenPage{}
		crews = &own
	}
	listing := crews.listing()
	search := sync.OnceValue(func() []byte { return crews.searchJSON(listing) })
	return []lazyFile{
		{"search.js", func() []byte { return globalScript("iapSearch", search()) }},
		{"offline.html", func() []byte { return crews.offline(listing, search()) }},
	}
}

// screenPages lists the period's own page, then the plan's pages, then the page of changes. They have no content yet.
func (s *Pages) screenPages(listing Listing) []screenPage {
	own := func(stem, name string) screenPage {
		return screenPage{Entry: Entry{Stem: stem, Href: stem + ".html", Name: name}}
	}
	pages := []screenPage{own("index", "Cover and contents")}
	// plan.Pages has the same order: the plan's pages, and then the other forms.
	for i, entry := range slices.Concat(listing.Plan, listing.Others) {
		pages = append(pages, screenPage{Entry: entry, page: s.plan.Pages[i]})
	}
	if listing.HasChanges {
		pages = append(pages, own("changes", "What changed"))
	}
	return pages
}

// withContent returns one of screenPages with its body and its changes.
func (s *Pages) withContent(p screenPage, listing Listing) screenPage {
	if made, ok := s.screens[p.Stem]; ok {
		return made
	}
	switch {
	case p.page == nil && p.Stem == "index":
		p.body = s.periodBody(listing)
	case p.page == nil:
		p.body = s.changesBody()
	case p.page.Form == nil:
		p.body = s.figureBody(s.screenFigure(p.page))
	default:
		p.body = s.withGlance(p.page, s.body(p.page))
	}
	if p.page != nil {
		p.changes = s.pageChanges(p.page)
	}
	s.screens[p.Stem] = p
	return p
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

package render

import (
	"html/template"
	"slices"
	"strings"

	"iap/internal/disk"
	"iap/internal/plan"
)

// screenPages returns the period's pages for the screen.
func (s *Site) screenPages() []disk.File {
	listing := s.listing()
	frame := Screen{Context: s.context, Root: "../", Assets: s.assetRoot() + "assets/", Folder: s.Share, PDF: listing.PDF,
		Nav: s.run("nav.html", listing, 8192), HasChanges: listing.HasChanges}
	if s.Share != "" {
		frame.Root = "../../"
	}
	entries := slices.Concat([]Entry{{Href: "index.html", Name: "Cover and contents"}}, listing.Plan, listing.Others)
	if i := slices.IndexFunc(entries, func(e Entry) bool { return e.Form == "206" }); i >= 0 {
		frame.Medical = &entries[i]
	}

	var files []disk.File
	for i, entry := range entries {
		screen := frame
		screen.Title = strings.TrimSpace(entry.Label + " " + entry.Name)
		if i+1 < len(entries) {
			screen.Next = &entries[i+1]
		}
		if i == 0 {
			screen.Body = s.run("period.html", listing, len(listing.Cover)+len(frame.Nav)*2)
		} else {
			page := s.plan.Pages[i-1]
			screen.Page, screen.Previous, screen.Body, screen.Changes = entry, &entries[i-1], s.screenBody(page), s.pageChanges(page)
		}
		files = append(files, s.screenFile(entry.Href, screen))
	}
	if listing.HasChanges {
		frame.Title, frame.Body, frame.Next = "What changed", s.changesBody(), &entries[0]
		files = append(files, s.screenFile("changes.html", frame))
	}
	return files
}

func (s *Site) listing() Listing {
	listing := Listing{Context: s.context, Cover: s.bodies[s.plan.Cover], HasChanges: true}
	if s.PDFs {
		listing.PDF = s.PlanPDF()
	}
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
	return listing
}

func (s *Site) screenBody(page *plan.Page) template.HTML {
	if page.Form == nil {
		return s.run("figure.html", s.figureData(page), len(page.Figure.Map.SVG)+2048)
	}
	return s.bodies[page]
}

// screenFile puts a page in its frame, and marks its entry in the navigation.
func (s *Site) screenFile(name string, screen Screen) disk.File {
	href := `href="` + name + `"`
	screen.Nav = template.HTML(strings.Replace(string(screen.Nav), href, href+` aria-current="page"`, 1))
	return disk.File{Path: name, Data: s.execute("page.html", screen, len(screen.Body)+len(screen.Nav)+len(screen.Changes)+4096, &s.Diags)}
}

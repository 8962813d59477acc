package render

import (
	"encoding/base64"
	"fmt"
	"html/template"
	"net/http"

	"iap/internal/plan"
)

// Sheets returns one page of a plan as it prints, in a document of its own. It renders no other page,
// so the editor can show it after every save. The page may be a shortened copy of the plan's.
func (r *Renderer) Sheets(p *plan.Plan, page *plan.Page) []byte {
	s := r.newPages(p, Options{})
	if page.Form != nil && page.Stem == p.Cover.Stem {
		s.bodies[page] = s.bodies[p.Cover]
	}
	pages := s.paperPages(page)
	for i := range pages {
		pages[i].Numbering = "none" // Its place in the plan is not known.
	}
	// A PDF is stamped into the printed plan afterward, so here its frames take pictures of its pages.
	for i, picture := range s.pagePictures(page) {
		pages[i].HTML += pictureStyle(i, picture)
	}
	document := s.document(pages, 0, "")
	if s.Diags.HasErrors() {
		return []byte("<!doctype html><title>Error</title><pre>" + template.HTMLEscapeString(s.Diags.String()) + "</pre>")
	}
	return append(document, "<style>.how-to-print, .separately { display: none !important }</style>"...)
}

func pictureStyle(i int, picture PagePicture) template.HTML {
	address := "data:" + http.DetectContentType(picture.data) + ";base64," + base64.StdEncoding.EncodeToString(picture.data)
	return template.HTML(fmt.Sprintf(`<style>[data-pdf-page="%d"] > .figure-body { background: url("%s") center / contain no-repeat }</style>`, i+1, address))
}

package public

import (
	"slices"

	"iap/internal/diag"
	"iap/internal/form"
	"iap/internal/plan"
)

// A picture or a PDF cannot be searched for a phone number, so it goes out only on somebody's word.

// isMarked reports whether the page's own file says public = true.
func isMarked(page *plan.Page) bool {
	return page.Form.Public || page.Form.Get("public").Text == form.Yes
}

// mayShow reports whether a page may show a file. A map or an attachment has its own mark, which decides.
func (w *withholder) mayShow(page *plan.Page, file string) bool {
	public, isFigure := w.figures[file]
	return (public || !isFigure && isMarked(page)) && !w.hasSecret(file)
}

// ownCover puts the plain cover in the place of a team's own.
func (w *withholder) ownCover() {
	cover := w.Cover
	if cover.Figure == nil || w.mayShow(cover, cover.Figure.File.Path) {
		return
	}
	w.note(diag.At(cover.Figure.File.Path), "the team's own cover, which is not marked public")
	cover.Figure = nil
	cover.Assets = slices.DeleteFunc(cover.Assets, func(a plan.Asset) bool { return a.Original })
	delete(cover.Form.Values, "pdf")
}

func (w *withholder) pictures(page *plan.Page) {
	for name, file := range page.Pictures {
		if !w.mayShow(page, file.Path) || w.hasSecret(name) {
			page.Assets = slices.DeleteFunc(page.Assets, func(a plan.Asset) bool { return a.Path == page.Shown[name] })
			delete(page.Pictures, name)
			delete(page.Shown, name)
		}
	}
	for _, field := range page.Form.Def.AllFields() {
		v := page.Form.Values[field.Key]
		if _, shown := page.Pictures[v.Text]; field.Kind == form.Image && v.Text != "" && !shown {
			w.note(v.Pos, markNames[pictureMark])
			page.Form.Values[field.Key] = form.Value{Text: pictureMark, Pos: v.Pos}
		}
	}
}

// figure withholds from the title that a map drawn from data has within it.
func (w *withholder) figure(page *plan.Page) {
	fig := page.Figure
	if title := w.text(fig.Title, diag.Pos{}); title != fig.Title {
		if fig.Title = title; fig.Map.SVG != "" {
			fig.Sheets = nil
			fig.Prepare(page.Stem, &diag.List{})
		}
	}
}

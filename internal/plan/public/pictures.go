package public

import (
	"slices"

	"iap/internal/diag"
	"iap/internal/figure"
	"iap/internal/form"
	"iap/internal/plan"
)

// A picture or a PDF cannot be searched for a phone number, so it goes out only if it is marked public.

// mayShow reports whether a page may show a file. A map or an attachment has its own mark, which decides.
func (w *withholder) mayShow(page *plan.Page, file string) bool {
	public, isFigure := w.figures[file]
	return (public || !isFigure && page.Form.SaysPublic()) && !w.hasSecret(file)
}

// closedCover empties a cover that says public = false. A plan must have a cover, so the plain one stands in.
func (w *withholder) closedCover() {
	cover := w.Cover
	if !cover.Form.SaysNotPublic() {
		return
	}
	w.note(placeOf(w.Plan, cover), "all that is typed for the cover, which says public = false")
	empty := form.New(cover.Form.Def, cover.Form.Stem)
	empty.Pos = cover.Form.Pos
	cover.Form = empty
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

// pictures leaves a page only the pictures that it may show, and that a part of it which stays does show.
func (w *withholder) pictures(page *plan.Page) {
	named := map[string]bool{}
	for _, ref := range page.Refs() {
		named[ref.Target] = true
	}
	for _, field := range page.Form.Def.AllFields() {
		named[page.Form.Values[field.Key].Text] = true
	}
	for name, file := range page.Pictures {
		if !named[name] || !w.mayShow(page, file.Path) || w.hasSecret(name) {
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

// figure redraws a map that is made from data, with its labels withheld from.
// The data files do not go out, because they hold more than the sheet shows.
func (w *withholder) figure(page *plan.Page) {
	fig := page.Figure
	fig.Title = w.text(fig.Title, diag.Pos{})
	for _, text := range []*string{&fig.Credit.By, &fig.Credit.At, &fig.Credit.Source} {
		*text = w.text(*text, fig.Pos)
	}
	if fig.File.Path != "" {
		return
	}
	if fig.Problem != "" {
		fig.Problem = figure.HiddenProblem
	}
	for _, file := range fig.Sources() {
		w.note(diag.At(file.Path), "the file itself; the sheet that is drawn from it goes out")
	}
	page.Assets = slices.DeleteFunc(page.Assets, func(a plan.Asset) bool { return a.Original })
	fig.Withhold = w.text
	fig.Sheets = nil
	fig.Load(page.Stem, &diag.List{}) // now, so that what it withholds is listed
	for _, file := range fig.Restricted {
		w.note(diag.At(file), "the features that the data does not mark as public")
	}
}

// drawsOnPrivateMap reports whether one of a map's layers is also a map of its own that is not marked public.
func drawsOnPrivateMap(page *plan.Page, all []*plan.Page) bool {
	return page.Figure != nil && slices.ContainsFunc(all, func(other *plan.Page) bool {
		if other.Figure == nil || other.Public {
			return false
		}
		sources := other.Figure.Sources()
		return len(sources)-len(other.Figure.Parts) == 1 && slices.Contains(page.Files, sources[0].Path)
	})
}

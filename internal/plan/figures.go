package plan

import (
	"cmp"
	"fmt"
	"path"
	"slices"
	"strings"

	"iap/internal/diag"
	"iap/internal/figure"
	"iap/internal/figure/basemap"
	"iap/internal/figure/geodata"
	"iap/internal/form"
	"iap/internal/source/keys"
	"iap/internal/source/toml"
)

// loadFigures makes a page of each map and attachment. The .toml files come first, as they can
// make other files their layers.
func (l *loader) loadFigures() {
	l.loadOwnCover()
	var pages []*Page
	for _, file := range l.folder.files {
		if l.inFigureFolder(file) && hasExt(file, ".toml") && !l.folder.used[file] {
			pages = append(pages, l.describedFigures(file)...)
		}
	}
	for _, file := range l.folder.files {
		if l.inFigureFolder(file) && !l.folder.used[file] && l.canBeFigure(file) {
			pages = append(pages, l.withOwnFile(l.figurePage(file), file))
		}
	}
	l.skipMapLitter()
	pages = append(pages, l.unreadableMaps()...)
	slices.SortStableFunc(pages, func(a, b *Page) int { return naturalCompare(a.Stem, b.Stem) })
	for _, page := range pages {
		l.add(page)
	}
	l.markBackPage()
}

func (l *loader) inFigureFolder(file string) bool {
	section := l.folder.section(file)
	return section == Maps || section == Attachments
}

func (l *loader) figurePage(file string) *Page {
	section := l.folder.section(file)
	if section != Maps {
		section = Attachments
	}
	fig := &figure.Figure{Paper: l.Incident.Paper, Pos: diag.At(file)}
	fig.Clock = l.Incident.Clock
	return &Page{Stem: section.stem(stemOf(file)), Title: Words(stemOf(file)), Section: section, Figure: fig}
}

// withFile gives a page a PDF, a picture, a GeoTIFF or a layer of map data.
func (l *loader) withFile(page *Page, name string) *Page {
	page.Figure.Title = page.Title
	switch {
	case basemap.IsTIFF(name):
		l.withBase(page, name)
	case geodata.Is(name):
		page.Figure.Layers = append(slices.Clip(page.Figure.Layers), l.readFor(page, name))
	default:
		page.Figure.File = l.readFor(page, name)
	}
	if hasExt(name, ".shp") {
		l.withParts(page, name, geodata.ShapefileParts...)
	}
	return page
}

func (l *loader) readFor(page *Page, name string) figure.File {
	file, ok := l.folder.read(name)
	page.Files = append(slices.Clip(page.Files), name)
	if !ok {
		page.Figure.Problem = name + " could not be read"
	}
	return file
}

// describedFigures reads a NAME.toml, and returns the pages that it describes.
func (l *loader) describedFigures(sidecar string) []*Page {
	page := l.figurePage(sidecar)
	page.Files = []string{sidecar}
	var layers []form.Value
	var base *toml.Node
	fig := page.Figure
	unplaced := readSettings(l.Incident.FS, sidecar, func(root *toml.Node, top diag.Pos) {
		fig.Pos = top
		keys.Table{
			"title": keys.Text(&page.Title), "units": form.Values(&page.Units), "public": keys.Bool(&page.Public),
			"paper": keys.OneOf(&fig.Paper, figure.Papers...), "orientation": keys.OneOf(&fig.Orientation, "portrait", "landscape"),
			"layers": form.Values(&layers), "base": keys.Node(&base), "crs": keys.Text(&fig.CRS),
			"extent": keys.List(&fig.Extent), "ignore": form.Values(&page.Ignore),
			"label": keys.List(&fig.Label), "category": keys.List(&fig.Category),
			"prepared_by": keys.Text(&fig.Credit.By), "prepared_at": keys.Text(&fig.Credit.At), "source": keys.Text(&fig.Credit.Source),
		}.Read(root, &l.Diags)
		posOf := func(key string) diag.Pos {
			if node := root.Get(key); node != nil {
				return node.Pos
			}
			return top
		}
		fig.ExtentPos = posOf("extent")
		fig.LabelPos = posOf("label")
		fig.CategoryPos = posOf("category")
		fig.Credit.At = l.preparedAt(fig.Credit.At, posOf("prepared_at"))
	}, &l.Diags)
	l.folder.unplaced = append(l.folder.unplaced, unplaced...)

	own := slices.DeleteFunc(slices.Clone(l.folder.files), func(file string) bool {
		return path.Dir(file) != path.Dir(sidecar) || !l.canBeFigure(file) ||
			!strings.EqualFold(stemOf(file), stemOf(sidecar)) && !strings.EqualFold(path.Base(file), stemOf(sidecar))
	})
	l.folder.used[sidecar] = len(own) > 0 || len(layers) > 0 || base != nil || unplaced != nil
	if len(layers) > 0 || base != nil {
		l.addLayers(page, layers, base, own)
		return []*Page{page}
	}
	var pages []*Page
	for _, file := range own {
		each := *page
		eachFigure := *fig
		each.Figure = &eachFigure
		pages = append(pages, l.withOwnFile(&each, file))
	}
	return pages
}

// preparedAt returns a map's time of preparation as forms print a time. Words that are no time print as typed.
func (l *loader) preparedAt(text string, at diag.Pos) string {
	clock := l.Incident.Clock
	clock.Near = l.Period.Start.At
	parsed, err := clock.Parse(text)
	if err == nil {
		return parsed.String()
	}
	if err.Misleading {
		l.Diags.Error(at, diag.BadValue, err.Message, err.Hint)
	}
	return text
}

// loadOwnCover takes the PDF that cover.md names, or else a cover.pdf, as the cover.
func (l *loader) loadOwnCover() {
	file := l.folder.find(l.Period.File, "cover.pdf")
	if named := l.Cover.Form.Get("pdf"); named.Text != "" {
		file, _ = l.folder.named(named)
		if file != "" && !figure.IsPDF(file) {
			l.Diags.Error(named.Pos, diag.BadValue, fmt.Sprintf("%q is not a PDF", named.Text), "name a picture with the key image")
			return
		}
	}
	if file != "" {
		l.Cover.Figure = &figure.Figure{Paper: l.Incident.Paper, Pos: diag.At(file)}
		l.withFile(l.Cover, file)
	}
}

func (l *loader) markBackPage() {
	name := l.Period.BackPage
	if name.Text == "" {
		if report := l.First(form.MedicalReportID); report != nil {
			report.Back = true
		}
		return
	}
	name.Text = cmp.Or(strings.TrimPrefix(l.folder.find(l.Period.Dir()+"/attachments/.toml", name.Text), l.Period.Dir()+"/"), name.Text)
	if pages := l.PagesNamed(name.Text); len(pages) == 1 {
		pages[0].Back = true
		return
	}
	file, ok := l.folder.named(name)
	switch {
	case ok && figure.Is(file):
		page := l.withFile(l.figurePage(file), file)
		page.Back = true
		l.add(page)
	case ok:
		l.Diags.Error(name.Pos, diag.BadValue, fmt.Sprintf("%q cannot be the back page", name.Text), "name a PDF, a picture or a Markdown file")
	}
}

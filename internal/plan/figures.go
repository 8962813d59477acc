package plan

import (
	"cmp"
	"fmt"
	"path"
	"slices"
	"strings"

	"iap/internal/diag"
	"iap/internal/figure"
	"iap/internal/figure/geodata"
	"iap/internal/figure/mapsheet"
	"iap/internal/figure/picture"
	"iap/internal/form"
	"iap/internal/source"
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
		if l.inFigureFolder(file) && figure.Is(file) && !l.folder.used[file] {
			pages = append(pages, l.withFile(l.figurePage(file), file))
		}
		// One message is enough for all the parts of a shapefile.
		if geodata.IsShapefilePart(file) && l.folder.sibling(file, func(name string) bool { return hasExt(name, ".shp") }) != "" {
			l.folder.used[file] = true
		}
	}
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
	return &Page{Stem: section.stem(stemOf(file)), Title: Words(stemOf(file)), Section: section,
		Figure: &figure.Figure{Paper: l.Incident.Paper, Pos: diag.At(file)}}
}

// withFile gives a page a PDF, a picture or a layer of map data.
func (l *loader) withFile(page *Page, name string) *Page {
	page.Figure.Title = page.Title
	if file := l.readFor(page, name); geodata.Is(name) {
		page.Figure.Layers = append(slices.Clip(page.Figure.Layers), file)
	} else {
		page.Figure.File = file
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
		fig.Pos, fig.ExtentPos = top, top
		keys.Table{
			"title": keys.Text(&page.Title), "units": form.Values(&page.Units), "public": keys.Bool(&page.Public),
			"paper": keys.OneOf(&fig.Paper, figure.Papers...), "orientation": keys.OneOf(&fig.Orientation, "portrait", "landscape"),
			"layers": form.Values(&layers), "base": keys.Node(&base), "crs": keys.Text(&fig.CRS),
			"extent": keys.List(&fig.Extent), "ignore": form.Values(&page.Ignore),
		}.Read(root, &l.Diags)
		if extent := root.Get("extent"); extent != nil {
			fig.ExtentPos = extent.Pos
		}
	}, &l.Diags)
	l.folder.unplaced = append(l.folder.unplaced, unplaced...)

	own := slices.DeleteFunc(slices.Clone(l.folder.files), func(file string) bool {
		return path.Dir(file) != path.Dir(sidecar) || !figure.Is(file) ||
			!strings.EqualFold(stemOf(file), stemOf(sidecar)) && !strings.EqualFold(path.Base(file), stemOf(sidecar))
	})
	l.folder.used[sidecar] = len(own) > 0 || len(layers) > 0 || base != nil || unplaced != nil
	if len(layers) > 0 || base != nil {
		l.stack(page, layers, base, own)
		return []*Page{page}
	}
	var pages []*Page
	for _, file := range own {
		each, eachFigure := *page, *fig
		each.Figure = &eachFigure
		pages = append(pages, l.withFile(&each, file))
	}
	return pages
}

// stack gives a map its base picture and its layers. Data with the map's own name is its top layer.
func (l *loader) stack(page *Page, layers []form.Value, base *toml.Node, own []string) {
	for _, layer := range layers {
		if file, ok := l.sourceFor(page, layer, geodata.Is, "a GeoJSON, KML, KMZ or GPX file; a picture goes under `base`"); ok {
			l.withFile(page, file)
		}
	}
	for _, file := range own {
		if geodata.Is(file) && !slices.Contains(page.Files, file) {
			l.withFile(page, file)
		}
	}
	if base != nil {
		l.withBase(page, form.Value{Text: base.Text, Pos: base.Pos})
	}
}

// sourceFor finds a file that a map's .toml names. is reports whether a file is of a kind that can be used.
func (l *loader) sourceFor(page *Page, name form.Value, is func(string) bool, kinds string) (string, bool) {
	file, ok := l.folder.named(name)
	if ok && !is(file) {
		ok = false
		message, hint, known := geodata.Unsupported(file)
		if !known {
			message = fmt.Sprintf("%q cannot be used here", name.Text)
			hint = "name " + kinds
		}
		l.Diags.Error(name.Pos, diag.BadValue, message, hint)
	}
	if !ok {
		page.Figure.Problem = fmt.Sprintf("%s: %q is missing or cannot be used", name.Pos, name.Text)
	}
	return file, ok
}

// withBase gives a map its base picture, with the world file and any .prj beside that.
func (l *loader) withBase(page *Page, base form.Value) {
	file, ok := l.sourceFor(page, base, picture.Is, "a PNG or JPEG that has a world file beside it")
	if !ok {
		return
	}
	page.Figure.Title = page.Title
	page.Figure.Base = l.readFor(page, file)
	if prj := l.folder.sibling(file, func(name string) bool { return hasExt(name, ".prj") }); prj != "" {
		page.Figure.CRS = cmp.Or(page.Figure.CRS, mapsheet.CRSOf(source.Decode(l.readFor(page, prj).Data)))
	}
	worldNames := mapsheet.WorldFileNames(path.Base(file))
	for _, name := range worldNames {
		if world := l.folder.find(file, name); world != "" {
			page.Figure.World = l.readFor(page, world)
			return
		}
	}
	page.Figure.Problem = file + " has no world file"
	l.Diags.Error(base.Pos, diag.MissingFile, fmt.Sprintf("%q has no world file to say where it lies", base.Text),
		"export the picture with its world file, and put that beside it as one of "+diag.Quoted(worldNames))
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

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
	"iap/internal/figure/picture"
	"iap/internal/form"
	"iap/internal/source/toml"
)

// addLayers gives a map its base and its layers. Data with the map's own name is its top layer.
func (l *loader) addLayers(page *Page, layers []form.Value, base *toml.Node, own []string) {
	page.Figure.Title = page.Title
	for _, layer := range layers {
		if file, ok := l.sourceFor(page, layer, geodata.Is, "a shapefile or a GeoJSON, KML, KMZ or GPX file; a picture or a PDF goes under `base`"); ok {
			l.withFile(page, file)
		}
	}
	for _, file := range own {
		if geodata.Is(file) && !slices.Contains(page.Files, file) {
			l.withOwnFile(page, file)
		}
	}
	if base == nil {
		return
	}
	file, ok := l.sourceFor(page, form.Value{Text: base.Text, Pos: base.Pos}, figure.IsBase, "a georeferenced PDF, a GeoTIFF, or a PNG or JPEG that has a world file beside it")
	if !ok {
		return
	}
	l.withBase(page, file)
	if picture.Is(file) && page.Figure.World.Path == "" {
		page.Figure.Problem = file + " has no world file"
		l.Diags.Error(base.Pos, diag.MissingFile, fmt.Sprintf("%q has no world file to say where it lies", base.Text),
			"export the picture with its world file, and put that beside it as one of "+diag.Quoted(basemap.WorldFileNames(path.Base(file))))
	}
}

// sourceFor finds a file that a map's .toml names. is reports whether a file is of a kind that can be used.
func (l *loader) sourceFor(page *Page, name form.Value, is func(string) bool, kinds string) (string, bool) {
	file, ok := l.folder.named(name)
	if ok && !is(file) {
		ok = false
		message, hint, known := geodata.Unsupported(file)
		if !known || geodata.Is(file) || geodata.IsShapefilePart(file) {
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

// withBase gives a map its base, with any world file and .prj beside that.
func (l *loader) withBase(page *Page, file string) {
	page.Figure.Base = l.readFor(page, file)
	if figure.IsPDF(file) {
		return
	}
	l.withParts(page, file, ".prj")
	for _, name := range basemap.WorldFileNames(path.Base(file)) {
		if world := l.folder.find(file, name); world != "" {
			page.Figure.World = l.readFor(page, world)
			return
		}
	}
}

// withParts gives a map the files that have the same name as file and one of the extensions.
func (l *loader) withParts(page *Page, file string, exts ...string) {
	for _, ext := range exts {
		if part := l.folder.sibling(file, func(name string) bool { return hasExt(name, ext) }); part != "" {
			page.Figure.Parts = append(slices.Clip(page.Figure.Parts), l.readFor(page, part))
		}
	}
}

// isRawGIS reports whether a file is a shapefile, a zip file or a TIFF. People often keep one beside the copy that they converted it to.
func isRawGIS(file string) bool { return hasExt(file, ".shp", ".zip") || basemap.IsTIFF(file) }

// canBeFigure reports whether a file in maps or attachments gets a page. Outside maps, a zip file or a TIFF is seldom a map.
func (l *loader) canBeFigure(file string) bool {
	if !isRawGIS(file) {
		return figure.Is(file)
	}
	return (l.folder.section(file) == Maps || hasExt(file, ".shp")) && l.convertedCopy(file) == ""
}

// convertedCopy returns the file of the same name that is drawn instead of a shapefile, a zip file or a TIFF, or "".
func (l *loader) convertedCopy(file string) string {
	return l.folder.sibling(file, func(other string) bool {
		return figure.Is(other) && !isRawGIS(other) || hasExt(file, ".zip") && hasExt(other, ".shp")
	})
}

// withOwnFile is withFile for a file that is in the plan only because it lies in the folder.
func (l *loader) withOwnFile(page *Page, file string) *Page {
	before := len(l.Diags)
	l.withFile(page, file)
	if isRawGIS(file) {
		page.Figure.Lenient = true
		figure.AsWarnings(l.Diags[before:])
	}
	return page
}

// skipMapLitter passes over the files that a GIS writes beside its data, and reports a shapefile that has a converted copy.
func (l *loader) skipMapLitter() {
	for _, file := range l.folder.files {
		if !l.inFigureFolder(file) || l.folder.used[file] {
			continue
		}
		isMain := func(other string) bool {
			return isRawGIS(other) && strings.HasPrefix(strings.ToLower(file), strings.ToLower(other)+".")
		}
		switch converted := l.convertedCopy(file); {
		case geodata.IsShapefilePart(file) && l.folder.sibling(file, func(name string) bool { return hasExt(name, ".shp") }) != "":
			l.folder.used[file] = true
		case hasExt(file, ".xml", ".ovr", ".lock") && slices.ContainsFunc(l.folder.files, isMain): // such as fire.shp.xml
			l.folder.used[file] = true
		case isRawGIS(file) && converted != "":
			l.folder.used[file] = true
			l.Diags.Warn(diag.At(file), diag.NotInPlan, fmt.Sprintf("this file is not in the plan, because %s has the same name", path.Base(converted)),
				"if they are different maps, rename one; if not, remove the older")
		}
	}
}

// unreadableMaps returns a page for each file in maps that cannot be read, so that a crew knows that a map is
// missing. The file stays unused, and so also gets the warning that says what to do.
func (l *loader) unreadableMaps() []*Page {
	var pages []*Page
	for _, file := range l.folder.files {
		if l.folder.section(file) != Maps || l.folder.used[file] {
			continue
		}
		name := file
		if at := strings.Index(strings.ToLower(file), ".gdb/"); at >= 0 {
			name = file[:at+len(".gdb")] // A geodatabase is a folder of many files.
		} else if isBesideMap(file) || l.folder.sibling(file, func(other string) bool { return l.folder.used[other] && l.canBeFigure(other) }) != "" {
			continue
		}
		page := l.figurePage(name)
		if slices.ContainsFunc(pages, func(other *Page) bool { return other.Stem == page.Stem }) {
			l.folder.used[file] = name != file
			continue
		}
		dataMessage, _, _ := geodata.Unsupported(name)
		pictureMessage, _, _ := picture.Unsupported(name)
		page.Files = []string{file}
		page.Figure.Problem = name + ": " + cmp.Or(dataMessage, pictureMessage, "this kind of file cannot be read")
		pages = append(pages, page)
	}
	return pages
}

// isBesideMap reports whether a file is a note, a style or a setting, and not itself a map.
func isBesideMap(file string) bool {
	if hasExt(file, ".txt") {
		return !figure.Is(stemOf(file)) // Notepad may have added the .txt to map data.
	}
	return hasExt(file, "", ".toml", ".md", ".xml", ".ovr", ".lock", ".log", ".bak", ".qml", ".sld", ".lyr", ".lyrx", ".gpkg-wal", ".gpkg-shm",
		".prj", ".cpg", ".pgw", ".pngw", ".jgw", ".jpgw", ".jpegw", ".gfw", ".tfw", ".wld")
}

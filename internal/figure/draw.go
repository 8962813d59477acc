package figure

import (
	"cmp"
	"errors"
	"fmt"
	"path"
	"slices"
	"strings"

	"iap/internal/diag"
	"iap/internal/figure/geodata"
	"iap/internal/figure/mapsheet"
	"iap/internal/value"
)

// MapSettings is what a map that is drawn from data needs, besides its main files.
type MapSettings struct {
	// Parts holds the files that go with a layer or a base of the same name, such as a .dbf or a .prj.
	Parts []File
	// Label and Category name the fields that hold each feature's name and category.
	Label, Category       []string
	LabelPos, CategoryPos diag.Pos
	Credit                mapsheet.Credit
	Clock                 value.Clock
	// Lenient turns the map's errors into warnings. Earlier releases left out a shapefile, a zip file or
	// a TIFF with a warning, and a plan that built then must still build.
	Lenient bool
	// Approved, if not nil, is the map as it was drawn at its approval. Only the public edition draws it again.
	Approved *Drawing
	// Restricted lists the layers that had features withheld from the public edition. Prepare sets it.
	Restricted []string
}

// HiddenProblem stands in the public edition for a Problem, which could name a restricted feature.
const HiddenProblem = "The map could not be drawn."

// A Drawing is a map sheet, and the page that it was drawn for.
type Drawing struct {
	Map  mapsheet.Sheet
	Page Sheet
}

// errOwn keeps a drawing out of memory, if its diagnostics or what it withholds belong to one plan.
var errOwn = errors.New("the drawing cannot be shared")

// IsDrawn reports whether the figure is a finished map drawn from data.
func (f *Figure) IsDrawn() bool { return f != nil && f.Map.SVG != "" }

// draw makes a map sheet of the figure's layers.
func (f *Figure) draw(id string, d *diag.List) {
	if f.Approved != nil && f.Withhold == nil {
		f.show(*f.Approved)
		return
	}
	settings := []any{id, f.Title, f.CRS, f.Paper, f.Orientation, f.Extent, f.Withhold == nil, f.Label, f.Category, f.Credit, f.Clock.DayFirst, f.Clock.Zone.String()}
	for _, file := range f.Sources() {
		settings = append(settings, path.Base(file.Path))
	}
	var problems diag.List
	drawn, _ := remember(fmt.Sprintf("%#v", settings), f.Sources(), func() (Drawing, error) {
		drawn := f.drawAnew(id, &problems)
		if len(problems) > 0 || f.Withhold != nil {
			return drawn, errOwn
		}
		return drawn, nil
	})
	f.show(drawn)
	if !f.IsDrawn() {
		f.noteProblem(problems)
	}
	if f.Lenient {
		problems = AsWarnings(problems)
	}
	*d = append(*d, problems...)
}

func (f *Figure) show(drawn Drawing) {
	f.Map = drawn.Map
	if f.IsDrawn() {
		f.Sheets = slices.Repeat([]Sheet{drawn.Page}, 1+len(f.Map.More))
	}
}

// noteProblem says on the map's page why there is no map.
func (f *Figure) noteProblem(problems diag.List) {
	first := slices.IndexFunc(problems, func(d diag.Diagnostic) bool { return d.Severity == diag.Error })
	switch {
	case first < 0 && f.Withhold != nil:
		f.Problem = "None of this map's features may be shown to the public."
	case first < 0:
		f.Problem = "The data marks every feature of this map as deleted, archived or hidden."
	case f.Withhold != nil:
		f.Problem = HiddenProblem
	default:
		f.Problem = problems[first].File + ": " + problems[first].Message
	}
}

// AsWarnings turns errors about a map into warnings that part of it is not in the plan.
func AsWarnings(problems diag.List) diag.List {
	for i := range problems {
		problem := &problems[i]
		if problem.Severity != diag.Error {
			continue
		}
		problem.Severity = diag.Warning
		if problem.Code != diag.TooLarge && problem.Code != diag.TooDeep {
			problem.Code = diag.NotInPlan
		}
	}
	return problems
}

func (f *Figure) drawAnew(id string, d *diag.List) Drawing {
	spec, ok := f.spec(d)
	hasFeatures := slices.ContainsFunc(spec.Layers, func(l *geodata.Layer) bool { return len(l.Features) > 0 })
	if !ok || !hasFeatures && spec.Base == nil {
		return Drawing{}
	}
	landscape := f.Orientation == "landscape" || f.Orientation == "" && mapsheet.Landscape(spec)
	w, h := f.Paper.Size(landscape)
	spec.ID = id
	spec.W, spec.H = w-frameW, h-frameH
	sheet, err := mapsheet.Draw(spec)
	if err != nil {
		report(f.Pos, err, d)
	}
	for _, warning := range sheet.Warnings {
		message, hint := advice(warning)
		d.Warn(cmp.Or(f.ExtentPos, f.Pos), diag.MapExtent, message, hint)
	}
	return Drawing{sheet, Sheet{Landscape: landscape, W: spec.W, H: spec.H, Sized: true}}
}

// spec reads the figure's layers, base and extent, and reports whether it has them all. A layer
// may still lack a feature that could not be read, which the sheet then says.
func (f *Figure) spec(d *diag.List) (spec mapsheet.Spec, whole bool) {
	spec = mapsheet.Spec{Title: f.Title, Credit: f.Credit, Clock: f.Clock, Layers: f.readLayers(d)}
	spec.Credit.Source = cmp.Or(spec.Credit.Source, f.fileNames())
	before := len(*d)
	if f.Base.Path != "" {
		spec.Base = f.openBase(d)
	}
	if f.Extent != nil {
		extent, err := mapsheet.ParseExtent(f.Extent)
		if err != nil {
			report(f.ExtentPos, err, d)
		}
		spec.Extent = extent
	}
	return spec, len(spec.Layers) == len(f.Layers) && !d.ErrorsSince(before)
}

// fileNames is the source of a map whose .toml gives none.
func (f *Figure) fileNames() string {
	var names []string
	for _, file := range append(slices.Clone(f.Layers), f.Base) {
		if file.Path != "" {
			names = append(names, path.Base(file.Path))
		}
	}
	return strings.Join(names, ", ")
}

// partsOf returns the Parts that go with a file, by their extensions in lower case.
func (f *Figure) partsOf(file File) map[string][]byte {
	withoutExt := func(name string) string { return strings.TrimSuffix(name, path.Ext(name)) }
	parts := map[string][]byte{}
	for _, part := range f.Parts {
		if strings.EqualFold(withoutExt(part.Path), withoutExt(file.Path)) {
			parts[strings.ToLower(path.Ext(part.Path))] = part.Data
		}
	}
	return parts
}

func (f *Figure) readLayers(d *diag.List) []*geodata.Layer {
	var layers []*geodata.Layer
	f.Restricted = nil
	for _, file := range f.Layers {
		opt := geodata.Options{Label: f.Label, Category: f.Category, Public: f.Withhold != nil, Parts: f.partsOf(file), CRS: f.CRS}
		layer, ok := geodata.Read(file.Path, file.Data, opt, d)
		if !ok {
			continue
		}
		if layer.Withheld > 0 {
			f.Restricted = append(f.Restricted, file.Path)
		}
		f.withholdFrom(layer, diag.At(file.Path))
		layers = append(layers, layer)
	}
	if len(layers) == len(f.Layers) {
		checkFields(layers, f.Label, f.LabelPos, d)
		checkFields(layers, f.Category, f.CategoryPos, d)
	}
	return layers
}

// checkFields warns of a field that a map's .toml names and none of its layers has.
func checkFields(layers []*geodata.Layer, fields []string, at diag.Pos, d *diag.List) {
	var known []string
	for _, layer := range layers {
		for _, field := range layer.Fields {
			if !slices.Contains(known, field) {
				known = append(known, field)
			}
		}
	}
	for _, field := range fields {
		if !slices.ContainsFunc(layers, func(l *geodata.Layer) bool { return l.HasField(field) }) {
			d.Warn(at, diag.MapFields, fmt.Sprintf("the map's data has no field %q", field), geodata.ListFields(known))
		}
	}
}

func (f *Figure) withholdFrom(layer *geodata.Layer, at diag.Pos) {
	if f.Withhold == nil {
		return
	}
	for i := range layer.Features {
		each := &layer.Features[i]
		for _, text := range []*string{&each.Name, &each.Description, &each.Category, &each.Icon, &each.Folder, &each.Member, &each.Mapped.Text} {
			*text = f.Withhold(*text, at)
		}
	}
}

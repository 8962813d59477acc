package figure

import (
	"cmp"
	"errors"
	"fmt"
	"path"

	"iap/internal/diag"
	"iap/internal/figure/geodata"
	"iap/internal/figure/mapsheet"
	"iap/internal/source"
)

// A drawing is a map sheet, and the page that it was drawn for.
type drawing struct {
	sheet mapsheet.Sheet
	page  Sheet
}

// errOwn keeps a drawing out of memory, if its diagnostics or what it withholds belong to one plan.
var errOwn = errors.New("the drawing cannot be shared")

// draw makes a map sheet of the figure's layers.
func (f *Figure) draw(id string, d *diag.List) {
	settings := []string{id, f.Title, f.CRS, string(f.Paper), f.Orientation, fmt.Sprintf("%#v %t", f.Extent, f.Withhold == nil)}
	for _, file := range f.Sources() {
		settings = append(settings, path.Base(file.Path))
	}
	drawn, _ := remember(fmt.Sprintf("%q", settings), f.Sources(), func() (drawing, error) {
		before := len(*d)
		drawn := f.drawAnew(id, d)
		if len(*d) > before || f.Withhold != nil {
			return drawn, errOwn
		}
		return drawn, nil
	})
	if f.Map = drawn.sheet; f.Map.SVG != "" {
		f.Sheets = []Sheet{drawn.page}
	}
}

func (f *Figure) drawAnew(id string, d *diag.List) drawing {
	spec, ok := f.spec(d)
	if !ok {
		return drawing{}
	}
	landscape := f.Orientation == "landscape" || f.Orientation == "" && mapsheet.Landscape(spec)
	w, h := f.Paper.Size(landscape)
	spec.ID, spec.W, spec.H = id, w-frameW, h-frameH
	sheet, err := mapsheet.Draw(spec)
	if err != nil {
		report(f.Pos, err, d)
	}
	for _, warning := range sheet.Warnings {
		message, hint := advice(warning)
		d.Warn(cmp.Or(f.ExtentPos, f.Pos), diag.MapExtent, message, hint)
	}
	return drawing{sheet, Sheet{Landscape: landscape, W: spec.W, H: spec.H, Sized: true}}
}

// spec reads the figure's layers, base and extent, and reports whether it has them all. A layer
// may still lack a feature that could not be read, which the sheet then says.
func (f *Figure) spec(d *diag.List) (spec mapsheet.Spec, whole bool) {
	spec = mapsheet.Spec{Title: f.Title}
	for _, file := range f.Layers {
		if layer, ok := geodata.Read(file.Path, file.Data, d); ok {
			f.withholdFrom(layer, diag.At(file.Path))
			spec.Layers = append(spec.Layers, layer)
		}
	}
	before := len(*d)
	var err error
	if f.Base.Path != "" {
		if pic, ok := PreparePicture(f.Base, d); ok {
			if spec.Base, err = mapsheet.NewBase(pic, source.Decode(f.World.Data), f.CRS); err != nil {
				report(diag.At(f.World.Path), err, d)
			}
		}
	}
	if f.Extent != nil {
		if spec.Extent, err = mapsheet.ParseExtent(f.Extent); err != nil {
			report(f.ExtentPos, err, d)
		}
	}
	return spec, len(spec.Layers) == len(f.Layers) && !d.ErrorsSince(before)
}

func (f *Figure) withholdFrom(layer *geodata.Layer, at diag.Pos) {
	if f.Withhold == nil {
		return
	}
	for i := range layer.Features {
		each := &layer.Features[i]
		for _, text := range []*string{&each.Name, &each.Description, &each.Category, &each.Icon, &each.Folder} {
			*text = f.Withhold(*text, at)
		}
	}
}

package figure

import (
	"iap/internal/diag"
	"iap/internal/geodata"
	"iap/internal/mapsheet"
	"iap/internal/source"
)

// draw makes a map sheet of the figure's layers.
func (f *Figure) draw(id string, d *diag.List) {
	before := len(*d)
	spec := mapsheet.Spec{ID: id, Title: f.Title}
	for _, file := range f.Layers {
		if layer, ok := geodata.Read(file.Path, file.Data, d); ok {
			spec.Layers = append(spec.Layers, layer)
		}
	}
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
	if d.ErrorsSince(before) {
		return
	}
	landscape := f.Orientation == "landscape" || f.Orientation == "" && mapsheet.Landscape(spec)
	w, h := f.Paper.Size(landscape)
	spec.W, spec.H = w-frameW, h-frameH
	if f.Map, err = mapsheet.Draw(spec); err != nil {
		report(f.Pos, err, d)
		return
	}
	for _, warning := range f.Map.Warnings {
		message, hint := advice(warning)
		d.Warn(f.Pos, "map-extent", message, hint)
	}
	f.Sheets = []Sheet{{Landscape: landscape, W: spec.W, H: spec.H, Sized: true}}
}

package figure

import (
	"cmp"
	"fmt"

	"iap/internal/diag"
	"iap/internal/figure/basemap"
	"iap/internal/figure/picture"
	"iap/internal/pdf"
	"iap/internal/source"
)

// IsBase reports whether a file's name is that of something that a map can be drawn over.
func IsBase(name string) bool { return IsPDF(name) || basemap.IsTIFF(name) || picture.Is(name) }

// openBase returns nil if it reports an error.
func (f *Figure) openBase(d *diag.List) *basemap.Base {
	beside := basemap.Beside{World: source.Decode(f.World.Data), PRJ: source.Decode(f.partsOf(f.Base)[".prj"]), CRS: f.CRS}
	var base *basemap.Base
	var err error
	switch {
	case IsPDF(f.Base.Path):
		var doc *pdf.Doc
		doc, err = remember("", []File{f.Base}, func() (*pdf.Doc, error) { return pdf.Open(f.Base.Data) })
		if err == nil {
			base, err = basemap.FromPDF(doc)
		}
	case basemap.IsTIFF(f.Base.Path):
		base, err = basemap.FromTIFF(f.Base.Data, beside)
	default:
		pic, ok := PreparePicture(f.Base, d)
		if !ok {
			return nil
		}
		base, err = basemap.FromPicture(pic, beside)
	}
	if err != nil {
		report(diag.At(cmp.Or(f.World.Path, f.Base.Path)), err, d)
		return nil
	}
	if !base.ShowWhole {
		f.cacheCuts(base)
	}
	return base
}

// cacheCuts keeps each window of a base on disk. Drawing one takes seconds, and it stays the same while the layers change.
func (f *Figure) cacheCuts(base *basemap.Base) {
	cut := base.Cut
	base.Cut = func(w picture.Window, pixelsAcross float64) (basemap.Part, error) {
		settings := fmt.Sprint("base ", w, pixelsAcross)
		return rememberOnDisk(settings, []File{f.Base}, func() (basemap.Part, error) { return cut(w, pixelsAcross) })
	}
}

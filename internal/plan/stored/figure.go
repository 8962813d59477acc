package stored

import (
	"iap/internal/figure"
	"iap/internal/figure/mapsheet"
	"iap/internal/geo"
	"iap/internal/pdf"
)

func (w *writer) figure(f *figure.Figure) *storedFigure {
	s := &storedFigure{Title: f.Title, At: w.place(f.Pos), Paper: string(f.Paper), Orientation: f.Orientation, Problem: f.Problem,
		File: f.File.Path, Layers: paths(f.Layers), Parts: paths(f.Parts), Base: f.Base.Path, World: f.World.Path,
		CRS: f.CRS, Extent: f.Extent, Label: f.Label, Category: f.Category,
		PreparedBy: f.Credit.By, PreparedAt: f.Credit.At, Source: f.Credit.Source, Lenient: f.Lenient}
	if f.IsDrawn() {
		s.Drawing = writeDrawing(f.Map, f.Sheets[0])
	}
	return s
}

func (r *reader) figure(s *storedFigure) *figure.Figure {
	f := &figure.Figure{Title: s.Title, Pos: r.pos(s.At), Paper: figure.Paper(s.Paper), Orientation: s.Orientation, Problem: s.Problem,
		File: r.file(s.File), Layers: r.allFiles(s.Layers), Base: r.file(s.Base), World: r.file(s.World), CRS: s.CRS, Extent: s.Extent,
		MapSettings: figure.MapSettings{Parts: r.allFiles(s.Parts), Label: s.Label, Category: s.Category, Lenient: s.Lenient,
			Credit: mapsheet.Credit{By: s.PreparedBy, At: s.PreparedAt, Source: s.Source}, Clock: r.incident.ClockFor(r.period)}}
	if s.Drawing != nil && len(s.Drawing.SVG) > 0 {
		f.Approved = readDrawing(s.Drawing)
	}
	return f
}

func paths(files []figure.File) []string {
	var names []string
	for _, file := range files {
		names = append(names, file.Path)
	}
	return names
}

func (r *reader) allFiles(names []string) []figure.File {
	var files []figure.File
	for _, name := range names {
		files = append(files, r.file(name))
	}
	return files
}

func writeDrawing(m mapsheet.Sheet, page figure.Sheet) *storedDrawing {
	box := func(w pdf.Window) [4]float64 { return [4]float64{w.X, w.Y, w.W, w.H} }
	s := &storedDrawing{SVG: append([]string{m.SVG}, m.More...), Landscape: page.Landscape, Size: [2]float64{page.W, page.H}, Scale: m.Scale, Listed: m.Listed,
		Mark: box(m.Place.Mark), Frame: box(m.Place.Frame), Corners: m.Place.Corners, WKT: m.Place.WKT, EPSG: m.Place.EPSG}
	for _, p := range m.Points {
		s.Points = append(s.Points, storedPoint{Name: p.Name, Kind: p.Kind, Lat: p.At.Lat, Lon: p.At.Lon, Description: p.Description})
	}
	return s
}

func readDrawing(s *storedDrawing) *figure.Drawing {
	window := func(box [4]float64) pdf.Window { return pdf.Window{X: box[0], Y: box[1], W: box[2], H: box[3]} }
	m := mapsheet.Sheet{SVG: s.SVG[0], More: s.SVG[1:], Scale: s.Scale, Listed: s.Listed,
		Place: pdf.Georeference{Mark: window(s.Mark), Frame: window(s.Frame), Corners: s.Corners, WKT: s.WKT, EPSG: s.EPSG}}
	for _, p := range s.Points {
		m.Points = append(m.Points, mapsheet.NamedPoint{Name: p.Name, Kind: p.Kind, At: geo.Point{Lat: p.Lat, Lon: p.Lon}, Description: p.Description})
	}
	return &figure.Drawing{Map: m, Page: figure.Sheet{Landscape: s.Landscape, W: s.Size[0], H: s.Size[1], Sized: true}}
}

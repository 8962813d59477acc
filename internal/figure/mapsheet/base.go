package mapsheet

import (
	"encoding/base64"

	"github.com/paulmach/orb"

	"iap/internal/figure/basemap"
	"iap/internal/figure/picture"
)

// basePerPoint is the pixels of a base to a point of paper: 250 dpi.
const basePerPoint = 250.0 / 72

// onPage returns where the point at fractions of a base's width and height falls on the page.
func (v view) onPage(b *basemap.Base, x, y float64) orb.Point {
	return v.planeToPage(v.fromSystem(b.At(x, y)))
}

// baseEdge returns the outline of a base's map on the page.
func (v view) baseEdge(b *basemap.Base) orb.LineString {
	var edge orb.LineString
	for _, p := range b.Edge {
		edge = append(edge, v.onPage(b, p[0], p[1]))
	}
	return edge
}

// cutBase returns the part of a base that the view shows, or nil for none. Each division's sheet then
// carries only its own part of a large picture.
func (v view) cutBase(b *basemap.Base) (*basemap.Part, error) {
	corner := v.onPage(b, 0, 0)
	across, down := along(v.onPage(b, 1, 0), corner, -1), along(v.onPage(b, 0, 1), corner, -1)
	toFractions := linear{across[0], down[0], across[1], down[1]}.inverse()
	var frame orb.MultiPoint
	for _, p := range v.frame.ToRing() {
		frame = append(frame, toFractions.apply(along(p, corner, -1)))
	}
	seen, edge := frame.Bound(), orb.MultiPoint(b.Edge).Bound()
	w := picture.Window{
		Left: max(seen.Min[0], edge.Min[0]), Top: max(seen.Min[1], edge.Min[1]),
		Right: min(seen.Max[0], edge.Max[0]), Bottom: min(seen.Max[1], edge.Max[1]),
	}
	if !(w.Left < w.Right && w.Top < w.Bottom) {
		return nil, nil
	}
	part, err := b.Cut(w, basePerPoint*distance(orb.Point{}, across))
	return &part, err
}

// drawBase needs no warping, since a sheet with a base is drawn in the base's projection.
func (s *scene) drawBase(out *canvas, id string) {
	b, w := s.spec.Base, s.base.Window
	out.printf(`<clipPath id="%s-base">`, id)
	out.path("", s.view.baseEdge(b))
	out.printf(`</clipPath><g clip-path="url(#%s-base)">`, id)

	// The base is paled so that the incident stands out from it, and imagery more than a topo map.
	opacity := max(0.3, min(0.8, 0.14/max(s.base.Darkness, 0.1)))
	const side = 1000 // The picture is stretched to this square, and the square to its place.
	corner := s.view.onPage(b, w.Left, w.Top)
	across, down := along(s.view.onPage(b, w.Right, w.Top), corner, -1), along(s.view.onPage(b, w.Left, w.Bottom), corner, -1)
	out.printf(`<image width="%d" height="%[1]d" preserveAspectRatio="none" opacity="%s" transform="matrix(%.8f %.8f %.8f %.8f %.3f %.3f)" href="data:%s;base64,%s"/></g>`,
		side, num(opacity), across[0]/side, across[1]/side, down[0]/side, down[1]/side, corner[0], corner[1],
		s.base.Picture.MediaType(), base64.StdEncoding.EncodeToString(s.base.Picture.Data))
}

package mapsheet

import (
	"crypto/sha256"
	"fmt"

	"github.com/paulmach/orb"

	"iap/internal/pdf"
)

// georeference says where the frame lies on the ground.
func (v view) georeference() pdf.Georeference {
	f := v.frame
	g := pdf.Georeference{
		Frame: pdf.Window{X: f.Min[0], Y: f.Min[1], W: f.Max[0] - f.Min[0], H: f.Max[1] - f.Min[1]},
		WKT:   v.system.WKT(),
		EPSG:  v.system.Code(),
	}
	for i, corner := range []orb.Point{{f.Min[0], f.Max[1]}, f.Min, {f.Max[0], f.Min[1]}, f.Max} {
		p := v.toGround(corner)
		g.Corners[i] = [2]float64{p.Lat, p.Lon}
	}
	// The mark comes from the place itself. A print that an earlier release framed differently then has
	// another mark, and cannot be given these coordinates.
	sum := sha256.Sum256(fmt.Appendf(nil, "%.1f %.5f", g.Frame, g.Corners))
	size := func(b byte) float64 { return 1 + float64(b/2) }
	g.Mark = pdf.Window{X: size(sum[0]), Y: size(sum[1]), W: size(sum[2]), H: size(sum[3])}
	return g
}

// Package basemap reads the ground under a map: a georeferenced PDF, a GeoTIFF, or a picture with a world file.
// Its errors read "what is wrong; what to do".
package basemap

import (
	"errors"
	"image"
	"image/color"
	"math"

	"github.com/paulmach/orb"

	"iap/internal/figure/picture"
	"iap/internal/geo"
	"iap/internal/geo/crs"
)

// Base is a picture with its place on the ground.
type Base struct {
	System crs.System
	// Edge is the outline of the map within the picture, in fractions of its width and height from the top left.
	Edge []orb.Point
	// ShowWhole says that the picture was cut for this map. A PDF or a GeoTIFF usually covers far more ground.
	ShowWhole bool
	// Cut returns a window of the picture, as sharp as if the whole picture were so many pixels across.
	Cut func(w picture.Window, pixelsAcross float64) (Part, error)

	placement
}

// A Part is a window of a base, ready for a page.
type Part struct {
	Picture picture.Picture
	// Window is at least the one that was asked for. It ends on whole pixels.
	Window picture.Window
	// Darkness is the average shade, from 0 for white to 1 for black. It is 0 if it was not measured.
	Darkness float64
}

// A placement holds a picture's top left corner and its top and left sides, in the units of a coordinate system.
type placement struct{ corner, across, down orb.Point }

// At returns the coordinates of the point at fractions of the picture's width and height.
func (p placement) At(x, y float64) orb.Point {
	return orb.Point{p.corner[0] + x*p.across[0] + y*p.down[0], p.corner[1] + x*p.across[1] + y*p.down[1]}
}

// fits reports whether the picture covers some ground, all of it within a system's range.
func (p placement) fits(system crs.System) bool {
	opposite := p.At(1, 1)
	area := p.across[0]*p.down[1] - p.across[1]*p.down[0]
	return math.Abs(area) > 0 && system.Holds(p.corner[0], p.corner[1]) && system.Holds(opposite[0], opposite[1])
}

var wholePicture = []orb.Point{{0, 0}, {1, 0}, {1, 1}, {0, 1}}

// Outline returns the positions of the map's Edge.
func (b *Base) Outline() []geo.Point {
	outline := make([]geo.Point, len(b.Edge))
	for i, corner := range b.Edge {
		at := b.At(corner[0], corner[1])
		outline[i] = b.System.Unproject(at[0], at[1])
	}
	return outline
}

// A tie joins a point of the picture, in fractions of its size, to coordinates.
type tie struct{ from, to orb.Point }

var errTies = errors.New("the points that place it on the ground do not agree with each other; export it again in UTM")

// fit returns the placement that suits three or more ties best, by least squares.
func fit(ties []tie) (placement, error) {
	var mean tie
	for _, t := range ties {
		for axis := range 2 {
			mean.from[axis] += t.from[axis] / float64(len(ties))
			mean.to[axis] += t.to[axis] / float64(len(ties))
		}
	}
	var xx, xy, yy float64
	var byX, byY orb.Point
	for _, t := range ties {
		x, y := t.from[0]-mean.from[0], t.from[1]-mean.from[1]
		xx += x * x
		xy += x * y
		yy += y * y
		for axis := range 2 {
			byX[axis] += x * (t.to[axis] - mean.to[axis])
			byY[axis] += y * (t.to[axis] - mean.to[axis])
		}
	}
	determinant := xx*yy - xy*xy
	var p placement
	for axis := range 2 {
		p.across[axis] = (byX[axis]*yy - byY[axis]*xy) / determinant
		p.down[axis] = (byY[axis]*xx - byX[axis]*xy) / determinant
		p.corner[axis] = mean.to[axis] - mean.from[0]*p.across[axis] - mean.from[1]*p.down[axis]
	}
	// A tie that misses by more than a thousandth of the picture means a projection other than the one named.
	tolerance := math.Hypot(p.across[0], p.across[1]) / 1000
	for _, t := range ties {
		at := p.At(t.from[0], t.from[1])
		if !(math.Hypot(at[0]-t.to[0], at[1]-t.to[1]) <= tolerance) {
			return placement{}, errTies
		}
	}
	return p, nil
}

// pixelWindow returns the whole pixels that cover a window of a picture of some size, and the window that they make.
func pixelWindow(w picture.Window, size image.Point) (image.Rectangle, picture.Window) {
	x, y := float64(size.X), float64(size.Y)
	r := image.Rect(int(w.Left*x), int(w.Top*y), int(w.Right*x)+1, int(w.Bottom*y)+1).Intersect(image.Rectangle{Max: size})
	return r, picture.Window{Left: float64(r.Min.X) / x, Top: float64(r.Min.Y) / y, Right: float64(r.Max.X) / x, Bottom: float64(r.Max.Y) / y}
}

func newPart(img *image.RGBA, w picture.Window) (Part, error) {
	const samples = 32
	size := img.Bounds().Size()
	darkness := 0.0
	for i := range samples * samples {
		at := img.Bounds().Min.Add(image.Pt(i%samples*size.X/samples, i/samples*size.Y/samples))
		shade := color.GrayModel.Convert(img.At(at.X, at.Y)).(color.Gray).Y
		darkness += (1 - float64(shade)/255) / (samples * samples)
	}
	pic, err := picture.FromPage(img)
	return Part{Picture: pic, Window: w, Darkness: darkness}, err
}

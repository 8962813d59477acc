package pdf

import (
	"bytes"
	"math"
	"slices"
	"strconv"
)

// A Georeference says where a drawing lies on the ground. Its windows are in the drawing's own units.
type Georeference struct {
	// Mark is a rectangle that the drawing paints, and that no other drawing does. Finding it on a printed
	// page gives the drawing's exact place there, which a browser's layout reports only to the nearest pixel.
	Mark Window
	// Frame is the map's edge. Corners holds the latitude and longitude of its lower left, upper left,
	// upper right and lower right corners.
	Frame   Window
	Corners [4][2]float64
	// WKT is the coordinate system in which the map is undistorted. EPSG is its code, or 0.
	WKT  string
	EPSG int
}

// Georeferenced returns the page with an ISO 32000 viewport, which lets an app show the reader's position
// on it. It returns the page unchanged, and false, if the drawing is not on it.
func (p Page) Georeferenced(g Georeference) (Page, bool) {
	source, err := p.From.page(p.Number)
	if err != nil {
		return p, false
	}
	content, err := pageContent(source.dict)
	if err != nil {
		return p, false
	}
	toPage, found := findRectangle(content, g.Mark)
	if !found {
		return p, false
	}
	var ground, square array
	for i, corner := range g.Corners {
		ground = append(ground, corner[0], corner[1])
		square = append(square, unitSquare[2*i], unitSquare[2*i+1])
	}
	system := dict{"Type": name("PROJCS"), "WKT": str(g.WKT)}
	if g.EPSG == 4326 {
		system["Type"] = name("GEOGCS")
	}
	if g.EPSG != 0 {
		system["EPSG"] = g.EPSG
	}
	viewport := dict{
		"Type": name("Viewport"),
		"Name": str("Map"),
		"BBox": toPage.bounds(rect{g.Frame.X, g.Frame.Y, g.Frame.W, g.Frame.H}).array(),
		"Measure": &node{value: dict{
			"Type": name("Measure"), "Subtype": name("GEO"), "Bounds": square, "LPTS": square, "GPTS": ground, "GCS": &node{value: system},
		}},
	}

	// A Doc never changes, so the viewport goes on a copy.
	placed := *source
	placed.flat = func() dict { return source.flat().with(dict{"VP": array{viewport}}) }
	doc := *p.From
	doc.pages = slices.Clone(doc.pages)
	doc.pages[p.Number-1] = &placed
	p.From = &doc
	return p, true
}

// findRectangle returns the transformation that is in force where a browser's page draws a rectangle.
// Splitting at white space is enough, since the browser writes all text in hexadecimal and no inline images.
func findRectangle(content []byte, wanted Window) (matrix, bool) {
	current := scale(1, 1)
	var saved []matrix
	var operands []float64
	same := func(a, b float64) bool { return math.Abs(a-b) < 0.001 }
	for token := range bytes.FieldsSeq(content) {
		if n, err := strconv.ParseFloat(string(token), 64); err == nil {
			operands = append(operands, n)
			continue
		}
		switch operator := string(token); {
		case operator == "q":
			saved = append(saved, current)
		case operator == "Q" && len(saved) > 0:
			current = saved[len(saved)-1]
			saved = saved[:len(saved)-1]
		case operator == "cm" && len(operands) == 6:
			current = matrix(operands).then(current)
		case operator == "re" && slices.EqualFunc(operands, []float64{wanted.X, wanted.Y, wanted.W, wanted.H}, same):
			return current, true
		}
		operands = operands[:0]
	}
	return matrix{}, false
}

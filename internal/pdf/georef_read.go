package pdf

import (
	"math"
	"strconv"
	"strings"
)

// A Spot is a place on a page as a viewer shows it, in points from the top left.
type Spot struct{ X, Y float64 }

// A Tie joins a spot on a page to coordinates on the ground.
type Tie struct {
	Spot        Spot
	East, North float64
}

// A MapFrame is a part of a page that says where on the ground it lies.
type MapFrame struct {
	// Page counts from 1.
	Page int
	// Edge is the outline of the map itself, without its margins.
	Edge []Spot
	Ties []Tie
	// Degrees says that the ties are longitude and latitude, whatever the map's projection is.
	Degrees bool
	// The coordinate system is given as WKT, as an EPSG code, or as the entries of an OGC projection dictionary.
	WKT        string
	EPSG       int
	Projection map[string]string
}

// MainMap returns the largest georeferenced map on the first page that has one. The smaller ones are insets.
// It reads both ISO 32000's /VP and the OGC best practice's /LGIDict.
func (d *Doc) MainMap() (MapFrame, bool) {
	for i, p := range d.pages {
		var frames []MapFrame
		for _, viewport := range list(p.dict["VP"]) {
			frames = append(frames, p.isoFrame(as[dict](viewport)))
		}
		for _, entry := range list(p.dict["LGIDict"]) {
			frames = append(frames, p.ogcFrame(as[dict](entry)))
		}
		var best MapFrame
		for _, frame := range frames {
			// The margin lets the first of two maps of the same size win.
			if len(frame.Ties) >= 2 && enclosed(frame.Edge) > 1.01*enclosed(best.Edge) {
				best = frame
			}
		}
		if best.Ties != nil {
			best.Page = i + 1
			return best, true
		}
	}
	return MapFrame{}, false
}

func enclosed(outline []Spot) float64 {
	sum := 0.0
	for i, a := range outline {
		b := outline[(i+1)%len(outline)]
		sum += a.X*b.Y - b.X*a.Y
	}
	return math.Abs(sum) / 2
}

// spot converts the page's own coordinates.
func (p *page) spot(x, y float64) Spot {
	x, y = p.upright().point(x, y)
	return Spot{x, p.size().H - y}
}

var unitSquare = []float64{0, 0, 0, 1, 1, 1, 1, 0}

func (p *page) isoFrame(viewport dict) MapFrame {
	measure := viewport.dict("Measure")
	box := numbers(viewport["BBox"])
	ground := numbers(measure["GPTS"])
	if len(box) < 4 || measure.name("Subtype") != "GEO" {
		return MapFrame{}
	}
	// The box is used as written. Some programs put its corners in another order, and count from the first.
	spots := func(key string) []Spot {
		fractions := numbers(measure[key])
		if len(fractions) < 6 {
			fractions = unitSquare
		}
		var all []Spot
		for i := 1; i < len(fractions); i += 2 {
			all = append(all, p.spot(box[0]+fractions[i-1]*(box[2]-box[0]), box[1]+fractions[i]*(box[3]-box[1])))
		}
		return all
	}
	system := measure.dict("GCS")
	frame := MapFrame{Edge: spots("Bounds"), Degrees: true, WKT: text(system["WKT"]), EPSG: system.int("EPSG")}
	for i, spot := range spots("LPTS") {
		if 2*i+1 >= len(ground) {
			return MapFrame{}
		}
		tie := Tie{Spot: spot, North: ground[2*i], East: ground[2*i+1]}
		frame.Ties = append(frame.Ties, tie)
		// The standard asks for degrees, but some programs write projected coordinates.
		frame.Degrees = frame.Degrees && math.Abs(tie.North) <= 90 && math.Abs(tie.East) <= 360
	}
	return frame
}

func (p *page) ogcFrame(entry dict) MapFrame {
	frame := MapFrame{Projection: map[string]string{}}
	for key, value := range entry.dict("Projection") {
		frame.Projection[key] = ogcText(value)
	}
	frame.WKT = frame.Projection["WKT"]

	edge := ogcNumbers(entry["Neatline"])
	if len(edge) < 4 {
		edge = []float64{p.box.x, p.box.y, p.box.x + p.box.w, p.box.y + p.box.h}
	}
	if len(edge) == 4 { // two opposite corners
		edge = []float64{edge[0], edge[1], edge[0], edge[3], edge[2], edge[3], edge[2], edge[1]}
	}
	for i := 1; i < len(edge); i += 2 {
		frame.Edge = append(frame.Edge, p.spot(edge[i-1], edge[i]))
	}

	if toGround := ogcNumbers(entry["CTM"]); len(toGround) == 6 {
		for _, corner := range [][2]float64{{0, 0}, {p.box.w, 0}, {0, p.box.h}} {
			east, north := matrix(toGround).point(corner[0], corner[1])
			frame.Ties = append(frame.Ties, Tie{p.spot(corner[0], corner[1]), east, north})
		}
		return frame
	}
	for _, item := range entry.array("Registration") {
		if n := ogcNumbers(item); len(n) == 4 {
			frame.Ties = append(frame.Ties, Tie{p.spot(n[0], n[1]), n[2], n[3]})
		}
	}
	return frame
}

// ogcText returns a value as text. The OGC's format writes most numbers as strings, and a datum as a code or a dictionary.
func ogcText(value any) string {
	switch v := as[any](value).(type) {
	case str:
		return strings.TrimSpace(text(v))
	case name:
		return string(v)
	case dict:
		return text(v["Description"])
	}
	return strconv.FormatFloat(number(value), 'f', -1, 64)
}

// ogcNumbers returns the numbers of an array, or nil if it holds anything else.
func ogcNumbers(value any) []float64 {
	var all []float64
	for _, item := range as[array](value) {
		n, err := strconv.ParseFloat(ogcText(item), 64)
		if err != nil || math.IsNaN(n) || math.IsInf(n, 0) {
			return nil
		}
		all = append(all, n)
	}
	return all
}

package basemap

import (
	"cmp"
	"errors"
	"fmt"
	"image"
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/paulmach/orb"

	"iap/internal/figure/picture"
	"iap/internal/geo"
	"iap/internal/geo/crs"
	"iap/internal/pdf"
)

// mostPerPoint bounds the pixels to a point of the PDF. Beyond it a map has no more detail to give.
const mostPerPoint = 24

// FromPDF returns the main map of a georeferenced PDF.
func FromPDF(doc *pdf.Doc) (*Base, error) {
	frame, ok := doc.MainMap()
	if !ok {
		return nil, errors.New("the PDF does not say where on the ground it lies; export it again with georeferencing turned on, or use it as a map of its own")
	}
	system, err := frameSystem(frame)
	if err != nil {
		return nil, err
	}
	size := doc.Sizes()[frame.Page-1]
	fraction := func(s pdf.Spot) orb.Point { return orb.Point{s.X / size.W, s.Y / size.H} }
	b := &Base{System: system}
	for _, spot := range frame.Edge {
		at := fraction(spot)
		b.Edge = append(b.Edge, orb.Point{max(0, min(1, at[0])), max(0, min(1, at[1]))})
	}
	var ties []tie
	for _, t := range withThirdTie(frame) {
		to := orb.Point{t.East, t.North}
		if frame.Degrees {
			firstX, _ := system.Project(geo.Point{Lat: frame.Ties[0].North, Lon: frame.Ties[0].East})
			to[0], to[1] = system.ProjectNear(firstX, geo.Point{Lat: t.North, Lon: t.East})
		}
		ties = append(ties, tie{fraction(t.Spot), to})
	}
	b.placement, err = fit(ties)
	if err != nil {
		return nil, err
	}
	if middle := b.At(b.Edge[0][0], b.Edge[0][1]); !system.Holds(middle[0], middle[1]) {
		return nil, errTies
	}
	b.Cut = func(w picture.Window, pixelsAcross float64) (Part, error) {
		perPoint := min(pixelsAcross/size.W, mostPerPoint)
		r, w := pixelWindow(w, image.Pt(max(1, int(math.Round(size.W*perPoint))), max(1, int(math.Round(size.H*perPoint)))))
		points := func(pixels int) float64 { return float64(pixels) / perPoint }
		img, err := doc.Draw(frame.Page, pdf.Window{X: points(r.Min.X), Y: points(r.Min.Y), W: points(r.Dx()), H: points(r.Dy())}, perPoint)
		if err != nil {
			return Part{}, err
		}
		return newPart(img, w)
	}
	return b, nil
}

// withThirdTie completes a registration of only two points, which places a map by turning and scaling it.
func withThirdTie(frame pdf.MapFrame) []pdf.Tie {
	if len(frame.Ties) != 2 {
		return frame.Ties
	}
	a, b := frame.Ties[0], frame.Ties[1]
	// The third point is the second turned a quarter around the first. The page's y runs down.
	return []pdf.Tie{a, b, {
		Spot: pdf.Spot{X: a.Spot.X + (b.Spot.Y - a.Spot.Y), Y: a.Spot.Y - (b.Spot.X - a.Spot.X)},
		East: a.East - (b.North - a.North), North: a.North + (b.East - a.East),
	}}
}

func frameSystem(frame pdf.MapFrame) (crs.System, error) {
	switch {
	case frame.Projection["ProjectionType"] != "" && (frame.WKT == "" || frame.Projection["Units"] != ""):
		return ogcSystem(frame.Projection)
	case frame.WKT == "":
		return crs.FromCode(frame.EPSG)
	}
	system, err := crs.FromWKT(frame.WKT)
	if errors.Is(err, crs.ErrMethod) && frame.Degrees && len(frame.Ties) > 3 {
		// Over one sheet, projections differ little. fit refuses the map if this one does not suit its corners.
		middle := (frame.Ties[0].East + frame.Ties[2].East) / 2
		return crs.Local(middle), nil
	}
	return system, err
}

// ogcDatum matches the codes and names of WGS 84 and NAD 83.
var ogcDatum = regexp.MustCompile(`(?i)^(?:WE|WGE|WGX|NAR.*)$|WGS.?(?:19)?84|NAD.?(?:19)?83|American.*1983`)

// ogcSystem reads a projection dictionary. The map's coordinates are always in meters: Units is only that of the false origin.
func ogcSystem(entries map[string]string) (crs.System, error) {
	number := func(key string) float64 {
		n, _ := strconv.ParseFloat(entries[key], 64) // A missing entry is 0.
		return n
	}
	if datum := entries["Datum"]; !ogcDatum.MatchString(datum) {
		if strings.HasPrefix(datum, "NAS") {
			datum = "NAD 27"
		}
		return crs.System{}, crs.Unknown("datum " + datum)
	}
	unit := cmp.Or(map[string]float64{"FT": 0.3048, "USSF": 1200.0 / 3937}[strings.ToUpper(entries["Units"])], 1)
	system := crs.System{
		Meridian: number("CentralMeridian"), Origin: number("OriginLatitude"), Scale: cmp.Or(number("ScaleFactor"), 1),
		FalseEasting: unit * number("FalseEasting"), FalseNorthing: unit * number("FalseNorthing"), Unit: 1,
		Parallels: [2]float64{number("StandardParallelOne"), number("StandardParallelTwo")},
	}
	kind := entries["ProjectionType"]
	switch kind {
	case "GEOGRAPHIC", "GEODETIC":
		return crs.System{}, nil
	case "UT":
		hemisphere := "north"
		if strings.HasPrefix(strings.ToUpper(entries["Hemisphere"]), "S") {
			hemisphere = "south"
		}
		return crs.FromName(fmt.Sprint("UTM ", int(number("Zone")), " ", hemisphere))
	case "TC":
		system.Method = crs.TransverseMercator
	case "LE":
		system.Method = crs.LambertConic
	case "AC":
		system.Method = crs.Albers
	}
	if system.Method == crs.Geographic || !system.Valid() {
		return crs.System{}, crs.Unknown("projection " + kind)
	}
	return system, nil
}

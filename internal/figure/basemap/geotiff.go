package basemap

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"image"
	"image/draw"
	"math"
	"path"
	"strings"

	"github.com/hhrutter/tiff"
	"github.com/kovidgoyal/imaging"
	"github.com/paulmach/orb"

	"iap/internal/diag"
	"iap/internal/figure/picture"
	"iap/internal/geo/crs"
	"iap/internal/source"
)

// IsTIFF reports whether a file's name is that of a TIFF.
func IsTIFF(name string) bool {
	ext := strings.ToLower(path.Ext(name))
	return ext == ".tif" || ext == ".tiff"
}

const tiffHint = "export it again as an ordinary color GeoTIFF (in QGIS, Save As with Rendered image), or as a georeferenced PDF"

var errTIFF = errors.New("the TIFF is damaged, or is of a kind that cannot be read; " + tiffHint)

// FromTIFF reads a GeoTIFF. A TIFF that does not say where it lies is placed by its world file.
func FromTIFF(data []byte, beside Beside) (*Base, error) {
	tags, ok := readTags(data)
	width, height := tags.number(tagWidth), tags.number(tagHeight)
	switch {
	case !ok || !(width >= 1 && height >= 1):
		return nil, errTIFF
	case width*height > source.MaxPixels:
		text := fmt.Sprintf("the TIFF has %.0f megapixels, and the limit is %d megapixels; export a smaller area, or at a lower resolution",
			math.Ceil(width*height/1e6), source.MaxPixels/1_000_000)
		return nil, &picture.LimitError{Code: diag.TooLarge, Text: text}
	case tags.number(tagBitsPerSample) > 8:
		return nil, errors.New("the TIFF holds measurements, such as heights, and not a picture; " + tiffHint)
	}
	b, err := placeTIFF(tags, width, height, beside)
	if err != nil {
		return nil, err
	}
	b.Cut = func(w picture.Window, pixelsAcross float64) (Part, error) {
		img, err := decodeTIFF(data)
		if err != nil {
			return Part{}, err
		}
		r, w := pixelWindow(w, img.Bounds().Size())
		img = imaging.Crop(img, r)
		if k := pixelsAcross / width; k < 0.8 {
			img = imaging.Resize(img, max(1, int(k*float64(r.Dx()))), max(1, int(k*float64(r.Dy()))), imaging.CatmullRom)
		}
		onWhite := image.NewRGBA(image.Rectangle{Max: img.Bounds().Size()})
		draw.Draw(onWhite, onWhite.Rect, image.White, image.Point{}, draw.Src)
		draw.Draw(onWhite, onWhite.Rect, img, img.Bounds().Min, draw.Over)
		return newPart(onWhite, w)
	}
	return b, nil
}

// decodeTIFF turns the decoder's panic on a damaged file into an error.
func decodeTIFF(data []byte) (img image.Image, err error) {
	defer func() {
		if recover() != nil {
			err = errTIFF
		}
	}()
	img, err = tiff.Decode(bytes.NewReader(data))
	if err != nil || img.Bounds().Empty() {
		return nil, errTIFF
	}
	return img, nil
}

func placeTIFF(tags tiffTags, width, height float64, beside Beside) (*Base, error) {
	keys := tags.geoKeys()
	ties := tiffTies(tags, width, height, keys[keyRasterType] == pixelIsPoint)
	switch {
	case ties == nil && beside.World == "":
		return nil, errors.New("the TIFF does not say where on the ground it lies; export it as a GeoTIFF, or save it as a PDF or PNG")
	case ties == nil:
		return beside.place(int(width), int(height))
	}
	where, err := fit(ties)
	if err != nil {
		return nil, err
	}
	system, err := tiffSystem(keys, tags.citations)
	if beside.CRS != "" && (err != nil || !where.fits(system)) {
		system, err = beside.system()
	}
	switch {
	case err != nil:
		return nil, err
	case !where.fits(system):
		return nil, errors.New("the GeoTIFF's numbers do not fit its coordinate system; set crs to what it was exported in, such as " + crs.Examples)
	}
	return &Base{System: system, Edge: wholePicture, placement: where}, nil
}

// tiffTies returns at least three ties, or nil. centered says that the file's numbers are for the middles of pixels.
func tiffTies(tags tiffTags, width, height float64, centered bool) []tie {
	shift := 0.0
	if centered {
		shift = 0.5
	}
	at := func(column, row, x, y float64) tie {
		return tie{orb.Point{(column + shift) / width, (row + shift) / height}, orb.Point{x, y}}
	}
	m, points, size := tags.numbers[tagTransformation], tags.numbers[tagTiePoints], tags.numbers[tagPixelScale]
	var ties []tie
	switch {
	case len(m) == 16:
		ties = []tie{at(0, 0, m[3], m[7]), at(width, 0, m[3]+width*m[0], m[7]+width*m[4]), at(0, height, m[3]+height*m[1], m[7]+height*m[5])}
	case len(points) >= 6 && len(size) >= 2:
		column, row, x, y := points[0], points[1], points[3], points[4]
		ties = []tie{at(column, row, x, y), at(column+width, row, x+width*size[0], y), at(column, row+height, x, y-height*size[1])}
	case len(points) >= 18:
		for ; len(points) >= 6; points = points[6:] {
			ties = append(ties, at(points[0], points[1], points[3], points[4]))
		}
	}
	return ties
}

// These keys and codes are from the GeoTIFF standard.
const (
	keyModelType, keyRasterType               = 1024, 1025
	keyGeographic, keyDatum                   = 2048, 2050
	keyProjected, keyMethod, keyUnit          = 3072, 3075, 3076
	keyFirstParallel, keySecondParallel       = 3078, 3079
	keyOriginLon, keyOriginLat                = 3080, 3081
	keyFalseEasting, keyFalseNorthing         = 3082, 3083
	keyFalseOriginLon, keyFalseOriginLat      = 3084, 3085
	keyFalseOriginEast, keyFalseOriginNorth   = 3086, 3087
	keyCenterLon, keyCenterLat, keyScale      = 3088, 3089, 3092
	keyProjection                             = 3074
	modelGeographic, pixelIsPoint, ownDefined = 2, 2, 32767
)

var (
	tiffMethods = map[float64]crs.Method{1: crs.TransverseMercator, 8: crs.LambertConic, 11: crs.Albers}
	tiffUnits   = map[float64]float64{0: 1, 9001: 1, 9002: 0.3048, 9003: 1200.0 / 3937}
)

func tiffSystem(keys map[int]float64, citations string) (crs.System, error) {
	// ArcGIS adds the whole definition as text, which also explains a code that is not known here.
	if _, wkt, found := strings.Cut(citations, "ESRI PE String = "); found {
		return crs.FromWKT(wkt)
	}
	if code := keys[keyProjected]; code != 0 && code != ownDefined {
		return crs.FromCode(int(code))
	}
	datum := keys[keyGeographic]
	if datum == 0 || datum == ownDefined {
		datum = keys[keyDatum] - 2000 // A datum's code is its geographic system's plus 2000.
	}
	name, _, _ := strings.Cut(citations, "|")
	if degrees, err := crs.FromCode(int(datum)); err != nil || degrees.Method != crs.Geographic {
		return crs.System{}, crs.Unknown(cmp.Or(name, "unnamed"))
	}
	const northUTM = 16000
	switch zone := keys[keyProjection] - northUTM; {
	case keys[keyModelType] == modelGeographic:
		return crs.System{}, nil
	case zone >= 1 && zone <= 60 && tiffUnits[keys[keyUnit]] == 1:
		return crs.FromCode(32600 + int(zone))
	}
	unit := tiffUnits[keys[keyUnit]]
	system := crs.System{
		Method:        tiffMethods[keys[keyMethod]],
		Meridian:      cmp.Or(keys[keyOriginLon], keys[keyFalseOriginLon], keys[keyCenterLon]),
		Origin:        cmp.Or(keys[keyOriginLat], keys[keyFalseOriginLat], keys[keyCenterLat]),
		Parallels:     [2]float64{keys[keyFirstParallel], keys[keySecondParallel]},
		Scale:         cmp.Or(keys[keyScale], 1),
		FalseEasting:  unit * cmp.Or(keys[keyFalseEasting], keys[keyFalseOriginEast]),
		FalseNorthing: unit * cmp.Or(keys[keyFalseNorthing], keys[keyFalseOriginNorth]),
		Unit:          unit,
	}
	if system.Method == crs.Geographic || !system.Valid() {
		return crs.System{}, crs.Unknown(cmp.Or(name, "unnamed"))
	}
	return system, nil
}

package basemap

import (
	"errors"
	"fmt"
	"math"
	"path"
	"strconv"
	"strings"

	"github.com/paulmach/orb"

	"iap/internal/figure/picture"
	"iap/internal/geo/crs"
)

// WorldFileNames returns the names that a picture's world file can have, the usual one first.
func WorldFileNames(imageName string) []string {
	ext := strings.ToLower(path.Ext(imageName))
	stem := imageName[:len(imageName)-len(path.Ext(imageName))]
	if len(ext) < 3 {
		return []string{stem + ".wld"}
	}
	return []string{stem + ext[:2] + ext[len(ext)-1:] + "w", stem + ext + "w", stem + ".wld"}
}

// Beside is what the files and settings around a picture say about its place. Any of it can be empty.
type Beside struct {
	// World and PRJ are the text of those files. CRS is the map's own setting, which wins over PRJ.
	World, PRJ, CRS string
}

// system returns the coordinate system that is named beside a picture. With none, it is degrees.
func (b Beside) system() (crs.System, error) {
	switch {
	case b.CRS != "":
		return crs.FromName(b.CRS)
	case strings.Contains(b.PRJ, `["`):
		return crs.FromWKT(b.PRJ)
	}
	return crs.System{}, nil
}

// FromPicture places a prepared picture by its world file.
func FromPicture(img picture.Picture, beside Beside) (*Base, error) {
	if img.PixelsW < 1 || img.PixelsH < 1 {
		return nil, errors.New("a drawing cannot be a base; export it as a georeferenced PDF, a GeoTIFF, or a PNG with a world file")
	}
	b, err := beside.place(img.PixelsW, img.PixelsH)
	if err != nil {
		return nil, err
	}
	b.ShowWhole = true
	b.Cut = func(w picture.Window, _ float64) (Part, error) {
		// Cutting means encoding the picture again, which is not worth it for a small saving.
		if (w.Right-w.Left)*(w.Bottom-w.Top) > 0.7 {
			return Part{Picture: img, Window: picture.Window{Right: 1, Bottom: 1}}, nil
		}
		part, w, err := img.Crop(w)
		return Part{Picture: part, Window: w}, err
	}
	return b, nil
}

// place returns a base, still without its Cut, for a picture of so many pixels.
func (b Beside) place(width, height int) (*Base, error) {
	where, err := readWorldFile(b.World, float64(width), float64(height))
	if err != nil {
		return nil, err
	}
	system, err := b.system()
	switch {
	case err != nil:
		return nil, err
	case where.fits(system):
		return &Base{System: system, Edge: wholePicture, placement: where}, nil
	case b.CRS == "" && b.PRJ == "":
		return nil, errors.New("the world file is not in degrees; set crs to what the picture was exported in, such as " + crs.Examples)
	}
	return nil, fmt.Errorf("the world file's numbers do not fit the coordinate system; set crs to what the picture was exported in, such as %s", crs.Examples)
}

var errWorld = errors.New("a world file is six numbers, one to a line; export the picture again with its world file")

func readWorldFile(text string, width, height float64) (placement, error) {
	fields := strings.Fields(strings.TrimPrefix(text, "\ufeff"))
	if len(fields) != 6 {
		return placement{}, errWorld
	}
	var n [6]float64
	for i, field := range fields {
		v, err := strconv.ParseFloat(strings.Replace(field, ",", ".", 1), 64)
		if err != nil || !(math.Abs(v) < 1e9) {
			return placement{}, errWorld
		}
		n[i] = v
	}
	if n[0]*n[3] == n[1]*n[2] {
		return placement{}, errWorld
	}
	// A world file gives the middle of the first pixel, not its corner.
	return placement{
		corner: orb.Point{n[4] - (n[0]+n[2])/2, n[5] - (n[1]+n[3])/2},
		across: orb.Point{n[0] * width, n[1] * width},
		down:   orb.Point{n[2] * height, n[3] * height},
	}, nil
}

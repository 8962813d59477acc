package mapsheet

import (
	"encoding/base64"
	"errors"
	"fmt"
	"math"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/paulmach/orb"

	"iap/internal/figure/picture"
	"iap/internal/geo"
)

// Base is a picture with its place on the ground.
type Base struct {
	picture    picture.Picture
	projection projection
	// In the projection's units: the top-left corner, and the picture's top and left sides.
	corner, across, down orb.Point
}

// WorldFileNames returns the names that a picture's world file can have, the usual one first.
func WorldFileNames(imageName string) []string {
	ext := path.Ext(imageName)
	stem, ext := strings.TrimSuffix(imageName, ext), strings.ToLower(ext)
	if len(ext) < 3 {
		return []string{stem + ".wld"}
	}
	return []string{stem + ext[:2] + ext[len(ext)-1:] + "w", stem + ext + "w", stem + ".wld"}
}

const crsExamples = `"UTM 10 north", "EPSG:26910", "Web Mercator" or "degrees"`

// NewBase places a prepared picture by the text of its world file. crs may be empty when that is in degrees.
func NewBase(img picture.Picture, worldFile, crs string) (*Base, error) {
	if img.PixelsW < 1 || img.PixelsH < 1 {
		return nil, errors.New("a base picture must be a PNG, JPEG, GIF or WebP file; export it as a PNG with a world file")
	}
	errWorld := errors.New("a world file is six numbers, one to a line; export the picture again with its world file")
	fields := strings.Fields(strings.TrimPrefix(worldFile, "\ufeff"))
	if len(fields) != 6 {
		return nil, errWorld
	}
	var n [6]float64
	for i, field := range fields {
		v, err := strconv.ParseFloat(strings.Replace(field, ",", ".", 1), 64)
		if err != nil || !(math.Abs(v) < 1e9) {
			return nil, errWorld
		}
		n[i] = v
	}
	if n[0]*n[3] == n[1]*n[2] {
		return nil, errWorld
	}
	// A world file gives the middle of the first pixel, not its corner.
	across, down := orb.Point{n[0], n[1]}, orb.Point{n[2], n[3]}
	b := &Base{
		picture: img, corner: along(orb.Point{n[4], n[5]}, along(across, down, 1), -0.5),
		across: along(orb.Point{}, across, float64(img.PixelsW)), down: along(orb.Point{}, down, float64(img.PixelsH)),
	}
	var valid orb.Bound
	var err error
	b.projection, valid, err = parseCRS(crs, b.at(0.5, 0.5))
	if err != nil {
		return nil, err
	}
	switch {
	case valid.Contains(b.at(0, 0)) && valid.Contains(b.at(1, 1)) && (valid == degreeRange || !degreeRange.Contains(b.corner)):
		return b, nil
	case crs == "":
		return nil, errors.New("the world file is not in degrees; set crs to what the picture was exported in, such as " + crsExamples)
	}
	return nil, fmt.Errorf("the world file's numbers do not fit crs %q; set it to what the picture was exported in, such as %s", crs, crsExamples)
}

var (
	degreeRange = box(-360, -90.01, 720, 180.02)
	utmName     = regexp.MustCompile(`^(?:wgs84|nad83)?(?:utm)?(?:zone)?(\d\d?)(north|south|[c-hj-np-x])$`)
	crsNoise    = regexp.MustCompile(`[^a-z0-9]|epsg`)
)

// parseCRS returns a projection and the range of its coordinates. NAD 83 is taken as WGS 84.
func parseCRS(crs string, middle orb.Point) (projection, orb.Bound, error) {
	name := crsNoise.ReplaceAllString(strings.ToLower(crs), "")
	switch name {
	case "", "degrees", "wgs84", "4326", "4269":
		return degrees(middle[0]), degreeRange, nil
	case "webmercator", "pseudomercator", "wgs84pseudomercator", "3857", "900913", "102100":
		return webMercator(geo.FromWebMercator(middle[0], 0).Lon, middle[0]), box(-4.1e7, -2.1e7, 8.2e7, 4.2e7), nil
	}
	var zone geo.Zone
	m := utmName.FindStringSubmatch(name)
	if m != nil {
		name = m[1]
	}
	switch code, err := strconv.Atoi(name); {
	case err != nil:
	case m != nil && m[2] == "s":
		return projection{}, orb.Bound{}, fmt.Errorf(`the S of crs %q can be a northern band or the south; write "UTM %d north" or "UTM %[2]d south"`, crs, code)
	case m != nil:
		zone = geo.Zone{Number: code, South: m[2] == "south" || m[2] < "n"}
	case code/100 == 326 || code/100 == 327:
		zone = geo.Zone{Number: code % 100, South: code/100 == 327}
	case code > 26900 && code <= 26923:
		zone.Number = code - 26900
	case code >= 6330 && code <= 6348:
		zone.Number = code - 6329
	}
	if zone.Number < 1 || zone.Number > 60 {
		return projection{}, orb.Bound{}, fmt.Errorf("crs %q cannot be used; export the picture in UTM, Web Mercator or degrees on WGS 84 or NAD 83, and write, for example, %s", crs, crsExamples)
	}
	return utm(zone), box(-5e5, -1e6, 2e6, 1.2e7), nil
}

var wktName = regexp.MustCompile(`(?i)^\W*(PROJ|GEO\w)CR?S\["([^"]*)"`)

// CRSOf turns the text of a .prj file into a crs for NewBase. What it does not know keeps its name, for NewBase to refuse.
func CRSOf(prj string) string {
	m := wktName.FindStringSubmatch(prj)
	if m == nil {
		return ""
	}
	name := crsNoise.ReplaceAllString(strings.ToLower(m[2]), "")
	_, zone, isUTM := strings.Cut(name, "utmzone")
	switch {
	case !slices.ContainsFunc([]string{"wgs84", "wgs1984", "nad83", "nad1983", "american1983"}, func(datum string) bool { return strings.Contains(name, datum) }):
	case !strings.EqualFold(m[1], "PROJ"):
		return "degrees"
	case isUTM: // here N and S are always the hemisphere
		return "UTM " + strings.NewReplacer("n", " north", "s", " south").Replace(zone)
	case strings.Contains(name, "webmercator"), strings.Contains(name, "pseudomercator"):
		return "Web Mercator"
	}
	return m[2]
}

// at returns the point at fractions of the picture's width and height, in the projection's units.
func (b *Base) at(x, y float64) orb.Point { return along(along(b.corner, b.across, x), b.down, y) }

func (b *Base) outline() []geo.Point {
	inverse := b.projection.inverse
	return []geo.Point{inverse(b.at(0, 0)), inverse(b.at(1, 0)), inverse(b.at(1, 1)), inverse(b.at(0, 1))}
}

// within returns the part of the base that a view shows, or nil for none. Each division's sheet then
// carries only its own part of a large picture.
func (b *Base) within(v view) (*Base, error) {
	corner, across, down := b.onPage(v)
	var seen orb.MultiPoint
	for _, p := range v.frame.ToRing() {
		p = along(p, corner, -1)
		area := across[0]*down[1] - across[1]*down[0]
		seen = append(seen, orb.Point{(p[0]*down[1] - p[1]*down[0]) / area, (across[0]*p[1] - across[1]*p[0]) / area})
	}
	r := seen.Bound()
	w := picture.Window{Left: max(r.Min[0], 0), Top: max(r.Min[1], 0), Right: min(r.Max[0], 1), Bottom: min(r.Max[1], 1)}
	switch {
	case !(w.Left < w.Right && w.Top < w.Bottom):
		return nil, nil
	case (w.Right-w.Left)*(w.Bottom-w.Top) > 0.7:
		return b, nil
	}
	part, w, err := b.picture.Crop(w)
	return &Base{picture: part, projection: b.projection, corner: b.at(w.Left, w.Top),
		across: along(orb.Point{}, b.across, w.Right-w.Left), down: along(orb.Point{}, b.down, w.Bottom-w.Top)}, err
}

// onPage returns the picture's top-left corner, and its top and left sides.
func (b *Base) onPage(v view) (corner, across, down orb.Point) {
	corner = v.planeToPage(b.corner)
	return corner, along(v.planeToPage(b.at(1, 0)), corner, -1), along(v.planeToPage(b.at(0, 1)), corner, -1)
}

// draw needs no warping, since a sheet with a base is drawn in the base's projection.
func (b *Base) draw(out *canvas, v view) {
	const side = 1000 // the picture is stretched to this square, and the square to its place
	corner, across, down := b.onPage(v)
	// It is paled a little, so that the incident stands out from it.
	out.printf(`<image width="%d" height="%[1]d" preserveAspectRatio="none" opacity=".8" transform="matrix(%.8f %.8f %.8f %.8f %.3f %.3f)" href="data:%s;base64,%s"/>`,
		side, across[0]/side, across[1]/side, down[0]/side, down[1]/side, corner[0], corner[1], b.picture.MediaType(), base64.StdEncoding.EncodeToString(b.picture.Data))
}

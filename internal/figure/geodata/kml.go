package geodata

import (
	"cmp"
	"fmt"
	"path"
	"regexp"
	"slices"
	"strings"

	"iap/internal/diag"
	"iap/internal/geo"
)

// kmlStyles holds a document's shared styles by id.
type kmlStyles map[string]*element

func (r *reader) readKML(document *element) {
	styles := kmlStyles{}
	for _, name := range []string{"Style", "StyleMap", "CascadingStyle"} {
		for _, e := range document.all(name) {
			if id := e.attr("id"); id != "" {
				styles[id] = cmp.Or(e.child("Style"), e)
			}
		}
	}
	r.readFolder(document, kmlFolder{}, styles)
}

// A kmlFolder is what a placemark takes from the folders around it.
type kmlFolder struct {
	name   string
	hidden bool
}

func (r *reader) readFolder(folder *element, in kmlFolder, styles kmlStyles) {
	for _, e := range folder.children {
		title := oneLine(e.text("name"))
		// A feature shows only if it and every folder around it are visible.
		here := kmlFolder{in.name, in.hidden || no.MatchString(e.text("visibility"))}
		switch e.name {
		case "Placemark":
			r.readPlacemark(e, here, styles)
		case "GroundOverlay", "ScreenOverlay", "PhotoOverlay":
			r.omit(e.place, diag.MapOverlay, fmt.Sprintf("the picture overlay %.60q is not drawn", cmp.Or(title, e.text("Icon", "href"))),
				"to draw over a picture, export it as a GeoTIFF or a georeferenced PDF, and name that as base in the map's .toml")
		case "NetworkLink":
			target := cmp.Or(e.text("Link", "href"), e.text("Url", "href"))
			isPacked := slices.ContainsFunc(r.packed, func(name string) bool { return path.Base(name) == path.Base(target) })
			if strings.Contains(target, ":") || !isPacked {
				r.omit(e.place, diag.MapLink, fmt.Sprintf("the network link %.60q is not followed, so its features are not drawn", cmp.Or(title, target)),
					"open it in Google Earth and save its contents as a KML file")
			}
		case "Folder":
			here.name = cmp.Or(title, in.name)
			r.readFolder(e, here, styles)
		default:
			r.readFolder(e, here, styles)
		}
	}
}

func (r *reader) readPlacemark(e *element, in kmlFolder, styles kmlStyles) {
	f := Feature{Name: oneLine(e.text("name")), Folder: in.name}
	styles.apply(&f, e, 0)
	err := addKMLGeometry(&f, e)
	props := properties{}
	for _, d := range slices.Concat(e.all("Data"), e.all("SimpleData")) {
		r.set(props, d.attr("name"), cmp.Or(d.text("value"), d.text()))
	}
	r.readDescription(&f, props, e.text("description"))
	if in.hidden {
		props["isvisible"] = "no"
	}
	r.add(e.place, f, props, err)
}

// apply gives f the style of e, which is a placemark, a style, a style map or one of its pairs.
func (s kmlStyles) apply(f *Feature, e *element, depth int) {
	if e == nil || depth > 6 { // styles can refer to each other in a circle
		return
	}
	s.apply(f, s[strings.TrimPrefix(e.text("styleUrl"), "#")], depth+1)
	s.apply(f, cmp.Or(e.child("Style"), e.child("StyleMap")), depth+1)
	if i := slices.IndexFunc(e.children, func(c *element) bool { return c.name == "Pair" && c.text("key") == "normal" }); i >= 0 {
		s.apply(f, e.children[i], depth+1)
	}
	style := &f.Style
	style.Stroke = cmp.Or(kmlColor(e.text("LineStyle", "color")), style.Stroke)
	style.Width = cmp.Or(finite(e.text("LineStyle", "width")), style.Width)
	style.Fill = cmp.Or(kmlColor(e.text("PolyStyle", "color")), style.Fill)
	style.Marker = cmp.Or(kmlColor(e.text("IconStyle", "color")), style.Marker)
	style.Rotation = cmp.Or(finite(e.text("IconStyle", "heading")), style.Rotation)
	if e.child("PolyStyle") != nil {
		style.NoFill = e.text("PolyStyle", "fill") == "0" || strings.HasPrefix(e.text("PolyStyle", "color"), "00")
	}
	if href := e.text("IconStyle", "Icon", "href"); href != "" {
		f.Icon = iconName(href)
	}
}

// iconName returns the name of the picture at an address, which is never fetched. CalTopo gives it as ?cfg=name,color.
func iconName(href string) string {
	if _, config, ok := strings.Cut(href, "cfg="); ok {
		return config[:strings.IndexAny(config+",", ",%&#")]
	}
	return strings.TrimSuffix(path.Base(href), path.Ext(href))
}

// kmlColor reads AABBGGRR.
func kmlColor(text string) string {
	text = strings.TrimPrefix(text, "#")
	if len(text) != 8 {
		return ""
	}
	return webColor(text[6:] + text[4:6] + text[2:4])
}

func addKMLGeometry(f *Feature, parent *element) error {
	for _, e := range parent.children {
		var line []geo.Point
		var err error
		switch e.name {
		case "MultiGeometry", "MultiTrack":
			err = addKMLGeometry(f, e)
		case "Point":
			line, err = kmlPositions(e.text("coordinates"))
			f.Points = append(f.Points, line...)
		case "Model":
			line, err = kmlPositions(e.text("Location", "longitude") + "," + e.text("Location", "latitude"))
			f.Points = append(f.Points, line...)
		case "LineString", "LinearRing":
			line, err = kmlPositions(e.text("coordinates"))
			f.addLine(line)
		case "Track":
			var tuples []string
			for _, c := range e.all("coord") {
				tuples = append(tuples, strings.Join(strings.Fields(c.text()), ","))
			}
			line, err = kmlPositions(strings.Join(tuples, " "))
			f.addLine(line)
		case "Polygon":
			err = addKMLPolygon(f, e)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func addKMLPolygon(f *Feature, e *element) error {
	var rings [][]geo.Point
	for _, boundary := range slices.Concat(e.all("outerBoundaryIs"), e.all("innerBoundaryIs")) {
		for _, c := range boundary.all("coordinates") {
			ring, err := kmlPositions(c.text())
			if err != nil {
				return err
			}
			rings = append(rings, ring)
		}
	}
	f.addArea(rings)
	return nil
}

var spacedComma = regexp.MustCompile(`\s*,\s*`)

func kmlPositions(text string) ([]geo.Point, error) {
	if strings.Contains(text, ", ") || strings.Contains(text, " ,") {
		text = spacedComma.ReplaceAllString(text, ",")
	}
	var points []geo.Point
	for tuple := range strings.FieldsSeq(text) {
		numbers := strings.Split(tuple, ",")
		// More numbers than a position has are several run together, or decimal commas.
		if len(numbers) < 2 || len(numbers) > 4 || len(numbers) == 4 && !strings.Contains(numbers[0]+numbers[1], ".") {
			return nil, errPosition
		}
		p, err := plane{}.textPosition(numbers[0], numbers[1])
		if err != nil {
			return nil, err
		}
		points = append(points, p)
	}
	return points, nil
}

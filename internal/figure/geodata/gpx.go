package geodata

import (
	"cmp"
	"slices"
	"strings"

	"iap/internal/geo"
)

func (r *reader) readGPX(gpx *element) {
	for _, e := range gpx.children {
		switch e.name {
		case "wpt":
			r.readWaypoint(e)
		case "trk":
			f := gpxFeature(e)
			var err error
			for _, segment := range e.all("trkseg") {
				err = cmp.Or(err, addGPXLine(&f, segment.all("trkpt")))
			}
			r.add(e.place, f, properties{}, err)
		case "rte":
			f := gpxFeature(e)
			stops := e.all("rtept")
			err := addGPXLine(&f, stops)
			r.add(e.place, f, properties{}, err)
			for _, stop := range stops {
				if err == nil && stop.text("name") != "" {
					r.readWaypoint(stop)
				}
			}
		}
	}
}

func (r *reader) readWaypoint(e *element) {
	f := gpxFeature(e)
	err := addGPXLine(&f, []*element{e})
	r.add(e.place, f, properties{}, err)
}

func gpxFeature(e *element) Feature {
	f := Feature{
		Name:        oneLine(e.text("name")),
		Description: strings.TrimSpace(strings.Join(slices.Compact([]string{plainText(e.text("desc")), plainText(e.text("cmt"))}), "\n")),
		Category:    oneLine(e.text("type")),
		Icon:        oneLine(e.text("sym")),
	}
	// Garmin writes the name of a color. Other programs write its hexadecimal digits.
	extensions := e.child("extensions")
	if colors := slices.Concat(extensions.all("DisplayColor"), extensions.all("color")); len(colors) > 0 {
		f.Style.Stroke = webColor(colors[0].text())
		f.Style.Marker = f.Style.Stroke
	}
	return f
}

func addGPXLine(f *Feature, points []*element) error {
	line := make([]geo.Point, len(points))
	for i, e := range points {
		p, err := plane{}.textPosition(e.attr("lon"), e.attr("lat"))
		if err != nil {
			return err
		}
		line[i] = p
	}
	f.addLine(line)
	return nil
}

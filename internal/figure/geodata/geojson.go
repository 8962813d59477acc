package geodata

import (
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"iap/internal/diag"
	"iap/internal/geo"
	"iap/internal/source"
)

// object is any GeoJSON object: a collection, a feature or a geometry.
type object struct {
	Type        string
	ID          any
	Features    []json.RawMessage
	Properties  any
	Geometry    *object
	Geometries  []*object
	Coordinates any
	CRS         *struct{ Properties struct{ Name, Code any } }
	// Only Esri's own JSON has this.
	SpatialReference any
}

// Geographic systems within about two meters of WGS 84: itself and NAD 83.
var geographic = regexp.MustCompile(`(?i)CRS:?8[34]|\b(4326|4979|4269|4152|4617|4759|6318|6319)\b`)

func (r *reader) readGeoJSON() {
	if place := tooDeep(r.text); place > 0 {
		r.refuseDepth(place)
		return
	}
	var top object
	var err error
	if strings.TrimSpace(r.text)[0] == '[' {
		top.Type, err = "FeatureCollection", json.Unmarshal([]byte(r.text), &top.Features)
	} else {
		err = json.Unmarshal([]byte(r.text), &top)
	}
	var syntax *json.SyntaxError
	switch {
	case errors.As(err, &syntax):
		r.refuse(int(syntax.Offset), diag.BadMap, "the JSON is damaged: "+syntax.Error(), "export or copy the file again")
	case top.SpatialReference != nil && top.Type == "":
		r.refuse(0, diag.BadMap, "the file is Esri JSON, not GeoJSON", "in ArcGIS, run Features To JSON with Output to GeoJSON and Project to WGS84 checked")
	case top.Type == "Topology":
		r.refuse(0, diag.BadMap, "the file is TopoJSON, not GeoJSON", exportHint)
	case err != nil || top.Type == "" && top.Features == nil:
		r.refuse(0, diag.BadMap, "the file is JSON, but not GeoJSON", exportHint)
	case !geographic.MatchString(top.system()):
		r.refuse(strings.Index(r.text, `"crs"`)+1, diag.ProjectedMap,
			fmt.Sprintf("the coordinates are projected or on another datum (%.60s), not WGS 84 longitude and latitude", top.system()), exportHint)
	case top.Features != nil || top.Type == "FeatureCollection":
		r.readFeatures(top.Features)
	default:
		r.readFeature(1, &top, map[string]string{})
	}
}

func (o *object) system() string {
	switch {
	case o.CRS == nil:
		return "CRS84"
	case o.CRS.Properties.Code != nil:
		return fmt.Sprint("EPSG:", o.CRS.Properties.Code)
	}
	return fmt.Sprint(o.CRS.Properties.Name)
}

// tooDeep returns the place where JSON nests past the limit, or 0.
func tooDeep(text string) int {
	depth := 0
	quoted := false
	for i := 0; i < len(text); i++ {
		switch c := text[i]; {
		case c == '"':
			quoted = !quoted
		case c == '\\':
			i++
		case quoted:
		case c == ']' || c == '}':
			depth--
		case c == '[' || c == '{':
			depth++
			if depth > source.MaxDepth {
				return i + 1
			}
		}
	}
	return 0
}

func (r *reader) refuseDepth(place int) {
	r.refuse(place, diag.TooLarge, fmt.Sprintf("the file is nested more than %d deep", source.MaxDepth), "export it again")
}

func (r *reader) readFeatures(features []json.RawMessage) {
	folders := map[string]string{}
	from := 0
	for _, raw := range features {
		start := from + strings.Index(r.text[from:], string(raw))
		from = start + len(raw)
		var o object
		if json.Unmarshal(raw, &o) != nil {
			r.add(start+1, Feature{}, errors.New("is not a GeoJSON feature"))
			continue
		}
		r.readFeature(start+1, &o, folders)
	}
	for i, f := range r.layer.Features {
		r.layer.Features[i].Folder = folders[f.Folder]
	}
}

// readFeature leaves the id of a CalTopo folder in Folder, and notes the titles of such folders in folders.
func (r *reader) readFeature(place int, o *object, folders map[string]string) {
	props := properties{}
	values, _ := o.Properties.(map[string]any)
	for _, name := range slices.Sorted(maps.Keys(values)) {
		switch v := values[name].(type) {
		case string:
			props.set(name, v)
		case float64:
			props.set(name, strconv.FormatFloat(v, 'f', -1, 64))
		}
	}
	geometry := o.Geometry
	if o.Coordinates != nil || o.Geometries != nil {
		geometry = o
	}
	if class := props["class"]; geometry == nil && (class == "Folder" || class == "OperationalPeriod") {
		folders[fmt.Sprint(o.ID)] = props["title"]
		return
	}
	f := Feature{Style: props.style(), Folder: props["folderid"]}
	err := geometry.addTo(&f)
	props.describe(&f)
	r.add(place, f, err)
}

func (o *object) addTo(f *Feature) error {
	if o == nil {
		return nil
	}
	parts, isList := o.Coordinates.([]any)
	kind, multi := strings.CutPrefix(strings.ToLower(o.Type), "multi")
	switch {
	case kind == "geometrycollection":
		for _, part := range o.Geometries {
			if err := part.addTo(f); err != nil {
				return err
			}
		}
		return nil
	case kind != "point" && kind != "linestring" && kind != "polygon":
		return fmt.Errorf("has the geometry type %.40q, which GeoJSON does not have", o.Type)
	case !isList && o.Coordinates != nil:
		return errPosition
	case !multi && len(parts) > 0:
		parts = []any{parts}
	}
	for _, part := range parts {
		if err := addPart(f, kind, part); err != nil {
			return err
		}
	}
	return nil
}

func addPart(f *Feature, kind string, coordinates any) error {
	switch kind {
	case "point":
		p, err := jsonPosition(coordinates)
		f.Points = append(f.Points, p)
		return err
	case "linestring":
		line, err := jsonLine(coordinates)
		f.addLine(line)
		return err
	}
	rings, err := jsonList(coordinates, jsonLine)
	f.addArea(rings)
	return err
}

func jsonLine(v any) ([]geo.Point, error) { return jsonList(v, jsonPosition) }

func jsonList[T any](v any, read func(any) (T, error)) ([]T, error) {
	items, ok := v.([]any)
	if !ok {
		return nil, errPosition
	}
	list := make([]T, len(items))
	for i, item := range items {
		value, err := read(item)
		if err != nil {
			return nil, err
		}
		list[i] = value
	}
	return list, nil
}

// jsonPosition ignores what follows the latitude: a height, and from CalTopo a time.
func jsonPosition(v any) (geo.Point, error) {
	if numbers, _ := v.([]any); len(numbers) >= 2 {
		lon, lonOK := numbers[0].(float64)
		lat, latOK := numbers[1].(float64)
		if lonOK && latOK {
			return position(lon, lat)
		}
		// A converter of spreadsheets leaves the numbers in quotes.
		return textPosition(fmt.Sprint(numbers[0]), fmt.Sprint(numbers[1]))
	}
	return geo.Point{}, errPosition
}

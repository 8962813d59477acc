package geodata

import (
	"encoding/json"
	"errors"
	"fmt"
	"iter"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"iap/internal/diag"
	"iap/internal/geo"
	"iap/internal/source"
)

// esriKeys finds the keys that only Esri's own JSON has.
var esriKeys = regexp.MustCompile(`"(?:spatialReference|geometryType|featureSet|operationalLayers|attributes)"\s*:`)

func (r *reader) readJSON() {
	if place := tooDeep(r.text); place > 0 {
		r.refuseDepth(place)
		return
	}
	var top object
	var err error
	if strings.TrimSpace(r.text)[0] == '[' {
		top.Type = "FeatureCollection"
		err = json.Unmarshal([]byte(r.text), &top.Features)
	} else {
		err = json.Unmarshal([]byte(r.text), &top)
	}
	var syntax *json.SyntaxError
	switch {
	case errors.As(err, &syntax):
		r.refuse(int(syntax.Offset), diag.BadMap, "the JSON is damaged: "+syntax.Error(), "export or copy the file again")
	case top.Type == "" && !startsWithGeoJSON(top.Features) && esriKeys.MatchString(r.text):
		r.readEsri()
	case top.Type == "Topology":
		r.refuse(0, diag.BadMap, "the file is TopoJSON, not GeoJSON", exportHint)
	case err != nil || top.Type == "" && top.Features == nil:
		r.refuse(0, diag.BadMap, "the file is JSON, but not GeoJSON or Esri JSON", exportHint)
	default:
		r.readGeoJSON(&top)
	}
}

func startsWithGeoJSON(features []json.RawMessage) bool {
	var first object
	return len(features) > 0 && json.Unmarshal(features[0], &first) == nil && (first.Type != "" || first.Properties != nil)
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

// placed yields each feature with its place in the text.
func (r *reader) placed(features []json.RawMessage) iter.Seq2[int, json.RawMessage] {
	return func(yield func(int, json.RawMessage) bool) {
		from := 0
		for _, raw := range features {
			start := from + strings.Index(r.text[from:], string(raw))
			from = start + len(raw)
			if !yield(start+1, raw) {
				return
			}
		}
	}
}

func (r *reader) jsonProperties(values map[string]any) properties {
	props := properties{}
	for _, name := range slices.Sorted(maps.Keys(values)) {
		r.set(props, name, jsonText(values[name]))
	}
	return props
}

// jsonText returns a single value as text, and "" for a list, an object or null.
func jsonText(value any) string {
	switch v := value.(type) {
	case string:
		return v
	case float64:
		return strconv.FormatFloat(v, 'f', -1, 64)
	case bool:
		return strconv.FormatBool(v)
	}
	return ""
}

func (in plane) jsonLine(v any) ([]geo.Point, error) { return jsonList(v, in.jsonPosition) }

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
func (in plane) jsonPosition(v any) (geo.Point, error) {
	if numbers, _ := v.([]any); len(numbers) >= 2 {
		lon, lonOK := numbers[0].(float64)
		lat, latOK := numbers[1].(float64)
		if lonOK && latOK {
			return in.position(lon, lat)
		}
		// A converter of spreadsheets leaves the numbers in quotes.
		return in.textPosition(fmt.Sprint(numbers[0]), fmt.Sprint(numbers[1]))
	}
	return geo.Point{}, errPosition
}

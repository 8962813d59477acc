package geodata

import (
	"encoding/json"
	"errors"
	"fmt"
	"regexp"
	"strings"

	"iap/internal/geo/crs"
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
	// An ArcGIS server adds this when it stops at its limit.
	ExceededTransferLimit any
}

func (r *reader) readGeoJSON(top *object) {
	system, err := top.system()
	if err != nil {
		r.refuseSystem(strings.Index(r.text, `"crs"`)+1, err)
		return
	}
	values, _ := top.Properties.(map[string]any)
	if top.ExceededTransferLimit == true || values["exceededTransferLimit"] == true {
		r.warnIncomplete()
	}
	if top.Features != nil || top.Type == "FeatureCollection" {
		r.readFeatures(top.Features, plane{system})
	} else {
		r.readFeature(1, top, plane{system}, nil)
	}
}

// geographic finds WGS 84 or NAD 83 anywhere in a name, which may also name a system of heights.
var geographic = regexp.MustCompile(`(?i)CRS:?8[34]|\b(4326|4979|4269|4152|4617|4759|6318|6319)\b`)

func (o *object) system() (crs.System, error) {
	if o.CRS == nil {
		return crs.System{}, nil
	}
	name := jsonText(o.CRS.Properties.Name)
	if o.CRS.Properties.Code != nil {
		name = "EPSG:" + jsonText(o.CRS.Properties.Code)
	}
	if geographic.MatchString(name) {
		return crs.System{}, nil
	}
	return crs.FromName(name)
}

// calTopoFolders holds the attributes of each of CalTopo's folders, by its id.
type calTopoFolders map[string]properties

func (r *reader) readFeatures(features []json.RawMessage, in plane) {
	// A folder can come after its features, so the folders are found first.
	folders := calTopoFolders{}
	for _, raw := range features {
		var o object
		if folderClass.Match(raw) && json.Unmarshal(raw, &o) == nil && o.isFolder() {
			folder := properties{}
			for name, value := range o.Properties.(map[string]any) {
				folder.set(name, jsonText(value))
			}
			folders[jsonText(o.ID)] = folder
		}
	}
	for place, raw := range r.placed(features) {
		var o object
		switch {
		case json.Unmarshal(raw, &o) != nil:
			r.add(place, Feature{}, properties{}, errors.New("is not a GeoJSON feature"))
		case !o.isFolder():
			r.readFeature(place, &o, in, folders)
		}
	}
}

var folderClass = regexp.MustCompile(`"(?:Folder|OperationalPeriod)"`)

func (o *object) isFolder() bool {
	values, _ := o.Properties.(map[string]any)
	return o.Geometry == nil && (values["class"] == "Folder" || values["class"] == "OperationalPeriod")
}

func (r *reader) readFeature(place int, o *object, in plane, folders calTopoFolders) {
	values, _ := o.Properties.(map[string]any)
	props := r.jsonProperties(values)
	geometry := o.Geometry
	if o.Coordinates != nil || o.Geometries != nil {
		geometry = o
	}
	f := Feature{Style: props.style()}
	if id := props["folderid"]; id != "" {
		f.Folder = folders[id]["title"]
		if folders[id].whyHidden() != "" {
			props["isvisible"] = "no"
		}
	}
	err := geometry.addTo(&f, in)
	r.add(place, f, props, err)
}

func (o *object) addTo(f *Feature, in plane) error {
	if o == nil {
		return nil
	}
	parts, isList := o.Coordinates.([]any)
	kind, multi := strings.CutPrefix(strings.ToLower(o.Type), "multi")
	switch {
	case kind == "geometrycollection":
		for _, part := range o.Geometries {
			if err := part.addTo(f, in); err != nil {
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
		if err := in.addPart(f, kind, part); err != nil {
			return err
		}
	}
	return nil
}

func (in plane) addPart(f *Feature, kind string, coordinates any) error {
	switch kind {
	case "point":
		p, err := in.jsonPosition(coordinates)
		f.Points = append(f.Points, p)
		return err
	case "linestring":
		line, err := in.jsonLine(coordinates)
		f.addLine(line)
		return err
	}
	rings, err := jsonList(coordinates, in.jsonLine)
	f.addArea(rings)
	return err
}

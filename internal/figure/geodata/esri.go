package geodata

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"

	"iap/internal/diag"
	"iap/internal/geo"
	"iap/internal/geo/crs"
)

// esriDocument is any level of Esri's JSON: a web map, a feature collection, one of its layers, or a set of features.
type esriDocument struct {
	OperationalLayers, Layers     []*esriDocument
	FeatureCollection, FeatureSet *esriDocument
	LayerDefinition               *esriDocument
	Title, Name, URL              string
	Visibility                    *bool

	SpatialReference      *esriSystem
	Fields                []esriField
	Features              []json.RawMessage
	ExceededTransferLimit bool
	Transform             any
}

type esriSystem struct {
	WKID, LatestWKID int
	WKT              string
}

// An esriField can store codes, which its domain turns into words.
type esriField struct {
	Name   string
	Domain struct {
		CodedValues []struct {
			Name string
			Code any
		}
	}
}

type esriGeometry struct {
	X, Y                   any
	Points, Paths, Rings   any
	CurvePaths, CurveRings any
	SpatialReference       *esriSystem
}

// esriContext is what a level of the document passes down to its features.
type esriContext struct {
	system *esriSystem
	fields []esriField
	folder string
	hidden bool
}

func (r *reader) readEsri() {
	var top esriDocument
	if json.Unmarshal([]byte(r.text), &top) != nil {
		r.refuse(0, diag.BadMap, "the file is not Esri JSON that can be read", exportHint)
		return
	}
	r.readEsriLevel(&top, esriContext{})
}

func (r *reader) readEsriLevel(doc *esriDocument, in esriContext) {
	if doc == nil {
		return
	}
	in.system = cmp.Or(doc.SpatialReference, in.system)
	in.folder = cmp.Or(oneLine(doc.Title), in.folder)
	in.hidden = in.hidden || doc.Visibility != nil && !*doc.Visibility
	if definition := doc.LayerDefinition; definition != nil {
		in.folder = cmp.Or(in.folder, oneLine(definition.Name))
		in.system = cmp.Or(definition.SpatialReference, in.system)
		in.fields = definition.Fields
	}
	if doc.Fields != nil {
		in.fields = doc.Fields
	}
	switch {
	case doc.Transform != nil:
		r.refuse(0, diag.BadMap, "the coordinates are rounded to a screen's pixels", "export it again without quantization, or as GeoJSON")
		return
	case doc.URL != "" && doc.FeatureCollection == nil && !in.hidden:
		r.omit(0, diag.MapLink, fmt.Sprintf("the layer %.60q is only a link to a server, so its features are not drawn", in.folder),
			"export that layer as GeoJSON or a shapefile")
	case doc.ExceededTransferLimit:
		r.warnIncomplete()
	}
	for _, below := range [][]*esriDocument{doc.OperationalLayers, doc.Layers, {doc.FeatureCollection, doc.FeatureSet}} {
		for _, level := range below {
			r.readEsriLevel(level, in)
		}
	}
	if len(doc.Features) == 0 || !r.hasRoomFor(len(doc.Features)) {
		return
	}
	if _, err := in.system.system(); err != nil {
		r.refuseSystem(0, err)
		return
	}
	words := codedWords(in.fields)
	for place, raw := range r.placed(doc.Features) {
		r.readEsriFeature(place, raw, in, words)
	}
}

// codedWords returns the words for each field's codes.
func codedWords(fields []esriField) map[string]map[string]string {
	words := map[string]map[string]string{}
	for _, field := range fields {
		words[field.Name] = map[string]string{}
		for _, coded := range field.Domain.CodedValues {
			words[field.Name][jsonText(coded.Code)] = coded.Name
		}
	}
	return words
}

func (r *reader) readEsriFeature(place int, raw json.RawMessage, in esriContext, words map[string]map[string]string) {
	var feature struct {
		Attributes map[string]any
		Geometry   *esriGeometry
	}
	if json.Unmarshal(raw, &feature) != nil {
		r.add(place, Feature{}, properties{}, errors.New("is not an Esri feature"))
		return
	}
	for name, value := range feature.Attributes {
		if word := words[name][jsonText(value)]; word != "" {
			feature.Attributes[name] = word
		}
	}
	props := r.jsonProperties(feature.Attributes)
	if in.hidden {
		props["isvisible"] = "no"
	}
	f := Feature{Style: props.style(), Folder: in.folder}
	err := feature.Geometry.addTo(&f, in.system)
	r.add(place, f, props, err)
}

func (s *esriSystem) system() (crs.System, error) {
	switch {
	case s == nil:
		return crs.System{}, nil
	case s.WKT != "":
		return crs.FromWKT(s.WKT)
	}
	return crs.FromCode(cmp.Or(s.LatestWKID, s.WKID))
}

func (g *esriGeometry) addTo(f *Feature, inherited *esriSystem) error {
	if g == nil {
		return nil
	}
	system, err := cmp.Or(g.SpatialReference, inherited).system()
	if err != nil {
		return errProjected
	}
	in := plane{system}
	switch {
	case g.CurvePaths != nil || g.CurveRings != nil:
		return errors.New("is made of true curves, which cannot be read")
	case g.Points != nil:
		f.Points, err = in.jsonLine(g.Points)
	case g.Paths != nil:
		var paths [][]geo.Point
		paths, err = jsonList(g.Paths, in.jsonLine)
		for _, path := range paths {
			f.addLine(path)
		}
	case g.Rings != nil:
		var rings [][]geo.Point
		rings, err = jsonList(g.Rings, in.jsonLine)
		f.addRings(rings)
	case g.X != nil && g.X != "NaN":
		f.Points, err = in.jsonLine([]any{[]any{g.X, g.Y}})
	}
	return err
}

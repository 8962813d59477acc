package geodata

import (
	"fmt"
	"maps"
	"regexp"
	"slices"

	"iap/internal/diag"
)

// fieldSurvey notices a layer whose features differ only in fields that the map does not use.
type fieldSurvey struct {
	// names gives each key's field as the file spells it.
	names map[string]string
	// first holds each key's first value, and varies the keys that have had another.
	first  map[string]string
	varies map[string]bool
	styles map[Style]bool

	hasName, hasCategory bool
}

func newFieldSurvey() fieldSurvey {
	return fieldSurvey{names: map[string]string{}, first: map[string]string{}, varies: map[string]bool{}, styles: map[Style]bool{}}
}

// set gives a feature an attribute, and notes that the layer has the field.
func (r *reader) set(p properties, name, value string) {
	p.set(name, value)
	if key := propertyKey(name); r.survey.names[key] == "" && key != "" {
		r.survey.names[key] = name
		r.layer.Fields = append(r.layer.Fields, oneLine(name))
	}
}

func (s *fieldSurvey) note(f *Feature, p properties) {
	s.hasName = s.hasName || f.Name != ""
	s.hasCategory = s.hasCategory || f.Category != ""
	s.styles[f.Style] = true
	for key, value := range p {
		first, seen := s.first[key]
		if !seen {
			s.first[key] = value
		} else if value != first {
			s.varies[key] = true
		}
	}
}

var (
	// bookkeeping matches the keys that tell a reader of the map nothing, and those that the map already uses.
	bookkeeping = regexp.MustCompile(`^(?:[fog]?id|objectid\d*|globalid|shape.*|.*acres?|area.*|perimeter|length|.*date.*|.*time|updated|creator|class|folderid|` +
		`stroke.*|fill.*|marker.*|colou?r|pattern|desc.*|comments?|notes|remarks|feature.*|deletethis|isvisible|visib.*|[xyz]|lat.*|lon.*)$`)
	statusKey = regexp.MustCompile(`status|^zonestat|evac|^level$|^severity$`)
)

// checkFields warns if features that differ in the data would look the same on the map.
func (r *reader) checkFields() {
	s := &r.survey
	var unused []string
	for _, key := range slices.Sorted(maps.Keys(s.varies)) {
		if s.names[key] != "" && !bookkeeping.MatchString(key) {
			unused = append(unused, key)
		}
	}
	status := slices.IndexFunc(unused, statusKey.MatchString)
	needsCategory := !s.hasCategory && len(r.opt.Category) == 0
	needsLabel := !s.hasName && len(r.opt.Label) == 0
	var message, example string
	switch {
	case len(unused) == 0:
		return
	case needsCategory && needsLabel:
		message = "the map cannot tell which fields name these features, so they have no labels and look the same"
		label := max(0, slices.IndexFunc(unused, func(key string) bool { return !statusKey.MatchString(key) }))
		example = fmt.Sprintf("label = %q", s.names[unused[label]])
		if status >= 0 && status != label {
			example += fmt.Sprintf(" and category = %q", s.names[unused[status]])
		}
	case needsCategory && status >= 0 && len(s.styles) == 1 && !r.showsStatus():
		message = fmt.Sprintf("these features differ in %.40q, but look the same on the map", s.names[unused[status]])
		example = fmt.Sprintf("category = %q", s.names[unused[status]])
	default:
		return
	}
	r.d.Warn(diag.At(r.path), diag.MapFields, message, fmt.Sprintf("in the map's .toml, write, for example, %s; %s", example, ListFields(r.layer.Fields)))
}

// showsStatus reports whether the map already shows the differences in a field named status.
func (r *reader) showsStatus() bool {
	return slices.ContainsFunc(r.layer.Features, func(f Feature) bool { return f.Status != "" })
}

// ListFields returns the part of a hint that lists a layer's fields.
func ListFields(fields []string) string {
	if len(fields) == 0 {
		return "the data has no fields"
	}
	// A long list is cut short, so the likely fields come first.
	var likely, others []string
	for _, field := range fields {
		if bookkeeping.MatchString(propertyKey(field)) {
			others = append(others, field)
		} else {
			likely = append(likely, field)
		}
	}
	return "the data's fields are " + diag.Quoted(append(likely, others...))
}

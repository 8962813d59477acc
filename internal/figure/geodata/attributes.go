package geodata

import (
	"cmp"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode"
)

// properties holds a feature's attributes under keys made by propertyKey. An empty attribute is there with no text.
type properties map[string]string

var keyPrefixes = strings.NewReplacer("poly_", "", "attr_", "")

// propertyKey makes poly_IncidentName, INCIDENT_NAME and "Incident Name" one key.
func propertyKey(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return r
		}
		return -1
	}, keyPrefixes.Replace(strings.ToLower(name)))
}

// shapefileNameLength is the most letters that a shapefile keeps of a field's name.
const shapefileNameLength = 10

// longKeys are the keys whose names a shapefile cuts short.
var longKeys = []string{
	"incidentname", "deletethis", "isvisible", "polygondatetime", "pointdatetime", "linedatetime", "datecurrent", "gisacres",
	"description", "facilityname", "markersymbol", "markercolor", "markerrotation", "strokewidth", "fillopacity",
}

var repeatNumber = regexp.MustCompile(`_\d$`)

// fullKey returns the key that a name of ten letters was probably cut from, or "".
func fullKey(name, value string) string {
	if len(name) != shapefileNameLength || strings.HasPrefix(strings.ToLower(name), "attr_") {
		return ""
	}
	// poly_Featu, poly_Fea_1 and poly_Fea_2 can be in any order, so only the value tells which is which.
	if start := propertyKey(repeatNumber.ReplaceAllString(name, "")); len(start) >= 3 && strings.HasPrefix("feature", start) {
		switch word := strings.ToLower(value); {
		case word == "public" || slices.Contains(limitedAccess, word):
			return "featureaccess"
		case word == "approved" || statuses[word] != "" || retired[word] != "":
			return "featurestatus"
		}
		return "featurecategory"
	}
	start := propertyKey(name)
	for _, key := range append([]string{"featurecategory", "featureaccess", "featurestatus", "featuretype"}, longKeys...) {
		if len(start) >= 5 && strings.HasPrefix(key, start) {
			return key
		}
	}
	return ""
}

func (p properties) set(name, value string) {
	value = oneLine(value)
	if strings.EqualFold(value, "<Null>") {
		value = ""
	}
	key := propertyKey(name)
	p[key] = cmp.Or(value, p[key])
	if full := fullKey(name, value); full != "" {
		p[full] = cmp.Or(p[full], value)
	}
}

func (p properties) first(keys ...string) string {
	for _, key := range keys {
		if p[key] != "" {
			return p[key]
		}
	}
	return ""
}

// chosen returns the value of the first of the fields that a map's .toml names.
func (p properties) chosen(fields []string) string {
	for _, field := range fields {
		if value := p.first(propertyKey(field), propertyKey(shortName(field))); value != "" {
			return value
		}
	}
	return ""
}

func shortName(field string) string { return field[:min(len(field), shapefileNameLength)] }

// HasField reports whether the layer's data has a field, under its full name or the name that a shapefile gives it.
func (l *Layer) HasField(field string) bool {
	return slices.ContainsFunc(l.Fields, func(name string) bool {
		return propertyKey(name) == propertyKey(field) || propertyKey(name) == propertyKey(shortName(field))
	})
}

var (
	firePerimeter = regexp.MustCompile(`(?i)fire|perimeter`)

	nameKeys     = []string{"title", "name", "label", "pointname", "linename", "sitename", "facilityname"}
	categoryKeys = []string{"featurecategory", "pointcategory", "linecategory", "polygoncategory", "category", "kind", "type", "featuretype"}
)

// describe fills in f from the keys that CalTopo, simplestyle and the NWCG event schema use.
// What f already has stays, unless opt names a field for it.
func (p properties) describe(f *Feature, opt Options) {
	f.Category = cmp.Or(p.chosen(opt.Category), f.Category, p.first(categoryKeys...))
	f.Icon = cmp.Or(f.Icon, p.first("markersymbol", "symbol", "sym", "icon"))
	f.Name = cmp.Or(p.chosen(opt.Label), f.Name, p.first(nameKeys...))
	// Every line and point of an event layer carries the incident's name, which is not its own.
	if f.Category == "" || len(f.Areas) > 0 && firePerimeter.MatchString(f.Category) {
		f.Name = cmp.Or(f.Name, p.first("incidentname", "firename"))
	}
	switch class := p["class"]; class {
	case "Assignment":
		f.Name = cmp.Or(f.Name, strings.TrimSpace(p["letter"]+" "+p["number"]))
		f.Category = cmp.Or(f.Category, class)
	case "Clue":
		f.Category = cmp.Or(f.Category, class)
	}
	f.Description = cmp.Or(f.Description, plainText(p.first("description", "desc", "comments", "comment", "notes", "remarks")))
	f.Status = statuses[strings.ToLower(p["featurestatus"])]
	if f.Status == "" && p.chosen(opt.Category) == "" {
		f.Status = p.ownStatus()
	}
	if len(f.Areas) > 0 {
		f.Mapped = parseTime(p["polygondatetime"])
		f.Acres = max(0, finite(strings.ReplaceAll(p.first("gisacres", "acres"), ",", "")))
	}
	f.Edited = parseTime(p.first("datecurrent", "editdate", "lastediteddate", "updated", "pointdatetime", "linedatetime")).Instant
}

// ownStatus reads a plain field named status. Its other words, such as CalTopo's DRAFT, do not mean that a place is unusable.
func (p properties) ownStatus() Status {
	if status := statuses[strings.ToLower(p["status"])]; status == Closed || status == Proposed {
		return status
	}
	return ""
}

var (
	statuses = map[string]Status{
		"proposed": Proposed, "planned": Proposed, "in review": InReview, "pending": InReview, "draft": InReview,
		"closed": Closed, "inactive": Closed, "abandoned": Closed, "decommissioned": Closed, "out of service": Closed, "do not use": Closed,
	}
	// retired gives the word for a status that takes a feature off the map.
	retired       = map[string]string{"archive": "archived", "archived": "archived", "deleted": "deleted", "delete": "deleted", "rejected": "rejected"}
	limitedAccess = []string{"restricted", "cooperators", "incident", "internal", "sensitive", "confidential"}

	// DeleteThis can give its reason, as in "Yes - Editing Mistake".
	yes = regexp.MustCompile(`(?i)^(?:yes|true|y|t|-?1)\b`)
	no  = regexp.MustCompile(`(?i)^(?:no|false|n|f|0)$`)
)

// whyHidden returns "deleted", "archived" or the like if the data takes the feature off the map, and otherwise "".
func (p properties) whyHidden() string {
	switch {
	case yes.MatchString(p["deletethis"]), yes.MatchString(p["deleted"]):
		return "deleted"
	case no.MatchString(p["isvisible"]), no.MatchString(p["visible"]), p["visibility"] == "0":
		return "hidden"
	}
	return cmp.Or(retired[strings.ToLower(p["featurestatus"])], retired[strings.ToLower(p["status"])])
}

// isRestricted reports whether the data keeps a feature from the public. A FeatureAccess that is left empty has not released it.
func (p properties) isRestricted() bool {
	if access, has := p["featureaccess"]; has {
		return !strings.EqualFold(access, "public")
	}
	return slices.Contains(limitedAccess, strings.ToLower(p.first("access", "accesslevel", "accessleve")))
}

var zonedLayouts = []string{time.RFC3339, "2006-01-02 15:04:05Z07:00", "2006-01-02 15:04:05Z07", "2006/01/02 15:04:05Z07", "Mon, 02 Jan 2006 15:04:05 GMT"}

// parseTime reads milliseconds since 1970, as ArcGIS and CalTopo write them, or a time with a zone.
func parseTime(text string) Time {
	if millis, err := strconv.ParseFloat(text, 64); err == nil && millis > 1e11 && millis < 1e13 {
		return Time{Instant: time.UnixMilli(int64(millis)).UTC()}
	}
	for _, layout := range zonedLayouts {
		if instant, err := time.Parse(layout, text); err == nil {
			return Time{Instant: instant.UTC()}
		}
	}
	return Time{Text: text}
}

// finite reads a number. It returns 0, which means the default, for anything else.
func finite(text string) float64 {
	v, err := strconv.ParseFloat(strings.TrimSpace(text), 64)
	if err != nil || math.IsNaN(v) || math.IsInf(v, 0) {
		return 0
	}
	return v
}

package geodata

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
)

// groundWords tells each kind of ground by a feature's whole category, or by the end of the name of its layer or folder.
var groundWords = []struct {
	ground          Ground
	category, layer *regexp.Regexp
}{
	{Contour, regexp.MustCompile(`^(?:index |intermediate )?contour(?: line)?s?$`), regexp.MustCompile(`\bcontours?(?: lines?)?$`)},
	{Trail, regexp.MustCompile(`^(?:trail|path|footpath|footway)s?$`), regexp.MustCompile(`^trail$|\b(?:trails|trail segment)$`)},
	{Road, regexp.MustCompile(`^(?:(?:paved|unpaved|gravel|dirt|local|county|state|forest|primary|secondary) )?(?:road|street|highway|freeway|interstate)s?$`),
		regexp.MustCompile(`^road$|\b(?:roads|streets|highways|road segment|road core|centerlines?)$`)},
	{Water, regexp.MustCompile(`^(?:(?:perennial|intermittent) )?(?:stream|creek|river|stream river|canal|ditch|lake|pond|reservoir)s?$`),
		regexp.MustCompile(`^(?:stream|river|water)$|\b(?:streams|creeks|rivers|lakes|hydro|hydrography|waterways?)$|(?:flowline|waterbody|waterbodie)s?$`)},
}

var (
	wordStart = regexp.MustCompile(`([a-z])([A-Z])`)
	nonWord   = regexp.MustCompile(`[^a-z0-9]+`)
	// An export adds words to a layer's name, as in "contours_40ft_clip".
	exportSuffix = regexp.MustCompile(`(?: (?:\d+(?:ft|m|k)?|ft|m|clip|clipped|export|final|copy|utm\w*|wgs84))+$`)
	// "Closed roads" and "Escape trails" are about the incident.
	incidentWords = regexp.MustCompile(`clos(?:ed|ure)|flood|damage|block|evac|escape|search|hazard|repair|plan|propos|contingen|assign|patrol|dozer|access|detour`)
)

func plainWords(text string) string {
	return strings.TrimSpace(nonWord.ReplaceAllString(strings.ToLower(text), " "))
}

// groundOfLayer returns the kind of ground that a layer or a folder is named for.
func groundOfLayer(name string) Ground {
	words := exportSuffix.ReplaceAllString(plainWords(wordStart.ReplaceAllString(name, "$1 $2")), "")
	for _, g := range groundWords {
		if g.layer.MatchString(words) && !incidentWords.MatchString(words) {
			return g.ground
		}
	}
	return ""
}

// groundOf tells whether a line or an area shows the land: by its category, its layer's name, or the
// fields of OpenStreetMap, the Census Bureau and the USGS.
func (r *reader) groundOf(f *Feature, p properties) Ground {
	if len(f.Points) > 0 {
		return ""
	}
	category := plainWords(f.Category)
	for _, g := range groundWords {
		if g.category.MatchString(category) {
			return g.ground
		}
	}
	// These categories were chosen for the incident, so they must show.
	if p["featurecategory"] != "" || p.chosen(r.opt.Category) != "" || p["class"] == "Assignment" || incidentWords.MatchString(category) {
		return ""
	}
	layer := cmp.Or(r.member, r.layer.Name)
	switch {
	case incidentWords.MatchString(strings.ToLower(layer + " " + f.Folder)):
		return ""
	case slices.Contains([]string{"path", "footway", "bridleway", "cycleway"}, p["highway"]):
		return Trail
	case p["highway"] != "", strings.HasPrefix(p["mtfcc"], "S1"):
		return Road
	case p["waterway"] != "", p["natural"] == "water", p["reachcode"] != "":
		return Water
	case len(f.Lines) > 0 && p.first("contour", "contourelevation", "contourele") != "":
		return Contour
	}
	return cmp.Or(r.groundOfLayer(f.Folder), r.groundOfLayer(stem(layer)))
}

func (r *reader) groundOfLayer(name string) Ground {
	ground, known := r.grounds[name]
	if !known {
		ground = groundOfLayer(name)
		r.grounds[name] = ground
	}
	return ground
}

// groundName returns the name of a road or a stream, or the height of a contour.
func groundName(ground Ground, p properties) string {
	if ground != Contour {
		return p.first("fullname", "gnisname", "roadname", "streetname", "stname", "trailname", "ref")
	}
	height := p.first("contour", "contourelevation", "contourele", "elev", "elevation", "ele", "height")
	if strings.Contains(height, ".") {
		height = strings.TrimSuffix(strings.TrimRight(height, "0"), ".")
	}
	return height
}

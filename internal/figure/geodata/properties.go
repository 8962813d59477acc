package geodata

import (
	"cmp"
	"math"
	"regexp"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/image/colornames"
	"golang.org/x/net/html"
)

// properties holds a feature's attributes under keys made by propertyKey.
type properties map[string]string

var keyNoise = strings.NewReplacer("poly_", "", "attr_", "", "_", "", "-", "", " ", "")

// propertyKey makes poly_IncidentName, INCIDENT_NAME and "Incident Name" one key.
func propertyKey(name string) string { return keyNoise.Replace(strings.ToLower(name)) }

func (p properties) set(name, value string) {
	value = oneLine(value)
	if value != "" && value != "<Null>" {
		p[propertyKey(name)] = value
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

// describe fills in what f does not have yet, from the keys that CalTopo, simplestyle and the NWCG event schema use.
func (p properties) describe(f *Feature) {
	f.Category = cmp.Or(f.Category, p.first("featurecategory", "category", "kind", "type", "featuretype"))
	f.Icon = cmp.Or(f.Icon, p.first("markersymbol", "symbol", "sym", "icon"))
	f.Name = cmp.Or(f.Name, p.first("title", "name", "label", "pointname", "linename", "sitename", "facilityname"))
	// Every line and point of an event layer carries the incident's name, which is not its own.
	if len(f.Areas) > 0 || f.Category == "" {
		f.Name = cmp.Or(f.Name, p.first("incidentname", "firename"))
	}
	f.Description = cmp.Or(f.Description, plainText(p.first("description", "desc", "comments", "comment", "notes", "remarks")))
}

func (p properties) style() Style {
	pattern := p.first("pattern", "strokedasharray", "dasharray")
	return Style{
		Stroke:   webColor(p.first("stroke", "color", "colour")),
		Fill:     webColor(p.first("fill", "fillcolor")),
		Marker:   webColor(p.first("markercolor", "color", "colour")),
		Width:    finite(p["strokewidth"]),
		NoFill:   p["fill"] == "none" || p["fillopacity"] == "0",
		Dashed:   pattern != "" && pattern != "solid" && pattern != "none",
		Rotation: finite(p.first("markerrotation", "angle", "rotation")),
	}
}

// finite reads a number. It returns 0, which means the default, for anything else.
func finite(text string) float64 {
	v, err := strconv.ParseFloat(strings.TrimSpace(text), 64)
	if err != nil || math.IsNaN(v) || math.IsInf(v, 0) {
		return 0
	}
	return v
}

var hexColor = regexp.MustCompile(`^(?:[0-9a-f]{3}|[0-9a-f]{6}|[0-9a-f]{8})$`)

// webColor reads a color's name, or its hexadecimal digits with or without "#".
func webColor(text string) string {
	text = strings.TrimPrefix(strings.ToLower(text), "#")
	if c, ok := colornames.Map[text]; ok {
		return "#" + strconv.FormatInt(1<<24|int64(c.R)<<16|int64(c.G)<<8|int64(c.B), 16)[1:]
	}
	switch {
	case !hexColor.MatchString(text):
		return ""
	case len(text) == 3:
		return string([]byte{'#', text[0], text[0], text[1], text[1], text[2], text[2]})
	}
	return "#" + text[:6]
}

func oneLine(text string) string {
	return strings.Join(strings.FieldsFunc(strings.ToValidUTF8(text, "\ufffd"), func(r rune) bool {
		return unicode.IsSpace(r) || unicode.IsControl(r)
	}), " ")
}

var markup = regexp.MustCompile(`(?i)</[a-z]\w*>|<(?:br|hr|img|p)\b[^<]*>`)

// plainText returns the words of a description, which is often HTML. Other text, such as "gap <b 3 m", is kept as typed.
func plainText(text string) string {
	if !markup.MatchString(text) {
		return oneLine(text)
	}
	var words strings.Builder
	hidden := false
	for tokens := html.NewTokenizer(strings.NewReader(text)); tokens.Next() != html.ErrorToken; {
		switch t := tokens.Token(); {
		case t.Type == html.TextToken:
			if !hidden {
				words.WriteString(t.Data)
			}
		case t.Data == "script" || t.Data == "style":
			hidden = t.Type == html.StartTagToken
		case !strings.Contains(" a b i u em strong span font ", " "+t.Data+" "):
			words.WriteByte(' ')
		}
	}
	return oneLine(words.String())
}

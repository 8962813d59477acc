package geodata

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/net/html"
)

// An attribute is a name and a value that a KML description shows.
type attribute struct {
	name, value string
}

// gisKey matches the keys that only a GIS puts in a description.
var gisKey = regexp.MustCompile(`^(?:feature(?:cat|acc|sta).*|featu|deletethis|isvisible|globalid|objectid|fid|shape.*)$`)

// readDescription reads a placemark's description. ArcGIS puts the whole attribute table there, as HTML.
func (r *reader) readDescription(f *Feature, p properties, description string) {
	attributes, rest := splitPopup(description)
	isExport := slices.ContainsFunc(attributes, func(a attribute) bool { return gisKey.MatchString(propertyKey(a.name)) })
	if !isExport {
		// A person wrote this description, so all of it prints. Only the fields that the .toml names are taken from it.
		f.Description = plainText(description)
		for _, a := range attributes {
			isNamed := func(field string) bool { return propertyKey(field) == propertyKey(a.name) }
			if slices.ContainsFunc(slices.Concat(r.opt.Label, r.opt.Category), isNamed) {
				r.set(p, a.name, a.value)
			}
		}
		return
	}
	for _, a := range attributes {
		r.set(p, a.name, a.value)
	}
	// The table's heading only repeats the placemark's name.
	rest = slices.DeleteFunc(rest, func(line string) bool { return line == f.Name })
	f.Description = oneLine(strings.Join(append(rest, plainText(p.first("description", "comments", "comment", "notes", "remarks"))), " "))

	// ArcGIS names each placemark after one field, which is seldom the one that labels the map.
	label := p.first("label", "pointname", "linename")
	isIncidentName := f.Name == p["incidentname"] && len(f.Areas) == 0
	switch {
	case isIncidentName, f.Name == p.first(categoryKeys...), strings.EqualFold(f.Name, "<Null>"):
		f.Name = label
	case strings.Trim(f.Name, "0123456789") == "":
		f.Name = cmp.Or(label, f.Name)
	}
}

var namedValue = regexp.MustCompile(`^([\pL_][\pL\pN_ ]{0,39}?) ?[=:](?: (.*))?$`)

// splitPopup returns a description's table rows of two cells and its lines such as "Label = DP-1", and then its other lines.
func splitPopup(description string) (attributes []attribute, rest []string) {
	var cells []string
	var text strings.Builder
	inCell := false
	endText := func() {
		if words := oneLine(text.String()); words != "" || inCell {
			cells = append(cells, words)
		}
		text.Reset()
	}
	endLine := func() {
		endText()
		line := oneLine(strings.Join(cells, " "))
		m := namedValue.FindStringSubmatch(line)
		switch {
		case len(cells) == 2 && cells[0] != "":
			attributes = append(attributes, attribute{cells[0], cells[1]})
		case m != nil:
			attributes = append(attributes, attribute{m[1], m[2]})
		case line != "":
			rest = append(rest, line)
		}
		cells = nil
	}
	inScript := false
	for tokens := html.NewTokenizer(strings.NewReader(description)); tokens.Next() != html.ErrorToken; {
		t := tokens.Token()
		isStart := t.Type == html.StartTagToken
		switch {
		case t.Type == html.TextToken && inScript:
		case t.Type == html.TextToken && inCell:
			text.WriteString(t.Data)
		case t.Type == html.TextToken:
			for line := range strings.Lines(t.Data) {
				text.WriteString(line)
				if strings.HasSuffix(line, "\n") && len(cells) == 0 {
					endLine()
				}
			}
		case t.Data == "script", t.Data == "style":
			inScript = isStart
		case t.Data == "td", t.Data == "th":
			endText()
			inCell = isStart
		case t.Data == "tr", t.Data == "table":
			endLine()
			inCell = false
		case (t.Data == "br" || t.Data == "p" || t.Data == "li" || t.Data == "div") && !inCell:
			endLine()
		case t.Data == "br":
			text.WriteByte(' ')
		}
	}
	endLine()
	return attributes, rest
}

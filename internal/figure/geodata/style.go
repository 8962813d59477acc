package geodata

import (
	"regexp"
	"strconv"
	"strings"

	"golang.org/x/image/colornames"
)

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

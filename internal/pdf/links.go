package pdf

import (
	"net/url"
	"strings"
)

// LinkPrefix starts an address that Assemble turns into a link to the named
// destination after it, so that one print can point into another.
const LinkPrefix = "https://iap.invalid/#"

// A place is a view of a page of a Doc.
type place struct {
	page int   // from 1; 0 is nowhere
	view array // such as /XYZ left top zoom
}

// A link leads to one of uri, dest and place. Links that run a script or open
// a file are not read, and so are never passed on.
type link struct {
	area  rect
	uri   string
	dest  string
	place place
}

// annotation returns the link over area, leading to its address or else to dest.
func (l link) annotation(area rect, dest array) *node {
	const printable = 4
	d := dict{"Type": name("Annot"), "Subtype": name("Link"), "Rect": area.array(), "Border": array{0, 0, 0}, "F": printable}
	if l.uri != "" {
		d["A"] = dict{"S": name("URI"), "URI": str(l.uri)}
	} else {
		d["Dest"] = dest
	}
	return &node{value: d}
}

// destName undoes the percent-encoding that the browser gives an id.
func destName(raw string) string {
	if plain, err := url.PathUnescape(raw); err == nil {
		return plain
	}
	return raw
}

// readLinks reads the named destinations and every page's links.
func (d *Doc) readLinks() {
	pageNumbers := map[*node]int{}
	for i, p := range d.pages {
		pageNumbers[p.node] = i + 1
	}
	toPlace := func(v any) place {
		if wrapped := as[dict](v); wrapped != nil {
			v = wrapped["D"]
		}
		a := as[array](v)
		if len(a) < 2 {
			return place{}
		}
		n, _ := a[0].(*node)
		return place{pageNumbers[n], a[1:]}
	}

	d.dests = map[string]place{}
	for key, v := range d.catalog.dict("Dests") {
		d.dests[destName(key)] = toPlace(v)
	}
	walkNames(d.catalog.dict("Names").dict("Dests"), map[*node]bool{}, func(key string, v any) {
		d.dests[destName(key)] = toPlace(v)
	})

	for _, p := range d.pages {
		for _, v := range p.dict.array("Annots") {
			if annot := as[dict](v); annot.name("Subtype") == "Link" {
				if l, ok := readLink(annot, toPlace); ok {
					p.links = append(p.links, l)
				}
			}
		}
	}
}

func readLink(annot dict, toPlace func(any) place) (link, bool) {
	l := link{area: toRect(annot["Rect"])}
	target := annot["Dest"]
	action := annot.dict("A")
	switch action.name("S") {
	case "GoTo":
		target = action["D"]
	case "URI":
		uri := string(as[str](action["URI"]))
		if dest, ok := strings.CutPrefix(uri, LinkPrefix); ok {
			target = name(dest)
			break
		}
		l.uri = uri
		scheme, _, _ := strings.Cut(strings.ToLower(uri), ":")
		switch scheme {
		case "http", "https", "mailto", "tel", "sms", "geo":
			return l, true
		}
		return l, false
	}
	switch target := as[any](target).(type) {
	case name:
		l.dest = destName(string(target))
	case str:
		l.dest = destName(string(target))
	default:
		l.place = toPlace(target)
	}
	return l, l.dest != "" || l.place.page != 0
}

func walkNames(tree dict, seen map[*node]bool, visit func(key string, v any)) {
	pairs := tree.array("Names")
	for i := 0; i+1 < len(pairs); i += 2 {
		visit(string(as[str](pairs[i])), pairs[i+1])
	}
	for _, kid := range tree.array("Kids") {
		if n, indirect := kid.(*node); !indirect || !seen[n] {
			seen[n] = true
			walkNames(as[dict](kid), seen, visit)
		}
	}
}

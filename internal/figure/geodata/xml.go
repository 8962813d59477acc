package geodata

import (
	"encoding/xml"
	"errors"
	"io"
	"strings"

	"iap/internal/diag"
	"iap/internal/source"
)

// element is a node of KML or GPX. Namespaces are ignored: exporters get them wrong, and the names do not clash.
type element struct {
	name     string
	attrs    []xml.Attr
	chars    []byte
	children []*element
	place    int
}

// child follows a path of names, and returns nil if it leads nowhere. It may be called on a nil element, as may text.
func (e *element) child(names ...string) *element {
	if e == nil || len(names) == 0 {
		return e
	}
	for _, c := range e.children {
		if c.name == names[0] {
			return c.child(names[1:]...)
		}
	}
	return nil
}

func (e *element) text(names ...string) string {
	e = e.child(names...)
	if e == nil {
		return ""
	}
	return strings.TrimSpace(string(e.chars))
}

func (e *element) attr(name string) string {
	for _, a := range e.attrs {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

// all returns the elements of a name at any depth below e.
func (e *element) all(name string) []*element {
	if e == nil {
		return nil
	}
	var found []*element
	for _, c := range e.children {
		if c.name == name {
			found = append(found, c)
		} else {
			found = append(found, c.all(name)...)
		}
	}
	return found
}

func (r *reader) readXML() {
	document, ok := r.parseXML()
	switch {
	case !ok:
	case document.child("gpx") != nil:
		r.readGPX(document.child("gpx"))
	case document.child("kml") != nil || document.child("Document") != nil || document.child("Folder") != nil:
		r.readKML(document)
	default:
		r.refuse(0, diag.BadMap, "the file is not KML or GPX", exportHint)
	}
}

func (r *reader) parseXML() (*element, bool) {
	decoder := xml.NewDecoder(strings.NewReader(r.text))
	decoder.CharsetReader = func(_ string, in io.Reader) (io.Reader, error) { return in, nil }
	// Hand-edited files have bare ampersands and unclosed <br>s.
	decoder.Strict = false
	decoder.Entity = xml.HTMLEntity
	decoder.AutoClose = []string{"br", "hr", "img"}
	open := []*element{{}}
	for {
		place := int(decoder.InputOffset()) + 1
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return open[0], true
		}
		if err != nil {
			reason := err.Error()
			if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
				reason = strings.Replace(syntax.Msg, "unexpected EOF", "it ends too soon", 1)
			}
			r.refuse(int(decoder.InputOffset()), diag.BadMap, "the file is damaged: "+reason, "export or copy it again")
			return nil, false
		}
		current := open[len(open)-1]
		switch t := token.(type) {
		case xml.StartElement:
			if len(open) > source.MaxDepth {
				r.refuseDepth(place)
				return nil, false
			}
			e := &element{name: t.Name.Local, attrs: t.Attr, place: place}
			current.children = append(current.children, e)
			open = append(open, e)
		case xml.EndElement:
			open = open[:len(open)-1]
			// Markup that was typed straight into a name or description is part of its text.
			if parent := open[len(open)-1]; isProse(open) && current.name != "script" && current.name != "style" {
				parent.chars = append(append(append(parent.chars, ' '), current.chars...), ' ')
			}
		case xml.CharData:
			current.chars = append(current.chars, t...)
		}
	}
}

func isProse(open []*element) bool {
	for _, e := range open {
		if e.name == "name" || e.name == "description" || e.name == "desc" {
			return true
		}
	}
	return false
}

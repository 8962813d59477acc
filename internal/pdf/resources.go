package pdf

import (
	"bytes"
	"compress/flate"
	"errors"
	"io"

	"github.com/pdfcpu/pdfcpu/pkg/pdfcpu/types"
)

// pageContent joins a page's content streams, and reports whether all were whole.
func pageContent(page dict) (content []byte, ok bool) {
	if n, isRef := page["Contents"].(*node); isRef && n.value == nil {
		return nil, false
	}
	for _, part := range list(page["Contents"]) {
		n := streamAt(part)
		if n == nil {
			return nil, false
		}
		data, err := n.stream.decode()
		if err != nil {
			return nil, false
		}
		content = append(append(content, data...), '\n')
	}
	return content, true
}

// trimResources removes the resources that a page does not use, and reports
// whether the rest are undamaged. Many programs give all pages one list, so a
// page copied into a packet would bring along the pictures of every other page.
func trimResources(page dict, checked map[*node]bool) bool {
	content, ok := pageContent(page)
	return ok && trim(page, page.dict("Resources"), content, checked)
}

// trim gives a page or form only those resources, out of all, that its content uses.
func trim(owner, all dict, content []byte, checked map[*node]bool) bool {
	used := namesIn(content)
	kept := all.with(nil)
	for _, kind := range []string{"XObject", "Pattern", "Shading", "ExtGState", "Font"} {
		entries := dict{}
		for key, v := range all.dict(kind) {
			if !used[key] {
				continue
			}
			entries[key] = v
			switch {
			case kind == "XObject" && !checkXObject(streamAt(v), all, checked), kind == "Font" && as[dict](v) == nil:
				return false
			case kind == "Font" && as[dict](v).name("Subtype") == "Type3" && as[dict](v)["Resources"] == nil:
				// Its glyphs draw with the page's resources, under names not seen here.
				owner["Resources"] = all
				return true
			}
		}
		kept[kind] = entries
		if len(entries) == 0 {
			delete(kept, kind)
		}
	}
	owner["Resources"] = kept
	return true
}

// checkXObject reports whether a picture or form is whole, and trims a form.
func checkXObject(n *node, outer dict, checked map[*node]bool) bool {
	if n == nil || checked[n] {
		return n != nil
	}
	checked[n] = true
	d := as[dict](n)
	if d.name("Subtype") != "Form" {
		return inflates(n.stream)
	}
	content, err := n.stream.decode()
	if own := d.dict("Resources"); own != nil {
		outer = own
	}
	return err == nil && trim(d, outer, content, checked)
}

// inflates forgives a wrong checksum or a missing end, as viewers do.
func inflates(s *stream) bool {
	const header = 2
	if len(s.filters) == 0 || s.filters[0].Name != "FlateDecode" || len(s.raw) < header {
		return true
	}
	_, err := io.Copy(io.Discard, flate.NewReader(bytes.NewReader(s.raw[header:])))
	var corrupt flate.CorruptInputError
	return !errors.As(err, &corrupt)
}

// namesIn returns every name in a content stream. Text that only looks like a
// name is harmless: it can keep a resource, never lose one.
func namesIn(content []byte) map[string]bool {
	names := map[string]bool{}
	for {
		_, rest, found := bytes.Cut(content, []byte("/"))
		if !found {
			return names
		}
		end := 0
		for end < len(rest) && !endsName(rest[end]) {
			end++
		}
		if raw := rest[:end]; !names[string(raw)] {
			names[string(raw)] = true
			if decoded, err := types.DecodeName(string(raw)); err == nil {
				names[decoded] = true
			}
		}
		content = rest[end:]
	}
}

func endsName(c byte) bool {
	switch c {
	case 0, '\t', '\n', '\f', '\r', ' ', '(', ')', '<', '>', '[', ']', '{', '}', '/', '%':
		return true
	}
	return false
}

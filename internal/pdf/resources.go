package pdf

import (
	"bytes"
	"errors"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/pdfcpu/pdfcpu/pkg/pdfcpu/types"
)

// pageContent joins a page's content streams.
func pageContent(page dict) ([]byte, error) {
	if n, isRef := page["Contents"].(*node); isRef && n.value == nil {
		return nil, errDamaged
	}
	var content []byte
	for _, part := range list(page["Contents"]) {
		n := streamAt(part)
		if n == nil {
			return nil, errDamaged
		}
		data, err := n.stream.decode()
		if err != nil {
			return nil, err
		}
		content = append(append(content, data...), '\n')
	}
	return content, nil
}

// checkContent returns an error unless everything that the page draws is whole. It also removes
// the resources that the page does not use. Many programs give all pages one list, so a page copied
// into a packet would bring along the pictures of every other page.
func (c checker) checkContent(p *page) error {
	content, err := pageContent(p.dict)
	if err != nil {
		return err
	}
	return c.trim(p.dict, p.dict.dict("Resources"), content)
}

type checker struct {
	// checked holds the pictures and forms that other pages have checked already.
	checked map[*node]bool
	warn    warner
	// isPrint accepts pictures and forms that are cut short.
	isPrint bool
}

func (c checker) unlessAccepted(err error) error {
	if c.isPrint && errors.Is(err, ErrIncomplete) {
		return nil
	}
	return err
}

// trim gives a page or form only those resources, out of all, that its content uses.
func (c checker) trim(owner, all dict, content []byte) error {
	all = c.withMissingFonts(all, content)
	used := namesIn(content)
	kept := all.with(nil)
	for _, kind := range []string{"XObject", "Pattern", "Shading", "ExtGState", "Font"} {
		entries := dict{}
		for key, v := range all.dict(kind) {
			if used[key] {
				entries[key] = v
			}
		}
		kept[kind] = entries
		if len(entries) == 0 {
			delete(kept, kind)
		}
	}
	for _, key := range slices.Sorted(maps.Keys(kept.dict("XObject"))) {
		if err := c.checkXObject(streamAt(kept.dict("XObject")[key]), all); err != nil {
			return err
		}
	}
	owner["Resources"] = kept
	for _, v := range kept.dict("Font") {
		// Such a font's glyphs draw with the page's resources, under names that are not in the content.
		if font := as[dict](v); font.name("Subtype") == "Type3" && font["Resources"] == nil {
			owner["Resources"] = all
		}
	}
	return nil
}

// checkXObject returns an error unless a picture or form is whole, and trims a form.
func (c checker) checkXObject(n *node, outer dict) error {
	if n == nil {
		return errDamaged
	}
	if c.checked[n] {
		return nil
	}
	c.checked[n] = true
	d := as[dict](n)
	if d.name("Subtype") != "Form" {
		return c.unlessAccepted(checkImage(n))
	}
	content, err := n.stream.decode()
	if c.unlessAccepted(err) != nil {
		return err
	}
	if own := d.dict("Resources"); own != nil {
		outer = own
	}
	return c.trim(d, outer, content)
}

// withMissingFonts puts Helvetica in the place of each font that the content chooses and the file
// lacks. Viewers do the same, but a printer would stop at that point of the page.
func (c checker) withMissingFonts(resources dict, content []byte) dict {
	fonts := resources.dict("Font")
	standIns := dict{}
	lostText := false
	inMissingFont := false
	// Each part ends with the operands of one Tf, and starts with what is drawn in the font before it.
	for part := range bytes.SplitSeq(content, []byte("Tf")) {
		lostText = lostText || inMissingFont && drawsText(part)
		if key, ok := fontChosen(part); ok {
			inMissingFont = as[dict](fonts[key]) == nil
			if inMissingFont {
				standIns[key] = textFonts["Text"]
			}
		}
	}
	if len(standIns) == 0 {
		return resources
	}
	if lostText {
		c.warn("a font is missing from the PDF, so some text prints in another font and may be wrong",
			"check that text on the page, or export the PDF again with its fonts embedded")
	}
	return resources.with(dict{"Font": fonts.with(standIns)})
}

// fontChosen returns the name of the font, if content ends with a name and a size.
func fontChosen(content []byte) (key string, ok bool) {
	const longestOperands = 200
	tail := content[max(0, len(content)-longestOperands):]
	slash := bytes.LastIndexByte(tail, '/')
	operands := bytes.Fields(tail[slash+1:])
	if slash < 0 || len(operands) != 2 {
		return "", false
	}
	if _, err := strconv.ParseFloat(string(operands[1]), 64); err != nil {
		return "", false
	}
	key, err := types.DecodeName(string(operands[0]))
	return key, err == nil
}

// drawsText reports whether content has an operator that shows some text.
func drawsText(content []byte) bool {
	ops := strings.Join(strings.Fields(string(content)), "")
	ops = strings.NewReplacer("()Tj", "", "<>Tj", "").Replace(ops)
	return slices.ContainsFunc([]string{"Tj", "TJ", ")'", ">'"}, func(operator string) bool { return strings.Contains(ops, operator) })
}

// blends reports whether anything drawn with these resources mixes its color with what lies under
// it, in a way that white paper would change.
func blends(resources dict, seen map[*node]bool) bool {
	for _, state := range resources.dict("ExtGState") {
		for _, mode := range list(as[dict](state)["BM"]) {
			if !slices.Contains([]name{"Normal", "Compatible", "Multiply", "Darken"}, as[name](mode)) {
				return true
			}
		}
	}
	for _, v := range resources.dict("XObject") {
		if n := streamAt(v); n != nil && !seen[n] {
			seen[n] = true
			if blends(as[dict](n).dict("Resources"), seen) {
				return true
			}
		}
	}
	return false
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

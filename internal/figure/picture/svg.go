package picture

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"maps"
	"regexp"
	"strconv"
	"strings"

	"iap/internal/diag"
	"iap/internal/source"
)

const (
	svgSpace   = "http://www.w3.org/2000/svg"
	xlinkSpace = "http://www.w3.org/1999/xlink"
	xmlSpace   = "http://www.w3.org/XML/1998/namespace"
)

// Active reports whether an SVG holds script or outside references, or cannot be read well enough to tell.
// Such a file is not safe to publish as it is.
func Active(svg []byte) bool {
	var c cleaner
	return c.clean(svg) != nil || c.active
}

func prepareSVG(data []byte) (Picture, error) {
	var c cleaner
	if err := c.clean(data); err != nil {
		return Picture{}, err
	}
	if c.linked != "" {
		return Picture{}, fmt.Errorf("the drawing links to the picture %.80q, which would be missing from it; export it with images embedded, or as a PDF", c.linked)
	}
	return Picture{Data: c.out.Bytes(), Ext: ".svg", W: c.w, H: c.h, Inches: c.inches, LostText: c.labels.texts()}, nil
}

// cleaner copies what the allow-lists name, and nothing else, into a new document.
type cleaner struct {
	out    bytes.Buffer
	active bool   // script or an outside reference was seen
	linked string // the first image that is not embedded
	nested int    // how many SVGs this one is embedded in
	w, h   float64
	inches bool

	open     []string // the elements being copied
	skipping int      // the depth inside an element that is left out
	sheet    strings.Builder
	labels   labels
}

func (c *cleaner) clean(data []byte) error {
	text := source.Decode(data)
	decoder := xml.NewDecoder(strings.NewReader(text))
	decoder.CharsetReader = func(_ string, r io.Reader) (io.Reader, error) { return r, nil }
	decoder.Entity = maps.Clone(xml.HTMLEntity)
	// A browser is more forgiving of encodings than this reader, so a doubtful original counts as active.
	c.active = bytes.ContainsRune(data, 0x1b)
	for {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) && c.out.Len() > 0 {
			return nil
		}
		if err != nil {
			line, _ := decoder.InputPos()
			return fmt.Errorf("the drawing is damaged at line %d, or is not an SVG file; export it again, or as a PDF or PNG", line)
		}
		switch t := token.(type) {
		case xml.StartElement:
			err = c.start(t)
		case xml.EndElement:
			c.end()
		case xml.CharData:
			c.text(string(t))
		case xml.ProcInst:
			c.active = c.active || t.Target != "xml" && t.Target != "xpacket"
		case xml.Directive:
			err = c.doctype(string(t), text, decoder.Entity)
		}
		if err != nil {
			return err
		}
	}
}

var plainEntity = regexp.MustCompile(`<!ENTITY\s+([\w.-]+)\s+"([^"<&%]*)"\s*>`)

// doctype learns the plain entities in which Illustrator keeps its namespaces and styles.
func (c *cleaner) doctype(directive, document string, entities map[string]string) error {
	longest := 0
	seen := map[string]bool{}
	for _, m := range plainEntity.FindAllStringSubmatch(directive, -1) {
		// Readers differ on which of two definitions counts.
		_, builtIn := xml.HTMLEntity[m[1]]
		_, defined := entities[m[1]]
		c.active = c.active || seen[m[1]] || defined && !builtIn
		entities[m[1]] = m[2]
		seen[m[1]] = true
		longest = max(longest, len(m[2]))
	}
	c.active = c.active || strings.Contains(plainEntity.ReplaceAllString(directive, ""), "<")
	if int64(longest)*int64(strings.Count(document, "&")) > source.MaxMap {
		return &LimitError{diag.TooLarge, fmt.Sprintf("the drawing unpacks to more than the limit of %d MB; export it as a PDF or PNG", source.MaxMap>>20)}
	}
	return nil
}

func (c *cleaner) start(e xml.StartElement) error {
	if len(c.open)+c.skipping >= source.MaxDepth {
		return &LimitError{diag.TooDeep, fmt.Sprintf("the drawing is nested more than %d deep, which is the limit; export it as a PDF or PNG", source.MaxDepth)}
	}
	name := e.Name.Local
	root := len(c.open) == 0
	ours := e.Name.Space == svgSpace || e.Name.Space == ""
	if root && (name != "svg" || !ours || c.out.Len() > 0) {
		return errors.New("the file is not an SVG drawing; export it again, or as a PDF or PNG")
	}
	attrs := c.attributes(e)
	if c.skipping > 0 || !ours || !elements[name] || !root && c.open[len(c.open)-1] == "style" {
		c.active = c.active || activeElements[name] || strings.Contains(e.Name.Space, "xhtml") || strings.Contains(e.Name.Space, "XSL")
		c.labels.skip(name, c.skipping, label{depth: len(c.open), from: c.out.Len()})
		c.skipping++
		return nil
	}
	if name == "a" && !strings.HasPrefix(c.open[len(c.open)-1], "t") {
		name = "g"
	}
	c.open = append(c.open, name)
	c.out.WriteString("<" + name)
	if root {
		c.out.WriteString(` xmlns="` + svgSpace + `"`)
		attrs = c.measure(attrs)
	}
	for _, a := range attrs {
		c.out.WriteString(" " + a.name + `="` + escape(a.value) + `"`)
	}
	c.out.WriteByte('>')
	return nil
}

func (c *cleaner) end() {
	if c.skipping > 0 {
		c.skipping--
		c.labels.unskip(c.skipping)
		return
	}
	name := c.open[len(c.open)-1]
	c.labels.end(name, len(c.open), c.out.Bytes())
	c.open = c.open[:len(c.open)-1]
	if name == "style" {
		c.out.WriteString(escape(c.css(c.sheet.String())))
		c.sheet.Reset()
	}
	c.out.WriteString("</" + name + ">")
}

func (c *cleaner) text(text string) {
	switch {
	case c.skipping > 0:
		c.labels.add(text)
		c.css(text) // only to learn whether a style sheet that is left out fetches anything
	case len(c.open) == 0:
	case c.open[len(c.open)-1] == "style":
		// The style sheet is checked as a whole when it ends, because comments and CDATA can split a word.
		c.sheet.WriteString(text)
	default:
		c.out.WriteString(escape(text))
	}
}

var escape = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;", `"`, "&quot;", "\r", "&#13;").Replace

var lengthPattern = regexp.MustCompile(`^\s*([\d.eE+]*\d)\s*(px|pt|pc|in|cm|mm|)\s*$`)

// length returns an SVG length in points, or zero if it is relative or unreadable.
func length(text string) (points float64, physical bool) {
	m := lengthPattern.FindStringSubmatch(text)
	if m == nil {
		return 0, false
	}
	v, err := strconv.ParseFloat(m[1], 64)
	if err != nil || v > 1e9 || v < 1e-6 {
		return 0, false
	}
	if unit, ok := map[string]float64{"pt": 1, "pc": 12, "in": 72, "cm": 72 / 2.54, "mm": 72 / 25.4}[m[2]]; ok {
		return v * unit, true
	}
	return v * pointsPerPixel, false
}

// measure finds the natural size from the root's attributes, and adds the viewBox without which a drawing would be
// cropped rather than scaled.
func (c *cleaner) measure(attrs []attribute) []attribute {
	var boxW, boxH float64
	var physicalW, physicalH, hasBox bool
	for _, a := range attrs {
		switch a.name {
		case "width":
			c.w, physicalW = length(a.value)
		case "height":
			c.h, physicalH = length(a.value)
		case "viewBox":
			hasBox = true
			if box := strings.Fields(strings.ReplaceAll(a.value, ",", " ")); len(box) == 4 {
				boxW, _ = length(box[2])
				boxH, _ = length(box[3])
			}
		}
	}
	sized := c.w > 0 && c.h > 0
	if boxW == 0 || boxH == 0 {
		boxW, boxH = 300*pointsPerPixel, 150*pointsPerPixel // a browser's default
	}
	c.inches = (physicalW || physicalH) && (physicalW || c.w == 0) && (physicalH || c.h == 0)
	switch {
	case sized:
	case c.w > 0:
		c.h = c.w * boxH / boxW
	case c.h > 0:
		c.w = c.h * boxW / boxH
	default:
		c.w, c.h = boxW, boxH
	}
	if sized && !hasBox {
		attrs = append(attrs, attribute{"viewBox", fmt.Sprintf("0 0 %.3f %.3f", c.w/pointsPerPixel, c.h/pointsPerPixel)})
	}
	return attrs
}

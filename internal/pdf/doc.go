// Package pdf reads PDFs and makes new ones from their pages: it stamps maps
// and attachments into a print, cuts packets and imposes booklets.
//
// pdfcpu parses and decrypts each file once, and PDFium repairs damaged files and draws pages. New files are written straight
// from the parsed objects, so a packet costs little more than its bytes, and
// the same input always gives the same output.
package pdf

import (
	"fmt"
	"slices"
	"sync"
)

// A Doc is a parsed PDF. It never changes, and is safe for concurrent use.
type Doc struct {
	data     []byte // the file, unless the Doc was made by stamping
	root     *node
	catalog  dict
	info     *node
	pages    []*page
	dests    map[string]place
	warnings []Warning
}

// A page is one page of a Doc.
type page struct {
	node   *node
	dict   dict // includes the entries inherited from the page tree
	box    rect // the part that a viewer shows
	rotate int
	unit   float64
	marks  []mark // annotations and form fields
	links  []link

	// form returns the page with its marks, as a form that can be drawn on another page.
	form func() *node
	// flat returns the entries of a new page that has the marks drawn into its content.
	flat func() dict
}

// Sizes returns each page's size as a viewer shows it.
func (d *Doc) Sizes() []Size {
	sizes := make([]Size, len(d.pages))
	for i, p := range d.pages {
		sizes[i] = p.size()
	}
	return sizes
}

// A Warning names something that a viewer shows and the plan cannot, and says what to do.
type Warning struct{ Message, Hint string }

// Warnings lists what will not print the way a viewer shows it.
func (d *Doc) Warnings() []Warning { return slices.Clone(d.warnings) }

func (d *Doc) warn(message, hint string) {
	if warning := (Warning{message, hint}); !slices.Contains(d.warnings, warning) {
		d.warnings = append(d.warnings, warning)
	}
}

func (d *Doc) page(number int) (*page, error) {
	if d == nil {
		return nil, fmt.Errorf("there is no PDF to take page %d from", number)
	}
	if number < 1 || number > len(d.pages) {
		return nil, fmt.Errorf("there is no page %d: the PDF ends at page %d", number, len(d.pages))
	}
	return d.pages[number-1], nil
}

// addPages walks the page tree from v.
func (d *Doc) addPages(v any, inherited dict) error {
	n, _ := v.(*node)
	entries := as[dict](v)
	kids, isBranch := as[any](entries["Kids"]).(array)
	if n == nil || entries == nil || isBranch && n.inTree {
		return errDamaged
	}
	if !isBranch && entries.name("Type") == "Pages" && entries.int("Count") > 0 {
		return errDamaged // the list of its pages is lost
	}
	n.inTree = true
	if isBranch || entries.name("Type") == "Pages" {
		inherited = inherited.with(entries.only("Resources", "MediaBox", "CropBox", "Rotate"))
		for _, kid := range kids {
			if err := d.addPages(kid, inherited); err != nil {
				return err
			}
		}
		return nil
	}

	p := &page{node: n, dict: inherited.with(entries)}
	p.box = toRect(p.dict["MediaBox"])
	if p.box.empty() {
		p.box = rect{0, 0, 612, 792} // as viewers assume
		p.dict["MediaBox"] = p.box.array()
	}
	if crop := toRect(p.dict["CropBox"]).intersect(p.box); !crop.empty() {
		p.box = crop
	}
	p.rotate = quarterTurns(p.dict.int("Rotate"))
	p.unit = number(p.dict["UserUnit"])
	if p.unit <= 0 {
		p.unit = 1
	}
	d.pages = append(d.pages, p)
	return nil
}

func (p *page) size() Size { return Size{p.box.w * p.unit, p.box.h * p.unit}.turned(p.rotate) }

// upright maps the page's own coordinates to points from the lower left of
// the page as a viewer shows it.
func (p *page) upright() matrix {
	return move(-p.box.x, -p.box.y).then(turn(p.rotate, Size{p.box.w, p.box.h})).then(scale(p.unit, p.unit))
}

// prepare sets form and flat, which are built once and only if needed.
func (p *page) prepare() {
	p.form = sync.OnceValue(func() *node {
		if len(p.marks) == 0 {
			return p.isolated(p.contentForm())
		}
		var c canvas
		c.place(p.contentForm(), scale(1, 1))
		for _, m := range p.marks {
			c.place(m.form, m.at)
		}
		return p.isolated(c.form(p.box, nil))
	})
	p.flat = sync.OnceValue(func() dict {
		// VP and LGIDict georeference a map.
		d := p.dict.only("MediaBox", "CropBox", "UserUnit", "Group", "VP", "LGIDict", "Contents")
		if len(p.marks) == 0 {
			return d.with(dict{"Resources": &node{value: p.dict.dict("Resources")}})
		}
		var c canvas
		c.place(p.form(), scale(1, 1))
		return d.with(c.page())
	})
}

// isolated makes a page's new form blend only with itself, as the page does. Otherwise its colors
// would mix with the white of the sheet that it is drawn on, and red could print as cyan. Other
// pages are left alone, because a transparency group slows a printer down.
func (p *page) isolated(form *node) *node {
	if d := as[dict](form); blends(d.dict("Resources"), map[*node]bool{}) {
		d["Group"] = p.dict.dict("Group").with(dict{"S": name("Transparency"), "I": true})
	}
	return form
}

// contentForm wraps the page's content, without its marks, as a form.
func (p *page) contentForm() *node {
	d := p.dict.only("Resources", "Group").with(dict{"Type": name("XObject"), "Subtype": name("Form"), "BBox": p.box.array()})
	if parts := list(p.dict["Contents"]); len(parts) == 1 {
		return &node{value: d.with(as[dict](parts[0]).only("Filter", "DecodeParms")), stream: streamAt(parts[0]).stream}
	}
	content, _ := pageContent(p.dict) // Open has checked it
	return newStream(d, content)
}

package pdf

import (
	"bytes"
	"fmt"
	"slices"
)

// An Overlay puts a page of an outside PDF on a frame page of a print.
type Overlay struct {
	Page     int // the frame page, from 1
	From     *Doc
	FromPage int
	// The box, in points from the top left of the frame page. The outside page
	// is centered in it, upright and as large as its proportions allow.
	X, Y, W, H float64
}

// Stamp returns the Doc with outside pages drawn over it. It keeps its links, named destinations,
// outline, tags and title. Even with no overlays it is written anew, which packs its tags.
func (d *Doc) Stamp(overlays []Overlay) (*Doc, error) {
	out := *d
	out.data = nil
	out.pages = slices.Clone(d.pages)
	sources := []*Doc{d}
	for _, o := range overlays {
		frame, err := out.page(o.Page)
		if err != nil {
			return nil, err
		}
		outside, err := o.From.page(o.FromPage)
		if err != nil {
			return nil, err
		}
		box := rect{o.X, frame.size().H - o.Y - o.H, o.W, o.H}
		if box.empty() {
			return nil, fmt.Errorf("page %d leaves no room for the page to go on it (%g by %g points)", o.Page, o.W, o.H)
		}
		at := outside.upright().then(fit(outside.size(), box)).then(frame.upright().inverse())
		out.pages[o.Page-1] = frame.stamped(outside, at)
		if !slices.Contains(sources, o.From) {
			sources = append(sources, o.From)
		}
	}
	out.catalog = d.catalog.with(dict{"OCProperties": layers(sources, func(*node) bool { return true })})
	return &out, nil
}

// stamped returns a copy of p with outside drawn over it.
func (p *page) stamped(outside *page, at matrix) *page {
	resources := p.dict.dict("Resources")
	forms := resources.dict("XObject")
	key := "Outside"
	for forms[key] != nil {
		key += "X"
	}
	// The print's tags do not cover the outside page, so it is marked as an artifact.
	var c canvas
	c.op("\nQ q /Artifact BMC")
	c.op("cm", at[:]...)
	c.op("/" + key + " Do EMC Q")

	out := *p
	out.links = slices.Clone(p.links)
	annots := slices.Clone(p.dict.array("Annots"))
	for _, l := range outside.links {
		if shown := l.area.intersect(outside.box); l.uri != "" && !shown.empty() {
			l.area = at.bounds(shown)
			out.links = append(out.links, l)
			annots = append(annots, l.annotation(l.area, nil))
		}
	}
	out.dict = p.dict.with(dict{
		"Contents":  slices.Concat(array{newStream(dict{}, []byte("q\n"))}, list(p.dict["Contents"]), array{newStream(dict{}, c.ops)}),
		"Resources": resources.with(dict{"XObject": forms.with(dict{key: outside.form()})}),
		"Annots":    annots,
	})
	out.prepare()
	return &out
}

// Bytes returns the Doc as a file: the one that was opened, unless it was stamped.
func (d *Doc) Bytes() []byte {
	if d.data != nil {
		return d.data
	}
	return bytes.Join(d.Pieces(), nil)
}

// Pieces is like Bytes, but returns pieces as AssemblePieces does.
func (d *Doc) Pieces() [][]byte {
	if d.data != nil {
		return [][]byte{d.data}
	}
	w := newWriter()
	w.keeps = map[*node]bool{d.root: true}
	w.instead = map[*node]dict{}
	tree := &node{}
	var kids array
	for _, p := range d.pages {
		w.keeps[p.node] = true
		w.instead[p.node] = p.dict.with(dict{"Parent": tree})
		kids = append(kids, p.node)
	}
	tree.value = pageTree(kids)
	w.instead[d.root] = d.catalog.with(dict{"Pages": tree})
	return w.finish(d.root, d.info)
}

func pageTree(kids array) dict {
	return dict{"Type": name("Pages"), "Kids": kids, "Count": len(kids)}
}

package pdftest

import (
	"encoding/json"
	"slices"
	"strings"
	"testing"
)

// A Link is a link annotation. Pages count from 1.
type Link struct {
	Page   int    // that it is on
	Target int    // the page that it leads to, or 0
	URI    string // the address that it leads to, or ""
	Name   string // its named destination, if it uses one
}

// Dead reports whether the link leads nowhere. An address under .invalid, as
// the pages have while they print, is nowhere.
func (l Link) Dead() bool {
	return l.Target == 0 && (l.URI == "" || strings.Contains(l.URI, ".invalid/"))
}

// A Bookmark is an entry of the outline.
type Bookmark struct {
	Title string
	Page  int // from 1; 0 if it leads nowhere
	Level int // 1 at the top
}

type outlineItem struct {
	Title string
	Page  int `json:"destpageposfrom1"`
	Kids  []outlineItem
}

// Outline returns the bookmarks in reading order.
func Outline(t testing.TB, pdf []byte) []Bookmark {
	t.Helper()
	var dump struct{ Outlines []outlineItem }
	if err := json.Unmarshal(run(t, pdf, "qpdf", "--json=2", "--json-key=outlines", file), &dump); err != nil {
		t.Fatal(err)
	}
	var marks []Bookmark
	var walk func([]outlineItem, int)
	walk = func(items []outlineItem, level int) {
		for _, item := range items {
			marks = append(marks, Bookmark{item.Title, item.Page, level})
			walk(item.Kids, level+1)
		}
	}
	walk(dump.Outlines, 1)
	return marks
}

// Links returns every link, in page order.
func Links(t testing.TB, pdf []byte) []Link {
	t.Helper()
	var dump struct {
		Pages []struct{ Object string }
		QPDF  [2]objects // a header, then the objects
	}
	if err := json.Unmarshal(run(t, pdf, "qpdf", "--json=2", "--json-key=pages", "--json-key=qpdf", file), &dump); err != nil {
		t.Fatal(err)
	}
	o := dump.QPDF[1]
	pageNumbers := map[string]int{}
	for i, page := range dump.Pages {
		pageNumbers[page.Object] = i + 1
	}
	catalog := o.get(o["trailer"], "value", "/Root")
	named := map[string]any{}
	o.addNames(named, o.get(catalog, "/Names", "/Dests"))

	var links []Link
	for i, page := range dump.Pages {
		for _, annot := range o.list(page.Object, "/Annots") {
			if o.text(annot, "/Subtype") != "Link" {
				continue
			}
			link := Link{Page: i + 1, URI: o.text(annot, "/A", "/URI")}
			dest := o.get(annot, "/Dest")
			if dest == nil {
				dest = o.get(annot, "/A", "/D")
			}
			link.Name = o.text(dest)
			if link.Name != "" {
				dest = named[link.Name]
				if dest == nil {
					dest = o.get(catalog, "/Dests", "/"+link.Name)
				}
			}
			if view := append(o.list(dest), o.list(dest, "/D")...); len(view) > 0 {
				ref, _ := view[0].(string)
				link.Target = pageNumbers[ref]
			}
			links = append(links, link)
		}
	}
	return links
}

// MergedLinks is Links for comparing two prints, with equal links in a row counted as one. From one
// print to the next, Chromium gives the same link either one box, or a box for each run of its text.
func MergedLinks(t testing.TB, pdf []byte) []Link {
	t.Helper()
	return slices.Compact(Links(t, pdf))
}

// DeadLinks returns the links that lead nowhere.
func DeadLinks(t testing.TB, pdf []byte) []Link {
	t.Helper()
	var dead []Link
	for _, link := range Links(t, pdf) {
		if link.Dead() {
			dead = append(dead, link)
		}
	}
	return dead
}

// objects is a PDF in qpdf's JSON form.
type objects map[string]any

// get follows keys down from v, through references.
func (o objects) get(v any, keys ...string) any {
	if ref, ok := v.(string); ok {
		if object, ok := o["obj:"+ref].(map[string]any); ok {
			v = object["value"]
		}
	}
	if len(keys) == 0 {
		return v
	}
	entries, _ := v.(map[string]any)
	return o.get(entries[keys[0]], keys[1:]...)
}

func (o objects) list(v any, keys ...string) []any {
	items, _ := o.get(v, keys...).([]any)
	return items
}

// text returns a name or string without qpdf's prefix.
func (o objects) text(v any, keys ...string) string {
	s, _ := o.get(v, keys...).(string)
	if plain, ok := strings.CutPrefix(s, "u:"); ok {
		return plain
	}
	return strings.TrimPrefix(s, "/")
}

func (o objects) addNames(named map[string]any, tree any) {
	for pairs := o.list(tree, "/Names"); len(pairs) >= 2; pairs = pairs[2:] {
		named[o.text(pairs[0])] = pairs[1]
	}
	for _, kid := range o.list(tree, "/Kids") {
		o.addNames(named, kid)
	}
}

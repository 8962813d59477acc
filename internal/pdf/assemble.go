package pdf

import (
	"bytes"
	"errors"
	"fmt"
	"net/url"
	"slices"
)

// A Page is one page of a new PDF.
type Page struct {
	From   *Doc // nil makes a blank page, the same size as the page before it
	Number int  // from 1
	Turn   int  // further clockwise rotation in degrees, a multiple of 90
}

// A Bookmark names a page of a new PDF, counted from 1.
type Bookmark struct {
	Title string
	Page  int
}

// An Assembly describes a new PDF.
type Assembly struct {
	Title     string
	Pages     []Page
	Bookmarks []Bookmark
	// Aliases renames the destinations of links before they are looked up.
	Aliases map[string]string
	// DropLinks leaves every link out, for a file that is only to be printed.
	DropLinks bool
	// KeepLooseLinks keeps each link to a name that the file lacks, for a later Assemble to find.
	KeepLooseLinks bool
}

var errNothing = errors.New("there are no pages to put in the PDF")

// source returns the page that p names, or nil for a blank.
func (p Page) source() (*page, error) {
	if p.Turn%90 != 0 {
		return nil, fmt.Errorf("a page cannot be turned by %d degrees, only by a multiple of 90", p.Turn)
	}
	if p.From == nil {
		return nil, nil
	}
	return p.From.page(p.Number)
}

// Assemble makes a PDF of pages from any Docs. A repeated page shares its
// content, and nothing of the other pages is written. Annotations and form
// fields become part of their page. A link to a page that is left out is
// removed; one to a repeated page leads to its first copy.
func Assemble(a Assembly) ([]byte, error) {
	pieces, err := AssemblePieces(a)
	return bytes.Join(pieces, nil), err
}

// AssemblePieces is like Assemble, but returns the file as pieces to be written one after another.
// The large pieces are the Docs' own memory, so they cost nothing, and must not be changed.
func AssemblePieces(a Assembly) ([][]byte, error) {
	if len(a.Pages) == 0 {
		return nil, errNothing
	}
	file := newFile(len(a.Pages))
	sources := make([]*page, len(a.Pages))
	kept := keptPages{first: map[*page]*node{}, named: map[string]array{}}
	for i, p := range a.Pages {
		source, err := p.source()
		if err != nil {
			return nil, err
		}
		sources[i] = source
		if source != nil && kept.first[source] == nil {
			kept.first[source] = file.pages[i]
			file.uses(p.From)
		}
	}
	dests := kept.index(file.docs)

	blank := Size{612, 792}
	if i := slices.IndexFunc(sources, func(p *page) bool { return p != nil }); i >= 0 {
		blank = sources[i].size().turned(a.Pages[i].Turn)
	}
	for i, p := range a.Pages {
		source := sources[i]
		if source == nil {
			file.set(i, dict{"MediaBox": array{0, 0, blank.W, blank.H}, "Resources": dict{}})
			continue
		}
		blank = source.size().turned(p.Turn)
		entries := source.flat().with(dict{"Rotate": quarterTurns(source.rotate + p.Turn)})
		if !a.DropLinks && len(source.links) > 0 {
			entries["Annots"] = kept.links(p.From, source, a)
		}
		file.set(i, entries)
	}

	marks, err := outline(a.Bookmarks, file.pages)
	if err != nil {
		return nil, err
	}
	return file.write(a.Title, dict{"Outlines": marks, "Dests": dests}, nil), nil
}

// keptPages finds where a link leads in the new file.
type keptPages struct {
	first map[*page]*node
	named map[string]array
}

// find returns the destination for a place in doc, or nil if its page is left out.
func (k keptPages) find(doc *Doc, at place) array {
	if at.page == 0 || k.first[doc.pages[at.page-1]] == nil {
		return nil
	}
	return append(array{k.first[doc.pages[at.page-1]]}, at.view...)
}

// index records the names on kept pages, and returns them for the catalog.
// If two Docs use the same name, the earlier one keeps it.
func (k keptPages) index(docs []*Doc) *node {
	all := dict{}
	for _, doc := range docs {
		for key, at := range doc.dests {
			if dest := k.find(doc, at); dest != nil && k.named[key] == nil {
				k.named[key] = dest
				all[key] = dest
			}
		}
	}
	return &node{value: all}
}

// links returns the annotations for those links of p that lead somewhere.
func (k keptPages) links(doc *Doc, p *page, a Assembly) array {
	var annots array
	for _, l := range p.links {
		dest := k.find(doc, l.place)
		if l.dest != "" {
			key := l.dest
			if alias, ok := a.Aliases[key]; ok {
				key = alias
			}
			dest = k.find(doc, doc.dests[key])
			if dest == nil {
				dest = k.named[key]
			}
			if dest == nil && a.KeepLooseLinks {
				l.uri = LinkPrefix + url.PathEscape(key)
			}
		}
		if dest != nil || l.uri != "" {
			annots = append(annots, l.annotation(l.area, dest))
		}
	}
	return annots
}

// outline returns a flat outline, or nil for no bookmarks.
func outline(bookmarks []Bookmark, pages []*node) (any, error) {
	if len(bookmarks) == 0 {
		return nil, nil
	}
	root := &node{}
	items := make([]*node, len(bookmarks))
	for i, b := range bookmarks {
		if b.Page < 1 || b.Page > len(pages) {
			return nil, fmt.Errorf("the bookmark %q is for page %d, but the PDF ends at page %d", b.Title, b.Page, len(pages))
		}
		item := dict{"Title": newText(b.Title), "Parent": root, "Dest": array{pages[b.Page-1], name("XYZ"), nil, nil, nil}}
		items[i] = &node{value: item}
		if i > 0 {
			item["Prev"] = items[i-1]
			as[dict](items[i-1])["Next"] = items[i]
		}
	}
	root.value = dict{"Type": name("Outlines"), "First": items[0], "Last": items[len(items)-1], "Count": len(items)}
	return root, nil
}

// A file is a new PDF being put together.
type file struct {
	tree  *node
	pages []*node
	docs  []*Doc // the Docs that the pages come from
}

func newFile(pages int) *file {
	f := &file{tree: &node{}, pages: make([]*node, pages)}
	kids := make(array, pages)
	for i := range f.pages {
		f.pages[i] = &node{}
		kids[i] = f.pages[i]
	}
	f.tree.value = pageTree(kids)
	return f
}

func (f *file) uses(doc *Doc) {
	if !slices.Contains(f.docs, doc) {
		f.docs = append(f.docs, doc)
	}
}

// set makes entries the page at index i. It keeps the map and changes it.
func (f *file) set(i int, entries dict) {
	entries["Type"] = name("Page")
	entries["Parent"] = f.tree
	f.pages[i].value = entries
}

func (f *file) write(title string, catalog, preferences dict) [][]byte {
	w := newWriter()
	// The pages are written first, which shows what layers they use.
	w.add(f.tree)
	catalog = catalog.with(dict{
		"Type":              name("Catalog"),
		"Pages":             f.tree,
		"OCProperties":      layers(f.docs, func(n *node) bool { return w.numbers[n] != 0 }),
		"ViewerPreferences": preferences.with(dict{"DisplayDocTitle": title != ""}),
	})
	for _, doc := range f.docs {
		if catalog["Lang"] == nil {
			catalog["Lang"] = doc.catalog["Lang"]
		}
	}
	return w.finish(&node{value: catalog}, &node{value: dict{"Title": newText(title), "Producer": str("iap")}})
}

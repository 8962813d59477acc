package render

import (
	"cmp"
	"fmt"
	"maps"
	"path"
	"slices"
	"strconv"
	"strings"

	"iap/internal/figure"
	"iap/internal/form"
	"iap/internal/pdf"
	"iap/internal/plan"
)

// ContentsID is the id of the contents page in the printed plan.
const ContentsID = "contents"

// Document is a page for the browser to print, with all that it loads.
type Document struct {
	Files map[string][]byte
	Page  string
	// Tagged asks for tags and bookmarks. They are no use in a document that is cut up afterward.
	Tagged bool
}

// InPartsOf returns the document with the paper script told to show at most so many sheets at a time.
func (d Document) InPartsOf(sheets int) Document {
	d.Files = maps.Clone(d.Files)
	for name, script := range d.Files {
		if strings.HasSuffix(name, "assets/paper.js") {
			d.Files[name] = fmt.Appendf(slices.Clip(script), "\n;window.iapPartSheets = %d;\n", sheets)
		}
	}
	return d
}

// Title returns the title of the plan's PDF.
func (s *Pages) Title() string {
	title := s.context.Incident.Name + ": Incident Action Plan, " + s.context.Period.Title
	if approval := s.context.Period.Approval; approval != nil {
		return title + ", revision " + strconv.Itoa(approval.Revision)
	}
	return title + " (DRAFT)"
}

func sizeName(paper figure.Paper, landscape bool) string {
	if landscape {
		return string(paper) + "-landscape"
	}
	return string(paper) + "-portrait"
}

func (s *Pages) portrait() string { return sizeName(s.incident.Paper, false) }

// formSize returns a form's paper. A free page with a wide table or forecast turns on its side.
func (s *Pages) formSize(page *plan.Page) string {
	f := page.Form
	paper, landscape := cmp.Or(page.Paper, figure.Paper(f.Def.Paper), s.incident.Paper), f.Def.Landscape
	if f.Def.ID == form.PageID {
		// These are the most that fit across an upright sheet: columns of a table, and characters of fixed-width text.
		const columns, characters = 9, 106
		body := f.Prose["body"]
		chosen := strings.ToLower(f.Get("orientation").Text)
		landscape = chosen == "landscape" || chosen != "portrait" && (body.Columns() > columns || body.Width() > characters)
	}
	return sizeName(paper, landscape)
}

func (s *Pages) paperPages(page *plan.Page) []PaperPage {
	var pages []PaperPage
	if page.Figure != nil {
		pages = s.figureSheets(page)
	} else {
		pages = []PaperPage{{Stem: page.Stem, Size: s.formSize(page), Numbering: "plan", HTML: s.body(page)}}
	}
	pages[0].ID = page.Stem
	return pages
}

// planDocument returns print.html: the whole plan in one page.
func (s *Pages) planDocument() []byte {
	if s.printed != nil {
		return s.printed
	}
	pages := s.paperPages(s.plan.Cover)
	pages[0].Numbering = "none"
	if s.plan.Cover.Figure != nil && (len(s.cover.Unplaced) > 0 || s.cover.Message != "" || len(s.plan.Cover.Form.Table("links").Rows) > 0) {
		// What was typed for the usual cover still prints, after the team's own cover.
		pages = append(pages, PaperPage{Stem: s.plan.Cover.Stem, Size: s.portrait(), Numbering: "plan", HTML: s.bodies[s.plan.Cover]})
	}
	contents := Contents{Context: s.context, Entries: s.listing().Plan}
	pages = append(pages, PaperPage{ID: ContentsID, Stem: ContentsID, Size: s.portrait(), Numbering: "plan", HTML: s.run("contents.html", contents, 8192)})
	before := ContentsID
	for _, page := range s.plan.Pages {
		if page.InPlan {
			pages[len(pages)-1].Next = true
			own := s.paperPages(page)
			own[0].After = before
			before = page.Stem
			pages = append(pages, own...)
		}
	}
	s.printed = s.document(pages, 0, "#")
	return s.printed
}

// document runs print.html. A link to a page of the plan becomes prefix and that page's id.
// With an empty prefix, such links become plain text.
func (s *Pages) document(pages []PaperPage, total int, prefix string) []byte {
	inPlan := map[string]bool{"index": true}
	for _, page := range s.plan.Pages {
		inPlan[page.Stem] = page.InPlan && prefix != ""
	}
	size, linked := 4096, map[string]bool{}
	for i, page := range pages {
		pages[i].HTML = inward(withoutMarks(page.HTML), inPlan, prefix, linked)
	}
	for i, page := range pages {
		pages[i].HTML = withoutIdleRowIDs(page.HTML, linked)
		size += len(page.HTML) + 1024
	}
	return s.execute("print.html", Paper{Context: s.context, Title: s.Title(), Root: s.assetRoot(), Folder: s.Share, Medical: s.medicalHref(), Total: total, Pages: pages}, size, &s.Diags)
}

func (s *Pages) forBrowser(document []byte) Document {
	const dir = "period/"
	// On a share, status.css marks superseded revisions. It is empty for a plan that is being printed.
	files := map[string][]byte{dir + "print.html": document, "status.css": {}}
	for _, page := range s.plan.All() {
		for _, asset := range page.Assets {
			files[dir+asset.Path] = asset.Data
		}
	}
	root := path.Join(dir, s.assetRoot())
	for _, asset := range s.assets {
		files[path.Join(root, asset.Path)] = asset.Data
	}
	// Here the outside PDFs are stamped in, so their frames must not say to print them separately.
	files[path.Join(root, "assets/paper.css")] = slices.Concat(s.asset("paper.css"), []byte(".separately { display: none }"))
	return Document{Files: files, Page: dir + "print.html"}
}

// PlanDocument returns the plan, to be printed.
func (s *Pages) PlanDocument() Document {
	doc := s.forBrowser(s.planDocument())
	doc.Tagged = true
	return doc
}

// FormsDocument returns pages apart from the plan, each numbered by itself. A blank one has
// lines to write on.
func (s *Pages) FormsDocument(pages []*plan.Page, blank bool) Document {
	return s.forBrowser(s.document(s.ownPages(pages, blank), 0, ""))
}

func (s *Pages) ownPages(pages []*plan.Page, blank bool) []PaperPage {
	var own []PaperPage
	for _, page := range pages {
		if page.Figure != nil {
			for _, sheet := range s.figureSheets(page) {
				sheet.Numbering = "own"
				own = append(own, sheet)
			}
			continue
		}
		body, rendered := s.bodies[page]
		if !rendered {
			view := s.newFormView(page)
			view.blank = blank
			body = view.html()
		}
		own = append(own, PaperPage{ID: page.Stem, Stem: page.Stem, Size: s.formSize(page), Numbering: "own", HTML: body})
	}
	return own
}

// PacketIDs returns the ids of a packet's cover and contents.
func PacketIDs(a *plan.Assignment) (cover, contents string) {
	return plan.ElementID(a.Page.Stem, "packet-cover"), plan.ElementID(a.Page.Stem, "packet-contents")
}

// ExtrasDocument returns each packet's cover and contents, the blank log that every packet ends
// with, and the forms that are not in the plan. printed says where the plan's pages fell.
func (s *Pages) ExtrasDocument(printed []plan.Span, log *plan.Page, others []*plan.Page) Document {
	var pages []PaperPage
	numbers, total := plan.PageNumbers(printed), 0
	for _, span := range printed {
		total += span.Count
	}
	for _, a := range s.plan.Assignments {
		cover, contents := s.cover, Contents{Context: s.context, Unit: a.Page.Subject}
		cover.Unit = a.Page.Subject
		for _, page := range s.plan.Pages {
			if s.plan.InPacket(a, page) {
				entry := s.entry(page)
				entry.Number = numbers[page.Stem]
				contents.Entries = append(contents.Entries, entry)
			}
		}
		if cover.Corrections != nil {
			corrections := *cover.Corrections
			corrections.Number = numbers[corrections.Stem]
			cover.Corrections = &corrections
		}
		coverID, contentsID := PacketIDs(a)
		pages = append(pages,
			PaperPage{ID: coverID, Stem: coverID, Size: s.portrait(), Numbering: "none", HTML: s.run(s.plan.Cover.Form.Def.Template, cover, 16384)},
			PaperPage{ID: contentsID, Stem: contentsID, Size: s.portrait(), Numbering: "plan", First: numbers[ContentsID], HTML: s.run("contents.html", contents, 4096)})
	}
	pages = slices.Concat(pages, s.ownPages([]*plan.Page{log}, true), s.ownPages(others, false))
	return s.forBrowser(s.document(pages, total, pdf.LinkPrefix))
}

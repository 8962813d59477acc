package press

import (
	"context"
	"slices"

	"golang.org/x/sync/errgroup"

	"iap/internal/browser"
	"iap/internal/diag"
	"iap/internal/disk"
	"iap/internal/form"
	"iap/internal/pdf"
	"iap/internal/plan"
	"iap/internal/plan/resolve"
	"iap/internal/render"
)

// logStem names the blank activity log, which no page of a plan can be named.
const logStem = "214--blank"

// Set is an edition of a period, rendered, and what has been printed of it. Package build makes it.
type Set struct {
	Plan  *plan.Plan
	Pages *render.Pages
	// Whole is the plan. It may be set beforehand, to the plan as it was issued.
	Whole *Print
	// Extras have the packets' own pages, and the forms that are not in the plan. They too may be set
	// beforehand, and then only what they lack is printed.
	Extras []*Print
	// heavy is the warning, if any, about the size of the packets that Files made.
	heavy diag.List
}

// PrintAll prints what the set lacks of the plan, its packets and its other forms. With nothing
// lacking it needs no browser.
func (s *Set) PrintAll(ctx context.Context, b *browser.Browser) error {
	return s.printWith(ctx, b, s.lacksPackets(), s.unprintedForms())
}

// PrintWithoutPackets is PrintAll for a caller that cuts no packets.
func (s *Set) PrintWithoutPackets(ctx context.Context, b *browser.Browser) error {
	return s.printWith(ctx, b, false, s.unprintedForms())
}

func (s *Set) unprintedForms() []*plan.Page {
	return slices.DeleteFunc(slices.Clone(s.Plan.Pages), func(page *plan.Page) bool { return !s.needsOwnPrint(page) })
}

func (s *Set) lacksPackets() bool {
	return slices.ContainsFunc(s.Plan.Assignments, func(a *plan.Assignment) bool {
		cover, _ := render.PacketIDs(a)
		return s.extraSheets(cover) == nil
	})
}

// printWith prints the plan, unless the set has it, with its packets' own pages and some other forms.
// The packets' contents need the plan's page numbers, but not its print, so the two run side by side.
// With a long plan they take turns, so that the browser needs the memory for only one.
func (s *Set) printWith(ctx context.Context, b *browser.Browser, packets bool, others []*plan.Page) error {
	group, ctx := errgroup.WithContext(ctx)
	printExtras := func(spans []plan.Span) {
		if !packets && len(others) == 0 {
			return
		}
		group.Go(func() error {
			var doc render.Document
			if packets {
				doc = s.Pages.ExtrasDocument(spans, s.blankLog(), others)
			} else {
				doc = s.Pages.FormsDocument(others, false)
			}
			printed, err := Document(ctx, b, s.Plan, doc, nil)
			if err == nil {
				s.Extras = append(s.Extras, printed)
			}
			return err
		})
	}
	if s.Whole != nil {
		printExtras(s.Whole.Spans)
	} else {
		group.Go(func() (err error) {
			s.Whole, err = Document(ctx, b, s.Plan, s.Pages.PlanDocument(), func(spans []plan.Span) {
				if !isLong(spans) {
					printExtras(spans)
				}
			})
			if err == nil && isLong(s.Whole.Spans) {
				printExtras(s.Whole.Spans)
			}
			return err
		})
	}
	return group.Wait()
}

func (s *Set) blankLog() *plan.Page {
	log := form.New(s.Plan.Incident.Forms.Def("214"), logStem)
	resolve.Defaults(s.Plan, log)
	return plan.FormPage(log)
}

// Diags returns the warnings from printing.
func (s *Set) Diags() diag.List {
	d := slices.Concat(s.Whole.Diags, s.heavy)
	for _, printed := range s.Extras {
		d = append(d, printed.Diags...)
	}
	return d
}

// extraSheets returns the sheets of a page that is not in the plan, or nil if it has not been printed.
func (s *Set) extraSheets(stem string) []pdf.Page {
	for _, printed := range s.Extras {
		if sheets := printed.Sheets(stem); sheets != nil {
			return sheets
		}
	}
	return nil
}

// Files returns the period's PDFs, after PrintAll, by their paths in the period's folder. They are in
// pieces, so that the packets share their maps and attachments in memory.
func (s *Set) Files() ([]disk.File, error) {
	files := []disk.File{{Path: s.Pages.PlanPDF(), Pieces: s.Whole.Doc.Pieces()}}
	var packetBytes int64
	packets := map[*plan.Page]*plan.Assignment{}
	for _, a := range s.Plan.Assignments {
		packets[a.Page] = a
	}
	for _, page := range s.Plan.Pages {
		name := s.Pages.PDFOf(page)
		if name == "" {
			continue
		}
		pages := s.alone(page)
		if a := packets[page]; a != nil {
			pages = s.Packet(a)
		}
		pieces, err := pdf.AssemblePieces(s.titled(page, pages))
		if err != nil {
			return nil, err
		}
		file := disk.File{Path: name, Pieces: pieces}
		if packets[page] != nil {
			packetBytes += file.Size()
		}
		files = append(files, file)
	}
	s.heavy = heavyWarning(s.Plan, packetBytes)
	return files, nil
}

// Alone returns a page that has been printed as a PDF of its own.
func (s *Set) Alone(page *plan.Page) ([]byte, error) { return s.file(page, s.alone(page)) }

func (s *Set) file(page *plan.Page, pages Copy) ([]byte, error) {
	return pdf.Assemble(s.titled(page, pages))
}

func (s *Set) titled(page *plan.Page, pages Copy) pdf.Assembly {
	assembly := pages.assembly()
	assembly.Title = page.Name() + ", " + s.Pages.Title()
	return assembly
}

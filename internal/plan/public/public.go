// Package public makes the edition of a plan that may be posted, and keeps confidential forms off the share.
//
// It works on the plan, not on the output: whatever is made from the plan afterwards (pages, search
// data, changes, PDFs) cannot hold what the plan no longer has.
package public

import (
	"cmp"
	"slices"
	"strings"

	"iap/internal/diag"
	"iap/internal/form"
	"iap/internal/plan"
	"iap/internal/plan/resolve"
)

// Withheld is something that an edition leaves out. It gives a place and a kind, never a value.
type Withheld struct {
	File string `json:"file"`
	Line int    `json:"line,omitempty"`
	What string `json:"what"`
	// InPlan is set by KeepFromCrews if the plan's approved PDF has it, and so cannot go onto the share.
	InPlan bool `json:"-"`
}

// withholder is the state of one Withhold.
type withholder struct {
	*plan.Plan
	finder
	marked Marked
	list   []Withheld
	defs   map[*form.Def]*form.Def
	// kept holds the stems of the pages that stay.
	kept map[string]bool
	// figures says of each file of a map or an attachment whether it is public.
	figures map[string]bool
}

// Withhold turns a resolved plan into its public edition, and lists what it left out.
func Withhold(p *plan.Plan) []Withheld {
	if p.Public {
		return nil
	}
	w := &withholder{Plan: p, finder: finder{knownIn(p)}, marked: MarkedIn(p),
		defs: map[*form.Def]*form.Def{}, kept: map[string]bool{p.Cover.Stem: true}, figures: map[string]bool{}}
	p.Public = true
	p.Pages = slices.DeleteFunc(slices.Clone(p.Pages), w.dropPage)
	w.closedCover()
	w.ownCover()
	w.settings()
	for _, page := range p.All() {
		w.page(page)
	}
	w.resolveAgain()
	for _, page := range p.All() {
		w.refs(page)
	}
	slices.SortFunc(w.list, func(a, b Withheld) int {
		return cmp.Or(cmp.Compare(a.File, b.File), cmp.Compare(a.Line, b.Line), cmp.Compare(a.What, b.What))
	})
	return slices.Compact(w.list)
}

func (w *withholder) note(at diag.Pos, what string) {
	w.list = append(w.list, Withheld{File: Text(at.Path()), Line: int(at.Line), What: what})
}

// dropPage reports whether a whole page must be left out, and notes why. Only a page that is marked public stays.
func (w *withholder) dropPage(page *plan.Page) bool {
	why := ""
	switch {
	case page.ID() == form.CorrectionsID:
		why = "the corrections sheet" // it quotes the full edition
	case page.Form.SaysNotPublic():
		why = "the whole " + cmp.Or(page.Label(), "page") + ", which says public = false"
	case followsClosed(w.Plan, page):
		why = "the whole " + page.Label() + ", because the form that it goes with says public = false"
	case !page.Public && page.Section == plan.Forms, page.KeptFromCrews():
		why = "the whole " + cmp.Or(page.Label(), page.Title)
	case !page.Public:
		why = "the whole " + cmp.Or(strings.ToLower(page.Label()), "page") + ", which is not marked public"
	case drawsOnPrivateMap(page, w.Pages):
		why = "the whole map, because one of its layers is a map that is not marked public"
	case slices.ContainsFunc(page.Files, w.hasSecret):
		// Pages and downloads are named for their files.
		why = "the whole page, because its file's name holds something private"
	}
	if page.Figure != nil {
		for _, file := range page.Files {
			w.figures[file] = w.figures[file] || why == ""
		}
	}
	w.kept[page.Stem] = why == ""
	if why != "" {
		w.note(placeOf(w.Plan, page), why)
	}
	return why != ""
}

// placeOf returns the file to name for a page: a figure's own rather than the .toml beside it.
func placeOf(p *plan.Plan, page *plan.Page) diag.Pos {
	switch {
	case page.Figure != nil && page.Figure.File.Path != "":
		return diag.At(page.Figure.File.Path)
	case len(page.Files) > 0:
		return diag.At(page.Files[0])
	}
	return diag.At(p.Period.File)
}

func (w *withholder) hasSecret(s string) bool { return len(w.find(s)) > 0 }

// settings withholds from the incident's and the period's settings. It changes copies, because the
// full edition uses the same ones.
func (w *withholder) settings() {
	if w.hasSecret(w.Incident.Name) || w.hasSecret(w.Incident.Marking) {
		own, at := *w.Incident, diag.At(w.Incident.File)
		own.Name, own.Marking = w.text(own.Name, at), w.text(own.Marking, at)
		w.Incident = &own
	}
	if w.hasSecret(w.Period.Shift) {
		own := *w.Period
		own.Shift = w.text(own.Shift, diag.At(own.File))
		w.Period = &own
	}
	if w.Approval != nil {
		own := *w.Approval
		own.By = w.text(own.By, diag.At(w.Period.File))
		own.Approvers = nil
		for _, name := range w.Approval.Approvers {
			own.Approvers = append(own.Approvers, w.text(name, diag.At(w.Period.File)))
		}
		w.Approval = &own
	}
}

// resolveAgain works out the derived values again from what is left, since they came from the whole plan.
func (w *withholder) resolveAgain() {
	// The full edition has already reported the real problems. A link to a withheld page is not one.
	problems := w.Diags
	defer func() { w.Diags = problems }()
	w.Diags = nil

	w.Areas = nil
	resolve.Facts(w.Plan)
	for _, page := range w.All() {
		page.Typed = nil
		page.Continues = nil
		resolve.Defaults(w.Plan, page.Form)
		for _, ref := range page.Refs() {
			if !ref.Image {
				ref.Href = ""
			}
		}
	}
	w.LinkProse()
}

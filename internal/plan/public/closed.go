package public

import (
	"slices"
	"strings"

	"iap/internal/form"
	"iap/internal/plan"
	"iap/internal/source/prose"
)

// This file follows what an author has marked private to the other pages and periods that repeat it.

// Marked is what the authors of a plan have kept from the public, by public = false or by a private passage.
type Marked struct {
	// pages holds the stems of the pages that are not marked public.
	pages map[string]bool
	// texts holds the blocks that have a private passage, by their page's stem and their key.
	texts map[[2]string]*prose.Text
	// lines holds the skeleton of each line and value that is marked.
	lines map[string]string
}

// structural are the 203's and the 211's columns that say where somebody is, which every 204 shows anyway.
var structural = []string{"position", "unit", "under", "shift", "assignment", "status", "kind", "type", "function"}

// MarkedIn reads the marks of a plan, before anything is withheld from it.
func MarkedIn(p *plan.Plan) Marked {
	m := Marked{pages: map[string]bool{}, texts: map[[2]string]*prose.Text{}, lines: map[string]string{}}
	learn := func(text string) {
		if line := skeleton(text); len(line) >= 3 {
			m.lines[line] = valueMark
		}
	}
	for _, page := range p.All() {
		m.pages[page.Stem] = !page.Public
		if page.Form == nil {
			continue
		}
		closed := page.Form.SaysNotPublic()
		for key, text := range page.Form.Prose {
			if text == nil {
				continue
			}
			passages := text.Copy().WithholdPrivate(passageMark)
			if len(passages) > 0 {
				m.texts[[2]string{page.Stem, key}] = text
			}
			if closed {
				passages = []*prose.Text{text}
			}
			for _, passage := range passages {
				for _, line := range passage.Lines() {
					learn(line.Text)
				}
			}
		}
		eachValue(page.Form, func(_ *form.Block, field *form.Field, v form.Value) {
			if closed && v.Typed() && !field.Kind.HasBoxes() && field.Kind != form.Time && !slices.Contains(structural, field.Key) {
				learn(v.Text)
			}
		})
	}
	if len(m.lines) == 0 {
		return m
	}
	// What a public page has typed in it is public.
	delete(m.lines, skeleton(p.Incident.Name))
	for _, page := range p.Pages {
		eachValue(page.Form, func(_ *form.Block, _ *form.Field, v form.Value) {
			if page.Public && v.Typed() {
				delete(m.lines, skeleton(v.Text))
			}
		})
	}
	return m
}

// lookedUp withholds from a value that was looked up, and so may have come from what is marked.
func (m Marked) lookedUp(text string) string {
	if len(m.lines) == 0 {
		return text
	}
	lines := strings.Split(text, "\n")
	for i, line := range lines {
		if m.lines[skeleton(line)] != "" {
			lines[i] = valueMark
			continue
		}
		folded, offsets := fold(line)
		sc := &scan{finder: finder{known{phrases: m.lines}}, text: folded}
		sc.knownPhrases()
		lines[i] = apply(line, sc.merged(offsets))
	}
	return strings.Join(lines, "\n")
}

// followsClosed reports whether a page only repeats or continues one that says public = false.
func followsClosed(p *plan.Plan, page *plan.Page) bool {
	return page.ID() == "207" && p.Form("203").SaysNotPublic() || page.Continues != nil && page.Continues.Page.Form.SaysNotPublic()
}

// WithholdEarlier makes the public edition of a plan that a later one is to be compared with. It also leaves out what
// the later one marks, or the page of changes would list as dropped the very words that have just been made private.
func WithholdEarlier(p *plan.Plan, later Marked) {
	for _, page := range p.All() {
		if page.Public && later.pages[page.Stem] {
			page.Public = false
			if page.Form != nil {
				page.Form.Values["public"] = form.Value{Text: form.No}
			}
		}
	}
	Withhold(p)
	isMarked := func(line prose.Line) bool { return later.lines[skeleton(line.Text)] != "" }
	for _, page := range p.All() {
		if page.Form == nil {
			continue
		}
		for key, text := range page.Form.Prose {
			if now := later.texts[[2]string{page.Stem, key}]; now != nil {
				page.Form.Prose[key] = now
			} else if len(later.lines) > 0 && slices.ContainsFunc(text.Lines(), isMarked) {
				text.Withhold(later.linesIn)
			}
		}
	}
}

// linesIn returns a cut for each line of a text that is marked.
func (m Marked) linesIn(text string) []prose.Cut {
	var cuts []prose.Cut
	at := 0
	for line := range strings.SplitSeq(text, "\n") {
		if m.lines[skeleton(line)] != "" {
			from := at + len(line) - len(strings.TrimPrefix(line, prose.CellEdge))
			cuts = append(cuts, prose.Cut{From: from, To: at + len(line), With: passageMark})
		}
		at += len(line) + 1
	}
	return cuts
}

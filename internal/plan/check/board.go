package check

import (
	"cmp"
	"slices"
	"strings"

	"iap/internal/diag"
	"iap/internal/form"
	"iap/internal/plan"
	"iap/internal/value"
)

// State says how far along a form is.
type State string

// A form is final when its author says so, or once the plan is approved.
const (
	Missing State = "missing"
	Draft   State = "draft"
	Final   State = "final"
)

// Assembly is the list by which a period's forms are gathered.
type Assembly struct {
	Period int    `json:"period"`
	Folder string `json:"folder"`
	Slug   string `json:"slug"`
	Title  string `json:"title"`
	Shift  string `json:"shift,omitempty"`
	When   string `json:"when"`
	// Revision is 0 unless the plan is approved as it stands.
	Revision int     `json:"revision,omitempty"`
	Forms    []Entry `json:"forms"`
	// AsNeeded lists what only some plans have, and this one has not.
	AsNeeded []Entry `json:"as_needed"`
	// Other holds the problems that belong to no form.
	Other diag.List `json:"other"`
}

// Entry is a line of the board.
type Entry struct {
	Label string `json:"label"`
	Title string `json:"title"`
	// Stem names its page in the site. A missing form has none.
	Stem     string    `json:"stem,omitempty"`
	Position string    `json:"position"`
	Preparer string    `json:"preparer"`
	State    State     `json:"state"`
	Problems diag.List `json:"problems"`
}

// Board returns a checked plan's assembly board.
func Board(p *plan.Plan) Assembly {
	b := Assembly{Period: p.Period.Number, Folder: p.Period.Folder, Slug: p.Period.Slug, Title: p.Period.Title(),
		Shift: p.Period.Shift, When: p.Period.When(), AsNeeded: asNeeded(p), Other: diag.List{}}
	if p.Approval != nil {
		b.Revision = p.Approval.Revision
	}
	// A problem goes to the missing form that it is about, or else to the form whose file it is in.
	byMessage, byFile := map[string]int{}, map[string]int{}
	for _, l := range lines(p) {
		if l.page != nil {
			for _, file := range l.page.Files {
				byFile[file] = len(b.Forms)
			}
		} else {
			byMessage[l.message] = len(b.Forms)
		}
		b.Forms = append(b.Forms, l.Entry)
	}
	for _, d := range p.Diags.Sorted() {
		i, ok := byMessage[d.Message]
		if !ok {
			i, ok = byFile[d.File]
		}
		if ok {
			b.Forms[i].Problems = append(b.Forms[i].Problems, d)
		} else {
			b.Other = append(b.Other, d)
		}
	}
	return b
}

// With returns the board with those of the problems that are in its period's folder and not on it
// yet. Some, such as a gap between periods, show only outside the period's own plan.
func (b Assembly) With(problems diag.List) Assembly {
	listed := map[diag.Diagnostic]bool{}
	for _, d := range b.problems() {
		listed[d] = true
	}
	b.Other = slices.Clone(b.Other)
	for _, d := range problems {
		if !listed[d] && strings.HasPrefix(d.File+"/", plan.ContentDir+"/"+b.Folder+"/") {
			b.Other = append(b.Other, d)
		}
	}
	return b
}

func (b Assembly) problems() diag.List {
	all := slices.Clone(b.Other)
	for _, e := range b.Forms {
		all = append(all, e.Problems...)
	}
	return all
}

// line is an entry with its page, or with the message that says it is missing.
type line struct {
	Entry
	id      string
	page    *plan.Page
	message string
}

// lines lists the plan's pages in order, with each missing form where it would stand.
func lines(p *plan.Plan) []line {
	var all []line
	for _, page := range p.All() {
		all = append(all, line{Entry: entryOf(p, page), id: page.ID(), page: page})
	}
	after := []string{form.CoverID}
	for _, id := range append(slices.Clone(essential), "208") {
		after = append(after, id)
		at := len(all)
		for at > 1 && !slices.Contains(after, all[at-1].id) {
			at--
		}
		all = slices.Insert(all, at, missing(p, id)...)
	}
	if !slices.ContainsFunc(p.Pages, func(page *plan.Page) bool { return page.Section == plan.Maps }) {
		all = append(all, line{Entry: newEntry(p, "", "Incident map", "SITL", "")})
	}
	return all
}

func missing(p *plan.Plan, id string) []line {
	def := p.Incident.Forms.Def(id)
	if def == nil {
		return nil
	}
	var found []line
	if id == "204" {
		for _, g := range gaps(p) {
			entry := newEntry(p, def.Label, def.Title+": "+g.subject(), def.Preparer, g.shift)
			found = append(found, line{Entry: entry, id: id, message: g.message()})
		}
	}
	if len(found) == 0 && p.First(id) == nil {
		found = []line{{Entry: newEntry(p, def.Label, def.Title, def.Preparer, ""), id: id, message: missingMessage(def)}}
	}
	return found
}

// newEntry returns a missing entry that falls to whoever holds a position.
func newEntry(p *plan.Plan, label, title, position, shift string) Entry {
	post := p.Org.Post(position)
	people := post.People.On(cmp.Or(shift, p.Period.Shift))
	return Entry{Label: label, Title: title, Position: post.Title, Preparer: people.Qualified().Names(), State: Missing, Problems: diag.List{}}
}

func entryOf(p *plan.Plan, page *plan.Page) Entry {
	f := page.Form
	e := newEntry(p, page.Label(), page.Name(), preparerOf(p, page), f.Get("shift").Text)
	e.Stem, e.State = page.Stem, Draft
	if page == p.Cover {
		e.Label, e.Title = "", "Cover"
	}
	if name := f.Get("prepared_by"); name.Typed() {
		e.Preparer, e.Position = name.Text, cmp.Or(f.Get("prepared_title").Text, e.Position)
	}
	if p.Approval != nil || f != nil && f.Final {
		e.State = Final
	}
	return e
}

// preparerOf returns the position that a page's definition names, or else the usual one for its subject.
func preparerOf(p *plan.Plan, page *plan.Page) string {
	switch {
	case page.Form != nil && page.Form.Def.Preparer != "":
		return page.Form.Def.Preparer
	case page.IsWeather() && len(p.Org.Post("IMET").People) > 0:
		return "IMET"
	case page == p.Cover, page.Section == plan.Maps, page.IsWeather():
		return "SITL"
	}
	for _, o := range occasional {
		if o.matches(page) {
			return o.position
		}
	}
	return ""
}

// extra is something that a plan has only if the incident calls for it: a form, or a page known by a word in its name.
type extra struct {
	id, title, position string
	words               []string
}

var occasional = []extra{
	{id: "232", title: "Resources at Risk Summary", position: "SITL"},
	{id: "209", title: "Incident Status Summary", position: "SITL"},
	{id: "220", title: "Air Operations Summary", position: "OSC"},
	{title: "Traffic plan", position: "GSUL", words: []string{"traffic"}},
	{title: "Demobilization plan", position: "DMOB", words: []string{"demob", "demobilization", "demobilisation"}},
}

func (o extra) matches(page *plan.Page) bool {
	if o.id != "" {
		return page.ID() == o.id
	}
	return page.Section != plan.Forms && value.HasWord(page.Stem+" "+page.Title, o.words...)
}

func asNeeded(p *plan.Plan) []Entry {
	entries := []Entry{}
	for _, o := range occasional {
		if slices.ContainsFunc(p.Pages, o.matches) {
			continue
		}
		entry := newEntry(p, "", o.title, o.position, "")
		if def := p.Incident.Forms.Def(o.id); def != nil {
			entry = newEntry(p, def.Label, def.Title, cmp.Or(def.Preparer, o.position), "")
		}
		entries = append(entries, entry)
	}
	return entries
}

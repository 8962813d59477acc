// Package diff says what changed from one plan to another, in the plan's own terms.
//
// Pages are compared as they print. Every difference is listed under its page. A difference is also
// listed in the report's Changes if it was typed on that page. So a new frequency is reported once,
// and still shows on every 204 that prints it.
package diff

import (
	"cmp"
	"slices"

	"iap/internal/form"
	"iap/internal/plan"
	"iap/internal/plan/org"
	"iap/internal/value"
)

// comparison is the state of one Compare.
type comparison struct {
	before, after *plan.Plan
	// samePeriod is false between two periods, where a new time of preparation is not worth reporting.
	samePeriod bool
	scope      scope
	marks      Marks
	pages      []*pageDiff
	posts      map[*form.Row]*org.Post
	resources  map[*form.Row]*plan.Resource
	// left and joined are the resources that a 204 lost or gained. One that is in both has moved.
	left, joined []transfer
	// newLayout says, for each form compared so far, whether its definition changed.
	newLayout map[string]bool
}

// pageDiff compares one page with its earlier version. One of was and now may be nil.
type pageDiff struct {
	*comparison
	was, now *plan.Page
	// printed is how the page prints differently, and typed what was changed in its own files.
	printed, typed []Change
	// totals are the sums that differ, which are listed after the rows that changed them.
	totals []Change
}

// Compare reports what changed from one resolved plan to another. It reads nothing that
// Plan.Prepare or the checks write, so they may run meanwhile.
func Compare(before, after *plan.Plan) *Report { return compare(before, after, allPages) }

func compare(before, after *plan.Plan, wanted scope) *Report {
	c := &comparison{before: before, after: after, samePeriod: before.Period.Slug == after.Period.Slug,
		scope: wanted, marks: newMarks(), newLayout: map[string]bool{}}
	c.indexRows()
	c.pairPages()
	for _, d := range c.pages {
		d.compare()
	}
	c.transfers()

	r := &Report{From: versionOf(before), To: versionOf(after), Changes: []Change{}, Pages: []Page{}, Marks: c.marks}
	if wanted == unitOrders {
		r.Shift = after.Period.Shift
	} else {
		c.settings(r)
	}
	count := 0
	for _, d := range c.pages {
		count += len(d.typed)
	}
	r.Changes = slices.Grow(r.Changes, count)
	for _, d := range c.pages {
		r.Changes = append(r.Changes, d.typed...)
		if len(d.printed) > 0 {
			r.Pages = append(r.Pages, d.result())
		}
	}
	sortByTopic(r.Changes)
	return r
}

// pairPages finds each page's earlier version, even if its file was renamed.
func (c *comparison) pairPages() {
	skipped := func(p *plan.Page) bool { return p.ID() == form.CorrectionsID || scopeOf(p)&c.scope == 0 }
	was, now := slices.DeleteFunc(c.before.All(), skipped), slices.DeleteFunc(c.after.All(), skipped)
	units, shifts := map[*plan.Page]string{}, map[*plan.Page]string{}
	for _, a := range slices.Concat(c.before.Assignments, c.after.Assignments) {
		units[a.Page] = value.NameKey(a.Unit)
		shifts[a.Page] = a.Shift
	}
	kind := func(p *plan.Page) string { return string(p.Section) + "/" + p.ID() + "/" }
	m := newMatching(was, now)
	if !c.samePeriod {
		// A unit's night 204 is no earlier version of its day 204.
		m.allows = func(was, now *plan.Page) bool { return org.ShiftsOverlap(shifts[was], shifts[now]) }
	}
	m.by(func(p *plan.Page) string { return kind(p) + p.Stem + "/" + p.Name() })
	m.by(func(p *plan.Page) string { return kind(p) + value.NameKey(p.Name()) })
	m.by(func(p *plan.Page) string { return units[p] })
	m.by(func(p *plan.Page) string { return kind(p) + p.Stem })
	for i, page := range now {
		d := &pageDiff{comparison: c, now: page}
		d.was, _ = m.earlier(i)
		c.pages = append(c.pages, d)
	}
	for _, page := range m.gone() {
		// A log or a message belongs to its own period, and is not missing from the next.
		if c.samePeriod || page.Form == nil || !page.Form.Def.Record {
			c.pages = append(c.pages, &pageDiff{comparison: c, was: page})
		}
	}
}

// page returns the page as it is now, or as it was if it is gone.
func (d *pageDiff) page() *plan.Page { return cmp.Or(d.now, d.was) }

func (d *pageDiff) result() Page {
	page := Page{Name: pageName(d.page()), Changes: append(d.printed, d.totals...)}
	if f := d.page().Form; f != nil {
		place := func(c Change) int { return slices.Index(f.Def.Blocks, f.Def.Block(c.Block)) }
		slices.SortStableFunc(page.Changes, func(a, b Change) int { return place(a) - place(b) })
	}
	sortByTopic(page.Changes)
	if d.was != nil {
		page.WasStem = d.was.Stem
	}
	if d.now != nil {
		page.Stem, page.InPlan = d.now.Stem, d.now.InPlan
	}
	return page
}

// origin says whether a difference was typed on its page, prints there, or both.
type origin uint8

const (
	typed origin = 1 << iota
	printed
	// summed means printed in a table's total.
	summed
)

func typedIf(isTyped bool) origin {
	if isTyped {
		return typed | printed
	}
	return printed
}

// note records a difference. b is nil for a difference in the page as a whole.
func (d *pageDiff) note(b *form.Block, c Change, from origin) {
	c.Topic = cmp.Or(c.Topic, topicOf(d.page(), b))
	if d.now != nil {
		c.Page = d.now.Stem
	}
	if b != nil {
		c.Block, c.Where = b.Key, blockPlace(b)
	}
	if from&printed != 0 {
		d.printed = append(d.printed, c)
	}
	if from&typed != 0 {
		d.typed = append(d.typed, c)
	}
	if from&summed != 0 {
		d.totals = append(d.totals, c)
	}
}

// say records a difference whose sentence does not name the page. In the report's own list,
// which mixes all pages, it puts the page's name first.
func (d *pageDiff) say(b *form.Block, c Change, from origin) {
	d.note(b, c, from&printed)
	if from&typed != 0 {
		d.note(b, c.prefixed(contextOf(d.page())), typed)
	}
}

var formTopics = map[string]Topic{
	"205": Radio, "205a": Radio, "217a": Radio, "206": Medical, "mir": Medical, "208": Safety, "208hm": Safety, "215a": Safety, "202": Objectives,
	"203": Organization, "207": Organization, "204": Assignments, "204a": Assignments, "210": Roster, "211": Roster,
}

func topicOf(page *plan.Page, b *form.Block) Topic {
	switch {
	case page.ID() == "204" && b != nil && (b.Key == "channels" || b.Key == "contacts"):
		return Radio
	case page.ID() == "mir" && b != nil && b.Key == "channels":
		return Radio
	case page.ID() == "204" && b != nil && b.Key == "hazards":
		return Safety
	case page.Section == plan.Maps || page.Section == plan.Attachments:
		return Maps
	}
	return cmp.Or(formTopics[page.ID()], Other)
}

package carry

import (
	"maps"
	"slices"
	"strings"

	"iap/internal/form"
	"iap/internal/plan"
	"iap/internal/value"
)

// Source is an origin with its plan as it is now.
type Source struct {
	Origin
	Plan *plan.Plan
	// Recorded is false for a period that has no record. Only Past can then say what was copied.
	Recorded bool
	// Past, if not nil, returns the facts of the origin's approved revisions, newest first.
	Past func() []Facts
	// SkipShift, if set, is the shift whose rows of the 203 another source gave.
	SkipShift string
}

// Find returns the changes in a resolved plan's sources that it does not have.
func Find(p *plan.Plan, sources []Source) []*Correction {
	var all []*Correction
	for _, s := range sources {
		all = addNew(all, s.find(p))
	}
	return slices.DeleteFunc(all, func(c *Correction) bool { return c.quiet })
}

// addNew adds the corrections that the list does not have.
func addNew(list, more []*Correction) []*Correction {
	have := map[string]bool{}
	for _, c := range list {
		have[c.ID] = true
	}
	for _, c := range more {
		if !have[c.ID] {
			list = append(list, c)
		}
	}
	return list
}

func (s Source) facts() Facts {
	if s.Shift != "" {
		return FactsOf(s.Plan).ofShift(s.Shift)
	}
	return FactsOf(s.Plan)
}

func (s Source) past() []Facts {
	if s.Past == nil {
		return nil
	}
	return s.Past()
}

func (s Source) find(p *plan.Plan) []*Correction {
	if !s.Recorded && len(s.past()) == 0 {
		return nil // Nothing says what was copied.
	}
	return (&comparison{p: p, Source: s, theirs: s.facts()}).find()
}

// comparison sets a period against one of its sources.
type comparison struct {
	Source
	p            *plan.Plan
	theirs, mine Facts
}

func (c *comparison) find() []*Correction {
	if !c.Recorded {
		var found []*Correction
		for _, revision := range c.past() {
			found = addNew(found, slices.DeleteFunc(c.since(revision), (*Correction).isOvertaken))
		}
		return found
	}
	found := c.since(c.Copied)
	if !slices.ContainsFunc(found, (*Correction).isOvertaken) {
		return found
	}
	// A value that seems to have been changed on purpose may be an earlier correction that was copied by hand.
	for _, revision := range c.past() {
		for _, earlier := range c.since(revision) {
			i := slices.IndexFunc(found, func(f *Correction) bool { return f.ID == earlier.ID && f.isOvertaken() })
			if i >= 0 && earlier.Stale {
				found[i] = earlier
			}
		}
	}
	return found
}

// since returns what the source has changed since it had the facts in base.
func (c *comparison) since(base Facts) []*Correction {
	if c.Shift != "" {
		base = base.ofShift(c.Shift)
	}
	if slices.EqualFunc(base, c.theirs, func(a, b *Fact) bool { return a.Form == b.Form && a.Block == b.Block && a.equal(b) }) {
		return nil
	}
	if c.mine == nil {
		c.mine = FactsOf(c.p)
	}
	var found []*Correction
	for _, id := range followed {
		// A form that this period once had and has dropped is not wanted back.
		isNew := !slices.ContainsFunc(base, func(f *Fact) bool { return f.Form == id })
		if !c.canCompare(id) || c.p.First(id) == nil && !isNew {
			continue
		}
		for _, block := range blocksOf(id, slices.Concat(c.theirs, base)) {
			found = append(found, c.block(base.inBlock(id, block), c.theirs.inBlock(id, block), c.mine.inBlock(id, block))...)
		}
	}
	if c.Shift == "" && c.canCompare(statusForm) {
		found = append(found, c.statuses(base)...)
	}
	seen := map[string]int{}
	for _, correction := range found {
		correction.finish(c, seen)
	}
	return found
}

// canCompare reports whether both periods' copies of a form can be trusted to be whole.
func (c *comparison) canCompare(id string) bool {
	if id == statusForm {
		return c.canCompare("211") && !hasUnread(c.Plan, statusForm) && !hasUnread(c.Plan, "221") && !hasUnread(c.p, statusForm)
	}
	return c.Plan.First(id) != nil && !hasUnread(c.Plan, id) && !hasUnread(c.p, id)
}

func blocksOf(id string, facts Facts) []string {
	var blocks []string
	for _, f := range facts {
		if f.Form == id && !slices.Contains(blocks, f.Block) {
			blocks = append(blocks, f.Block)
		}
	}
	return blocks
}

// block compares the three versions of one table, field or prose block.
func (c *comparison) block(base, theirs, mine Facts) []*Correction {
	if slices.EqualFunc(base, theirs, (*Fact).equal) {
		return nil
	}
	if c.Shift != "" {
		mine = mine.where(func(f *Fact) bool { return f.cell("shift") == "" || f.worksShift(c.Shift) })
	}
	toTheirs, toMine := match(base, theirs), match(base, mine)
	if len(base) > 0 && (base[0].Form == "205" || base[0].Form == "206") {
		toTheirs.inPlace(base, theirs)
	}
	// Both periods may have been given the same new row by hand.
	baseOf := pairs{}
	for was, now := range toTheirs {
		baseOf[now] = was
	}
	alike := match(theirs.where(func(now *Fact) bool { return toMine[baseOf[now]] == nil }), toMine.unpaired(mine))

	var found []*Correction
	var above *Fact
	for _, now := range theirs {
		was := baseOf[now]
		here := toMine[was]
		if here == nil {
			here = alike[now]
		}
		switch {
		case was != nil && was.equal(now), here != nil && here.equal(now):
		case was == nil && here == nil:
			found = append(found, &Correction{Kind: Added, Stale: true, Certain: true, now: now, above: above})
		case was == nil || here == nil:
			found = append(found, &Correction{Kind: Changed, was: was, now: now, here: here, keys: differingKeys(was, now, here)})
		default:
			found = append(found, c.changes(was, now, here)...)
		}
		if here != nil {
			above = here
		}
	}
	for _, was := range base {
		here := toMine[was]
		isAnothersRow := c.SkipShift != "" && was.worksShift(c.SkipShift)
		if toTheirs[was] == nil && here != nil && sameSubject(was, here) && !isAnothersRow {
			found = append(found, &Correction{Kind: Dropped, Stale: true, Certain: here.equal(was), was: was, here: here})
		}
	}
	return found
}

func sameSubject(a, b *Fact) bool {
	subject := shapes[a.Form].subject
	return value.NameKey(a.cell(subject)) == value.NameKey(b.cell(subject))
}

// differingKeys lists the cells that the source has changed and that this period does not have alike.
func differingKeys(was, now, here *Fact) []string {
	var keys []string
	for _, key := range columnsOf(was, now) {
		if now.cell(key) != was.cell(key) && (here == nil || now.cell(key) != here.cell(key)) {
			keys = append(keys, key)
		}
	}
	return keys
}

// columnsOf lists the columns that either fact fills, in the form's order.
func columnsOf(was, now *Fact) []string {
	keys := slices.Collect(maps.Keys(now.Cells))
	if was != nil {
		keys = slices.AppendSeq(keys, maps.Keys(was.Cells))
	}
	slices.Sort(keys)
	keys = slices.Compact(keys)
	if now.row != nil {
		slices.SortStableFunc(keys, func(a, b string) int { return now.row.Block.Column(a) - now.row.Block.Column(b) })
	}
	return keys
}

// changes compares a fact that all three versions have. Each group of cells is a correction of its own.
func (c *comparison) changes(was, now, here *Fact) []*Correction {
	if !sameSubject(here, was) && !sameSubject(here, now) {
		// This period has someone or something else there, to whom the correction does not apply.
		return []*Correction{{Kind: Changed, was: was, now: now, here: here, keys: differingKeys(was, now, here)}}
	}
	var found []*Correction
	remaining := differingKeys(was, now, here)
	for len(remaining) > 0 {
		group := groupOf(remaining[0], was, now, here)
		correction := &Correction{Kind: Changed, was: was, now: now, here: here}
		correction.keys = slices.DeleteFunc(slices.Clone(remaining), func(key string) bool { return !slices.Contains(group, key) })
		remaining = slices.DeleteFunc(remaining, func(key string) bool { return slices.Contains(group, key) })
		isOld := func(key string) bool { return here.cell(key) == was.cell(key) }
		isOwn := func(key string) bool { return !isOld(key) && here.cell(key) != now.cell(key) }
		correction.Stale = slices.ContainsFunc(correction.keys, isOld)
		correction.Certain = !slices.ContainsFunc(group, isOwn)
		if now.isProse() && !correction.Stale {
			correction.Stale = len(linesStillHeld(was, now, here)) > 0
		}
		found = append(found, correction)
	}
	return found
}

// groupOf returns the cells that must be corrected together with one.
func groupOf(key string, was, now, here *Fact) []string {
	// A post outlasts the person in it, but any other row with a new name is a new thing altogether.
	if !sameSubject(was, now) && was.Form != "203" {
		return slices.Concat(columnsOf(was, now), slices.Collect(maps.Keys(here.Cells)))
	}
	for _, group := range shapes[was.Form].groups {
		if slices.Contains(group, key) {
			return group
		}
	}
	return []string{key}
}

func (f *Fact) isProse() bool {
	if f.page == nil {
		return false
	}
	block := f.page.Form.Def.Block(f.Block)
	return block != nil && block.Kind == form.ProseBlock
}

// linesStillHeld returns the lines of prose that the source has taken out and this period still has.
func linesStillHeld(was, now, here *Fact) []string {
	lines := linesOnlyIn(was, now)
	return slices.DeleteFunc(lines, func(line string) bool { return !slices.Contains(linesOf(here), line) })
}

func linesOf(f *Fact) []string { return strings.Split(f.cell(textCell), "\n") }

func linesOnlyIn(a, b *Fact) []string {
	others := linesOf(b)
	return slices.DeleteFunc(linesOf(a), func(line string) bool { return line == "" || slices.Contains(others, line) })
}

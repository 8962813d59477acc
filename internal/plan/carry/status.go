package carry

import (
	"cmp"
	"maps"

	"iap/internal/form"
	"iap/internal/form/amend"
	"iap/internal/plan"
	"iap/internal/plan/resolve"
	"iap/internal/value"
)

// A period's 210s and 221s stay behind, and the next period gets their outcome as rows of one 210.
const (
	statusForm  = "210"
	statusBlock = "changes"
	// StatusFile is that 210's file.
	StatusFile = resolve.CarriedStem + ".toml"
)

// statusFacts returns where the status changes have left each resource.
func statusFacts(p *plan.Plan) Facts {
	if !p.Incident.Forms.Def(statusForm).Record {
		return nil // The team's 210s are copied as they are.
	}
	var facts Facts
	for _, r := range p.Roster.Resources {
		if len(r.Moves) == 0 {
			continue
		}
		var changed plan.Standing
		for _, m := range r.Moves {
			changed = changed.After(m.Change)
		}
		last := r.Moves[len(r.Moves)-1]
		// The time has its date, so that it means the same in another period.
		cells := map[string]string{"id": r.Name, "status": changed.Status.Text, "from": r.CheckIn().Status.Text,
			"to": changed.Place.Text, "time": last.At.String()}
		if p.Directory.Resource(r.Name).Of != r {
			cells["id"] = r.Order // Two resources have this name.
		}
		maps.DeleteFunc(cells, func(_, text string) bool { return text == "" })
		at := cmp.Or(last.Change.Status.Pos, last.Change.Place.Pos, last.Time.Pos)
		facts = append(facts, &Fact{Form: statusForm, Page: resolve.CarriedStem, Block: statusBlock, Cells: cells, pos: at})
	}
	return facts
}

// emptyStatusFile returns the start of a StatusFile.
func emptyStatusFile(from *plan.Period) []byte {
	return []byte("# Where the status changes of " + from.Folder + " left each resource.\n" +
		"# A row applies until the 211 gives its resource a new status.\n" + statusBlock + " = [\n]\n")
}

// carriedRows returns the rows of a plan's StatusFile, by resource.
func carriedRows(p *plan.Plan) map[*plan.Resource]*Fact {
	rows := map[*plan.Resource]*Fact{}
	if page := p.Page(resolve.CarriedStem); page != nil {
		for i, row := range typedForm(page).Table(statusBlock).Rows {
			rows[p.Directory.Resource(row.Text("id")).Of] = &Fact{Form: statusForm, Page: page.Stem, Block: statusBlock,
				Cells: cellsOf(row), page: page, pos: row.Pos, row: row, index: i}
		}
	}
	return rows
}

// statuses compares the outcome of the source's status changes with this period's roster.
func (c *comparison) statuses(base Facts) []*Correction {
	var found []*Correction
	was, now := map[*plan.Resource]*Fact{}, map[*plan.Resource]*Fact{}
	for _, f := range base.inBlock(statusForm, statusBlock) {
		was[c.p.Directory.Resource(f.cell("id")).Of] = f
	}
	for _, f := range c.theirs.inBlock(statusForm, statusBlock) {
		r := c.p.Directory.Resource(f.cell("id")).Of
		now[r] = f
		if r == nil {
			// The change must not count as carried, as the resource may yet be added to this period.
			found = append(found, &Correction{Kind: Added, now: f, quiet: true})
		}
	}
	copied := map[*plan.Resource]*Fact{}
	for _, f := range base.inBlock("211", "resources") {
		copied[c.p.Directory.Resource(cmp.Or(f.cell("id"), f.cell("order"))).Of] = f
	}
	here := carriedRows(c.p)
	for _, r := range c.p.Roster.Resources {
		if was[r] == nil && now[r] == nil || was[r] != nil && now[r] != nil && was[r].equal(now[r]) {
			continue
		}
		correction := &Correction{Kind: Moved, was: was[r], now: now[r], here: here[r], resource: r}
		if c.judgeStatus(correction, copied[r]) {
			found = append(found, correction)
		}
	}
	return found
}

func sameStatus(a, b string) bool {
	return value.HeadingKey(a) == value.HeadingKey(b) || plan.StatusOf(a) != "" && plan.StatusOf(a) == plan.StatusOf(b)
}

func samePlace(a, b string) bool { return value.NameKey(a) == value.NameKey(b) }

// judgeStatus fills in a correction to a resource's standing. It reports false if this period already agrees.
// copied is the resource's row of the 211 as it was copied.
func (c *comparison) judgeStatus(correction *Correction, copied *Fact) bool {
	r, was, now, here := correction.resource, correction.was, correction.now, correction.here
	there := c.Plan.Directory.Resource(cmp.Or(now.cell("id"), was.cell("id"))).Of
	if there == nil {
		return false // The 211's own correction drops the resource.
	}
	mine, theirs := r.Standing(), there.Standing()
	// isOwn reports whether this period has changed one part of the standing itself.
	isOwn := func(part func(plan.Standing) form.Value, column, carried string, same func(a, b string) bool) (onRoster, byMove bool) {
		checkIn := part(r.CheckIn()).Text
		onRoster = !same(checkIn, part(there.CheckIn()).Text) && !same(checkIn, copied.cell(column))
		byMove = !same(here.cell(carried), was.cell(carried)) && !same(here.cell(carried), now.cell(carried))
		for _, m := range r.Moves {
			byMove = byMove || m.Link.Stem != resolve.CarriedStem && part(m.Change).Text != ""
		}
		return onRoster, byMove
	}
	correction.Certain = true
	if !sameStatus(mine.Status.Text, theirs.Status.Text) && cmp.Or(now.cell("status"), was.cell("status")) != "" {
		onRoster, byMove := isOwn(func(s plan.Standing) form.Value { return s.Status }, "status", "status", sameStatus)
		isNews := !sameStatus(now.cell("status"), was.cell("status"))
		// Whatever this period had planned for it, a resource that has gone home or broken down cannot do it.
		isGone := isNews && (there.Status == plan.Released || there.Status == plan.OutOfService && !byMove)
		correction.Certain = !onRoster && !byMove
		correction.Stale = correction.Certain || isGone
		correction.Values = append(correction.Values, Value{Key: "status", Now: theirs.Status.Text, Here: mine.Status.Text})
	}
	if !samePlace(mine.Place.Text, theirs.Place.Text) && cmp.Or(now.cell("to"), was.cell("to")) != "" {
		onRoster, byMove := isOwn(func(s plan.Standing) form.Value { return s.Place }, "assignment", "to", samePlace)
		isOwnPlace := onRoster || byMove
		// A new status is still carried to a resource that this period has placed itself.
		if !isOwnPlace || correction.Values == nil {
			correction.Certain = correction.Certain && !isOwnPlace
			correction.Stale = correction.Stale || correction.Certain
			correction.Values = append(correction.Values, Value{Key: "place", Now: theirs.Place.Text, Here: mine.Place.Text})
		}
		correction.keepsPlace = onRoster
	}
	return len(correction.Values) > 0
}

// statusOp returns the change to the StatusFile, which has this many rows, that gives a resource its new standing.
func (c *Correction) statusOp(rows int) amend.Op {
	if c.now == nil {
		return amend.Op{Kind: amend.DeleteRow, Key: statusBlock, Row: c.here.index}
	}
	cells := map[string]string{"from": c.resource.CheckIn().Status.Text}
	for _, key := range []string{"id", "status", "to", "time"} {
		cells[key] = c.now.cell(key)
	}
	if c.keepsPlace {
		cells["to"] = ""
	}
	if c.here == nil {
		return amend.Op{Kind: amend.InsertRows, Key: statusBlock, Row: rows, Rows: []amend.Row{{Cells: cells}}}
	}
	return amend.Op{Kind: amend.SetCells, Key: statusBlock, Row: c.here.index, Cells: cells}
}

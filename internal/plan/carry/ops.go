package carry

import (
	"cmp"
	"errors"
	"slices"

	"iap/internal/form/amend"
	"iap/internal/plan"
	"iap/internal/value"
)

// applyAll makes the corrections that are certain, and returns the rest.
func (d *draft) applyAll(corrections []*Correction, from *plan.Plan) (left []*Correction) {
	p := d.plan()
	targets := targets{d, map[*plan.Page]*amend.Target{}}
	sourceText := map[*plan.Page]*amend.Content{}
	type step struct {
		*Correction
		op amend.Op
	}
	var steps []step
	for _, c := range corrections {
		if !c.Certain {
			continue
		}
		if c.now != nil && c.now.page != nil && sourceText[c.now.page] == nil {
			sourceText[c.now.page] = amend.Read(targetOf(from, c.now.page))
		}
		steps = append(steps, step{c, c.op(p, sourceText)})
	}
	// From the last row up, so that the rows still to be changed keep their numbers. At one number an
	// insertion comes last, and several of them go in from the last to the first.
	slices.Reverse(steps)
	slices.SortStableFunc(steps, func(a, b step) int { return cmp.Or(b.op.Row-a.op.Row, insertsRows(a.op)-insertsRows(b.op)) })
	for _, s := range steps {
		err := targets.apply(p, s.Correction, s.op)
		if refusal, ok := errors.AsType[*amend.Refusal](err); ok {
			s.Certain = false
			s.Obstacle = refusal.Message + "; " + refusal.Hint
		}
	}
	for _, c := range corrections {
		if c.Certain {
			d.Applied = append(d.Applied, c)
		} else {
			left = append(left, c)
		}
	}
	return left
}

func insertsRows(op amend.Op) int { return len(op.Rows) }

func targetOf(p *plan.Plan, page *plan.Page) amend.Target {
	f := typedForm(page)
	return amend.Target{FS: p.Incident.FS, Clock: p.Incident.ClockFor(p.Period), Def: f.Def, Dir: p.Period.Dir(), Name: f.Name, Files: f.Files}
}

// targets keeps track of each form's files, as a change may give a form a new one.
type targets struct {
	*draft
	byPage map[*plan.Page]*amend.Target
}

func (t targets) apply(p *plan.Plan, c *Correction, op amend.Op) error {
	target := t.of(p, c)
	result, err := amend.Apply(*target, append(spellOutDittos(*target, op), op)...)
	if err != nil {
		return err
	}
	for _, change := range result.Files {
		t.write(change.Path, change.New)
		if !slices.Contains(target.Files, change.Path) {
			target.Files = append(slices.Clone(target.Files), change.Path)
		}
	}
	t.Notes = append(t.Notes, result.Notes...)
	return nil
}

// spellOutDittos replaces the ditto marks in the row below a change, which would otherwise take on a new meaning.
func spellOutDittos(target amend.Target, op amend.Op) []amend.Op {
	table := amend.Read(target).Tables[op.Key]
	below := op.Row + 1
	if op.Kind == amend.InsertRows {
		below = op.Row
	}
	if table == nil || below >= len(table.Rows) {
		return nil
	}
	cells := map[string]string{}
	for key, text := range table.Rows[below].Cells {
		if _, isChanged := op.Cells[key]; !isChanged && op.Kind == amend.SetCells {
			continue
		}
		for above := below - 1; above >= 0 && value.IsDitto(text); above-- {
			text = table.Rows[above].Cells[key]
			cells[key] = text
		}
	}
	return []amend.Op{{Kind: amend.SetCells, Key: op.Key, Row: below, Cells: cells}}
}

func (t targets) of(p *plan.Plan, c *Correction) *amend.Target {
	page := c.destination(p)
	// A form that this period lacks is known by its page in the source.
	key := page
	if page == nil && c.Kind != Moved {
		key = c.now.page
	}
	if t.byPage[key] != nil {
		return t.byPage[key]
	}
	target := amend.Target{FS: t.incident.FS, Clock: p.Incident.ClockFor(p.Period), Def: p.Incident.Forms.Def(c.Form), Dir: p.Period.Dir()}
	switch {
	case page != nil:
		target = targetOf(p, page)
	case c.Kind == Moved:
		target.Files = []string{p.Period.Dir() + "/" + StatusFile}
		t.write(target.Files[0], emptyStatusFile(c.From))
	default:
		target.Name = c.now.page.Form.Name
	}
	t.byPage[key] = &target
	return &target
}

// op returns the change that makes a correction. New text is written as the source has it typed.
func (c *Correction) op(p *plan.Plan, sourceText map[*plan.Page]*amend.Content) amend.Op {
	f, page := c.fact(), c.destination(p)
	rows := 0
	if page != nil {
		rows = len(typedForm(page).Table(f.Block).Rows)
	}
	if c.Kind == Moved {
		return c.statusOp(rows)
	}
	typed := &amend.Content{}
	if c.now != nil {
		typed = sourceText[c.now.page]
	}
	switch {
	case f.isProse():
		return amend.Op{Kind: amend.SetProse, Key: f.Block, Text: typed.Prose[f.Block]}
	case f.row == nil:
		return amend.Op{Kind: amend.SetField, Key: f.Block, Text: typed.Fields[f.Block]}
	case c.Kind == Dropped:
		return amend.Op{Kind: amend.DeleteRow, Key: f.Block, Row: f.index}
	case c.Kind == Changed:
		return amend.Op{Kind: amend.SetCells, Key: f.Block, Row: f.index, Cells: c.now.asTyped(c.keys, typed)}
	}
	index := 0
	if c.above != nil && c.above.page == page {
		index = c.above.index + 1
	} else if c.now.index > 0 {
		index = rows
	}
	return amend.Op{Kind: amend.InsertRows, Key: f.Block, Row: index, Rows: []amend.Row{{Cells: c.now.asTyped(columnsOf(nil, c.now), typed)}}}
}

// asTyped returns some of a row's cells as they are typed, so that 155.34 is not copied as 155.3400.
func (f *Fact) asTyped(keys []string, typed *amend.Content) map[string]string {
	var row amend.Row
	// A date in a workbook, like a ditto mark, has a meaning only where it is.
	if table := typed.Tables[f.Block]; table.ReadOnly == "" && f.index < len(table.Rows) {
		row = table.Rows[f.index]
	}
	cells := map[string]string{}
	for _, key := range keys {
		cells[key] = f.cell(key)
		if text := row.Cells[key]; text != "" && cells[key] != "" && !value.IsDitto(text) {
			cells[key] = text
		}
	}
	return cells
}

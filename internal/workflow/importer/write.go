package importer

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"iap/internal/diag"
	"iap/internal/form"
	"iap/internal/form/amend"
	"iap/internal/plan"
	"iap/internal/plan/fema"
	"iap/internal/plan/org"
	"iap/internal/source"
	"iap/internal/value"
)

// noUnit is the unit of a 204 that names none.
const noUnit = "Unnamed"

func title(p page) string {
	if p.Unit.Text != "" {
		return "ICS 204 for " + p.Unit.Text
	}
	return "ICS " + strings.ToUpper(p.ID)
}

// write fills one of the period's forms from its pages.
func (im importer) write(pages []page) (Imported, bool) {
	first := pages[0]
	refuse := func(why, hint string) (Imported, bool) {
		im.diags.Error(diag.At(first.file), diag.CannotImport, fmt.Sprintf("%sthis %s is not imported, because %s", first.prefix(), title(first), why), hint)
		return Imported{}, false
	}
	target := im.target(first)
	if existing := amend.Read(target); hasContent(existing) {
		return refuse(strings.Join(target.Files, " and ")+" already has content",
			"iap never overwrites a form; move that file out of the period and import again, or choose another period with --period")
	}
	w := &writing{importer: im, target: target, rows: map[string]int{}}
	if first.ID == "204" {
		w.nameUnit(first)
	}
	imported := Imported{Title: title(first)}
	for _, p := range pages {
		w.add(p)
		imported.From = append(imported.From, p.String())
	}
	result, err := amend.Apply(target, w.ops...)
	if err != nil {
		return refuse(reason(err), "move the form's files out of the period, and import again")
	}
	imported.Files = result.Files
	return imported, true
}

// target finds the files that the period has for a form, if any.
func (im importer) target(p page) amend.Target {
	inc := im.plan.Incident
	t := amend.Target{FS: inc.FS, Clock: inc.Clock, Def: inc.Forms.Def(p.ID), Dir: im.plan.Period.Dir()}
	if p.ID == "204" {
		const longestName = 60
		t.Name = fmt.Sprintf("%.*s", longestName, source.Slug(cmp.Or(p.Unit.Text, noUnit)))
	}
	existing := im.plan.Page(t.Def.Stem(t.Name))
	if p.ID == "204" && existing == nil {
		unit, shift := im.plan.Directory.UnitAndShift(p.Unit.Text, "")
		for _, a := range im.plan.Directory.Unit(unit).Own() {
			if org.SameShift(im.plan.ShiftOf(a), cmp.Or(shift, im.plan.Period.Shift)) {
				existing = a.Page
			}
		}
	}
	if existing != nil && existing.Form != nil {
		t.Name = existing.Form.Name
		t.Files = existing.Form.Files
	}
	return t
}

// hasContent is false for the files that `iap init` and `iap add` write, which hold only comments and a unit's name.
func hasContent(c *amend.Content) bool {
	fields := maps.Clone(c.Fields)
	delete(fields, "unit")
	delete(fields, "shift")
	for _, table := range c.Tables {
		if len(table.Rows) > 0 || table.ReadOnly != "" {
			return true
		}
	}
	return len(fields)+len(c.Prose)+len(c.Lists) > 0 || c.Diags.HasErrors()
}

// writing collects the changes to one form.
type writing struct {
	importer
	target amend.Target
	ops    []amend.Op
	// rows counts the rows that each table has so far.
	rows map[string]int
	left []fema.Left
}

func (w *writing) nameUnit(p page) {
	switch {
	case p.Unit.Text == "":
		w.diags.Warn(diag.At(p.file), diag.ImportUnclear, p.prefix()+"block 3 of this 204 names no unit, so it is imported for a unit named "+noUnit,
			`rename the file after its unit, as in 204-division-a.md`)
	case p.Unit.Text != plan.Words(w.target.Name):
		// A file's name cannot hold every unit's name: "SAR Group", "Division A/B".
		w.try(amend.Op{Kind: amend.SetField, Key: "unit", Text: p.Unit.Text}, p.Unit)
	}
}

// add adds what a page says, unless an earlier page has said it.
func (w *writing) add(p page) {
	earlier := slices.Clone(w.ops)
	w.left = append(w.left, slices.Concat(w.otherHeading(p), p.Left)...)
	for _, e := range p.Values {
		if text, ok := w.fit(w.target.Def.Field(e.Key), e); ok {
			w.try(amend.Op{Kind: amend.SetField, Key: e.Key, Text: text}, e)
		}
	}
	for _, e := range p.Prose {
		w.try(amend.Op{Kind: amend.SetProse, Key: e.Key, Text: e.Text}, e)
	}
	for _, row := range p.Rows {
		w.addRow(row, earlier)
	}
	w.reportLeft(p, w.left)
	w.left = nil
	for _, doubt := range p.Doubts {
		w.diags.Warn(diag.At(p.file), diag.ImportUnclear, p.prefix()+doubt.Message, doubt.Hint)
	}
}

func (w *writing) addRow(row fema.Row, earlier []amend.Op) {
	block := w.target.Def.Block(row.Table)
	added := amend.Row{Cells: map[string]string{}}
	var kept []fema.Entry
	for _, cell := range row.Cells {
		var column *form.Field
		if block != nil && block.Column(cell.Key) >= 0 {
			column = block.Columns[block.Column(cell.Key)]
		}
		if text, ok := w.fit(column, cell); ok {
			added.Cells[cell.Key] = text
			kept = append(kept, cell)
		}
	}
	isRepeat := func(op amend.Op) bool { return op.Key == row.Table && len(op.Rows) == 1 && op.Rows[0].Equal(added) }
	if len(kept) == 0 || slices.ContainsFunc(earlier, isRepeat) {
		return
	}
	if w.try(amend.Op{Kind: amend.InsertRows, Key: row.Table, Row: w.rows[row.Table], Rows: []amend.Row{added}}, kept...) {
		w.rows[row.Table]++
	}
}

// fit returns an entry's text as a field or column takes it. It leaves out what would stop the plan from building.
func (w *writing) fit(field *form.Field, e fema.Entry) (string, bool) {
	if field == nil || !field.Typeable() {
		w.left = append(w.left, leftOut("this incident's edition of the form has no place for it", e)...)
		return "", false
	}
	if field.Kind != form.Frequency && field.Kind != form.Tone && field.Kind != form.Time {
		return e.Text, true
	}
	// FEMA's boxes for these are narrow, so people break the line inside them.
	text := strings.Join(strings.Fields(e.Text), " ")
	if _, problem := w.target.Clock.Parse(text); field.Kind == form.Time && problem != nil && problem.Misleading {
		w.left = append(w.left, leftOut(problem.Message, e)...)
		return "", false
	}
	return text, true
}

// try keeps a change if the form can take it. Otherwise it names the fields that the change came from.
func (w *writing) try(op amend.Op, from ...fema.Entry) bool {
	alone := op
	alone.Row = 0
	if _, err := amend.Apply(w.target, alone); err != nil {
		w.left = append(w.left, leftOut(reason(err), from...)...)
		return false
	}
	w.ops = append(w.ops, op)
	return true
}

func reason(err error) string {
	if refusal, ok := errors.AsType[*amend.Refusal](err); ok {
		return strings.TrimPrefix(refusal.Message, "this was not saved, because ")
	}
	return err.Error()
}

// otherHeading returns the incident's name and the period's times, where they are not this plan's.
// They are never imported, because incident.toml and period.toml hold them for every form.
func (w *writing) otherHeading(p page) []fema.Left {
	var left []fema.Left
	if name := w.plan.Incident.Name; value.HeadingKey(p.Incident.Text) != value.HeadingKey(name) {
		left = leftOut(fmt.Sprintf("this incident is named %q", name), p.Incident)
	}
	period := w.plan.Period
	ours := []string{period.Start.Date(), period.Start.Clock(), period.End.Date(), period.End.Clock()}
	for i, e := range p.Period {
		typed, problem := w.target.Clock.Parse(e.Text)
		if e.Text != "" && (problem != nil || typed.String() != ours[i]) {
			return append(left, leftOut(fmt.Sprintf("%s runs %s", period.Folder, period.When()), p.Period[:]...)...)
		}
	}
	return left
}

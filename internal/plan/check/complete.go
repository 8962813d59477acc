package check

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"iap/internal/diag"
	"iap/internal/form"
	"iap/internal/plan"
	"iap/internal/plan/org"
	"iap/internal/value"
)

// essential lists the forms that every plan has.
var essential = []string{"202", "203", "204", "205", "206"}

func (c *checker) missingForms() {
	for _, id := range essential {
		def := c.Incident.Forms.Def(id)
		if def == nil || c.First(id) != nil {
			continue
		}
		command := "iap add " + id
		if def.Repeats {
			command += ` "Division A"`
		}
		c.warn(diag.At(c.Period.File), diag.MissingForm, missingMessage(def),
			fmt.Sprintf("`%s --period %d` makes one to fill in", command, c.Period.Number))
	}
}

func missingMessage(def *form.Def) string {
	return fmt.Sprintf("the plan has no %s (%s)", def.ID, def.Title)
}

// incomplete warns of what a form's definition marks as required, and of two essentials that
// a definition cannot express.
func (c *checker) incomplete() {
	for _, page := range c.All() {
		if f := page.Form; f != nil {
			c.siteSafety(f)
			for _, b := range f.Def.Blocks {
				c.requiredCells(f.Table(b.Key))
			}
			if !hasUnreadInput(f) {
				c.required(page)
			}
		}
	}
	named := func(p *org.Person) bool { return p.Name != "" }
	if f := c.Form("203"); f != nil && !hasUnreadInput(f) && !slices.ContainsFunc(c.Org.Command.People, named) {
		c.warn(firstPos(c.Org.Command.Pos, f.Pos), diag.Incomplete, "the 203 names no Incident Commander",
			`give it a row with the position "Incident Commander" and a name`)
	}
}

// firstPos returns the first position that is known.
func firstPos(positions ...diag.Pos) diag.Pos { return cmp.Or(positions...) }

func (c *checker) required(page *plan.Page) {
	f := page.Form
	subject := "the " + f.Def.ID
	if page.Subject != "" {
		subject += " for " + page.Subject
	}
	empty := func(at diag.Pos, name, hint string) {
		c.warn(firstPos(at, f.Pos), diag.Incomplete, fmt.Sprintf("%s has nothing under %q", subject, name), hint)
	}
	for _, b := range f.Def.Blocks {
		switch table := f.Table(b.Key); {
		case !b.Required:
		case b.Kind == form.ProseBlock && f.Prose[b.Key].Empty():
			empty(f.Pos, b.Name(), proseHint(f, b))
		case b.Kind == form.TableBlock && !slices.ContainsFunc(table.Entries(), saysSomething):
			empty(table.Pos, b.Name(), fmt.Sprintf("add a row to %s", b.Key))
		}
	}
	for _, field := range f.Def.AllFields() {
		if v := f.Get(field.Key); field.Required && v.Text == "" {
			empty(v.Pos, field.Name(), fmt.Sprintf("add a line such as %s = %q", field.Key, cmp.Or(field.Example, "...")))
		}
	}
}

func proseHint(f *form.Form, b *form.Block) string {
	if strings.HasSuffix(strings.ToLower(f.Pos.Path()), ".toml") {
		return fmt.Sprintf(`add a line such as %s = "..."`, b.Key)
	}
	return fmt.Sprintf(`write it in %s.md, below the heading "## %s"`, f.Stem, (&form.Field{Key: b.Key}).KeyInWords())
}

// saysSomething is false for a row that has only checkboxes, as one from a template may.
func saysSomething(row *form.Row) bool {
	for i, cell := range row.Cells {
		if cell.Text != "" && !row.Block.Columns[i].Kind.HasBoxes() {
			return true
		}
	}
	return false
}

func (c *checker) requiredCells(table *form.Table) {
	for i, column := range table.Block.Columns {
		if !column.Required {
			continue
		}
		for _, row := range table.Entries() {
			if row.Cells[i].Text == "" {
				c.warn(row.Pos, diag.Incomplete, fmt.Sprintf("this row has nothing under %q", column.Name()), "give it a value for "+column.Key)
			}
		}
	}
}

// siteSafety warns where the answer is typed, and not again on the forms that take it from there.
func (c *checker) siteSafety(f *form.Form) {
	required := f.Get("site_safety_plan_required")
	if required.Typed() && required.Text == form.Yes && f.Get("site_safety_plan_at").Text == "" && !hasUnreadInput(f) {
		c.warn(required.Pos, diag.Incomplete, "a site safety plan is required, but the form does not say where it is",
			`add a line such as site_safety_plan_at = "ICP, Safety desk"`)
	}
}

func (c *checker) aviation() {
	f := c.Form("206")
	if f == nil || f.Def.Field("aviation") == nil || f.Get("aviation").Text == form.Yes {
		return
	}
	for _, row := range f.Table("transport").Entries() {
		if at, ok := flies(row); ok {
			c.warn(at, diag.Aviation, fmt.Sprintf("the 206 lists air transport (%s), but its aviation box is not checked", cmp.Or(row.Text("name"), "no name")),
				"put aviation = true at the top of the 206, and coordinate with Air Operations")
			return
		}
	}
}

// flies goes by a transport's mode, or without one by a name that leaves no doubt.
func flies(row *form.Row) (diag.Pos, bool) {
	if mode := row.Get("mode"); mode.Text != "" {
		return mode.Pos, strings.EqualFold(mode.Text, "a") ||
			value.HasWord(mode.Text, "air", "aircraft", "helicopter", "helo", "heli", "rotor", "wing", "hoist", "both")
	}
	name := row.Get("name")
	return name.Pos, slices.ContainsFunc([]string{"air ambulance", "air medical", "air rescue", "(air)", "helicopter", "airlift", "life flight", "lifeflight"},
		func(phrase string) bool { return strings.Contains(strings.ToLower(name.Text), phrase) })
}

func (c *checker) daylight() {
	f := c.Form("220")
	if f != nil && !c.Period.Start.IsZero() && (f.Get("sunrise").Text == "" || f.Get("sunset").Text == "") {
		c.warn(f.Pos, diag.Incomplete, "the 220 has no sunrise and sunset, because the incident has no position to work them out from",
			`add a line such as location = "46.596, -120.548" to incident.toml, or type sunrise and sunset here`)
	}
}

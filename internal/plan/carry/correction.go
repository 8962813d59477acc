package carry

import (
	"cmp"
	"fmt"
	"path"
	"strings"

	"iap/internal/diag"
	"iap/internal/form/amend"
	"iap/internal/plan"
)

// Kind is what the earlier period did to a fact.
type Kind uint8

// Moved is a change of a resource's status or place by a 210 or a 221.
const (
	Changed Kind = iota
	Added
	Dropped
	Moved
)

// Correction is a change that an earlier period has had since a later one was copied from it.
type Correction struct {
	// ID names the correction for Options.Only. It stays the same while other facts change.
	ID string
	// From is the earlier period, and To the later.
	From, To *plan.Period
	Kind     Kind
	Form     string
	// Subject says what the fact is about: "TAC 1".
	Subject string
	Values  []Value
	// Pos is the fact's place in the later period, and Source its place in the earlier.
	Pos, Source diag.Pos
	// Stale means that the later period still holds what was corrected. Otherwise it has changed the fact too.
	Stale bool
	// Certain means that Apply can make the correction: nothing of the later period's own would be lost.
	Certain bool
	// Obstacle, if not "", says why a correction that needs no decision must still be made by hand.
	Obstacle string

	// was is the fact as it was copied, now as the earlier period has it, and here as the later one does.
	was, now, here *Fact
	keys           []string
	// above is the later period's row that an added one follows.
	above    *Fact
	resource *plan.Resource
	// keepsPlace marks a resource that the later period's 211 has put somewhere else.
	keepsPlace bool
	// quiet marks a correction that only waits for another.
	quiet bool
}

// Value is one cell of a correction.
type Value struct {
	// Key is "" for a field or a prose block.
	Key string
	// Now is the earlier period's text, and Here the later one's.
	Now, Here string
	Pos       diag.Pos
}

func (c *Correction) isOvertaken() bool { return !c.Stale && !c.quiet }

func (c *Correction) fact() *Fact { return cmp.Or(c.here, c.now, c.was) }

// finish fills in what a person needs to know. seen counts the IDs so far, to keep rows of one name apart.
func (c *Correction) finish(compared *comparison, seen map[string]int) {
	c.From, c.To, c.Form = compared.Period, compared.p.Period, c.fact().Form
	c.Subject = c.subject(compared.p)
	c.Source = diag.At(c.From.Dir())
	if c.now != nil {
		c.Source = c.now.pos
	}
	c.Pos = c.place(compared.p)
	for _, key := range c.keys {
		c.Values = append(c.Values, c.value(key))
	}
	if c.Kind == Changed && c.here != nil && len(c.Values) > 0 {
		c.Pos = c.Values[0].Pos
	}
	if c.Kind == Moved && c.now == nil && c.here == nil {
		c.Certain = false // Undoing a change needs the row that made it.
	}
	if c.Certain && c.Kind != Moved && strings.EqualFold(path.Ext(c.Pos.Path()), ".xlsx") {
		c.Certain = false
		c.Obstacle = c.workbookSteps()
	}

	c.ID = strings.Join([]string{c.Form, c.fact().Block, c.Subject}, "/")
	if c.Kind == Changed && len(c.keys) > 0 {
		c.ID += "/" + c.keys[0]
	}
	seen[c.ID]++
	if n := seen[c.ID]; n > 1 {
		c.ID += fmt.Sprint("/", n)
	}
}

func (c *Correction) subject(p *plan.Plan) string {
	f := c.fact()
	def := p.Incident.Forms.Def(f.Form)
	switch {
	case c.resource != nil:
		return cmp.Or(c.resource.Name, c.resource.Order)
	case f.cell(amend.Heading) != "":
		return fmt.Sprintf("the subheading %q", f.cell(amend.Heading))
	case f.cell(textCell) != "" && def.Field(f.Block) != nil:
		return fmt.Sprintf("the %s's %s", f.Form, f.Block)
	case f.cell(textCell) != "":
		return fmt.Sprintf("the %s's %s", f.Form, strings.ReplaceAll(f.Block, "_", " "))
	case f.Form == "203":
		post := strings.TrimSpace(f.cell("position") + " " + f.cell("unit") + " " + f.cell("shift"))
		return strings.TrimSpace(f.cell("name") + " (" + strings.Join(strings.Fields(post), " ") + ")")
	}
	return cmp.Or(f.cell(shapes[f.Form].subject), f.cell("order"), "a row of the "+f.Form)
}

// place returns where the later period has the fact, or would have it.
func (c *Correction) place(p *plan.Plan) diag.Pos {
	switch {
	case c.resource != nil:
		return c.resource.Row.Pos
	case c.here != nil:
		return c.here.pos
	case c.above != nil && c.above.page == c.destination(p):
		return c.above.pos
	}
	page := c.destination(p)
	if page == nil {
		return diag.At(p.Period.File)
	}
	table := typedForm(page).Table(c.fact().Block)
	if len(table.Rows) > 0 {
		return diag.At(table.Rows[0].Pos.Path())
	}
	return cmp.Or(table.Pos, page.Form.Pos)
}

// destination returns the page that holds the fact in the later period, or should. It is nil if there is none.
func (c *Correction) destination(p *plan.Plan) *plan.Page {
	f := c.fact()
	if c.here != nil {
		return c.here.page
	}
	if same := p.Page(f.Page); same != nil || c.Kind == Moved {
		return same
	}
	return p.First(f.Form)
}

func (c *Correction) value(key string) Value {
	v := Value{Key: key, Now: c.now.cell(key), Here: c.here.cell(key)}
	if c.here != nil {
		v.Pos = c.here.cellPos(key)
	}
	if key == textCell {
		v.Key = ""
	}
	if c.now.isProse() && c.was != nil {
		// A whole block is too long to quote.
		v.Now = strings.Join(linesOnlyIn(c.now, c.was), " ")
		v.Here = strings.Join(linesOnlyIn(c.here, c.now), " ")
		if held := linesStillHeld(c.was, c.now, c.here); len(held) > 0 {
			v.Here = strings.Join(held, " ")
		}
	}
	return v
}

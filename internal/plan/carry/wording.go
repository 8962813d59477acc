package carry

import (
	"fmt"
	"slices"
	"strings"

	"iap/internal/diag"
	"iap/internal/form/amend"
)

func quoted(text string) string {
	if text == "" {
		return "nothing"
	}
	return fmt.Sprintf("%.200q", text)
}

// describe lists a fact's cells, apart from the one that names it.
func (f *Fact) describe() string {
	var parts []string
	for _, key := range columnsOf(nil, f) {
		switch key {
		case textCell:
			parts = append(parts, quoted(f.cell(key)))
		case shapes[f.Form].subject, amend.Heading, "position", "unit", "shift":
		default:
			parts = append(parts, key+" "+quoted(f.cell(key)))
		}
	}
	return strings.Join(parts, ", ")
}

// Change says what the correction does to the later period: `TAC 1: rx "154.2800" → "155.1000"`.
func (c *Correction) Change() string {
	switch c.Kind {
	case Added:
		return strings.TrimSuffix("add "+c.Subject+": "+c.now.describe(), ": ")
	case Dropped:
		return "drop " + c.Subject
	}
	var parts []string
	for _, v := range c.Values {
		parts = append(parts, strings.TrimSpace(v.Key+" "+quoted(v.Here)+" → "+quoted(v.Now)))
	}
	return c.Subject + ": " + strings.Join(parts, ", ")
}

// Message says what the two periods have.
func (c *Correction) Message() string {
	from, to := c.From.Folder, c.To.Folder
	switch {
	case c.Kind == Added:
		return strings.TrimSuffix(fmt.Sprintf("%s was added to %s after %s was copied from it, and is missing here: %s", c.Subject, from, to, c.now.describe()), ": ")
	case c.Kind == Dropped:
		return fmt.Sprintf("%s was dropped from %s after %s was copied from it, and is still here", c.Subject, from, to)
	case c.here == nil && c.Kind == Changed:
		return fmt.Sprintf("%s was changed in %s, and %s has dropped it", c.Subject, from, to)
	}
	var theirs, mine []string
	for _, v := range c.Values {
		theirs = append(theirs, strings.TrimSpace(v.Key+" "+quoted(v.Now)))
		mine = append(mine, quoted(v.Here))
	}
	here := "still has " + strings.Join(mine, ", ")
	switch {
	case !c.Stale:
		here = "has changed it too, to " + strings.Join(mine, ", ")
	case !slices.ContainsFunc(c.Values, func(v Value) bool { return v.Here != "" }):
		here = "does not have that yet"
	}
	return fmt.Sprintf("%s was changed in %s to %s, and %s %s", c.Subject, from, strings.Join(theirs, ", "), to, here)
}

// Hint says what to do.
func (c *Correction) Hint() string {
	command := fmt.Sprintf("iap carry --period %d", c.To.Number)
	switch {
	case c.Obstacle != "":
		return c.Obstacle
	case c.Certain:
		return fmt.Sprintf("`%s` copies the correction from %s", command, c.Source)
	case !c.Stale:
		return fmt.Sprintf("compare it with %s, and check which is right", c.Source)
	case c.Kind == Moved:
		return fmt.Sprintf("see %s, and type the right status here; if this period is right as it is, run `%s --keep`", c.Source, command)
	}
	return fmt.Sprintf("this period has changed it too, so correct it by hand from %s; if it is right as it is, run `%s --keep`", c.Source, command)
}

// workbookSteps says which cells to change. Only Excel can change a workbook safely.
func (c *Correction) workbookSteps() string {
	var steps []string
	switch {
	case c.Kind == Dropped:
		steps = append(steps, "delete "+c.Pos.InSheet())
	case c.Kind == Added && c.Pos.Line > 0:
		steps = append(steps, "add a row for it below "+c.Pos.InSheet())
	case c.Kind == Added:
		steps = append(steps, "add a row for it")
	}
	for _, v := range c.Values {
		switch {
		case v.Pos.Column == 0:
			steps = append(steps, fmt.Sprintf("add a column headed %s, with %s in %s", v.Key, quoted(v.Now), v.Pos.InSheet()))
		case v.Now == "":
			steps = append(steps, "clear "+v.Pos.InSheet())
		default:
			steps = append(steps, fmt.Sprintf("type %s in %s", quoted(v.Now), v.Pos.InSheet()))
		}
	}
	return fmt.Sprintf("open %s in Excel, and %s; then run `iap carry --period %d`, which records it", c.Pos.Path(), strings.Join(steps, ", and "), c.To.Number)
}

// Warn adds a warning for each correction that a plan still lacks.
func Warn(corrections []*Correction, d *diag.List) {
	for _, c := range slices.DeleteFunc(slices.Clone(corrections), (*Correction).isOvertaken) {
		d.Warn(c.Pos, diag.NotCarried, c.Message(), c.Hint())
	}
}

package diff

import (
	"slices"
	"strings"

	"iap/internal/form"
	"iap/internal/plan"
	"iap/internal/plan/org"
	"iap/internal/value"
)

// indexRows notes what the rows of the 203 and of the 204s were resolved to, in both plans.
func (c *comparison) indexRows() {
	c.posts = map[*form.Row]*org.Post{}
	c.resources = make(map[*form.Row]*plan.Resource, len(c.before.Roster.Resources)+len(c.after.Roster.Resources))
	for _, person := range slices.Concat(c.before.Org.People, c.after.Org.People) {
		c.posts[person.Row] = person.Post
	}
	for _, a := range slices.Concat(c.before.Assignments, c.after.Assignments) {
		for _, use := range a.Resources {
			c.resources[use.Row] = use.Of
		}
	}
}

// postName returns the position of a row of the 203, however it was spelled: "Division A Supervisor".
func (c *comparison) postName(r *form.Row) string {
	switch post := c.posts[r]; {
	case post == nil || post.Title == "":
		return rowName(r)
	case post.Unit == "" && post.Second && post.Above != nil && post.Above.Unit != "":
		return post.Title + ", " + post.Above.UnitName()
	case post.Unit == "":
		return post.Title
	case post.Is(org.Supervisor):
		return post.UnitName() + " Supervisor"
	default:
		return post.Title + ", " + post.UnitName()
	}
}

// staffKeys match rows of the 203 by position first, so that a relief reads as a new name in the same position.
func (c *comparison) staffKeys() []func(*form.Row) string {
	postAnd := func(columns ...string) func(*form.Row) string {
		return func(r *form.Row) string {
			key := value.NameKey(c.postName(r))
			for _, column := range columns {
				key += "/" + value.NameKey(r.Text(column))
			}
			return key
		}
	}
	return []func(*form.Row) string{postAnd("name", "shift"), postAnd("name"), postAnd("shift", "trainee"), postAnd(),
		func(r *form.Row) string { return value.NameKey(r.Text("name")) }}
}

// staffChange describes a row of the 203 that is new or gone.
func staffChange(r *form.Row, post string, kind Kind) Change {
	who := r.Text("name")
	if kind == Removed {
		return Change{Kind: kind, Item: post, Was: value.Joined(": ", post, who), Text: value.Joined(": ", post+" dropped", who)}
	}
	for i, column := range r.Block.Columns {
		if text := r.Cells[i].Text; text != "" && !slices.Contains([]string{"position", "unit", "name"}, column.Key) {
			who = value.Joined("; ", who, columnLabel(r.Block, column)+" "+text)
		}
	}
	return Change{Kind: kind, Item: post, Now: value.Joined(": ", post, who), Text: value.Joined(": ", post+" added", who)}
}

// resourceName returns the roster's name for a row of a 204, which may give an order number instead.
func (c *comparison) resourceName(r *form.Row) string {
	if resource := c.resources[r]; resource != nil && resource.Name != "" {
		return resource.Name
	}
	return rowName(r)
}

func (c *comparison) orderNumber(r *form.Row) string {
	if resource := c.resources[r]; resource != nil && resource.Row != nil {
		return strings.ToLower(resource.Row.Text("order"))
	}
	return ""
}

// transfer is a resource that one 204 lost or gained.
type transfer struct {
	on  *pageDiff
	row *form.Row
}

func (d *pageDiff) transfer(row *form.Row, kind Kind) {
	if kind == Added {
		d.joined = append(d.joined, transfer{d, row})
	} else {
		d.left = append(d.left, transfer{d, row})
	}
}

// transfers reports a resource that left one 204 and joined another as one move.
func (c *comparison) transfers() {
	m := newMatching(c.left, c.joined)
	m.by(func(t transfer) string { return value.NameKey(c.resourceName(t.row)) })
	for i, to := range c.joined {
		name, unit := c.resourceName(to.row), to.on.now.Subject
		arrival := Change{Kind: Added, Item: name, Text: name + " assigned to " + unit, Now: value.Joined("; ", name, details(to.row, rowName(to.row)))}
		from, moved := m.earlier(i)
		if !moved {
			to.on.note(to.row.Block, arrival, typed|printed)
			continue
		}
		move := Change{Kind: Moved, Item: name, Field: "unit", Was: from.on.was.Subject, Now: unit}
		move.Text = name + " moved from " + move.Was + " to " + move.Now
		arrival.Text = move.Text
		to.on.note(to.row.Block, move, typed)
		to.on.note(to.row.Block, arrival, printed)
		from.on.note(from.row.Block, Change{Kind: Removed, Item: name, Text: move.Text, Was: name}, printed)
		to.on.newTableDiff(to.row.Block, from.row.Block).cells(from.row, to.row, typed)
	}
	for _, from := range m.gone() {
		name := c.resourceName(from.row)
		from.on.note(from.row.Block, Change{Kind: Removed, Item: name, Text: name + " taken off " + from.on.was.Subject, Was: name}, typed|printed)
	}
}

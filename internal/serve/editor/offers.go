package editor

import (
	"path"
	"slices"
	"strings"

	"iap/internal/figure"
	"iap/internal/form"
	"iap/internal/plan"
	"iap/internal/plan/org"
	"iap/internal/value"
)

// offers holds the lists of suggestions that a screen uses, by name.
type offers struct {
	plan  *plan.Plan
	files []string
	Lists map[string][]option
}

func (r *request) newOffers(p *plan.Plan) offers {
	return offers{plan: p, files: filesOf(r.inc, r.period), Lists: map[string][]option{}}
}

// lookedUpIn returns the number of the form whose rows a table names in its first column, or "".
func lookedUpIn(b *form.Block) string {
	for _, id := range []string{"205", "211"} {
		if slices.ContainsFunc(b.Columns, func(f *form.Field) bool { return strings.HasPrefix(f.From, id+".") }) {
			return id
		}
	}
	return ""
}

// attach gives a control the suggestions that suit its field. b is nil unless the field is a column.
func (o offers) attach(c *control, def *form.Def, b *form.Block, f *form.Field) {
	if c.Checkbox != "" || c.Options != nil {
		return
	}
	if len(f.Options) > 0 {
		c.Offer = digest(f.Options)
		c.Several = true
		o.Lists[c.Offer] = plainOptions(f.Options...)
		return
	}
	c.Several = f.Key == "assignment" || f.Key == "units"
	if name := offerFor(def, b, f); name != "" {
		c.Offer = o.use(name)
	}
}

func offerFor(def *form.Def, b *form.Block, f *form.Field) string {
	isFirst := b != nil && b.Columns[0] == f
	switch {
	case f.Kind == form.Image:
		return "pictures"
	case isFirst && lookedUpIn(b) == "205":
		return "channels"
	case isFirst && lookedUpIn(b) == "211", f.Key == "id" && def.ID != "211":
		return "resources"
	case f.Key == "position", f.Key == "prepared_title":
		return "positions"
	case f.Key == "leader", strings.HasSuffix(f.Key, "_by"), f.Key == "name" && b != nil && b.Column("position") >= 0:
		return "people"
	case slices.Contains([]string{"assignment", "units", "area"}, f.Key):
		return "audiences"
	case slices.Contains([]string{"unit", "under", "branch", "division"}, f.Key):
		return "units"
	case f.Key == "shift":
		return "shifts"
	case f.Key == "function" && def.ID == "205":
		return "functions"
	case f.Key == "status" && b != nil && b.Column("id") >= 0:
		return "statuses"
	}
	return ""
}

// use makes a list, unless it has been made, and returns its name.
func (o offers) use(name string) string {
	if _, made := o.Lists[name]; !made {
		o.Lists[name] = distinct(o.list(name))
	}
	return name
}

func (o offers) list(name string) (list []option) {
	switch name {
	case "channels":
		for _, c := range o.plan.Radio.Channels {
			list = append(list, option{c.Name, joined(c.Row.Text("function"), c.Row.Text("rx"))})
		}
	case "resources":
		for _, r := range o.plan.Roster.Resources {
			list = append(list, option{r.Name, joined(r.Order, r.Leader)})
		}
	case "people":
		for _, person := range o.plan.Org.People {
			list = append(list, option{person.Name, person.Post.Title})
		}
	case "positions":
		for _, position := range org.Positions {
			list = append(list, option{position.Title, position.Code})
		}
	case "audiences":
		list = append(plainOptions("All"), o.list("units")...)
	case "units":
		for _, post := range o.plan.Org.UnitPosts() {
			list = append(list, option{post.UnitName(), post.People.Names()})
		}
		for _, a := range o.plan.Assignments {
			list = append(list, option{Value: a.Unit})
		}
	case "pictures":
		for _, file := range o.files {
			if figure.Is(file) && path.Dir(file) == o.plan.Period.Dir() {
				list = append(list, option{Value: path.Base(file)})
			}
		}
	case "shifts":
		list = plainOptions("Day", "Night")
	case "functions":
		list = plainOptions("Command", "Tactical", "Air-to-Ground", "Air-to-Air", "Support", "Dispatch", "Medical")
	case "statuses":
		list = plainOptions("Assigned", "Available", "Out of service", "O/S Rest", "O/S Mech", "O/S Pers", "Released")
	}
	return list
}

func plainOptions(values ...string) []option {
	var list []option
	for _, v := range values {
		list = append(list, option{Value: v})
	}
	return list
}

func distinct(list []option) []option {
	seen := map[string]bool{"": true}
	var kept []option
	for _, o := range list {
		if !seen[o.Value] {
			kept = append(kept, o)
		}
		seen[o.Value] = true
	}
	return kept
}

// joined puts a dot between those of the parts that are not empty.
func joined(parts ...string) string {
	return value.Joined(" · ", parts...)
}

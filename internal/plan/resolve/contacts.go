package resolve

import (
	"bytes"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/collate"
	"golang.org/x/text/language"

	"iap/internal/diag"
	"iap/internal/form"
	"iap/internal/plan"
	"iap/internal/plan/org"
	"iap/internal/value"
)

// contact is a line of the 205A.
type contact struct {
	name, reach, section string
	positions            []string
	link                 *form.Link
	pos                  diag.Pos
	// isPerson is false for a name such as "Power utility dispatch", which has no surname.
	isPerson bool
}

// contactList gathers contacts, once for each name and number.
type contactList struct {
	all    []*contact
	byName map[string][]*contact
}

func personKey(name string) string { return value.HeadingKey(strings.TrimSuffix(name, "(T)")) }

func (d *contactList) add(c contact, position string) {
	if c.reach == "" && (c.name == "" || value.IsPlaceholder(c.name)) {
		return
	}
	key := personKey(c.name)
	i := slices.IndexFunc(d.byName[key], func(known *contact) bool {
		return key != "" && (c.reach == "" || known.reach == "" || value.HeadingKey(known.reach) == value.HeadingKey(c.reach))
	})
	if i < 0 {
		i = len(d.byName[key])
		d.all = append(d.all, &c)
		d.byName[key] = append(d.byName[key], &c)
	}
	known := d.byName[key][i]
	if known.reach == "" {
		known.reach = c.reach
	}
	if !slices.Contains(known.positions, position) {
		known.positions = append(known.positions, position)
	}
}

// everyContact lists the people of the 203, and those whom only a 204 names.
func everyContact(p *plan.Plan) *contactList {
	d := &contactList{byName: map[string][]*contact{}}
	for _, person := range p.Org.People {
		name := (&org.Person{Name: person.Name, Trainee: person.Trainee}).String()
		position := value.Joined(", ", person.Post.Title, person.Post.UnitName())
		if person.Post.Is(org.AirOperations) {
			position = person.Post.Title
		} else if person.Post.Is(org.AgencyRep) {
			position = value.Joined(", ", position, person.Agency)
		} else if person.Post.Second && person.Post.Above != nil {
			position = value.Joined(", ", position, person.Post.Above.Unit)
		}
		if person.Shift != "" {
			position += " (" + person.Shift + ")"
		}
		c := contact{name: name, reach: person.Phone, section: sectionOf(p, person.Post), pos: person.Row.Pos, isPerson: true}
		if a := p.Directory.Unit(person.Post.UnitName()).On(person.Shift).First(); a != nil {
			c.link = a.Page.Link("")
		}
		d.add(c, position)
	}
	for _, a := range p.Assignments {
		add := func(row *form.Row, name, position string, isPerson bool) {
			d.add(contact{name: name, reach: row.Text("contact"), section: a.Unit, link: a.Page.Link(""), pos: row.Pos, isPerson: isPerson}, position)
		}
		for _, row := range a.Page.Form.Table("personnel").Entries() {
			if row.Get("name").Typed() || row.Get("contact").Typed() {
				add(row, row.Text("name"), value.Joined(", ", row.Text("position"), a.Page.Subject), true)
			}
		}
		for _, use := range a.Resources {
			if leader, id := use.Row.Text("leader"), use.Row.Text("id"); leader != "" {
				add(use.Row, leader, value.Joined(", ", "Leader", id, a.Page.Subject), true)
			} else if use.Row.Text("contact") != "" {
				add(use.Row, id, a.Page.Subject, use.Of != nil && kindOf(use.Of.Row).card == personnelCard)
			}
		}
		for _, row := range a.Page.Form.Table("contacts").Entries() {
			add(row, row.Text("name"), "Contact for "+a.Page.Subject, false)
		}
	}
	return d
}

// communicationsList fills the 205A and puts it in alphabetical order.
func communicationsList(p *plan.Plan) {
	f := p.Form("205a")
	if f == nil {
		return
	}
	table := f.Table("contacts")
	d := everyContact(p)
	sortNames := map[*form.Row]string{}
	typed := map[*contact]bool{}
	for _, row := range table.Rows {
		// Of two people with one name, neither is known to be the one meant.
		if same := d.byName[personKey(row.Text("name"))]; len(same) == 1 && row.Text("name") != "" {
			same[0].fill(row)
			typed[same[0]] = true
		}
		sortNames[row] = sortName(row.Text("name"), true)
	}
	for _, c := range d.all {
		if !typed[c] && listsEverything(f) {
			row := table.Add(c.pos)
			c.fill(row)
			sortNames[row] = sortName(c.name, c.isPerson)
		}
	}
	alphabetize(table.Rows, sortNames)
}

func (c *contact) fill(row *form.Row) {
	row.Fill("name", form.Derived(c.name))
	row.Fill("position", form.Value{Text: strings.Join(c.positions, "; "), Link: c.link})
	row.Fill("contact", form.Derived(c.reach))
	row.Fill("section", form.Derived(c.section))
}

// sectionOf returns "Command", "Operations" and so on, or "" for a post that reports to nobody known.
func sectionOf(p *plan.Plan, post *org.Post) string {
	for ; post != nil; post = post.Above {
		if name, ok := strings.CutSuffix(post.Title, " Section Chief"); ok && !post.Second {
			return name
		}
		if post == p.Org.Command {
			return "Command"
		}
	}
	return ""
}

// alphabetize sorts as a dictionary does: Álvarez comes among the As.
func alphabetize(rows []*form.Row, sortNames map[*form.Row]string) {
	collator := collate.New(language.English, collate.Loose, collate.Numeric)
	keys := map[*form.Row][]byte{}
	var buffer collate.Buffer
	for row, name := range sortNames {
		keys[row] = collator.KeyFromString(&buffer, name)
	}
	slices.SortStableFunc(rows, func(a, b *form.Row) int { return bytes.Compare(keys[a], keys[b]) })
}

// sortName puts the surname first: all that follows the initials, or else the last word.
func sortName(name string, isPerson bool) string {
	name, _, _ = strings.Cut(name, "(")
	words := slices.DeleteFunc(strings.Fields(strings.NewReplacer("'", "", "’", "").Replace(name)), func(word string) bool {
		return slices.Contains([]string{"jr", "sr", "ii", "iii", "iv"}, value.HeadingKey(word))
	})
	if len(words) < 2 || slices.ContainsFunc(words[:len(words)-1], func(word string) bool { return strings.HasSuffix(word, ",") }) {
		return strings.Join(words, " ")
	}
	start := slices.IndexFunc(words, func(word string) bool { return !strings.HasSuffix(word, ".") && utf8.RuneCountInString(word) > 1 })
	afterInitials := start > 0 && utf8.RuneCountInString(strings.Split(words[start-1], ".")[0]) == 1
	switch last := words[len(words)-1]; {
	case afterInitials:
	case isPerson && strings.ToLower(last[:1]) != last[:1] || isPerson && last[0] >= utf8.RuneSelf:
		start = len(words) - 1
	default:
		start = 0
	}
	return strings.TrimSuffix(strings.Join(words[start:], " "), ",") + " " + strings.Join(words[:start], " ")
}

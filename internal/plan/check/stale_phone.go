package check

import (
	"cmp"
	"fmt"
	"path"
	"regexp"
	"slices"
	"strings"

	"iap/internal/diag"
	"iap/internal/form"
	"iap/internal/plan"
	"iap/internal/plan/names"
	"iap/internal/plan/org"
	"iap/internal/value"
)

// listing is a phone number's place on the 203, the 211, or the 206's list of hospitals.
type listing struct {
	// who is the person, resource or hospital.
	who  string
	cell form.Value
}

// phoneFacts is what those lists say of phones now, and what they used to say.
type phoneFacts struct {
	// listings finds a number by the name of a person, a position, a resource or a hospital.
	listings *names.Finder[listing]
	// current and former go by the numbers' last seven digits.
	current map[string]bool
	former  map[string]formerListing
}

type formerListing struct {
	listing
	phone value.Phone
	in    string
}

// eachListing visits each of a plan's phone cells, under each name that it goes by.
func eachListing(p *plan.Plan, withStaff bool, visit func(l listing, names ...string)) {
	for _, r := range p.Roster.Resources {
		visit(listing{r.Name, r.Row.Get("contact")}, r.Name, r.Leader)
	}
	for _, page := range p.PagesOf("206") {
		for _, row := range page.Form.Table("hospitals").Entries() {
			name := row.Text("name")
			visit(listing{name, row.Get("contact")}, name, name+" Hospital")
		}
	}
	if !withStaff {
		return
	}
	for _, person := range p.Org.People {
		post := person.Post
		titles := []string{person.Name, strings.TrimSpace(post.UnitName() + " " + post.Title)}
		if post.Kind == org.Division || post.Kind == org.Group {
			titles = append(titles, post.UnitName()+" Supervisor")
		}
		if post.Kind == "" && post.Position != nil && !post.Second {
			titles = append(titles, post.Position.Code)
		}
		visit(listing{cmp.Or(person.Name, post.Title), person.Row.Get("phone")}, titles...)
	}
}

func (c *checker) newPhoneFacts(history []*plan.Plan) phoneFacts {
	facts := phoneFacts{listings: &names.Finder[listing]{}, current: map[string]bool{}, former: map[string]formerListing{}}
	eachListing(c.Plan, true, func(l listing, names ...string) {
		for _, phone := range value.FindPhones(l.cell.Text) {
			facts.current[phone.Local()] = true
		}
		for _, name := range names {
			facts.listings.Add(name, l)
		}
	})
	for _, before := range slices.Backward(history) {
		// The other shift's staff have not been replaced: they are off duty.
		sameStaff := org.ShiftsOverlap(before.Period.Shift, c.Period.Shift)
		eachListing(before, sameStaff, func(l listing, _ ...string) {
			for _, phone := range value.FindPhones(l.cell.Text) {
				if !facts.current[phone.Local()] {
					facts.former[phone.Local()] = formerListing{l, phone, c.nameOfEarlier(before)}
				}
			}
		})
	}
	return facts
}

var (
	joinsPhone = joinedBy("1 s is at on can be reached by phone tel ph cell mobile number contact call direct his her their")
	// secondNumber shows that a number is meant to be another than the listed one.
	secondNumber = regexp.MustCompile(`(?i)\b(?:sat|satellite|alt|alternate|backup|spare|dispatch|office|desk|pager|station|base|home|fax|landline|after hours|relief)\b`)
)

func (c *checker) stalePhones(p passage, found []value.Phone, facts phoneFacts) {
	spans := make([]span, len(found))
	for i, phone := range found {
		spans[i] = span{phone.Start, phone.End}
		// In "Crew 1 319-555-0171", the 1 is part of the name.
		if strings.HasPrefix(p.text[phone.Start:], "1 ") {
			spans[i].start += len("1 ")
		}
	}
	all := owners(p, spans, facts.listings, joinsPhone)
	for i, listings := range all {
		phone, at := found[i], spans[i]
		if p.isPast(at) {
			continue
		}
		before, after := p.sentenceAt(at)
		isSecond := secondNumber.MatchString(lastWords(before, 2) + " " + firstWords(after, 1) + " " + p.about)
		// One right number among several that are given for a name is enough: the others are second numbers.
		var given []string
		for j, others := range all {
			if slices.Equal(others, listings) {
				given = append(given, p.textOf(spans[j]))
			}
		}
		agrees := func(l listing) bool { return !phonesDiffer(l.cell.Text, strings.Join(given, ", ")) }
		differs := len(listings) > 0 && !slices.ContainsFunc(listings, agrees)
		former, wasListed := facts.former[phone.Local()]
		switch {
		case differs && !isSecond:
			c.warn(p.placeOf(at), diag.StaleValue, fmt.Sprintf("the phone number of %s is %s here, but %s at %s",
				listings[0].who, p.textOf(at), listings[0].cell.Text, listings[0].cell.Pos), `correct one of the two; if this is a second number, label it, as in "sat" or "alt"`)
		case wasListed && former.phone.Same(phone):
			c.warn(p.placeOf(at), diag.StaleValue, fmt.Sprintf("%s was the number of %s in %s, but %s", p.textOf(at), former.who, former.in, facts.now(former)),
				"correct it here, or take it out")
		}
	}
}

// now says what has become of a former listing.
func (facts phoneFacts) now(former formerListing) string {
	if found := facts.listings.FindIn(former.who); len(found) == 1 && found[0].Items[0].cell.Text != "" {
		cell := found[0].Items[0].cell
		return fmt.Sprintf("it is now %s, at %s", cell.Text, cell.Pos)
	}
	return "this period's " + path.Base(former.cell.Pos.Path()) + " no longer has it"
}

// phonesDiffer reports whether two texts both have phone numbers, and none in common.
func phonesDiffer(a, b string) bool {
	first, second := value.FindPhones(a), value.FindPhones(b)
	return len(first) > 0 && len(second) > 0 && !slices.ContainsFunc(first, func(phone value.Phone) bool { return slices.ContainsFunc(second, phone.Same) })
}

func lastWords(text string, n int) string {
	words := value.Words(text)
	return strings.Join(words[max(0, len(words)-n):], " ")
}

func firstWords(text string, n int) string {
	words := value.Words(text)
	return strings.Join(words[:min(n, len(words))], " ")
}

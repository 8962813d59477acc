package check

import (
	"fmt"
	"slices"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"iap/internal/diag"
	"iap/internal/plan"
	"iap/internal/plan/names"
	"iap/internal/value"
)

// staleValues warns where a page repeats a fact, and the 203, 205 or 211 now says otherwise.
// history holds earlier plans, which tell a value that was replaced from one that was never the plan's.
func (c *checker) staleValues(history []*plan.Plan) {
	radio := c.newRadioFacts(history)
	phones := sync.OnceValue(func() phoneFacts { return c.newPhoneFacts(history) })
	gone := c.goneResources(history)
	gonePeople := c.gonePeople(history)
	has205 := c.canCompare("205", "channels")
	for _, p := range c.passages() {
		if has205 {
			c.staleRadio(p, radio)
		}
		if found := value.FindPhones(p.text); len(found) > 0 {
			c.stalePhones(p, found, phones())
		}
		c.staleResources(p, gone)
		c.stalePeople(p, gonePeople)
	}
	c.retunedChannels()
}

// nameOfEarlier returns "revision 1" for a revision of this period, and otherwise the earlier period's folder.
func (c *checker) nameOfEarlier(before *plan.Plan) string {
	if before.Period.Slug == c.Period.Slug && before.Approval != nil {
		return fmt.Sprint("revision ", before.Approval.Revision)
	}
	return before.Period.Folder
}

// isWrittenAs reports whether text has a name as a name, and not as ordinary words: "Crew 2", but not "the crew 2 hours".
func isWrittenAs(text, name string) bool {
	if strings.ContainsAny(name, "0123456789") || strings.Contains(name, " ") {
		first, _ := utf8.DecodeRuneInString(text)
		return !unicode.IsLower(first) || strings.HasPrefix(name, string(first))
	}
	// A name of one word, such as "Support", may begin any sentence.
	return text == name && name == strings.ToUpper(name)
}

// goneResource is a resource that the plan no longer has.
type goneResource struct {
	name string
	// why finishes the sentence that begins with its name.
	why string
	// mayReturn marks one that is only out of service. That matters in the medical plan alone.
	mayReturn bool
}

func (c *checker) goneResources(history []*plan.Plan) *names.Finder[goneResource] {
	var gone names.Finder[goneResource]
	if !c.canCompare("211", "resources") {
		return &gone
	}
	for _, r := range c.Roster.Resources {
		typed := c.standing(r).Status
		status := plan.StatusOf(typed.Text)
		// A resource that has checked in a second time has two rows, and its name is still good.
		if (status == plan.Released || status == plan.OutOfService) && c.Directory.Resource(r.Name).Of == r {
			gone.Add(r.Name, goneResource{r.Name, fmt.Sprintf("is %s, according to %s", status, typed.Pos), status == plan.OutOfService})
		}
	}
	if slices.ContainsFunc(c.PagesOf("211"), func(page *plan.Page) bool { return hasUnreadInput(page.Form) }) {
		return &gone // a resource that seems to be gone may be in what could not be read
	}
	for _, before := range history {
		for _, r := range before.Roster.Resources {
			if c.Directory.Resource(r.Name).Unknown() && c.Directory.Unit(r.Name).Unknown() {
				why := fmt.Sprintf("was on the 211 in %s, but %s no longer has it", c.nameOfEarlier(before), c.Form("211").Table("resources").Pos.Path())
				gone.Add(r.Name, goneResource{name: r.Name, why: why})
			}
		}
	}
	return &gone
}

func (c *checker) staleResources(p passage, gone *names.Finder[goneResource]) {
	isMedical := p.page.ID() == "206"
	for _, found := range gone.FindIn(p.text) {
		r, at := found.Items[0], span{found.Start, found.End}
		isWholeCell := p.textOf(at) == p.text
		if r.mayReturn && !isMedical || !isWholeCell && !isWrittenAs(p.textOf(at), r.name) || p.isPast(at) || p.isCredit(at) && !isMedical {
			continue
		}
		c.warn(p.placeOf(at), diag.StaleValue, fmt.Sprintf("this page names %s, which %s", r.name, r.why),
			"name the resource that has taken its place, or take it out")
	}
}

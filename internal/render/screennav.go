package render

import (
	"html"
	"html/template"
	"net/url"
	"strings"

	"iap/internal/form"
	"iap/internal/plan"
)

// foldOver is the most pages of one kind that the navigation lists. Every page repeats it, so with
// no limit a period's size would grow as the square of its 204s.
const foldOver = 16

// groupEntries groups neighboring pages of the same kind. A folded kind gets a single group, at its
// first page, even if the plan's order scatters its pages.
func groupEntries(entries []Entry) []Group {
	type kind struct{ section, form string }
	count, latest := map[kind]int{}, map[kind]int{}
	for _, e := range entries {
		count[kind{e.Section, e.Form}]++
	}
	var groups []Group
	for _, e := range entries {
		k := kind{e.Section, e.Form}
		folded, free := count[k] > foldOver, e.Form == form.PageID
		if i, seen := latest[k]; seen && (folded || !free && isOpen(groups, i)) {
			groups[i].Entries = append(groups[i].Entries, e)
			groups[i].Headed = true
			continue
		}
		latest[k] = len(groups)
		groups = append(groups, newGroup(e, folded))
	}
	return groups
}

// isOpen reports whether group i may take the next page. A 204A between two 204s does not split their group.
func isOpen(groups []Group, i int) bool {
	last := len(groups) - 1
	return i == last || i == last-1 && groups[i].Entries[0].Form == "204" && groups[last].Entries[0].Form == "204a"
}

func newGroup(first Entry, folded bool) Group {
	g := Group{ID: plan.ElementID(ContentsID, first.Stem), Entries: []Entry{first}, Headed: true, Folded: folded}
	switch {
	case first.Section == string(plan.Maps):
		g.Title = "Maps"
	case first.Section == string(plan.Attachments):
		g.Title = "Attachments"
	case first.Form == form.PageID:
		g.Title = "Pages"
		g.Headed = false
	default:
		g.Title = first.Title
		g.Headed = first.Form == "204"
		if number, ok := strings.CutPrefix(first.Label, "ICS "); ok {
			g.Tag = strings.ReplaceAll(number, " ", "")
		}
	}
	return g
}

// navigation is the output of nav.html, which is run once for all of a period's pages.
type navigation struct {
	markup string
	// ends gives the offset in markup just after each page's href.
	ends map[string]int
}

func newNavigation(markup template.HTML) navigation {
	nav := navigation{markup: string(markup), ends: map[string]int{}}
	for rest := nav.markup; ; {
		_, address, after, found := cutAttribute(rest, "href")
		if !found {
			return nav
		}
		nav.ends[addressPath(address)] = len(nav.markup) - len(after)
		rest = after
	}
}

// at returns the navigation with one page's link marked.
func (nav navigation) at(file string) template.HTML {
	end, listed := nav.ends[file]
	if !listed {
		return template.HTML(nav.markup)
	}
	return template.HTML(nav.markup[:end] + ` aria-current="page"` + nav.markup[end:])
}

// cutAttribute cuts markup around the next attribute with this name. Typed text is escaped, so it never looks like one.
func cutAttribute(markup, name string) (before, value, after string, found bool) {
	// The space before the name is checked afterward, since searching for a space is slow.
	for from := 0; ; {
		i := strings.Index(markup[from:], name+`="`)
		if i < 0 {
			return markup, "", "", false
		}
		i += from
		from = i + len(name) + len(`="`)
		if i > 0 && markup[i-1] == ' ' {
			value, after, _ = strings.Cut(markup[from:], `"`)
			return markup[:i-1], value, after, true
		}
	}
}

// addressPath returns the file name in an href or src, with its escapes undone.
func addressPath(address string) string {
	address = html.UnescapeString(address)
	if name, err := url.PathUnescape(address); err == nil {
		return name
	}
	return address
}

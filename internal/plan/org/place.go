package org

import (
	"fmt"
	"slices"

	"iap/internal/diag"
	"iap/internal/value"
)

// find returns the unit, section or position that a name means, or nil.
func (b *builder) find(name string) *Post {
	if name == "" {
		return nil
	}
	if unit := b.units.One(name); unit != nil {
		return unit
	}
	if p := Lookup(name); p != nil {
		return b.standard[p.Code]
	}
	if t := parseTitle(name); t.second != "" && t.position != nil && !t.position.leadsUnit() {
		return b.standard[t.position.Code].second(t.second)
	}
	return b.titled[value.HeadingKey(name)]
}

// findAbove is find for the `under` column, where a unit's name may be short: "A", "Branch 1".
func (b *builder) findAbove(name string) *Post {
	if post := b.find(name); post != nil {
		return post
	}
	if found := FindUnit(&b.units, name); len(found) == 1 {
		return found[0]
	}
	return nil
}

func (b *builder) place(p *placement) {
	post := p.post
	above := b.findAbove(p.under.Text)
	switch {
	case above.Within(post):
		above = nil
		post.unknownAbove = p.under.Text
		b.diags.Warn(p.under.Pos, diag.UnknownUnit, fmt.Sprintf("this row cannot be under %q, because then it would be under itself", p.under.Text),
			"name the unit, section or position that it reports to")
	case above != nil:
	case p.under.Text != "":
		post.unknownAbove = p.under.Text
		b.diags.Warn(p.under.Pos, diag.UnknownUnit, fmt.Sprintf("this row is under %q, but the 203 has no such unit, section or position", p.under.Text),
			diag.DidYouMean(p.under.Text, b.namesAbove(post), "add a row for whoever leads it, or name a section such as Planning"))
	case post.Title == "" && post.Kind == "":
		b.diags.Warn(post.Pos, diag.UnknownPosition, "this row has no position, so it prints under Other Positions",
			`give it one, such as "Safety Officer"; a second person in one position needs the position again`)
	case post.Kind == "":
		b.diags.Warn(post.Pos, diag.UnknownPosition, fmt.Sprintf("%q is not a standard position, so it prints under Other Positions", post.Title),
			diag.DidYouMean(post.Title, Titles(), `say where it belongs with under = "Planning", or another section or unit`))
	}
	if above == nil && post.Kind != "" {
		above = b.standard[Operations]
	}
	post.attach(above)
	if above == nil {
		b.Unplaced = append(b.Unplaced, post)
	}
}

// maxSuggested bounds the units searched for a near miss, so that a 203 full of mistakes is still quick.
const maxSuggested = 100

// namesAbove lists what a post could be under, for a suggestion.
func (b *builder) namesAbove(post *Post) []string {
	units := b.units.Names()
	known := slices.Concat(units[:min(len(units), maxSuggested)], []string{"Command", "Operations", "Planning", "Logistics", "Finance"}, Titles())
	return slices.DeleteFunc(known, func(name string) bool { return name == post.Unit })
}

// Label returns the post's title, with what it is said to be under if the 203 lacks that.
func (p *Post) Label(title string) string {
	if p.unknownAbove != "" {
		return title + " (under " + p.unknownAbove + ")"
	}
	return title
}

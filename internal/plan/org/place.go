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
	if unit := b.Units.One(name); unit != nil {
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

func (b *builder) place(p *placement) {
	post, above := p.post, b.find(p.under.Text)
	switch {
	case above.within(post):
		above, post.standing = nil, p.under.Text
		b.diags.Warn(p.under.Pos, diag.UnknownUnit, fmt.Sprintf("under %q, this would be under itself", p.under.Text),
			"name the unit, section or position that it reports to")
	case above != nil:
	case p.under.Text != "":
		post.standing = p.under.Text
		b.diags.Warn(p.under.Pos, diag.UnknownUnit, fmt.Sprintf("the 203 has no unit, section or position %q for this to be under", p.under.Text),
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
	if post.attach(above); above == nil {
		b.Unplaced = append(b.Unplaced, post)
	}
}

// mostSuggested bounds the units searched for a near miss, so that a 203 full of mistakes is still quick.
const mostSuggested = 100

// namesAbove lists what a post could be under, for a suggestion.
func (b *builder) namesAbove(post *Post) []string {
	units := b.Units.Names()
	known := slices.Concat(units[:min(len(units), mostSuggested)], []string{"Command", "Operations", "Planning", "Logistics", "Finance"}, Titles())
	return slices.DeleteFunc(known, func(name string) bool { return name == post.Unit })
}

// within reports whether p is other, or somewhere below it.
func (p *Post) within(other *Post) bool {
	for p != nil && p != other {
		p = p.Above
	}
	return p != nil
}

// Label returns the post's title, with what it is said to be under if the 203 lacks that.
func (p *Post) Label(title string) string {
	if p.standing != "" {
		return title + " (under " + p.standing + ")"
	}
	return title
}

package plan

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"iap/internal/diag"
	"iap/internal/form"
	"iap/internal/source"
	"iap/internal/source/prose"
)

// ElementID returns the id of a page, or of a place in it. Ids are unique in the whole plan,
// since it prints as one document.
func ElementID(stem, anchor string) string {
	if anchor == "" {
		return stem
	}
	return stem + "--" + anchor
}

// Href returns a link's address from any page of the plan.
func Href(link *form.Link) string {
	if link.Anchor == "" {
		return link.Stem + ".html"
	}
	return link.Stem + ".html#" + ElementID(link.Stem, link.Anchor)
}

// LinkProse resolves the links in prose. A dead one is a warning, and prints as text.
func (p *Plan) LinkProse() {
	for _, page := range p.All() {
		for _, ref := range page.Refs() {
			switch {
			case ref.Image:
			case prose.External(ref.Target):
				ref.Href = ref.Target
			default:
				p.linkWithin(page, ref)
			}
		}
	}
}

func (p *Plan) linkWithin(from *Page, ref *prose.Ref) {
	name, anchor, _ := strings.Cut(ref.Target, "#")
	var files []string
	for _, page := range p.All() {
		files = append(files, page.Files...)
	}
	target := from
	if name != "" {
		target = nil
		if file := findAmong(files, p.Period.Dir(), ref.Pos.Path(), name); file != "" {
			target = p.All()[slices.IndexFunc(p.All(), func(page *Page) bool { return slices.Contains(page.Files, file) })]
		} else if hasExt(name, "", ".md", ".toml", ".csv", ".xlsx", ".html") && !strings.ContainsAny(strings.TrimPrefix(name, "./"), `/\:`) {
			// 205.md leads to the 205 whichever kind of file that is kept in.
			if found := p.PagesNamed(stemOf(name)); len(found) == 1 {
				target = found[0]
			}
		}
	}
	if target == nil || ref.Target == "" {
		p.Diags.Warn(ref.Pos, diag.DeadLink, fmt.Sprintf("the link to %q leads to no page of this plan", ref.Target), fileHint(files, p.Period.Dir(), name))
		return
	}
	link := target.Link("")
	if anchors := target.anchors(); anchor != "" {
		link.Anchor = anchors[anchorKey(anchor)]
		if link.Anchor == "" {
			p.Diags.Warn(ref.Pos, diag.DeadLink, fmt.Sprintf("%s has no heading %q, so the link leads to its top", target.Stem, anchor),
				diag.DidYouMean(anchor, slices.Sorted(maps.Keys(anchors)), "link to the page alone, without the #"))
		}
	}
	ref.Href = Href(link)
}

func anchorKey(name string) string { return source.Slug(strings.ReplaceAll(name, "_", "-")) }

// anchors maps each name by which a link can mean a place in the page to that place's anchor.
func (p *Page) anchors() map[string]string {
	anchors := map[string]string{}
	if p.Form == nil {
		return anchors
	}
	for _, b := range p.Form.Def.Blocks {
		if b.Place != form.Body || b.Spare && !p.Form.HasTyped(b) {
			continue
		}
		if text := p.Form.Prose[b.Key]; text != nil {
			for _, anchor := range text.Anchors() {
				anchors[anchorKey(anchor)] = anchor
			}
		}
		anchors[anchorKey(b.Key)], anchors[anchorKey(b.Name())] = b.Key, b.Key
	}
	return anchors
}

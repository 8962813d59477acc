package form

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"iap/internal/diag"
	"iap/internal/source/prose"
	"iap/internal/value"
)

// markdown divides a file's Markdown among the form's prose blocks, by its headings.
func (d decoding) markdown(body string, at diag.Pos) {
	blocks := d.Def.Typed(ProseBlock)
	if len(blocks) == 0 {
		at.Line += int32(strings.Count(body[:len(body)-len(strings.TrimLeft(body, " \t\n"))], "\n"))
		d.Diags.Error(at, diag.NoPlace, fmt.Sprintf("the %s has no block for text", d.Def.ID),
			"put its keys between two lines of +++ at the top of the file, and other text in a page of its own, such as notes.md")
		d.keep(at, body)
		return
	}
	var labels prose.ChooseLabels
	if d.Def.ID != PageID {
		labels = d.chooseLabels
	}
	current := blocks[0]
	// mine says of each block that has text here whether this file is its only source.
	mine := map[*Block]bool{}
	for _, section := range prose.ParseLabeled(body, at, labels, d.Diags).Sections() {
		text := section.Whole
		if named := d.blockNamed(blocks, current, section.Heading); named != nil {
			d.notePart(named, section)
			current, text = named, section.Body
		}
		if text.Empty() {
			continue
		}
		if _, seen := mine[current]; !seen {
			mine[current] = d.claim(current.Key, text.Pos)
			if mine[current] {
				d.Prose[current.Key] = &prose.Text{Pos: text.Pos}
			}
		}
		if mine[current] {
			d.Prose[current.Key].Append(text)
		} else {
			d.keep(text.Pos, section.Whole.Plain())
		}
	}
}

var setting = regexp.MustCompile(`^(?:\[\[(\w+)\]\]|([a-z_]+) *= *(?:["'\[{]|true\b|false\b))`)

// straySettings refuses text that starts with one of the form's keys. Printed as prose, a 204's
// resources would be missing from their block and from every check.
func (d decoding) straySettings(body string, at diag.Pos) {
	text := strings.TrimLeft(body, " \t\n")
	line, _, _ := strings.Cut(text, "\n")
	if m := setting.FindStringSubmatch(line); m != nil && slices.Contains(d.Def.Keys(), m[1]+m[2]) {
		at.Line += int32(strings.Count(body[:len(body)-len(text)], "\n"))
		d.Diags.Error(at, diag.FrontMatter, "this setting is not between two +++ lines, so it would print as text",
			"make +++ the first line, then the settings, then +++ again, then the text")
	}
}

var blockNumber = regexp.MustCompile(`^\d+[A-Za-z]?\b[.):]?\s*(\(adapted\)\.?\s*)?`)

// blockNamed returns the block that a heading names, and warns of a near miss.
func (d decoding) blockNamed(blocks []*Block, current *Block, heading prose.Line) *Block {
	if heading.Text == "" || d.Def.ID == PageID {
		return nil
	}
	words := blockNumber.ReplaceAllString(heading.Text, "")
	if b := blockCalled(blocks, words); b != nil {
		return b
	}
	var names []string
	within := ""
	for _, b := range blocks {
		for _, name := range namesOf(b) {
			if b != current && within == "" && mentions(words, name) {
				within = b.Name()
			}
		}
		names = append(names, namesOf(b)...)
	}
	if near := diag.Nearest(words, names); near != "" {
		d.Diags.Warn(heading.Pos, diag.UnknownHeading,
			fmt.Sprintf("%q names no block of the %s, so it prints as a subheading of the block before it", heading.Text, d.Def.ID),
			fmt.Sprintf("did you mean %q?", near))
	} else if within != "" {
		d.Diags.Warn(heading.Pos, diag.UnknownHeading,
			fmt.Sprintf("%q is more than a block's name, so it prints as a subheading under %s", heading.Text, current.Name()),
			fmt.Sprintf("to start that block, write %q alone, and the rest on the next line", "## "+within))
	}
	return nil
}

func namesOf(b *Block) []string {
	return append([]string{b.Name(), b.Name() + " " + b.Note, titleOr("", b.Key)}, b.Aliases...)
}

// blockCalled returns the block that has exactly this name, or nil.
func blockCalled(blocks []*Block, words string) *Block {
	key := blockKey(words)
	for _, b := range blocks {
		if key != "" && slices.ContainsFunc(namesOf(b), func(name string) bool { return blockKey(name) == key }) {
			return b
		}
	}
	return nil
}

// blockKey is the same for a name's singular and plural.
func blockKey(name string) string { return strings.TrimSuffix(value.HeadingKey(name), "s") }

// mentions reports whether a heading is a block's name and more. A name of one word is too common
// for that, unless a mark sets it off: "Objectives (night)", but not "Weather concerns".
func mentions(heading, name string) bool {
	key := blockKey(name)
	if len(strings.Fields(name)) > 1 {
		return strings.Contains(value.HeadingKey(heading), key)
	}
	end := strings.IndexAny(strings.ReplaceAll(heading, " - ", ":"), "(:,–—")
	return end > 0 && blockKey(heading[:end]) == key
}

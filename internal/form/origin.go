package form

import (
	"slices"
	"strings"

	"iap/internal/diag"
	"iap/internal/source/prose"
)

// Part is a stretch of a Markdown file that belongs to one prose block. A block that is named by two
// headings has two parts.
type Part struct {
	Block *Block
	// Heading spans the heading that names the block. It is empty for the text above the first such heading.
	Heading diag.Pos
	// Body spans what follows, up to the next part.
	Body diag.Pos
}

// Text returns the position of the part's body, without the empty lines around it.
func (p Part) Text() diag.Pos {
	body := p.Body.File.Text[p.Body.Start:p.Body.End]
	trimmed := strings.TrimRight(body, " \t\n")
	blank := trimmed[:len(trimmed)-len(strings.TrimLeft(trimmed, " \t\n"))]
	start := int(p.Body.Start)
	return p.Body.Spanning(start+strings.LastIndexByte(blank, '\n')+1, start+len(trimmed))
}

// Origin returns where a cell is typed, even if it is empty. If the row has no place for the column yet,
// it is the row's position.
func (r *Row) Origin(key string) diag.Pos {
	if i := r.Block.Column(key); i >= 0 && !r.Cells[i].Derived && r.Cells[i].Pos.File != nil {
		return r.Cells[i].Pos
	}
	return r.Pos
}

// noteBody starts the first part of a Markdown file, whose text begins at the line of at.
func (d decoding) noteBody(at diag.Pos) {
	if blocks := d.Def.Typed(ProseBlock); len(blocks) > 0 {
		start := at.File.LineStart(int(at.Line))
		d.Parts = append(d.Parts, Part{blocks[0], at.Spanning(start, start), at.Spanning(start, len(at.File.Text))})
	}
}

// notePart ends the last part at a heading or a label that names a block, and starts that block's part.
func (d decoding) notePart(b *Block, section prose.Section) {
	heading := section.Heading.Pos
	text := heading.File.Text
	start := heading.File.LineStart(int(heading.Line))
	lastStart := heading.File.LineStart(int(section.LastLine))
	last, _, _ := strings.Cut(text[lastStart:], "\n")
	end := lastStart + max(0, len(last)-section.Rest)
	bodyStart := end
	if section.Rest == 0 {
		bodyStart = min(end+1, len(text))
	}
	d.Parts[len(d.Parts)-1].Body.End = int32(start)
	d.Parts = append(d.Parts, Part{b, heading.Spanning(start, end), heading.Spanning(bodyStart, len(text))})
}

// spanProse gives each prose block that is typed in Markdown the span of its first part that has text.
func (d decoding) spanProse() {
	for _, part := range slices.Backward(d.Parts) {
		text, at := d.Prose[part.Block.Key], part.Text()
		if text != nil && text.Pos.File == at.File && at.Start < at.End {
			text.Pos = text.Pos.Spanning(int(at.Start), int(at.End))
		}
	}
}

// HeadingOf returns the heading under which to type a prose block: its title, or its key in words if the
// title is too long to type or is shared with another block.
func (d *Def) HeadingOf(b *Block) string {
	shared := slices.ContainsFunc(d.Typed(ProseBlock), func(other *Block) bool {
		return other != b && !other.Adopted && other.Title == b.Title
	})
	if b.Title == "" || len(b.Title) > 45 || shared {
		return titleOr("", b.Key)
	}
	return b.Title
}

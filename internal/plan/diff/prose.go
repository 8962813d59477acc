package diff

import (
	"cmp"
	"strings"

	"iap/internal/form"
	"iap/internal/source/prose"
	"iap/internal/value"
)

// proseDiff compares one block of text with its earlier version, a line at a time.
type proseDiff struct {
	*pageDiff
	block *form.Block
	*matching[prose.Passage]
	// inPlace marks the later text's lines that have neither changed nor moved.
	inPlace []bool
}

func (d *pageDiff) prose(b *form.Block, was, now *prose.Text) {
	if was.Equal(now) {
		return
	}
	p := &proseDiff{pageDiff: d, block: b, matching: newMatching(was.Passages(), now.Passages())}
	before := len(d.printed)
	if wordsOf(p.matching.was) != wordsOf(p.matching.now) {
		p.pairLines()
		p.report()
		p.markLines(now)
	}
	if len(d.printed) == before {
		p.tell(Change{Kind: Restyled, Item: p.name(""), Text: p.name("") + " has the same words, set differently"}, true)
	}
}

// wordsOf returns a text's words, ignoring where its lines break.
func wordsOf(lines []prose.Passage) string {
	var all []string
	for _, line := range lines {
		all = append(all, strings.Fields(line.Number+" "+line.Text)...)
	}
	return strings.Join(all, " ")
}

func lineTexts(lines []prose.Passage) []string {
	list := make([]string, len(lines))
	for i, line := range lines {
		list[i] = line.Text
	}
	return list
}

// pairLines finds the lines that stayed, then those that moved, then those that were reworded.
func (p *proseDiff) pairLines() {
	runs := align(lineTexts(p.matching.was), lineTexts(p.matching.now))
	p.inPlace = make([]bool, len(p.matching.now))
	for _, r := range runs {
		for i := range r.same {
			p.pair(r.was.to+i, r.now.to+i)
			p.inPlace[r.now.to+i] = true
		}
	}
	p.by(func(line prose.Passage) string { return line.Text })
	for _, r := range runs {
		p.pairReworded(r)
	}
}

// lookAhead bounds the search for a line's earlier wording, so that a long text takes linear time.
const lookAhead = 20

func (p *proseDiff) pairReworded(r run) {
	// If exactly one line replaced exactly one other, it counts as a rewording, however different it is.
	if i, j := r.was.from, r.now.from; r.was.to == i+1 && r.now.to == j+1 && !p.taken[i] && p.from[j] < 0 {
		p.pair(i, j)
	}
	next := r.was.from
	for j := r.now.from; j < r.now.to; j++ {
		if p.from[j] >= 0 {
			continue
		}
		best, score := -1, 0.4
		for i := next; i < min(r.was.to, next+lookAhead); i++ {
			if p.taken[i] {
				continue
			}
			if s := likeness(p.matching.was[i].Text, p.matching.now[j].Text); s > score {
				best, score = i, s
			}
		}
		if best >= 0 {
			p.pair(best, j)
			next = best + 1
		}
	}
}

func (p *proseDiff) report() {
	for _, line := range p.gone() {
		name := p.name(line.Number)
		p.tell(sentence(Change{Kind: Removed, Item: name, Field: part(line), Was: line.Text}, Span{Text: verb(name, line, "dropped")}, Span{line.Text, Removed}), true)
	}
	// Adding or dropping a line renumbers the ones after it. That shows on the page, but is not listed as a change.
	shifted := p.pairs < max(len(p.matching.was), len(p.matching.now)) || p.anyMoved()
	for j, line := range p.matching.now {
		name := p.name(line.Number)
		was, ok := p.earlier(j)
		switch {
		case !ok:
			c := Change{Kind: Added, Item: name, Field: part(line), Now: line.String()}
			p.tell(sentence(c, Span{Text: verb(name, line, "added")}, Span{line.Text, Added}), true)
		case was.Text != line.Text:
			c := Change{Kind: Reworded, Item: p.name(was.Number), Was: was.String(), Now: line.String()}
			p.tell(sentence(c, append([]Span{{Text: name + " reworded: "}}, markWords(was.Text, line.Text)...)...), true)
		case was.Number != line.Number:
			c := Change{Kind: Changed, Item: p.name(was.Number), Field: "number", Was: was.Number, Now: line.Number}
			c.Text = c.Item + " is now " + cmp.Or(line.Number, "unnumbered") + ": " + line.Text
			p.tell(c, !shifted || !p.inPlace[j])
		case !p.inPlace[j]:
			p.tell(Change{Kind: Moved, Item: name, Was: line.Text, Now: p.placeOf(j), Text: name + ", line moved: " + line.Text}, true)
		}
	}
}

func (p *proseDiff) markLines(text *prose.Text) {
	for j, line := range p.matching.now {
		if was, ok := p.earlier(j); !ok || was.Text != line.Text {
			p.marks.Lines[text] = append(p.marks.Lines[text], line)
		}
	}
}

func (p *proseDiff) anyMoved() bool {
	for j, line := range p.matching.now {
		if was, ok := p.earlier(j); ok && !p.inPlace[j] && was.Text == line.Text {
			return true
		}
	}
	return false
}

// placeOf says where a line now stands.
func (p *proseDiff) placeOf(j int) string {
	if j == 0 {
		return "The same, at the top"
	}
	words := strings.Fields(p.matching.now[j-1].Text)
	return "The same, after “" + strings.Join(words[:min(6, len(words))], " ") + "”"
}

func (p *proseDiff) tell(c Change, listed bool) {
	p.say(p.block, c, typedIf(listed && !p.block.Derived))
}

// name returns what to call a line: "Objective 2", or the block's name.
func (p *proseDiff) name(number string) string {
	name := blockLabel(p.block)
	switch {
	case p.block.Key == "objectives" && number != "":
		return "Objective " + number
	case p.block.Key == "objectives":
		return "Objectives"
	case p.block.Key == "body":
		name = "Text"
	}
	if number != "" {
		name += ", item " + number
	}
	return name
}

// part returns "line" for a line that has no number to call it by.
func part(line prose.Passage) string {
	if line.Number == "" {
		return "line"
	}
	return ""
}

func verb(name string, line prose.Passage, done string) string {
	return value.Joined(", ", name, part(line)) + " " + done + ": "
}

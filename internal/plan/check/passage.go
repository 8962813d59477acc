package check

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"iap/internal/diag"
	"iap/internal/form"
	"iap/internal/plan"
	"iap/internal/plan/names"
	"iap/internal/value"
)

// passage is a piece of typed text that may repeat a fact of the 203, 205 or 211: a line of prose, a field or a cell.
type passage struct {
	text string
	pos  diag.Pos
	page *plan.Page
	// block is nil for a field.
	block *form.Block
	// about is the text that names what the passage's row is about. It is empty outside a table.
	about string
}

// span is a part of a passage's text.
type span struct{ start, end int }

func (p passage) textOf(s span) string { return p.text[s.start:s.end] }

func (p passage) placeOf(s span) diag.Pos { return narrow(p.pos, p.textOf(s)) }

// sentenceAt returns the parts of a span's sentence that come before it and after it.
func (p passage) sentenceAt(s span) (before, after string) {
	before, after = p.text[:s.start], p.text[s.end:]
	if ends := sentenceEnd.FindAllStringIndex(before, -1); ends != nil {
		before = before[ends[len(ends)-1][1]:]
	}
	if end := sentenceEnd.FindStringIndex(p.text[s.start:]); end != nil {
		after = p.text[s.end:max(s.end, s.start+end[1])]
	}
	return before, after
}

// sentenceEnd is not the period after an initial, as in "I. Roth".
var sentenceEnd = regexp.MustCompile(`(?:[^\s.]{2}[.!?]|;)(?:\s+|$)`)

var (
	// pastBefore and pastAfter show that a value is named to say that it no longer holds.
	pastBefore = regexp.MustCompile(`(?i)\b(?:was|were|formerly|previously|old|former|yesterday(?:'s)?|last night(?:'s)?|` +
		`not (?:use|on|call)|n't (?:use|call)|never use|stop using|no longer(?: \w+)?|not|instead of|in place of|rather than|` +
		`replac(?:es|ed|ing)|reliev(?:es|ed|ing)|(?:changed|moved|moves|switched|over) from)\b[\s(:,]*(?:(?:the|on|use|number|frequency|channel)\s+)*$`)
	pastAfter = regexp.MustCompile(`(?i)^[^,]{0,30}?\b(?:no longer|(?:is|are|has been|have been|was|were) (?:\w+ )?` +
		`(?:released|demobilized|demobed|dropped|replaced|relieved|retired|abandoned|discontinued|gone|off|down|dead|out of service|unavailable|not)|` +
		`went home|has left|demobed|yesterday|last night|last shift)\b`)
)

// isPast reports whether the text around a span says that it is out of date, as in "TAC 3 replaces TAC 2".
func (p passage) isPast(s span) bool {
	before, after := p.sentenceAt(s)
	return pastBefore.MatchString(before) || pastAfter.MatchString(after)
}

var (
	// A resource or a person may be named for work that is done: "the line built by Crew 2", "where Crew 2 stopped".
	creditBefore = regexp.MustCompile(`(?i)\b(?:built|cut|laid|left|made|put in|dug|found|begun|done|started|completed|constructed|flagged|reported|finished|prepared|written|approved|scouted|surveyed) by $`)
	creditAfter  = regexp.MustCompile(`^(?:['’]s\b| (?:ha[sd] )?(?:[a-z]+ed|built|cut|laid|left|made|dug|found|held|began|did|was|were|went|saw|put)\b)`)
)

func (p passage) isCredit(s span) bool {
	return creditBefore.MatchString(p.text[:s.start]) || creditAfter.MatchString(p.text[s.end:])
}

// trackingForms list every resource or channel that there is or has been, so an old one is at home on them.
var trackingForms = []string{"209", "211", "217a", "218", "219", "238", "261", form.CorrectionsID}

// directsWork reports whether people act on what a page says, as opposed to its being a record.
func directsWork(page *plan.Page) bool {
	if page.Form == nil || page.Form.Def.Record || slices.Contains(trackingForms, page.ID()) {
		return false
	}
	return page.InPlan || page.ID() == "215a"
}

// passages returns what is typed on the pages that direct work, other than the 203's and the 205's own lists.
func (c *checker) passages() []passage {
	var all []passage
	for _, page := range c.All() {
		if !directsWork(page) {
			continue
		}
		f := page.Form
		for _, field := range f.Def.AllFields() {
			if v := f.Get(field.Key); v.Typed() && holdsWords(field) {
				all = append(all, passage{text: v.Text, pos: v.Pos, page: page})
			}
		}
		for _, b := range f.Def.Blocks {
			all = appendProse(all, page, b)
			if b.Kind == form.TableBlock && !b.Derived && page.ID() != "203" {
				all = appendCells(all, page, b)
			}
		}
	}
	return all
}

func holdsWords(field *form.Field) bool {
	return field.Kind == form.Text || field.Kind == form.Contact || field.Kind == form.Frequency
}

func appendProse(all []passage, page *plan.Page, b *form.Block) []passage {
	for _, line := range page.Form.Prose[b.Key].Lines() {
		cells := strings.Split(line.Text, " | ")
		for _, text := range cells {
			p := passage{text: text, pos: line.Pos, page: page, block: b}
			if len(cells) > 1 {
				p.about = line.Text
			}
			all = append(all, p)
		}
	}
	return all
}

// checkedElsewhere are the cells that name a channel or a resource outright, or tune a channel.
var checkedElsewhere = map[[2]string][]string{
	{"204", "resources"}: {"id"},
	{"204", "channels"}:  {"name", "rx", "tx"},
	{"205", "channels"}:  {"name", "rx", "tx", "function", "remarks", "zone", "channel"},
}

func appendCells(all []passage, page *plan.Page, b *form.Block) []passage {
	skipped := checkedElsewhere[[2]string{page.ID(), b.Key}]
	for _, row := range page.Form.Table(b.Key).Entries() {
		for i, v := range row.Cells {
			column := b.Columns[i]
			if !v.Typed() || !holdsWords(column) || slices.Contains(skipped, column.Key) {
				continue
			}
			p := passage{text: v.Text, pos: v.Pos, page: page, block: b}
			if column.Kind != form.Text {
				p.about = subjectOf(row)
			}
			all = append(all, p)
		}
	}
	return all
}

// subjectOf returns whose row it is. A relief leader's number is that person's, and not the resource's.
func subjectOf(row *form.Row) string {
	if leader := row.Get("leader"); leader.Typed() {
		return leader.Text
	}
	return cmp.Or(row.Text("name"), row.Text("id"), row.Text("position"))
}

// owners returns, for each value in a passage, the things whose names stand beside it: "TAC 1 (154.280)",
// "154.280 (TAC 1)", or a name elsewhere in its row. joins tells the words that may come between.
func owners[T comparable](p passage, values []span, finder *names.Finder[T], joins func(gap string) bool) [][]T {
	named := finder.FindIn(p.text)
	all := make([][]T, len(values))
	for i, v := range values {
		before := slices.IndexFunc(named, func(n names.Found[T]) bool { return n.End <= v.start && joins(p.text[n.End:v.start]) })
		switch {
		case before >= 0:
			all[i] = named[before].Items
		case i > 0 && joins(p.text[values[i-1].end:v.start]):
			all[i] = all[i-1] // a second value for the same name, as in "RX 154.280, TX 159.4725"
		}
		after := slices.IndexFunc(named, func(n names.Found[T]) bool {
			return n.Start >= v.end && strings.Trim(strings.Replace(p.text[v.end:n.Start], "MHz", "", 1), " (-–") == ""
		})
		hasOwnValue := after >= 0 && i+1 < len(values) && values[i+1].start >= named[after].End && joins(p.text[named[after].End:values[i+1].start])
		if after >= 0 && !hasOwnValue {
			all[i] = slices.Concat(all[i], named[after].Items)
		}
		if len(named) == 0 && p.about != "" {
			if inRow := finder.FindIn(p.about); len(inRow) == 1 {
				all[i] = inRow[0].Items
			}
		}
	}
	return all
}

// joinedBy returns a test for a gap that has only punctuation and these words, and does not end a sentence.
func joinedBy(words string) func(gap string) bool {
	allowed := strings.Fields(words)
	return func(gap string) bool {
		const longest = 60
		if len(gap) > longest || strings.HasPrefix(strings.TrimLeft(gap, ")"), ". ") || strings.Contains(gap, ";") {
			return false
		}
		return !slices.ContainsFunc(value.Words(gap), func(word string) bool { return !slices.Contains(allowed, word) })
	}
}

package table

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"iap/internal/diag"
	"iap/internal/value"
)

// formText reads the blocks of prose and fields that follow a table in a sheet that is laid out as the whole form.
type formText struct {
	table *table
	// block is the one that the last record was in, or nil. open is the index of the passage that more text would continue, or -1.
	block    *Block
	open     int
	passages []Passage
}

var labelPattern = regexp.MustCompile(`^([^:(\n]*)(?:\([^)]*\))? *:?`)

// cutLabel splits "6. Prepared by (COML): Jo" into the key of its label, "preparedby", and the rest, "Jo".
func cutLabel(text string) (key, rest string) {
	text = withoutNumber(text)
	m := labelPattern.FindStringSubmatch(text)
	return value.HeadingKey(m[1]), strings.TrimSpace(text[len(m[0]):])
}

// blockTitled returns the block whose title has this key, or nil.
func (m *matcher) blockTitled(key string) *Block {
	for i, b := range m.Blocks {
		if key != "" && slices.ContainsFunc(b.Titles, func(title string) bool { return value.HeadingKey(title) == key }) {
			return &m.Blocks[i]
		}
	}
	return nil
}

// blockAt returns the block that a record starts, and the text after its title. A title has a number or a colon,
// unless it is a prose block's and stands alone.
func (m *matcher) blockAt(r *record) (*Block, string) {
	text := r.at(r.first()).text
	marked := strings.Contains(text, ":") || withoutNumber(text) != text
	if !marked && r.filled() > 1 {
		return nil, ""
	}
	label, rest := cutLabel(text)
	if b := m.blockTitled(label); b != nil && (marked || b.Prose) {
		return b, rest
	}
	return nil, ""
}

var (
	pageFoot  = regexp.MustCompile(`(?i)^(iap page[\s_:#\d]*|ics[ -]?\d{3}\w*,? page[\s\d]*(of[\s\d]*)?)$`)
	formLabel = regexp.MustCompile(`(?i)^(ics|ic/uc)[ -]?\d{3}[\w -]{0,5}$`)
	listMark  = regexp.MustCompile(`^(\d\d?[.)]|[-*•xX✓` + boxes + `])$`)
	// fieldStart matches a cell that starts with a field's label, such as "Date From:".
	fieldStart = regexp.MustCompile(`^\pL[\pL /]{1,20}:`)
)

func isPageFoot(r *record) bool {
	return slices.ContainsFunc(r.fields, func(f field) bool { return f.text != "" && f.text[0]|0x20 == 'i' && pageFoot.MatchString(f.text) })
}

// stop ends the block that is being read.
func (x *formText) stop() { x.block = nil }

// take reads a record as part of a block. It reports false for one that is a row of the table.
func (x *formText) take(r *record) bool {
	first := r.first()
	// The program fills in a block such as the incident's name, so text under that title has nowhere to go but the table.
	if b, rest := x.table.blockAt(r); b != nil && (b.Prose || len(b.Fields) > 0) {
		x.block = b
		x.open = -1
		x.addCell(r, first, rest)
		x.addCells(r, first+1)
		return true
	}
	text := r.at(first).text
	switch {
	case isPageFoot(r):
		if x.block == nil || x.block.Prose {
			// The foot's Date/Time is the preparer's. On a form that has none, whatever else is in the row has no place.
			x.block = cmp.Or(x.table.blockTitled("preparedby"), &Block{Fields: []Column{{}}})
			x.open = -1
		}
	case x.block == nil:
		return false
	case x.block.Prose && (r.filled() == 1 || r.filled() == 2 && listMark.MatchString(text)):
	case !x.block.Prose && (fieldStart.MatchString(text) || formLabel.MatchString(text)):
	default:
		x.stop()
		return false
	}
	x.addCells(r, first)
	return true
}

// addCells adds the record's cells from field j on to the block.
func (x *formText) addCells(r *record, j int) {
	if !x.block.Prose {
		for ; j < len(r.fields); j++ {
			x.addCell(r, j, r.fields[j].text)
		}
		return
	}
	var texts []string
	for _, f := range r.fields[j:] {
		if f.text != "" && !f.merged {
			texts = append(texts, f.text)
		}
	}
	x.addCell(r, j, strings.Join(texts, " "))
}

func (x *formText) addCell(r *record, j int, text string) {
	if text == "" || r.at(j).merged && !x.block.Prose || pageFoot.MatchString(text) || formLabel.MatchString(text) {
		return
	}
	at := x.table.cellPos(r, j)
	if b, rest := x.table.blockAt(&record{fields: []field{{text: text}}}); b != nil && j > r.first() { // two blocks side by side
		x.block = b
		x.open = -1
		text = rest
	}
	if x.block.Prose {
		x.addProse(text, at)
	} else if len(x.block.Fields) > 0 {
		x.addFields(text, at)
	}
}

func (x *formText) addProse(text string, at diag.Pos) {
	for line := range strings.SplitSeq(text, "\n") {
		if field, answer, ok := x.checkboxIn(line); ok {
			x.passages = append(x.passages, Passage{Key: field, Text: answer, Pos: at})
			continue
		}
		x.open = slices.IndexFunc(x.passages, func(p Passage) bool { return p.Key == x.block.Key })
		x.continuePassage(x.block.Key, line, "\n", at)
	}
}

// checkboxIn spots the line of a prose block that is one of the block's checkboxes, and returns the mark before it.
func (x *formText) checkboxIn(line string) (key, answer string, ok bool) {
	for _, f := range x.block.Fields {
		if before, after, found := strings.Cut(value.OneLine(line), f.name()); found && after == "" && f.Kind == Answer {
			return f.Key, strings.TrimSpace(before), true
		}
	}
	return "", "", false
}

var (
	labelInText = regexp.MustCompile(`(?i)\b(name|position/title|position|title|signature|date/time|date|time) *:`)
	blankLine   = regexp.MustCompile(`_{2,}`)
)

// addFields reads text such as "Name: Jo  Signature: ____". Text before any label belongs to the field before it, or else to the first.
func (x *formText) addFields(text string, at diag.Pos) {
	text = blankLine.ReplaceAllString(text, " ")
	key := x.block.Fields[0].Key
	for {
		span := labelInText.FindStringSubmatchIndex(text)
		if span == nil {
			x.continuePassage(key, value.OneLine(text), " ", at)
			return
		}
		x.continuePassage(key, value.OneLine(text[:span[0]]), " ", at)
		key = x.fieldLabeled(text[span[2]:span[3]])
		x.open = len(x.passages)
		x.passages = append(x.passages, Passage{Key: key, Pos: at})
		text = text[span[1]:]
	}
}

// fieldLabeled returns the key of the block's field with this label, or "".
func (x *formText) fieldLabeled(label string) string {
	for _, f := range x.block.Fields {
		if SameHeading(f.name(), label) || slices.Contains(value.Words(f.name()), strings.ToLower(label)) {
			return f.Key
		}
	}
	return ""
}

// continuePassage adds text to the open passage, or starts one with this key.
func (x *formText) continuePassage(key, text, separator string, at diag.Pos) {
	switch {
	case text == "":
	case x.open < 0:
		x.open = len(x.passages)
		x.passages = append(x.passages, Passage{Key: key, Text: text, Pos: at})
	case x.passages[x.open].Text == "":
		x.passages[x.open].Text = text
		x.passages[x.open].Pos = at
	default:
		x.passages[x.open].Text += separator + text
	}
}

// finish returns the passages that have text. A date and a time that were typed apart are one passage.
func (x *formText) finish() []Passage {
	var kept []Passage
	for _, p := range x.passages {
		same := slices.IndexFunc(kept, func(other Passage) bool { return other.Key == p.Key && p.Key != "" })
		switch {
		case p.Text == "":
		case same < 0:
			kept = append(kept, p)
		case !strings.Contains(kept[same].Text, p.Text): // each page of the form repeats its foot
			kept[same].Text += " " + p.Text
		}
	}
	return kept
}

// isFormText spots the rest of a form that is laid out around its table: "6. Prepared by:", "IAP Page 4".
func (t *table) isFormText(r *record) bool {
	if b, _ := t.blockAt(r); b != nil || isPageFoot(r) {
		return true
	}
	text := r.at(r.first()).text
	if !strings.Contains(text, ":") && withoutNumber(text) == text {
		return false
	}
	label, _ := cutLabel(text)
	return isAmong(label, "preparedby approvedby signature") || slices.ContainsFunc(t.Others, func(other Table) bool {
		return label != "" && label == value.HeadingKey(other.Title)
	})
}

// checkFormText warns of a row that has one of the form's labels, but that no block could take.
func (t *table) checkFormText(r *record) {
	if t.isFormText(r) && t.mayReport() {
		t.d.Warn(t.rowPos(r), diag.NotARow, "this looks like another part of the form, but it prints as a row of the table",
			fmt.Sprintf("delete the row; put text for another block in %s.md, or give another table its own row of headings", t.Stem))
	}
}

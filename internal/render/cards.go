package render

import (
	"cmp"
	"html"
	"html/template"
	"slices"
	"strings"

	"iap/internal/diag"
	"iap/internal/form"
	"iap/internal/plan"
	"iap/internal/value"
)

// Cards is the data of views/cards.html: the 219's T-cards, and the status board that they make.
type Cards struct {
	// Each of Racks is the cards of one sheet.
	Racks  [][]template.HTML
	Board  StatusBoard
	Others template.HTML
}

// cardStyle is one of the ICS 219 cards. Each of its lines is the keys of the boxes across it.
type cardStyle struct {
	number, name, color string
	lines               []string
}

var (
	groundLines = []string{"checked_in", "leader", "contact", "members", "home", "departure", "etd eta", "ordered", "remarks"}
	headerCard  = cardStyle{"219-1", "Header", "Gray", nil}
	cardStyles  = []cardStyle{
		{"219-2", "Crew/Team", "Green", []string{"checked_in", "leader", "contact", "members", "manifest weight", "travel", "home", "departure", "etd eta", "transport", "ordered", "remarks"}},
		{"219-3", "Engine", "Rose", groundLines},
		{"219-4", "Helicopter", "Blue", []string{"checked_in", "leader", "home", "departure", "etd eta", "destination", "ordered", "remarks"}},
		{"219-5", "Personnel", "White", []string{"checked_in", "leader", "contact", "manifest weight", "travel", "home", "departure", "etd eta", "transport", "ordered", "remarks"}},
		{"219-6", "Fixed-Wing", "Orange", []string{"checked_in", "leader", "home", "departure", "etd eta", "destination", "ordered", "manufacturer", "remarks"}},
		{"219-7", "Equipment", "Yellow", groundLines},
		{"219-8", "Miscellaneous Equipment/Task Force", "Tan", groundLines},
		{"219-10", "Generic", "Light Purple", groundLines},
	}
	// cardTitles are the boxes whose title differs from card to card.
	cardTitles = map[[2]string]string{{"219-2", "members"}: "Crew/Team ID #(s) or Name(s)", {"219-4", "leader"}: "Pilot Name",
		{"219-6", "leader"}: "Pilot Name", {"219-5", "leader"}: "Name", {"219-5", "id"}: "Name"}
	cardStatus = &form.Field{Kind: form.Choice, Options: []string{"Assigned", "O/S Rest", "O/S Pers", "Available", "O/S Mech", "ETR"}}
)

// styleOf returns the card that a row names by any part of its name, its color or its number.
func styleOf(row *form.Row) (style cardStyle, known bool) {
	key := value.HeadingKey(row.Text("card"))
	for _, style := range cardStyles {
		if slices.ContainsFunc(append(strings.Split(style.name, "/"), style.name, style.color, style.number),
			func(name string) bool { return value.HeadingKey(name) == key }) {
			return style, true
		}
	}
	return cardStyles[len(cardStyles)-1], false
}

func (s cardStyle) class() string {
	return "card-" + strings.ReplaceAll(strings.ToLower(s.color), " ", "-")
}

// head returns the lines of the card's top, which shows above the rack's slot.
func (s cardStyle) head() []string {
	if s.number == "219-5" {
		return []string{"state last_day persons order", "agency position id"}
	}
	return []string{"state last_day persons order", "agency kind id"}
}

func (v *formView) cards(b *form.Block) any {
	table := v.form.Table(b.Key)
	rows := table.Entries()
	data := Cards{Board: v.statusBoard(rows), Others: v.addedFields(b)}
	if len(rows) == 0 {
		for _, style := range cardStyles {
			rows = append(rows, table.NewRow(diag.Pos{}))
			rows[len(rows)-1].Set("card", form.Derived(style.name))
		}
	}
	moves := map[string][]*form.Row{}
	for _, move := range v.form.Table("moves").Rows {
		if link := move.Get("id").Link; link != nil {
			moves[link.Anchor] = append(moves[link.Anchor], move)
		}
	}
	var cards, headers []template.HTML
	for _, row := range rows {
		cards = append(cards, v.card(row, moves[row.Anchor]))
	}
	for _, unit := range data.Board.Units {
		headers = append(headers, v.headerCard(unit.Name))
	}
	for len(headers) == 0 || len(headers)%4 != 0 {
		headers = append(headers, v.headerCard(""))
	}
	data.Racks = slices.AppendSeq(slices.Collect(slices.Chunk(cards, 2)), slices.Chunk(headers, 4))
	return data
}

// card returns both faces of a T-card. A template would be too slow, since a roster may have a thousand cards.
func (v *formView) card(row *form.Row, moves []*form.Row) template.HTML {
	style, known := styleOf(row)
	var b, head strings.Builder
	head.WriteString(`<div class="card-head">`)
	v.cardLines(&head, style, row, style.head())
	head.WriteString("</div>")

	b.Grow(8192)
	b.WriteString(`<div class="t-card ` + style.class() + `"`)
	if row.Anchor != "" {
		b.WriteString(` id="` + plan.ElementID(v.page.Stem, row.Anchor) + `"`)
	}
	b.WriteString(`><div class="face front">` + head.String() + `<div class="card-body"><div class="side paper-only">Front</div>`)
	v.cardLines(&b, style, row, slices.Concat(style.lines, addedLines(style, row, known)))
	v.cardFoot(&b, style)
	b.WriteString(`<div class="face back"><div class="paper-only">` + head.String() + `</div><div class="card-body"><div class="side paper-only">Back</div>`)
	cardBack(&b, row, moves)
	v.cardFoot(&b, style)
	b.WriteString("</div>")
	return template.HTML(b.String())
}

// addedLines returns the keys of a row's typed values that its card has no box for.
func addedLines(style cardStyle, row *form.Row, knownStyle bool) (keys []string) {
	hasBox := func(key string) bool {
		boxes := strings.Fields(strings.Join(slices.Concat(style.head(), style.lines), " "))
		return slices.Contains(boxes, key) || key == "location" || key == "status" || key == "card" && knownStyle
	}
	for i, c := range row.Block.Columns {
		if row.Cells[i].Typed() && !hasBox(c.Key) {
			keys = append(keys, c.Key)
		}
	}
	return keys
}

func (v *formView) cardLines(b *strings.Builder, style cardStyle, row *form.Row, lines []string) {
	for _, line := range lines {
		b.WriteString(`<div class="card-line">`)
		for key := range strings.FieldsSeq(line) {
			i := row.Block.Column(key)
			if i < 0 {
				continue
			}
			field, val := row.Block.Columns[i], row.Cells[i]
			if field.Private && v.plan.Public {
				val = form.Value{}
			}
			b.WriteString(`<div class="at-` + key)
			if val.Text == "" {
				b.WriteString(" unfilled")
			}
			b.WriteString(`"><b>` + html.EscapeString(cmp.Or(cardTitles[[2]string{style.number, key}], field.Name())) + "</b> ")
			v.value(b, field, val)
			b.WriteString("</div>")
		}
		b.WriteString("</div>")
	}
}

// cardBack writes the latest places of a resource, and leaves the other boxes to be filled in by hand.
func cardBack(b *strings.Builder, card *form.Row, moves []*form.Row) {
	const boxes = 4
	if last := len(moves) - 1; last < 0 || moves[last].Text("location") != card.Text("location") || moves[last].Text("status") != card.Text("status") {
		moves = append(slices.Clone(moves), card)
	}
	moves = moves[max(0, len(moves)-boxes):]
	for i := range boxes {
		move := &form.Row{Block: &form.Block{}}
		if i < len(moves) {
			move = moves[i]
		}
		status := move.Text("status")
		b.WriteString(`<div class="stay`)
		if status+move.Text("location") == "" {
			b.WriteString(" paper-only")
		}
		b.WriteString(`"><div class="card-line"><div class="at-location"><b>Incident Location</b> `)
		plainText(b, move.Text("location"))
		b.WriteString(`</div><div><b>Time</b> `)
		plainText(b, move.Text("time"))
		b.WriteString(`</div></div><div class="card-line"><div class="at-status"><b>Status</b>`)
		chosen, more := cardStatus.Chosen(status)
		for i, option := range cardStatus.Options {
			// "O/S Mech, flat tire" checks O/S Mech. The last option, ETR, is a time and not a status.
			begins := more && i < len(chosen)-1 && strings.HasPrefix(value.HeadingKey(status), value.HeadingKey(option))
			checkbox(b, option, chosen[i] || begins)
		}
		b.WriteString(`</div></div><div class="card-line">`)
		if more {
			b.WriteString(`<div class="at-notes"><b>Notes</b> `)
			plainText(b, status)
		} else {
			b.WriteString(`<div class="at-notes unfilled"><b>Notes</b> `)
		}
		b.WriteString("</div></div></div>")
	}
}

// cardFoot ends a face. It names the color, in case the card is printed in black and white.
func (v *formView) cardFoot(b *strings.Builder, style cardStyle) {
	b.WriteString(`<div class="card-line paper-only"><div><b>Prepared by</b> `)
	plainText(b, v.form.Get("prepared_by").Text)
	b.WriteString(`</div><div><b>Date/Time</b> `)
	plainText(b, v.form.Get("prepared_at").Text)
	b.WriteString(`</div></div><div class="card-name">ICS ` + style.number + " " + style.name + " (" + style.color + ")</div></div></div>")
}

// headerCard returns the label of a unit's column in the rack.
func (v *formView) headerCard(unit string) template.HTML {
	var b strings.Builder
	b.WriteString(`<div class="t-card header paper-only ` + headerCard.class() + `"><div class="face"><div class="card-head">`)
	plainText(&b, unit)
	b.WriteString(`</div><div class="card-body"><div class="ruled"></div>`)
	v.cardFoot(&b, headerCard)
	b.WriteString("</div>")
	return template.HTML(b.String())
}

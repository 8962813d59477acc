package table

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"iap/internal/diag"
	"iap/internal/value"
)

// mostAlike bounds the reports of one kind from one file.
const mostAlike = 20

// table turns the records under a header into rows.
type table struct {
	*grid
	*matcher
	d *diag.List

	header   header
	from     []int // for each wanted column, the field that fills it, or -1
	widths   []int // for each wanted column, the field with its N or W, or -1
	leftmost int
	used     []bool // by field: printed, or already noted as left out

	leftOut    []leftOut
	leftOutPos diag.Pos
	reports    int
}

func readTable(g *grid, m *matcher, d *diag.List) []Row {
	h := m.findHeader(g.records)
	if h.score == 0 {
		noHeader(g.pos(&g.records[0], field{}), m, g.records, d)
		return nil
	}
	isCHIRP := h.chirp
	if isCHIRP {
		convertCHIRP(g, h.first, d)
		h = m.headerAt(g.records[:h.first+1], h.first)
	}
	t := table{grid: g, matcher: m, d: d}
	t.use(h)
	t.layouts[0].CHIRP = isCHIRP
	t.checkTitles()
	rows := make([]Row, 0, len(g.records)-h.last-1)
	cells := make([]Cell, cap(rows)*len(m.Columns))
	var hidden []*record
	for i := h.last + 1; i < len(g.records); i++ {
		r := &g.records[i]
		if t.repeatsHeader(r) {
			continue
		}
		if t.startsAnother(i) {
			i = t.header.last
			continue
		}
		if row, ok := t.row(r, cells[:len(m.Columns):len(m.Columns)]); ok {
			rows, cells = append(rows, row), cells[len(m.Columns):]
			t.checkFormText(r)
			if r.hidden {
				hidden = append(hidden, r)
			}
		}
	}
	t.reportLeftOut()
	if len(hidden) > 0 {
		d.Warn(g.pos(hidden[0], field{}), diag.HiddenRow, "the plan includes "+diag.Plural(len(hidden), "row")+" that the workbook hides or filters out, starting here",
			"unhide the rows or clear the filter, and delete any that must not print")
	}
	return rows
}

func noHeader(at diag.Pos, m *matcher, records []record, d *diag.List) {
	d.Error(at, diag.NoHeader, "no row has this table's column headings", cmp.Or(m.otherTableHint(records),
		"put a row of headings above the data, as the form prints them or from these: "+strings.Join(m.keys(), ", ")))
}

// use makes h the header for the rows that follow.
func (t *table) use(h header) {
	t.header, t.used = h, make([]bool, len(h.headings))
	t.from, t.widths = slices.Repeat([]int{-1}, len(t.Columns)), slices.Repeat([]int{-1}, len(t.Columns))
	t.leftmost = slices.IndexFunc(h.headings, func(c heading) bool { return c.text != "" })
	for j, c := range h.headings {
		if c.column < 0 {
			continue
		}
		if first := t.from[c.column]; first >= 0 {
			t.contest(first, j)
		} else {
			t.from[c.column], t.used[j] = j, true
		}
	}
	t.joinWidths()
	t.noteLayout()
}

// contest settles two headings for one column. The better one fills it, and the other is surplus,
// as "Notes" is beside "Remarks". Where a wrong choice would mislead a crew, there is no choosing.
func (t *table) contest(first, second int) {
	a, b := t.header.headings[first], t.header.headings[second]
	column := t.Columns[a.column]
	lead := t.rank(a) - t.rank(b)
	vital := column.Kind == Frequency || column.Kind == Tone
	switch {
	case vital && a.fit > vague && b.fit > vague, lead == 0 && (vital || a.column == 0 || a.fit == vague):
		t.used[second] = true
		t.d.Error(t.pos(&t.records[b.row], b.field), diag.DuplicateColumn,
			fmt.Sprintf("columns %s (%s) and %s (%s) are both %s", letter(first), quote(a.text), letter(second), quote(b.text), column.Key),
			"correct one of the headings, or put both in one column")
	case lead < 0:
		t.from[a.column], t.used[second], t.used[first] = second, true, false
	}
}

// joinWidths gives each "N/W" to the frequency that it names, or else to the one before it.
func (t *table) joinWidths() {
	frequency := -1
	for j, c := range t.header.headings {
		if c.column >= 0 && t.Columns[c.column].Kind == Frequency {
			frequency = c.column
		}
		if c.column != bandwidth {
			continue
		}
		to := frequency
		if side := value.HeadingKey(c.text)[:2]; side == "rx" || side == "tx" {
			to = t.column(side)
		}
		if to >= 0 && t.widths[to] < 0 {
			t.widths[to], t.used[j] = j, true
		}
	}
}

func startsWithDigit(s string) bool { return s != "" && '0' <= s[0] && s[0] <= '9' }

// repeatsHeader spots the header again at the top of a later page.
func (t *table) repeatsHeader(r *record) bool {
	same := func(a, b field) bool { return strings.EqualFold(a.text, b.text) }
	return slices.EqualFunc(r.fields, t.records[t.header.first].fields, same) || slices.EqualFunc(r.fields, t.records[t.header.last].fields, same)
}

// startsAnother spots a different header at record i, as when a second list is pasted below, and switches to it.
func (t *table) startsAnother(i int) bool {
	r, known, unknown := &t.records[i], 0, 0
	if slices.ContainsFunc(r.fields, func(f field) bool { return startsWithDigit(withoutNumber(f.text)) }) {
		return false
	}
	for _, f := range r.fields {
		if t.matchExactly(f.text).fit == exact {
			known++
		} else if f.text != "" {
			unknown++
		}
	}
	if known == 0 {
		return false
	}
	h := t.headerAt(t.records, i)
	if h.score < 2 || h.score*4 < (known+unknown)*3 || h.score*2 <= t.header.score {
		return false
	}
	t.use(h)
	return true
}

// row fills cells from r. It reports false if nothing in r is printed.
func (t *table) row(r *record, cells []Cell) (Row, bool) {
	filled := 0
	for j, f := range r.fields {
		if f.text == "" {
			continue
		}
		if filled++; j >= len(t.used) || !t.used[j] {
			t.leaveOut(r, j)
		}
	}
	printed := false
	for i, j := range t.from {
		f := r.at(j)
		cells[i] = Cell{Text: f.textFor(t.Columns[i].Kind), Pos: t.cellPos(r, j), Date: f.extra != nil && f.extra.local}
		if f.text == "" {
			continue
		}
		printed = true
		if width := r.at(t.widths[i]).text; width != "" && !strings.EqualFold(width, value.ParseFrequency(cells[i].Text).Width) {
			cells[i].Text += " " + width
		}
		t.checkFormula(f, cells[i].Pos)
	}
	lone := filled == 1 && len(t.header.headings) > t.leftmost+1 && strings.Trim(r.at(t.leftmost).text, "0123456789.") != ""
	return Row{Pos: t.pos(r, field{}), Cells: cells, Lone: lone}, printed
}

// textFor returns what a column of the kind reads in the field.
func (f field) textFor(kind Kind) string {
	switch {
	case f.extra == nil, kind == Text:
		return f.text
	case kind == Time:
		return cmp.Or(f.extra.date, f.text)
	}
	return cmp.Or(f.extra.exact, f.text)
}

func (t *table) checkFormula(f field, at diag.Pos) {
	switch {
	case t.reports == mostAlike:
	case f.extra != nil && f.extra.unanswered:
		t.reports++
		t.d.Error(at, diag.BadFormula, "the workbook holds no result for this formula", "open the workbook in Excel and save it, or type the value")
	case f.text[0] == '#' && slices.Contains(errorValues, f.text):
		t.reports++
		t.d.Warn(at, diag.BadFormula, "this cell's formula has failed, and "+f.text+" is what prints", "correct the formula, or type the value")
	}
}

var errorValues = []string{"#N/A", "#REF!", "#VALUE!", "#NAME?", "#DIV/0!", "#NUM!", "#NULL!", "#SPILL!", "#CALC!", "#ERROR!"}

// letter returns a spreadsheet program's name for field j.
func letter(j int) string {
	name, err := excelize.ColumnNumberToName(j + 1)
	if err != nil {
		return strconv.Itoa(j + 1)
	}
	return name
}

// quote quotes a heading on one line, cut short if it is long.
func quote(heading string) string {
	return fmt.Sprintf("%.80q", strings.Join(strings.Fields(heading), " "))
}

package edit

import (
	"slices"
	"strings"

	"iap/internal/diag"
	"iap/internal/source/keys"
	"iap/internal/source/toml"
)

// Cell is a column's key and its text.
type Cell struct{ Key, Text string }

// Row is some of a row's cells, in the order in which new ones are written.
type Row []Cell

func (r Row) cleaned() Row {
	clean := slices.Clone(r)
	for i := range clean {
		clean[i].Text = Clean(clean[i].Text)
	}
	return clean
}

// Place is a gap between rows: the one before or after Row. In a table with no rows, Row is zero.
type Place struct {
	Row   diag.Pos
	After bool
}

// Table changes the rows of one table. A row is named by the position that its reader gave it.
type Table interface {
	// Set changes cells of a row, adding the keys or columns that are missing. Empty text clears a cell.
	Set(row diag.Pos, cells Row) error
	Insert(at Place, rows []Row) error
	Move(row diag.Pos, to Place) error
	Delete(row diag.Pos) error
}

// Table returns the TOML table with a key. A row that is only a string fills the column named first.
func (f *File) Table(key, first string) Table { return tomlTable{f, key, first} }

type tomlTable struct {
	*File
	key, first string
}

// row returns the table's node, and the node and index of the row that starts at a position.
func (t tomlTable) row(at diag.Pos) (table, row *toml.Node, index int, err error) {
	table, err = t.Get(t.key)
	if err != nil {
		return nil, nil, 0, err
	}
	if table != nil {
		for i, item := range keys.Items(table) {
			if item.Pos.Start == at.Start && (item.IsInline() || t.text[at.Start] == '[') {
				return table, item, i, nil
			}
		}
	}
	return nil, nil, 0, &Refusal{at, "this row is written in a way that cannot be changed here", "change it in the file itself"}
}

func (t tomlTable) Set(at diag.Pos, cells Row) error {
	for _, cell := range cells.cleaned() {
		// A change inside a row never moves the row's start.
		_, row, _, err := t.row(at)
		if err != nil {
			return err
		}
		t.setCell(row, cell)
	}
	return nil
}

func (t tomlTable) setCell(row *toml.Node, cell Cell) {
	old := row
	if row.Kind == toml.Table {
		old = find(row, cell.Key)
	} else if cell.Key != t.first {
		old = nil
	}
	if old != nil {
		t.Replace(old.Pos, t.literal(cell.Text, t.typed(old), false))
		return
	}
	if cell.Text == "" {
		return
	}
	entry := t.entries(Row{cell})[0]
	s := spanOf(row.Pos)
	switch {
	case row.Kind != toml.Table:
		t.apply(t.insert(s.start, "{ "+t.entry(t.first, "")), t.insert(s.end, ", "+entry+" }"))
	case !row.IsInline():
		t.apply(t.linesBeside(s, true, t.encode(t.indent(s.end)+entry)))
	case len(row.Items) == 0:
		t.apply(t.insert(s.start+1, " "+entry+" "))
	default:
		t.apply(t.insert(int(row.Items[len(row.Items)-1].Pos.End), ", "+entry))
	}
}

func (t tomlTable) Insert(at Place, rows []Row) error {
	table, err := t.Get(t.key)
	if err != nil {
		return err
	}
	if at.Row.File == nil {
		if table == nil || len(keys.Items(table)) == 0 {
			return t.start(table, rows)
		}
		// The rows that are there have no text, so the form's reader passed over them.
		items := keys.Items(table)
		at = Place{items[len(items)-1].Pos, true}
	}
	table, neighbor, index, err := t.row(at.Row)
	if err != nil {
		return err
	}
	if table.Kind != toml.Array {
		table, err = t.makeList(table)
		if err != nil {
			return err
		}
		neighbor = table.Items[index]
	}
	var items []string
	for _, row := range rows {
		items = append(items, t.rowLike(neighbor, row.cleaned()))
	}
	if neighbor.IsInline() {
		t.apply(t.itemsBeside(spanOf(neighbor.Pos), at.After, t.encodeAll(items))...)
	} else {
		t.apply(t.sectionBeside(spanOf(neighbor.Pos), at.After, t.encode(strings.Join(items, "\n\n"))))
	}
	return nil
}

// start writes the first rows of a table that is missing or is an empty list.
func (t tomlTable) start(table *toml.Node, rows []Row) error {
	var lines strings.Builder
	for _, row := range rows {
		lines.WriteString("  " + t.inlineTable(row.cleaned()) + ",\n")
	}
	if table == nil {
		return t.SetLiteral(t.key, "[\n"+lines.String()+"]", "")
	}
	closing := int(table.Pos.End) - 1
	if t.startsLine(closing) {
		t.apply(t.insert(t.startOfLine(closing), lines.String()))
	} else {
		t.apply(t.insert(closing, "\n"+lines.String()))
	}
	return nil
}

// makeList puts brackets around a table's only row, so that others can join it.
func (t tomlTable) makeList(row *toml.Node) (*toml.Node, error) {
	s := spanOf(row.Pos)
	if !row.IsInline() {
		s = t.header(row)
	}
	t.apply(t.insert(s.start, "["), t.insert(s.end, "]"))
	return t.Get(t.key)
}

// rowLike writes a row in the style of its neighbor: a string, an inline table or a [[section]].
func (t tomlTable) rowLike(neighbor *toml.Node, row Row) string {
	switch {
	case !neighbor.IsInline():
		header := t.header(neighbor)
		lines := slices.Insert(t.entries(row), 0, t.text[t.startOfLine(header.start):header.end])
		return strings.Join(lines, "\n"+t.indent(int(neighbor.Pos.End)))
	case neighbor.Kind != toml.Table && len(row) == 1 && row[0].Key == t.first:
		return t.quote(row[0].Text)
	}
	return t.inlineTable(row)
}

// sectionBeside adds the lines of a [[section]], with an empty line between it and its neighbor.
func (t tomlTable) sectionBeside(neighbor span, after bool, lines []byte) splice {
	if after {
		return t.linesBeside(neighbor, true, slices.Concat(t.encode("\n"), lines))
	}
	return t.linesBeside(neighbor, false, slices.Concat(lines, t.encode("\n")))
}

// withGap widens a section to take in the empty line above it, if there is one.
func (t tomlTable) withGap(section span) span {
	if start := t.startOfLine(section.start); strings.HasSuffix(t.text[:start], "\n\n") {
		section.start = start - 1
	}
	return section
}

func (t tomlTable) Move(at diag.Pos, to Place) error {
	_, row, _, err := t.row(at)
	if err != nil {
		return err
	}
	from, neighbor := spanOf(row.Pos), spanOf(to.Row)
	if row.IsInline() {
		t.apply(t.moveItem(from, neighbor, to.After)...)
	} else {
		t.apply(t.sectionBeside(neighbor, to.After, t.stored(t.lines(from))), t.removeLines(t.withGap(from)))
	}
	return nil
}

func (t tomlTable) Delete(at diag.Pos) error {
	table, row, _, err := t.row(at)
	switch {
	case err != nil:
		return err
	case !row.IsInline():
		statements := t.statements(row)
		if gap := t.withGap(spanOf(row.Pos)).start; gap != int(row.Pos.Start) {
			statements = append(statements, span{gap, gap})
		}
		t.removeStatements(statements)
	case table == row:
		t.Replace(row.Pos, "[]")
	default:
		t.apply(t.removeItem(spanOf(row.Pos))...)
	}
	return nil
}

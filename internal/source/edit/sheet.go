package edit

import (
	"maps"
	"path"
	"regexp"
	"slices"
	"strings"

	"iap/internal/diag"
	"iap/internal/source/table"
)

// Sheet returns the table of a CSV or TSV file, given the layout and rows that its reader found.
// The layout is zero for an empty file.
func (f *File) Sheet(layout table.Layout, rows []diag.Pos) Table {
	s := &sheet{File: f, separator: layout.Separator, header: spanOf(layout.Header), columns: map[string]int{}}
	maps.Copy(s.columns, layout.Fields)
	if s.separator == 0 {
		s.separator = ','
		if strings.EqualFold(path.Ext(f.name), ".tsv") {
			s.separator = '\t'
		}
	}
	for _, row := range rows {
		s.rows = append(s.rows, spanOf(row))
	}
	return s
}

type sheet struct {
	*File
	separator byte
	header    span
	rows      []span
	// columns gives the index of each column's field.
	columns map[string]int
}

// fields returns the span of each field of a record.
func (s *sheet) fields(record span) []span {
	var spans []span
	for _, field := range table.Fields(s.text[record.start:record.end], s.separator) {
		start := record.start + field[0]
		// Spaces that line up the columns are not part of the value.
		spans = append(spans, span{start, start + len(strings.TrimRight(s.text[start:record.start+field[1]], " "))})
	}
	return spans
}

// addColumns gives a heading to each column that the rows fill and the file lacks. It returns by how much
// that moves the records.
func (s *sheet) addColumns(rows ...Row) int {
	var missing []string
	for _, cell := range slices.Concat(rows...) {
		if _, ok := s.columns[cell.Key]; !ok && cell.Text != "" && !slices.Contains(missing, cell.Key) {
			missing = append(missing, cell.Key)
		}
	}
	if missing == nil {
		return 0
	}
	// A new column goes beyond every cell, so that no stray text gains a heading.
	next := 0
	for _, record := range append([]span{s.header}, s.rows...) {
		if record.start < record.end {
			next = max(next, len(s.fields(record)))
		}
	}
	length := len(s.text)
	for i, key := range missing {
		s.columns[key] = next + i
		s.header = s.setField(s.header, next+i, key)
	}
	return len(s.text) - length
}

// setField changes field j of a record, and returns the record's new span.
func (s *sheet) setField(record span, j int, text string) span {
	length := len(s.text)
	fields := s.fields(record)
	switch {
	case j < len(fields):
		s.apply(s.replace(fields[j], s.cell(text, s.text[fields[j].start:fields[j].end])))
	case text != "":
		padding := strings.Repeat(string(rune(s.separator)), j+1-len(fields))
		s.apply(s.insert(record.end, padding+s.cell(text, "")))
	}
	return span{record.start, record.end + len(s.text) - length}
}

var plainNumber = regexp.MustCompile(`^[-+]?[0-9]*\.?[0-9]+$`)

// cell writes a field, quoted as the one that it replaces is.
func (s *sheet) cell(text, old string) string {
	needsQuotes := strings.ContainsAny(text, "\"\n"+string(rune(s.separator)))
	switch {
	case text == "" && strings.HasPrefix(old, `"`):
		return `""`
	case text == "":
		return ""
	case strings.HasPrefix(old, `="`) && !needsQuotes && len(text) <= 255:
		return `="` + text + `"` // This keeps Excel from dropping a leading zero.
	case strings.ContainsAny(text[:1], "=+-@") && !plainNumber.MatchString(text):
		// Excel would run the text as a formula. After a space it is text, and the space is not read.
		text = " " + text
	case !needsQuotes && !strings.HasPrefix(old, `"`) && !strings.ContainsAny(text[:1], "<>"):
		return text // Unquoted, a row that starts with < or > could pass for one of git's conflict markers.
	}
	return `"` + strings.ReplaceAll(text, `"`, `""`) + `"`
}

func (s *sheet) Set(row diag.Pos, cells Row) error {
	cells = cells.cleaned()
	moved := s.addColumns(cells)
	record := span{int(row.Start) + moved, int(row.End) + moved}
	for _, cell := range cells {
		if j, ok := s.columns[cell.Key]; ok {
			record = s.setField(record, j, cell.Text)
		}
	}
	return nil
}

func (s *sheet) Insert(at Place, rows []Row) error {
	moved := s.addColumns(rows...)
	neighbor := span{int(at.Row.Start) + moved, int(at.Row.End) + moved}
	if at.Row.File == nil {
		neighbor = s.header
		at.After = true
	}
	// A file that quotes every heading quotes every cell.
	headings := s.fields(s.header)
	style := `"`
	if slices.ContainsFunc(headings, func(h span) bool { return !strings.HasPrefix(s.text[h.start:h.end], `"`) }) {
		style = ""
	}
	width := max(len(headings), slices.Max(slices.Collect(maps.Values(s.columns)))+1)
	var lines []string
	for _, row := range rows {
		fields := slices.Repeat([]string{s.cell("", style)}, width)
		for _, cell := range row.cleaned() {
			if j, ok := s.columns[cell.Key]; ok {
				fields[j] = s.cell(cell.Text, style)
			}
		}
		lines = append(lines, strings.Join(fields, string(rune(s.separator))))
	}
	s.apply(s.linesBeside(neighbor, at.After, s.encode(strings.Join(lines, "\n"))))
	return nil
}

func (s *sheet) Move(row diag.Pos, to Place) error {
	s.apply(s.linesBeside(spanOf(to.Row), to.After, s.stored(spanOf(row))), s.removeLines(spanOf(row)))
	return nil
}

func (s *sheet) Delete(row diag.Pos) error {
	s.apply(s.removeLines(spanOf(row)))
	return nil
}

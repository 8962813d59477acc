package table

import (
	"strings"

	"iap/internal/diag"
	"iap/internal/source"
)

// readDelimited reads a CSV or TSV file. The separator is the one under which the headings make most sense.
func readDelimited(name string, data []byte, m *matcher, d *diag.List) *grid {
	text, file := source.Text(name, data, d)
	first, rest, _ := strings.Cut(text, "\n")
	separators := ",;\t|"
	first = strings.TrimPrefix(first, `"`)
	if len(first) > 4 && strings.EqualFold(first[:4], "sep=") {
		separators = first[4:5]
		text = rest // Excel hides this line and does not count it as a row
	}
	separator := separators[0]
	best := 0
	for _, candidate := range []byte(separators) {
		if strings.IndexByte(text, candidate) < 0 {
			continue
		}
		trial := splitter{text: text, separator: candidate}
		records := trial.split(headerRows)
		h := m.findHeader(records)
		if score := max(h.score, len(m.sectionTitles(records))); score > best {
			separator = candidate
			best = score
		}
		if h.certain {
			break
		}
	}
	return splitFile(file, text, separator, d)
}

// splitFile cuts text, which is the end of the file, into a grid. It returns nil if there are too many rows.
func splitFile(file *diag.File, text string, separator byte, d *diag.List) *grid {
	s := splitter{text: text, separator: separator, offset: len(file.Text) - len(text)}
	g := newGrid(file.Path)
	g.separator = separator
	g.file.Text, g.file.Stored = file.Text, file.Stored
	g.records = s.split(source.MaxRows + headerRows)
	if s.text != "" || len(g.records) > source.MaxRows+1 {
		tooManyRows(file.Path, d)
		return nil
	}
	for _, at := range s.unclosed {
		at.File = g.file
		d.Error(at, diag.UnclosedQuote, `this cell starts with a " that is not closed at the cell's end`,
			`put " at the end of the cell too, and write a " within it as ""`)
	}
	return g
}

// splitter cuts text into records. Unlike encoding/csv it counts empty rows, as Excel does, and it carries on
// after an unclosed quote without swallowing the rows below.
type splitter struct {
	text      string // what is left
	offset    int    // of text, in the file
	separator byte
	row       int32
	width     int // of the widest record so far
	unclosed  []diag.Pos
}

// split returns the next filled records, up to most.
func (s *splitter) split(most int) []record {
	records := make([]record, 0, min(most, strings.Count(s.text, "\n")+1))
	var fields []field // the records share blocks of fields
	for s.text != "" && len(records) < most {
		if cap(fields)-len(fields) <= s.width {
			fields = make([]field, 0, 512+s.width)
		}
		fields = fields[len(fields):]
		s.row++
		var at, used int
		for more := true; more; at++ {
			var f field
			f, at = s.field(at)
			f.column = int32(len(fields) + 1)
			fields = append(fields, f)
			if f.text != "" {
				used = len(fields)
			}
			more = at < len(s.text) && s.text[at] != '\n'
		}
		if used > 0 {
			records = append(records, record{number: s.row, start: int32(s.offset), text: s.text[:at-1],
				fields: fields[:used:used], blanks: fields[used:]})
			s.width = max(s.width, used)
		}
		s.offset += at
		s.text = s.text[min(at, len(s.text)):]
	}
	return records
}

// field reads the field at offset start, and returns the offset of the separator or line end after it.
func (s *splitter) field(start int) (field, int) {
	start = s.skipSpaces(start)
	if start < len(s.text) && s.text[start] == '"' {
		if f, end, ok := s.quoted(start); ok {
			return f, end
		}
	}
	end := start
	for end < len(s.text) && s.text[end] != s.separator && s.text[end] != '\n' {
		end++
	}
	return field{text: cellText(s.text[start:end]), col: int32(start + 1), size: int32(end - start)}, end
}

func (s *splitter) skipSpaces(at int) int {
	for at < len(s.text) && s.text[at] == ' ' && s.separator != ' ' {
		at++
	}
	return at
}

// quoted reads a field in quotes. If it reports false, the quote at start is to be read as text.
func (s *splitter) quoted(start int) (f field, end int, ok bool) {
	closing := start + 1
	for ; closing < len(s.text); closing++ {
		if s.text[closing] == '"' {
			if !strings.HasPrefix(s.text[closing:], `""`) {
				break
			}
			closing++
		}
	}
	inner := s.text[start+1 : closing]
	if closing < len(s.text) {
		end = s.skipSpaces(closing + 1)
		if (end == len(s.text) || s.text[end] == s.separator || s.text[end] == '\n') && !s.swallowsRow(start, inner) {
			text := cellText(strings.ReplaceAll(inner, `""`, `"`))
			return field{text: text, col: int32(start + 1), size: int32(closing + 1 - start)}, end, true
		}
		if strings.IndexByte(inner, s.separator) < 0 && !strings.Contains(inner, "\n") {
			return f, 0, false // "Big" Creek
		}
	}
	if len(s.unclosed) < mostAlike {
		s.unclosed = append(s.unclosed, diag.Pos{Line: s.row, Col: int32(start + 1), Len: 1})
	}
	return f, 0, false
}

// swallowsRow reports whether a quote was closed only by chance, by an inch mark or a ditto mark further down.
// Then its own line and the next are each as wide as a whole row.
func (s *splitter) swallowsRow(start int, inner string) bool {
	first, _, spans := strings.Cut(inner, "\n")
	if !spans || s.width < 3 {
		return false
	}
	next, _, _ := strings.Cut(s.text[start+len(first)+2:], "\n")
	separator := string(rune(s.separator))
	within := next[:min(len(next), len(inner)-len(first)-1)]
	// In prose a comma has a space after it.
	return strings.Count(s.text[:start+1+len(first)], separator) >= s.width-1 &&
		strings.Count(within, separator)-strings.Count(within, separator+" ") >= max(2, s.width/2) &&
		strings.Count(next, separator) == s.width-1
}

// cellText trims a field, and unwraps ="0600", which is how other programs keep Excel from dropping a zero.
func cellText(text string) string {
	text = strings.TrimSpace(text)
	if len(text) > 2 && text[0] == '=' && text[1] == '"' && strings.IndexByte(text[2:], '"') == len(text)-3 {
		return strings.TrimSpace(text[2 : len(text)-1])
	}
	return text
}

package fema

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"iap/internal/pdf"
	"iap/internal/value"
)

// A sheet is a page that is being read as one form.
type sheet struct {
	*Form
	fields []pdf.Field
	units  []string
	// byName finds the indexes of the fields with a name, and byStem of those with that name and any suffix.
	byName, byStem map[string][]int
	// asked holds the index of every field that the layout knows.
	asked map[int]bool
	// why gives the reason for a field that the layout knows and cannot place.
	why map[pdf.Field]string
}

var (
	// Programs that join PDFs add a copySuffix to keep the names apart.
	copySuffix = regexp.MustCompile(`[+#]\d+$`)
	// FEMA cut its forms from one booklet, so the names that they share have a bookletSuffix.
	bookletSuffix = regexp.MustCompile(`_\d+$`)
)

func newSheet(id string, fields []pdf.Field, units []string) *sheet {
	s := &sheet{Form: &Form{ID: id}, fields: fields, units: units,
		byName: map[string][]int{}, byStem: map[string][]int{}, asked: map[int]bool{}, why: map[pdf.Field]string{}}
	for i, f := range fields {
		if f.Kind != pdf.Note {
			name := value.OneLine(copySuffix.ReplaceAllString(f.Name, ""))
			stem := bookletSuffix.ReplaceAllString(name, "")
			s.byName[name] = append(s.byName[name], i)
			s.byStem[stem] = append(s.byStem[stem], i)
		}
	}
	return s
}

// field returns the field with a name, which is a format for fmt.Sprintf.
func (s *sheet) field(name string, args ...any) Entry {
	return s.firstFilled(s.byName[fmt.Sprintf(name, args...)])
}

// shared returns a field that several forms have, whatever its suffix is on this one.
func (s *sheet) shared(stem string) Entry { return s.firstFilled(s.byStem[stem]) }

func (s *sheet) firstFilled(indexes []int) Entry {
	var e Entry
	for _, i := range indexes {
		s.asked[i] = true
		if f := s.fields[i]; f.Text != "" && !f.Hidden && e.From == nil {
			e = Entry{Text: f.Text, From: []pdf.Field{f}}
		}
	}
	return e
}

// as returns the entry for a key or column.
func (e Entry) as(key string) Entry {
	e.Key = key
	return e
}

// saying returns the entry with other text, unless it is empty.
func (e Entry) saying(text string) Entry {
	if e.Text != "" {
		e.Text = text
	}
	return e
}

// constant returns text that the form prints, such as the position beside a name.
func constant(text string) Entry { return Entry{Text: text} }

func (s *sheet) value(key string, e Entry) {
	if e.Text != "" {
		s.Values = append(s.Values, e.as(key))
	}
}

func (s *sheet) prose(key string, e Entry) {
	if e.Text != "" {
		s.Prose = append(s.Prose, e.saying(markdown(e.Text)).as(key))
	}
}

// row adds a row to a table, if any of its cells came from a filled field.
func (s *sheet) row(table string, cells ...Entry) {
	cells = slices.DeleteFunc(cells, func(e Entry) bool { return e.Text == "" })
	if slices.ContainsFunc(cells, func(e Entry) bool { return e.From != nil }) {
		s.Rows = append(s.Rows, Row{table, cells})
	}
}

// leave gives the reason why some fields are not placed.
func (s *sheet) leave(why string, entries ...Entry) {
	for _, e := range entries {
		for _, f := range e.From {
			s.why[f] = why
		}
	}
}

func (s *sheet) doubt(hint, format string, args ...any) {
	s.Doubts = append(s.Doubts, Doubt{fmt.Sprintf(format, args...), hint})
}

// yesNo reads a pair of checkboxes as one answer.
func (s *sheet) yesNo(yes, no Entry) Entry {
	switch {
	case yes.Text != "" && no.Text != "":
		s.leave("both Yes and No are checked", yes, no)
		return Entry{}
	case yes.Text != "":
		return yes.saying("yes")
	}
	return no.saying("no")
}

// joined makes one entry of those that are filled.
func joined(separator string, entries ...Entry) Entry {
	var texts []string
	var from []pdf.Field
	for _, e := range entries {
		if e.Text != "" {
			texts = append(texts, e.Text)
			from = append(from, e.From...)
		}
	}
	return Entry{Text: strings.Join(texts, separator), From: from}
}

// heading reads the fields that every form has.
func (s *sheet) heading() {
	s.Incident = s.shared("1 Incident Name")
	s.Period = [4]Entry{s.shared("Date From"), s.shared("Time From"), s.shared("Date To"), s.shared("Time To")}
	s.leave("iap numbers the pages itself", s.shared("IAP Page"))
	s.shared("Signature")
}

// preparedBy reads the foot of the form. name is the stem of the field for the preparer's name.
func (s *sheet) preparedBy(name string) {
	s.value("prepared_by", s.shared(name))
	s.value("prepared_title", s.shared("PositionTitle"))
	s.value("prepared_at", s.shared("DateTime"))
}

// listLeft lists every filled field that is in no entry, so that nothing is dropped in silence.
func (s *sheet) listLeft() {
	done := map[pdf.Field]bool{}
	for _, e := range s.entries() {
		for _, f := range e.From {
			done[f] = true
		}
	}
	for _, f := range s.fields {
		if f.Text == "" || done[f] {
			continue
		}
		done[f] = true
		why := s.why[f]
		switch {
		case why != "":
		case f.Hidden:
			why = "the PDF hides it"
		case f.Kind == pdf.Note:
			why = "it was added on top of the form, not typed in a field"
		case f.Kind == pdf.Signature:
			why = "the printed plan is signed in ink"
		case s.ID == "":
			why = "the page is not a form that can be imported"
		default:
			why = "the form has no place for it"
		}
		s.Left = append(s.Left, Left{f, why})
	}
}

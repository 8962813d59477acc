// Package fema reads FEMA's fillable ICS forms. It knows a form by the names of its fields, and
// returns what was typed under the keys of the plan's own forms.
package fema

import (
	"slices"

	"iap/internal/pdf"
)

// A Form is one page of a PDF that has form fields.
type Form struct {
	// ID is the form's number, or "" if the page is none of the forms that can be read.
	ID   string
	Page int
	// Unit is the unit that a 204 is for. Its Text is "" if the form does not say.
	Unit Entry
	// Incident and Period are the form's heading. Period has the start's date and time, then the end's.
	Incident Entry
	Period   [4]Entry
	// Values are single keys, and Prose is blocks of Markdown.
	Values, Prose []Entry
	Rows          []Row
	// Left lists the filled fields that are in no Entry.
	Left []Left
	// Doubts are the places where a field could mean two things.
	Doubts []Doubt
}

// An Entry is the value for one key or column, and the fields that it came from.
type Entry struct {
	Key, Text string
	From      []pdf.Field
}

// A Row is a row of one of the form's tables. It has only the cells that are filled.
type Row struct {
	Table string
	Cells []Entry
}

// Left is a filled field that has no place in the plan. Why completes "because ...".
type Left struct {
	pdf.Field
	Why string
}

// A Doubt says how a field that could mean two things was read, and what to check.
type Doubt struct{ Message, Hint string }

// Filled reports whether anything on the page is filled in.
func (f *Form) Filled() bool { return len(f.Left) > 0 || len(f.entries()) > 0 }

// entries returns everything that was read from a field.
func (f *Form) entries() []Entry {
	all := slices.Concat([]Entry{f.Unit, f.Incident}, f.Period[:], f.Values, f.Prose)
	for _, row := range f.Rows {
		all = append(all, row.Cells...)
	}
	return slices.DeleteFunc(all, func(e Entry) bool { return len(e.From) == 0 })
}

// A layout reads the fields of one form. It must ask for every field, filled or not, because that
// is how a page is recognized.
type layout struct {
	id   string
	read func(*sheet)
}

var layouts = []layout{
	{"202", objectives}, {"203", organization}, {"204", assignment}, {"205", radioPlan},
	{"205a", contactList}, {"206", medicalPlan}, {"208", safetyMessage},
}

// IDs lists the forms that can be read.
func IDs() []string {
	var ids []string
	for _, l := range layouts {
		ids = append(ids, l.id)
	}
	return ids
}

// Read returns a Form for each page that has form fields. units are the names of the plan's
// divisions and groups, where they are known. They tell which of the two a 203 means by a bare name.
func Read(pages [][]pdf.Field, units []string) []*Form {
	var forms []*Form
	for i, fields := range pages {
		boxes := 0
		for _, f := range fields {
			if f.Kind != pdf.Note {
				boxes++
			}
		}
		if boxes == 0 {
			continue
		}
		s := recognize(fields, boxes, units)
		s.Page = i + 1
		s.listLeft()
		forms = append(forms, s.Form)
	}
	return forms
}

// recognize reads a page as the one layout that knows the most of its fields, and at least half of them.
// Other forms share a few names with these, such as "Date From".
func recognize(fields []pdf.Field, boxes int, units []string) *sheet {
	unknown := newSheet("", fields, units)
	best := unknown
	most := 0
	for _, l := range layouts {
		s := newSheet(l.id, fields, units)
		s.heading()
		l.read(s)
		switch known := len(s.asked); {
		case known > most:
			best = s
			most = known
		case known == most:
			best = unknown
		}
	}
	if 2*most < boxes {
		return unknown
	}
	return best
}

package render

import (
	"html/template"
	"slices"
	"strings"

	"iap/internal/form"
	"iap/internal/plan/diff"
	"iap/internal/source/prose"
)

// A value that changed since an earlier plan is marked in place on the screen. The space tells these
// marks from any in a team's template, in fewer bytes than a class: a period may have thousands.
const (
	openMark  = "<mark >"
	closeMark = "</mark>"
)

func (s *Pages) cellChanged(cell *form.Value) bool {
	return slices.ContainsFunc(s.Changes, func(r *diff.Report) bool { return r.Marks.Cells[cell] })
}

func (v *formView) fieldChanged(field *form.Field) bool {
	at := diff.FieldOf{Form: v.form, Key: field.Key}
	return slices.ContainsFunc(v.Changes, func(r *diff.Report) bool { return r.Marks.Fields[at] })
}

func (s *Pages) changedLines(text *prose.Text) []prose.Passage {
	var lines []prose.Passage
	for _, r := range s.Changes {
		lines = append(lines, r.Marks.Lines[text]...)
	}
	return lines
}

// markedValue writes a value, and marks it if it changed. An empty value has nothing to mark.
func (v *formView) markedValue(b *strings.Builder, field *form.Field, val form.Value, changed bool) {
	if !changed || val.Text == "" {
		v.value(b, field, val)
		return
	}
	b.WriteString(openMark)
	v.value(b, field, val)
	b.WriteString(closeMark)
}

// withoutMarks returns a page for paper, which must print the same whatever it is compared with.
func withoutMarks(page template.HTML) template.HTML {
	if !strings.Contains(string(page), openMark) {
		return page
	}
	var b strings.Builder
	b.Grow(len(page))
	for rest := string(page); rest != ""; {
		before, after, _ := strings.Cut(rest, openMark)
		marked, next, _ := strings.Cut(after, closeMark)
		b.WriteString(before)
		b.WriteString(marked)
		rest = next
	}
	return template.HTML(b.String())
}

package stored

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"

	"iap/internal/diag"
	"iap/internal/figure"
	"iap/internal/form"
	"iap/internal/plan"
	"iap/internal/plan/resolve"
	"iap/internal/source/prose"
)

// Read returns the plan that Write stored. inc has the definitions that it was resolved with, and
// readFile returns its maps and pictures by their paths. Its figures are still to be loaded.
func Read(data []byte, inc *plan.Incident, period *plan.Period, readFile func(name string) ([]byte, error)) (*plan.Plan, error) {
	var s storedPlan
	err := json.Unmarshal(bytes.TrimPrefix(data, []byte("\ufeff")), &s)
	if s.Format > format {
		return nil, fmt.Errorf("it is in format %d, which needs a newer iap", s.Format)
	}
	if err != nil {
		return nil, err
	}
	if s.Cover.Form == nil {
		return nil, errors.New("it has no cover")
	}
	r := &reader{incident: inc, period: period, readFile: readFile}
	for _, name := range s.Files {
		r.files = append(r.files, &diag.File{Path: name})
	}
	p := &plan.Plan{Incident: inc, Period: period, Cover: r.page(s.Cover)}
	for _, page := range s.Pages {
		p.Pages = append(p.Pages, r.page(page))
	}
	if r.err != nil {
		return nil, r.err
	}
	resolve.Facts(p)
	return p, nil
}

type reader struct {
	incident *plan.Incident
	period   *plan.Period
	readFile func(name string) ([]byte, error)
	files    []*diag.File
	// err is the first thing that could not be read back. A plan with a part missing is not to be shown.
	err error
}

func (r *reader) fail(format string, args ...any) {
	if r.err == nil {
		r.err = fmt.Errorf(format, args...)
	}
}

func (r *reader) pos(at place) diag.Pos {
	if at[0] < 1 || int(at[0]) > len(r.files) {
		return diag.Pos{}
	}
	return diag.Pos{File: r.files[at[0]-1], Line: at[1]}
}

func (r *reader) file(name string) figure.File {
	if name == "" {
		return figure.File{}
	}
	data, err := r.readFile(name)
	if err != nil {
		r.fail("it needs %s: %w", name, err)
	}
	return figure.File{Path: name, Data: data}
}

func (r *reader) page(s storedPage) *plan.Page {
	page := &plan.Page{Stem: s.Stem, Title: s.Title, Subject: s.Subject, Section: plan.Section(s.Section), Files: s.Files,
		Units: r.values(s.Units), Packets: s.Packets, Ignore: r.values(s.Ignore), Public: s.Public, InPlan: s.InPlan, Back: s.Back,
		Paper: figure.Paper(s.Paper), Pictures: map[string]figure.File{}}
	if s.Form == nil && (s.Figure == nil || page.Section == plan.Forms) {
		r.fail("its page %s is empty", s.Stem)
	}
	if s.Form != nil {
		page.Form = r.form(s.Form, page)
	}
	if s.Figure != nil {
		page.Figure = r.figure(s.Figure)
	}
	for name, picture := range s.Pictures {
		if picture.Pasted != nil {
			page.Pictures[name] = figure.File{Path: picture.Path, Data: picture.Pasted}
		} else {
			page.Pictures[name] = r.file(picture.Path)
		}
	}
	for _, ref := range page.Refs() {
		if ref.Image {
			ref.Data = s.Pictures[ref.Target].Pasted
		}
	}
	return page
}

func (r *reader) form(s *storedForm, page *plan.Page) *form.Form {
	def := r.incident.Forms.Def(s.ID)
	if def == nil {
		r.fail("it has a form %s, which has no definition", s.ID)
		return nil
	}
	f := form.New(def, s.Stem)
	f.Name = s.Name
	f.Pos = r.pos(s.At)
	f.Files, f.Units, f.Ignore = page.Files, page.Units, page.Ignore
	f.Final, f.Public = s.Final, s.Public
	for key, v := range s.Values {
		f.Values[key] = r.value(v)
	}
	for key, table := range s.Tables {
		if f.Tables[key] == nil {
			r.fail("its %s has a table %s, which the definition lacks", s.Stem, key)
			continue
		}
		r.table(table, f.Tables[key])
	}
	for key, text := range s.Prose {
		restored, err := prose.Restore(r.pos(text.At), text.Tokens)
		if err != nil {
			r.fail("the text of its %s %w", s.Stem, err)
			continue
		}
		f.Prose[key] = restored
	}
	for _, u := range s.Unplaced {
		f.Unplaced = append(f.Unplaced, form.Unplaced{Pos: r.pos(u.At), Text: u.Text})
	}
	return f
}

func (r *reader) table(s storedTable, table *form.Table) {
	table.Pos = r.pos(s.At)
	for _, stored := range s.Rows {
		row := table.Add(r.pos(stored.At))
		row.Heading = r.value(stored.Heading)
		row.Anchor = stored.Anchor
		for key, cell := range stored.Cells {
			if table.Block.Column(key) < 0 {
				r.fail("its table %s has a column %s, which the definition lacks", table.Block.Key, key)
			}
			if cell.At == (place{}) && !cell.Derived {
				cell.At = stored.At
			}
			row.Set(key, r.value(cell))
		}
		for _, link := range stored.UsedBy {
			if link != nil {
				row.UsedBy = append(row.UsedBy, readLink(link))
			}
		}
	}
}

func (r *reader) value(s storedValue) form.Value {
	return form.Value{Text: s.Text, Pos: r.pos(s.At), Link: readLink(s.Link), Derived: s.Derived, Partial: s.Partial}
}

func (r *reader) values(stored []storedValue) []form.Value {
	var values []form.Value
	for _, s := range stored {
		values = append(values, r.value(s))
	}
	return values
}

func readLink(s *storedLink) *form.Link {
	if s == nil {
		return nil
	}
	return &form.Link{Label: s.Label, Stem: s.Stem, Anchor: s.Anchor}
}

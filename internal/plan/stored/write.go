package stored

import (
	"bytes"
	"encoding/json"

	"iap/internal/diag"
	"iap/internal/form"
	"iap/internal/plan"
)

// Write returns a resolved plan, whose figures have been loaded, as JSON.
func Write(p *plan.Plan) ([]byte, error) {
	w := &writer{plan: p, numbers: map[string]int32{}}
	s := storedPlan{Format: format, Cover: w.page(p.Cover)}
	for _, page := range p.Pages {
		s.Pages = append(s.Pages, w.page(page))
	}
	s.Files = w.files
	var out bytes.Buffer
	encoder := json.NewEncoder(&out)
	encoder.SetEscapeHTML(false)
	err := encoder.Encode(s)
	return out.Bytes(), err
}

type writer struct {
	plan  *plan.Plan
	files []string
	// numbers gives each of files its number in a place.
	numbers map[string]int32
}

func (w *writer) place(at diag.Pos) place {
	if at.File == nil {
		return place{}
	}
	if w.numbers[at.File.Path] == 0 {
		w.files = append(w.files, at.File.Path)
		w.numbers[at.File.Path] = int32(len(w.files))
	}
	return place{w.numbers[at.File.Path], at.Line}
}

func (w *writer) page(page *plan.Page) storedPage {
	s := storedPage{Stem: page.Stem, Title: page.Title, Subject: page.Subject, Section: string(page.Section), Files: page.Files,
		Units: w.values(page.Units), Ignore: w.values(page.Ignore), Public: page.Public, InPlan: page.InPlan, Back: page.Back,
		Paper: string(page.Paper), Pictures: map[string]storedPicture{}}
	if len(page.Units) > 0 {
		s.Packets = []string{}
		for _, a := range w.plan.Assignments {
			if w.plan.InPacket(a, page) {
				s.Packets = append(s.Packets, a.Page.Stem)
			}
		}
	}
	for name, file := range page.Pictures {
		s.Pictures[name] = storedPicture{Path: file.Path}
	}
	for _, ref := range page.Refs() {
		if file, shown := page.Pictures[ref.Target]; shown && ref.Data != nil {
			s.Pictures[ref.Target] = storedPicture{Path: file.Path, Pasted: ref.Data}
		}
	}
	if page.Form != nil {
		s.Form = w.form(page.Form)
	}
	if page.Figure != nil {
		s.Figure = w.figure(page.Figure)
	}
	return s
}

func (w *writer) form(f *form.Form) *storedForm {
	s := &storedForm{ID: f.Def.ID, Stem: f.Stem, Name: f.Name, At: w.place(f.Pos), Final: f.Final, Public: f.Public,
		Values: map[string]storedValue{}, Tables: map[string]storedTable{}, Prose: map[string]storedProse{}}
	for key, v := range f.Values {
		s.Values[key] = w.value(v)
	}
	for key, table := range f.Tables {
		if table.WasTyped() || len(table.Rows) > 0 {
			s.Tables[key] = w.table(table)
		}
	}
	for key, text := range f.Prose {
		if text != nil {
			s.Prose[key] = storedProse{At: w.place(text.Pos), Tokens: text.Store()}
		}
	}
	for _, u := range f.Unplaced {
		s.Unplaced = append(s.Unplaced, storedValue{Text: u.Text, At: w.place(u.Pos)})
	}
	return s
}

func (w *writer) table(table *form.Table) storedTable {
	s := storedTable{At: w.place(table.Pos)}
	for _, row := range table.Rows {
		stored := storedRow{At: w.place(row.Pos), Anchor: row.Anchor, Cells: map[string]storedValue{}}
		if row.IsHeading() {
			stored.Heading = w.value(row.Heading)
		}
		for i, cell := range row.Cells {
			if cell.Text == "" && cell.Link == nil {
				continue
			}
			v := w.value(cell)
			if v.At == stored.At && !v.Derived {
				v.At = place{}
			}
			stored.Cells[row.Block.Columns[i].Key] = v
		}
		for _, link := range row.UsedBy {
			stored.UsedBy = append(stored.UsedBy, writeLink(link))
		}
		s.Rows = append(s.Rows, stored)
	}
	return s
}

func (w *writer) value(v form.Value) storedValue {
	return storedValue{Text: v.Text, At: w.place(v.Pos), Link: writeLink(v.Link), Derived: v.Derived, Partial: v.Partial}
}

func (w *writer) values(values []form.Value) []storedValue {
	var s []storedValue
	for _, v := range values {
		s = append(s, w.value(v))
	}
	return s
}

func writeLink(link *form.Link) *storedLink {
	if link == nil {
		return nil
	}
	return &storedLink{Label: link.Label, Stem: link.Stem, Anchor: link.Anchor}
}

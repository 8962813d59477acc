package scaffold

import (
	"fmt"
	"slices"
	"strings"

	"iap/internal/diag"
	"iap/internal/form"
	"iap/internal/plan"
	"iap/internal/plan/org"
)

// Note is something in a new period that needs fresh eyes.
type Note struct {
	// Where is a file, with a line if there is one.
	Where, What string
}

// dailyForms says what to look at in the forms that change with every period.
var dailyForms = map[string]string{
	"202": "the objectives, command emphasis and situational awareness",
	"203": "who holds each position",
	"204": "the resources, work assignments and reporting times",
	"205": "the channels and their assignments",
	"206": "the aid stations, transport, hospitals and emergency procedures",
	"208": "the safety message",
	"209": "the situation, size and counts",
	"211": "arrivals, releases and last work days",
	"215": "the work planned for this period",
	"220": "the aircraft and their missions",
	"230": "the meeting times",
}

// Review lists what needs fresh eyes in p, which is the copy once it has been written, read and resolved.
func (c *Copy) Review(p *plan.Plan) []Note {
	notes := slices.Concat(c.notes, c.shiftDifferences(p), carriedOver(p))
	for _, was := range c.from.Roster.Resources {
		if now := p.Directory.Resource(was.Name).Of; now != nil && now.Status != was.Status {
			notes = append(notes, noteAt(now.Row.Pos, "%s was %s in %s, according to a record that was not copied; give it that status here", was.Name, was.Status, c.From.Folder))
		}
	}
	return notes
}

// carriedOver lists what a plan has from an earlier period that may no longer be true.
func carriedOver(p *plan.Plan) []Note {
	var notes, typed []Note
	for _, page := range p.All() {
		if len(page.Files) == 0 {
			continue
		}
		what := dailyForms[page.ID()]
		switch {
		case page.IsWeather():
			what = "the forecast"
		case page.Section == plan.Maps:
			what = "is this map still current?"
		case page.Section != plan.Forms:
			what = "does this still apply?"
		}
		if what != "" {
			notes = append(notes, notesOn(page, what)...)
		}
		if by := page.Form.Get("prepared_by"); by.Typed() && page.Form.Def.Preparer != "" {
			typed = append(typed, noteAt(by.Pos, "prepared_by is typed as %q, which overrides the 203", by.Text))
		}
		for _, code := range page.Ignore {
			typed = append(typed, noteAt(code.Pos, "the warning %s is still silenced", code.Text))
		}
	}
	for _, a := range p.Assignments {
		typed = append(typed, overrides(p, a)...)
	}
	// The order may name a record that stayed behind, or the other shift's 204.
	for _, d := range p.Diags {
		if d.File == p.Period.File {
			typed = append(typed, Note{d.Where(), d.Message})
		}
	}
	return slices.Concat(notes, typed)
}

// notesOn points to the files that hold a page's tables and text. A form's first file may hold neither.
func notesOn(page *plan.Page, what string) []Note {
	var notes []Note
	for _, file := range page.Files {
		if blocks := blocksIn(page.Typed, file); len(blocks) > 0 {
			notes = append(notes, Note{file, "the " + strings.Join(blocks, ", ")})
		}
	}
	switch len(notes) {
	case 0:
		return []Note{{page.Files[0], what}}
	case 1:
		return []Note{{notes[0].Where, what}}
	}
	return notes
}

// blocksIn names the tables and prose blocks that are typed in one of a form's files.
func blocksIn(f *form.Form, file string) []string {
	if f == nil {
		return nil
	}
	var names []string
	for _, b := range f.Def.Blocks {
		rows := f.Table(b.Key).Rows
		if len(rows) > 0 && rows[0].Pos.Path() == file || !f.Prose[b.Key].Empty() && f.Prose[b.Key].Pos.Path() == file {
			names = append(names, strings.ReplaceAll(b.Key, "_", " "))
		}
	}
	return names
}

func noteAt(at diag.Pos, format string, args ...any) Note {
	return Note{diag.Diagnostic{File: at.Path(), Line: int(at.Line)}.Where(), fmt.Sprintf(format, args...)}
}

// overrides lists what a 204 has typed in place of what the 203, 205 and 211 would supply.
func overrides(p *plan.Plan, a *plan.Assignment) (notes []Note) {
	if shift := a.Page.Form.Get("shift"); shift.Text != "" && p.Period.Shift != "" && !org.SameShift(shift.Text, p.Period.Shift) {
		notes = append(notes, noteAt(shift.Pos, "this 204 is for the %s shift, and the period is %s", shift.Text, p.Period.Shift))
	}
	for _, row := range a.Page.Form.Table("personnel").Entries() {
		if name := row.Get("name"); name.Typed() {
			notes = append(notes, noteAt(name.Pos, "%s is typed as %q, which overrides the 203", row.Text("position"), name.Text))
		}
	}
	for _, use := range a.Resources {
		if use.Of != nil {
			notes = append(notes, typedOver(use.Name.Text, use.Row, use.Of.Row, "211", "roster")...)
		}
	}
	for _, use := range a.Channels {
		if use.Of != nil {
			notes = append(notes, typedOver(use.Name.Text, use.Row, use.Of.Row, "205", "radio plan")...)
		}
	}
	return notes
}

// typedOver lists the cells of a row that are typed although the row that it names, in form id, would fill them.
func typedOver(name string, row, named *form.Row, id, title string) (notes []Note) {
	for i, column := range row.Block.Columns {
		key, ok := strings.CutPrefix(column.From, id+".")
		if cell := row.Cells[i]; ok && cell.Typed() {
			there := "none"
			if text := named.Text(key); text != "" {
				there = fmt.Sprintf("%q", text)
			}
			notes = append(notes, noteAt(cell.Pos, "%s: %s is typed as %q, which overrides the %s (the %s has %s)", name, column.Key, cell.Text, title, id, there))
		}
	}
	return notes
}

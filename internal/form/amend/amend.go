package amend

import (
	"bytes"
	"cmp"
	"fmt"
	"maps"
	"path"
	"slices"
	"strings"

	"iap/internal/diag"
	"iap/internal/form"
	"iap/internal/source/edit"
	"iap/internal/source/table"
)

// Kind is what an Op does.
type Kind uint8

// Empty text clears a value.
const (
	SetField   Kind = iota + 1 // Key becomes Text.
	SetList                    // Key, such as units, becomes List.
	SetProse                   // The block Key becomes the Markdown in Text.
	SetCells                   // In the table Key, row number Row takes Cells.
	InsertRows                 // In the table Key, Rows go before row number Row, or last if that is the number of rows.
	MoveRow                    // In the table Key, row number Row becomes row number To.
	DeleteRow                  // In the table Key, row number Row goes.
	SetColumns                 // The form's `columns` becomes Cells.
)

// Op is one change. Rows are numbered from 0, as they are in the Content that the Ops before it leave.
type Op struct {
	Kind    Kind
	Key     string
	Text    string
	List    []string
	Row, To int
	Cells   map[string]string
	Rows    []Row
}

// Refusal is the error for a change that was not made.
type Refusal = edit.Refusal

// Change is a file to write. Old is nil for a new file.
type Change struct {
	Path     string
	Old, New []byte
}

// Result is the outcome of changes that are not yet written.
type Result struct {
	Files []Change
	// Content is the form as it will read.
	Content *Content
	// Notes tell of anything else that had to change.
	Notes []string
}

// amending is a form partway through a list of changes.
type amending struct {
	Target
	*Content
	notes []string
}

// Apply makes all of the changes, in order, or refuses and makes none.
func Apply(t Target, ops ...Op) (*Result, error) {
	before := Read(t)
	if i := slices.IndexFunc(before.Diags, breaksFile); i >= 0 {
		problem := before.Diags[i]
		return nil, &Refusal{Pos: diag.Pos{File: &diag.File{Path: problem.File}, Line: int32(problem.Line)}, Message: problem.Message, Hint: problem.Hint}
	}
	a := &amending{Target: t, Content: before}
	for _, op := range ops {
		if err := a.apply(op); err != nil {
			return nil, err
		}
	}
	result := &Result{Content: a.Content, Notes: a.notes}
	for _, name := range a.Files {
		if was, now := before.files.data[name], a.files.data[name]; !bytes.Equal(was, now) {
			result.Files = append(result.Files, Change{name, was, now})
		}
	}
	return result, nil
}

func (a *amending) apply(op Op) error {
	switch op.Kind {
	case SetField:
		return a.setField(op.Key, tidy(op.Text))
	case SetList:
		return a.setList(op.Key, op.List)
	case SetProse:
		return a.setProse(op.Key, tidyProse(edit.Clean(op.Text)))
	case SetColumns:
		return a.setColumns(op.Cells)
	}
	return a.changeTable(op)
}

// tidy returns typed text as it will read back.
func tidy(text string) string { return strings.TrimSpace(edit.Clean(text)) }

func (a *amending) noSuch(what, key string) error {
	return &Refusal{Message: fmt.Sprintf("the %s has no %s %q that can be typed", a.Def.ID, what, key), Hint: "reload the form and try again"}
}

// refuseInSheet refuses a change to a field or prose that is typed in a spreadsheet, beside its table.
func (a *amending) refuseInSheet(key string, unchanged bool) error {
	if unchanged {
		return nil
	}
	at := a.Pos[key]
	return &Refusal{Pos: at, Message: key + " is typed in a spreadsheet that is laid out as the printed form",
		Hint: "open " + path.Base(at.Path()) + " and change " + at.InSheet()}
}

// settingsFile returns the file that has a top-level key, or should have it.
func (a *amending) settingsFile(key string) string {
	return cmp.Or(a.Pos[key].Path(), a.fileFor(isTOML, form.IsMarkdown))
}

func (a *amending) setField(key, text string) error {
	block := a.Def.Block(key)
	isBlock := block != nil && (block.Kind == form.TableBlock || block.Kind == form.ProseBlock)
	if !slices.Contains(a.Def.Keys(), key) || isBlock {
		return a.noSuch("field", key)
	}
	if table.Is(a.Pos[key].Path()) {
		return a.refuseInSheet(key, a.Fields[key] == text)
	}
	want := a.copy()
	setText(want.Fields, key, text)
	return a.write(a.settingsFile(key), want, func(f *edit.File) error {
		if text == "" && a.Def.Field(key) == nil {
			f.Remove(key) // A key such as status may not be empty.
			return nil
		}
		return f.Set(key, text)
	})
}

func (a *amending) setList(key string, list []string) error {
	if !slices.Contains(a.Def.Keys(), key) {
		return a.noSuch("list", key)
	}
	want := a.copy()
	delete(want.Lists, key)
	for _, item := range list {
		if text := tidy(item); text != "" {
			want.Lists[key] = append(want.Lists[key], text)
		}
	}
	return a.write(a.settingsFile(key), want, func(f *edit.File) error { return f.SetList(key, want.Lists[key]) })
}

func (a *amending) setColumns(columns map[string]string) error {
	want := a.copy()
	want.Columns = map[string]string{}
	var row edit.Row
	for _, heading := range slices.Sorted(maps.Keys(columns)) {
		want.Columns[heading] = columns[heading]
		row = append(row, edit.Cell{Key: heading, Text: columns[heading]})
	}
	return a.write(a.settingsFile(columnsKey), want, func(f *edit.File) error {
		if row == nil {
			f.Remove(columnsKey)
			return nil
		}
		return f.SetTable(columnsKey, row)
	})
}

// write changes one file, and keeps the change only if the form then reads as want.
func (a *amending) write(name string, want *Content, change func(*edit.File) error) error {
	if difference(a.Content, want) == "" {
		return nil
	}
	file, err := edit.Open(name, a.files.data[name])
	if err != nil {
		return err
	}
	if err := change(file); err != nil {
		return err
	}
	target := a.Target
	if !slices.Contains(target.Files, name) {
		target.Files = append(slices.Clone(target.Files), name)
	}
	got := target.read(a.files.with(name, file.Bytes()))
	if !maps.Equal(want.Columns, a.Columns) {
		// To read the spreadsheet differently is the purpose of this change.
		want.Tables = got.Tables
	}
	if err := a.verify(name, got, want); err != nil {
		return err
	}
	a.Target, a.Content = target, got
	if file.Converted {
		a.notes = append(a.notes, path.Base(name)+" is now saved as UTF-8, because its old encoding lacks a letter that was typed")
	}
	return nil
}

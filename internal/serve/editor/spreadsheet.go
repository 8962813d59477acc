package editor

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"net/url"
	"path"
	"slices"
	"strings"

	"iap/internal/diag"
	"iap/internal/form"
	"iap/internal/form/amend"
	"iap/internal/plan"
	"iap/internal/serve/editor/history"
	"iap/internal/source/table"
)

const (
	sampleRows = 5
	// columnField, followed by a heading, names the field in which a person corrects that column.
	columnField = "column:"
	// leaveOut is the choice that keeps a column out of the plan.
	leaveOut = "-"
)

// holdSpreadsheet writes nothing yet. The person first sees how each column was read.
func (r *request) holdSpreadsheet(file heldFile) (outcome, error) {
	stem, key := r.field("page"), r.field("table")
	if stem == "" {
		def, name := r.inc.Forms.Match(withoutExt(file.name))
		if def == nil || def.SheetTable() == nil {
			return outcome{}, fmt.Errorf("the name %s does not say which form it is for; open that form, and drop the file on its table", file.name)
		}
		p := r.compile().Checked()
		stem, key = def.Stem(name), def.SheetTable().Key
		if only := p.PagesOf(def.ID); len(only) == 1 && def.ID != "204" {
			stem = only[0].Stem
		}
		if p.Page(stem) == nil {
			return outcome{}, fmt.Errorf("the plan has no %s yet; add it, and drop the file on its table", strings.TrimSpace(def.Label+" "+name))
		}
	}
	query := url.Values{"page": {stem}, "table": {key}, "file": {r.ws.dropped.hold(file.name, file.data)}}
	return outcome{Go: r.address("do/columns?" + query.Encode())}, nil
}

// formTable is one table of one form.
type formTable struct {
	*request
	page  *plan.Page
	block *form.Block
}

func (r *request) formTable() (formTable, error) {
	page, err := r.formPage()
	if err != nil {
		return formTable{}, err
	}
	block := page.Form.Def.Block(r.field("table"))
	if block == nil || block.Kind != form.TableBlock || block.Derived {
		return formTable{}, notFound("%s has no such table.", nameOf(page))
	}
	return formTable{r, page, block}, nil
}

// droppedSheet is a spreadsheet as it reads with the person's corrections.
type droppedSheet struct {
	formTable
	file    heldFile
	content *amend.Content
	// columns is what the form's `columns` setting would become.
	columns  map[string]string
	reading  table.Reading
	problems diag.List
}

func (r *request) droppedSheet() (*droppedSheet, error) {
	t, err := r.formTable()
	if err != nil {
		return nil, err
	}
	file, ok := r.ws.dropped.find(r.field("file"))
	if !ok {
		return nil, notFound("That spreadsheet is no longer kept. Drop it on the form again.")
	}
	s := &droppedSheet{formTable: t, file: file, content: amend.Read(r.target(r.inc.FS, t.page))}
	s.columns = maps.Clone(s.content.Columns)
	for name, values := range r.Form {
		if heading, ok := strings.CutPrefix(name, columnField); ok && values[0] != "" {
			s.columns[heading] = strings.TrimPrefix(values[0], leaveOut)
		}
	}
	s.reading = r.sheets(t.page, s.columns).Read(t.block, file.name, file.data, &s.problems)
	// A setting for a heading of the old file would only draw a warning.
	if len(t.page.Form.Def.Typed(form.TableBlock)) == 1 {
		maps.DeleteFunc(s.columns, func(heading, _ string) bool {
			return !slices.ContainsFunc(s.reading.Columns, func(c table.ColumnReading) bool { return c.IsNamed(heading) })
		})
	}
	return s, nil
}

type columnsView struct {
	File, Form, Back, Summary string
	Hidden                    map[string]string
	Columns                   []columnChoice
	// Headings and Sample are the first rows, as the form will have them.
	Headings []string
	Sample   [][]string
	Problems []problem
	// Existing describes the rows that the table has now, if it has any.
	Existing          string
	CanUse, CanAppend bool
}

type columnChoice struct {
	Letter, Heading, Note string
	Row                   int
	Field, Chosen         string
	Options               []option
	Unsure                bool
}

func showColumns(r *request) error {
	s, err := r.droppedSheet()
	if err != nil {
		return err
	}
	existing := s.content.Tables[s.block.Key]
	view := columnsView{File: s.file.name, Form: nameOf(s.page), Back: r.addressOf(s.page), Summary: diag.Plural(len(s.reading.Rows), "row"),
		Hidden: map[string]string{"page": s.page.Stem, "table": s.block.Key, "file": s.file.id}, CanUse: !s.problems.HasErrors()}
	if len(existing.Rows) > 0 {
		view.Existing = diag.Plural(len(existing.Rows), "row")
		view.CanAppend = existing.ReadOnly == ""
	}
	for _, column := range s.reading.Columns {
		view.Columns = append(view.Columns, s.choiceFor(column))
	}
	view.Headings, view.Sample = s.sample()
	for _, d := range s.problems {
		// The hints say how to write `columns` by hand, which this screen does instead.
		if strings.Contains(d.Hint, "columns") {
			d.Hint = ""
		}
		view.Problems = append(view.Problems, newProblem(d))
	}
	view.Problems = shortened(view.Problems)
	return r.render("columns.html", "Check the columns", view)
}

func (s *droppedSheet) choiceFor(column table.ColumnReading) columnChoice {
	c := columnChoice{Letter: column.Letter, Row: column.Row, Heading: column.Heading, Field: columnField + column.Name(), Note: sentence(column.Note),
		Unsure: column.How == table.Unknown || column.How == table.Assumed || column.How == table.InOrder}
	c.Chosen = s.field(c.Field)
	asRead := "Not printed"
	if i := s.block.Column(column.Key); i >= 0 {
		asRead = s.block.Columns[i].Name()
	} else if column.How == table.Converted {
		asRead = "Worked into the channel"
	}
	if c.Chosen != "" {
		asRead, c.Note = "As its heading says", "Your choice."
	}
	c.Options = []option{{"", asRead}, {leaveOut, "Leave it out"}}
	for _, f := range s.block.Columns {
		if f.Typeable() && !f.Adopted {
			c.Options = append(c.Options, option{f.Key, f.Name()})
		}
	}
	return c
}

func (s *droppedSheet) sample() (headings []string, rows [][]string) {
	rows = make([][]string, min(sampleRows, len(s.reading.Rows)))
	for i, key := range s.reading.Keys {
		if slices.ContainsFunc(s.reading.Rows, func(row table.Row) bool { return row.Cells[i].Text != "" }) {
			headings = append(headings, s.block.Columns[s.block.Column(key)].Name())
			for n := range rows {
				rows[n] = append(rows[n], s.reading.Rows[n].Cells[i].Text)
			}
		}
	}
	return headings, rows
}

// useSpreadsheet makes a dropped file the form's table, or adds its rows to the table.
func useSpreadsheet(r *request) (outcome, error) {
	s, err := r.droppedSheet()
	if err != nil {
		return outcome{}, err
	}
	if s.problems.HasErrors() {
		return outcome{}, errors.New(firstError(s.problems))
	}
	address := r.addressOf(s.page)
	if r.field("how") == "append" {
		return outcome{Go: address}, r.change(nameOf(s.page)+": added the rows of "+s.file.name, address, s.appendRows)
	}
	return outcome{Go: address}, r.change(nameOf(s.page)+": took its table from "+s.file.name, address, func() ([]history.Change, error) {
		return s.replaceTable(strings.ToLower(path.Ext(s.file.name)), s.file.data, s.columns, len(s.reading.Rows))
	})
}

func (s *droppedSheet) appendRows() ([]history.Change, error) {
	files, err := s.readForm(s.page)
	if err != nil {
		return nil, err
	}
	return files.amend(amend.Op{Kind: amend.InsertRows, Key: s.block.Key, Row: len(files.rows(s.block.Key)), Rows: rowsOfReading(s.block, s.reading)})
}

// convertToCSV replaces a workbook with a CSV file of the same rows, which the editor can change.
func convertToCSV(r *request) (outcome, error) {
	t, err := r.formTable()
	if err != nil {
		return outcome{}, err
	}
	var old string
	err = r.change(nameOf(t.page)+": converted its table to CSV", r.addressOf(t.page), func() ([]history.Change, error) {
		content := amend.Read(r.target(r.ws.store.fsys, t.page))
		old = content.Tables[t.block.Key].File
		data, err := r.ws.store.read(old)
		if err != nil {
			return nil, err
		}
		var problems diag.List
		reading := r.sheets(t.page, content.Columns).Read(t.block, old, data, &problems)
		csv, err := reading.CSV()
		if problems.HasErrors() || err != nil {
			return nil, cmp.Or(err, errors.New(firstError(problems)))
		}
		// The new file has the form's own headings, in another order. A setting that is still needed is one
		// that leaves a column out by its heading.
		columns := maps.Clone(content.Columns)
		for _, column := range reading.Columns {
			maps.DeleteFunc(columns, func(entry, _ string) bool {
				return column.IsNamed(entry) && (column.Key != "" || !table.SameHeading(entry, column.Heading))
			})
		}
		return t.replaceTable(".csv", csv, columns, len(reading.Rows))
	})
	if err != nil {
		return outcome{}, err
	}
	return outcome{Note: "The table is now a CSV file. History keeps " + path.Base(old) + "."}, nil
}

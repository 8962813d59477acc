package editor

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"iap/internal/diag"
	"iap/internal/form"
	"iap/internal/form/amend"
	"iap/internal/plan"
	"iap/internal/source/table"
)

func (r *request) sheets(page *plan.Page, columns map[string]string) form.Sheets {
	return form.Sheets{Def: page.Form.Def, Stem: page.Stem, Clock: r.inc.ClockFor(r.period), Columns: columns}
}

// rowsOfReading returns the rows that were read, without their empty cells.
func rowsOfReading(block *form.Block, reading table.Reading) []amend.Row {
	var rows []amend.Row
	for _, row := range reading.Rows {
		cells := map[string]string{}
		for i, key := range reading.Keys {
			cells[key] = row.Cells[i].Text
		}
		cells = withCells(nil, cells)
		if row.Lone && block.Subheadings && reading.HeadingRow > 0 && len(cells) == 1 {
			cells = map[string]string{amend.Heading: slices.Collect(maps.Values(cells))[0]}
		}
		if len(cells) > 0 {
			rows = append(rows, amend.Row{Cells: cells})
		}
	}
	return rows
}

// paste puts cells where a spreadsheet would. Cells with headings go by those instead, as new rows.
func (t *tableEdit) paste(op operation) error {
	var problems diag.List
	typeable := t.block.TypedKeys()
	columns := slices.DeleteFunc(slices.Clone(op.Columns), func(key string) bool { return !slices.Contains(typeable, key) })
	reading := t.sheets(t.page, t.content.Columns).Paste(t.block, op.Text, columns, &problems)
	if problems.HasErrors() {
		return &rejection{Message: sentence(firstError(problems))}
	}
	rows := rowsOfReading(t.block, reading)
	if len(rows) == 0 || len(columns) == 0 {
		return &rejection{Message: "The pasted text has no rows for this table."}
	}
	ids := make([]string, len(rows))
	for i := range rows {
		ids[i] = digest(op.ID, i)
	}
	if slices.Contains(t.ids, ids[len(ids)-1]) {
		return nil // This paste was saved, and only the answer was lost.
	}
	// A paste leaves no file behind, so whatever would be left out of it must be said now.
	if len(problems) > 0 && !op.Insist {
		var messages []string
		for _, d := range problems[:min(len(problems), 5)] {
			messages = append(messages, sentence(d.Message))
		}
		return &rejection{Message: strings.Join(messages, " "), Anyway: "Paste it anyway"}
	}
	t.note = fmt.Sprintf("Pasted %s.", diag.Plural(len(rows), "row"))
	at := t.placeFor(op)
	if reading.HeadingRow > 0 {
		t.insert(at, ids, rows)
		return nil
	}
	covered := columns[:min(len(columns), pastedWidth(op.Text, columns, rows))]
	for n, ref := range op.Rows[:min(len(op.Rows), len(rows))] {
		i := t.find(ref)
		if i < 0 {
			t.insert(at, ids[n:n+1], []amend.Row{{Cells: t.newCells(rowRef{Seed: ref.Seed}, rows[n].Cells)}})
			at++
			continue
		}
		cells := map[string]string{}
		for _, key := range covered {
			cells[key] = rows[n].Cells[key]
			if now := t.rows[i].Cells[key]; now != t.newCells(ref, nil)[key] && now != cells[key] && !op.Insist {
				return conflict("Someone else has just changed a cell that this paste would cover.", t.describe(t.rows[i].Cells))
			}
		}
		t.setCells(i, cells)
		at = i + 1
	}
	if rest := len(op.Rows); rest < len(rows) {
		t.insert(at, ids[rest:], rows[rest:])
	}
	return nil
}

// pastedWidth counts the columns that a paste covers. Its empty cells clear the ones under them.
func pastedWidth(text string, columns []string, rows []amend.Row) int {
	firstLine, _, _ := strings.Cut(text, "\n")
	width := 1
	if !strings.Contains(firstLine, `"`) { // A quoted cell may hold tabs of its own.
		width += strings.Count(firstLine, "\t")
	}
	for _, row := range rows {
		for key := range row.Cells {
			width = max(width, slices.Index(columns, key)+1)
		}
	}
	return width
}

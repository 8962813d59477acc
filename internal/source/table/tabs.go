package table

import (
	"fmt"
	"path"
	"slices"
	"strings"

	"iap/internal/diag"
	"iap/internal/source"
	"iap/internal/value"
)

// tabID names one sheet of one workbook.
type tabID struct{ file, name string }

// passedTab is a sheet with a table's headings and rows, which that table did not read.
type passedTab struct {
	tabID
	instead string // the sheet that was read
	hint    string
}

// Finish warns of each sheet that has rows and that no table has read.
// Call it after the last form, because one workbook may serve several forms.
func (r *Reader) Finish(d *diag.List) {
	for _, t := range r.passed {
		if !slices.Contains(r.taken, t.tabID) {
			d.Warn(diag.At(t.file), diag.UnreadSheet, fmt.Sprintf("the rows on sheet %q are not printed, because this table reads only sheet %q", t.name, t.instead), t.hint)
		}
	}
}

// notePassed looks through the sheets other than the chosen one.
func (r *Reader) notePassed(w *workbook, chosen tab, m *matcher) {
	r.taken = append(r.taken, tabID{w.name, chosen.name})
	for _, t := range w.tabs {
		id := tabID{w.name, t.name}
		if t.hidden || slices.Contains(r.taken, id) || r.Exported != nil && r.Exported(t.name) ||
			slices.ContainsFunc(r.passed, func(p passedTab) bool { return p.tabID == id }) {
			continue
		}
		g, err := w.load(t, headerRows+2)
		if err != nil {
			continue // damage elsewhere is no reason to refuse the table
		}
		best, h := m.bestTable(g.records, m.findHeader(g.records))
		// A list of phones or of choices shares a heading or two with the table, but is not more of it.
		namesRows := slices.ContainsFunc(h.headings, func(c heading) bool { return c.column == 0 && c.fit >= usual })
		if h.last+1 >= len(g.records) || !namesRows || h.score < 2 && g.records[h.last].filled() > 1 {
			continue
		}
		hint := fmt.Sprintf("move its rows onto %q", chosen.name)
		if best.Key != m.Key {
			hint = fmt.Sprintf("to print both, put %s = %q and %s = %[2]q on lines of their own %[4]s", m.Key, path.Base(w.name), best.Key, m.whereKeysGo())
		}
		r.passed = append(r.passed, passedTab{id, chosen.name, hint + "; if they must not print, hide the sheet or delete it"})
	}
}

// bestTable returns whichever of the form's tables has most of its headings in the records. own is the header of m's table there.
func (m *matcher) bestTable(records []record, own header) (Table, header) {
	best := m.Table
	for _, other := range m.others() {
		if theirs := other.findHeader(records); theirs.fitsBetter(own) {
			best = other.Table
			own = theirs
		}
	}
	return best, own
}

// fitsBetter reports whether a header has more of its table's columns than another, or as many by closer names.
func (h header) fitsBetter(other header) bool {
	closeness := func(h header) (sum int) {
		for _, c := range h.headings {
			if c.column >= 0 {
				sum += int(c.fit)
			}
		}
		return sum
	}
	return h.score > other.score || h.score == other.score && closeness(h) > closeness(other)
}

// otherTableHint says what to do if the records are those of another of the form's tables.
func (m *matcher) otherTableHint(records []record) string {
	best, h := m.bestTable(records, m.findHeader(records))
	if best.Key == m.Key || h.score < 2 {
		return ""
	}
	return fmt.Sprintf("this file fills %s, but has the headings of %s: rename it %[2]s%[3]s, and put %[2]s = \"%[2]s%[3]s\" %[4]s",
		m.Key, best.Key, m.ext, m.whereKeysGo())
}

func (t Table) whereKeysGo() string { return "between the +++ lines at the top of " + t.Stem + ".md" }

// readWorkbook returns the sheet that holds the table, or nil.
func (r *Reader) readWorkbook(name string, data []byte, m *matcher, d *diag.List) (g *grid) {
	if len(data) == 0 { // Explorer's "New Excel Worksheet" can make an empty file
		return nil
	}
	withWorkbook(name, data, d, func(w *workbook) error {
		chosen, err := w.choose(m, d)
		if err != nil || chosen == nil {
			return err
		}
		r.notePassed(w, *chosen, m)
		loaded, err := w.load(*chosen, source.MaxRows+2)
		if err == nil && len(loaded.records) > source.MaxRows+1 {
			tooManyRows(name, d)
		} else {
			g = loaded
		}
		return err
	})
	return g
}

// choose finds the one sheet that holds the table. It returns nil if all are empty, or after an error.
func (w *workbook) choose(m *matcher, d *diag.List) (*tab, error) {
	stem := strings.TrimSuffix(path.Base(w.name), path.Ext(w.name))
	if len(w.tabs) == 1 {
		return &w.tabs[0], nil
	}
	if i := slices.IndexFunc(w.tabs, func(t tab) bool { return strings.EqualFold(t.name, Name(m.Stem, m.Key)) }); i >= 0 {
		return &w.tabs[i], nil
	}
	type candidate struct {
		*tab
		score   int
		hasRows bool
		ours    bool // no other table of the form fits it better
	}
	var found []candidate
	best := 0
	empty := true
	for i := range w.tabs {
		g, err := w.load(w.tabs[i], headerRows+2)
		if err != nil {
			return nil, err
		}
		h := m.findHeader(g.records)
		fits, _ := m.bestTable(g.records, h)
		score := max(h.score, len(m.sectionTitles(g.records)))
		found = append(found, candidate{&w.tabs[i], score, h.last+1 < len(g.records), fits.Key == m.Key})
		best = max(best, score)
		empty = empty && len(g.records) == 0
	}
	if best == 0 {
		if !empty {
			noHeader(diag.At(w.name), m, nil, d)
		}
		return nil, nil
	}
	prefer := func(good func(candidate) bool) {
		if slices.ContainsFunc(found, good) {
			found = slices.DeleteFunc(found, func(c candidate) bool { return !good(c) })
		}
	}
	prefer(func(c candidate) bool { return c.hasRows && c.score >= min(best, 3) || c.score*2 > best })
	prefer(func(c candidate) bool { return c.hasRows })
	prefer(func(c candidate) bool { return !c.hidden })
	prefer(func(c candidate) bool { return c.ours })
	prefer(func(c candidate) bool { return c.score*2 > best })
	prefer(func(c candidate) bool { return value.HeadingKey(c.name) == value.HeadingKey(stem) })
	prefer(func(c candidate) bool { return value.HeadingKey(c.name) == value.HeadingKey(m.Key) })
	if len(found) == 1 || !found[0].hasRows {
		return found[0].tab, nil
	}
	var names []string
	for _, c := range found {
		names = append(names, c.name)
	}
	d.Error(diag.At(w.name), diag.AmbiguousSheet, "sheets "+diag.Quoted(names)+" each hold this table, and only one can be read",
		fmt.Sprintf("put all the rows on one sheet, or rename the right one to %q", stem))
	return nil, nil
}

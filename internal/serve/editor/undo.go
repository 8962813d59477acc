package editor

import (
	"errors"
	"fmt"
	"path"
	"slices"
	"strings"

	"iap/internal/plan"
	"iap/internal/serve/editor/history"
	"iap/internal/value"
)

// maxHistoryShown bounds the history page. Deletions are always shown.
const maxHistoryShown = 200

type historyRow struct {
	ID, When, By, What, Files string
	// Overtaken is true if one of the files has changed again since.
	Overtaken bool
}

// entries returns the period's history, with that of the incident's settings. The caller holds the store's lock.
func (r *request) entries() []history.Entry {
	return slices.DeleteFunc(r.ws.store.log.Entries(), func(entry history.Entry) bool {
		return !slices.ContainsFunc(entry.Files, func(f history.File) bool {
			return strings.HasPrefix(f.Path, r.period.Dir()+"/") || path.Dir(f.Path) == plan.ContentDir
		})
	})
}

func showHistory(r *request) error {
	r.ws.store.Lock()
	entries := r.entries()
	r.ws.store.Unlock()
	sums := map[string]string{}
	var rows []historyRow
	for i, entry := range entries {
		if i >= maxHistoryShown && !entry.Deletes() {
			continue
		}
		at := value.Time{At: entry.At.In(r.inc.Clock.Zone), HasDate: true, HasClock: true, DayFirst: r.inc.Clock.DayFirst}
		row := historyRow{ID: entry.ID, When: at.String(), By: entry.By, What: entry.What}
		var names []string
		for _, f := range entry.Files {
			if _, known := sums[f.Path]; !known {
				data, _ := r.ws.store.read(f.Path) // A file that cannot be read counts as changed.
				sums[f.Path] = history.Sum(data)
			}
			names = append(names, path.Base(f.Path))
			row.Overtaken = row.Overtaken || sums[f.Path] != f.NewSum
		}
		row.Files = strings.Join(names, ", ")
		rows = append(rows, row)
	}
	return r.render("history.html", "History", rows)
}

// undo takes back this person's last change on a screen. It never takes back anybody else's.
func undo(r *request) (outcome, error) {
	page := r.field("page")
	r.isRecord = isRecord(findPage(r.pages(), path.Base(page)))
	if r.isLocked() {
		return outcome{}, errApproved
	}
	r.ws.store.Lock()
	defer r.ws.store.Unlock()
	undone := map[string]bool{}
	for _, entry := range r.entries() {
		undone[entry.Undoes] = true
		if entry.Page != page || entry.By != r.person.Name || entry.Undoes != "" || undone[entry.ID] {
			continue
		}
		changes, err := r.reversal(entry)
		if err != nil {
			return outcome{}, err
		}
		for i, c := range changes {
			if history.Sum(c.Old) != entry.Files[i].NewSum {
				return outcome{}, fmt.Errorf("%s has changed since your last edit, so Undo would also take back someone else's work; History can restore it", path.Base(c.Path))
			}
		}
		slices.Reverse(changes)
		err = r.ws.store.commit(history.Entry{By: r.person.Name, What: "Undid: " + entry.What, Page: page, Undoes: entry.ID}, changes...)
		if err != nil {
			return outcome{}, err
		}
		return outcome{Note: "Undid: " + entry.What}, nil
	}
	return outcome{Note: "You have nothing to undo on this page."}, nil
}

// restore puts files back as they were before an entry of the history.
func restore(r *request) (outcome, error) {
	id := r.field("entry")
	r.ws.store.Lock()
	defer r.ws.store.Unlock()
	entries := r.entries()
	i := slices.IndexFunc(entries, func(entry history.Entry) bool { return entry.ID == id })
	if i < 0 {
		return outcome{}, errors.New("that version is no longer in the history")
	}
	changes, err := r.reversal(entries[i])
	if err != nil {
		return outcome{}, err
	}
	what := "Restored to before: " + entries[i].What
	if err := r.ws.store.commit(history.Entry{By: r.person.Name, What: what, Page: entries[i].Page}, changes...); err != nil {
		return outcome{}, err
	}
	return outcome{Note: what}, nil
}

// reversal returns the changes that would put an entry's files back as they were.
func (r *request) reversal(entry history.Entry) ([]history.Change, error) {
	var changes []history.Change
	for i, f := range entry.Files {
		old, err := r.ws.store.log.Old(entry, i)
		if err != nil {
			return nil, err
		}
		change, err := r.ws.store.replacing(f.Path, old)
		if err != nil {
			return nil, err
		}
		changes = append(changes, change)
	}
	return changes, nil
}

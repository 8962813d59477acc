package editor

import (
	"slices"
	"sync"

	"iap/internal/form/amend"
	"iap/internal/plan"
)

// maxVersions is how many versions of a form keep their ids. A page is never rendered from an older one.
const maxVersions = 16

// rowIDs gives each row an id that follows it through everybody's edits. The files have no such ids, and
// a row's number changes whenever someone adds a row above it.
type rowIDs struct {
	mu    sync.Mutex
	forms map[string]*formRows
}

// tableIDs holds the ids of each table's rows, by the table's key.
type tableIDs map[string][]string

type formRows struct {
	// versions is newest first, and rows holds the newest one's rows.
	versions []versionIDs
	rows     map[string][]amend.Row
}

type versionIDs struct {
	version string
	ids     tableIDs
}

func (r *request) formKey(page *plan.Page) string { return r.period.Folder + "/" + page.Stem }

// of returns the ids of a form's rows. In a version that is new, a row takes the id of the row that it was.
func (t *rowIDs) of(key string, content *amend.Content) tableIDs {
	t.mu.Lock()
	defer t.mu.Unlock()
	f := t.form(key)
	if i := slices.IndexFunc(f.versions, func(v versionIDs) bool { return v.version == content.Version }); i >= 0 {
		return f.versions[i].ids
	}
	ids := f.follow(content)
	f.add(content, ids)
	return ids
}

// note records the version that an edit has made, in which the ids of one table are known exactly.
func (t *rowIDs) note(key string, content *amend.Content, table string, known []string) {
	t.mu.Lock()
	defer t.mu.Unlock()
	f := t.form(key)
	ids := f.follow(content)
	if rows := content.Tables[table]; rows != nil && len(rows.Rows) == len(known) {
		ids[table] = known
	}
	f.add(content, ids)
}

func (t *rowIDs) form(key string) *formRows {
	if t.forms == nil {
		t.forms = map[string]*formRows{}
	}
	if t.forms[key] == nil {
		t.forms[key] = &formRows{rows: map[string][]amend.Row{}}
	}
	return t.forms[key]
}

func (f *formRows) follow(content *amend.Content) tableIDs {
	all := tableIDs{}
	for key, table := range content.Tables {
		ids := make([]string, len(table.Rows))
		taken := map[string]bool{}
		for was, now := range amend.MatchRows(f.rows[key], table.Rows) {
			id := f.versions[0].ids[key][was]
			taken[id] = true
			if now >= 0 {
				ids[now] = id
			}
		}
		for i, row := range table.Rows {
			if ids[i] == "" {
				ids[i] = freeID(taken, row.Heading, row.Cells)
			}
		}
		all[key] = ids
	}
	return all
}

func (f *formRows) add(content *amend.Content, ids tableIDs) {
	f.versions = slices.Insert(f.versions, 0, versionIDs{content.Version, ids})
	f.versions = f.versions[:min(len(f.versions), maxVersions)]
	clear(f.rows)
	for key, table := range content.Tables {
		f.rows[key] = table.Rows
	}
}

// freeID takes an id that is made from a row's text, so that an unchanged row has the same one after a restart.
func freeID(taken map[string]bool, text ...any) string {
	id := digest(text...)
	for taken[id] {
		id = digest(id)
	}
	taken[id] = true
	return id
}

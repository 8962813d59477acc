package editor

import (
	"io/fs"
	"maps"
	"slices"
	"strings"
	"testing/fstest"

	"iap/internal/form/amend"
	"iap/internal/plan"
	"iap/internal/serve/editor/history"
	"iap/internal/source/edit"
)

// formFiles is a form's files, held in memory.
type formFiles struct {
	target amend.Target
	old    map[string][]byte
	now    fstest.MapFS
}

// readForm reads a form's files from the disk, once. All that follows works on these bytes, and the store
// refuses the write if the disk has others by then. The caller holds the store's lock.
func (r *request) readForm(page *plan.Page) (*formFiles, error) {
	f := &formFiles{old: map[string][]byte{}, now: fstest.MapFS{}}
	f.target = r.target(f.now, page)
	f.target.Files = nil
	names := slices.Clone(page.Form.Files)
	// A save just before this one may have given the form another file.
	for _, name := range []string{r.fileStem(page) + ".md", r.fileStem(page) + ".toml"} {
		if !slices.ContainsFunc(names, func(own string) bool { return strings.EqualFold(own, name) }) {
			names = append(names, name)
		}
	}
	for _, name := range names {
		data, err := r.ws.store.read(name)
		if err != nil {
			return nil, err
		}
		if data != nil {
			f.old[name] = data
			f.put(name, data)
		}
	}
	return f, nil
}

// target names a form's files, to be read from fsys.
func (r *request) target(fsys fs.FS, page *plan.Page) amend.Target {
	f := page.Form
	return amend.Target{FS: fsys, Clock: r.inc.ClockFor(r.period), Def: f.Def, Dir: r.period.Dir(), Name: f.Name, Files: f.Files}
}

// fileStem returns the path of a form's files, without an extension.
func (r *request) fileStem(page *plan.Page) string {
	if own := page.Form.Files; len(own) > 0 {
		return withoutExt(own[0])
	}
	return r.period.Dir() + "/" + page.Form.Def.Stem(page.Form.Name)
}

// rows returns a table's rows as they are typed.
func (f *formFiles) rows(key string) []amend.Row {
	if table := amend.Read(f.target).Tables[key]; table != nil {
		return table.Rows
	}
	return nil
}

// amend returns the changes that an operation would make.
func (f *formFiles) amend(op amend.Op) ([]history.Change, error) {
	result, err := amend.Apply(f.target, op)
	if err != nil {
		return nil, err
	}
	return changesOf(result.Files), nil
}

// put changes a file. Nil data deletes it.
func (f *formFiles) put(name string, data []byte) {
	if data == nil {
		delete(f.now, name)
		f.target.Files = slices.DeleteFunc(f.target.Files, func(file string) bool { return file == name })
		return
	}
	if f.now[name] == nil {
		f.target.Files = append(f.target.Files, name)
	}
	f.now[name] = &fstest.MapFile{Data: data}
}

// editSettings changes a TOML file or front matter, which need not exist yet.
func (f *formFiles) editSettings(name string, change func(*edit.File) error) error {
	var data []byte
	if f.now[name] != nil {
		data = f.now[name].Data
	}
	file, err := edit.Open(name, data)
	if err != nil {
		return err
	}
	if err := change(file); err != nil {
		return err
	}
	f.put(name, append([]byte{}, file.Bytes()...))
	return nil
}

// changes puts deletions last, so that a crash part of the way loses nothing.
func (f *formFiles) changes() []history.Change {
	var changes []history.Change
	for _, name := range f.target.Files {
		changes = append(changes, history.Change{Path: name, Old: f.old[name], New: f.now[name].Data})
	}
	for _, name := range slices.Sorted(maps.Keys(f.old)) {
		if f.now[name] == nil {
			changes = append(changes, history.Change{Path: name, Old: f.old[name]})
		}
	}
	return changes
}

package editor

import (
	"errors"
	"fmt"
	"maps"
	"path"
	"slices"
	"strings"

	"iap/internal/diag"
	"iap/internal/form/amend"
	"iap/internal/serve/editor/history"
	"iap/internal/source/edit"
	"iap/internal/source/table"
)

// replaceTable makes a spreadsheet the table's one source. It refuses unless the form then reads with that many rows.
func (t formTable) replaceTable(ext string, data []byte, columns map[string]string, rows int) ([]history.Change, error) {
	files, err := t.readForm(t.page)
	if err != nil {
		return nil, err
	}
	before := amend.Read(files.target)
	oldFile := before.Tables[t.block.Key].File
	if table.Is(oldFile) && strings.EqualFold(path.Ext(oldFile), ext) {
		files.put(oldFile, data)
	} else if err := t.moveTable(files, before, ext, data); err != nil {
		return nil, err
	}
	if !maps.Equal(columns, before.Columns) {
		if err := t.setColumns(files, before, columns); err != nil {
			return nil, err
		}
	}
	after := amend.Read(files.target)
	isClash := func(d diag.Diagnostic) bool { return d.Code == diag.Duplicate }
	if after.Broken || slices.ContainsFunc(after.Diags, isClash) {
		return nil, errors.New("nothing was changed, because the form could not be read with this file. " + firstError(after.Diags))
	}
	// The form's own total takes the place of a last row that says Total.
	if got := len(after.Tables[t.block.Key].Rows); got != rows && got != rows-1 {
		return nil, fmt.Errorf("nothing was changed, because the form would have %s of the file's %d", diag.Plural(got, "row"), rows)
	}
	return files.changes(), nil
}

// settingsFile returns the file that has a key, or else the form's first file of text, or else a new one.
func (t formTable) settingsFile(files *formFiles, content *amend.Content, key string) string {
	if name := content.Pos[key].Path(); name != "" {
		return name
	}
	if i := slices.IndexFunc(files.target.Files, func(name string) bool { return !table.Is(name) }); i >= 0 {
		return files.target.Files[i]
	}
	return t.fileStem(t.page) + ".toml"
}

// moveTable takes a table out of the file that has it, and puts it in a new spreadsheet.
func (t formTable) moveTable(files *formFiles, before *amend.Content, ext string, data []byte) error {
	key := t.block.Key
	oldFile := before.Tables[key].File
	isShared := false
	for other, typed := range before.Tables {
		isShared = isShared || other != key && typed.File == oldFile
	}
	if table.Is(oldFile) && !isShared {
		files.put(oldFile, nil)
	}
	for _, name := range slices.DeleteFunc(slices.Clone(files.target.Files), table.Is) {
		err := files.editSettings(name, func(f *edit.File) error {
			f.Remove(key)
			return nil
		})
		if err != nil {
			return err
		}
	}
	isMain := t.block == t.page.Form.Def.SheetTable()
	name := t.fileStem(t.page) + ext
	if !isMain {
		// A name that began with the form's number could be taken for another form.
		name = t.period.Dir() + "/" + strings.ReplaceAll(key, "_", "-") + "-" + path.Base(name)
	}
	if taken, _ := t.ws.store.read(name); taken != nil { // A file that cannot be read stops the write instead.
		return fmt.Errorf("%s is in the period's folder already; move it away first", path.Base(name))
	}
	if !isMain {
		if err := files.editSettings(t.settingsFile(files, before, key), func(f *edit.File) error { return f.Set(key, path.Base(name)) }); err != nil {
			return err
		}
	}
	files.put(name, data)
	return nil
}

// setColumns does not go through amend, which refuses a form whose new spreadsheet cannot be read without the setting.
func (t formTable) setColumns(files *formFiles, before *amend.Content, columns map[string]string) error {
	const key = "columns"
	var row edit.Row
	for _, heading := range slices.Sorted(maps.Keys(columns)) {
		row = append(row, edit.Cell{Key: heading, Text: columns[heading]})
	}
	return files.editSettings(t.settingsFile(files, before, key), func(f *edit.File) error {
		if row == nil {
			f.Remove(key)
			return nil
		}
		return f.SetTable(key, row)
	})
}

package editor

import (
	"fmt"
	"io/fs"
	"path"
	"slices"
	"strings"

	"iap/internal/diag"
	"iap/internal/serve"
	"iap/internal/serve/editor/history"
	"iap/internal/source"
	"iap/internal/source/edit"
)

// textKey, followed by a file's path, is the key of a whole file that is open as text.
const textKey = "text:"

func isText(name string) bool {
	return slices.Contains([]string{".md", ".markdown", ".toml", ".csv", ".tsv", ".txt"}, strings.ToLower(path.Ext(name)))
}

func withoutExt(name string) string { return strings.TrimSuffix(name, path.Ext(name)) }

// firstError describes the first error in a list.
func firstError(list diag.List) string {
	i := slices.IndexFunc(list, func(d diag.Diagnostic) bool { return d.Severity == diag.Error })
	if i < 0 {
		return ""
	}
	return fmt.Sprintf("%s: %s; %s", path.Base(list[i].Where()), list[i].Message, list[i].Hint)
}

// textControl shows a whole file, with its problems marked. It returns nil for a file that cannot be shown as text.
func textControl(fsys fs.FS, name string, problems diag.List) *control {
	data, ok := source.Read(fsys, name, source.MaxText, &diag.List{})
	isBinary := slices.ContainsFunc(problems, func(d diag.Diagnostic) bool { return d.File == name && d.Code == diag.NotText })
	if !ok || isBinary || !isText(name) {
		return nil
	}
	c := &control{ID: "t-" + digest(name), Key: textKey + name, Name: path.Base(name), Text: source.Decode(data)}
	for _, d := range diagsIn(problems, name) {
		p := newProblem(d)
		if d.Excerpt != "" {
			p.Quote = &quote{Excerpt: serve.Quote(d), Control: c.ID, Line: d.Line, Column: d.Column, Length: d.Length}
		}
		c.Problems = append(c.Problems, p)
	}
	c.Problems = shortened(c.Problems)
	return c
}

// addTexts opens the page's files as text, and returns the problems of those that cannot be.
func (b *formBuilder) addTexts(problems diag.List) (rest diag.List) {
	for _, name := range b.page.Files {
		if c := textControl(b.inc.FS, name, problems); c != nil {
			b.view.Texts = append(b.view.Texts, c)
		} else {
			rest = append(rest, diagsIn(problems, name)...)
		}
	}
	if problems.HasErrors() {
		b.view.Help = "This page has an error. Correct it in the text below. It saves as you type."
	}
	return rest
}

// saveText replaces the text of one of the allowed files. Its encoding and line ends stay as they are.
func (r *request) saveText(op operation, allowed []string) (saveResult, error) {
	name := strings.TrimPrefix(op.Key, textKey)
	if !slices.Contains(allowed, name) || !isText(name) {
		return saveResult{}, &rejection{Message: "That file is not part of this page."}
	}
	old, err := r.ws.store.read(name)
	if err != nil {
		return saveResult{}, err
	}
	current := source.Decode(old)
	if err := op.checkAgainst(current); err != nil {
		return saveResult{}, err
	}
	file, err := edit.Open(name, old)
	if err != nil {
		return saveResult{}, err
	}
	file.Replace(diag.Pos{End: int32(len(current))}, op.Text)
	stored := source.Decode(file.Bytes())
	if stored != source.Decode([]byte(op.Text)) || len(file.Bytes()) > source.MaxText {
		return saveResult{}, &rejection{Message: "This text would not read back as it was typed, or is larger than 5 MB."}
	}
	entry := history.Entry{By: r.person.Name, What: "Edited " + path.Base(name) + " as text", Page: r.URL.EscapedPath(), Value: op.Key}
	// Nil bytes would delete the file.
	data := append([]byte{}, file.Bytes()...)
	return saveResult{Stored: stored}, r.ws.store.commit(entry, history.Change{Path: name, Old: old, New: data})
}

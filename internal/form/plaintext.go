package form

import (
	"path"
	"strings"

	"iap/internal/diag"
	"iap/internal/source"
	"iap/internal/source/prose"
)

// IsPlainText reports whether a file is text to be printed line for line.
func IsPlainText(file string) bool { return strings.EqualFold(path.Ext(file), ".txt") }

// plainText reads a file into a free page's body. Its problems are only warnings, because an
// incident with such a file built before the file was printed.
func (d decoding) plainText(name string) {
	d.Files = append(d.Files, name)
	var problems diag.List
	data, _ := source.Read(d.FS, name, source.MaxText, &problems)
	text, file := source.Text(name, data, &problems)
	top := diag.Pos{File: file, Line: 1}
	for _, problem := range problems {
		problem.Severity = diag.Warning
		*d.Diags = append(*d.Diags, problem)
	}
	key := d.Def.Typed(ProseBlock)[0].Key
	switch {
	case !d.claim(key, top):
	case text == "" && problems.HasErrors():
		d.Prose[key] = prose.Paragraphs(top, path.Base(name)+" could not be read.")
	default:
		d.Prose[key] = prose.FixedWidth(text, top)
	}
}

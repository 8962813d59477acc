package render

import (
	"bytes"
	"errors"
	"html/template"
	"io"
	"io/fs"
	"regexp"
	"strconv"
	"strings"

	"iap/internal/diag"
	"iap/internal/source"
	"iap/internal/source/overlay"
)

// templates is one folder of HTML templates. Each is named by its path within the folder.
type templates struct {
	dir string
	set *template.Template
	// sources holds each template's text, so that an error can quote the line.
	sources map[string]*diag.File
}

// loadTemplates parses the templates in dir.
// All HTML that iap writes comes from templates that were loaded here.
func loadTemplates(layouts fs.FS, dir string, d *diag.List) *templates {
	t := &templates{dir: dir, set: template.New(""), sources: map[string]*diag.File{}}
	for _, file := range overlay.Files(layouts, dir) {
		if dir == shareDir && !strings.HasSuffix(file, ".html") {
			continue // The share's script and styles are in the same folder as its templates.
		}
		data, ok := source.Read(layouts, file, source.MaxText, d)
		if !ok {
			continue
		}
		name := strings.TrimPrefix(file, dir+"/")
		text, quoted := source.Text(file, data, d)
		t.sources[name] = quoted
		if _, err := t.set.New(name).Parse(strings.TrimSuffix(text, "\n")); err != nil {
			t.report(name, err, d)
		}
	}
	return t
}

// execute runs a template. size is a guess at the result's length.
func (t *templates) execute(name string, data any, size int, d *diag.List) []byte {
	out := bytes.NewBuffer(make([]byte, 0, size))
	t.executeTo(out, name, data, d)
	return out.Bytes()
}

func (t *templates) executeTo(out io.Writer, name string, data any, d *diag.List) {
	if err := t.set.ExecuteTemplate(out, name, data); err != nil {
		t.report(name, err, d)
	}
}

// The template packages give a position only in the text of an error.
var templateError = regexp.MustCompile(`(?s)^(?:html/)?template: ?([^:"]+):(?:(\d+):)?(?:(\d+):)? ?(?:executing "[^"]*" )?(.*)`)

func (t *templates) report(name string, err error, d *diag.List) {
	at, message := diag.At(t.dir+"/"+name), err.Error()
	if m := templateError.FindStringSubmatch(message); m != nil && t.sources[m[1]] != nil {
		line, _ := strconv.Atoi(m[2]) // A missing line number becomes 0, which means unknown.
		at = diag.Pos{File: t.sources[m[1]], Line: int32(line)}
		message = m[4]
		if column, err := strconv.Atoi(m[3]); err == nil {
			at.Col, at.Len = int32(column+1), 1
		}
	}
	d.Error(at, diag.BadTemplate, message, "fix the template, or delete it to use the built-in one; docs/themes.md lists what a template can use")
}

// asError returns a template's mistakes as one error, or nil if there are none.
func asError(d diag.List) error {
	if !d.HasErrors() {
		return nil
	}
	return errors.New(strings.TrimSpace(d.Sorted().String()))
}

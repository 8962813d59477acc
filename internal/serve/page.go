package serve

import (
	"bytes"
	_ "embed"
	"html/template"
	"net/http"
	"slices"

	"iap/internal/diag"
)

var (
	//go:embed reload.js
	reloadScript []byte
	//go:embed page.html
	pageSource string
	templates  = template.Must(template.New("").Funcs(template.FuncMap{"plural": diag.Plural, "quote": Quote}).Parse(pageSource))
)

// maxListed is how many errors, and how many warnings, a page shows. The console shows them all.
const maxListed = 50

type problemList struct {
	Shown       diag.List
	Total, More int
}

func ofSeverity(problems diag.List, severity diag.Severity) (list problemList) {
	for _, d := range problems {
		if d.Severity != severity {
			continue
		}
		list.Total++
		if list.Total <= maxListed {
			list.Shown = append(list.Shown, d)
		} else {
			list.More++
		}
	}
	return list
}

// Excerpt is a quoted line, cut short around the part that is at fault.
type Excerpt struct{ Before, Marked, After string }

// Quote returns the line that a diagnostic is about.
func Quote(d diag.Diagnostic) Excerpt {
	const around = 120
	line := []rune(d.Excerpt)
	from := min(max(d.Column-1, 0), len(line))
	to := min(from+min(max(d.Length, 0), around), len(line))
	start := max(from-around, 0)
	end := min(to+around, len(line))
	e := Excerpt{string(line[start:from]), string(line[from:to]), string(line[to:end])}
	if start > 0 {
		e.Before = "…" + e.Before
	}
	if end < len(line) {
		e.After += "…"
	}
	return e
}

// markup returns the banner, the tools and the reload script.
func markup(number int64, problems diag.List) []byte {
	return render("markup", struct {
		Number           int64
		Errors, Warnings problemList
	}{number, ofSeverity(problems, diag.Error), ofSeverity(problems, diag.Warning)})
}

func (b *build) sendNotice(w http.ResponseWriter, status int, title, text string) {
	Send(w, status, typeHTML, inject(render("notice", struct{ Title, Text string }{title, text}), b.markup))
}

func render(name string, data any) []byte {
	var out bytes.Buffer
	if err := templates.ExecuteTemplate(&out, name, data); err != nil {
		return []byte(template.HTMLEscapeString(err.Error()))
	}
	return out.Bytes()
}

// inject returns a copy of a page with markup at the end of its body.
func inject(page, markup []byte) []byte {
	at := bytes.LastIndex(page, []byte("</body>"))
	if at < 0 {
		at = len(page)
	}
	return slices.Concat(page[:at], markup, page[at:])
}

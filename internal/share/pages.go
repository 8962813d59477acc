package share

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"html/template"
	"io/fs"
	"net/url"
	"os"
	"path"
	"slices"
	"strings"

	"iap/internal/disk"
)

// rootPages are the files at the top of the share.
var rootPages = []string{"status.js", "status.css", "index.html"}

// layouts is the contents of layouts/share.
type layouts struct {
	html                     *template.Template
	script, style, statusCSS []byte
}

func loadLayouts(fsys fs.FS) (*layouts, error) {
	if fsys == nil {
		return nil, errors.New("cannot publish without the layouts")
	}
	var errs []error
	read := func(name string) []byte {
		data, err := fs.ReadFile(fsys, "share/"+name)
		errs = append(errs, err)
		// The same pages from a checkout with Windows line endings.
		return bytes.ReplaceAll(bytes.TrimPrefix(data, []byte("\ufeff")), []byte("\r\n"), []byte("\n"))
	}
	l := &layouts{html: template.New(""), script: read("status.js"), style: read("share.css"), statusCSS: read("status.css")}
	for _, name := range []string{"index.html", "period.html"} {
		_, err := l.html.New("layouts/share/" + name).Parse(string(read(name)))
		errs = append(errs, err)
	}
	return l, layoutError(errors.Join(errs...))
}

func layoutError(err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("cannot make the share's pages: %w; correct that file in layouts/share, or delete it to use the built-in one", err)
}

// pageView is what the templates see. Period is set for period.html.
type pageView struct {
	Name, Marking, Edition string
	Style                  template.CSS
	Periods                []periodView
	Period                 periodView
}

// periodView is a period as the templates and status.js see it.
type periodView struct {
	Folder, Title, When string
	// Start and End are milliseconds since 1970, or 0 if they are not known.
	Start, End int64
	Current    revisionView
	// Pending is a draft that is newer than an approved Current.
	Pending    *revisionView
	Superseded []revisionView
}

// revisionView is a revision. Its links are relative to the top of the share.
type revisionView struct {
	Folder, Label, Approved, Page, PDF, Medical string
	Draft                                       bool
}

func link(parts ...string) string { return (&url.URL{Path: path.Join(parts...)}).String() }

func (r record) view() revisionView {
	v := revisionView{Folder: r.Folder(), Label: "Draft", Draft: r.Number == 0, Page: link(r.path(), "index.html")}
	if !v.Draft {
		v.Label, v.Approved = fmt.Sprintf("Revision %d", r.Number), r.Approved
	}
	if r.PDF != "" {
		v.PDF = link(r.path(), r.PDF)
	}
	for _, file := range r.Contents {
		if file.Path == "206.html" {
			v.Medical = link(r.path(), file.Path)
		}
	}
	return v
}

func (h history) view() periodView {
	current := h.current()
	v := periodView{Folder: current.Period, Title: cmp.Or(current.Title, current.Period), When: current.When, Current: current.view()}
	if !current.Start.IsZero() && !current.End.IsZero() {
		v.Start, v.End = current.Start.UnixMilli(), current.End.UnixMilli()
	}
	draft, pending := h.pending()
	for _, r := range slices.Backward(slices.SortedFunc(slices.Values(h), byNumber)) {
		switch {
		case r.Folder() == current.Folder():
		case pending && r.Folder() == draft.Folder():
			v.Pending = new(r.view())
		default:
			v.Superseded = append(v.Superseded, r.view())
		}
	}
	return v
}

// pages makes the root pages and those of some periods, in the order to write them:
// an old revision says that it is superseded before anything stops leading to it.
func (p *publisher) pages(s shelf, periods []string) ([]disk.File, error) {
	view := pageView{Name: p.inc.Name, Marking: p.inc.Marking, Edition: p.inc.Edition, Style: template.CSS(p.layouts.style)}
	for _, h := range s {
		view.Periods = append(view.Periods, h.view())
	}
	slices.SortFunc(view.Periods, func(a, b periodView) int {
		return cmp.Or(cmp.Compare(b.Start, a.Start), cmp.Compare(b.Folder, a.Folder))
	})
	data, err := json.Marshal(view.Periods)
	if err != nil {
		return nil, err
	}
	files := []disk.File{
		{Path: "status.js", Data: fmt.Appendf(nil, "window.iapPeriods = %s;\n%s/* %s */\n", data, p.layouts.script, p.mark())},
		{Path: "status.css", Data: fmt.Appendf(nil, "%s%s/* %s */\n", p.layouts.statusCSS, supersededRules(view.Periods), p.mark())},
	}
	add := func(name, layout string) {
		var out bytes.Buffer
		err = cmp.Or(err, p.layouts.html.ExecuteTemplate(&out, "layouts/share/"+layout, view))
		files = append(files, disk.File{Path: name, Data: fmt.Appendf(out.Bytes(), "<!-- %s -->\n", p.mark())})
	}
	for _, period := range periods {
		view.Period = s[period].view()
		add(period+"/index.html", "period.html")
	}
	view.Period = periodView{}
	add("index.html", "index.html")
	return files, layoutError(err)
}

// mark is in every page that Publish may replace, so that it knows its own from anybody else's.
func (p *publisher) mark() string {
	return "Written by iap publish, which will replace it. " + sum([]byte(p.inc.Edition + "\n" + p.inc.ID))[:16]
}

// supersededRules gives status.css the words for each superseded folder.
func supersededRules(periods []periodView) string {
	var b strings.Builder
	for _, period := range periods {
		for _, old := range period.Superseded {
			fmt.Fprintf(&b, "body[data-period=%s][data-folder=%s] { --iap-superseded: %s; }\n", cssString(period.Folder), cssString(old.Folder),
				cssString("SUPERSEDED. Do not use this page. Open "+period.Folder+"/index.html for the newest revision."))
		}
	}
	return b.String()
}

func cssString(s string) string {
	var b strings.Builder
	for _, r := range s {
		if r < ' ' || r > '~' || r == '"' || r == '\\' {
			fmt.Fprintf(&b, `\%x `, r)
		} else {
			b.WriteRune(r)
		}
	}
	return `"` + b.String() + `"`
}

// stalePages returns the pages that differ from those on the share, and refuses if one there is somebody else's.
func (p *publisher) stalePages(s shelf, periods []string) (stale []disk.File, err error) {
	pages, err := p.pages(s, periods)
	if err != nil {
		return nil, err
	}
	for _, page := range pages {
		target := disk.Join(p.dest, page.Path)
		found, err := os.ReadFile(target)
		switch {
		case err != nil && !errors.Is(err, fs.ErrNotExist):
			return nil, p.unreadable(err)
		case err == nil && !bytes.Contains(found, []byte(p.mark())):
			return nil, disk.Foreign(target)
		case !bytes.Equal(found, page.Data):
			stale = append(stale, page)
		}
	}
	return stale, nil
}

// writePages makes what is on the shelf current.
func (p *publisher) writePages(periods ...string) error {
	pages, err := p.stalePages(p.shelf, periods)
	if err != nil {
		return err
	}
	for _, page := range pages {
		if err := p.lock.check(); err != nil {
			return err
		}
		if err := store.write(disk.Join(p.dest, page.Path), page.Data); err != nil {
			return err
		}
		if !slices.Contains(p.report.Pages, page.Path) {
			p.report.Pages = append(p.report.Pages, page.Path)
		}
	}
	return nil
}

package share

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"net/url"
	"path"
	"slices"

	"iap/internal/disk"
	"iap/internal/render"
)

// rootPages are the files at the top of the share.
var rootPages = []string{"status.js", "status.css", "index.html"}

// withdrawnDir, in a period's folder, holds the page that tells of its withdrawn revisions.
const withdrawnDir = "withdrawn"

func link(parts ...string) string { return (&url.URL{Path: path.Join(parts...)}).String() }

func (r record) view() render.SharedRevision {
	v := render.SharedRevision{Folder: r.Folder(), Label: "Draft", Draft: r.Number == 0, Page: link(r.path(), "index.html")}
	if !v.Draft {
		v.Label = fmt.Sprintf("Revision %d", r.Number)
		v.Approved = r.Approved
		v.Withdrawn = r.Withdrawn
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

func (h history) view() render.SharedPeriod {
	current, found := h.current()
	if !found {
		current = h.newest()
	}
	v := render.SharedPeriod{Folder: current.Period, Title: cmp.Or(current.Title, current.Period), When: current.When, Current: current.view()}
	if !found {
		// The notice stands in as a revision, so that a team's own templates lead to it too.
		v.NoneInForce = true
		v.Current = render.SharedRevision{Folder: withdrawnDir, Label: "WITHDRAWN", Approved: "No published plan is in force for this period.",
			Page: link(current.Period, withdrawnDir, "index.html")}
	}
	if !current.Start.IsZero() && !current.End.IsZero() {
		v.Start, v.End = current.Start.UnixMilli(), current.End.UnixMilli()
	}
	draft, pending := h.pending()
	for _, r := range slices.Backward(slices.SortedFunc(slices.Values(h), byNumber)) {
		switch {
		case r.Folder() == v.Current.Folder:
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
	view := render.Share{Name: p.inc.Name, Marking: p.inc.Marking, Edition: p.inc.Edition}
	for _, h := range s {
		view.Periods = append(view.Periods, h.view())
	}
	slices.SortFunc(view.Periods, func(a, b render.SharedPeriod) int {
		return cmp.Or(cmp.Compare(b.Start, a.Start), cmp.Compare(b.Folder, a.Folder))
	})
	layouts := p.opt.Layouts
	files := []disk.File{
		{Path: "status.js", Data: fmt.Appendf(layouts.StatusScript(view.Periods), "/* %s */\n", p.mark())},
		{Path: "status.css", Data: fmt.Appendf(layouts.StatusStyle(view.Periods), "/* %s */\n", p.mark())},
	}
	var failed error
	add := func(name, template string) {
		page, err := layouts.Page(template, view)
		failed = cmp.Or(failed, err)
		files = append(files, disk.File{Path: name, Data: fmt.Appendf(page, "<!-- %s -->\n", p.mark())})
	}
	for _, period := range periods {
		view.Period = s[period].view()
		if slices.ContainsFunc(s[period], record.isWithdrawn) {
			add(path.Join(period, withdrawnDir, "index.html"), "withdrawn.html")
		}
		add(period+"/index.html", "period.html")
	}
	view.Period = render.SharedPeriod{}
	add("index.html", "index.html")
	return files, failed
}

// mark is in every page that Publish may replace, so that it knows its own from anybody else's.
func (p *publisher) mark() string {
	return "Written by iap publish, which will replace it. " + sum([]byte(p.inc.Edition + "\n" + p.inc.ID))[:16]
}

// stalePages returns the pages that differ from those on the share, and refuses if one there is somebody else's.
func (p *publisher) stalePages(s shelf, periods []string) (stale []disk.File, err error) {
	pages, err := p.pages(s, periods)
	if err != nil {
		return nil, err
	}
	for _, page := range pages {
		target := disk.Join(p.dest, page.Path)
		found, err := disk.ReadFile(target)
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
			return fmt.Errorf("%w\nUntil you publish again, readers who open %s still get what it led to before", err, page.Path)
		}
		if !slices.Contains(p.report.Pages, page.Path) {
			p.report.Pages = append(p.report.Pages, page.Path)
		}
	}
	return nil
}

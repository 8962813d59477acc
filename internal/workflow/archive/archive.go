// Package archive writes an incident's whole record as one zip file, which needs no iap to read.
package archive

import (
	"archive/zip"
	"context"
	"io"
	"time"

	"iap/internal/browser"
	"iap/internal/build"
	"iap/internal/diag"
	"iap/internal/render"
)

// PrivateDir holds the private forms, and every file that could quote one. It has an index and
// checksums of its own, so the rest neither names its files nor misses them once it is taken out.
const PrivateDir = "PRIVATE"

// Options is what Write needs from outside.
type Options struct {
	// Browser prints the drafts, and the records that were written after an approval.
	Browser *browser.Browser
	Now     time.Time
	// Progress is told of each period as it is begun.
	Progress func(done, total int, what string)
}

// Summary counts what an archive holds.
type Summary struct {
	Periods, Revisions, Withdrawn, Records int
	// Private counts the records that are in PrivateDir.
	Private int
	// Drafts names the periods whose working copy is not approved.
	Drafts []string
	// Diags are the errors in what was archived. None of them keeps anything out.
	Diags diag.List
}

// archiver is one run of Write.
type archiver struct {
	Options
	Summary
	incident     *build.Incident
	open, closed *folder
	// privateSources has the path, from the incident's folder, of each source that goes in PrivateDir.
	privateSources map[string]bool
}

// Write writes the archive to w.
func Write(ctx context.Context, w io.Writer, inc *build.Incident, opt Options) (Summary, error) {
	layouts, err := render.LoadShare(inc.Layouts)
	if err != nil {
		return Summary{}, err
	}
	out := zip.NewWriter(w)
	now := opt.Now.In(inc.Clock.Zone)
	a := &archiver{Options: opt, incident: inc, privateSources: map[string]bool{},
		open:   &folder{zip: out, modified: now},
		closed: &folder{zip: out, modified: now, prefix: PrivateDir + "/"}}
	for i, period := range inc.Periods {
		opt.Progress(i, len(inc.Periods)+1, period.Folder)
		if err := a.addPeriod(ctx, period); err != nil {
			return a.Summary, err
		}
	}
	opt.Progress(len(inc.Periods), len(inc.Periods)+1, "sources")
	if err := a.addSources(ctx); err != nil {
		return a.Summary, err
	}

	index := render.Archive{Name: inc.Name, Number: inc.Number, Marking: inc.Marking, Made: inc.Clock.At(now).String()}
	if !a.closed.isEmpty() {
		private := index
		private.Private = true
		if err := a.closed.finish(layouts, private); err != nil {
			return a.Summary, err
		}
		index.PrivateIndex = PrivateDir + "/" + indexFile
	}
	if err := a.open.finish(layouts, index); err != nil {
		return a.Summary, err
	}
	return a.Summary, out.Close()
}

// folderFor returns the private folder or the open one.
func (a *archiver) folderFor(private bool) *folder {
	if private {
		return a.closed
	}
	return a.open
}

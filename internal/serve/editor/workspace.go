package editor

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"sync"
	"time"

	"iap/internal/build"
	"iap/internal/diag"
	"iap/internal/plan"
	"iap/internal/serve/watch"
	"iap/internal/workflow"
)

const (
	// freshFor lets the requests that follow one save share one reading of the incident. It is short,
	// because on a share the watcher can take seconds to notice a change.
	freshFor = 250 * time.Millisecond
	// freshForSaves can be longer, because a save reads its own files from the disk.
	freshForSaves = 5 * time.Second
	// maxCompiled is how many periods' plans stay in memory.
	maxCompiled = 4
)

var errNoIncident = errors.New("there is no incident in that folder")

// workspace is the incident that is open.
type workspace struct {
	workflow.Incident
	// id keeps the browser's unsaved text for one incident apart from another's.
	id    string
	close context.CancelFunc
	store *store
	rows  rowIDs
	site  *site
	// dropped holds spreadsheets until the person has checked their columns.
	dropped downloads
	// corrections holds a correctionKey for each person who has chosen to correct an approved revision.
	corrections sync.Map
	// reviews holds a review for each period that was just copied, by its folder.
	reviews sync.Map

	mu       sync.Mutex
	inc      *build.Incident
	readAt   time.Time
	compiled []*compiledPeriod
}

// compiledPeriod is one version of a period's working copy.
type compiledPeriod struct {
	folder, version string
	// files lists the files of the period.
	files []string
	get   func() *build.Compiled
}

// open makes the incident in a folder the one that everybody edits.
func (e *Editor) open(dir string) error {
	dir, err := filepath.Abs(dir)
	if err != nil {
		return err
	}
	incident := workflow.Incident{Dir: dir, Browser: e.Browser, Now: e.Now}
	inc := incident.Open()
	if inc.File == "" {
		return errNoIncident
	}
	e.remember(recent{Dir: dir, Name: inc.Name, Share: e.recentOf(dir).Share})
	if current := e.workspace.Load(); current != nil && current.Dir == dir {
		return nil
	}
	ctx, closeWorkspace := context.WithCancel(e.ctx)
	ws := &workspace{Incident: incident, id: digest(dir), close: closeWorkspace, inc: inc, site: newSite(ctx, e, dir)}
	changed := func() {
		ws.forget()
		ws.site.outdate()
		e.audience.wake()
	}
	ws.store = newStore(dir, e.Now, changed)
	watcher := watch.New(dir, workflow.SourceFolders)
	e.watching.Go(func() { _ = watcher.Run(ctx, changed) }) // If the folder is gone, every page says so.
	old := e.workspace.Swap(ws)
	if old != nil {
		old.close()
	}
	e.audience.wake()
	return nil
}

func digest(parts ...any) string {
	sum := sha256.Sum256(fmt.Appendln(nil, parts...))
	return hex.EncodeToString(sum[:8])
}

// forget makes the next request read the files again.
func (ws *workspace) forget() {
	ws.mu.Lock()
	defer ws.mu.Unlock()
	ws.readAt = time.Time{}
}

// incident returns the incident as its files are now.
func (ws *workspace) incident() *build.Incident { return ws.incidentWithin(freshFor) }

// incidentWithin accepts a reading up to this old, unless a change has been noticed since.
func (ws *workspace) incidentWithin(age time.Duration) *build.Incident {
	ws.mu.Lock()
	defer ws.mu.Unlock()
	if time.Since(ws.readAt) > age {
		ws.inc = ws.inc.Reopen()
		ws.readAt = time.Now()
	}
	return ws.inc
}

// versionOf changes whenever one of a period's screens would.
func versionOf(inc *build.Incident, period *plan.Period) string {
	return digest(inc.CheckInputs(period), len(inc.Periods), inc.Problems(period))
}

// compile returns the period's working copy. Each version is compiled once, however many people ask for it.
func (r *request) compile() *build.Compiled {
	inc, period := r.inc, r.period
	wanted := &compiledPeriod{folder: period.Folder, version: versionOf(inc, period), files: filesOf(inc, period)}
	wanted.get = sync.OnceValue(func() *build.Compiled {
		compiled, _ := inc.Compile(build.Version{Period: period}, build.Full) // Only a revision can fail to compile.
		return compiled
	})
	return r.ws.keep(wanted).get()
}

// pages returns a plan that is recent enough to say which files make up each form. While the period has
// the same files, a save need not wait for the save before it to be compiled.
func (r *request) pages() *plan.Plan {
	files := filesOf(r.inc, r.period)
	if held := r.ws.held(r.period.Folder); held != nil && slices.Equal(held.files, files) {
		if p := held.get().Checked(); p.Incident.Forms == r.inc.Forms {
			return p
		}
	}
	return r.compile().Checked()
}

func filesOf(inc *build.Incident, period *plan.Period) []string {
	return plan.Files(inc.FS, period, &diag.List{}) // Compiling reports what cannot be read.
}

func (ws *workspace) held(folder string) *compiledPeriod {
	ws.mu.Lock()
	defer ws.mu.Unlock()
	if i := slices.IndexFunc(ws.compiled, func(c *compiledPeriod) bool { return c.folder == folder }); i >= 0 {
		return ws.compiled[i]
	}
	return nil
}

// keep returns the version that is held already, if it is the wanted one. Otherwise wanted takes its place.
func (ws *workspace) keep(wanted *compiledPeriod) *compiledPeriod {
	ws.mu.Lock()
	defer ws.mu.Unlock()
	if i := slices.IndexFunc(ws.compiled, func(c *compiledPeriod) bool { return c.folder == wanted.folder }); i >= 0 {
		if ws.compiled[i].version == wanted.version {
			wanted = ws.compiled[i]
		}
		ws.compiled = slices.Delete(ws.compiled, i, i+1)
	}
	ws.compiled = slices.Insert(ws.compiled, 0, wanted)
	if len(ws.compiled) > maxCompiled {
		ws.compiled = slices.Delete(ws.compiled, maxCompiled, len(ws.compiled))
	}
	return wanted
}

type correctionKey struct {
	person   person
	revision string
}

// isLocked reports whether the period is approved as it stands, and this person has not chosen to correct it.
func (r *request) isLocked() bool {
	approved := r.inc.MatchingRevision(r.period)
	if approved == nil || r.isRecord {
		return false
	}
	_, chosen := r.ws.corrections.Load(correctionKey{r.person, approved.Dir})
	return !chosen
}

// isRecord reports whether a page is written during the period, outside the plan, as a log or a message is.
func isRecord(page *plan.Page) bool {
	return page != nil && page.Form != nil && page.Form.Def.Record && !page.InPlan
}

func beginCorrection(r *request) (outcome, error) {
	if approved := r.inc.MatchingRevision(r.period); approved != nil {
		r.ws.corrections.Store(correctionKey{r.person, approved.Dir}, true)
	}
	return outcome{}, nil
}

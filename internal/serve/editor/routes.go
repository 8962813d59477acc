package editor

import (
	"errors"
	"fmt"
	"net/http"
	"net/url"

	"iap/internal/build"
	"iap/internal/plan"
	"iap/internal/plan/carry"
	"iap/internal/source"
)

// needs says what must hold before a handler runs.
type needs uint8

const (
	anIncident needs = 1 << iota
	// aPeriod implies anIncident.
	aPeriod
	theHost
	// aDraft refuses to change an approved period until the person has been told that this begins a correction.
	aDraft
	// aFile raises the limit on the request's size to that of a map.
	aFile
	// aSave accepts an older reading of the incident.
	aSave
)

// maxRequest leaves room for a whole text file, together with the versions that it was typed over.
const maxRequest = 12 * source.MaxText

// No period or page can be named "_", and no page has a slash in its name, so these addresses never collide.
func (e *Editor) newRoutes() *http.ServeMux {
	mux := http.NewServeMux()
	route := func(pattern string, n needs, handle func(*request) error) { mux.Handle(pattern, e.handler(n, handle)) }

	route("/", anIncident, showSite)
	mux.Handle("/favicon.ico", http.NotFoundHandler()) // Browsers ask for it unbidden, which must not build the site.
	route("GET /edit/{$}", 0, showHome)
	route("GET /edit/{period}/{$}", aPeriod, showBoard)
	route("GET /edit/{period}/assignments", aPeriod, showRack)
	route("GET /edit/{period}/{page}", aPeriod, showForm)
	route("POST /edit/{period}/{page}", aPeriod|aSave, saveForm)
	route("POST /edit/{period}/do/move", aPeriod|aDraft, action(moveCard))
	route("POST /edit/{period}/do/add", aPeriod, action(addForm))
	route("POST /edit/{period}/do/delete", aPeriod|aDraft, action(deletePage))
	route("POST /edit/{period}/do/upload", aPeriod|aDraft|aFile, action(upload))
	route("GET /edit/{period}/do/columns", aPeriod, showColumns)
	route("POST /edit/{period}/do/columns", aPeriod|aDraft, action(useSpreadsheet))
	route("POST /edit/{period}/do/convert", aPeriod|aDraft, action(convertToCSV))
	route("GET /edit/{period}/do/period", aPeriod, showSettings(periodSettings))
	route("POST /edit/{period}/do/period", aPeriod, saveSettings(periodSettings))
	route("GET /edit/{period}/do/incident", aPeriod, showSettings(incidentSettings))
	route("POST /edit/{period}/do/incident", aPeriod, saveSettings(incidentSettings))
	route("GET /edit/{period}/do/history", aPeriod, showHistory)
	route("POST /edit/{period}/do/undo", aPeriod, action(undo))
	route("POST /edit/{period}/do/restore", aPeriod|aDraft, action(restore))
	route("POST /edit/{period}/do/correct", aPeriod, action(beginCorrection))
	route("POST /edit/{period}/do/reviewed", aPeriod, action(dismissReview))
	route("GET /edit/{period}/do/issued/{revision}/{file}", aPeriod, sendIssued)
	for _, s := range steps {
		route("GET /edit/{period}/do/"+s.name, aPeriod, s.show)
		if s.run != nil {
			route("POST /edit/{period}/do/"+s.name, aPeriod|s.needs, action(s.run))
		}
	}

	own := http.NewServeMux()
	ownRoute := func(pattern string, n needs, handle func(*request) error) { own.Handle(pattern, e.handler(n, handle)) }
	ownRoute("GET "+staticPath+"{version}/{file...}", 0, sendStatic)
	ownRoute("GET /edit/_/live", anIncident, keepInformed)
	ownRoute("GET /edit/_/paper/{theme}/assets/{file...}", anIncident, sendThemeFile)
	ownRoute("GET /edit/_/paper/{theme}/{period}/{file...}", aPeriod, sendPaper)
	ownRoute("GET /edit/_/download/{id}/{name}", 0, sendDownload)
	ownRoute("GET "+joinPath, 0, showJoin)
	ownRoute("POST "+joinPath, 0, join)
	ownRoute("GET /edit/_/invite", theHost, showInvitation)
	ownRoute("GET /edit/_/folders", theHost, sendFolders)
	ownRoute("GET /edit/_/start", theHost, showStart)
	ownRoute("POST /edit/_/start", theHost, action(startIncident))
	ownRoute("POST /edit/_/open", theHost, action(openIncident))

	both := http.NewServeMux()
	both.Handle("/edit/_/", own)
	both.Handle("/", mux)
	return both
}

// request is one request, with the incident and period that it is about.
type request struct {
	*http.Request
	w      http.ResponseWriter
	editor *Editor
	person person
	// ws is nil if no incident is open. inc and period are nil unless the route needs a period.
	ws     *workspace
	inc    *build.Incident
	period *plan.Period

	// isRecord is true if the request is about a log or a message, which approval does not lock.
	isRecord bool

	// These are worked out when they are first needed.
	pageByFile  map[string]*plan.Page
	corrections []*carry.Correction
}

// refusal is an error with its HTTP status. The text is for the person.
type refusal struct {
	status      int
	title, text string
}

func (r refusal) Error() string { return r.text }

func notFound(format string, args ...any) error {
	return refusal{http.StatusNotFound, "No such page", fmt.Sprintf(format, args...)}
}

var (
	errHostOnly = refusal{http.StatusForbidden, "Ask the host", "Only the computer that runs iap can do this."}
	errApproved = refusal{http.StatusConflict, "Approved", "This period is approved. To change it, choose “Begin a correction” first."}
	errSwitched = refusal{http.StatusConflict, "Another incident", "This page belongs to an incident that is no longer open. Open that incident again to save it."}
	errNoneOpen = refusal{http.StatusNotFound, "No incident is open", "The host has not started or opened an incident yet."}
)

func (e *Editor) handler(n needs, handle func(*request) error) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, raw *http.Request) {
		r := &request{Request: raw, w: w, editor: e, person: personOf(raw), ws: e.workspace.Load()}
		err := r.prepare(n)
		if err == nil {
			err = handle(r)
		}
		if err != nil {
			r.fail(err)
		}
	})
}

func (r *request) prepare(n needs) error {
	limit := int64(maxRequest)
	if n&aFile != 0 {
		limit = source.MaxMap + maxRequest
	}
	r.Body = http.MaxBytesReader(r.w, r.Body, limit)
	if n&theHost != 0 && !r.person.Host {
		return errHostOnly
	}
	if n&(anIncident|aPeriod) != 0 && r.ws == nil {
		return errNoneOpen
	}
	if n&aPeriod == 0 {
		return nil
	}
	if id := r.Header.Get("Iap-Incident"); id != "" && id != r.ws.id {
		return errSwitched
	}
	age := freshFor
	if n&aSave != 0 {
		age = freshForSaves
	}
	if err := r.findPeriod(r.ws.incidentWithin(age)); err != nil {
		return err
	}
	if n&aDraft != 0 && r.isLocked() {
		return errApproved
	}
	return nil
}

// reread gives the request the incident and the period as their files are now.
func (r *request) reread() error { return r.findPeriod(r.ws.incident()) }

func (r *request) findPeriod(inc *build.Incident) error {
	period, err := inc.Find(r.PathValue("period"))
	if err != nil {
		return notFound("This incident has no period %q. Its folder may have been renamed.", r.PathValue("period"))
	}
	r.inc, r.period = inc, period
	return nil
}

// fail shows an error as a page, or as plain text for a script.
func (r *request) fail(err error) {
	refused, ok := errors.AsType[refusal](err)
	if !ok {
		refused = refusal{http.StatusInternalServerError, "That did not work", sentence(err.Error())}
	}
	if r.Method != http.MethodGet {
		http.Error(r.w, refused.text, refused.status)
		return
	}
	if err := r.renderStatus(refused.status, "notice.html", refused.title, refused.text); err != nil {
		http.Error(r.w, refused.text, refused.status)
	}
}

func (r *request) redirect(address string) error {
	http.Redirect(r.w, r.Request, address, http.StatusSeeOther)
	return nil
}

// boardOf returns the address of a period's board. Every other address in the period starts with it.
func boardOf(period *plan.Period) string { return "/edit/" + url.PathEscape(period.Slug) + "/" }

// address returns the address of one of the period's screens or actions, such as "do/approve".
func (r *request) address(rest string) string { return boardOf(r.period) + rest }

// addressOf returns the address at which a page is edited.
func (r *request) addressOf(page *plan.Page) string {
	switch page.Stem {
	case "index":
		return r.address("cover")
	case "assignments":
		return r.address("assignments.md") // The plain name is the T-card rack's.
	}
	return r.address(url.PathEscape(page.Stem))
}

// Package build runs the phases in order. Compile turns a period into one edition of its plan, and is
// the only way to pages and paper. Build does that for a whole site, and keeps what has not changed.
package build

import (
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"io/fs"
	"slices"
	"strings"
	"sync"

	"iap/internal/cache"
	"iap/internal/diag"
	"iap/internal/plan"
	"iap/internal/plan/check"
	"iap/internal/render"
	"iap/internal/source/snapshot"
)

// Incident is an incident's files as they are now. It is safe for concurrent use.
type Incident struct {
	*plan.Incident
	files *snapshot.FS
	// shared identifies the inputs that all periods have in common.
	shared   string
	renderer *render.Renderer
	// histories holds each period's *history, by its folder.
	histories *sync.Map
	// outcomes holds each period's last *decodedOutcome, by its group.
	outcomes *sync.Map
	// compared holds the plans that others were last compared with. It is nil until Reopen, as a single build loads each only once.
	compared *cache.Recent[func() loaded]
	// standings and lastInForce remember what is asked more than once in a build.
	standings   sync.Map
	lastInForce func() int
}

// Open reads an incident's settings, definitions, templates and theme. Problems are in its Diags.
func Open(files *snapshot.FS, builtin fs.FS) *Incident {
	digests := []string{files.Digest("layouts"), files.Digest("themes")}
	// Digest holds each settings file still before it is read, so that a save meanwhile cannot spoil the cache.
	for _, name := range plan.SettingsFiles(files) {
		digest := files.Digest(name)
		isIncidentFile := strings.Count(name, "/") == 1
		if isIncidentFile {
			digests = append(digests, digest)
		}
	}
	inc := &Incident{Incident: plan.Open(files, builtin), files: files, shared: hash(digests), histories: &sync.Map{}, outcomes: &sync.Map{}}
	inc.lastInForce = sync.OnceValue(inc.findLastInForce)
	inc.renderer = render.New(inc.Incident, &inc.Diags)
	check.SilenceIncident(inc.Incident)
	return inc
}

// Reopen opens the incident as its files are now. It keeps what it has read if that cannot have changed.
func (inc *Incident) Reopen() *Incident {
	next := Open(inc.files.Retake(), inc.Layouts.Builtin)
	if next.shared == inc.shared {
		next.Forms = inc.Forms
	}
	next.histories = inc.histories
	next.outcomes = inc.outcomes
	next.compared = cmp.Or(inc.compared, cache.NewRecent[func() loaded](mostCompared))
	return next
}

func hash(parts ...any) string {
	sum := sha256.Sum256(fmt.Appendln(nil, parts...))
	return hex.EncodeToString(sum[:])
}

// Inputs identifies all that a period's own plan is made from.
func (inc *Incident) Inputs(period *plan.Period) string {
	return hash(inc.shared, inc.files.Digest(period.Dir()), period.Number, period.Slug, period.Diags, inc.followed(period))
}

// Problems returns what is wrong with the incident as a whole, as far as it concerns these periods.
func (inc *Incident) Problems(periods ...*plan.Period) diag.List {
	between := slices.DeleteFunc(check.Periods(inc.Incident), func(d diag.Diagnostic) bool {
		return !slices.ContainsFunc(periods, func(p *plan.Period) bool { return p.File == d.File })
	})
	return slices.Concat(inc.Diags, between)
}

// Silence returns a period's problems less the warnings that `ignore` silences in its period.toml or in incident.toml.
func (inc *Incident) Silence(period *plan.Period, d diag.List) diag.List {
	p := plan.Plan{Incident: inc.Incident, Period: period, Cover: &plan.Page{}, Diags: slices.Clone(d)}
	check.Silence(&p)
	// Silence also adds a warning for each misspelled code, which the period's own check has given.
	return slices.DeleteFunc(p.Diags, func(problem diag.Diagnostic) bool { return problem.Code == diag.UnknownCode })
}

// Select returns the period with this number or folder name. With no name it returns them all.
func (inc *Incident) Select(name string) ([]*plan.Period, error) {
	if name == "" || len(inc.Periods) == 0 {
		return inc.Periods, nil
	}
	period, err := inc.Find(name)
	return []*plan.Period{period}, err
}

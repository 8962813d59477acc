// Package build runs the phases in order: load, resolve, check, render, print and write.
package build

import (
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"io/fs"
	"slices"
	"strings"
	"sync"

	"iap/internal/diag"
	"iap/internal/plan"
	"iap/internal/plan/check"
	"iap/internal/plan/diff"
	"iap/internal/plan/resolve"
	"iap/internal/render"
	"iap/internal/revision"
	"iap/internal/source/snapshot"
)

// Incident is an incident's files as they are now. It is safe for concurrent use.
type Incident struct {
	*plan.Incident
	files *snapshot.FS
	// shared identifies the inputs of every period.
	shared   string
	renderer *render.Renderer
}

// Open reads an incident's settings, definitions, templates and theme. Problems are in its Diags.
func Open(files *snapshot.FS, builtin fs.FS) *Incident {
	digests := []string{files.Digest("layouts"), files.Digest("themes")}
	// The settings are held before they are read, so that a save meanwhile cannot spoil the cache.
	for _, name := range plan.SettingsFiles(files) {
		if digest := files.Digest(name); strings.Count(name, "/") == 1 {
			digests = append(digests, digest)
		}
	}
	inc := &Incident{Incident: plan.Open(files, builtin), files: files, shared: hash(digests)}
	inc.renderer = render.New(inc.Incident, &inc.Diags)
	check.SilenceIncident(inc.Incident)
	return inc
}

// Again opens the incident as its files are now. It keeps the definitions if they cannot have changed.
func (inc *Incident) Again() *Incident {
	next := Open(inc.files.Again(), inc.Layouts.Builtin)
	if next.shared == inc.shared {
		next.Forms = inc.Forms
	}
	return next
}

func hash(parts ...any) string {
	sum := sha256.Sum256(fmt.Appendln(nil, parts...))
	return hex.EncodeToString(sum[:])
}

// Inputs identifies all that a period's own plan is made from.
func (inc *Incident) Inputs(period *plan.Period) string {
	return hash(inc.shared, inc.files.Digest(period.Dir()), period.Number, period.Slug, period.Diags)
}

// Working returns a period's working copy, resolved. It is approved if it is as its latest revision has it.
func (inc *Incident) Working(period *plan.Period) *plan.Plan {
	return resolved(inc.Incident, period, inc.Unchanged(period))
}

// Approved returns one of a period's revisions, resolved.
func (inc *Incident) Approved(period *plan.Period, r *revision.Revision) (*plan.Plan, error) {
	frozen, err := r.Open(inc.Incident, period)
	if err != nil {
		return nil, err
	}
	return resolved(frozen, frozen.Periods[0], r), nil
}

// resolved loads a plan. r is nil for a draft.
func resolved(inc *plan.Incident, period *plan.Period, r *revision.Revision) *plan.Plan {
	p := inc.Load(period)
	if r != nil {
		p.Approval = r.Approval(inc)
	}
	resolve.Plan(p)
	addCorrections(p, r)
	return p
}

func addCorrections(p *plan.Plan, r *revision.Revision) {
	if r != nil && len(r.Corrections) > 0 {
		sheet := diff.Corrections(p, r.Corrections)
		p.Append(sheet)
		resolve.Defaults(p, sheet.Form)
	}
}

// earlier returns the periods that a period is compared with: the one before, and then the last of
// the same shift if that is another.
func (inc *Incident) earlier(period *plan.Period) []*plan.Period {
	periods := []*plan.Period{inc.Before(period), inc.LastOfShift(period)}
	return slices.Compact(slices.DeleteFunc(periods, func(p *plan.Period) bool { return p == nil }))
}

// loaded is a resolved plan that the jobs of several periods may share. Only its own job changes it.
type loaded struct {
	*plan.Plan
	// whole is false if errors have left parts out, so that a comparison with it would mislead.
	whole bool
}

// loader loads a period at most once, and only if it is asked for.
func (inc *Incident) loader(period *plan.Period) func() loaded {
	return sync.OnceValue(func() loaded {
		p := inc.Working(period)
		return loaded{p, !p.Diags.HasErrors()}
	})
}

// Checked returns a period's working copy with its figures read and every check made.
func (inc *Incident) Checked(period *plan.Period) *plan.Plan {
	var earlier []func() loaded
	for _, before := range inc.earlier(period) {
		earlier = append(earlier, inc.loader(before))
	}
	return checked(inc.Working(period), earlier)
}

func checked(p *plan.Plan, earlier []func() loaded) *plan.Plan {
	var plans []*plan.Plan
	for _, load := range earlier {
		plans = append(plans, load().Plan)
	}
	p.Prepare()
	check.Plan(p, plans)
	check.Silence(p)
	return p
}

// Problems returns what is wrong with the incident as a whole, as far as it concerns these periods.
func (inc *Incident) Problems(periods ...*plan.Period) diag.List {
	between := slices.DeleteFunc(check.Periods(inc.Incident), func(d diag.Diagnostic) bool {
		return !slices.ContainsFunc(periods, func(p *plan.Period) bool { return p.File == d.File })
	})
	return slices.Concat(inc.Diags, between)
}

// Select returns the period with this number or folder name. With no name it returns them all.
func (inc *Incident) Select(name string) ([]*plan.Period, error) {
	if name == "" || len(inc.Periods) == 0 {
		return inc.Periods, nil
	}
	period, err := inc.Find(name)
	return []*plan.Period{period}, err
}

// Render renders a plan that has been prepared, with the templates and theme of its own incident or revision.
func (inc *Incident) Render(p *plan.Plan, opt render.Options) *render.Pages {
	if p.Incident == inc.Incident {
		return inc.renderer.Period(p, opt)
	}
	return render.New(p.Incident, &p.Diags).Period(p, opt)
}

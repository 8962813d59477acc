package build

import (
	"slices"
	"sync"

	"iap/internal/plan"
	"iap/internal/plan/carry"
	"iap/internal/plan/check"
	"iap/internal/plan/diff"
	"iap/internal/plan/resolve"
	"iap/internal/revision"
)

// The plans in this file are for reading, checking and comparing. To render or print one, use Compile.

// Working returns a period's working copy, resolved. It has an Approval while it matches the revision in force.
func (inc *Incident) Working(period *plan.Period) *plan.Plan {
	return resolved(inc.Incident, period, inc.MatchingRevision(period))
}

// Approved returns the plan of one of a period's revisions, as it was approved.
func (inc *Incident) Approved(period *plan.Period, r *revision.Revision) (*plan.Plan, error) {
	frozen, err := r.Open(inc.Incident, period)
	if err != nil {
		return nil, err
	}
	if !r.StoresPlan() {
		return rereadSources(frozen, r), nil
	}
	return r.StoredPlan(frozen)
}

// resolved loads and resolves a plan. r is nil for a draft.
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
	if r == nil || len(r.Corrections) == 0 {
		return
	}
	sheet := diff.Corrections(p, r.Corrections)
	p.Append(sheet)
	resolve.Defaults(p, sheet.Form)
}

// earlier returns the periods that a period is compared with: the one before it, and then the last
// of the same shift if that is a different one.
func (inc *Incident) earlier(period *plan.Period) []*plan.Period {
	periods := []*plan.Period{inc.Before(period), inc.LastOfShift(period)}
	return slices.Compact(slices.DeleteFunc(periods, func(p *plan.Period) bool { return p == nil }))
}

// loaded is a working copy that the jobs of several periods may share. Its own job reads its figures into
// its pages, so the others must use nothing that LoadFigures sets.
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

// mostCompared is how many plans are kept from one save to the next. An edit to a day shift builds
// three periods, which are compared with four.
const mostCompared = 4

// forComparing returns load, or the plan that an earlier build loaded from the same files. That plan is only to be read.
func (inc *Incident) forComparing(period *plan.Period, load func() loaded) func() loaded {
	if inc.compared == nil {
		return load
	}
	return sync.OnceValue(func() loaded { return inc.compared.Use(period.Folder, inc.Inputs(period), load)() })
}

// job is a period's working copy and those of the earlier periods that it is compared with.
type job struct {
	period  *plan.Period
	own     func() loaded
	earlier []func() loaded
	// copiedFrom has the periods whose corrections it may lack.
	copiedFrom map[*plan.Period]func() loaded
	incident   *Incident
}

// newJob gets each period's loader from loaderOf, which lets a build share them among its jobs.
func (inc *Incident) newJob(period *plan.Period, loaderOf func(*plan.Period) func() loaded) job {
	j := job{period: period, own: loaderOf(period), copiedFrom: map[*plan.Period]func() loaded{}, incident: inc}
	for _, from := range inc.copiedFrom(period) {
		j.copiedFrom[from] = inc.forComparing(from, loaderOf(from))
	}
	for _, before := range inc.earlier(period) {
		load := j.copiedFrom[before]
		if load == nil {
			load = inc.forComparing(before, loaderOf(before))
		}
		j.earlier = append(j.earlier, load)
	}
	return j
}

// Checked returns a period's working copy with its figures read and every check made.
func (inc *Incident) Checked(period *plan.Period) *plan.Plan {
	return inc.newJob(period, inc.loader).checked()
}

func (j job) checked() *plan.Plan {
	// Other jobs may be reading the loaded plan, so its problems are gathered on a copy.
	p := new(*j.own().Plan)
	p.Diags = slices.Clone(p.Diags)
	var history []*plan.Plan
	if approved := j.incident.revisionBefore(j.period, p.Approval); approved != nil {
		history = append(history, approved)
	}
	for _, load := range j.earlier {
		history = append(history, load().Plan)
	}
	p.LoadFigures()
	check.Plan(p, history)
	carry.Warn(carry.Find(p, j.sources(&p.Diags)), &p.Diags)
	check.Silence(p)
	return p
}

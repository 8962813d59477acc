package workflow

import (
	"fmt"
	"regexp"
	"strconv"

	"iap/internal/build"
	"iap/internal/diag"
	"iap/internal/plan"
	"iap/internal/plan/diff"
	"iap/internal/revision"
)

// DiffOptions names two plans. Each is a period, or one of its revisions, as in op-02/rev-1.
type DiffOptions struct {
	// With no To, a revision is compared with its working copy, and a working copy with its
	// revision in force, or with the period before if it has none.
	From, To string
}

// DiffResult is what changed.
type DiffResult struct {
	Report *diff.Report
	// Period is that of the later plan.
	Period *plan.Period
	// NothingEarlier is true for a first period that has no revision. Its Report is empty.
	NothingEarlier bool
	Diags          diag.List
}

// Diff compares two plans.
func (in Incident) Diff(opt DiffOptions) (result DiffResult, err error) {
	inc, _, err := in.openPeriod("", &result.Diags)
	if err != nil {
		return result, err
	}
	from, to, err := versionsToCompare(inc, opt)
	if err != nil {
		return result, err
	}
	result.Period = to.Period
	result.NothingEarlier = from == to && opt.To == ""
	before, err := planToCompare(inc, from, &result.Diags)
	if err != nil {
		return result, err
	}
	after, err := planToCompare(inc, to, &result.Diags)
	if err != nil {
		return result, err
	}
	result.Diags = asWarnings(inc.Damage(to.Period))
	result.Report = diff.Compare(before, after)
	return result, nil
}

// versionsToCompare returns the same version twice if there is nothing earlier to compare it with.
func versionsToCompare(inc *build.Incident, opt DiffOptions) (from, to build.Version, err error) {
	from, err = findVersion(inc, opt.From)
	if err != nil {
		return from, to, err
	}
	if opt.To != "" {
		to, err = findVersion(inc, opt.To)
		return from, to, err
	}
	to = build.Version{Period: from.Period}
	if from.Revision == nil {
		from.Revision = inc.History(from.Period).InForce()
	}
	if before := inc.Before(from.Period); before != nil && from.Revision == nil {
		from.Period = before
	}
	return from, to, nil
}

var revisionName = regexp.MustCompile(`(?i)^(?:(.*?)[/\\](?:approved[/\\])?)?rev-?(\d{1,9})[/\\]?$`)

func findVersion(inc *build.Incident, name string) (build.Version, error) {
	period, err := inc.Find(name)
	parts := revisionName.FindStringSubmatch(name)
	if err == nil || parts == nil {
		return build.Version{Period: period}, err
	}
	period, err = inc.Find(parts[1])
	if err != nil {
		return build.Version{}, err
	}
	number, _ := strconv.Atoi(parts[2]) // at most nine digits
	r, err := findRevision(inc, period, number)
	return build.Version{Period: period, Revision: r}, err
}

func findRevision(inc *build.Incident, period *plan.Period, number int) (*revision.Revision, error) {
	history := inc.History(period)
	if r := history.Find(number); r != nil {
		return r, nil
	}
	return nil, fmt.Errorf("%s has no revision %d; it has %s", period.Folder, number, diag.Plural(len(history.Revisions), "approved revision"))
}

// planToCompare refuses a plan with errors, since what could not be read would seem to have been dropped.
func planToCompare(inc *build.Incident, v build.Version, d *diag.List) (*plan.Plan, error) {
	if v.Revision == nil {
		p := inc.Working(v.Period)
		return p, refuseErrors(p, "a comparison would mislead", d)
	}
	if damage := inc.DamageOf(v.Period, v.Revision); damage.HasErrors() {
		*d = append(*d, damage...)
		return nil, ErrProblems
	}
	return inc.Approved(v.Period, v.Revision)
}

package build

import (
	"slices"

	"iap/internal/plan"
	"iap/internal/plan/diff"
	"iap/internal/revision"
)

// changes compares the edition with the revision before it, and with the period before. Both are cut
// down to the same edition first, or what it withholds would come back as struck-out words.
func (c *Compiled) changes(published bool) []*diff.Report {
	var reports []*diff.Report
	for _, before := range []*plan.Plan{c.revisionBefore(), c.periodBefore(published)} {
		if before != nil {
			c.edition.withhold(before)
			reports = append(reports, diff.Compare(before, c.plan))
		}
	}
	return reports
}

// revisionBefore returns the period's last approved plan before this one, or nil. The public edition
// has none, since a correction may have been made to take something out of it.
func (c *Compiled) revisionBefore() *plan.Plan {
	if c.edition == Public {
		return nil
	}
	earlier := revision.List(c.incident.Incident, c.version.Period)
	if own := c.plan.Approval; own != nil {
		earlier = slices.DeleteFunc(earlier, func(r *revision.Revision) bool { return r.Revision >= own.Revision })
	}
	return c.incident.lastApproved(c.version.Period, earlier)
}

// periodBefore returns the plan of the period before, or nil. A published plan is never compared with
// a draft, whose words would reach the share that way.
func (c *Compiled) periodBefore(published bool) *plan.Plan {
	inc := c.incident
	before := inc.Before(c.version.Period)
	switch {
	case before == nil:
		return nil
	case published:
		return inc.lastApproved(before, revision.List(inc.Incident, before))
	case !c.job.earlier[0]().whole:
		return nil
	case c.edition == Full:
		return c.job.earlier[0]().Plan
	}
	return inc.Working(before) // the job's copy is shared, and must stay whole
}

// lastApproved returns the plan of the last of some revisions. It is nil if there is none, or if that
// one does not open, which Damage reports.
func (inc *Incident) lastApproved(period *plan.Period, revisions []*revision.Revision) *plan.Plan {
	if len(revisions) == 0 {
		return nil
	}
	p, err := inc.Approved(period, revisions[len(revisions)-1])
	if err != nil {
		return nil
	}
	return p
}

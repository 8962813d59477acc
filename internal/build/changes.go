package build

import (
	"slices"

	"iap/internal/plan"
	"iap/internal/plan/diff"
	"iap/internal/plan/public"
	"iap/internal/revision"
)

// changes compares the edition with the revision before it, the period before, and the last period
// of its own shift. Each is cut down to the same edition first, or what that withholds would come
// back as struck-out words.
func (c *Compiled) changes(published bool) []*diff.Report {
	earlier := []*plan.Plan{c.revisionBefore()}
	for i, period := range c.incident.earlier(c.version.Period) {
		earlier = append(earlier, c.earlierPlan(i, period, published))
	}
	earlier = slices.DeleteFunc(earlier, func(p *plan.Plan) bool { return p == nil })
	for i, before := range earlier {
		if c.edition == Public {
			public.WithholdEarlier(before, c.marked)
		} else {
			c.edition.withhold(before)
		}
		earlier[i] = before.ForCrews()
	}
	return diff.CompareAll(earlier, c.plan.ForCrews())
}

// revisionBefore returns the period's last approved plan before this one, or nil. The public edition
// has none, since a correction may have been made to take something out of it.
func (c *Compiled) revisionBefore() *plan.Plan {
	if c.edition == Public {
		return nil
	}
	return c.incident.revisionBefore(c.version.Period, c.plan.Approval)
}

// revisionBefore returns the plan that was in force before an approval, or with a nil one, the plan in force now.
func (inc *Incident) revisionBefore(period *plan.Period, own *plan.Approval) *plan.Plan {
	history := inc.History(period)
	before := history.InForce()
	if own != nil {
		before = history.InForceBefore(own.Revision)
	}
	return inc.approvedOrNil(period, before)
}

// earlierPlan returns the plan of the ith of the earlier periods, or nil. A published plan is never
// compared with a draft, whose words would reach the share that way.
func (c *Compiled) earlierPlan(i int, before *plan.Period, published bool) *plan.Plan {
	inc := c.incident
	switch {
	case published || c.hasOldSettings():
		return inc.approvedOrNil(before, inc.History(before).InForce())
	case !c.job.earlier[i]().whole:
		return nil
	case c.edition == Full:
		return c.job.earlier[i]().Plan
	}
	return inc.Working(before) // the job's copy is shared, and must stay whole
}

// approvedOrNil returns a revision's plan. It is nil for a nil revision, and for one that does not open, which Damage reports.
func (inc *Incident) approvedOrNil(period *plan.Period, r *revision.Revision) *plan.Plan {
	if r == nil {
		return nil
	}
	p, err := inc.Approved(period, r)
	if err != nil {
		return nil
	}
	return p
}

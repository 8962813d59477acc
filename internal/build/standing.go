package build

import (
	"path"
	"slices"
	"strings"
	"sync"

	"iap/internal/plan"
	"iap/internal/revision"
)

// standing is an approval that still holds for a working copy. It holds while nothing that the plan
// prints has changed, so logs, messages and check-ins can be written all shift long.
type standing struct {
	*revision.Revision
	edits revision.Edits
	// newer has the stem of each page outside the plan that was added or changed since.
	newer []string
}

// MatchingRevision returns the revision that a period's working copy counts as, or nil for a draft.
func (inc *Incident) MatchingRevision(period *plan.Period) *revision.Revision {
	if s := inc.standing(period); s != nil {
		return s.Revision
	}
	return nil
}

// NewerPages lists the pages outside the plan that have been added or changed since a standing approval.
func (inc *Incident) NewerPages(period *plan.Period) []string {
	if s := inc.standing(period); s != nil {
		return s.newer
	}
	return nil
}

// standing returns nil for a draft. It is worked out once for each period.
func (inc *Incident) standing(period *plan.Period) *standing {
	once, _ := inc.standings.LoadOrStore(period, sync.OnceValue(func() *standing { return inc.findStanding(period) }))
	return once.(func() *standing)()
}

func (inc *Incident) findStanding(period *plan.Period) *standing {
	inc.files.Digest(period.Dir()) // holds the files still, so that those compared are those then read
	if !inc.hasRevisions(period) {
		return nil
	}
	r := inc.History(period).InForce()
	if r == nil || inc.DamageOf(period, r).HasErrors() {
		return nil
	}
	s := &standing{Revision: r, edits: r.Edits(inc.Incident, period)}
	switch {
	case s.edits.Period:
		return nil
	case s.edits.Incident && !inc.followed(period):
		return nil
	case len(s.edits.Files) == 0:
		return s
	case !r.StoresPlan() && !inc.allRecords(s.edits.Files):
		// All that says what such a revision printed is its sources, which this release may read differently.
		return nil
	}
	approved, err := inc.Approved(period, r)
	if err != nil {
		return nil
	}
	now, err := inc.edited(period, s)
	if err != nil || !plan.PrintsSame(approved, now) {
		return nil
	}
	for _, page := range now.Pages {
		if !page.InPlan && !page.PrintsSame(approved.Page(page.Stem)) {
			s.newer = append(s.newer, page.Stem)
		}
	}
	return s
}

// allRecords reports whether each file is named as a log, a message, a status change or another record.
func (inc *Incident) allRecords(files []string) bool {
	return !slices.ContainsFunc(files, func(file string) bool {
		def, _ := inc.Forms.Match(strings.TrimSuffix(file, path.Ext(file)))
		return def == nil || !def.Record
	})
}

// edited returns the period's files as they are now, read under the incident's settings and
// definitions as they were approved.
func (inc *Incident) edited(period *plan.Period, s *standing) (*plan.Plan, error) {
	if !s.edits.Incident {
		return resolved(inc.Incident, period, s.Revision), nil
	}
	frozen, err := s.Open(inc.Incident, period)
	if err != nil {
		return nil, err
	}
	frozen.FS = inc.FS
	frozen.Periods[0].Folder = period.Folder
	frozen.Periods[0].File = period.File
	return resolved(frozen, frozen.Periods[0], s.Revision), nil
}

// asIssued returns what the site shows of a working copy whose approval stands: the plan as it was
// approved, and the pages outside the plan as they are now.
func (inc *Incident) asIssued(period *plan.Period, s *standing) (*plan.Plan, error) {
	if len(s.edits.Files) == 0 {
		return inc.Approved(period, s.Revision)
	}
	return inc.edited(period, s)
}

// NeedsApproval reports whether a new revision would serve a purpose. Besides a draft, that is so if two
// plans bear one number, or if this release reads the approved files differently from the one that approved them.
func (inc *Incident) NeedsApproval(period *plan.Period) bool {
	s := inc.standing(period)
	if s == nil || len(inc.History(period).Rivals()) > 0 {
		return true
	}
	approved, err := inc.Approved(period, s.Revision)
	if err != nil {
		return true
	}
	now, err := inc.edited(period, s)
	return err != nil || !plan.PrintsSame(approved, now)
}

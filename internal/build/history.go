package build

import (
	"slices"
	"sync"

	"iap/internal/diag"
	"iap/internal/plan"
	"iap/internal/revision"
)

// history remembers what is wrong with a period's revisions. Finding that out reads every file of
// every revision, which is too slow to repeat on each save.
type history struct {
	// digest identifies the approved folder that was read.
	digest string
	damage func() diag.List
}

// Damage reports each file of a period's revisions that is not as it was approved.
func (inc *Incident) Damage(period *plan.Period) diag.List {
	digest := inc.files.Digest(period.Dir() + "/" + plan.ApprovedDir)
	known, _ := inc.histories.Load(period.Folder)
	h, ok := known.(*history)
	if !ok || h.digest != digest {
		h = &history{digest, sync.OnceValue(func() diag.List { return revision.VerifyAll(inc.Incident, period) })}
		inc.histories.Store(period.Folder, h)
	}
	return slices.Clone(h.damage())
}

// MatchingRevision returns the revision that a period's working copy counts as, or nil for a draft.
func (inc *Incident) MatchingRevision(period *plan.Period) *revision.Revision {
	inc.files.Digest(period.Dir()) // holds the files still, so that those compared are those then read
	latest := revision.Latest(inc.Incident, period)
	if latest == nil || !latest.Matches(inc.Incident, period) {
		return nil
	}
	return latest
}

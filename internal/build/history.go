package build

import (
	"io/fs"
	"slices"
	"strings"
	"sync"

	"iap/internal/diag"
	"iap/internal/plan"
	"iap/internal/revision"
)

// history is what has been read of a period's approved folder. Verifying it reads every file of
// every revision, which is too slow to repeat on each save.
type history struct {
	// digest identifies the folder as it was read.
	digest string
	damage func() diag.List
}

// History returns a period's revisions.
func (inc *Incident) History(period *plan.Period) revision.History {
	return revision.Read(inc.Incident, period)
}

// Damage reports what is wrong with a period's revisions, such as a file that is not as it was approved.
func (inc *Incident) Damage(period *plan.Period) diag.List {
	if !inc.hasRevisions(period) {
		return nil
	}
	digest := inc.files.Digest(period.Dir() + "/" + plan.ApprovedDir)
	known, _ := inc.histories.Load(period.Folder)
	h, ok := known.(*history)
	if !ok || h.digest != digest {
		h = &history{digest, sync.OnceValue(func() diag.List { return inc.History(period).Verify(period) })}
		inc.histories.Store(period.Folder, h)
	}
	return inc.Silence(period, h.damage())
}

// DamageOf returns the part of Damage that is in one revision.
func (inc *Incident) DamageOf(period *plan.Period, r *revision.Revision) diag.List {
	return slices.DeleteFunc(inc.Damage(period), func(d diag.Diagnostic) bool { return !strings.HasPrefix(d.File, r.Dir+"/") })
}

// hasRevisions is a quick test, which reads no revision.
func (inc *Incident) hasRevisions(period *plan.Period) bool {
	entries, _ := fs.ReadDir(inc.files, period.Dir()) // loading the period reports a folder that cannot be read
	return slices.ContainsFunc(entries, func(e fs.DirEntry) bool { return strings.EqualFold(e.Name(), plan.ApprovedDir) })
}

// followed reports whether a period has revisions, and a later period has one in force.
func (inc *Incident) followed(period *plan.Period) bool {
	return inc.hasRevisions(period) && slices.Index(inc.Periods, period) < inc.lastInForce()
}

// findLastInForce returns the index of the latest period that has a revision in force, or -1.
func (inc *Incident) findLastInForce() int {
	for i, period := range slices.Backward(inc.Periods) {
		if inc.hasRevisions(period) && inc.History(period).InForce() != nil {
			return i
		}
	}
	return -1
}

package revision

import (
	"fmt"
	"io/fs"
	"maps"
	"slices"

	"iap/internal/diag"
	"iap/internal/plan"
	"iap/internal/source"
	"iap/internal/source/overlay"
)

const restore = "put it back from git or a backup, and make changes in the period's own files; `iap approve` then makes a new revision"

// Open returns the revision as an incident of one period. It takes from the working copy only
// where the plan is published.
func (r *Revision) Open(working *plan.Incident, period *plan.Period) (*plan.Incident, error) {
	if r.Damage != nil {
		return nil, fmt.Errorf("%s/%s %w; %s", r.Dir, recordFile, r.Damage, restore)
	}
	folder, err := fs.Sub(r.fsys, r.Dir)
	if err != nil {
		return nil, err
	}
	inc := plan.Open(folder, working.Layouts.Builtin)
	if len(inc.Periods) != 1 {
		return nil, fmt.Errorf("%s no longer holds its period; %s", r.Dir, restore)
	}
	inc.URL, inc.Periods[0].Slug, inc.Periods[0].Number = working.URL, period.Slug, r.Number
	return inc, nil
}

// PDF returns the plan as it was issued.
func (r *Revision) PDF() ([]byte, error) { return fs.ReadFile(r.fsys, r.Dir+"/"+PlanFile) }

// Verify reports each file of the revision that is not as it was approved.
func (r *Revision) Verify() diag.List {
	var d diag.List
	altered := func(name, how string) {
		d.Error(diag.At(r.Dir+"/"+name), diag.AlteredRevision, fmt.Sprintf("approved revision %d was altered: this file %s", r.Revision, how), restore)
	}
	if r.Damage != nil {
		altered(recordFile, r.Damage.Error())
		return d
	}
	for _, name := range slices.Sorted(maps.Keys(r.Checksums)) {
		if data, err := fs.ReadFile(r.fsys, r.Dir+"/"+name); err != nil {
			altered(name, "is missing or cannot be read")
		} else if source.Checksum(name, data) != r.Checksums[name] {
			altered(name, "has been changed")
		}
	}
	for _, file := range overlay.Files(r.fsys, r.Dir) {
		if name := file[len(r.Dir)+1:]; name != recordFile && r.Checksums[name] == "" {
			d.Error(diag.At(file), diag.AlteredRevision, fmt.Sprintf("approved revision %d was altered: this file has been added", r.Revision),
				"move it out of "+r.Dir)
		}
	}
	return d
}

// VerifyAll verifies a period's revisions, and that none before the latest is gone.
func VerifyAll(inc *plan.Incident, period *plan.Period) diag.List {
	var d diag.List
	next := 1
	for _, r := range List(inc, period) {
		if r.Revision > next {
			d.Error(diag.At(Dir(period, next)), diag.AlteredRevision, fmt.Sprintf("approved revision %d is missing", next), "put it back from git or a backup")
		}
		d, next = append(d, r.Verify()...), r.Revision+1
	}
	return d
}

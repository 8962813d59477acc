package revision

import (
	"errors"
	"fmt"
	"maps"
	"path"
	"slices"

	"iap/internal/diag"
	"iap/internal/plan"
	"iap/internal/source"
)

var errAdded = errors.New("has been added")

// fault is a file that is not as it was approved, by its path in the revision's folder.
type fault struct {
	file string
	how  error
}

func (r *Revision) faults() []fault {
	if r.Damage != nil {
		return []fault{{RecordFile, r.Damage}}
	}
	var faults []fault
	unlisted := r.namesOnDisk()
	delete(unlisted, RecordFile)
	delete(unlisted, WithdrawalFile)
	for _, name := range slices.Sorted(maps.Keys(r.Checksums)) {
		delete(unlisted, sameName(name))
		data, err := r.ReadFile(name)
		switch {
		case err != nil:
			faults = append(faults, fault{name, errMissing})
		case source.Checksum(name, data) != r.Checksums[name]:
			faults = append(faults, fault{name, errChanged})
		}
	}
	for _, name := range slices.Sorted(maps.Values(unlisted)) {
		faults = append(faults, fault{name, errAdded})
	}
	return faults
}

// Intact reports whether every file of the revision is as it was approved.
func (r *Revision) Intact() bool { return len(r.faults()) == 0 }

// Verify reports each file of the revision that is not as it was approved, unless its withdrawal accounts for that.
func (r *Revision) Verify() diag.List {
	var d diag.List
	var known []string
	if w := r.Withdrawal; w != nil && w.damage != nil {
		d.Error(diag.At(r.Dir+"/"+WithdrawalFile), diag.AlteredRevision,
			fmt.Sprintf("the withdrawal of revision %d was altered: this file %v", r.Revision, w.damage),
			"put it back from git or a backup, or delete it and run `iap withdraw` again")
	} else if w != nil {
		known = w.Damaged
	}
	for _, f := range r.faults() {
		at := diag.At(r.Dir + "/" + f.file)
		switch {
		case slices.Contains(known, f.file):
		case f.how == errMerged:
			d.Error(at, diag.RevisionConflict,
				fmt.Sprintf("two copies of this incident each approved a revision %d, and git has mixed the two", r.Revision),
				fmt.Sprintf("to keep both, run `git merge --abort` (or `git rebase --abort`), rename the folder %s to rev-%d-YOURNAME, "+
					"commit, run `git pull --no-rebase`, and then `iap approve`; see docs/approvals.md", r.Dir, r.Revision))
		default:
			d.Error(at, diag.AlteredRevision, fmt.Sprintf("approved revision %d was altered: this file %v", r.Revision, f.how), r.wayOut(f.how))
		}
	}
	return d
}

// wayOut says what to do about a fault.
func (r *Revision) wayOut(how error) string {
	if number, ok := errors.AsType[renumbered](how); ok {
		return fmt.Sprintf("a revision cannot be given another number: name its folder rev-%d, or rev-%[1]d-YOURNAME if someone else's has that name", int(number))
	}
	if how == errAdded {
		return "move it out of " + r.Dir
	}
	const restore = "put it back from git or a backup"
	if r.Withdrawal != nil {
		return restore + "; if there is none, delete " + WithdrawalFile + " and run `iap withdraw` again, which records the damage"
	}
	folder := path.Base(path.Dir(path.Dir(r.Dir)))
	return fmt.Sprintf("%s; if there is none, run `iap withdraw --period %s --revision %d --by NAME --reason TEXT`, and then `iap approve` if no revision is in force",
		restore, folder, r.Revision)
}

// Verify verifies each revision, that none is gone, and that no two plans in use have one number.
func (h History) Verify(period *plan.Period) diag.List {
	var d diag.List
	next := 1
	for _, r := range h.Revisions {
		for slices.ContainsFunc(h.SetAside, func(other *Revision) bool { return other.Revision == next }) && next < r.Revision {
			next++
		}
		if r.Revision > next {
			d.Error(diag.At(Dir(period, next)), diag.AlteredRevision, fmt.Sprintf("approved revision %d is missing", next), "put it back from git or a backup")
		}
		d = append(d, r.Verify()...)
		next = r.Revision + 1
	}
	for _, r := range h.SetAside {
		for _, f := range r.faults() {
			d.Warn(diag.At(r.Dir+"/"+f.file), diag.ApprovedTwice, fmt.Sprintf("a revision that was set aside was altered: this file %v", f.how),
				"put it back from git or a backup")
		}
	}
	for _, r := range h.Rivals() {
		d.Warn(diag.At(r.Dir), diag.ApprovedTwice,
			fmt.Sprintf("this revision %d was approved in another copy of the incident, so crews may hold different plans", r.Revision),
			fmt.Sprintf("check that the period's files have both people's changes, then run `iap approve --period %s`; revision %d then replaces both",
				period.Folder, h.NextNumber()))
	}
	return d
}

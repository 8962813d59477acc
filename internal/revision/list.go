package revision

import (
	"cmp"
	"fmt"
	"io/fs"
	"regexp"
	"slices"
	"strconv"

	"iap/internal/plan"
	"iap/internal/source"
)

// History is the revisions in a period's approved folder.
type History struct {
	// Revisions are oldest first, and include those that were withdrawn.
	Revisions []*Revision
	// SetAside has the revisions that were approved in another copy of the incident, under a number that
	// this copy used too. Their folders have names like rev-1-ito. They are kept, but are never in force.
	SetAside []*Revision
}

// Dir returns the folder of one of a period's revisions.
func Dir(period *plan.Period, number int) string {
	return fmt.Sprintf("%s/%s/rev-%d", period.Dir(), plan.ApprovedDir, number)
}

var folderName = regexp.MustCompile(`^rev-([1-9]\d{0,8})(\D.*)?$`)

// Read returns a period's history.
func Read(inc *plan.Incident, period *plan.Period) History {
	var h History
	approved := period.Dir() + "/" + plan.ApprovedDir
	entries, _ := fs.ReadDir(inc.FS, approved) // a draft has no such folder
	for _, e := range entries {
		parts := folderName.FindStringSubmatch(e.Name())
		if parts == nil || source.Ignored(e.Name()) {
			continue
		}
		number, _ := strconv.Atoi(parts[1]) // at most nine digits
		r := read(inc.FS, approved+"/"+e.Name(), number)
		switch {
		case parts[2] == "":
			h.Revisions = append(h.Revisions, r)
		case r.Damage != errMissing:
			h.SetAside = append(h.SetAside, r)
		}
	}
	slices.SortFunc(h.Revisions, func(a, b *Revision) int { return cmp.Compare(a.Revision, b.Revision) })
	// A spare copy of a revision's folder is no second approval.
	h.SetAside = slices.DeleteFunc(h.SetAside, func(other *Revision) bool {
		own := h.Find(other.Revision)
		return own != nil && own.Seal == other.Seal
	})
	return h
}

func read(fsys fs.FS, dir string, number int) *Revision {
	r := &Revision{Dir: dir, fsys: fsys, Withdrawal: readWithdrawal(fsys, dir)}
	r.Damage = readSealed(fsys, dir+"/"+RecordFile, &r.Record)
	switch {
	case r.Format > plan.Format:
		r.Damage = fmt.Errorf("is in format %d, which needs a newer iap", r.Format)
	case r.Damage == nil && r.Revision != number:
		r.Damage = renumbered(r.Revision)
	}
	r.Revision = number
	return r
}

// renumbered is the damage of a folder that was renamed. Its value is the number that was approved.
type renumbered int

func (n renumbered) Error() string { return fmt.Sprintf("is the record of revision %d", int(n)) }

// Find returns the revision with a number, or nil.
func (h History) Find(number int) *Revision {
	if i := slices.IndexFunc(h.Revisions, func(r *Revision) bool { return r.Revision == number }); i >= 0 {
		return h.Revisions[i]
	}
	return nil
}

// Latest returns the newest revision, withdrawn or not. It is nil if there is none.
func (h History) Latest() *Revision {
	if len(h.Revisions) == 0 {
		return nil
	}
	return h.Revisions[len(h.Revisions)-1]
}

// InForce returns the newest revision that has not been withdrawn, or nil.
func (h History) InForce() *Revision { return h.InForceBefore(h.NextNumber()) }

// InForceBefore is InForce among the revisions with a lower number than the one given.
func (h History) InForceBefore(number int) *Revision {
	for _, r := range slices.Backward(h.Revisions) {
		if r.Revision < number && r.Withdrawal == nil {
			return r
		}
	}
	return nil
}

// NextNumber returns a number that no copy of this period's plan has borne.
func (h History) NextNumber() int {
	last := 0
	for _, r := range slices.Concat(h.Revisions, h.SetAside) {
		last = max(last, r.Revision)
	}
	return last + 1
}

// Rivals returns the revisions set aside that no later revision in force has replaced.
func (h History) Rivals() []*Revision {
	inForce := h.InForce()
	return slices.DeleteFunc(slices.Clone(h.SetAside), func(r *Revision) bool { return inForce != nil && inForce.Revision > r.Revision })
}

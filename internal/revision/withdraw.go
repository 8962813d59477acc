package revision

import (
	"errors"
	"io/fs"
	"time"

	"iap/internal/disk"
	"iap/internal/plan"
)

// Withdrawal is a revision's withdrawal.json, the one file that is ever added to its folder.
type Withdrawal struct {
	By     string    `json:"by"`
	At     time.Time `json:"at"`
	Reason string    `json:"reason"`
	// Damaged lists the revision's files that were no longer as approved. The record now accounts
	// for them, so they are not reported again.
	Damaged []string `json:"damaged,omitempty"`
	Seal    string   `json:"seal"`

	// damage says why this record cannot be trusted. The revision still counts as withdrawn.
	damage error
}

func readWithdrawal(fsys fs.FS, dir string) *Withdrawal {
	name := dir + "/" + WithdrawalFile
	if _, err := fs.Stat(fsys, name); errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	w := &Withdrawal{}
	w.damage = readSealed(fsys, name, w)
	return w
}

// Withdraw marks the revision as withdrawn, and returns the file to store, by its path from the incident's folder.
func (r *Revision) Withdraw(inc *plan.Incident, by, reason string, at time.Time) (disk.File, error) {
	w := &Withdrawal{By: by, At: at.In(inc.Clock.Zone).Truncate(time.Second), Reason: reason}
	for _, f := range r.faults() {
		w.Damaged = append(w.Damaged, f.file)
	}
	r.Withdrawal = w
	data, err := writeSealed(w, &w.Seal)
	return disk.File{Path: r.Dir + "/" + WithdrawalFile, Data: data}, err
}

// Describe says who withdrew the revision and when.
func (w *Withdrawal) Describe(inc *plan.Incident) string {
	if w.damage != nil {
		return "withdrawn"
	}
	return "withdrawn by " + w.By + ", " + inc.Clock.At(w.At).String()
}

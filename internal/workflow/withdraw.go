package workflow

import (
	"fmt"

	"iap/internal/diag"
	"iap/internal/disk"
	"iap/internal/plan"
	"iap/internal/revision"
)

// WithdrawOptions says who withdraws which revision, and why. All of it is required.
type WithdrawOptions struct {
	Period     string
	Revision   int
	By, Reason string
}

// WithdrawResult is what is left in force.
type WithdrawResult struct {
	Period    *plan.Period
	Withdrawn *revision.Revision
	// InForce is nil if no revision of the period is in force now.
	InForce *revision.Revision
	Diags   diag.List
}

// Withdraw takes a revision out of force. It stays in the record, marked with who withdrew it and why.
// A share learns of it at the next Publish.
func (in Incident) Withdraw(opt WithdrawOptions) (result WithdrawResult, err error) {
	if opt.Period == "" {
		return result, usagef("say which period with --period")
	}
	by, err := oneLine(opt.By, longestName, "--by needs the name of the person who withdraws it")
	if err != nil {
		return result, err
	}
	reason, err := oneLine(opt.Reason, longestReason, "--reason needs to say why")
	if err != nil {
		return result, err
	}
	inc, period, err := in.openPeriod(opt.Period, &result.Diags)
	if err != nil {
		return result, err
	}
	r, err := findRevision(inc, period, opt.Revision)
	if err != nil {
		return result, err
	}
	if r.Withdrawal != nil {
		return result, fmt.Errorf("revision %d of %s is already %s", r.Revision, period.Folder, r.Withdrawal.Describe(inc.Incident))
	}
	for _, d := range inc.DamageOf(period, r) {
		if d.Code == diag.RevisionConflict {
			result.Diags = diag.List{d} // withdrawing now would lose one of the two records
			return result, ErrProblems
		}
	}
	now := in.now()
	file, err := r.Withdraw(inc.Incident, by, reason, now)
	if err != nil {
		return result, err
	}
	if err := disk.CreateFile(in.path(file.Path), file.Data); err != nil {
		return result, err
	}
	if now.Before(r.At) {
		result.Diags = clockWarnings(inc, period, now)
	}
	result.Period = period
	result.Withdrawn = r
	result.InForce = in.Open().History(period).InForce()
	return result, nil
}

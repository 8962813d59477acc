package workflow

import (
	"iap/internal/diag"
	"iap/internal/disk"
	"iap/internal/plan/carry"
	"iap/internal/workflow/scaffold"
)

// NextOptions overrides what Next would work out.
type NextOptions struct {
	scaffold.Options
	// DryRun returns the new period's files without writing them, and so without a Review.
	DryRun bool
}

// NextResult is a new period.
type NextResult struct {
	*scaffold.Copy
	// Review lists what needs fresh eyes.
	Review []scaffold.Note
	// HasErrors is true if the new period has errors, which Check lists.
	HasErrors bool
	Diags     diag.List
}

// Next copies the latest period into a new folder. It never overwrites a file.
func (in Incident) Next(opt NextOptions) (result NextResult, err error) {
	inc, from, err := in.openPeriod(opt.From, &result.Diags)
	if err != nil {
		return result, err
	}
	result.Diags = asWarnings(inc.Damage(from))
	// What the period still lacks is about to be missing from two.
	carry.Warn(inc.NotCarried(from), &result.Diags)
	result.Copy, err = scaffold.Next(inc.Incident, opt.Options)
	if err != nil || opt.DryRun {
		return result, err
	}
	if err := disk.CreateDir(in.path(result.Period.Dir()), result.Files); err != nil {
		return result, err
	}
	inc, period, err := in.openPeriod(result.Period.Folder, &result.Diags)
	if err != nil {
		return result, err
	}
	p := inc.Working(period)
	result.Review = result.Copy.Review(p)
	result.HasErrors = p.Diags.HasErrors()
	return result, nil
}

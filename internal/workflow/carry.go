package workflow

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"slices"

	"iap/internal/build"
	"iap/internal/diag"
	"iap/internal/disk"
	"iap/internal/form/amend"
	"iap/internal/plan"
	"iap/internal/plan/carry"
)

// CarryOptions names the period to correct.
type CarryOptions struct {
	Period string
	carry.Options
	// DryRun returns the changed files without writing them.
	DryRun bool
}

// CarryResult is what was carried, and what was left for a person.
type CarryResult struct {
	*carry.Result
	Period *plan.Period
	// WasApproved is true if the period counted as approved, so that the corrections need a new revision.
	WasApproved bool
	// Others lists the other periods that lack corrections. It is empty after a dry run.
	Others []*plan.Period
	Diags  diag.List
}

// Carry applies to a period the corrections made since to the period that it was copied from.
// It changes the period's working files, and never an approved revision.
func (in Incident) Carry(opt CarryOptions) (result CarryResult, err error) {
	inc, period, err := in.openPeriod(opt.Period, &result.Diags)
	if err != nil {
		return result, err
	}
	result.Diags = asWarnings(inc.Damage(period))
	p := inc.Working(period)
	sources := inc.Sources(period, &result.Diags)
	// Corrections to a form that cannot be read would be passed over in silence.
	if err := refuseErrors(p, "nothing was carried", &result.Diags); err != nil {
		return result, err
	}
	for _, source := range sources {
		if err := refuseErrors(source.Plan, "nothing was carried from it", &result.Diags); err != nil {
			return result, err
		}
	}
	result.Period = period
	result.WasApproved = inc.MatchingRevision(period) != nil
	result.Result = carry.Apply(p, sources, opt.Options)
	if opt.DryRun {
		return result, nil
	}
	if err := in.writeChanges(result.Files); err != nil {
		return result, err
	}
	result.Others = lackingCorrections(inc.Reopen(), period.Folder)
	return result, nil
}

// writeChanges writes files, unless someone has saved one of them since it was read.
func (in Incident) writeChanges(changes []amend.Change) error {
	for _, change := range changes {
		now, err := os.ReadFile(in.path(change.Path))
		if err != nil && !errors.Is(err, fs.ErrNotExist) {
			return err
		}
		if !bytes.Equal(now, change.Old) {
			return fmt.Errorf("someone has just saved %s, so nothing was changed; try again", change.Path)
		}
	}
	for _, change := range changes {
		write := disk.WriteFile
		if change.Old == nil {
			write = disk.CreateFile
		}
		if err := write(in.path(change.Path), change.New); err != nil {
			return err
		}
	}
	return nil
}

// lackingCorrections looks at the periods next to one, since a correction travels one period at a time.
func lackingCorrections(inc *build.Incident, folder string) []*plan.Period {
	const reach = 2 // Where shifts alternate, a period is also copied from the one before last.
	at := slices.IndexFunc(inc.Periods, func(p *plan.Period) bool { return p.Folder == folder })
	var lacking []*plan.Period
	for i, period := range inc.Periods {
		isNear := i != at && at-reach <= i && i <= at+reach
		if isNear && slices.ContainsFunc(inc.NotCarried(period), func(c *carry.Correction) bool { return c.Stale }) {
			lacking = append(lacking, period)
		}
	}
	return lacking
}

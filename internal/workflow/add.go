package workflow

import (
	"iap"
	"iap/internal/diag"
	"iap/internal/disk"
	"iap/internal/form"
	"iap/internal/plan"
	"iap/internal/source"
	"iap/internal/workflow/scaffold"
)

// AddOptions names a form to add.
type AddOptions struct {
	// Period is a number or a folder's name. Empty means the latest, here and in all other options unless they say otherwise.
	Period string
	// Form is a form's number, or "page". Name is the unit or title of a form that repeats.
	Form, Name string
	// DryRun returns the file without writing it.
	DryRun bool
}

// AddResult is a new file in a period.
type AddResult struct {
	scaffold.Added
	Period *plan.Period
	Diags  diag.List
}

// Add writes a commented file to fill in. It never overwrites a file.
func (in Incident) Add(opt AddOptions) (result AddResult, err error) {
	inc, period, err := in.openPeriod(opt.Period, &result.Diags)
	if err != nil {
		return result, err
	}
	result.Period = period
	result.Diags = asWarnings(inc.Damage(period))
	result.Added, err = scaffold.Add(inc.Working(period), opt.Form, opt.Name)
	if err != nil || opt.DryRun {
		return result, err
	}
	return result, disk.CreateFile(in.path(result.Path), result.Data)
}

// Addable lists the forms that Add can make, the incident's own included.
func (in Incident) Addable() []*form.Def {
	return scaffold.Addable(plan.Open(source.Dir(in.Dir), iap.Builtin).Forms)
}

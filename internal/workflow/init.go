package workflow

import (
	"iap"
	"iap/internal/disk"
	"iap/internal/plan"
	"iap/internal/workflow/scaffold"
)

// InitOptions describes a new incident.
type InitOptions struct {
	scaffold.Settings
	// Example copies the example, and takes no settings.
	Example bool
}

// InitResult is a new incident.
type InitResult struct {
	// Period is the first period. It is nil for the example.
	Period *plan.Period
	// Files have their paths from the content folder.
	Files []disk.File
	// Kept names those of git's files that the folder already had, which are left as they are.
	Kept []string
}

// Init starts an incident in the folder, which need not exist. It never overwrites a file.
func (in Incident) Init(opt InitOptions) (result InitResult, err error) {
	if opt.Example {
		result.Files, err = scaffold.Example(iap.Example)
	} else {
		result.Files, result.Period, err = scaffold.NewIncident(opt.Settings, iap.Builtin, in.now())
	}
	if err != nil {
		return result, err
	}
	result.Kept, err = scaffold.Init(in.Dir, result.Files)
	return result, err
}

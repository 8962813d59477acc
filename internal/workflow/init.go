package workflow

import (
	"fmt"

	"iap"
	"iap/internal/diag"
	"iap/internal/plan"
	"iap/internal/workflow/scaffold"
)

// InitOptions describes a new incident.
type InitOptions struct {
	scaffold.Settings
	// Example copies the example, and takes no settings.
	Example bool
	// From is the folder of an earlier incident or a pre-plan to start from. Unlike other paths, a relative
	// one starts from the working directory. With it, the time zone may be left out.
	From string
}

// InitResult is a new incident.
type InitResult struct {
	*scaffold.New
	// Kept names those of git's files that the folder already had, which are left as they are.
	Kept []string
	// Diags are the problems of the incident in From, if they stopped the work.
	Diags diag.List
}

// Init starts an incident in the folder, which need not exist. It never overwrites a file.
func (in Incident) Init(opt InitOptions) (result InitResult, err error) {
	var from *plan.Incident
	if opt.From != "" {
		from = Incident{Dir: opt.From}.Open().Incident
		if from.File == "" {
			return result, fmt.Errorf("there is no incident in %s; name the folder that holds its content folder", opt.From)
		}
		if from.Diags.HasErrors() {
			result.Diags = from.Diags
			return result, fmt.Errorf("the incident in %s has errors in its settings; fix them first", opt.From)
		}
	}
	if opt.Example {
		result.New, err = scaffold.Example(iap.Example)
	} else {
		result.New, err = scaffold.NewIncident(opt.Settings, from, iap.Builtin, in.now())
	}
	if err != nil {
		return result, err
	}
	result.Kept, err = result.Write(in.Dir)
	return result, err
}

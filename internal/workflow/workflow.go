// Package workflow has one function for each thing that a person does with an incident. The command
// line and the editor are two fronts over these, and hold no rules of their own.
//
// Each takes options and returns data. A result's Diags are to be shown even when there is an error.
package workflow

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"time"

	"iap"
	"iap/internal/browser"
	"iap/internal/build"
	"iap/internal/diag"
	"iap/internal/plan"
	"iap/internal/source"
	"iap/internal/source/snapshot"
	"iap/internal/workflow/scaffold"
)

// Incident is an incident's folder, and what the work on it needs from outside. It holds no state:
// each function reads the files as they are when it is called.
type Incident struct {
	// Dir is the folder that holds content/. A relative path in any options starts from it.
	Dir string
	// Browser prints. It starts only when it is needed, and its owner closes it.
	Browser *browser.Browser
	// Now, if not nil, stands in for the computer's clock.
	Now func() time.Time
	// Progress, if not nil, is told how far slow work has come.
	Progress func(done, total int, what string)
	// Notice, if not nil, is told in a sentence what a person should know before the work ends, such as why it waits.
	Notice func(text string)
}

// ErrProblems is a failure that the result's Diags fully explain.
var ErrProblems = errors.New("the plan has errors")

// UsageError is a mistake in the options, as opposed to something in the incident that stands in the way.
type UsageError = scaffold.UsageError

func usagef(format string, args ...any) error { return UsageError(fmt.Sprintf(format, args...)) }

// SourceFolders are the folders of an incident that are read.
var SourceFolders = []string{plan.ContentDir, "layouts", "themes"}

// Open reads the incident's settings and finds its periods.
func (in Incident) Open() *build.Incident {
	return build.Open(snapshot.New(source.Dir(in.Dir)), iap.Builtin)
}

// openPeriod is for work on one period, which is the latest if name is empty. If the incident's
// own settings have errors, it puts them in d and fails.
func (in Incident) openPeriod(name string, d *diag.List) (*build.Incident, *plan.Period, error) {
	inc := in.Open()
	if inc.Diags.HasErrors() {
		*d = append(*d, inc.Diags...)
		return nil, nil, ErrProblems
	}
	period, err := inc.Find(name)
	return inc, period, err
}

// Describe names a period in full, so that a person can see which one was taken.
func Describe(period *plan.Period) string {
	return fmt.Sprintf("%s (%s, %s)", period.Folder, period.Title(), period.When())
}

// path returns where a path that a person gave, or one from the incident's folder, is on this computer.
func (in Incident) path(name string) string {
	name = filepath.FromSlash(name)
	// On Windows neither P:plans nor \plans is absolute, and neither is inside the folder.
	rooted := filepath.VolumeName(name) != "" || name != "" && os.IsPathSeparator(name[0])
	if rooted || in.Dir == "." {
		return name
	}
	return filepath.Join(in.Dir, name)
}

// outputPath is path for something to be written. It keeps output out of the folders that are read,
// where it would become input.
func (in Incident) outputPath(name string) (string, error) {
	out := in.path(name)
	target, err := filepath.Abs(out)
	if err != nil {
		return "", err
	}
	for _, dir := range SourceFolders {
		sources, err := filepath.Abs(in.path(dir))
		if err != nil {
			return "", err
		}
		if rel, err := filepath.Rel(sources, target); err == nil && filepath.IsLocal(rel) {
			return "", usagef("%s is inside %s, which holds the plan's sources; choose another folder", name, dir)
		}
	}
	return out, nil
}

func (in Incident) now() time.Time {
	if in.Now == nil {
		return time.Now()
	}
	return in.Now()
}

func (in Incident) progress(done, total int, what string) {
	if in.Progress != nil {
		in.Progress(done, total, what)
	}
}

func (in Incident) noticef(format string, args ...any) {
	if in.Notice != nil {
		in.Notice(fmt.Sprintf(format, args...))
	}
}

// asWarnings returns problems that are to be said, but must not stop the work at hand.
func asWarnings(problems diag.List) diag.List {
	var warnings diag.List
	for _, d := range problems {
		d.Severity = diag.Warning
		warnings = append(warnings, d)
	}
	return warnings
}

// refuseErrors fails for a plan that has errors, and says what would come of going on.
func refuseErrors(p *plan.Plan, consequence string, d *diag.List) error {
	if !p.Diags.HasErrors() {
		return nil
	}
	*d = append(*d, p.Diags...)
	return fmt.Errorf("%s has errors, so %s; fix them first", p.Period.Folder, consequence)
}

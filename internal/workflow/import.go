package workflow

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"iap/internal/diag"
	"iap/internal/plan"
	"iap/internal/source"
	"iap/internal/workflow/importer"
)

// ImportOptions names filled FEMA forms to import.
type ImportOptions struct {
	Period string
	// Files are paths of PDFs. Loaded are PDFs that are already in memory.
	Files  []string
	Loaded []importer.File
	// DryRun returns the files without writing them.
	DryRun bool
}

// ImportResult lists the forms that were imported. Its Diags name each form and field that was not.
type ImportResult struct {
	Forms  []importer.Imported
	Period *plan.Period
	Diags  diag.List
}

// Import turns filled FEMA PDF forms into a period's source files. It never overwrites a form that
// has content. If some forms cannot be imported, it still imports the rest, and returns ErrProblems.
func (in Incident) Import(opt ImportOptions) (result ImportResult, err error) {
	inc, period, err := in.openPeriod(opt.Period, &result.Diags)
	if err != nil {
		return result, err
	}
	result.Period = period
	result.Diags = asWarnings(inc.Damage(period))
	files := slices.Clone(opt.Loaded)
	for _, name := range in.expand(opt.Files) {
		var problems diag.List
		path := in.path(name)
		if data, ok := source.Read(os.DirFS(filepath.Dir(path)), filepath.Base(path), source.MaxMap, &problems); ok {
			files = append(files, importer.File{Name: name, Data: data})
		}
		for _, problem := range problems {
			problem.File = name
			result.Diags = append(result.Diags, problem)
		}
	}
	for _, form := range importer.Import(inc.Working(period), files, &result.Diags) {
		if !opt.DryRun {
			if err := in.writeChanges(form.Files); err != nil {
				return result, err
			}
		}
		result.Forms = append(result.Forms, form)
	}
	if result.Diags.HasErrors() {
		return result, ErrProblems
	}
	return result, nil
}

// expand replaces each pattern such as *.pdf with the files that it matches. Windows' shells leave that to the program.
func (in Incident) expand(names []string) []string {
	var files []string
	for _, name := range names {
		matches, _ := filepath.Glob(in.path(name)) // a bad pattern is a plain name
		if !strings.ContainsAny(name, "*?") || len(matches) == 0 {
			matches = []string{name}
		}
		files = append(files, matches...)
	}
	return files
}

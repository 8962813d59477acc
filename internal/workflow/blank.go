package workflow

import (
	"context"
	"embed"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"iap"
	"iap/internal/diag"
	"iap/internal/disk"
	"iap/internal/figure"
	"iap/internal/form"
	"iap/internal/plan"
	"iap/internal/press/blank"
	"iap/internal/source"
)

// BlankOptions names empty forms to print.
type BlankOptions struct {
	// Forms has a form's number for each copy, or only "all".
	Forms []string
	// Edition and Paper, if set, override the incident's.
	Edition, Paper string
	Out            string
}

// BlankResult counts what was printed.
type BlankResult struct {
	Forms, Pages int
	Diags        diag.List
}

// Blank prints empty forms. The folder need not hold an incident.
func (in Incident) Blank(ctx context.Context, opt BlankOptions) (result BlankResult, err error) {
	if !strings.EqualFold(filepath.Ext(opt.Out), ".pdf") {
		return result, usagef("--out names the PDF to write, so it must end in .pdf")
	}
	inc := in.openForBlanks()
	if _, err := in.outputPath(opt.Out); err != nil && inc.File != "" {
		return result, err
	}
	if err := opt.override(inc); err != nil {
		return result, err
	}
	result.Diags = inc.Diags
	if result.Diags.HasErrors() {
		return result, ErrProblems
	}
	defs, err := blankForms(inc.Forms, opt.Forms)
	if err != nil {
		return result, err
	}
	data, pages, err := blank.PDF(ctx, in.Browser, inc, defs, &result.Diags)
	if result.Diags.HasErrors() {
		return result, ErrProblems
	}
	if err != nil {
		return result, err
	}
	result.Forms = len(defs)
	result.Pages = pages
	return result, disk.WriteFile(in.path(opt.Out), data)
}

// BlankForms lists the forms that Blank can print.
func (in Incident) BlankForms() []string { return blank.Numbers(in.openForBlanks().Forms) }

// openForBlanks returns the incident in the folder, or one with only the built-in forms if there is none.
// What is wrong with its periods does not matter to a blank form.
func (in Incident) openForBlanks() *plan.Incident {
	inc := plan.Open(source.Dir(in.Dir), iap.Builtin)
	if inc.File == "" {
		inc = plan.Open(embed.FS{}, iap.Builtin)
	}
	inc.Diags = slices.DeleteFunc(inc.Diags, func(d diag.Diagnostic) bool {
		return strings.HasPrefix(d.File, plan.ContentDir) && d.File != inc.File
	})
	return inc
}

// override checks the paper and the edition, and puts them in place of the incident's.
func (opt BlankOptions) override(inc *plan.Incident) error {
	switch paper := figure.Paper(strings.ToLower(opt.Paper)); paper {
	case "":
	case figure.Letter, figure.A4:
		inc.Paper = paper
	default:
		return usagef("--paper cannot be %q; it is letter or a4", opt.Paper)
	}
	if opt.Edition == "" {
		return nil
	}
	edition := strings.ToLower(opt.Edition)
	editions := form.Editions(inc.Layouts)
	if !slices.Contains(editions, edition) {
		return usagef("there is no edition %q; %s", opt.Edition, diag.DidYouMean(edition, editions, "there are "+diag.Quoted(editions)))
	}
	inc.Forms = form.NewLibrary(inc.Layouts, edition)
	inc.Diags = append(inc.Diags, inc.Forms.Check()...)
	return nil
}

func blankForms(forms *form.Library, names []string) ([]*form.Def, error) {
	numbers := blank.Numbers(forms)
	if slices.Equal(names, []string{"all"}) {
		names = numbers
	}
	var defs []*form.Def
	for _, name := range names {
		def := blank.Find(forms, name)
		if def == nil {
			hint := "The forms are " + strings.Join(numbers, " ")
			if near := diag.Nearest(name, numbers); near != "" {
				hint = fmt.Sprintf("Did you mean %q? %s", near, hint)
			}
			return nil, usagef("there is no form %q. %s", name, hint)
		}
		defs = append(defs, def)
	}
	return defs, nil
}

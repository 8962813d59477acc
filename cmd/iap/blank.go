package main

import (
	"context"
	"embed"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"iap"
	"iap/internal/diag"
	"iap/internal/disk"
	"iap/internal/figure"
	"iap/internal/form"
	"iap/internal/plan"
	"iap/internal/press/blank"
	"iap/internal/source"
)

type blankFlags struct{ out, edition, paper string }

func blankCommand(a *app) *cobra.Command {
	var f blankFlags
	cmd := &cobra.Command{
		Use:   "blank FORM... --out FILE",
		Short: "Print empty forms, with lines to write on",
		Long: `Print empty forms, with lines to write on.

In an incident's folder they have its name, edition, paper and adaptations.
Name a form twice for two copies, or say "all" for one of each.`,
		Example: "  iap blank 214 --out log.pdf\n  iap blank 211 213 213rr --edition uscg --out kit.pdf\n  iap blank all --out forms.pdf",
		Args:    cobra.MinimumNArgs(1),
		ValidArgsFunction: func(*cobra.Command, []string, string) ([]string, cobra.ShellCompDirective) {
			return blank.Numbers(incidentForBlanks().Forms), cobra.ShellCompDirectiveNoFileComp
		},
		RunE: func(cmd *cobra.Command, names []string) error { return a.blank(cmd.Context(), names, f) },
	}
	cmd.Flags().StringVar(&f.out, "out", "", "the PDF `file` to write")
	cmd.Flags().StringVar(&f.edition, "edition", "", "the `edition`: "+strings.Join(form.Editions(iap.Builtin), ", ")+" (default: the incident's, else fema)")
	cmd.Flags().StringVar(&f.paper, "paper", "", "the paper's `size`: letter or a4 (default: the incident's, else letter)")
	for flag, values := range map[string][]string{"edition": form.Editions(iap.Builtin), "paper": {"letter", "a4"}} {
		_ = cmd.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(values, cobra.ShellCompDirectiveNoFileComp)) // the flag is there
	}
	_ = cmd.MarkFlagRequired("out") // the flag is there
	return cmd
}

// incidentForBlanks returns the incident in this folder, or else one with only the built-in forms.
// What is wrong with its periods does not matter to a blank form.
func incidentForBlanks() *plan.Incident {
	inc := plan.Open(source.Dir("."), iap.Builtin)
	if inc.File == "" {
		inc = plan.Open(embed.FS{}, iap.Builtin)
	}
	inc.Diags = slices.DeleteFunc(inc.Diags, func(d diag.Diagnostic) bool {
		return strings.HasPrefix(d.File, plan.ContentDir) && d.File != inc.File
	})
	return inc
}

func (a *app) blank(ctx context.Context, names []string, f blankFlags) error {
	inc := incidentForBlanks()
	if err := f.apply(inc); err != nil {
		return err
	}
	if inc.Diags.HasErrors() {
		return a.report(inc.Diags)
	}
	defs, err := blankForms(inc.Forms, names)
	if err != nil {
		return err
	}
	data, pages, err := blank.PDF(ctx, a.browser(), inc, defs, &inc.Diags)
	if failed := a.report(inc.Diags); failed != nil {
		return failed
	}
	if err == nil {
		err = disk.WriteFile(f.out, data)
	}
	if err == nil {
		a.sayf("%s: %s, %s", f.out, diag.Plural(len(defs), "blank form"), diag.Plural(pages, "page"))
	}
	return err
}

// apply checks the flags, and lets them override the incident's settings.
func (f blankFlags) apply(inc *plan.Incident) error {
	if !strings.EqualFold(filepath.Ext(f.out), ".pdf") {
		return usagef("--out names the PDF to write, so it must end in .pdf")
	}
	if err := refuseSourceFolder(f.out); err != nil && inc.File != "" {
		return err
	}
	switch paper := figure.Paper(strings.ToLower(f.paper)); paper {
	case "":
	case figure.Letter, figure.A4:
		inc.Paper = paper
	default:
		return usagef("--paper cannot be %q; it is letter or a4", f.paper)
	}
	if edition, editions := strings.ToLower(f.edition), form.Editions(inc.Layouts); slices.Contains(editions, edition) {
		inc.Forms = form.NewLibrary(inc.Layouts, edition)
		inc.Diags = append(inc.Diags, inc.Forms.Check()...)
	} else if edition != "" {
		return usagef("there is no edition %q; %s", f.edition, diag.DidYouMean(edition, editions, "there are "+diag.Quoted(editions)))
	}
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

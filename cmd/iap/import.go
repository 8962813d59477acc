package main

import (
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"iap/internal/workflow"
)

func importCommand(a *app) *cobra.Command {
	var opt workflow.ImportOptions
	cmd := &cobra.Command{
		Use:   "import FILE...",
		Short: "Turn filled FEMA PDF forms into a period's files",
		Long: `Turn FEMA's fillable ICS 202, 203, 204, 205, 205A, 206 and 208 into a period's files.

A form is known by its fields, whatever the file's name. A form that already has
content is never overwritten. Every filled field that is not imported is named.`,
		Example: "  iap import yesterday/*.pdf\n  iap import \"Div A.pdf\" --period 2 --dry-run",
		Args:    cobra.MinimumNArgs(1),
		RunE: func(_ *cobra.Command, args []string) error {
			opt.Files = args
			return a.importForms(opt)
		},
		ValidArgsFunction: cobra.FixedCompletions([]string{"pdf"}, cobra.ShellCompDirectiveFilterFileExt),
	}
	a.periodFlag(cmd, &opt.Period, "the latest")
	cmd.Flags().BoolVar(&opt.DryRun, "dry-run", false, "say what would be imported, and write nothing")
	return cmd
}

func (a *app) importForms(opt workflow.ImportOptions) error {
	result, err := a.incident().Import(opt)
	a.report(result.Diags)
	if len(result.Forms) == 0 {
		return err
	}
	verb := "Imported"
	if opt.DryRun {
		verb = "Would import"
	}
	a.sayf("%s into %s:", verb, workflow.Describe(result.Period))
	for _, form := range result.Forms {
		to := "nothing to write"
		if len(form.Files) > 0 {
			var paths []string
			for _, file := range form.Files {
				paths = append(paths, filepath.FromSlash(file.Path))
			}
			to = strings.Join(paths, " and ")
		}
		a.sayf("  %s, from %s: %s", form.Title, strings.Join(form.From, " and "), to)
	}
	if !opt.DryRun {
		a.sayf("Run `iap check`, and compare each form with its PDF.")
	}
	return err
}

package main

import (
	"context"
	"strings"

	"github.com/spf13/cobra"

	"iap"
	"iap/internal/diag"
	"iap/internal/form"
	"iap/internal/workflow"
)

func blankCommand(a *app) *cobra.Command {
	var opt workflow.BlankOptions
	cmd := &cobra.Command{
		Use:   "blank FORM... --out FILE",
		Short: "Print empty forms, with lines to write on",
		Long: `Print empty forms, with lines to write on.

In an incident's folder they have its name, edition, paper and adaptations.
Name a form twice for two copies, or say "all" for one of each.`,
		Example: "  iap blank 214 --out log.pdf\n  iap blank 211 213 213rr --edition uscg --out kit.pdf\n  iap blank all --out forms.pdf",
		Args:    cobra.MinimumNArgs(1),
		ValidArgsFunction: func(*cobra.Command, []string, string) ([]string, cobra.ShellCompDirective) {
			return a.incident().BlankForms(), cobra.ShellCompDirectiveNoFileComp
		},
		RunE: func(cmd *cobra.Command, names []string) error {
			opt.Forms = names
			return a.blank(cmd.Context(), opt)
		},
	}
	cmd.Flags().StringVar(&opt.Out, "out", "", "the PDF `file` to write")
	cmd.Flags().StringVar(&opt.Edition, "edition", "", "the `edition`: "+strings.Join(form.Editions(iap.Builtin), ", ")+" (default: the incident's, or fema)")
	cmd.Flags().StringVar(&opt.Paper, "paper", "", "the paper's `size`: letter or a4 (default: the incident's, or letter)")
	for flag, values := range map[string][]string{"edition": form.Editions(iap.Builtin), "paper": {"letter", "a4"}} {
		_ = cmd.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(values, cobra.ShellCompDirectiveNoFileComp)) // the flag is there
	}
	_ = cmd.MarkFlagRequired("out") // the flag is there
	return cmd
}

func (a *app) blank(ctx context.Context, opt workflow.BlankOptions) error {
	result, err := a.incident().Blank(ctx, opt)
	a.report(result.Diags)
	if err != nil {
		return err
	}
	a.sayf("%s: %s, %s", opt.Out, diag.Plural(result.Forms, "blank form"), diag.Plural(result.Pages, "page"))
	return nil
}

package main

import (
	"context"

	"github.com/spf13/cobra"

	"iap/internal/diag"
	"iap/internal/workflow"
)

func printCommand(a *app) *cobra.Command {
	var opt workflow.PrintOptions
	cmd := &cobra.Command{
		Use:   "print --out FILE",
		Short: "Write a PDF that is ready for the copier",
		Long: `Write a PDF that is ready for the copier, and say how many sheets it takes.

It is the latest approved revision, or the working copy if there is none yet.`,
		Example: "  iap print --run --duplex --out briefing.pdf\n  iap print --packet \"Division A\" --booklet --out division-a.pdf",
		Args:    cobra.NoArgs,
		RunE:    func(cmd *cobra.Command, _ []string) error { return a.print(cmd.Context(), opt) },
	}
	a.periodFlag(cmd, &opt.Period, "the latest")
	cmd.Flags().StringVar(&opt.Packet, "packet", "", "print this `unit`'s packet, not the full plan")
	cmd.Flags().BoolVar(&opt.Run, "run", false, "print the whole briefing, collated, after a sheet that lists who gets what")
	cmd.Flags().BoolVar(&opt.Duplex, "duplex", false, "for both sides: each copy and each 204 starts on a front")
	cmd.Flags().BoolVar(&opt.Booklet, "booklet", false, "as a half-size booklet, to fold and staple")
	cmd.Flags().BoolVar(&opt.Draft, "draft", false, "print the working copy, not the approved revision")
	cmd.Flags().BoolVar(&opt.Anyway, "anyway", false, "print a working copy in spite of errors")
	cmd.Flags().StringVar(&opt.Out, "out", "", "the PDF `file` to write")
	_ = cmd.MarkFlagRequired("out") // the flag is there
	return cmd
}

func (a *app) print(ctx context.Context, opt workflow.PrintOptions) error {
	if opt.Out == "" {
		return usagef("--out needs the name of the PDF to write")
	}
	result, err := a.incident().Print(ctx, opt)
	a.report(result.Diags)
	if result.PDF == nil {
		return err
	}
	if result.NewerEdits {
		a.sayf("%s has newer edits, which are not in revision %d and are not printed: approve them, or give --draft.", result.Period.Folder, result.Revision)
	}
	a.sayf("%s: %s.", workflow.Describe(result.Period), result.State)
	a.describePaper(opt, result)
	return err
}

func (a *app) describePaper(opt workflow.PrintOptions, result workflow.PrintResult) {
	how := "on one side"
	switch {
	case opt.Booklet:
		how = "on both sides, flipped on the short edge, then folded; ratio scales on maps are wrong at this size"
	case opt.Duplex:
		how = "on both sides, flipped on the long edge"
	}
	a.sayf("Wrote %s: %s, printed at 100%% %s.", opt.Out, diag.Plural(result.Sheets, "sheet"), how)
	if result.Oversize > 0 {
		a.sayf("Of those, %d must be larger than %s: let the copier choose paper by page size.", result.Oversize, result.Paper)
	}
}

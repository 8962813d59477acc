package main

import (
	"context"
	"path/filepath"
	"runtime/debug"

	"github.com/spf13/cobra"

	"iap/internal/diag"
	"iap/internal/workflow"
)

func buildCommand(a *app) *cobra.Command {
	var opt workflow.BuildOptions
	cmd := &cobra.Command{
		Use:   "build",
		Short: "Build the site, each period's PDF and the briefing packets",
		Long: `Build the site, each period's PDF and the briefing packets.

Only the periods that changed are built again. Warnings never stop a build. A
period with errors keeps its last output, unless you give --anyway.`,
		Example: "  iap build\n  iap build --period 3 --anyway\n  iap build --public",
		Args:    cobra.NoArgs,
		RunE:    func(cmd *cobra.Command, _ []string) error { return a.build(cmd.Context(), opt) },
	}
	a.periodFlag(cmd, &opt.Period, "all")
	cmd.Flags().StringVar(&opt.Out, "out", "", "the `folder` to write to (default: site, or site-public)")
	cmd.Flags().BoolVar(&opt.NoPDF, "no-pdf", false, "write only the HTML, and remove any PDF that is out of date")
	cmd.Flags().BoolVar(&opt.Public, "public", false, "build the edition that may be posted")
	cmd.Flags().BoolVar(&opt.Anyway, "anyway", false, "print a draft in spite of errors, showing as typed what could not be placed")
	return cmd
}

func (a *app) build(ctx context.Context, opt workflow.BuildOptions) error {
	debug.SetGCPercent(200) // a build's garbage is many times what it keeps
	result, err := a.incident().Build(ctx, opt)
	a.report(result.Diags)
	a.summarize(result)
	return err
}

func (a *app) summarize(result workflow.BuildResult) {
	for _, outcome := range result.Periods {
		a.listWithheld(outcome.Withheld)
	}
	unchanged := 0
	written := false
	for _, outcome := range result.Periods {
		written = written || outcome.Written
		name := outcome.Folder
		switch {
		case !outcome.Written && outcome.Diags.HasErrors():
			a.sayf("%s: not built, as it has %s; `iap build --anyway` prints it as it is", name, diag.Plural(outcome.Diags.Count(diag.Error), "error"))
		case !outcome.Written:
			a.sayf("%s: not built", name)
		case outcome.Cached && len(result.Periods) > 1:
			unchanged++
		case outcome.Printed == nil:
			a.sayf("%s: %s, no PDF", name, outcome.Summary.State)
		default:
			a.sayf("%s: %s, %s and %s: %s", name, outcome.Summary.State, diag.Plural(outcome.Printed.Pages, "page"),
				diag.Plural(outcome.Printed.Packets, "packet"), filepath.Join(result.Out, outcome.Summary.Slug, outcome.Summary.PDF))
		}
	}
	if unchanged > 0 {
		a.sayf("%s unchanged", diag.Plural(unchanged, "period"))
	}
	if written {
		a.sayf("Open %s (%s)", filepath.Join(result.Out, "index.html"), counts(result.Diags))
	}
}
